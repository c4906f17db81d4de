//! What sign would each of a list of pairs have?

use std::sync::Arc;

use serde::Serialize;

use crate::analyses::base::{Analysis, Context, Missing};
use crate::analyses::shared::comparison::{learned_and_baseline, unlinked_splits};
use crate::analyses::shared::predictor::{has_enough_links, trained};
use crate::analyses::shared::time::forecasts;
use crate::document::{Cell, Control, Section, Table, Width};
use crate::engine::{Answer, Ready, ready, solved};
use crate::import::NamedPair;
use crate::links::learned::chance;
use crate::numbers::{counted, fixed, grouped};

#[derive(Serialize)]
pub(crate) struct PairList {
    pairs: Arc<Vec<ScoredPair>>,
}

#[derive(Serialize)]
struct ScoredPair {
    line: u64,
    source: String,
    target: String,
    /// The sign of the link that the network has, or 0.
    existing: i8,
    /// Absent where the row names an unknown node, one node twice, or a link that exists.
    chance_of_positive: Option<f64>,
    /// Where there are times, the chance that a row just after the last would be positive.
    forecast: Option<f64>,
}

impl Analysis for PairList {
    const KEY: &str = "pair_list";
    const TITLE: &str = "Score a list of pairs";
    const ABOUT: &[&str] = &[
        "The list holds a source and a target on each row. The learned predictor, trained on the whole network, gives \
         the chance that a link between them would be positive.",
    ];
    const MANUAL: &str = "measures#the-learned-predictor";

    fn is_worth_showing(context: &Context) -> bool {
        has_enough_links(context) || context.lists.pairs.is_some()
    }

    fn missing(context: &Context) -> Option<Missing> {
        let prompt = "Add a list of pairs to score them all at once.";
        context.lists.pairs.is_none().then_some(Missing { prompt, flags: "a list of pairs: give --pairs" })
    }

    fn controls(_: &Context, section: &mut Section) {
        section.controls = vec![Control::file("pairs", "List of pairs")];
    }

    fn run(context: &Context) -> Answer<Self> {
        let (graph, pairs) = (context.graph, context.lists.pairs.as_deref().unwrap_or_default());
        let ends = |pair: &NamedPair| graph.find(&pair.source).zip(graph.find(&pair.target)).filter(|(a, b)| a != b);
        let open = |pair: &NamedPair| ends(pair).filter(|&(source, target)| graph.sign(source, target) == 0);
        let scored = ready!(context.remember("pair list", || {
            let mut log_odds =
                ready!(solved(&*ready!(trained(context)))).log_odds(graph, pairs.iter().filter_map(open)).into_iter();
            let forecasts = ready!(forecasts(context, pairs.iter().filter_map(ends).collect()));
            let mut forecasts = forecasts.iter().flat_map(|log_odds| log_odds.iter().copied());
            let score = |pair: &NamedPair| ScoredPair {
                line: pair.line,
                source: pair.source.clone(),
                target: pair.target.clone(),
                existing: ends(pair).map_or(0, |(source, target)| graph.sign(source, target)),
                chance_of_positive: open(pair).and_then(|_| log_odds.next()).map(chance),
                forecast: ends(pair).and_then(|_| forecasts.next()).map(chance),
            };
            Ready(pairs.iter().map(score).collect())
        }));
        Ready(Self { pairs: scored })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        let chances = || self.pairs.iter().filter_map(|pair| pair.chance_of_positive);
        let (scored, positive) = (chances().count(), chances().filter(|&chance| chance >= 0.5).count());
        section.finding =
            format!("Of {} scored, {} would more likely be positive.", counted(scored, "pair"), grouped(positive));
        if let Some(auc) = learned_and_baseline(context, &unlinked_splits(context))[0].auc() {
            section.evidence = format!(
                "On pairs with no link either way, the learned predictor has an AUC of {}.",
                fixed(auc.value, 3)
            );
        }

        let linked = self.pairs.iter().filter(|pair| pair.existing != 0).count();
        if scored + linked < self.pairs.len() {
            let rows = counted(self.pairs.len() - scored - linked, "row");
            section.note(format!("Not scored, for naming an unknown node or one node twice: {rows}."));
        }
        if linked > 0 {
            section.note(format!(
                "The network already links {}, so their real signs are shown. To measure the predictor, give it a test file.",
                counted(linked, "listed pair")
            ));
        }

        let graph = context.graph;
        let name = |name: &str| graph.find(name).map_or_else(|| Cell::text(name), |node| Cell::node(graph, node));
        let row = |pair: &ScoredPair| {
            [
                name(&pair.source),
                name(&pair.target),
                Cell::relation(pair.existing),
                pair.chance_of_positive
                    .map_or_else(|| Cell::text("Not scored"), |chance| Cell::predicted(chance - 0.5)),
                Cell::percent(pair.chance_of_positive),
                Cell::count(pair.line),
            ]
        };
        let columns = ["From", "To", "Existing link", "Predicts", "Chance of positive", "Line"];
        section.table(
            Width::Full,
            Table::with_columns("scored-pairs", "Scored pairs", 4, &columns).fill(self.pairs.iter(), context.rows, row),
        );
        Ready(())
    }
}
