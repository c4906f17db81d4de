//! What sign would a link between two named nodes have, and why?

use serde::Serialize;

use super::base::{Analysis, Context, Missing};
use super::shared::comparison::{learned_and_baseline, unlinked_splits};
use super::shared::factors::factors;
use super::shared::predictor::trained;
use super::shared::scoreboard::title;
use super::shared::time::{backtest, forecasts};
use super::shared::weights::predicted_weight;
use crate::document::{Cell, Control, Figure, Section, Table, Width, figure};
use crate::engine::{Answer, Halt, job, solved};
use crate::graph::{SignedGraph, Tie};
use crate::linalg::NotConverged;
use crate::links::Method;
use crate::links::evaluate::{Family, baseline};
use crate::links::features::Reason;
use crate::links::kernels::Decomposition;
use crate::links::learned::{Predictor, chance};
use crate::links::metrics::Estimate;
use crate::links::paths::shared_neighbours;
use crate::links::resistance::resistance;
use crate::numbers::{counted, fixed, grouped, percent, score};

job! {
    MeasureResistance { source: u32, target: u32 } -> Result<Option<f64>, NotConverged>, ("Measuring resistance", 2),
    |graph: &SignedGraph, _| resistance(graph, source, target)
}

#[derive(Serialize)]
pub(crate) struct Pair {
    source: String,
    target: String,
    /// The sign of the link that the network has, or 0.
    existing: i8,
    /// Absent for a link that exists, since the predictor has seen its sign.
    chance_of_positive: Option<f64>,
    /// For a pair with no link either way, the predictor's AUC on other such pairs.
    unlinked_auc: Option<Estimate>,
    /// Where there are times, the chance that a row just after the last would be positive.
    forecast: Option<f64>,
    /// Where there are weights, in the file's unit less the neutral point.
    predicted_weight: Option<f64>,
    scores: Vec<MethodScore>,
    /// Absent where no path with a positive product joins them.
    signed_resistance: Option<f64>,
    paths: Vec<Path>,
    #[serde(skip)]
    ends: (u32, u32),
}

#[derive(Serialize)]
struct MethodScore {
    method: Method,
    score: Option<f64>,
    #[serde(skip)]
    is_pending: bool,
}

#[derive(Debug, PartialEq, Serialize)]
struct Path {
    through: String,
    /// The two links as they are met from the source, such as "positive; then negative".
    steps: String,
    product: i8,
}

impl Analysis for Pair {
    const KEY: &str = "pair";
    const TITLE: &str = "Ask about a pair";
    const ABOUT: &[&str] = &[
        "Each method is trained on the whole network, so none is asked about a link that exists. The learned probability is that a link would be positive, given \
         that there is one. A reason's effect is how far it moves the log-odds from those of an average pair.",
        "The signed resistance distance treats links as resistors, and negative ones as inverting. It is small when \
         many paths with a positive product join the pair.",
    ];
    const MANUAL: &str = "measures#links";

    fn missing(context: &Context) -> Option<Missing> {
        (context.choices.source.is_empty() || context.choices.target.is_empty()).then_some(Missing {
            prompt: "Name two nodes to see whether a link from the first to the second would be positive, and why.",
            flags: "two nodes: give --pair",
        })
    }

    fn controls(_: &Context, section: &mut Section) {
        section.controls = vec![Control::node("source", "From"), Control::node("target", "To")];
    }

