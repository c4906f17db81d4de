//! Can the sign of the next row be told from the rows before it?

use serde::Serialize;
use serde_json::Value;

use crate::analyses::base::{Analysis, Context, Keyed, LinkValues, Missing, setting};
use crate::analyses::shared::predictor::has_enough_rows;
use crate::analyses::shared::scoreboard;
use crate::analyses::shared::time::{backtest, missing_times, reported, spans_time, written};
use crate::charts::{Glyph, Ink};
use crate::document::{Cell, Control, Heading, Section, Table, Width};
use crate::engine::{Answer, Ready, ready};
use crate::links::metrics::{Estimate, Metrics, Skill};
use crate::numbers::{counted, fixed};
use crate::time::forecast::{Backtest, Part};

const FORECASTER: &str = "Forecaster";
/// The verdict is that of pairs' first rows, unless they are a smaller share of the test than this, as in a panel.
const FEWEST_FIRST_ROWS: f64 = 0.1;

#[derive(Serialize)]
pub(crate) struct Forecast {
    verdict: Skill,
    auc: Option<f64>,
    macro_f1: Option<f64>,
    /// Of the target's positive share so far.
    baseline_auc: Option<f64>,
    /// Of the pair's last sign, where pairs have earlier rows.
    last_sign_auc: Option<f64>,
    interval: Option<Estimate>,
    first_rows: Option<ScoredPart>,
    later_rows: Option<ScoredPart>,
    test_links: usize,
    test_from: Value,
    undefined: Keyed<String>,
}

#[derive(Clone, Copy, Serialize)]
struct ScoredPart {
    verdict: Skill,
    test_links: usize,
    auc: Option<f64>,
    baseline_auc: Option<f64>,
    interval: Option<Estimate>,
}

impl ScoredPart {
    fn new(Part { rows, auc, baseline_auc }: Part) -> Self {
        let value = |auc: Option<Estimate>| auc.map(|auc| auc.value);
        Self {
            verdict: Skill::of(auc, baseline_auc),
            test_links: rows,
            auc: value(auc),
            baseline_auc: value(baseline_auc),
            interval: auc,
        }
    }
}

fn first_rows_decide(test: &Backtest) -> bool {
    test.first_rows.auc.is_some() && test.first_rows.rows as f64 >= FEWEST_FIRST_ROWS * test.test_rows as f64
}

impl Analysis for Forecast {
    const KEY: &str = "forecast";
    const TITLE: &str = "Can the next signs be forecast?";
    const ABOUT: &[&str] = &[
        "The rows are put in order of time. Boosted trees are fitted once on the first 80%, and tested on the rest. \
         Every row is described from strictly earlier rows only, so rows with the same time never see each other.",
        "The trees weigh what each end has given and received, lately and in all, the link back, the pair's last row \
         and the two-step paths. They forecast the sign of a row, given that there is one.",
        "A tie that is logged twice foretells itself. So each pair's first row, in either direction, is scored apart from its \
         later rows, and gives the verdict unless such rows are under a tenth of the test.",
        "AUC is the chance that a positive row scores above a negative one: 0.5 is guessing. The forecaster is said to \
         beat a simple rule only where their 95% intervals do not meet.",
    ];
    const METHOD: &str = "Signs were forecast by boosted trees, fitted on the first 80% of the rows in order of \
        time and tested on the rest (Dawid, 1984). A pair's first row was scored apart from its later ones.";
    const MANUAL: &str = "time#forecasting";
    const READS: LinkValues = LinkValues::Weights;

    fn applies(context: &Context) -> bool {
        spans_time(context)
    }

    fn is_worth_showing(context: &Context) -> bool {
        has_enough_rows(context)
    }

    fn missing(context: &Context) -> Option<Missing> {
        missing_times(context)
    }

    fn controls(_: &Context, section: &mut Section) {
        section.settings = vec![Control::of(setting::seed())];
    }

