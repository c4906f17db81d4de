//! The costly computations. Each depends only on the graph and on its own fields, so any worker can run it.

use std::any::Any;
use std::rc::Rc;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::chance::shuffles::{Significance, significance};
use crate::graph::SignedGraph;
use crate::groups::camps::{Camps, two_camps};
use crate::groups::factions::{Factions, factions};
use crate::layout::{Point, sign_aware};
use crate::linalg::NotConverged;
use crate::links::Unavailable;
use crate::links::evaluate::{Evaluation, Family, evaluate};
use crate::links::kernels::{Decomposition, Factors};
use crate::links::learned::Predictor;
use crate::links::resistance::resistance;
use crate::links::split::Split;
use crate::network::clustering::{Census, census, triangles_by_node};
use crate::network::distances::{Estimate, Tally, estimate, tally_share};
use crate::nodes::betweenness::{Betweenness, betweenness};
use crate::nodes::pn_index::pn_index;
use crate::nodes::rankings::{Form, Ranking, Rankings};
use crate::nodes::trolls::{Detection, Known, detect};
use crate::nodes::walk::personal_trust;
use crate::progress::Progress;

pub(super) trait Job: Clone + Into<AnyJob> {
    type Output: Serialize + DeserializeOwned + 'static;

    fn run(self, graph: &SignedGraph, progress: Progress) -> Self::Output;
}

/// Declares each job as a struct, and `AnyJob` as the form in which they travel between workers.
macro_rules! jobs {
    (|$graph:ident, $progress:ident| $($name:ident { $($field:ident: $kind:ty),* } -> $output:ty = $run:expr;)*) => {
        $(
            #[derive(Clone, Serialize, Deserialize)]
            pub(super) struct $name { $(pub $field: $kind),* }

            impl Job for $name {
                type Output = $output;

                fn run(self, $graph: &SignedGraph, $progress: Progress) -> $output {
                    $progress.report(0.0);
                    let Self { $($field),* } = self;
                    $run
                }
            }

            impl From<$name> for AnyJob {
                fn from(job: $name) -> Self {
                    Self::$name(job)
                }
            }
        )*

        #[derive(Serialize, Deserialize)]
        pub(super) enum AnyJob { $($name($name)),* }

        impl AnyJob {
            pub fn run_encoded(self, graph: &SignedGraph, progress: Progress) -> postcard::Result<Vec<u8>> {
                match self { $(Self::$name(job) => postcard::to_stdvec(&job.run(graph, progress))),* }
            }

            pub fn decode_output(&self, bytes: &[u8]) -> postcard::Result<Rc<dyn Any>> {
                Ok(match self { $(Self::$name(_) => Rc::new(postcard::from_bytes::<$output>(bytes)?)),* })
            }
        }
    };
}

jobs! { |graph, progress|
    CountTriangles {} -> Census = census(graph, progress);
    CountTrianglesByNode {} -> Vec<[u32; 2]> = triangles_by_node(graph, progress);
    ShuffleSigns { census: Rc<Census>, shuffles: usize, seed: u32 } -> Significance =
        significance(graph, &census, shuffles, seed, progress);
    EstimateDistances { seed: u32 } -> Estimate = estimate(graph, seed);
    TallyDistances { share: usize, shares: usize } -> Tally = tally_share(graph, share, shares, progress);
    FindCamps { seed: u32 } -> Camps = two_camps(graph, seed, progress);
    FindFactions { camps: Rc<Camps>, wanted: Option<usize>, seed: u32 } -> Factions =
        factions(graph, &camps, wanted, seed, progress);
    LayOut { seed: u32 } -> Vec<Point> = sign_aware(graph, seed, progress);
    RankAlongLinks {} -> [Rc<Ranking>; 2] = Ranking::along_links(graph, progress);
    RankSymmetrically {} -> Ranking = Ranking::symmetric(graph);
    RankByWalk { alpha: f64 } -> Rankings = Rankings::walk(graph, alpha, progress);
    DetectTrolls { known: Rc<Known>, form: Form, alpha: f64, beta: f64 } -> Detection =
        detect(graph, &known, form, (alpha, beta), progress);
    SolvePnIndex {} -> Option<Vec<f64>> = pn_index(graph);
    CountShortestPaths { seed: u32 } -> Option<Betweenness> = betweenness(graph, seed, progress);
    WalkFrom { origin: u32, alpha: f64 } -> Vec<f64> = personal_trust(graph, origin, alpha);
    Decompose { kind: Decomposition, rank: usize } -> Result<Factors, NotConverged> =
        Factors::new(graph, kind, rank, progress);
    Evaluate { split: Split, family: Family } -> Result<Vec<Evaluation>, Unavailable> =
        evaluate(graph, &split, family, progress);
    Learn { seed: u32 } -> Result<Predictor, Unavailable> = Predictor::train(graph, seed, progress);
    MeasureResistance { source: u32, target: u32 } -> Result<Option<f64>, NotConverged> =
        resistance(graph, source, target);
}

impl AnyJob {
    /// What the user is told, and a rough cost by which cheap jobs go first.
    pub fn describe(&self) -> (&'static str, u32) {
        let decomposing = |kind: Decomposition, rank: usize| match kind {
            Decomposition::Singular => ("Finding singular values", 3),
            Decomposition::Symmetric => ("Finding eigenvalues", 4),
            _ => ("Solving the Laplacian", 10 + rank as u32),
        };
        match self {
            Self::CountTriangles(_) | Self::CountTrianglesByNode(_) => ("Counting triangles", 1),
            Self::ShuffleSigns(_) => ("Shuffling the signs", 3),
            Self::EstimateDistances(_) => ("Sampling distances", 1),
            Self::TallyDistances(_) => ("Measuring every distance", 10),
            Self::FindCamps(_) => ("Finding two camps", 5),
            Self::FindFactions(_) => ("Finding factions", 6),
            Self::LayOut(_) => ("Laying out the map", 2),
            Self::RankAlongLinks(_) | Self::RankSymmetrically(_) => ("Ranking the nodes", 2),
            Self::RankByWalk(_) => ("Ranking by random walk", 2),
            Self::SolvePnIndex(_) => ("Solving the PN index", 2),
            Self::DetectTrolls(_) => ("Scoring each measure", 3),
            Self::CountShortestPaths(_) => ("Counting shortest paths", 20),
            Self::WalkFrom(_) => ("Following trust", 2),
            Self::Decompose(job) => decomposing(job.kind, job.rank),
            Self::Evaluate(Evaluate { family: Family::Baselines, .. }) => ("Testing the baselines", 1),
            Self::Evaluate(Evaluate { family: Family::Kernels { kind, rank }, .. }) => decomposing(*kind, *rank),
            Self::Evaluate(_) => ("Training and testing the predictor", 12),
            Self::Learn(_) => ("Training the predictor", 14),
            Self::MeasureResistance(_) => ("Measuring resistance", 2),
        }
    }
}
