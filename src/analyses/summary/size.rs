//! How large is the network?

use crate::analyses::base::{Analysis, Context};
use crate::analyses::shared::time::pooling;
use crate::document::{Cell, Figure, Section, Table, Width, figure};
use crate::engine::{Answer, Ready, ready};
use crate::network::overview::{MutualPairs, Overview, overview};
use crate::numbers::{counted, grouped, percent};

impl Analysis for Overview {
    const KEY: &str = "overview";
    const TITLE: &str = "Size and density";
    const ABOUT: &[&str] =
        &["The density is the share of all possible links that are present, so it is 100% in a complete network. An \
         undirected link counts once there, and at both its ends in each node's counts. Components ignore sign and \
         direction."];
    const MANUAL: &str = "measures#network";
    const EXPLAINS_NO_LINKS: bool = true;

    fn card_title(_: &Context) -> Option<&'static str> {
        Some("Counts")
    }

    fn run(context: &Context) -> Answer<Self> {
        Ready(Self::clone(&*ready!(context.remember("overview", || Ready(overview(context.graph))))))
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        (section.finding, section.evidence) = (finding(self), pooling(context).trim().into());
        section.figures(counts(self).into_iter().chain([figure(
            "Density",
            percent(self.share_of_possible_links),
            "of possible links",
        )]));
        section.table(Width::Half, for_each_node(self));
        if let Some(pairs) = &self.mutual_pairs {
            section.table(Width::Half, returned_links(pairs));
        }
        Ready(())
    }

    fn card(context: &Context, card: &mut Section) -> Answer<()> {
        let found = ready!(Self::run(context));
        card.finding = finding(&found);
        card.figures(counts(&found));
        Ready(())
    }
}

fn counts(found: &Overview) -> [Figure; 5] {
    let largest = format!("largest: {}", counted(found.largest_component, "node"));
    [
        figure("Nodes", grouped(found.nodes), ""),
        figure("Links", grouped(found.links), if found.directed { "directed" } else { "undirected" }),
        figure("Positive", grouped(found.positive), share(found, found.positive)),
        figure("Negative", grouped(found.negative), share(found, found.negative)),
        figure("Components", grouped(found.components), if found.components > 1 { largest } else { String::new() }),
    ]
}

fn share(found: &Overview, links: usize) -> String {
    percent(links as f64 / found.links.max(1) as f64)
}

fn finding(found: &Overview) -> String {
    let signs = match (found.positive, found.negative) {
        (0, 0) => String::new(),
        (_, 0) => " All are positive.".into(),
        (0, _) => " All are negative.".into(),
        (positive, negative) => {
            format!(" {} are positive and {} negative.", share(found, positive), share(found, negative))
        }
    };
    let kind = if found.directed { "directed link" } else { "undirected link" };
    format!("The network has {} and {}.{signs}", counted(found.nodes, "node"), counted(found.links, kind))
}

fn for_each_node(Overview { mean, median, directed, .. }: &Overview) -> Table {
    let mut kinds = vec![("All links", mean.link_ends, median.links)];
    if *directed {
        kinds.extend([
            ("Positive links given", mean.friends, median.friends),
            ("Negative links given", mean.foes, median.foes),
            ("Positive links received", mean.friends, median.fans),
            ("Negative links received", mean.foes, median.freaks),
        ]);
    } else {
        kinds.extend([("Positive links", mean.friends, median.friends), ("Negative links", mean.foes, median.foes)]);
    }
    let row = |(name, mean, median)| [Cell::text(name), Cell::fixed(mean, 2), Cell::score(median)];
    Table::with_columns("for-each-node", "For each node", 1, &["Count", "Mean", "Median"])
        .caption("A link counts at both its ends.")
        .fill(kinds, usize::MAX, row)
}

fn returned_links(pairs: &MutualPairs) -> Table {
    let all = (pairs.friendly + pairs.mixed + pairs.hostile) as f64;
    let kinds =
        [("Positive both ways", pairs.friendly), ("One of each", pairs.mixed), ("Negative both ways", pairs.hostile)];
    let row = |(name, pairs): (&str, usize)| [Cell::text(name), Cell::count(pairs), Cell::percent(pairs as f64 / all)];
    Table::with_columns("returned-links", "Returned links", 1, &["Kind", "Pairs", "Share"])
        .caption("Pairs of nodes that link to each other.")
        .fill(kinds, usize::MAX, row)
}
