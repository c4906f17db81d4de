//! How far apart are the nodes, and is the world small?

use std::rc::Rc;

use serde::Serialize;

use super::base::{Analysis, Context};
use super::shared::triangles::census;
use crate::charts::{Axis, Chart, Ink, Scale, Shape};
use crate::document::{Section, Width, figure};
use crate::engine::{Answer, Halt, job};
use crate::graph::SignedGraph;
use crate::network::clustering::Coefficient;
use crate::network::distances::{self, Estimate, Tally, combine, estimate, tally_share};
use crate::numbers::{counted, fixed, grouped};

/// Links followed: about half a minute's work. Past it, exact distances wait for the user's word.
const MOST_UNASKED_WORK: f64 = 1e10;
/// Links followed in one job: about half a second's work, so that the workers finish together.
const WORK_PER_SHARE: f64 = 2e8;
/// A small world has paths at most this many times as long as a random graph's,
const SHORT_PATHS: f64 = 1.5;
/// and at least this many times its clustering.
const HIGH_CLUSTERING: f64 = 3.0;

job! {
    EstimateDistances { seed: u32 } -> Estimate, ("Sampling distances", 1),
    |graph: &SignedGraph, _| estimate(graph, seed)
}

job! {
    TallyDistances { share: usize, shares: usize } -> Tally, ("Measuring every distance", 10),
    |graph: &SignedGraph, progress| tally_share(graph, share, shares, progress)
}

#[derive(Serialize)]
pub(crate) struct Distances {
    /// An estimate, until the exact ones are known.
    #[serde(flatten)]
    pub found: distances::Distances,
    /// Whether exact ones wait for the user's word.
    #[serde(skip)]
    waits: bool,
}

impl Analysis for Distances {
    const KEY: &str = "distances";
    const TITLE: &str = "Is it a small world?";
    const ABOUT: &[&str] = &[
        "Distances ignore sign and direction, and are taken in the largest component. The diameter is the longest \
         shortest path. The radius is the distance within which the most central node reaches all others.",
        "A random graph with n nodes and k neighbours a node has a mean distance of about ln n ÷ ln k, and a \
         clustering of k ÷ n. The verdict calls a network a small world if its mean distance is at most 1.5 times \
         that, and its clustering at least 3 times.",
    ];
    const MANUAL: &str = "measures#network";

    fn run(context: &Context) -> Answer<Self> {
        let estimate = context.get(EstimateDistances { seed: context.settings.seed })?;
        let waits = estimate.exact_work > MOST_UNASKED_WORK && !context.choices.exact_distances;
        if estimate.distances.exact || waits {
            return Ok(Self { found: estimate.distances.clone(), waits });
        }

        let shares = ((estimate.exact_work / WORK_PER_SHARE) as usize).clamp(2, 16).next_multiple_of(2);
        let tallies: Vec<_> = (0..shares).map(|share| context.get(TallyDistances { share, shares })).collect();
        let found = match tallies.into_iter().collect::<Answer<Vec<_>>>() {
            Ok(tallies) => combine(context.graph, tallies.iter().map(Rc::as_ref)),
            Err(_) => estimate.distances.clone(),
        };
        Ok(Self { found, waits })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        let found = &self.found;
        if found.component_nodes < 2 {
            return Err(Halt::Because("No two nodes are linked, so there are no distances.".into()));
        }
        section.finding = finding(context, found, census(context)?.clustering.undirected);

        let status = if found.exact { "exact" } else { "estimate" };
        let bound = |sign: &str, value: usize| format!("{}{}", if found.exact { "" } else { sign }, grouped(value));
        let mean = match found.mean_error {
            Some(error) => format!("{} ± {}", fixed(found.mean, 2), fixed(error, 2)),
            None => fixed(found.mean, 4),
        };
        section.figures([
            figure("Mean distance", mean, if found.exact { status } else { "estimate, 95% interval" }),
            figure("Diameter", bound("≥ ", found.diameter), status),
            figure("Radius", bound("≤ ", found.radius), status),
            figure("Random graph", found.random_mean.map_or("–".into(), |random| fixed(random, 2)), "mean distance"),
            figure(
                "Nodes counted",
                grouped(found.component_nodes),
                format!("of {}", counted(context.graph.node_count(), "node")),
            ),
        ]);
        if self.waits {
            let text = "These values come from a sample of nodes. Exact ones would take minutes or more at this size.";
            section.offer(text, "Compute exact distances", "exact_distances", true);
        }
        section.chart(Width::Full, histogram(found));
        Ok(())
    }
}

fn finding(context: &Context, found: &distances::Distances, clustering: Coefficient) -> String {
    let about = if found.exact { "" } else { "an estimated " };
    let apart = format!("{about}{} steps apart on average", fixed(found.mean, 2));
    if 2 * found.component_nodes <= context.graph.node_count() {
        return format!(
            "The network is in pieces, so it is not one small world. In its largest component, nodes are {apart}."
        );
    }
    let Some(random) = found.random_mean else {
        return format!("Nodes are {apart}. The network is too sparse to compare with a random graph.");
    };

    let lift = clustering.unsigned.unwrap_or(0.0) / clustering.random;
    let opening = match (found.mean <= SHORT_PATHS * random, lift >= HIGH_CLUSTERING) {
        (true, true) => "This is a small world.",
        (false, _) => "This is not a small world, because its paths are long.",
        (true, false) if clustering.random * HIGH_CLUSTERING > 1.0 => {
            "The network is too dense to tell from a random graph by its distances and clustering."
        }
        (true, false) if lift <= 1.0 => "This is not a small world, because it clusters no more than chance.",
        (true, false) => "This is not a small world, because it clusters little more than chance.",
    };
    let (random, lift) = (fixed(random, 2), fixed(lift, usize::from(lift < 20.0)));
    format!("{opening} Nodes are {apart}, against {random} in a random graph, and cluster {lift} times as much.")
}

fn histogram(found: &distances::Distances) -> Chart {
    let title = if found.exact { "Pairs by distance" } else { "Pairs by distance (estimate)" };
    let mut chart =
        Chart::new(title, Axis::new("Steps apart", Scale::Whole), Axis::new("Share of pairs", Scale::Percent));
    let points = (1..).map(f64::from).zip(found.histogram.iter().copied());
    if found.diameter <= 24 {
        chart.x = Axis::named("Steps apart", 1..=found.diameter);
        chart.add("", Ink::Category(4), Shape::Bar, points.map(|(steps, share)| (steps - 1.0, share)));
    } else {
        chart.add("", Ink::Category(4), Shape::Line, points.step_by(found.diameter.div_ceil(500)));
    }
    chart
}
