//! Each method's score for one pair.

use serde::Serialize;

use crate::analyses::base::Context;
use crate::analyses::shared::factors::factors;
use crate::analyses::shared::predictor::trained;
use crate::analyses::shared::scoreboard::title;
use crate::document::{Cell, Table};
use crate::engine::{Answer, Ready, ready, solved};
use crate::links::Method;
use crate::links::evaluate::{Family, baseline};
use crate::links::kernels::Decomposition;

#[derive(Serialize)]
pub(super) struct MethodScore {
    pub method: Method,
    pub score: Option<f64>,
    #[serde(skip)]
    pub is_pending: bool,
}

pub(super) fn scores(context: &Context, source: u32, target: u32) -> Vec<MethodScore> {
    let graph = context.graph;
    let scored =
        |method, score: Answer<f64>| MethodScore { method, is_pending: score.is_waiting(), score: score.if_ready() };
    let mut scores = Vec::new();
    for &method in Family::Baselines.methods() {
        scores.push(scored(method, Ready(baseline(graph, method, source, target))));
    }
    for kind in Decomposition::PREDICTIVE {
        let factors = factors(context, kind, context.settings.rank);
        for &method in kind.methods() {
            let score = factors
                .clone()
                .and_then(|factors| Ready(ready!(solved(&factors)).kernel(method).score(source, target)));
            scores.push(scored(method, score));
        }
    }
    let log_odds = trained(context)
        .and_then(|trained| Ready(ready!(solved(&trained)).log_odds(graph, [(source, target)].into_iter())[0]));
    scores.push(scored(Method::Learned, log_odds));
    scores
}

pub(super) fn table(scores: &[MethodScore], forecast: Option<f64>) -> Table {
    let row = |scored: &MethodScore| {
        let prediction = scored.score.map_or_else(Cell::pending, Cell::predicted);
        [Cell::text(title(scored.method)), prediction, scored.score.map_or_else(Cell::pending, Cell::score)]
    };
    let shown = scores.iter().filter(|scored| scored.score.is_some() || scored.is_pending);
    let mut table = Table::with_columns(
        "what-each-method-predicts",
        "What each method predicts",
        2,
        &["Method", "Predicts", "Score"],
    )
    .fill(shown, usize::MAX, row);
    if let Some(log_odds) = forecast.map(|chance| libm::log(chance / (1.0 - chance))) {
        table.push([Cell::text("Forecaster, for the very next row"), Cell::predicted(log_odds), Cell::score(log_odds)]);
    }
    table
}
