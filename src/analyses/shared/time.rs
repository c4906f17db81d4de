//! The periods of a file with times, the figures of each, and the forecaster.

use std::sync::Arc;

use serde_json::Value;

use crate::analyses::base::{Context, Missing};
use crate::dataset::{Dataset, TimeKind, TimeScale};
use crate::effort::Tier;
use crate::engine::{Answer, Ready, job, ready, solved};
use crate::links::Unavailable;
use crate::time::forecast::{Backtest, Forecaster, Timed};
use crate::time::periods::{self, Period};
use crate::time::timeline::{self, Snapshot};

job! {
    MeasurePeriod { period: Period, seed: u32, tier: Option<Tier> } -> Snapshot, ("Measuring each period", 5),
    |dataset: &Dataset, progress| timeline::snapshot(dataset, period, seed, tier, progress)
}

job! {
    TestForecaster { seed: u32 } -> Result<Backtest, Unavailable>, ("Training and testing the forecaster", 11),
    |dataset: &Dataset, progress| Timed::new(dataset.graph(), dataset.rows()).backtest(seed, progress)
}

job! {
    Forecast { forecaster: Forecaster, pairs: Vec<(u32, u32)> } -> Vec<f64>, ("Forecasting", 3),
    |dataset: &Dataset, progress| Timed::new(dataset.graph(), dataset.rows()).forecast(&forecaster, &pairs, progress)
}

pub(crate) fn spans_time(context: &Context) -> bool {
    context.dataset.time_range().is_some_and(|(first, last)| first < last)
}

pub(crate) fn missing_times(context: &Context) -> Option<Missing> {
    let prompt = "This needs rows from at least two different times.";
    (!spans_time(context)).then_some(Missing { prompt, flags: "rows from at least two different times" })
}

/// A time within a sentence, where a small number would not be understood alone.
pub(crate) fn in_a_sentence(time: &str) -> String {
    let is_bare = time.parse::<f64>().is_ok_and(|number| number < 1000.0);
    if is_bare { format!("period {time}") } else { time.into() }
}

pub(crate) fn are_snapshots(context: &Context) -> bool {
    // Ties that last do not accumulate either.
    context.dataset.time_kind().is_some_and(|kind| kind != TimeKind::Events)
}

/// A sentence that says so where several snapshots are analysed as one network.
pub(crate) fn pooling(context: &Context) -> String {
    let is_pooled = are_snapshots(context) && spans_time(context);
    if is_pooled { " All periods are pooled." } else { "" }.into()
}

pub(crate) fn periods(context: &Context) -> Answer<Arc<Vec<Period>>> {
    context.remember("periods", || Ready(periods::periods(context.dataset, context.tier)))
}

pub(crate) fn snapshots(context: &Context, periods: &[Period]) -> Answer<Vec<Arc<Snapshot>>> {
    let (seed, tier) =
        (context.settings.seed, Some(context.draw_tier()).filter(|_| context.obstacle_to_tests().is_none()));
    periods.iter().map(|&period| context.get(MeasurePeriod { period, seed, tier })).collect()
}

/// A time as the user would write it.
pub(crate) fn written(context: &Context, time: f64) -> String {
    context.dataset.time_scale().unwrap_or(TimeScale::Numbers).write(time)
}

/// A time as the file has it: a date as text, and any other as a number. Null for a period that has no end.
pub(crate) fn reported(context: &Context, time: f64) -> Value {
    match context.dataset.time_scale() {
        _ if time.is_infinite() => Value::Null,
        Some(TimeScale::Dates { .. }) => written(context, time).into(),
        _ if time.fract() == 0.0 && time.abs() < 1e15 => (time as i64).into(),
        _ => time.into(),
    }
}

pub(crate) fn backtest(context: &Context) -> Answer<Arc<Result<Backtest, Unavailable>>> {
    context.get(TestForecaster { seed: context.settings.seed })
}

/// For each pair, the log-odds that its next row is positive. Absent where the file has no forecaster.
pub(crate) fn forecasts(context: &Context, pairs: Vec<(u32, u32)>) -> Answer<Option<Arc<Vec<f64>>>> {
    if !spans_time(context) || ready!(backtest(context)).is_err() {
        return Ready(None);
    }
    let forecaster = ready!(solved(&*ready!(backtest(context)))).forecaster.clone();
    context.get(Forecast { forecaster, pairs }).map(Some)
}
