//! Can signs be predicted?

use serde::Serialize;

use super::base::{Analysis, Context, Keyed};
use super::shared::comparison::{Trials, compare, paper_families, random_splits, so_far, test_links};
use super::shared::scoreboard;
use crate::charts::{Axis, Chart, Scale};
use crate::document::{Bar, Cell, Control, Heading, Section, Table, Width};
use crate::engine::{Answer, Halt};
use crate::links::evaluate::Family;
use crate::links::metrics::accuracy;
use crate::links::split::Split;
use crate::numbers::{counted, fixed, grouped, percent};

/// How well the learned predictor gives the signs of held-out links. A value is absent where there are too few links.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Learned {
    /// The chance that a positive link scores above a negative one.
    pub auc: Option<f64>,
    /// The mean of the F1 scores of the two signs.
    pub macro_f1: Option<f64>,
    accuracy: Option<f64>,
    /// The share of signs that it gets right.
    pub share_correct: Option<f64>,
    splits: usize,
    /// Standard deviations over the splits.
    spread: Keyed<Option<f64>>,
    test_file: Option<TestFile>,
    undefined: Keyed<String>,
}

#[derive(Clone, Debug, Serialize)]
struct TestFile {
    links: usize,
    with_unknown_nodes: usize,
    rows_skipped: usize,
}

impl Analysis for Learned {
    const KEY: &str = "learned";
    const TITLE: &str = "Can signs be predicted?";
    const ABOUT: &[&str] = &[
        "Boosted decision trees weigh how each end rates and is rated, the link back, the two-step paths between the \
         ends, and their low-rank scores. No training row has seen its own sign, and nothing has seen the held-out \
         links.",
        "AUC is the chance that a positive link scores above a negative one: 0.5 is guessing. Macro-F1 weighs both \
         signs equally. Both are fairer than the share correct, which flatters any method where most links are \
         positive.",
        "A test file holds a source, a target and a sign on each row. Those of its links that the network has are \
         removed before training.",
    ];
    const MANUAL: &str = "measures#the-learned-predictor";
    const CARD: Option<&str> = Some("Can signs be predicted?");

    fn controls(_: &Context, section: &mut Section) {
        section.settings = vec![
            Control::percent("learned_holdout", "Held out, %", [1.0, 90.0]),
            Control::number("learned_repeats", "Splits", [1.0, 20.0, 1.0]),
            Control::seed(),
            Control::file("test_links", "Or your own test file"),
        ];
    }

    fn run(context: &Context) -> Answer<Self> {
        let trials = compare(context, &[family(context)], &splits(context)?).remove(0);
        let auc = trials.mean(|metrics| metrics.auc);
        let macro_f1 = trials.mean(|metrics| metrics.macro_f1);
        let share_correct = trials.mean(|metrics| Some(metrics.share_correct));
        let means = [("auc", auc), ("macro_f1", macro_f1), ("share_correct", share_correct)];
        let test_file = test_links(context)?.map(|test| TestFile {
            links: test.links.len(),
            with_unknown_nodes: test.with_strangers,
            rows_skipped: test.skipped,
        });
        Ok(Self {
            auc: auc.map(|(mean, _)| mean),
            macro_f1: macro_f1.map(|(mean, _)| mean),
            accuracy: trials.share_correct().map(accuracy),
            share_correct: trials.share_correct(),
            splits: trials.done.len(),
            spread: means.into_iter().map(|(key, mean)| (key, mean.and_then(|(_, spread)| spread))).collect(),
            test_file,
            undefined: trials.failure.map(|why| ("learned", why.to_string())).into_iter().collect(),
        })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        let splits = splits(context)?;
        let mut all = compare(context, &[paper_families(context), vec![family(context)]].concat(), &splits);
        all.retain(|trials| !trials.done.is_empty() || trials.pending > 0 || !self.is_untrained(trials));
        section.finding = self.finding().unwrap_or_default() + &rival(&all);
        if let Some(test) = &self.test_file {
            section.note(format!(
                "Tested on the {} of your file. {} of them name a node that the network lacks; {} had no sign or joined a node to itself.",
                counted(test.links, "link"),
                grouped(test.with_unknown_nodes),
                counted(test.rows_skipped, "other row"),
            ));
        }
        if all.iter().all(|trials| trials.done.is_empty()) {
            return Ok(());
        }

        let headings = [Heading::text("Method")].into_iter().chain(scoreboard::headings());
        let row = |trials: &Trials| {
            [Cell::text(scoreboard::title(trials.method))].into_iter().chain(scoreboard::scores(trials))
        };
        let table = Table::new("Results by method", headings).caption(scoreboard::caption(&all, splits.len()));
        section.table(Width::Half, table.fill(&all, usize::MAX, row));
        if all[0].done.iter().any(|done| done.metrics.auc.is_some()) {
            section.chart(Width::Half, roc_curves(&all));
        }
        Ok(())
    }

