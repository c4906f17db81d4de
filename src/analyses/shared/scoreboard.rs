//! How the predictors are named, drawn and compared, in every section that shows them.

use super::comparison::Trials;
use crate::charts::{Ink, Shape};
use crate::document::{Cell, Heading};
use crate::links::Method;
use crate::numbers::fixed;

pub(crate) fn title(method: Method) -> &'static str {
    match method {
        Method::AlwaysPositive => "Always positive",
        Method::Reverse => "Link back",
        Method::Square => "Two-step paths",
        Method::A => "Low rank",
        Method::AExp => "Exponential kernel",
        Method::ASym => "Two-way low rank",
        Method::ASymExp => "Two-way exponential kernel",
        Method::LsSym => "Laplacian kernel",
        Method::Learned => "Learned predictor",
    }
}

/// A method keeps its look in every chart.
pub(crate) fn look(method: Method) -> (Ink, Shape) {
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

pub(crate) fn headings() -> [Heading; 3] {
    let number = |title, meaning| Heading::number(title).meaning(meaning);
    [
        number("Correct", "The share of held-out signs predicted rightly"),
        number("AUC", "The chance that a positive link scores above a negative one"),
        number("Macro-F1", "The mean of the F1 scores of the two signs"),
    ]
}

/// The cells under `headings`.
pub(crate) fn scores(trials: &Trials) -> [Cell; 3] {
    let share = |share: f64| Cell { text: format!("{}%", fixed(100.0 * share, 1)), ..Cell::percent(share) };
    [
        mean_cell(trials, trials.mean(|metrics| Some(metrics.share_correct)), share),
        mean_cell(trials, trials.mean(|metrics| metrics.auc), |auc| Cell::fixed(auc, 3)),
        mean_cell(trials, trials.mean(|metrics| metrics.macro_f1), |f1| Cell::fixed(f1, 3)),
    ]
}

/// A mean over the splits, with its standard deviation where there are several.
pub(crate) fn mean_cell(trials: &Trials, mean: Option<(f64, Option<f64>)>, cell: fn(f64) -> Cell) -> Cell {
    match mean {
        None if trials.pending > 0 => Cell::pending(),
        None => Cell::score(None),
        Some((mean, None)) => cell(mean),
        Some((mean, Some(spread))) => {
            let text = format!("{} ± {}", cell(mean).text, cell(spread).text);
            Cell { text, spread: Some(spread), ..cell(mean) }
        }
    }
}

/// What the numbers are means of, and why any are missing.
pub(crate) fn caption(all: &[Trials], splits: usize) -> String {
    let mut sentences = Vec::new();
    if splits > 1 {
        sentences.push(format!("Means over {splits} splits, with their standard deviations."));
    }
    for trials in all {
        if let Some(why) = trials.failure {
            let lost = splits - trials.done.len() - trials.pending;
            sentences.push(format!("{} lacks a result on {lost} of {splits} splits: {why}.", title(trials.method)));
        }
    }
    if all.iter().flat_map(|trials| &trials.done).any(|done| done.metrics.auc.is_none()) {
        sentences.push("AUC and macro-F1 leave out splits whose held-out links all have one sign.".into());
    }
    sentences.join(" ")
}
