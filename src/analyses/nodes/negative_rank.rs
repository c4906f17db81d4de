//! Who is most distrusted, and on what evidence?

use serde::Serialize;

use super::received::{Standing, WITHIN_LUCK, bars};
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
    top: Vec<Standing>,
    #[serde(skip)]
    disliked_nodes: usize,
}

impl Analysis for Distrusted {
    const KEY: &str = "distrusted";
    const TITLE: &str = "Who is most distrusted?";
    const ABOUT: &[&str] = &[
        "Negative Rank is signed rank less β times prominence. It is lowest for nodes that well-regarded nodes \
         dislike, and is harder to game than a count, because links from obscure nodes weigh little.",
        "A low score shows distrust, not guilt: an unpopular minority scores low too. Read the evidence before you \
         act on it.",
    ];
    const MANUAL: &str = "measures#nodes";
    const READS: LinkValues = LinkValues::Switch;
    const CARD: Option<&str> = Some("Who is most distrusted?");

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
        let top = Standing::list(context, &listed);
        let beyond_luck = top.first().is_some_and(|first| first.is_beyond_luck(context, -1));
        Ready(Self { verdict, beyond_luck, top, disliked_nodes: disliked.count() })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        section.finding = self.finding(context);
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
                .meaning("Of those who dislike it, the one with the highest signed rank"),
        ];
        let row = |disliked: &Standing| {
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

    fn card(context: &Context, card: &mut Section) -> Answer<()> {
        let found = ready!(Self::run(context));
        card.finding = found.finding(context);
        if found.verdict != NegativeRankVerdict::Nobody {
            card.bars(bars(&found.top));
        }
        Ready(())
    }
}

impl Distrusted {
    fn finding(&self, context: &Context) -> String {
        let level = match self.verdict {
            NegativeRankVerdict::NoNegativeLink => return "There is no negative link, so nobody is distrusted.".into(),
            NegativeRankVerdict::Nobody => {
                return "No node stands out as distrusted: none has a Negative Rank below zero.".into();
            }
            NegativeRankVerdict::Tied => ", level with others",
            NegativeRankVerdict::Found => "",
        };
        let first = &self.top[0];
        let evidence = if self.beyond_luck { first.in_words(context, -1) } else { WITHIN_LUCK.into() };
        format!("The lowest Negative Rank belongs to {}{level}. {evidence}.", context.called(first.index))
    }
}
