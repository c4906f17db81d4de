//! How far apart are the nodes, and is the world small?

use std::sync::Arc;

use serde::Serialize;

use crate::analyses::base::{Analysis, Context, effort};
use crate::analyses::shared::triangles::census;
use crate::charts::{Axis, Chart, Glyph, Ink, Scale};
use crate::document::{Control, Section, Width, figure};
use crate::effort::Tier;
use crate::engine::{Answer, Ready, job, ready};
use crate::graph::SignedGraph;
use crate::network::distances::{self, DistanceEstimate, DistanceTally, combine, estimate, tally_share};
use crate::network::rewired::{RewiredClustering, rewired_clustering};
use crate::numbers::{counted, fixed, grouped, percent};

/// Links followed: about half a minute's work. Past it, exact distances wait for the user's word.
const MOST_UNASKED_WORK: f64 = 1e10;
/// Links followed in one job: about half a second's work, so that the workers finish together.
const WORK_PER_SHARE: f64 = 2e8;
/// A small world has paths at most this many times as long as a random graph's,
const SHORT_PATHS: f64 = 1.5;
/// and clusters at least this many times as much as when it is rewired.
const HIGH_CLUSTERING: f64 = 3.0;

job! {
    EstimateDistances { seed: u32 } -> DistanceEstimate, ("Sampling distances", 1),
    |graph: &SignedGraph, _| estimate(graph, seed)
}

job! {
    TallyDistances { share: usize, shares: usize } -> DistanceTally, ("Measuring every distance", 10),
    |graph: &SignedGraph, progress| tally_share(graph, share, shares, progress)
}

job! {
    Rewire { tier: Tier, seed: u32 } -> RewiredClustering, ("Rewiring the network", 4),
    |graph: &SignedGraph, progress| rewired_clustering(graph, tier, seed, progress)
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
enum SmallWorldVerdict {
    SmallWorld,
    LongPaths,
    /// Its paths are short, but it clusters little more than its degrees would give.
    ExplainedByDegrees,
    InPieces,
    TooSparse,
    TooDense,
}

#[derive(Serialize)]
pub(crate) struct SmallWorld {
    /// An estimate, until the exact ones are known.
    #[serde(flatten)]
    pub found: distances::Distances,
    /// Absent, like the next, only while the rewiring runs.
    verdict: Option<SmallWorldVerdict>,
    rewired_clustering: Option<RewiredClustering>,
    /// Whether exact ones wait for the user's word.
    #[serde(skip)]
    waits: bool,
}

impl Analysis for SmallWorld {
    const KEY: &str = "distances";
    const TITLE: &str = "Is it a small world?";
    const ABOUT: &[&str] = &[
        "Distances ignore sign and direction, and are taken in the largest component. The diameter is the longest \
         shortest path. The radius is the distance within which the most central node reaches all others.",
        "A random graph with n nodes and k neighbours a node has a mean distance of about ln n ÷ ln k. Clustering is set \
         against the network rewired by swaps that keep every node's degree, since hubs close many triangles by chance. \
         A small world has a mean distance at most 1.5 times the first, and clusters at least 3 times as much as the \
         second, and more than any rewiring.",
    ];
    const METHOD: &str = "Distances ignore sign and direction. Clustering was set against networks rewired with \
        the same degrees (Maslov and Sneppen, 2002).";
    const MANUAL: &str = "measures#network";

    fn run(context: &Context) -> Answer<Self> {
        let (clustering, rewired) =
            (clustering(context), context.get(Rewire { tier: context.tier, seed: context.settings.seed }));
        let (found, waits) = ready!(best_at_hand(context));
        let rewired_clustering = rewired.if_ready().map(|rewired| *rewired);
        let verdict =
            clustering.if_ready().zip(rewired_clustering).map(|(own, rewired)| judge(context, &found, own, rewired));
        Ready(Self { found, verdict, rewired_clustering, waits })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        let found = &self.found;
        if found.component_nodes < 2 {
            section.finding = "No two nodes are linked, so there are no distances.".into();
            return Ready(());
        }
        section.finding = self.finding().unwrap_or_default();
        section.evidence = self.on_clustering(ready!(clustering(context))).unwrap_or_default();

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
            section.offer(text, Control::of(effort::exact_distances()), true);
        }
        section.chart(Width::Full, histogram(found));
        Ready(())
    }
}