    fn card(context: &Context, card: &mut Section) -> Answer<()> {
        let found = Self::run(context)?;
        card.finding = found.finding().ok_or(Halt::Pending)?;
        if let Some(auc) = found.auc {
            card.bars([Bar::observed("AUC", auc, fixed(auc, 3)), Bar::chance("Guessing", 0.5, fixed(0.5, 3))]);
        }
        Ok(())
    }
}

impl Learned {
    /// The finding has then said why, so the table need not.
    fn is_untrained(&self, trials: &Trials) -> bool {
        self.splits == 0
            && trials.failure.is_some_and(|why| self.undefined.0.iter().any(|(_, own)| *own == why.to_string()))
    }

    fn finding(&self) -> Option<String> {
        let Some(correct) = self.share_correct else {
            return self.undefined.0.first().map(|(_, why)| format!("No predictor can be trained: {why}."));
        };
        let auc = self.auc.map(|auc| format!(", with an AUC of {}", fixed(auc, 3))).unwrap_or_default();
        Some(format!("The learned predictor gets {} of held-out signs right{auc}.", percent(correct)))
    }
}

fn family(context: &Context) -> Family {
    Family::Learned { seed: context.settings.seed }
}

fn splits(context: &Context) -> Answer<Vec<Split>> {
    Ok(match test_links(context)? {
        Some(test) => vec![Split::Given(test.links.clone())],
        None => random_splits(context, context.settings.learned_holdout, context.settings.learned_repeats),
    })
}

/// The best of the other methods, once the learned predictor has an AUC to set it against.
fn rival(all: &[Trials]) -> String {
    let auc = |trials: &Trials| Some((trials.mean(|metrics| metrics.auc)?.0, trials.method));
    let mut aucs: Vec<_> = all.iter().filter_map(auc).collect();
    let own = aucs.pop_if(|(_, method)| *method == crate::links::Method::Learned);
    match own.and(aucs.into_iter().max_by(|a, b| a.0.total_cmp(&b.0))) {
        Some((auc, method)) => {
            format!(" The best other method{}, “{}”, has {}.", so_far(all), scoreboard::title(method), fixed(auc, 3))
        }
        None => String::new(),
    }
}

fn roc_curves(all: &[Trials]) -> Chart {
    let across = Axis::new("Positive links wrongly flagged", Scale::Percent);
    let mut chart = Chart::new("ROC curves, first split", across, Axis::new("Negative links found", Scale::Percent));
    for (method, first) in all.iter().filter_map(|trials| Some((trials.method, trials.done.first()?))) {
        let (ink, shape) = scoreboard::look(method);
        chart.add(scoreboard::title(method), ink, shape, first.metrics.roc.iter().copied());
    }
    (chart.x.range, chart.y.range) = ((0.0, 1.01), (0.0, 1.02));
    chart
}
