//! How far apart nodes are, and whether the world is small.

use crate::charts::{Axis, Chart, Ink, Scale, Shape};
use crate::engine::context::{Answer, Context, Halt};
use crate::engine::document::{Block, Section, Width, figure};
use crate::engine::jobs::CountTriangles;
use crate::numbers::{counted, fixed, grouped};

/// A small world has paths at most this many times as long as a random graph's,
const SHORT_PATHS: f64 = 1.5;
/// and at least this many times its clustering.
const HIGH_CLUSTERING: f64 = 3.0;

pub(super) fn distances(context: &Context, section: &mut Section) -> Answer<()> {
    section.begin("Distances", &[
        "Distances ignore sign and direction, and are taken in the largest component. The diameter is the longest shortest \
         path. The radius is the distance within which the most central node reaches all others.",
        "A random graph with n nodes and k neighbours a node has a mean distance of about ln n ÷ ln k, and a clustering of k ÷ n. \
         The verdict calls a network a small world if its mean distance is at most 1.5 times that, and its clustering at least \
         3 times.",
    ]);
    let (census, found) = (context.get(CountTriangles {}), context.distances());
    let (clustering, (found, waits)) = (census?.clustering.undirected, found?);
    if found.component_nodes < 2 {
        return Err(Halt::Because("No two nodes are linked, so there are no distances.".into()));
    }

    let (about, mean) = (if found.exact { "" } else { "an estimated " }, fixed(found.mean, 2));
    let lift = clustering.unsigned.unwrap_or(0.0) / clustering.random;
    section.finding = match found.random_mean {
        _ if 2 * found.component_nodes <= context.graph.node_count() => format!(
            "The network is in pieces, so it is not one small world. In its largest component, nodes are {about}{mean} steps apart on average."
        ),
        None => format!(
            "Nodes are {about}{mean} steps apart on average. The network is too sparse to compare with a random graph."
        ),
        Some(random) => {
            let opening = match (found.mean <= SHORT_PATHS * random, lift >= HIGH_CLUSTERING) {
                (true, true) => "This is a small world.",
                (false, _) => "This is not a small world, because its paths are long.",
                (true, false) if clustering.random * HIGH_CLUSTERING > 1.0 => {
                    "The network is too dense to tell from a random graph by its distances and clustering."
                }
                (true, false) if lift <= 1.0 => "This is not a small world, because it clusters no more than chance.",
                (true, false) => "This is not a small world, because it clusters little more than chance.",
            };
            format!(
                "{opening} Nodes are {about}{mean} steps apart on average, against {} in a random graph, and cluster {} times as much.",
                fixed(random, 2),
                fixed(lift, usize::from(lift < 20.0)),
            )
        }
    };
    let status = if found.exact { "exact" } else { "estimate" };
    let bound = |sign: &str, value: usize| format!("{}{}", if found.exact { "" } else { sign }, grouped(value));
    let mean = found.mean_error.map_or_else(|| fixed(found.mean, 4), |error| format!("{mean} ± {}", fixed(error, 2)));
    section.figures([
        figure("Mean distance", mean, if found.exact { status } else { "estimate, 95% interval" }),
        figure("Diameter", bound("≥ ", found.diameter), status),
        figure("Radius", bound("≤ ", found.radius), status),
        figure("Random graph", found.random_mean.map_or("–".into(), |random| fixed(random, 2)), "mean distance"),
        figure(
            "Largest component",
            grouped(found.component_nodes),
            format!("of {}", counted(context.graph.node_count(), "node")),
        ),
    ]);
    if waits {
        let text = "These values come from a sample of nodes. Exact ones would take minutes or more on a network of this size.";
        section.blocks.push(Block::ExactDistancesOffer { text: text.into() });
    }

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
    section.chart(Width::Full, chart);
    Ok(())
}
