//! Predictions for a pair that the user names.

use super::scoreboard::describe;
use super::solved;
use crate::engine::context::{Answer, Context, Halt};
use crate::engine::document::{Section, Width, figure};
use crate::engine::jobs::{Learn, MeasureResistance};
use crate::engine::table::{Cell, Heading, Table};
use crate::graph::Tie;
use crate::links::Method;
use crate::links::evaluate::{Family, baseline};
use crate::links::features::Reason;
use crate::links::kernels::Decomposition;
use crate::links::learned::{Predictor, chance};
use crate::links::paths::shared_neighbours;
use crate::numbers::{counted, grouped, percent, score};

pub(super) fn pair(context: &Context, section: &mut Section) -> Answer<()> {
    section.begin("Ask about a pair", &[
        "Each method is trained on the whole network. The learned probability is that a link would be positive, given that there \
         is one. A reason's effect is how far it moves the log-odds from those of an average pair.",
        "The signed resistance distance treats links as resistors, and negative ones as inverting. It is small when many paths \
         with a positive product join the pair.",
    ]);
    let (graph, choices) = (context.graph, context.choices);
    if choices.source.is_empty() || choices.target.is_empty() {
        section.finding =
            "Name two nodes to see whether a link from the first to the second would be friendly, and why.".into();
        return Ok(());
    }
    let (source, target) = (context.node(&choices.source)?, context.node(&choices.target)?);
    if source == target {
        return Err(Halt::Because("Name two different nodes.".into()));
    }
    let (from, to) = (context.called(source), context.called(target));
    let trained = context.get(Learn { seed: context.settings.seed });
    let predictor = trained.as_deref().ok().and_then(|trained| trained.as_ref().ok());
    let log_odds = predictor.map(|predictor| predictor.log_odds(graph, [(source, target)].into_iter())[0]);

    let mut methods = Table::new(
        "What each method predicts",
        [Heading::text("Method"), Heading::text("Predicts"), Heading::number("Score")],
    );
    let (mut friendly, mut votes) = (0, 0);
    let mut add = |method: Method, score: Answer<f64>| {
        let cells = match score {
            Ok(score) => {
                if method != Method::AlwaysPositive && score != 0.0 {
                    (friendly, votes) = (friendly + usize::from(score > 0.0), votes + 1);
                }
                [Cell::predicted(score), Cell::score(score)]
            }
            Err(Halt::Pending) => ["…"; 2].map(Cell::text),
            Err(Halt::Because(_)) => [Cell::text("No result"), Cell::score(None)],
        };
        methods.push(std::iter::once(Cell::text(format!("{} ({})", describe(method), method.key()))).chain(cells));
    };
    Family::Baselines.methods().iter().for_each(|&method| add(method, Ok(baseline(graph, method, source, target))));
    for kind in Decomposition::PREDICTIVE {
        for &method in kind.methods() {
            add(
                method,
                context.factors(kind).and_then(|factors| Ok(solved(&factors)?.kernel(method).score(source, target))),
            );
        }
    }
    add(Method::Learned, trained.clone().and_then(|trained| solved(&trained).map(|_| log_odds.unwrap_or(0.0))));

    section.finding = match log_odds.map(chance) {
        Some(chance) if chance >= 0.5 => {
            format!("A link from {from} to {to} would be friendly, with a chance of {}.", percent(chance))
        }
        Some(chance) => {
            format!("A link from {from} to {to} would be hostile, with a chance of {}.", percent(1.0 - chance))
        }
        None if votes > 0 => format!(
            "Of the {} with evidence on a link from {from} to {to}, {friendly} would call it friendly.",
            counted(votes, "method")
        ),
        None if context.when_complete().is_ok() => format!("No method has any evidence on a link from {from} to {to}."),
        None => String::new(),
    };
    if let sign @ (1 | -1) = graph.sign(source, target) {
        section.note(format!(
            "This link exists, and is {}. The methods have seen it.",
            if sign > 0 { "positive" } else { "negative" }
        ));
    }

    let mut paths = Vec::new();
    shared_neighbours(graph.ties(), source, target, |middle, first, second| paths.push((middle, first, second)));
    paths.sort_by_key(|(_, first, second)| first.given == 0 || second.received == 0);
    let resistance = match context.get(MeasureResistance { source, target }).as_deref() {
        Ok(Ok(Some(f64::INFINITY))) => figure("Signed resistance", "∞", "every path between them is negative"),
        Ok(Ok(Some(distance))) => figure("Signed resistance", score(*distance), "lower is closer"),
        Ok(Ok(None)) => figure("Signed resistance", "–", "no signed path joins them"),
        Ok(Err(_)) => figure("Signed resistance", "–", "the solver did not converge"),
        Err(_) => figure("Signed resistance", "…", "lower is closer"),
    };
    let learned = match trained.as_deref() {
        Ok(Err(_)) => figure("Chance of a friend", "–", "too few links to learn from"),
        _ => {
            figure("Chance of a friend", log_odds.map_or("…".into(), |odds| percent(chance(odds))), "learned predictor")
        }
    };
    section.figures([learned, figure("Shared neighbours", grouped(paths.len()), ""), resistance]);
    section.table(Width::Half, methods);
    if let Some(predictor) = predictor {
        section.table(Width::Half, reasons(context, predictor, source, target, paths.len()));
    }
    let table = Table::with_columns("Two-step paths", 3, &["Through", "Path", "Suggests"])
        .caption(format!("What {to} is to {from}, through each neighbour that they share."));
    section.table(
        Width::Full,
        table.fill(paths, context.rows, |(middle, first, second)| {
            let (words, sign) = path(first, second);
            [Cell::node(graph, middle), Cell::text(words), Cell::relation(sign)]
        }),
    );
    Ok(())
}

