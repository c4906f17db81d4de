//! Who has the highest signed rank?

use serde::Serialize;

use super::received::LinksReceived;
use crate::analyses::base::{Analysis, Context, LinkValues};
use crate::analyses::measures;
use crate::analyses::shared::rankings;
use crate::document::{Cell, Heading, RowLimit, Section, Table, Width};
use crate::engine::{Answer, Ready, ready};
use crate::graph::order::{highest, is_tied};

const TABLE: &str = "highest-signed-rank";

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
enum SignedRankVerdict {
    Found,
    Tied,
    /// No node that receives a positive link has a signed rank above zero.
    Nobody,
}

#[derive(Serialize)]
pub(crate) struct Popular {
    verdict: SignedRankVerdict,
    top: Vec<LinksReceived>,
    /// The node with most positive links less negative ones, which is the simple rule.
    by_count: String,
    #[serde(skip)]
    liked_nodes: usize,
}

impl Analysis for Popular {
    const KEY: &str = "popular";
    const TITLE: &str = "A second opinion: signed rank";
    const ABOUT: &[&str] = &[
        "Signed rank is high for a node that well-liked nodes like, and low for one that they dislike. It is harder \
         to game than a count, because links from obscure nodes weigh little. Where there are rival camps or several \
         components, it takes the side of one.",
    ];
    const METHOD: &str = "Signed rank and Negative Rank are those of Kunegis, Lommatzsch and Bauckhage (2009).";
    const MANUAL: &str = "measures#nodes";
    const READS: LinkValues = LinkValues::Switch;

    fn controls(_: &Context, section: &mut Section) {
        section.settings = rankings::settings();
    }

    fn run(context: &Context) -> Answer<Self> {
        let (graph, ranks) = (context.graph, ready!(measures::values(context, "sr")));
        let scored = graph.nodes().map(|node| (node, ranks.numbers[node as usize]));
        let liked = scored.filter(|&(node, rank)| rank > 0.0 && graph.degrees()[node as usize].fans > 0);
        let listed = highest(liked.clone(), context.rows.of(TABLE));
        let counts = (0..).zip(graph.degrees()).map(|(node, degrees)| (node, degrees.fans_minus_freaks()));

        let verdict = match listed.is_empty() {
            true => SignedRankVerdict::Nobody,
            false if is_tied(&listed) => SignedRankVerdict::Tied,
            false => SignedRankVerdict::Found,
        };
        let by_count = graph.name(highest(counts, 1)[0].0).into();
        Ready(Self { verdict, top: LinksReceived::list(context, &listed), by_count, liked_nodes: liked.count() })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        section.finding = self.finding(context);
        let Some(first) = self.top.first() else { return Ready(()) };
        let net = |node: u32| context.graph.degrees()[node as usize].fans_minus_freaks();
        let by_count = ready!(context.node(&self.by_count));
        if net(by_count) > net(first.index) {
            section.finding += &format!(" By the links received, {} comes first.", context.called(by_count));
        }
        ready!(rankings::note_fallback(context, section));

        let rank = ready!(measures::find(context, "sr")).heading(context);
        let headings = [Heading::text("Name"), rank, Heading::number("Positive"), Heading::number("Negative")];
        let row = |liked: &LinksReceived| {
            [
                Cell::named(&liked.node),
                Cell::score(liked.score),
                Cell::count(liked.positive),
                Cell::count(liked.negative),
            ]
        };
        let table = Table::new(TABLE, "Highest signed rank", headings).caption("With the links that each receives.");
        section.table(Width::Full, table.fill(&self.top, usize::MAX, row).out_of(self.liked_nodes).opening_with(5));
        Ready(())
    }
}

impl Popular {
    fn finding(&self, context: &Context) -> String {
        let Some(first) = self.top.first() else {
            return "No node with a positive link has a signed rank above zero.".into();
        };
        let level = if self.verdict == SignedRankVerdict::Tied { ", level with others" } else { "" };
        format!("{} has the highest signed rank{level}, with {}.", context.called_first(first.index), first.in_words(1))
    }
}
