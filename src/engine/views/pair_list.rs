//! Scores for a list of pairs that the user gives.

use super::solved;
use crate::engine::context::{Answer, Context};
use crate::engine::document::{Section, Width};
use crate::engine::jobs::Learn;
use crate::engine::table::{Cell, Table};
use crate::import::NamedPair;
use crate::links::learned::chance;
use crate::numbers::{counted, grouped};

pub(super) fn pair_list(context: &Context, section: &mut Section) -> Answer<()> {
    section.begin(
        "Score a list of pairs",
        &["The list holds a source and a target on each row. The learned predictor, trained on the \
        whole network, gives the chance that a link between them would be positive."],
    );
    let (graph, Some(pairs)) = (context.graph, &context.engine.pairs) else {
        section.finding = "Add a list of pairs to score them all at once.".into();
        return Ok(());
    };
    let trained = context.get(Learn { seed: context.settings.seed })?;
    let predictor = solved(&trained)?;
    let ends = |pair: &NamedPair| graph.find(&pair.source).zip(graph.find(&pair.target)).filter(|(a, b)| a != b);
    let existing = |pair: &NamedPair| ends(pair).map_or(0, |(source, target)| graph.sign(source, target));
    let seen = *context.remember("existing pairs", || Ok(pairs.iter().filter(|pair| existing(pair) != 0).count()))?;
    let scores = context.remember("pair list", || {
        let mut scores = predictor.log_odds(graph, pairs.iter().filter_map(ends)).into_iter();
        Ok(pairs.iter().map(|pair| ends(pair).and_then(|_| scores.next())).collect::<Vec<Option<f64>>>())
    })?;
    let scored = scores.iter().flatten().count();
    section.finding = format!(
        "Of {} scored, {} would be friendly.",
        counted(scored, "pair"),
        grouped(scores.iter().flatten().filter(|&&odds| odds >= 0.0).count())
    );
    if scored < pairs.len() {
        section.note(format!(
            "Not scored, for naming an unknown node or one node twice: {}.",
            counted(pairs.len() - scored, "row")
        ));
    }
    if seen > 0 {
        section.note(format!(
            "The network already links {}, so the predictor has seen their signs. To measure it, give a test file above.",
            counted(seen, "listed pair")
        ));
    }
    let name = |name: &str| graph.find(name).map_or_else(|| Cell::text(name), |node| Cell::node(graph, node));
    let table = Table::with_columns(
        "Scored pairs",
        4,
        &["From", "To", "Existing link", "Predicts", "Chance of a friend", "Line"],
    );
    section.table(
        Width::Full,
        table.fill(pairs.iter().zip(scores.iter()), context.rows, |(pair, odds)| {
            [
                name(&pair.source),
                name(&pair.target),
                Cell::relation(existing(pair)),
                odds.map_or_else(|| Cell::text("Not scored"), Cell::predicted),
                Cell::percent(odds.map(chance)),
                Cell::count(pair.line),
            ]
        }),
    );
    Ok(())
}
