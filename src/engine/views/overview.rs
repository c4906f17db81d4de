//! The size of the network, and how its links are spread.

use crate::charts::{Axis, Chart, Ink, Scale, Shape};
use crate::engine::context::{Answer, Context};
use crate::engine::document::{Section, Width, figure};
use crate::engine::plots::Plot;
use crate::engine::table::{Cell, Table};
use crate::graph::Degrees;
use crate::network::overview::{self, distribution};
use crate::numbers::{counted, grouped, percent, score};

const TERMS: &str = "A node's friends and foes are those that it marks as positive and as negative. Its fans and freaks are \
    those that mark it. In an undirected network, fans are friends and freaks are foes.";

pub(super) fn overview(context: &Context, section: &mut Section) -> Answer<()> {
    section.begin(
        "Overview",
        &[
            TERMS,
            "With n nodes and m links, the density is m / n² and each mean is a count of links divided \
        by n. An undirected link counts once. Components ignore sign and direction.",
        ],
    );
    let found = context.remember("overview", || Ok(overview::overview(context.graph)))?;
    let share = |part: usize| percent(part as f64 / found.links.max(1) as f64);
    let signs = match (found.positive, found.negative) {
        (0, 0) => String::new(),
        (_, 0) => " All are positive.".into(),
        (0, _) => " All are negative.".into(),
        _ => format!(" {} are positive and {} negative.", share(found.positive), share(found.negative)),
    };
    let kind = if found.directed { "directed link" } else { "undirected link" };
    section.finding =
        format!("This network has {} and {}.{signs}", counted(found.nodes, "node"), counted(found.links, kind));
    section.figures([
        figure("Nodes", grouped(found.nodes), ""),
        figure("Links", grouped(found.links), if found.directed { "directed" } else { "undirected" }),
        figure("Positive", grouped(found.positive), share(found.positive)),
        figure("Negative", grouped(found.negative), share(found.negative)),
        figure("Density", percent(found.density), "links ÷ nodes²"),
        figure(
            "Components",
            grouped(found.components),
            format!("largest: {}", counted(found.largest_component, "node")),
        ),
    ]);

    let (mean, median) = (&found.mean, &found.median);
    let mut kinds = vec![
        ("Links", "all its links", mean.links, median.links),
        ("Friends", "positive links it gives", mean.friends, median.friends),
        ("Foes", "negative links it gives", mean.foes, median.foes),
    ];
    if found.directed {
        kinds.push(("Fans", "positive links it receives", mean.friends, median.fans));
        kinds.push(("Freaks", "negative links it receives", mean.foes, median.freaks));
    }
    let table = Table::with_columns("For each node", 2, &["Count", "Meaning", "Mean", "Median"])
        .caption("Means are totals ÷ nodes, so they count a link at one end only.");
    section.table(
        Width::Half,
        table.fill(kinds, 5, |(name, meaning, mean, median)| {
            [Cell::text(name), Cell::text(meaning), Cell::fixed(mean, 2), Cell::score(median)]
        }),
    );
    if let Some(pairs) = &found.mutual_pairs {
        let all = (pairs.friendly + pairs.mixed + pairs.hostile) as f64;
        let kinds = [
            ("Friends both ways (+ +)", pairs.friendly),
            ("One of each (+ −)", pairs.mixed),
            ("Foes both ways (− −)", pairs.hostile),
        ];
        let table = Table::with_columns("Returned links", 1, &["Kind", "Pairs", "Share"])
            .caption("Pairs of nodes that mark each other.");
        section.table(
            Width::Half,
            table.fill(kinds, 3, |(name, pairs)| {
                [Cell::text(name), Cell::count(pairs), Cell::percent(pairs as f64 / all)]
            }),
        );
    }
    Ok(())
}

pub(super) fn degrees(context: &Context, section: &mut Section) -> Answer<()> {
    section.begin(
        "Degrees",
        &[
            TERMS,
            "Both charts are logarithmic on both axes, so a power law shows as a straight line. Nodes with \
        a count of zero cannot be drawn in the first; the second adds 1 to each count.",
        ],
    );
    let (graph, degrees) = (context.graph, context.graph.degrees());
    let ends: f64 = degrees.iter().map(|node| f64::from(node.links)).sum();
    let top = degrees.len() / 100;
    let held = degrees[..top].iter().map(|node| f64::from(node.links)).sum::<f64>() / ends.max(1.0);
    section.finding = format!(
        "The best-connected node has {}, and the median node has {}.",
        counted(degrees[0].links, "link"),
        score(context.remember("overview", || Ok(overview::overview(graph)))?.median.links)
    );
    if top > 0 {
        section.finding += &format!(" The top 1% of nodes hold {} of all link ends.", percent(held));
    }

    let mut chart =
        Chart::new("Degree distribution", Axis::new("Links of that kind", Scale::Log), Axis::new("Nodes", Scale::Log));
    type Kind = (&'static str, Ink, Shape, fn(&Degrees) -> u32);
    let kinds: [Kind; 5] = [
        ("Total", Ink::Muted, Shape::Disc, |node| node.links),
        ("Friends", Ink::Positive, Shape::Disc, |node| node.friends),
        ("Foes", Ink::Negative, Shape::Diamond, |node| node.foes),
        ("Fans", Ink::Positive, Shape::Ring, |node| node.fans),
        ("Freaks", Ink::Negative, Shape::OpenDiamond, |node| node.freaks),
    ];
    for (name, ink, shape, count) in kinds.into_iter().take(if graph.is_directed() { 5 } else { 3 }) {
        let points = distribution(degrees.iter().map(count)).into_iter();
        chart.add(name, ink, shape, points.map(|(links, nodes)| (f64::from(links).log10(), (nodes as f64).log10())));
    }
    section.chart(Width::Half, chart);
    section.panel(Width::Half, context.panel(Plot::Degrees)?);
    Ok(())
}
