//! Who has the lowest Negative Rank, and on what evidence?

use serde::Serialize;

use super::received::LinksReceived;
use crate::analyses::base::{Analysis, Context, LinkValues};
use crate::analyses::measures;
use crate::document::{Cell, Heading, RowLimit, Section, Table, Width};
use crate::engine::{Answer, Ready, ready};
use crate::graph::Rows;
use crate::graph::order::{is_tied, lowest};

const TABLE: &str = "lowest-negative-rank";

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
enum NegativeRankVerdict {
    Found,
    Tied,
    /// Some nodes receive negative links, but none has a Negative Rank below zero.
    Nobody,
    NoNegativeLink,
}

#[derive(Serialize)]
pub(crate) struct Distrusted {
    verdict: NegativeRankVerdict,
    /// Whether the first receives a larger negative share than luck would give any node.
    beyond_luck: bool,
    top: Vec<LinksReceived>,
    #[serde(skip)]
    disliked_nodes: usize,
}

impl Analysis for Distrusted {
    const KEY: &str = "distrusted";
    const TITLE: &str = "A second opinion: Negative Rank";
    const ABOUT: &[&str] = &[
        "Negative Rank is signed rank less β times prominence. It is lowest for nodes that well-regarded nodes \
         dislike, and is harder to game than a count, because links from obscure nodes weigh little.",
        "A low score shows distrust, not guilt: an unpopular minority scores low too. Read the evidence before you \
         act on it.",
    ];
    const METHOD: &str = "Signed rank and Negative Rank are those of Kunegis, Lommatzsch and Bauckhage (2009).";
    const MANUAL: &str = "measures#nodes";
    const READS: LinkValues = LinkValues::Switch;

    fn run(context: &Context) -> Answer<Self> {
        let (graph, ranks) = (context.graph, ready!(measures::values(context, "nr")));
        let disliked = graph.nodes().filter(|&node| graph.degrees()[node as usize].freaks > 0);
        let listed = lowest(disliked.clone().map(|node| (node, ranks.numbers[node as usize])), context.rows.of(TABLE));
        let verdict = match listed.first() {
            None => NegativeRankVerdict::NoNegativeLink,
            Some(&(_, rank)) if rank >= 0.0 => NegativeRankVerdict::Nobody,
            Some(_) if is_tied(&listed) => NegativeRankVerdict::Tied,
            Some(_) => NegativeRankVerdict::Found,
        };
        let top = LinksReceived::list(context, &listed);
        let beyond_luck =
            context.obstacle_to_tests().is_none() && top.first().is_some_and(|first| first.is_beyond_luck(context, -1));
        Ready(Self { verdict, beyond_luck, top, disliked_nodes: disliked.count() })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        section.finding = self.finding(context);
        if !self.beyond_luck && matches!(self.verdict, NegativeRankVerdict::Found | NegativeRankVerdict::Tied) {
            section.evidence = "Its negative share could be luck.".into();
        }
        if self.top.is_empty() {
            return Ready(());
        }

        let (graph, signed_ranks) = (context.graph, ready!(measures::values(context, "sr")));
        let best_regarded_critic = |node: u32| {
            let critics = graph.incoming().entries(node).filter(|&(_, sign)| sign < 0).map(|(critic, _)| critic);
            let rank = |critic: u32| signed_ranks.numbers[critic as usize];
            critics.max_by(|&a, &b| rank(a).total_cmp(&rank(b))).unwrap_or(node)
        };
        let headings = [
            Heading::text("Name"),
            ready!(measures::find(context, "nr")).heading(context),
            Heading::number("Negative"),
            Heading::number("Positive"),
            Heading::number("Negative share"),
            Heading::text("Best-regarded critic")
                .meaning("Of those with a negative link to it, the one with the highest signed rank"),
        ];
        let row = |disliked: &LinksReceived| {
            [
                Cell::named(&disliked.node),
                Cell::score(disliked.score),
                Cell::count(disliked.negative),
                Cell::count(disliked.positive),
                Cell::percent(f64::from(disliked.negative) / f64::from(disliked.negative + disliked.positive)),
                Cell::node(graph, best_regarded_critic(disliked.index)),
            ]
        };
        let table = Table::new(TABLE, "Lowest Negative Rank", headings).caption("With the links that each receives.");
        section.table(Width::Full, table.fill(&self.top, usize::MAX, row).out_of(self.disliked_nodes).opening_with(5));
        Ready(())
    }
}

impl Distrusted {
    fn finding(&self, context: &Context) -> String {
        let level = match self.verdict {
            NegativeRankVerdict::NoNegativeLink => return "There is no negative link.".into(),
            NegativeRankVerdict::Nobody => {
                return "No node has a Negative Rank below zero.".into();
            }
            NegativeRankVerdict::Tied => ", level with others",
            NegativeRankVerdict::Found => "",
        };
        let first = &self.top[0];
        format!(
            "{} has the lowest Negative Rank{level}, with {}.",
            context.called_first(first.index),
            first.in_words(-1)
        )
    }
}
