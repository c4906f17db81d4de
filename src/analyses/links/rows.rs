//! Single rows of the file, as tables and reports show them.

use serde::Serialize;
use serde_json::Value;

use crate::analyses::base::Context;
use crate::analyses::shared::time::{reported, written};
use crate::dataset::{Row, TimeScale};
use crate::document::{Cell, Heading, Table};
use crate::engine::{Answer, Ready};
use crate::numbers::{counted, score};
use crate::time::bursts::time_step;

pub(super) const WEIGHT_MEANING: &str = "The file's value, less the neutral point";

#[derive(Serialize)]
pub(crate) struct ListedRow {
    source: String,
    target: String,
    weight: f64,
    time: Value,
}

impl ListedRow {
    pub fn of(context: &Context, row: &Row) -> Self {
        let [source, target] = [row.source, row.target].map(|node| context.graph.name(node).into());
        Self { source, target, weight: row.weight, time: reported(context, row.time) }
    }
}

/// The rows that `is_wanted` takes, in order of time. Without direction, each is offered both ways round.
pub(crate) fn rows_where(context: &Context, is_wanted: &dyn Fn(&Row) -> bool) -> Vec<Row> {
    let mut rows = Vec::new();
    context.dataset.rows().for_each(|row| {
        rows.extend(Some(row).filter(is_wanted));
        if !context.graph.is_directed() {
            rows.extend(Some(Row { source: row.target, target: row.source, ..row }).filter(is_wanted));
        }
    });
    rows
}

/// Which ends of its rows a table names.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Ends {
    Source,
    Target,
    Both,
}

pub(crate) fn table_of_rows(context: &Context, key: &str, title: &str, ends: Ends, rows: &[Row]) -> Table {
    let (graph, is_timed) = (context.graph, context.dataset.time_scale().is_some());
    let names: &[&str] = match ends {
        Ends::Both => &["From", "To"],
        _ if !graph.is_directed() => &["With"],
        Ends::Source => &["From"],
        Ends::Target => &["To"],
    };
    let mut headings: Vec<Heading> = names.iter().map(|name| Heading::text(name)).collect();
    headings.push(match context.dataset.has_weights() {
        true => Heading::number("Weight").meaning(WEIGHT_MEANING),
        false => Heading::text("Sign"),
    });
    headings.extend(is_timed.then(|| Heading::text("Time")));

    let cells = |row: &Row| {
        let source = (ends != Ends::Target).then(|| Cell::node(graph, row.source));
        let target = (ends != Ends::Source).then(|| Cell::node(graph, row.target));
        let time = is_timed.then(|| time_cell(context, row.time));
        [source, target, Some(weight_cell(context, row.weight)), time].into_iter().flatten()
    };
    Table::new(key, title, headings).fill(rows, context.rows, cells)
}

/// In a file of plain signs, the sign as a word.
pub(super) fn weight_cell(context: &Context, weight: f64) -> Cell {
    let sign = if weight < 0.0 { -1 } else { 1 };
    match context.dataset.has_weights() {
        true => Cell { sign, ..Cell::number(Some(weight), signed) },
        false => Cell::relation(sign),
    }
}

/// "+2.5", "−10"
pub(super) fn signed(weight: f64) -> String {
    let (plus, digits) = (if weight > 0.0 { "+" } else { "" }, score(weight));
    let has_idle_zeros = digits.contains('.') && !digits.contains('e');
    format!("{plus}{}", if has_idle_zeros { digits.trim_end_matches('0').trim_end_matches('.') } else { &digits })
}

pub(super) fn time_cell(context: &Context, time: f64) -> Cell {
    Cell::text(if time.is_finite() { written(context, time) } else { "–".into() })
}

/// A time to the day, where it is a moment of the calendar.
pub(super) fn day_of(context: &Context, time: f64) -> String {
    written(context, time).split(' ').next().unwrap_or_default().into()
}

pub(super) fn step(context: &Context) -> Answer<f64> {
    context.work.remember("time step", || Ready(time_step(context.dataset))).map(|step| *step)
}

/// The name of the unit that suits a length of time, and the unit's own length.
pub(super) fn unit_for(context: &Context, length: f64) -> (&'static str, f64) {
    const UNITS: [(&str, f64); 4] = [("year", 31_557_600.0), ("day", 86_400.0), ("hour", 3600.0), ("minute", 60.0)];

    let scale = context.dataset.time_scale().unwrap_or(TimeScale::Numbers);
    let Some(second) = scale.per_second() else {
        return (if scale == TimeScale::Years { "year" } else { "time unit" }, 1.0);
    };
    let suits = |&(_, unit): &(&str, f64)| length >= 2.0 * unit * second || length == unit * second;
    let (name, unit) = UNITS.into_iter().find(suits).unwrap_or(("second", 1.0));
    (name, unit * second)
}

/// "18 minutes"
pub(super) fn lasting(context: &Context, length: f64) -> String {
    match unit_for(context, length) {
        (name, unit) if length < 0.95 * unit => format!("{} {name}s", score(length / unit)),
        (name, unit) => counted((length / unit).round(), name),
    }
}
