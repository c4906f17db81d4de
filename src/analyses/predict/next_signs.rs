//! Can the sign of the next row be told from the rows before it?

use serde::Serialize;
use serde_json::Value;

use crate::analyses::base::{Analysis, Context, Keyed, LinkValues, Missing, setting};
use crate::analyses::shared::predictor::has_enough_rows;
use crate::analyses::shared::scoreboard;
use crate::analyses::shared::time::{backtest, missing_times, reported, spans_time, written};
use crate::charts::{Ink, Shape};
use crate::document::{Cell, Control, Heading, Section, Table, Width};
use crate::engine::{Answer, Ready, ready};
use crate::links::metrics::{Estimate, Metrics, Skill};
use crate::numbers::{counted, fixed};
use crate::time::forecast::Backtest;

const FORECASTER: &str = "Forecaster";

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
    test_links: usize,
    test_from: Value,
    undefined: Keyed<String>,
}

impl Analysis for Forecast {
    const KEY: &str = "forecast";
    const TITLE: &str = "Can the next signs be forecast?";
    const ABOUT: &[&str] = &[
        "The rows are put in order of time. Boosted trees are fitted once on the first 80%, and tested on the rest. \
         Every row is described from strictly earlier rows only, so rows with the same time never see each other.",
        "The trees weigh what each end has given and received, lately and in all, the link back, the pair's last row \
         and the two-step paths. They forecast the sign of a row, given that there is one.",
        "AUC is the chance that a positive row scores above a negative one: 0.5 is guessing. The forecaster is said to \
         beat a simple rule only where their 95% intervals do not meet.",
    ];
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
        let value = |metrics: &Metrics| metrics.auc.map(|auc| auc.value);
        Ready(Self {
            verdict: test.map_or(Skill::Untestable, |test| Skill::of(test.forecast.auc, best_rule(test).1.auc)),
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
        section.finding = ready!(self.finding(context));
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
        section.table(Width::Half, table.caption("± gives the 95% interval.").fill(methods(), usize::MAX, row));

        let looks = [(Ink::Text, Shape::Line), (Ink::Text, Shape::DashedLine), (Ink::Category(7), Shape::DashedLine)];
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

fn best_rule(test: &Backtest) -> (&'static str, &Metrics) {
    let auc = |metrics: &Metrics| metrics.auc.map_or(0.0, |auc| auc.value);
    rules(test).max_by(|a, b| auc(a.1).total_cmp(&auc(b.1))).unwrap_or(("", &test.share_so_far))
}

impl Forecast {
    fn finding(&self, context: &Context) -> Answer<String> {
        let outcome = ready!(backtest(context));
        let test = match outcome.as_ref() {
            Ok(test) => test,
            Err(why) => return Ready(scoreboard::untrained(*why)),
        };
        let rows = format!("{} from {} on", counted(test.test_rows, "row"), written(context, test.from));
        let (Some(auc), Some(baseline)) = (self.auc, self.baseline_auc) else {
            return Ready(format!("The {rows} all have one sign, so skill cannot be measured."));
        };

        let rule = match self.last_sign_auc {
            Some(last_sign) if last_sign >= baseline => {
                format!("{} for repeating the pair's last sign", fixed(last_sign, 3))
            }
            _ => format!("{} for the target's positive share so far", fixed(baseline, 3)),
        };
        Ready(format!(
            "{} On the {rows}, the forecaster has an AUC of {}, against {rule}.",
            scoreboard::skill(self.verdict),
            fixed(auc, 3)
        ))
    }
}
