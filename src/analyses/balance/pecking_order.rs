//! Does a pecking order fit a directed network better than balance does?

use serde::Serialize;

use crate::analyses::base::{Analysis, Context, Keyed};
use crate::analyses::shared::draws::{
    ABOUT_NODE_AWARE, NODE_AWARE, NODE_AWARE_TITLE, against_chance, batches_of, deal,
};
use crate::analyses::shared::time::spans_time;
use crate::analyses::shared::triangles::census;
use crate::chance::{AgainstChance, Deal, LANES, Null};
use crate::dataset::Dataset;
use crate::document::{Cell, Section, Table, Width};
use crate::engine::{Answer, Ready, job, ready};
use crate::graph::SignedGraph;
use crate::network::status::{
    Fit, Judgement, StatusVerdict, fit_of_draws, fit_of_network, judge, misfits_removed, rank_in_counts,
};
use crate::numbers::{fixed, percent};
use crate::time::surprise::{KindOfLink, agreements, expected_signs, kinds_of_link, ties_of};

const THEORIES: [&str; 2] = ["Pecking order", "Balance"];

job! {
    FitTheories {} -> Option<Fit>, ("Counting triangles", 1),
    |graph: &SignedGraph, progress| fit_of_network(graph, progress)
}

job! {
    FitDraws { deal: Deal } -> Vec<Fit>, ("Testing status against chance", 7),
    |graph: &SignedGraph, progress| fit_of_draws(graph, &deal, progress)
}

job! {
    RankInCounts { seed: u32 } -> AgainstChance, ("Testing status against chance", 2),
    |graph: &SignedGraph, _| rank_in_counts(graph, seed)
}

job! {
    SortLinksByKind {} -> Vec<KindOfLink>, ("Counting the kinds of link", 2),
    |dataset: &Dataset, progress| kinds_of_link(dataset, progress)
}

#[derive(Serialize)]
pub(crate) struct Status {
    verdict: StatusVerdict,
    /// Whether nodes that receive more positive links give fewer. The theories are then compared against the shuffle.
    rank_in_counts: bool,
    /// Of a pecking order, and of balance. Absent with no triangle.
    fit: Option<Keyed<Theory>>,
    /// `t1` to `t16`, where there are times.
    kinds: Option<serde_json::Map<String, serde_json::Value>>,
    /// How many generative and receptive surprises have the sign that each theory expects.
    agreements: Option<Keyed<[usize; 2]>>,
    #[serde(skip)]
    by_kind: Vec<KindOfLink>,
}

#[derive(Clone, Copy, Serialize)]
struct Theory {
    node_aware: AgainstChance,
    pair_shuffle: AgainstChance,
}

impl Analysis for Status {
    const KEY: &str = "status";
    const TITLE: &str = "Balance, or a pecking order?";
    const ABOUT: &[&str] = &[
        "Under status theory a positive link points up a pecking order, and a negative one down. Three links round a \
         triangle fit if they form no cycle once the negative ones are reversed. Both theories are scored on the same \
         triples, and by the share of chance's misfits that they lack.",
        ABOUT_NODE_AWARE,
        "An order can also show in those counts: nodes that receive more positive links then give fewer. Where that is \
         clear, the randomised networks would hide it, so the two theories are compared against a plain shuffle.",
        "Where there are times, each link A→B is sorted by how a third node X was already tied to both. A surprise is \
         how far that kind's positive links lie, in standard deviations, from what each A gives (generative) or each B \
         receives (receptive). The same link counts in many kinds, so these are descriptions and not tests.",
    ];
    const METHOD: &str = "Status theory was compared with balance on the same triples of links (Leskovec, \
        Huttenlocher and Kleinberg, 2010).";
    const MANUAL: &str = "measures#status";
    const USES_DRAWS: bool = true;

    fn applies(context: &Context) -> bool {
        context.graph.is_directed()
    }

    fn is_worth_showing(context: &Context) -> bool {
        let signs = context.graph.outgoing().data();
        signs.contains(&1)
            && signs.contains(&-1)
            && census(context).if_ready().is_none_or(|census| census.balanced_share().is_some())
    }

    fn run(context: &Context) -> Answer<Self> {
        let directed = context.graph.is_directed();
        let by_kind = Answer::if_asked((directed && spans_time(context)).then(|| context.get(SortLinksByKind {})));
        let observed = if directed { *ready!(context.get(FitTheories {})) } else { None };

        let mut tests = None;
        let batch = batches_of(context, LANES - 1, LANES).next();
        if let Some((observed, batch)) = observed.zip(batch) {
            let [node_aware, shuffled] = [Null::NodeAware, Null::PairShuffle]
                .map(|null| context.get(FitDraws { deal: ready!(deal(context, null, batch)) }));
            let rank = ready!(context.get(RankInCounts { seed: context.settings.seed }));
            tests = Some(judge(observed, &ready!(node_aware), &ready!(shuffled), *rank));
        }

        let by_kind = ready!(by_kind).filter(|kinds| kinds.iter().any(|kind| kind.count > 0));
        let theories = |Judgement { node_aware, shuffled, .. }| {
            let theory = |index: usize| Theory { node_aware: node_aware[index], pair_shuffle: shuffled[index] };
            Keyed(vec![("pecking_order", theory(0)), ("balance", theory(1))])
        };
        let named = |kinds: &[KindOfLink]| {
            (1..).zip(kinds).map(|(number, kind)| (format!("t{number}"), serde_json::json!(kind))).collect()
        };
        Ready(Self {
            verdict: tests.map_or(StatusVerdict::Untestable, |tests| tests.verdict),
            rank_in_counts: tests.is_some_and(|tests| tests.is_ranked),
            fit: tests.map(theories),
            kinds: by_kind.as_ref().map(|kinds| named(kinds)),
            agreements: by_kind.as_ref().map(|kinds| {
                Keyed(vec![
                    ("status", agreements(kinds, |expected| expected.status)),
                    ("balance", agreements(kinds, |expected| expected.balance)),
                ])
            }),
            by_kind: by_kind.map_or_else(Vec::new, |kinds| kinds.to_vec()),
        })
    }

