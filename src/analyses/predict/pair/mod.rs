//! What sign would a link between two named nodes have, and why?

mod methods;
mod paths;
mod reasons;
mod resistance;

use serde::Serialize;

use self::methods::MethodScore;
use self::paths::Path;
use crate::analyses::base::{Analysis, Context, Missing, subject};
use crate::analyses::shared::comparison::{learned_and_baseline, unlinked_splits};
use crate::analyses::shared::predictor::trained;
use crate::analyses::shared::time::forecasts;
use crate::analyses::shared::weights::predicted_weight;
use crate::document::{Control, Section, Width, figure};
use crate::engine::{Answer, Ready, Refused, ready};
use crate::links::Method;
use crate::links::learned::chance;
use crate::links::metrics::Estimate;
use crate::numbers::{counted, fixed, grouped, percent, score};

#[derive(Serialize)]
pub(crate) struct PairQuestion {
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

impl Analysis for PairQuestion {
    const KEY: &str = "pair";
    const TITLE: &str = "Ask about a pair";
    const ABOUT: &[&str] = &[
        "The answer, its reasons and any saved list all come from the learned predictor. It is the one that can give its \
         reasons, and that is tested on pairs with no link. With times, the forecaster answers another question, the sign \
         of the very next row, so it speaks only of links that exist, and in the table of methods.",
        "Each method is trained on the whole network, so none is asked about a link that exists. The learned \
         probability is that a link would be positive, given that there is one. A reason's effect is how far it \
         moves the log-odds from those of an average pair.",
        "The signed resistance distance treats links as resistors, and negative ones as inverting. It is small when \
         many paths with a positive product join the pair.",
    ];
    const MANUAL: &str = "measures#links";

    fn missing(context: &Context) -> Option<Missing> {
        (context.subject.source.is_empty() || context.subject.target.is_empty()).then_some(Missing {
            prompt: "Name two nodes to see whether a link from the first to the second would be positive, and why.",
            flags: "two nodes: give --pair",
        })
    }

    fn controls(_: &Context, section: &mut Section) {
        section.controls = vec![Control::of(subject::source()), Control::of(subject::target())];
    }

    fn run(context: &Context) -> Answer<Self> {
        let graph = context.graph;
        let (source, target) =
            (ready!(context.node(&context.subject.source)), ready!(context.node(&context.subject.target)));
        if source == target {
            return Refused("Name two different nodes.".into());
        }
        let existing = graph.sign(source, target);
        let is_unlinked = existing == 0 && graph.sign(target, source) == 0;
        let scores = if existing == 0 { methods::scores(context, source, target) } else { Vec::new() };
        let log_odds = scores.iter().find(|scored| scored.method == Method::Learned).and_then(|scored| scored.score);
        let signed_resistance = resistance::finite_distance(context, source, target);
        Ready(Self {
            source: graph.name(source).into(),
            target: graph.name(target).into(),
            existing,
            chance_of_positive: log_odds.map(chance),
            unlinked_auc: is_unlinked
                .then(|| learned_and_baseline(context, &unlinked_splits(context))[0].auc())
                .flatten(),
            forecast: forecasts(context, vec![(source, target)])
                .if_ready()
                .flatten()
                .map(|log_odds| chance(log_odds[0])),
            predicted_weight: (existing == 0)
                .then(|| predicted_weight(context, (source, target)).if_ready()?)
                .flatten(),
            scores,
            signed_resistance,
            paths: paths::between(graph, source, target),
            ends: (source, target),
        })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        section.finding = self.finding(context);
        if !section.finding.is_empty() {
            section.finding += self.link_back_in_words(context);
            section.finding += &self.cancelled_rows_in_words(context);
            section.evidence =
                if self.existing == 0 { self.track_record() } else { self.next_record(context).unwrap_or_default() };
        }
        let learned =
            self.chance_of_positive.map(|chance| figure("Chance of positive", percent(chance), "learned predictor"));
        let shared = figure("Shared neighbours", grouped(self.paths.len()), "");
        let weight =
            self.predicted_weight.map(|weight| figure("Likely weight", score(weight), "learned from the weights"));
        let resistance = resistance::as_figure(context, self.ends);
        section.figures([learned, weight].into_iter().flatten().chain([shared, resistance]));

        if self.existing == 0
            && let Some(Ok(predictor)) = trained(context).if_ready().as_deref()
        {
            section.table(Width::Half, reasons::table(context, predictor, self.ends, self.paths.len()));
        }
        if !self.paths.is_empty() {
            section.table(Width::Half, paths::table(context, &self.paths));
        }
        if self.existing == 0 {
            section.fold();
            section.table(Width::Full, methods::table(&self.scores, self.forecast));
        }
        Ready(())
    }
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

impl PairQuestion {
    /// Empty while the methods are still running.
    fn finding(&self, context: &Context) -> String {
        let link = format!("link {}", context.called_pair(self.ends.0, self.ends.1));
        if self.existing != 0 {
            return format!(
                "The {link} exists, and is {}.{}",
                if self.existing > 0 { "positive" } else { "negative" },
                self.paths_in_words()
            );
        }
        let informed =
            self.scores.iter().filter(|scored| !matches!(scored.method, Method::AlwaysPositive | Method::Shares));
        let votes: Vec<f64> = informed.filter_map(|scored| scored.score).filter(|&score| score != 0.0).collect();
        match self.chance_of_positive {
            Some(chance) => {
                let (sign, chance) = likelier(chance);
                format!("A {link} would more likely be {sign}, with a chance of {chance}.")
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

    fn next_record(&self, context: &Context) -> Option<String> {
        let ((sign, chance), record) = (likelier(self.forecast?), context.words().record);
        Some(format!("By the forecaster, another {record} now would more likely be {sign}, with a chance of {chance}."))
    }

    fn link_back_in_words(&self, context: &Context) -> &'static str {
        let (source, target) = self.ends;
        match context.graph.sign(target, source) {
            _ if !context.graph.is_directed() => "",
            1 => " There is a positive link back.",
            -1 => " There is a negative link back.",
            _ => "",
        }
    }

    fn cancelled_rows_in_words(&self, context: &Context) -> String {
        let ends = context.graph.orient(self.ends.0, self.ends.1);
        let rows = context.dataset.rows().filter(|row| context.graph.orient(row.source, row.target) == ends);
        match rows.count() {
            count if count < 2 || self.existing != 0 => String::new(),
            count => format!(" Its {} cancel out, so there is no link now.", counted(count, context.words().record)),
        }
    }

    fn track_record(&self) -> String {
        if self.chance_of_positive.is_none() {
            return String::new();
        }
        let record =
            self.unlinked_auc.map(|auc| format!(" On other pairs with no link either way it has {}.", in_words(auc)));
        format!("This is the learned predictor's answer, since it can give its reasons.{}", record.unwrap_or_default())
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
}
