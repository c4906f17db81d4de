//! The sentences of a methods section on how a network was estimated.

use crate::associations::{Association, Correlation, Estimate};
use crate::import::ImportOptions;
use crate::numbers::{counted, grouped, listed, percent, score};

/// More columns that were left out are counted, and not named.
const MOST_NAMED: usize = 6;

pub(super) fn on_the_estimate(estimate: &Estimate, chosen: &ImportOptions) -> Vec<String> {
    let mut sentences = vec![on_the_data(estimate, chosen)];
    if let Some(least) = chosen.min_prevalence.filter(|&least| least > 0.0) {
        sentences.push(format!("Variables present in under {} of the observations were left out.", percent(least)));
    }
    if estimate.are_log_ratios {
        sentences.push("Counts were replaced by centred log-ratios (Aitchison, 1982), with a pseudocount of 1.".into());
    }
    if estimate.missing_cells > 0 {
        let share = percent(estimate.missing_cells as f64 / (estimate.rows * estimate.names.len()) as f64);
        let cells = grouped(estimate.missing_cells);
        sentences.push(format!("Missing values ({cells}, or {share}) were handled by pairwise deletion."));
    }
    sentences.push(on_the_links(estimate));
    if estimate.estimator.min_magnitude > 0.0 {
        sentences.push(format!("Links weaker than {} were dropped.", estimate.estimator.min_magnitude));
    }
    sentences
}

fn on_the_data(estimate: &Estimate, chosen: &ImportOptions) -> String {
    let (rows, variables) = (counted(estimate.rows, "observation"), counted(estimate.names.len(), "variable"));
    let source = if estimate.observations.is_some() { "" } else { "the correlations in " };
    let condition = chosen.rows_where.as_ref().map(|condition| format!(" ({})", condition.replace('=', " = ")));
    let left_out = match chosen.ignore.len() {
        0 => String::new(),
        1..=MOST_NAMED => format!(", leaving out {}", listed(&chosen.ignore)),
        many => format!(", leaving out {} others", grouped(many)),
    };
    format!("A network was estimated from {source}{rows}{} of {variables}{left_out}.", condition.unwrap_or_default())
}

fn on_the_links(estimate: &Estimate) -> String {
    let correlations = match (&estimate.observations, estimate.estimator.correlation) {
        (None, _) => "the given correlations",
        (_, Correlation::Spearman) => "Spearman's rank correlations",
        (_, Correlation::Pearson) => "Pearson's correlations",
    };
    match estimate.estimator.association {
        Association::Partial => format!(
            "Its links are regularised partial correlations, from the graphical lasso (Friedman, Hastie and Tibshirani, \
             2008) on {correlations}. The penalty (λ = {}) was chosen among 100 by the extended BIC with γ = 0.5 (Foygel \
             and Drton, 2010).",
            score(estimate.penalty.unwrap_or_default())
        ),
        Association::Correlation => format!(
            "Its links are {correlations} that passed a two-sided t-test at a false discovery rate of {} (Benjamini and \
             Hochberg, 1995).",
            estimate.estimator.false_discovery
        ),
    }
}