    fn write(&self, _: &Context, section: &mut Section) -> Answer<()> {
        let Some(Keyed(fit)) = self.fit.as_ref().filter(|_| self.verdict != StatusVerdict::Untestable) else {
            section.finding = "The triangles leave no room to compare the two theories.".into();
            return Ready(());
        };
        let theories = [fit[0].1, fit[1].1];
        let tests = theories.map(|theory| if self.rank_in_counts { theory.pair_shuffle } else { theory.node_aware });
        (section.finding, section.evidence) = (self.finding(tests), self.on_surprises());

        let row = |(name, Theory { node_aware, pair_shuffle }): (&str, Theory)| {
            let removed =
                Some(misfits_removed(node_aware.observed, node_aware.expected)).filter(|_| node_aware.expected < 1.0);
            let removed = Cell::number(removed, |share| format!("{}%", fixed(100.0 * share, 1)));
            let own = [Cell::text(name), Cell::percent(node_aware.observed), Cell::percent(pair_shuffle.expected)];
            own.into_iter().chain(against_chance(Ready(Some(node_aware)), Cell::percent)).chain([removed])
        };
        let columns = ["Theory", "Triples that fit", "Shuffled", NODE_AWARE_TITLE, "z", "p", "Fewer misfits"];
        section.table(
            Width::Full,
            Table::with_columns("the-two-theories", "The two theories", 1, &columns).fill(
                THEORIES.into_iter().zip(theories),
                usize::MAX,
                row,
            ),
        );
        if !self.by_kind.is_empty() {
            section.fold();
            section.table(Width::Full, self.kinds_table());
        }
        Ready(())
    }
}

impl Status {
    fn finding(&self, [status, balance]: [AgainstChance; 2]) -> String {
        let opening = match self.verdict {
            StatusVerdict::Status => "A pecking order fits the signs better than balance does.",
            StatusVerdict::Balance => "Balance fits the signs better than a pecking order does.",
            StatusVerdict::Both => "A pecking order and balance both fit the signs, and neither clearly better.",
            _ => "Neither a pecking order nor balance fits the signs better than chance.",
        };
        let null = if self.rank_in_counts { "with shuffled signs" } else { NODE_AWARE };
        let [ordered, by_chance, balanced, balanced_by_chance] =
            [status.observed, status.expected, balance.observed, balance.expected].map(percent);
        format!(
            "{opening} Of the triples of links, {balanced} are balanced ({balanced_by_chance} {null}), and {ordered} fit an \
             order ({by_chance})."
        )
    }

    fn on_surprises(&self) -> String {
        let Some(Keyed(agreements)) = &self.agreements else { return String::new() };
        let [status, balance] = [0, 1].map(|theory| agreements[theory].1.iter().sum::<usize>());
        let all =
            self.by_kind.iter().flat_map(|kind| [kind.generative_surprise, kind.receptive_surprise]).flatten().count();
        let is_at_odds = (self.verdict == StatusVerdict::Balance && status > balance + all / 4)
            || (self.verdict == StatusVerdict::Status && balance > status + all / 4);
        let lead =
            if is_at_odds { "The order in time points the other way" } else { "The order in time can be checked too" };
        format!(
            "{lead}: the 16 kinds of link give {all} comparisons, of which a pecking order gets {status} right and balance \
             {balance}. Guessing gets half."
        )
    }

    fn kinds_table(&self) -> Table {
        let tie = |tie: usize, [from, to]: [&str; 2]| {
            let (from, to) = if tie < 2 { (from, to) } else { (to, from) };
            Cell { sign: 1 - 2 * (tie % 2) as i8, ..Cell::text(format!("{from}→{to} {}", ["+", "−"][tie % 2])) }
        };
        let row = |(index, kind): (usize, &KindOfLink)| {
            let ([first, second], expected) = (ties_of(index), expected_signs(index));
            let surprise = |which: usize, surprise: Option<f64>| {
                let agrees = |signs: [i8; 2], mark| {
                    if surprise.is_some_and(|size| size * f64::from(signs[which]) > 0.0) { mark } else { "" }
                };
                let marks = [agrees(expected.status, " S"), agrees(expected.balance, " B")].concat();
                Cell::number(surprise, |size| fixed(size, 1) + &marks)
            };
            [
                Cell::text(format!("t{}", index + 1)),
                tie(first, ["A", "X"]),
                tie(second, ["X", "B"]),
                Cell::count(kind.count),
                Cell::percent(kind.positive as f64 / kind.count as f64),
                surprise(0, kind.generative_surprise),
                surprise(1, kind.receptive_surprise),
            ]
        };
        Table::with_columns(
            "the-16-kinds-of-link-a-b",
            "The 16 kinds of link A→B",
            3,
            &["Kind", "A and X", "X and B", "Links", "Positive", "Generative", "Receptive"],
        )
        .caption("S marks a surprise in the direction that status expects, and B one that balance expects.")
        .opening_with(self.by_kind.len())
        .fill(self.by_kind.iter().enumerate(), usize::MAX, row)
    }
}
