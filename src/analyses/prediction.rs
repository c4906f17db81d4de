//! The paper's predictors on held-out links, in its notation.

use serde::Serialize;

use super::base::{Analysis, Context, Keyed};
use super::shared::comparison::{Trials, compare, paper_families, random_splits, so_far};
use super::shared::scoreboard;
use crate::charts::{Axis, Chart, Scale};
use crate::document::{Cell, Control, Heading, Section, Table, Width};
use crate::engine::{Answer, Halt};
use crate::links::Method;
use crate::links::metrics::accuracy;
use crate::numbers::{counted, percent};

/// Each by method, as a mean over the splits.
#[derive(Serialize)]
pub(crate) struct Prediction {
    accuracy: Keyed<Option<f64>>,
    share_correct: Keyed<Option<f64>>,
    auc: Keyed<Option<f64>>,
    macro_f1: Keyed<Option<f64>>,
    accuracy_by_rank: Keyed<Option<Vec<f64>>>,
    splits: Keyed<usize>,
    undefined: Keyed<String>,
    #[serde(skip)]
    trials: Vec<Trials>,
}

impl Analysis for Prediction {
    const KEY: &str = "prediction";
    const TITLE: &str = "Link sign prediction";
    const ABOUT: &[&str] = &[
        "Some links are held out at random, and each method predicts their signs from the rest. A negative score \
         predicts a foe, and any other a friend. The paper's accuracy runs from −1, all wrong, to +1, all right.",
        "a keeps the k largest singular values of the adjacency matrix A, and a_sym the k largest eigenvalues of \
         A + Aᵀ. The _exp forms replace each value d by exp(6 d ÷ d₁), which sums paths of all lengths. ls_sym \
         inverts the k smallest nonzero eigenvalues of the signed Laplacian.",
    ];
    const MANUAL: &str = "paper#sign-prediction";

    fn controls(_: &Context, section: &mut Section) {
        section.controls = vec![
            Control::percent("holdout", "Held out, %", [1.0, 90.0]),
            Control::number("rank", "k", [1.0, 100.0, 1.0]),
            Control::number("repeats", "Splits", [1.0, 20.0, 1.0]),
            Control::seed(),
        ];
    }

    fn run(context: &Context) -> Answer<Self> {
        let splits = random_splits(context, context.settings.holdout, context.settings.repeats);
        let trials = compare(context, &paper_families(context), &splits);
        let curve = |trials: &Trials| {
            let curve: Vec<f64> = trials.by_rank().into_iter().map(accuracy).collect();
            (!curve.is_empty()).then_some(curve)
        };
        Ok(Self {
            accuracy: by_method(&trials, |trials| trials.share_correct().map(accuracy)),
            share_correct: by_method(&trials, Trials::share_correct),
            auc: by_method(&trials, |trials| Some(trials.mean(|metrics| metrics.auc)?.0)),
            macro_f1: by_method(&trials, |trials| Some(trials.mean(|metrics| metrics.macro_f1)?.0)),
            accuracy_by_rank: by_method(&trials, curve),
            splits: by_method(&trials, |trials| trials.done.len()),
            undefined: trials
                .iter()
                .filter_map(|trials| Some((trials.method.key(), trials.failure?.to_string())))
                .collect(),
            trials,
        })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        let always_positive = &self.trials[0];
        let baseline =
            always_positive.share_correct().ok_or(always_positive.failure.map_or(Halt::Pending, Halt::from))?;
        section.finding = self.finding(baseline);
        let held = ((context.graph.link_count() as f64 * context.settings.holdout).round() as usize).max(1);
        if held < 100 {
            section.note(format!("Each split holds out only {}, so these figures are rough.", counted(held, "link")));
        }
        section.chart(Width::Full, self.curves(context));
        section.table(Width::Full, self.table(context));
        Ok(())
    }
}

fn by_method<T>(all: &[Trials], value: impl Fn(&Trials) -> T) -> Keyed<T> {
    all.iter().map(|trials| (trials.method.key(), value(trials))).collect()
}

/// The kernels' values are read off the paper's figure, at k = 20.
fn in_the_paper(method: Method) -> Option<f64> {
    match method {
        Method::AlwaysPositive => Some(0.517),
        Method::Reverse => Some(0.536),
        Method::Square => Some(0.552),
        Method::A => Some(0.61),
        Method::AExp => Some(0.67),
        Method::ASym => Some(0.575),
        Method::ASymExp => Some(0.66),
        Method::LsSym => Some(0.64),
        _ => None,
    }
}

impl Prediction {
    fn finding(&self, baseline: f64) -> String {
        let scored = self.trials.iter().rev().filter_map(|trials| Some((trials.share_correct()?, trials.method)));
        let (best, method) = scored.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or((baseline, Method::AlwaysPositive));
        let (so_far, best, baseline) = (so_far(&self.trials), percent(best), percent(baseline));
        match method {
            Method::AlwaysPositive => {
                format!("No method{so_far} beats always saying friend, which gets {baseline} of held-out signs right.")
            }
            _ => format!(
                "The best method{so_far} is {}: it gets {best} of held-out signs right, where always saying friend gets {baseline}.",
                method.key()
            ),
        }
    }

    fn curves(&self, context: &Context) -> Chart {
        let (across, up) =
            (Axis::new("k, the values kept", Scale::Whole), Axis::new("Accuracy, from −1 to +1", Scale::Linear));
        let mut chart = Chart::new("Accuracy against k", across, up);
        let longest = self.trials.iter().map(|trials| trials.by_rank().len()).max().unwrap_or(0);
        let last_rank = if longest > 0 { longest } else { context.settings.rank };
        for trials in &self.trials {
            let Some(overall) = trials.share_correct() else { continue };
            let shares = match trials.by_rank() {
                curve if curve.is_empty() => vec![(1.0, overall), (last_rank as f64, overall)],
                curve => (1..).map(f64::from).zip(curve).collect(),
            };
            let (ink, shape) = scoreboard::look(trials.method);
            chart.add(trials.method.key(), ink, shape, shares.into_iter().map(|(rank, share)| (rank, accuracy(share))));
        }
        chart
    }

    fn table(&self, context: &Context) -> Table {
        let own = [
            Heading::text("Method"),
            Heading::text("Name"),
            Heading::number("Accuracy").meaning("The paper's scale: 2 × share correct − 1"),
            Heading::number("Paper").meaning("The paper's accuracy on Slashdot, at k = 20"),
        ];
        let row = |trials: &Trials| {
            let mean = trials.mean(|metrics| Some(accuracy(metrics.share_correct)));
            let own = [
                Cell::text(trials.method.key()),
                Cell::text(scoreboard::title(trials.method)),
                scoreboard::mean_cell(trials, mean, |accuracy| Cell::fixed(accuracy, 3)),
                Cell::number(in_the_paper(trials.method), |accuracy| accuracy.to_string()),
            ];
            own.into_iter().chain(scoreboard::scores(trials))
        };
        Table::new("Results by method", own.into_iter().chain(scoreboard::headings()))
            .caption(scoreboard::caption(&self.trials, context.settings.repeats as usize))
            .fill(&self.trials, usize::MAX, row)
    }
}
