//! How the predictors are named, drawn and compared, in every section that shows them.

use super::comparison::Trials;
use crate::analyses::base::Context;
use crate::charts::{Axis, Chart, Glyph, Ink, Scale};
use crate::document::{Cell, Heading, Section};
use crate::links::learned::FEWEST_OF_EACH_SIGN;
use crate::links::metrics::{Estimate, Metrics, Skill};
use crate::links::split::is_mirrored;
use crate::links::{Method, Unavailable};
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
        Method::Shares => "Baseline: positive shares",
    }
}

/// A method keeps its look in every chart.
pub(crate) fn look(method: Method) -> (Ink, Glyph) {
    match method {
        Method::AlwaysPositive => (Ink::Muted, Glyph::DashedLine),
        Method::Reverse => (Ink::Category(7), Glyph::DashedLine),
        Method::Square => (Ink::Category(6), Glyph::DashedLine),
        Method::A => (Ink::Category(5), Glyph::Line),
        Method::AExp => (Ink::Category(0), Glyph::Line),
        Method::ASym => (Ink::Category(3), Glyph::Line),
        Method::ASymExp => (Ink::Category(2), Glyph::Line),
        Method::LsSym => (Ink::Category(1), Glyph::Line),
        Method::Learned => (Ink::Text, Glyph::Line),
        Method::Shares => (Ink::Text, Glyph::DashedLine),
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
    let macro_f1 = trials.mean(|metrics| metrics.macro_f1).map(|(mean, _)| Cell::fixed(mean, 3));
    let share = trials.share_with_interval().map(share_cell);
    [share, trials.auc().map(auc_cell), macro_f1].map(|cell| or_pending(trials, cell))
}

pub(crate) fn or_pending(trials: &Trials, cell: Option<Cell>) -> Cell {
    cell.unwrap_or_else(|| if trials.pending > 0 { Cell::pending() } else { Cell::score(None) })
}

pub(crate) fn share_cell(share: Estimate) -> Cell {
    interval_cell(share, |share| format!("{}%", fixed(100.0 * share, 1)))
}

pub(crate) fn auc_cell(auc: Estimate) -> Cell {
    interval_cell(auc, |auc| fixed(auc, 3))
}

/// The interval is lopsided near 0 and 1, so its longer side is shown.
fn interval_cell(Estimate { value, low, high }: Estimate, format: fn(f64) -> String) -> Cell {
    let reach = (value - low).max(high - value);
    Cell { text: format!("{} ± {}", format(value), format(reach)), margin: Some(reach), ..Cell::score(value) }
}

/// The answer to "can they be predicted?". `subject` starts the sentence.
pub(crate) fn skill(subject: &str, skill: Skill) -> String {
    match skill {
        Skill::BeatsBaseline => format!("{subject} can be predicted better than by a simple rule."),
        Skill::NoBetterThanBaseline => {
            format!("{subject} can be predicted, but not clearly better than by a simple rule.")
        }
        Skill::NoSkill => format!("{subject} cannot be predicted clearly better than by guessing."),
        Skill::Untestable => "There are too few links of each sign to test a predictor.".into(),
    }
}

/// Where links foretell each other by their nature, a score describes that, and shows no skill.
pub(crate) fn if_testable(context: &Context, skill: Skill) -> Skill {
    if context.obstacle_to_tests().is_some() { Skill::Untestable } else { skill }
}

pub(crate) fn untrained(why: Unavailable) -> String {
    match why {
        Unavailable::Solver(_) => format!("No predictor can be trained: {why}."),
        _ => format!("There are too few links to learn from: a predictor needs {FEWEST_OF_EACH_SIGN} of each sign."),
    }
}

pub(crate) fn note_mirrored(context: &Context, section: &mut Section) {
    if is_mirrored(context.graph) {
        section.note(
            "Nearly every link is returned with the same sign, so the link back would give the answer away. Both \
             directions of a pair are therefore held out together.",
        );
    }
}

/// What the numbers are means of, and why any are missing.
pub(crate) fn caption(all: &[Trials], splits: usize) -> String {
    let mut sentences = vec!["± gives the 95% interval.".to_owned()];
    if splits > 1 {
        sentences.push(format!("Means over {splits} splits."));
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

pub(crate) fn roc_curves<'a>(
    key: &str,
    title: &str,
    methods: impl Iterator<Item = (&'a str, (Ink, Glyph), &'a Metrics)>,
) -> Chart {
    let across = Axis::new("Positive links wrongly flagged", Scale::Percent);
    let mut chart = Chart::new(key, title, across, Axis::new("Negative links found", Scale::Percent));
    for (name, (ink, shape), metrics) in methods {
        chart.add(name, ink, shape, metrics.roc.iter().copied());
    }
    (chart.x.range, chart.y.range) = ((0.0, 1.01), (0.0, 1.02));
    chart
}
