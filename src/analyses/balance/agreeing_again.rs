//! In a two-mode network, do nodes that agree on one thing agree on another?

use serde::Serialize;

use crate::analyses::base::{Analysis, Context, Keyed, setting};
use crate::analyses::shared::draws::{
    ABOUT_NODE_AWARE, NODE_AWARE, NODE_AWARE_TITLE, batches_of, cost_of, evidence, gather, provisional,
};
use crate::analyses::shared::two_mode::{self, sides};
use crate::chance::{AgainstChance, Deal, LANES, Null, Tail, compare};
use crate::dataset::Dataset;
use crate::document::{Bar, Cell, Control, Section, Table, Width};
use crate::engine::{Answer, Ready, job, ready};
use crate::graph::SignedGraph;
use crate::network::balance::BalanceVerdict;
use crate::network::butterflies::{BALANCED_CLASSES, Butterflies, CLASSES, butterflies, unbalanced_in_draws};
use crate::numbers::{grouped, percent};

job! {
    CountButterflies {} -> Butterflies, ("Counting butterflies", 1),
    |dataset: &Dataset, progress| butterflies(dataset.graph(), dataset.sides().map_or(&[], |sides| &sides.of), progress)
}

job! {
    DrawButterflies { deal: Deal } -> Vec<u64>, ("Testing balance against chance", cost_of(&deal.batch)),
    |graph: &SignedGraph, progress| {
        let draws = deal.draws(graph, progress.stage(0.0, 0.7));
        unbalanced_in_draws(graph, &draws)[..draws.count].to_vec()
    }
}

#[derive(Serialize)]
pub(crate) struct TwoMode {
    /// How many nodes each has.
    sides: [usize; 2],
    side_names: [String; 2],
    butterflies: Keyed<u64>,
    balanced_share: Option<f64>,
    verdict: BalanceVerdict,
    draws: usize,
    node_aware: Option<AgainstChance>,
    pair_shuffle: Option<AgainstChance>,
    #[serde(skip)]
    is_provisional: bool,
}

impl Analysis for TwoMode {
    const KEY: &str = "two_mode";
    const TITLE: &str = "Do those who agree once agree again?";
    const ABOUT: &[&str] = &[
        "A network of two sides has no triangles. Its smallest cycle is a butterfly: two nodes of each side, with all \
         four links. It is balanced when the product of the four signs is positive, which means that the two nodes of \
         one side agree on both of the other side, or disagree on both.",
        ABOUT_NODE_AWARE,
    ];
    const METHOD: &str = "Balance is the share of butterflies, the cycles of four links, whose signs have a \
        positive product (Derr and others, 2019), tested against randomised networks.";
    const MANUAL: &str = "two-mode#balance";
    const USES_DRAWS: bool = true;

    fn card_title(context: &Context) -> Option<&'static str> {
        context.obstacle_to_tests().is_none().then_some("Is it balanced?")
    }

    fn applies(context: &Context) -> bool {
        two_mode::applies(context)
    }

    fn controls(_: &Context, section: &mut Section) {
        section.settings = vec![Control::of(setting::shuffles()), Control::of(setting::seed())];
    }

    fn run(context: &Context) -> Answer<Self> {
        Self::new(context)
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        self.write_briefly(context, section);
        let total: u64 = self.butterflies.0.iter().map(|&(_, count)| count).sum();
        if total == 0 {
            return Ready(());
        }

        let [first, second] = &self.side_names;
        let kinds = [
            "All four positive".to_owned(),
            "All four negative".to_owned(),
            format!("One {first} positive to both, the other negative to both"),
            format!("One {second} positive to both, the other negative to both"),
            "Two positive and two negative, crossed".to_owned(),
            "One negative".to_owned(),
            "One positive".to_owned(),
        ];
        let table = Table::with_columns(
            "kinds-of-butterfly",
            "Kinds of butterfly",
            2,
            &["Links", "Balanced", "Count", "Share"],
        );
        let mut table = table.caption(format!("{} in all.", grouped(total)));
        for (class, (kind, &(_, count))) in kinds.into_iter().zip(&self.butterflies.0).enumerate() {
            let is_balanced = Cell::text(if class < BALANCED_CLASSES { "Yes" } else { "No" });
            table.push([Cell::text(kind), is_balanced, Cell::count(count), Cell::percent(count as f64 / total as f64)]);
        }
        section.table(Width::Full, table);
        Ready(())
    }

    fn card(context: &Context, card: &mut Section) -> Answer<()> {
        ready!(Self::new(context)).write_briefly(context, card);
        Ready(())
    }
}

impl TwoMode {
    fn new(context: &Context) -> Answer<Self> {
        let (sides, counts) = (ready!(sides(context)), *ready!(context.get(CountButterflies {})));
        let wanted = if counts.total() > 0 { context.settings.shuffles } else { 0 };
        let batches = || batches_of(context, wanted, LANES);
        let draw = |null| gather(context, null, batches(), |deal| DrawButterflies { deal });
        let (by_nodes, shuffled) = (draw(Null::NodeAware), draw(Null::PairShuffle));
        let (by_nodes, shuffled) = (ready!(by_nodes), ready!(shuffled));

        let total = counts.total();
        let test = |unbalanced: &[u64]| {
            let shares: Vec<f64> = unbalanced.iter().map(|&count| (total - count) as f64 / total as f64).collect();
            counts
                .balanced_share()
                .filter(|_| !shares.is_empty())
                .map(|observed| compare(observed, &shares, Tail::Both))
        };
        let (node_aware, pair_shuffle) = (test(&by_nodes.draws), test(&shuffled.draws));
        Ready(Self {
            sides: sides.sizes(),
            side_names: sides.names.clone(),
            butterflies: CLASSES.into_iter().zip(counts.0).collect(),
            balanced_share: counts.balanced_share(),
            verdict: BalanceVerdict::of_shares(node_aware, pair_shuffle),
            draws: by_nodes.draws.len(),
            node_aware,
            pair_shuffle,
            is_provisional: by_nodes.is_provisional || shuffled.is_provisional,
        })
    }

    fn finding(&self) -> String {
        let Some(observed) = self.balanced_share.map(percent) else {
            return "No two nodes share two neighbours, so balance cannot be tested.".into();
        };
        let comparison = match self.verdict {
            BalanceVerdict::MoreBalanced => "more often than chance",
            BalanceVerdict::LessBalanced => "less often than chance",
            BalanceVerdict::ExplainedByNodes => "as often as their own mix of signs would give",
            BalanceVerdict::NoEvidence => "about as often as chance",
            BalanceVerdict::Untestable => {
                return format!("{observed} of the cycles of four links are balanced, which cannot be tested here.");
            }
        };
        let expected = self.node_aware.map(|test| percent(test.expected)).unwrap_or_default();
        format!(
            "Nodes that agree once agree again {comparison}: {observed} of the cycles of four links are balanced, against \
             {expected} {NODE_AWARE}."
        )
    }

    fn write_briefly(&self, context: &Context, section: &mut Section) {
        section.finding = self.finding();
        if let Some((by_nodes, shuffled)) = self.node_aware.zip(self.pair_shuffle) {
            section.evidence = evidence(context, &by_nodes, self.draws) + provisional(context, self.is_provisional);
            let chance = |label, share| Bar::chance(label, share, percent(share));
            let observed = Bar::observed("Observed", by_nodes.observed, percent(by_nodes.observed));
            section.bars([
                observed,
                chance(NODE_AWARE_TITLE, by_nodes.expected),
                chance("Shuffled", shuffled.expected),
            ]);
        }
    }
}
