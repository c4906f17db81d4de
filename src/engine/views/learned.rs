//! The learned predictor beside the older methods, and the links that surprise it.

use super::scoreboard::{add_scoreboard, look};
use super::solved;
use crate::charts::{Axis, Chart, Scale};
use crate::engine::context::{Answer, Context};
use crate::engine::document::{Section, Width};
use crate::engine::jobs::Learn;
use crate::engine::table::{Cell, Table};
use crate::links::Method;
use crate::links::evaluate::Family;
use crate::numbers::{counted, fixed, grouped, percent};

pub(super) fn learned(context: &Context, section: &mut Section) -> Answer<()> {
    section.begin("The learned predictor", &[
        "Boosted decision trees weigh how each end rates and is rated, the link back, the two-step paths between the ends, and \
         their low-rank scores. No training row has seen its own sign, and nothing has seen the held-out links.",
        "AUC is the chance that a positive link scores above a negative one: 0.5 is guessing. Macro-F1 weighs both signs equally. \
         Both are fairer than the share correct, which flatters any method where most links are positive.",
        "A test file holds a source, a target and a sign on each row. Those of its links that the network has are removed before training.",
    ]);
    let mut families = context.paper_families();
    families.push(Family::Learned { seed: context.settings.seed });
    let splits = context.learned_splits();
    let all = context.compare(&families, &splits)?;
    if let Some(test) = &context.engine.test_links {
        section.note(format!(
            "Tested on the {} of your file. {} of them name a node that the network lacks; {} had no sign or joined a node to itself.",
            counted(test.links.len(), "link"),
            grouped(test.with_strangers),
            counted(test.skipped, "other row"),
        ));
    }
    let mut aucs: Vec<(f64, Method)> =
        all.iter().filter_map(|trials| Some((trials.mean(|metrics| metrics.auc)?.0, trials.method))).collect();
    let own = aucs.pop_if(|auc| auc.1 == Method::Learned);
    let (older, trials) = (aucs.into_iter().max_by(|a, b| a.0.total_cmp(&b.0)), &all[all.len() - 1]);
    let so_far = if all.iter().any(|trials| trials.done.is_empty() && trials.pending > 0) { " so far" } else { "" };
    section.finding = match (own, older, trials.share_correct(), trials.failure) {
        (Some(own), Some(older), Some(correct), _) => format!(
            "The learned predictor gets {} of held-out signs right, with an AUC of {}. The best older method{so_far}, {}, has {}.",
            percent(correct),
            fixed(own.0, 3),
            older.1.key(),
            fixed(older.0, 3)
        ),
        (_, _, Some(correct), _) => format!("The learned predictor gets {} of held-out signs right.", percent(correct)),
        (.., Some(why)) => format!("The predictor cannot be trained: {why}."),
        _ => String::new(),
    };

    let mut chart = Chart::new(
        "ROC curves, first split",
        Axis::new("Positive links wrongly flagged", Scale::Percent),
        Axis::new("Negative links found", Scale::Percent),
    );
    for (method, first) in all.iter().filter_map(|trials| Some((trials.method, trials.done.first()?))) {
        let (ink, shape) = look(method);
        chart.add(method.key(), ink, shape, first.metrics.roc.iter().copied());
    }
    (chart.x.range, chart.y.range) = ((0.0, 1.01), (0.0, 1.02));
    if older.is_some() {
        section.chart(Width::Full, chart);
    }
    add_scoreboard(section, &all, splits.len());
    Ok(())
}

pub(super) fn surprises(context: &Context, section: &mut Section) -> Answer<()> {
    section.begin("Most surprising links", &[
        "Each link's evidence comes from a network that lacks it. The trees were trained on these same links, so the chances lean \
         slightly towards the real signs. Those listed have the sign that the predictor thought least likely: they \
         may be mistakes, quarrels between friends, or planted ratings.",
    ]);
    let (graph, trained) = (context.graph, context.get(Learn { seed: context.settings.seed })?);
    let predictor = solved(&trained)?;
    let Some(&(first, chance)) = predictor.surprises.first() else {
        section.finding = "Every link has the sign that the predictor expects.".into();
        return Ok(());
    };
    section.finding = format!(
        "Least expected is that {} marks {} as a {}, which had a chance of {}.",
        context.called(first.source),
        context.called(first.target),
        if first.sign > 0 { "friend" } else { "foe" },
        percent(chance),
    );
    if predictor.examined < graph.link_count() {
        section.note(format!(
            "On a network of this size, only a random {} are examined.",
            counted(predictor.examined, "link")
        ));
    }
    let table = Table::with_columns("Against expectation", 3, &["From", "To", "Real sign", "Chance of that sign"]);
    section.table(
        Width::Full,
        table.fill(&predictor.surprises, context.rows, |&(link, chance)| {
            [
                Cell::node(graph, link.source),
                Cell::node(graph, link.target),
                Cell::relation(link.sign),
                Cell::percent(chance),
            ]
        }),
    );
    Ok(())
}
