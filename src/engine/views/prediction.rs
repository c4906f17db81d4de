//! The paper's predictors on held-out links.

use crate::charts::numbers::{counted, fixed, percent};
use crate::charts::{Axis, Chart, Ink, Scale, Shape};
use crate::engine::comparison::Trials;
use crate::engine::context::{Answer, Context};
use crate::engine::document::{Cell, Heading, Section, Table, Width};
use crate::links::Method;
use crate::links::metrics::accuracy;

pub(super) fn describe(method: Method) -> &'static str {
    match method {
        Method::AlwaysPositive => "Always say friend",
        Method::Reverse => "The sign of the link back",
        Method::Square => "Signs multiplied along two-step paths",
        Method::A => "Low-rank approximation",
        Method::AExp => "Low-rank matrix exponential",
        Method::ASym => "Low-rank approximation, symmetric",
        Method::ASymExp => "Low-rank matrix exponential, symmetric",
        Method::LsSym => "Signed Laplacian kernel",
        Method::Learned => "Boosted trees over all the evidence",
    }
}

/// A method keeps its look in every chart.
pub(super) fn look(method: Method) -> (Ink, Shape) {
    match method {
        Method::AlwaysPositive => (Ink::Muted, Shape::DashedLine),
        Method::Reverse => (Ink::Category(7), Shape::DashedLine),
        Method::Square => (Ink::Category(6), Shape::DashedLine),
        Method::A => (Ink::Category(5), Shape::Line),
        Method::AExp => (Ink::Category(0), Shape::Line),
        Method::ASym => (Ink::Category(3), Shape::Line),
        Method::ASymExp => (Ink::Category(2), Shape::Line),
        Method::LsSym => (Ink::Category(1), Shape::Line),
        Method::Learned => (Ink::Text, Shape::Line),
    }
}

/// A row for each method. Those still running show dots, and those that failed are explained in a note.
pub(super) fn add_scoreboard(section: &mut Section, all: &[Trials], splits: usize) {
    let number = |title, meaning| Heading::number(title).meaning(meaning);
    let headings = [
        Heading::text("Method"),
        Heading::text("Idea"),
        number("Correct", "The share of held-out signs predicted rightly"),
        number("Accuracy", "The paper's scale: 2 × share correct − 1"),
        number("AUC", "The chance that a positive link scores above a negative one"),
        number("Macro-F1", "The mean of the F1 scores of the two signs"),
        number("Splits", "The splits averaged"),
    ];
    let caption = if splits > 1 { "Means over the splits, with their standard deviations." } else { "" };
    let table = Table::new("Results by method", headings).caption(caption).fill(all, all.len(), |trials| {
        let cell = |mean: Option<(f64, Option<f64>)>, make: fn(f64) -> Cell| match mean {
            None => Cell::text(if trials.pending > 0 { "…" } else { "–" }),
            Some((mean, None)) => make(mean),
            Some((mean, Some(spread))) => Cell {
                text: format!("{} ± {}", make(mean).text, make(spread).text),
                spread: Some(spread),
                ..make(mean)
            },
        };
        let decimals = |value| Cell::fixed(value, 3);
        [
            Cell::text(trials.method.key()),
            Cell::text(describe(trials.method)),
            cell(trials.mean(|metrics| Some(metrics.share_correct)), |share| Cell {
                text: format!("{}%", fixed(100.0 * share, 1)),
                ..Cell::percent(share)
            }),
            cell(trials.mean(|metrics| Some(accuracy(metrics.share_correct))), decimals),
            cell(trials.mean(|metrics| metrics.auc), decimals),
            cell(trials.mean(|metrics| metrics.macro_f1), decimals),
            Cell::text(format!("{} of {splits}", trials.done.len())),
        ]
    });
    section.table(Width::Full, table);
    for (method, why) in all.iter().filter_map(|trials| Some((trials.method.key(), trials.failure?))) {
        section.note(format!("{method} lacks a result: {why}."));
    }
    if all[0].done.iter().any(|done| done.metrics.auc.is_none()) {
        section.note("AUC and macro-F1 need held-out links of both signs. Splits without both are left out of them.");
    }
}

pub(super) fn prediction(context: &Context, section: &mut Section) -> Answer<()> {
    section.begin("Will this tie be friendly?", &[
        "Some links are held out at random, and each method predicts their signs from the rest. A negative score predicts a foe, \
         and any other a friend. The paper's accuracy runs from −1, all wrong, to +1, all right.",
        "a keeps the k largest singular values of the adjacency matrix A, and a_sym the k largest eigenvalues of A + Aᵀ. The _exp \
         forms replace each value d by exp(6 d ÷ d₁), which sums paths of all lengths. ls_sym inverts the k smallest nonzero \
         eigenvalues of the signed Laplacian; it is the slow one, and joins the chart when it is ready.",
    ]);
    let splits = context.paper_splits();
    let all = context.compare(&context.paper_families(), &splits)?;
    let Some(baseline) = all[0].share_correct() else { return Ok(()) };
    let scored = all.iter().rev().filter_map(|trials| Some((trials.share_correct()?, trials.method)));
    let (best, method) = scored.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or((baseline, Method::AlwaysPositive));
    let so_far = if all.iter().any(|trials| trials.done.is_empty() && trials.pending > 0) { " so far" } else { "" };
    section.finding = match method {
        Method::AlwaysPositive => format!(
            "No method{so_far} beats always saying friend, which gets {} of held-out signs right.",
            percent(baseline)
        ),
        _ => format!(
            "The best method{so_far} is {}: it gets {} of held-out signs right, where always saying friend gets {}.",
            method.key(),
            percent(best),
            percent(baseline)
        ),
    };
    let held = ((context.graph.link_count() as f64 * context.settings.holdout).round() as usize).max(1);
    if held < 100 {
        section.note(format!("Each split holds out only {}, so these figures are rough.", counted(held, "link")));
    }

    let mut chart = Chart::new(
        "Accuracy against k",
        Axis::new("k, the values kept", Scale::Whole),
        Axis::new("Accuracy, from −1 to +1", Scale::Linear),
    );
    let ranks = all
        .iter()
        .map(|trials| trials.by_rank().len())
        .max()
        .filter(|&ranks| ranks > 0)
        .unwrap_or(context.settings.rank);
    for trials in &all {
        let Some(overall) = trials.share_correct() else { continue };
        let (curve, (ink, shape)) = (trials.by_rank(), look(trials.method));
        let points = if curve.is_empty() {
            vec![(1.0, overall), (ranks as f64, overall)]
        } else {
            (1..).map(f64::from).zip(curve).collect()
        };
        chart.add(trials.method.key(), ink, shape, points.into_iter().map(|(rank, share)| (rank, accuracy(share))));
    }
    section.chart(Width::Full, chart);
    add_scoreboard(section, &all, splits.len());
    Ok(())
}