    fn run(context: &Context) -> Answer<Self> {
        let graph = context.graph;
        let (source, target) = (context.node(&context.choices.source)?, context.node(&context.choices.target)?);
        if source == target {
            return Err(Halt::Because("Name two different nodes.".into()));
        }
        let scores = if graph.sign(source, target) == 0 { scores(context, source, target) } else { Vec::new() };
        let log_odds = scores.iter().find(|scored| scored.method == Method::Learned).and_then(|scored| scored.score);
        let resistance = context.get(MeasureResistance { source, target }).ok().and_then(|found| (*found).ok()?);

        let is_unlinked = graph.sign(source, target) == 0 && graph.sign(target, source) == 0;

        let mut shared = Vec::new();
        shared_neighbours(graph.ties(), source, target, |middle, first, second| shared.push((middle, first, second)));
        shared.sort_by_key(|(_, first, second)| first.given == 0 || second.received == 0);
        Ok(Self {
            source: graph.name(source).into(),
            target: graph.name(target).into(),
            existing: graph.sign(source, target),
            chance_of_positive: log_odds.map(chance),
            unlinked_auc: is_unlinked
                .then(|| learned_and_baseline(context, &unlinked_splits(context))[0].auc())
                .flatten(),
            forecast: forecasts(context, vec![(source, target)]).ok().flatten().map(|log_odds| chance(log_odds[0])),
            predicted_weight: (graph.sign(source, target) == 0)
                .then(|| predicted_weight(context, (source, target)).ok()?)
                .flatten(),
            scores,
            signed_resistance: resistance.filter(|distance| distance.is_finite()),
            paths: shared.into_iter().map(|(middle, first, second)| path(graph.name(middle), first, second)).collect(),
            ends: (source, target),
        })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        section.finding = self.finding(context);
        let learned =
            self.chance_of_positive.map(|chance| figure("Chance of positive", percent(chance), "learned predictor"));
        let shared = figure("Shared neighbours", grouped(self.paths.len()), "");
        let forecast = self.forecast.map(|chance| figure("Next row positive", percent(chance), "forecaster"));
        let weight =
            self.predicted_weight.map(|weight| figure("Likely weight", score(weight), "learned from the weights"));
        section.figures([forecast, learned, weight].into_iter().flatten().chain([shared, self.resistance(context)]));

        if self.existing == 0
            && let Ok(Ok(predictor)) = trained(context).as_deref()
        {
            section.table(Width::Half, self.reasons(context, predictor));
        }
        if !self.paths.is_empty() {
            let row = |path: &Path| [Cell::named(&path.through), Cell::text(&path.steps), Cell::relation(path.product)];
            let table = Table::with_columns("Two-step paths", 3, &["Through", "Path", "Suggests"]);
            section.table(Width::Half, table.fill(&self.paths, context.rows, row));
        }
        if self.existing == 0 {
            section.fold();
            section.table(Width::Full, self.methods());
        }
        Ok(())
    }
}

fn scores(context: &Context, source: u32, target: u32) -> Vec<MethodScore> {
    let graph = context.graph;
    let scored = |method, score: Answer<f64>| MethodScore {
        method,
        is_pending: matches!(score, Err(Halt::Pending)),
        score: score.ok(),
    };
    let mut scores = Vec::new();
    for &method in Family::Baselines.methods() {
        scores.push(scored(method, Ok(baseline(graph, method, source, target))));
    }
    for kind in Decomposition::PREDICTIVE {
        let factors = factors(context, kind, context.settings.rank);
        for &method in kind.methods() {
            let score = factors.clone().and_then(|factors| Ok(solved(&factors)?.kernel(method).score(source, target)));
            scores.push(scored(method, score));
        }
    }
    let log_odds =
        trained(context).and_then(|trained| Ok(solved(&trained)?.log_odds(graph, [(source, target)].into_iter())[0]));
    scores.push(scored(Method::Learned, log_odds));
    scores
}

/// Follows the links' direction where that is possible. Each tie is its end's own.
fn path(through: &str, first: Tie, second: Tie) -> Path {
    let step = |forward: i8, backward: i8| match (forward, backward) {
        (1, _) => ("positive", 1),
        (-1, _) => ("negative", -1),
        (_, 1) => ("positive, backwards", 1),
        _ => ("negative, backwards", -1),
    };
    let (near, far) = (step(first.given, first.received), step(second.received, second.given));
    Path { through: through.into(), steps: format!("{}; then {}", near.0, far.0), product: near.1 * far.1 }
}

fn likelier(chance_of_positive: f64) -> (&'static str, String) {
    let sign = if chance_of_positive >= 0.5 { "positive" } else { "negative" };
    (sign, percent(chance_of_positive.max(1.0 - chance_of_positive)))
}

fn in_words(auc: Estimate) -> String {
    format!(
        "an AUC of {}{}",
        fixed(auc.value, 3),
        if auc.low <= 0.5 { ", which is no better than guessing" } else { "" }
    )
}

impl Pair {
    fn finding(&self, context: &Context) -> String {
        let link = format!("link {}", context.called_pair(self.ends.0, self.ends.1));
        if self.existing != 0 {
            return format!(
                "The {link} exists, and is {}.{}",
                if self.existing > 0 { "positive" } else { "negative" },
                self.paths_in_words()
            ) + &self.as_of_the_last_row(context, " Another row").unwrap_or_default();
        }
        if let Some(forecast) = self.as_of_the_last_row(context, &format!("A new {link}")) {
            return forecast;
        }
        let informed =
            self.scores.iter().filter(|scored| !matches!(scored.method, Method::AlwaysPositive | Method::Shares));
        let votes: Vec<f64> = informed.filter_map(|scored| scored.score).filter(|&score| score != 0.0).collect();
        match self.chance_of_positive {
            Some(chance) => {
                let (sign, chance) = likelier(chance);
                format!("A {link} would more likely be {sign}, with a chance of {chance}.{}", self.track_record())
            }
            None if !votes.is_empty() && !self.scores.iter().any(|scored| scored.is_pending) => {
                let positive = votes.iter().filter(|&&score| score > 0.0).count();
                format!(
                    "Of the {} with evidence on a {link}, {positive} would call it positive. There are too few links to test them.",
                    counted(votes.len(), "method")
                )
            }
            None if self.scores.iter().any(|scored| scored.is_pending) => String::new(),
            None => format!("No method has any evidence on a {link}."),
        }
    }