/// The target as the source sees it, along the links' direction where that is possible. Each tie is the end's own.
fn path(first: Tie, second: Tie) -> (String, i8) {
    let step = |forward: i8, backward: i8| match (forward, backward) {
        (1, _) => ("friend", 1),
        (-1, _) => ("foe", -1),
        (_, 1) => ("fan", 1),
        _ => ("freak", -1),
    };
    let (near, far) = (step(first.given, first.received), step(second.received, second.given));
    (format!("{} of a {}", far.0, near.0), near.1 * far.1)
}

fn reasons(context: &Context, predictor: &Predictor, source: u32, target: u32, shared: usize) -> Table {
    let graph = context.graph;
    let (source, target) = graph.orient(source, target);
    let has = |node: u32, counts: [(u32, &str); 2]| {
        let [first, second] = counts.map(|(count, noun)| counted(count, noun));
        format!("The {first} and {second} of {}", context.called(node))
    };
    let degrees = |node: u32| graph.degrees()[node as usize];
    let gives = |node: u32| has(node, [(degrees(node).friends, "friend"), (degrees(node).foes, "foe")]);
    let receives = |node: u32| has(node, [(degrees(node).fans, "fan"), (degrees(node).freaks, "freak")]);
    Table::with_columns("Main reasons", 2, &["Evidence", "Points to", "Effect"]).fill(
        predictor.reasons(graph, source, target),
        7,
        |(reason, effect)| {
            let evidence = match reason {
                Reason::SourceGives => gives(source),
                Reason::SourceReceives => receives(source),
                Reason::TargetGives => gives(target),
                Reason::TargetReceives => receives(target),
                Reason::Reverse => format!(
                    "The link back is {}",
                    ["negative", "absent", "positive"][(graph.sign(target, source) + 1) as usize]
                ),
                Reason::SharedNeighbours => format!("They share {}", counted(shared, "neighbour")),
                Reason::WiderNetwork => "How similar nodes rate each other".into(),
            };
            [Cell::text(evidence), Cell::predicted(effect), Cell::fixed(effect, 2)]
        },
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn paths_are_named_from_the_source() {
        let (gives, receives) = (|given| Tie { given, received: 0 }, |received| Tie { given: 0, received });
        assert_eq!(path(gives(-1), receives(-1)), ("foe of a foe".into(), 1));
        assert_eq!(path(gives(1), receives(-1)), ("foe of a friend".into(), -1));
        assert_eq!(path(receives(-1), gives(1)), ("fan of a freak".into(), -1));
    }
}
