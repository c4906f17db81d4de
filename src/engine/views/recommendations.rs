//! A node's likeliest new friends and foes.

use super::solved;
use crate::engine::context::{Answer, Context};
use crate::engine::document::{Section, Width};
use crate::engine::jobs::Learn;
use crate::engine::table::{Cell, Table};
use crate::graph::Rows;
use crate::graph::order::{highest, lowest};
use crate::links::Method;
use crate::links::evaluate::baseline;
use crate::links::kernels::Decomposition;
use crate::links::learned::chance;
use crate::links::paths::square_row;

const LISTED: usize = 8;
/// The learned predictor knows signs, not who will meet. So it judges only this many of the closest nodes.
const CANDIDATES: usize = 200;

pub(super) fn recommendations(context: &Context, section: &mut Section) -> Answer<()> {
    section.begin("Likely new friends and foes", &[
        "Nodes that it already marks are left out. The learned predictor judges the 200 nodes with which it shares most \
         neighbours, and gives the chance of each sign if a link were made. The other methods score every node.",
    ]);
    let (graph, source) = (context.graph, context.node(&context.choices.node)?);
    let is_new = |&(node, _): &(u32, f64)| node != source && graph.sign(source, node) == 0;
    let mut method = context.choices.recommend_by;
    let mut scores = Vec::new();
    if method == Method::Learned {
        match context.get(Learn { seed: context.settings.seed })?.as_ref() {
            Ok(predictor) => {
                let closeness = (0..).zip(shared_neighbour_counts(context, source)).filter(|entry| entry.1 > 0.0);
                let candidates: Vec<u32> =
                    highest(closeness.filter(is_new), CANDIDATES).into_iter().map(|entry| entry.0).collect();
                scores.extend(
                    candidates
                        .iter()
                        .copied()
                        .zip(predictor.log_odds(graph, candidates.iter().map(|&target| (source, target)))),
                );
            }
            Err(why) => {
                section.note(format!("The learned predictor cannot be trained: {why}. a_exp is used."));
                method = Method::AExp;
            }
        }
    }
    if let Some(kind) = Decomposition::PREDICTIVE.into_iter().find(|kind| kind.methods().contains(&method)) {
        let factors = context.factors(kind)?;
        let kernel = solved(&factors)?.kernel(method);
        scores.extend(graph.nodes().map(|target| (target, kernel.score(source, target))));
    } else if method == Method::Square {
        scores.extend((0..).zip(square_row(graph, source)));
    } else if method != Method::Learned {
        scores.extend(graph.nodes().map(|target| (target, baseline(graph, method, source, target))));
    }

    let with_sign = |sign: f64| scores.iter().copied().filter(is_new).filter(move |entry| sign * entry.1 > 0.0);
    let lists = [("Likely friends", highest(with_sign(1.0), LISTED)), ("Likely foes", lowest(with_sign(-1.0), LISTED))];
    let [friend, foe] = [0, 1].map(|side| lists[side].1.first().map(|first| context.called(first.0)));
    section.finding = match (friend, foe) {
        (Some(friend), Some(foe)) => {
            format!("Its likeliest new friend is {friend}, and its likeliest new foe is {foe}.")
        }
        (Some(friend), None) => format!("Its likeliest new friend is {friend}. Nothing points to a new foe."),
        (None, Some(foe)) => format!("Its likeliest new foe is {foe}. Nothing points to a new friend."),
        (None, None) => "Nothing points to a new friend or foe.".into(),
    };
    for (title, list) in lists.into_iter().filter(|list| !list.1.is_empty()) {
        let table =
            Table::with_columns(title, 1, &["Name", if method == Method::Learned { "Chance" } else { "Score" }]);
        let cell = |score: f64| {
            if method == Method::Learned { Cell::percent(chance(score.abs())) } else { Cell::score(score) }
        };
        section.table(Width::Half, table.fill(list, LISTED, |(node, score)| [Cell::node(graph, node), cell(score)]));
    }
    Ok(())
}

/// A direct tie counts as one more.
fn shared_neighbour_counts(context: &Context, source: u32) -> Vec<f64> {
    let (ties, mut counts) = (context.graph.ties(), vec![0.0; context.graph.node_count()]);
    for &middle in ties.neighbours(source) {
        ties.neighbours(middle).iter().chain([&middle]).for_each(|&other| counts[other as usize] += 1.0);
    }
    counts
}