    fn as_of_the_last_row(&self, context: &Context, subject: &str) -> Option<String> {
        let (sign, chance) = likelier(self.forecast?);
        let auc = backtest(context).ok()?.as_ref().as_ref().ok()?.forecast.auc;
        let record = auc.map(|auc| format!(" On the latest fifth of the rows, the forecaster has {}.", in_words(auc)));
        Some(format!(
            "{subject}, just after the last, would more likely be {sign}, with a chance of {chance}.{}",
            record.unwrap_or_default()
        ))
    }

    fn track_record(&self) -> String {
        let record = |auc| format!(" On other pairs with no link either way, the predictor has {}.", in_words(auc));
        self.unlinked_auc.map(record).unwrap_or_default()
    }

    fn paths_in_words(&self) -> String {
        let agreeing = self.paths.iter().filter(|path| path.product == self.existing).count();
        match self.paths.len() {
            0 => String::new(),
            all => format!(
                " That sign is the product along {} of their {}.",
                grouped(agreeing),
                counted(all, "two-step path")
            ),
        }
    }

    fn resistance(&self, context: &Context) -> Figure {
        let (value, detail) =
            match context.get(MeasureResistance { source: self.ends.0, target: self.ends.1 }).as_deref() {
                Ok(Ok(Some(f64::INFINITY))) => ("∞".into(), "every path between them is negative"),
                Ok(Ok(Some(distance))) => (score(*distance), "lower is closer"),
                Ok(Ok(None)) => ("–".into(), "no signed path joins them"),
                Ok(Err(_)) => ("–".into(), "the solver did not converge"),
                Err(_) => ("…".into(), "lower is closer"),
            };
        figure("Signed resistance", value, detail)
    }

    fn methods(&self) -> Table {
        let row = |scored: &MethodScore| {
            let prediction = scored.score.map_or_else(Cell::pending, Cell::predicted);
            [Cell::text(title(scored.method)), prediction, scored.score.map_or_else(Cell::pending, Cell::score)]
        };
        let shown = self.scores.iter().filter(|scored| scored.score.is_some() || scored.is_pending);
        Table::with_columns("What each method predicts", 2, &["Method", "Predicts", "Score"]).fill(
            shown,
            usize::MAX,
            row,
        )
    }

    fn reasons(&self, context: &Context, predictor: &Predictor) -> Table {
        let graph = context.graph;
        let (source, target) = graph.orient(self.ends.0, self.ends.1);
        let links = |node: u32, verb: &str, positive: u32, negative: u32| {
            let verb = if graph.is_directed() { verb } else { "has" };
            format!("{} {verb} +{} / −{}", context.called(node), grouped(positive), grouped(negative))
        };
        let degrees = |node: u32| graph.degrees()[node as usize];
        let gives = |node: u32| links(node, "gives", degrees(node).friends, degrees(node).foes);
        let receives = |node: u32| links(node, "receives", degrees(node).fans, degrees(node).freaks);
        let link_back = ["negative", "absent", "positive"][(graph.sign(target, source) + 1) as usize];

        let row = |(reason, effect)| {
            let evidence = match reason {
                Reason::SourceGives => gives(source),
                Reason::SourceReceives => receives(source),
                Reason::TargetGives => gives(target),
                Reason::TargetReceives => receives(target),
                Reason::Reverse => format!("The link back is {link_back}"),
                Reason::SharedNeighbours => format!("They share {}", counted(self.paths.len(), "neighbour")),
                Reason::WiderNetwork => "How similar nodes rate each other".into(),
            };
            [Cell::text(evidence), Cell::predicted(effect), Cell::fixed(effect, 2)]
        };
        let table = Table::with_columns("Main reasons", 2, &["Evidence", "Points to", "Effect"]);
        table.fill(predictor.reasons(graph, source, target), usize::MAX, row)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn paths_are_named_from_the_source() {
        let (gives, receives) = (|given| Tie { given, received: 0 }, |received| Tie { given: 0, received });
        let read = |first, second| {
            let Path { steps, product, .. } = path("", first, second);
            (steps, product)
        };
        assert_eq!(read(gives(-1), receives(-1)), ("negative; then negative".into(), 1));
        assert_eq!(read(gives(1), receives(-1)), ("positive; then negative".into(), -1));
        assert_eq!(read(receives(-1), gives(1)), ("negative, backwards; then positive, backwards".into(), -1));
    }
}
