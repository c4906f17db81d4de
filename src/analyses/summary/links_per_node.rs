//! How are the links spread over the nodes?

use serde::Serialize;

use crate::analyses::base::{Analysis, Context, Keyed};
use crate::analyses::shared::scatter::scatter;
use crate::charts::{Axis, Chart, Glyph, Ink, Scale, Scene};
use crate::document::{Section, Width};
use crate::engine::{Answer, Ready, ready};
use crate::graph;
use crate::network::overview::{Overview, distribution};
use crate::numbers::{counted, percent, score};

/// The key in the report, the name in the legend, the look, and the count.
type CountedLinks = (&'static str, &'static str, Ink, Glyph, fn(&graph::Degrees) -> u32);

const DIRECTED: &[CountedLinks] = &[
    ("links", "All", Ink::Muted, Glyph::Disc, |node| node.links),
    ("friends", "Positive, given", Ink::Positive, Glyph::Disc, |node| node.friends),
    ("foes", "Negative, given", Ink::Negative, Glyph::Diamond, |node| node.foes),
    ("fans", "Positive, received", Ink::Positive, Glyph::Ring, |node| node.fans),
    ("freaks", "Negative, received", Ink::Negative, Glyph::OpenDiamond, |node| node.freaks),
];
const UNDIRECTED: &[CountedLinks] = &[
    ("links", "All", Ink::Muted, Glyph::Disc, |node| node.links),
    ("friends", "Positive", Ink::Positive, Glyph::Disc, |node| node.friends),
    ("foes", "Negative", Ink::Negative, Glyph::Diamond, |node| node.foes),
];

#[derive(Serialize)]
pub(crate) struct LinksPerNode {
    most: u32,
    median: f64,
    /// The share of all link ends that the best-connected 1% of nodes hold. Absent under 100 nodes.
    top_percent_share: Option<f64>,
    /// For each kind of link, each count that occurs, and the nodes that have it.
    distributions: Keyed<Vec<(u32, usize)>>,
}

impl Analysis for LinksPerNode {
    const KEY: &str = "degrees";
    const TITLE: &str = "Links per node";
    const ABOUT: &[&str] =
        &["Both charts are logarithmic on both axes, so a power law shows as a straight line. Nodes with a count of \
         zero cannot be drawn in the first; the second adds 1 to each count."];
    const MANUAL: &str = "measures#network";
    const ON_REQUEST: bool = true;

    fn run(context: &Context) -> Answer<Self> {
        // Nodes are numbered from the best connected down.
        let degrees = context.graph.degrees();
        let ends = |nodes: &[graph::Degrees]| nodes.iter().map(|node| f64::from(node.links)).sum::<f64>();
        let top = &degrees[..degrees.len() / 100];
        let distribution = |&(key, .., count): &CountedLinks| (key, distribution(degrees.iter().map(count)));
        Ready(Self {
            most: degrees[0].links,
            median: ready!(Overview::run(context)).median.links,
            top_percent_share: (!top.is_empty()).then(|| ends(top) / ends(degrees).max(1.0)),
            distributions: series(context).iter().map(distribution).collect(),
        })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        let (most, median) = (counted(self.most, "link"), score(self.median));
        section.finding = format!("The best-connected node has {most}, and the median node has {median}.");
        if let Some(share) = self.top_percent_share {
            section.finding += &format!(" The top 1% of nodes hold {} of all link ends.", percent(share));
        }

        let (across, up) = (Axis::new("Links of that kind", Scale::Log), Axis::new("Nodes", Scale::Log));
        let mut chart = Chart::new("degree-distribution", "Degree distribution", across, up);
        for (&(_, name, ink, shape, _), (_, counts)) in series(context).iter().zip(&self.distributions.0) {
            let point = |&(links, nodes): &(u32, usize)| (f64::from(links).log10(), (nodes as f64).log10());
            chart.add(name, ink, shape, counts.iter().map(point));
        }
        section.chart(Width::Half, chart);
        section.panel(Width::Half, context.panel(one_against_another(context)));
        Ready(())
    }
}

fn series(context: &Context) -> &'static [CountedLinks] {
    if context.graph.is_directed() { DIRECTED } else { UNDIRECTED }
}

fn one_against_another(context: &Context) -> (Chart, Scene) {
    let directed = context.graph.is_directed();
    let [key, title, across, up] = match directed {
        true => {
            ["in-degree-against-out-degree", "In-degree against out-degree", "Links given + 1", "Links received + 1"]
        }
        false => [
            "negative-against-positive-links",
            "Negative against positive links",
            "Positive links + 1",
            "Negative links + 1",
        ],
    };
    let counts = |node: &graph::Degrees| match directed {
        true => [node.friends + node.foes, node.fans + node.freaks],
        false => [node.friends, node.foes],
    };
    let point = |node| counts(node).map(|count| (count as f32 + 1.0).log10());
    let chart = Chart::new(key, title, Axis::new(across, Scale::Log), Axis::new(up, Scale::Log));
    scatter(context, chart, context.graph.degrees().iter().map(point).collect(), 3)
}