/// The distances so far, and whether exact ones wait for the user's word.
fn best_at_hand(context: &Context) -> Answer<(distances::Distances, bool)> {
    let estimate = ready!(context.get(EstimateDistances { seed: context.settings.seed }));
    let waits = estimate.exact_work > MOST_UNASKED_WORK && !context.effort.exact_distances;
    if estimate.distances.exact || waits {
        return Ready((estimate.distances.clone(), waits));
    }

    let shares = ((estimate.exact_work / WORK_PER_SHARE) as usize).clamp(2, 16).next_multiple_of(2);
    let tallies: Vec<_> = (0..shares).map(|share| context.get(TallyDistances { share, shares })).collect();
    Ready(match tallies.into_iter().collect::<Answer<Vec<_>>>() {
        Ready(tallies) => (combine(context.graph, tallies.iter().map(Arc::as_ref)), false),
        _ => (estimate.distances.clone(), false),
    })
}

fn clustering(context: &Context) -> Answer<f64> {
    Ready(ready!(census(context)).clustering.undirected.unsigned.unwrap_or(0.0))
}

fn judge(
    context: &Context,
    found: &distances::Distances,
    clustering: f64,
    rewired: RewiredClustering,
) -> SmallWorldVerdict {
    match found.random_mean {
        _ if 2 * found.component_nodes <= context.graph.node_count() => SmallWorldVerdict::InPieces,
        None => SmallWorldVerdict::TooSparse,
        Some(random) if found.mean > SHORT_PATHS * random => SmallWorldVerdict::LongPaths,
        _ if clustering >= HIGH_CLUSTERING * rewired.mean && clustering > rewired.highest => {
            SmallWorldVerdict::SmallWorld
        }
        _ if HIGH_CLUSTERING * rewired.mean > 1.0 => SmallWorldVerdict::TooDense,
        _ => SmallWorldVerdict::ExplainedByDegrees,
    }
}

impl SmallWorld {
    fn finding(&self) -> Option<String> {
        let about = if self.found.exact { "" } else { "an estimated " };
        let apart = format!("{about}{} steps apart on average", fixed(self.found.mean, 2));
        let opening = match self.verdict? {
            SmallWorldVerdict::InPieces => {
                return Some(format!(
                    "The network is in pieces, so it is not one small world. In its largest component, nodes are {apart}."
                ));
            }
            SmallWorldVerdict::TooSparse => {
                return Some(format!("Nodes are {apart}. The network is too sparse to compare with a random graph."));
            }
            SmallWorldVerdict::SmallWorld => "The network is a small world.",
            SmallWorldVerdict::LongPaths => "The network is not a small world, because its paths are long.",
            SmallWorldVerdict::TooDense => {
                "The network is too dense to tell from a random one by its distances and clustering."
            }
            SmallWorldVerdict::ExplainedByDegrees => {
                "The network has short paths, but clusters too little beyond chance to be called a small world."
            }
        };

        Some(format!("{opening} Nodes are {apart}, against {} in a random graph.", fixed(self.found.random_mean?, 2)))
    }

    fn on_clustering(&self, clustering: f64) -> Option<String> {
        Some(match self.rewired_clustering?.mean {
            _ if clustering == 0.0 => "It has no triangle.".into(),
            0.0 => format!(
                "A link closes {} of two-step paths, and none when it is rewired with the same degrees.",
                percent(clustering)
            ),
            rewired => format!(
                "It clusters {} times as much as when it is rewired with the same degrees.",
                fixed(clustering / rewired, 1)
            ),
        })
    }
}

fn histogram(found: &distances::Distances) -> Chart {
    let (key, title) = match found.exact {
        true => ("pairs-by-distance", "Pairs by distance"),
        false => ("pairs-by-distance-estimate", "Pairs by distance (estimate)"),
    };
    let mut chart =
        Chart::new(key, title, Axis::new("Steps apart", Scale::Whole), Axis::new("Share of pairs", Scale::Percent));
    let points = (1..).map(f64::from).zip(found.histogram.iter().copied());
    if found.diameter <= 24 {
        chart.x = Axis::named("Steps apart", 1..=found.diameter);
        chart.add("", Ink::Category(4), Glyph::Bar, points.map(|(steps, share)| (steps - 1.0, share)));
    } else {
        chart.add("", Ink::Category(4), Glyph::Line, points.step_by(found.diameter.div_ceil(500)));
    }
    chart
}
