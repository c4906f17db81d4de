//! How the predictors are named, drawn and compared, in every section that shows them.

use crate::charts::{Ink, Shape};
use crate::engine::comparison::Trials;
use crate::engine::document::{Section, Width};
use crate::engine::table::{Cell, Heading, Table};
use crate::links::Method;
use crate::links::metrics::accuracy;
use crate::numbers::fixed;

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
