//! What the learned predictor knows about a pair of nodes.
//!
//! Degrees and two-step paths are those of Leskovec, Huttenlocher and Kleinberg (WWW 2010). A pair costs O(its two
//! degrees).

use serde::{Deserialize, Serialize};

use super::Method;
use super::biases::Biases;
use super::dense_paths::DensePaths;
use super::kernels::Factors;
use super::paths::{PATH_KINDS, TwoSteps};
use crate::graph::{Rows, SignedGraph, Sparse};
use crate::linalg::Precision;
use crate::progress::Progress;

const RANK: usize = 16;
/// For each of giving and receiving: two degrees, the positive share, the bias, and two neighbour means.
const PER_ROLE: usize = 6;
const PER_NODE: usize = 2 * PER_ROLE;
/// The place of the bias among the features of a role.
const BIAS: usize = 3;
const PATHS: usize = 2 * PER_NODE + 2;
const KERNELS: usize = PATHS + PATH_KINDS + 3;
pub(crate) const FEATURES: usize = KERNELS + 3;

pub(crate) type FeatureRow = [f32; FEATURES];

/// Features that a person would think of as one reason.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reason {
    SourceGives,
    SourceReceives,
    TargetGives,
    TargetReceives,
    Reverse,
    SharedNeighbours,
    WiderNetwork,
}

impl Reason {
    pub const ALL: [Self; 7] = [
        Self::SourceGives,
        Self::SourceReceives,
        Self::TargetGives,
        Self::TargetReceives,
        Self::Reverse,
        Self::SharedNeighbours,
        Self::WiderNetwork,
    ];

    /// The reasons behind a feature, which share its effect evenly.
    pub(super) fn behind(feature: usize) -> &'static [Self] {
        match feature {
            _ if feature < 2 * PER_NODE => std::slice::from_ref(&Self::ALL[feature / PER_ROLE]),
            _ if feature == 2 * PER_NODE => &[Self::SourceGives, Self::TargetReceives],
            _ if feature < PATHS => &[Self::Reverse],
            _ if feature < KERNELS => &[Self::SharedNeighbours],
            _ => &[Self::WiderNetwork],
        }
    }
}

/// Everything about one graph that its features need.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Evidence {
    base: f32,
    nodes: Vec<[f32; PER_NODE]>,
    /// Absent if the solver does not converge; the other features still stand.
    factors: Option<Factors>,
}

impl Evidence {
    pub fn gather(graph: &SignedGraph) -> Self {
        let Biases { base, sender, receiver } = Biases::fit(graph);
        let describe = |node: u32| {
            let mut features = [0.0; PER_NODE];
            features[..PER_ROLE].copy_from_slice(&role(graph.outgoing(), node, &sender, &receiver));
            features[PER_ROLE..].copy_from_slice(&role(graph.incoming(), node, &receiver, &sender));
            features
        };
        let factors = Factors::singular(graph, RANK, Precision::Rough, Progress::SILENT).ok();
        Self { base, nodes: graph.nodes().map(describe).collect(), factors }
    }

    /// A function from a pair to its features. `graph` is the one that the evidence was gathered from.
    pub fn describer<'a>(&'a self, graph: &'a SignedGraph) -> impl Fn(u32, u32) -> FeatureRow + 'a {
        let kernels =
            self.factors.as_ref().map(|factors| [Method::A, Method::AExp].map(|method| factors.kernel(method)));
        let dense = DensePaths::of(graph);
        move |source, target| {
            let (source, target) = graph.orient(source, target);
            let (from, to) = (&self.nodes[source as usize], &self.nodes[target as usize]);
            let additive_log_odds = self.base + from[BIAS] + to[PER_ROLE + BIAS];
            let link_back = if graph.is_directed() { graph.sign(target, source) } else { 0 };

            let mut row = [0.0; FEATURES];
            row[..PER_NODE].copy_from_slice(from);
            row[PER_NODE..2 * PER_NODE].copy_from_slice(to);
            row[2 * PER_NODE..PATHS].copy_from_slice(&[additive_log_odds, f32::from(link_back)]);

            let TwoSteps { kinds, shared, agreement, close_agreement } = match &dense {
                Some(dense) => dense.between(source, target),
                None => TwoSteps::between(graph, source, target),
            };
            row[PATHS..PATHS + PATH_KINDS].copy_from_slice(&kinds);
            row[PATHS + PATH_KINDS..KERNELS].copy_from_slice(&[shared, agreement / (shared + 2.0), close_agreement]);

            if let Some([plain, exponential]) = &kernels {
                let scores =
                    [plain.score(source, target), exponential.score(source, target), plain.cosine(source, target)];
                row[KERNELS..].copy_from_slice(&scores.map(|score| score as f32));
            }
            row
        }
    }
}

fn role(links: &Sparse<i8>, node: u32, own_bias: &[f32], other_bias: &[f32]) -> [f32; PER_ROLE] {
    let (mut counts, mut sums) = ([0.0; 2], [0.0; 2]);
    for (other, sign) in links.entries(node) {
        counts[usize::from(sign < 0)] += 1.0;
        sums[usize::from(sign < 0)] += other_bias[other as usize];
    }
    let share = (counts[0] + 0.8) / (counts[0] + counts[1] + 1.0);
    let mean = |side: usize| sums[side] / f32::max(counts[side], 1.0);
    [counts[0], counts[1], share, own_bias[node as usize], mean(0), mean(1)]
}