    fn run(context: &Context) -> Answer<Self> {
        let outcome = ready!(backtest(context));
        let test = outcome.as_ref().as_ref().ok();
        let deciding = test.map(|test| if first_rows_decide(test) { test.first_rows } else { test.later_rows });
        let value = |metrics: &Metrics| metrics.auc.map(|auc| auc.value);
        Ready(Self {
            verdict: deciding.map_or(Skill::Untestable, |part| ScoredPart::new(part).verdict),
            first_rows: test.map(|test| ScoredPart::new(test.first_rows)),
            later_rows: test.map(|test| ScoredPart::new(test.later_rows)),
            auc: test.and_then(|test| value(&test.forecast)),
            macro_f1: test.and_then(|test| test.forecast.macro_f1),
            baseline_auc: test.and_then(|test| value(&test.share_so_far)),
            last_sign_auc: test.and_then(|test| value(test.last_sign.as_ref()?)),
            interval: test.and_then(|test| test.forecast.auc),
            test_links: test.map_or(0, |test| test.test_rows),
            test_from: test.map_or(Value::Null, |test| reported(context, test.from)),
            undefined: outcome.as_ref().as_ref().err().map(|why| ("forecast", why.to_string())).into_iter().collect(),
        })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        let outcome = ready!(backtest(context));
        (section.finding, section.evidence) = match outcome.as_ref() {
            Ok(test) => self.in_words(context, test),
            Err(why) => (scoreboard::untrained(*why), String::new()),
        };
        let Some(test) = outcome.as_ref().as_ref().ok().filter(|_| self.auc.is_some()) else { return Ready(()) };
        if context.dataset.untimed_rows() > 0 {
            section.note(format!("Left out for having no time: {}.", counted(context.dataset.untimed_rows(), "row")));
        }

        let methods = || [(FORECASTER, &test.forecast)].into_iter().chain(rules(test));
        let row = |(name, metrics): (&str, &Metrics)| {
            let auc = metrics.auc.map_or_else(|| Cell::score(None), scoreboard::auc_cell);
            [Cell::text(name), scoreboard::share_cell(metrics.share_correct), auc, Cell::fixed(metrics.macro_f1, 3)]
        };
        let table = Table::new(
            "forecasts-by-method",
            "Forecasts by method",
            [Heading::text("Method")].into_iter().chain(scoreboard::headings()),
        );
        section.table(
            Width::Half,
            table.caption("On all the rows of the test. ± gives the 95% interval.").fill(methods(), usize::MAX, row),
        );

        let looks = [(Ink::Text, Glyph::Line), (Ink::Text, Glyph::DashedLine), (Ink::Category(7), Glyph::DashedLine)];
        let curves = methods().zip(looks).map(|((name, metrics), look)| (name, look, metrics));
        section.chart(
            Width::Half,
            scoreboard::roc_curves("roc-curves-of-the-forecasts", "ROC curves of the forecasts", curves),
        );
        Ready(())
    }
}

fn rules(test: &Backtest) -> impl Iterator<Item = (&'static str, &Metrics)> {
    [("Share so far", &test.share_so_far)]
        .into_iter()
        .chain(test.last_sign.iter().map(|metrics| ("Last sign", metrics)))
}

impl Forecast {
    /// The finding, and the figures of the other part of the test.
    fn in_words(&self, context: &Context, test: &Backtest) -> (String, String) {
        let record = context.words().record;
        let figures = |is_first: bool| {
            let part = if is_first { test.first_rows } else { test.later_rows };
            let [auc, baseline] = [part.auc?, part.baseline_auc?].map(|auc| fixed(auc.value, 3));
            let (pairs, rule) = match is_first {
                true => ("new pairs", "the positive share received so far"),
                false => ("pairs that had met before", "repeating their last sign"),
            };
            Some(format!(
                "On {} between {pairs}, the AUC is {auc}, against {baseline} for {rule}.",
                counted(part.rows, record)
            ))
        };
        let is_first = first_rows_decide(test);
        let finding = match figures(is_first) {
            Some(figures) => format!("{} {figures}", scoreboard::skill("The next signs", self.verdict)),
            None => format!("The latest {record}s are too alike in sign for skill to be measured."),
        };
        let tested = format!("The test starts at {}.", written(context, test.from));
        (finding, [Some(tested), figures(!is_first)].into_iter().flatten().collect::<Vec<_>>().join(" "))
    }
}
