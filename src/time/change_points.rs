//! When the negative share of the rows changed: the cut with the best binomial likelihood (Hinkley and Hinkley, 1970),
//! and then further ones on each side of it. O(draws × rows) for each.
//!
//! Rows are not independent, so the draws keep together what belongs together. Events are put in random order by
//! *sittings*, each one giver's rows of one day. Snapshots get the null model of [runs](super::runs).

use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use super::runs::received;
use crate::chance::{LEVEL, p_by_rank};
use crate::dataset::{Dataset, Row, TimeKind};
use crate::graph::{Random, seeded, shuffle};
use crate::progress::Progress;

/// A cut leaves at least this share of the rows on each side.
const MARGIN: f64 = 0.05;
/// How often a side of a change is searched again.
const DEPTH: usize = 2;
const DAY: f64 = 86_400.0;
/// A file that spans fewer days than this has shorter sittings, so that it can be cut at all.
const FEWEST_DAYS: f64 = 50.0;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct ChangePoint {
    /// The start of what follows the change.
    pub time: f64,
    /// The negative shares on each side, within the stretch that was searched.
    pub before: f64,
    pub after: f64,
    pub p: f64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct RowCount {
    all: u32,
    negative: u32,
}

impl RowCount {
    fn add(&mut self, row: &Row) {
        self.all += u32::from(row.weight != 0.0);
        self.negative += u32::from(row.weight < 0.0);
    }

    fn sum(counts: &[Self]) -> Self {
        let total = |part: fn(&Self) -> u32| counts.iter().map(part).sum();
        Self { all: total(|count| count.all), negative: total(|count| count.negative) }
    }

    fn share(self) -> f64 {
        f64::from(self.negative) / f64::from(self.all)
    }

    /// The log-likelihood of the rows under their own negative share.
    fn likelihood(self) -> f64 {
        let x_log_x = |count: u32| f64::from(count) * libm::log(count.max(1).into());
        x_log_x(self.negative) + x_log_x(self.all - self.negative) - x_log_x(self.all)
    }
}

struct ChangeSearch<'d> {
    dataset: &'d Dataset,
    /// The length of a sitting, where times are moments of the calendar. Otherwise each time is its own.
    day: Option<f64>,
    draws: usize,
    random: Random,
}

/// First the best cut of all the rows, whatever its p. If that is beyond chance, the further ones that are follow it.
/// Empty where the rows have one sign, or cannot be cut.
pub(crate) fn change_points(dataset: &Dataset, draws: usize, seed: u32, progress: Progress) -> Vec<ChangePoint> {
    let are_events = dataset.time_kind() == Some(TimeKind::Events);
    let per_second = dataset.time_scale().and_then(|scale| scale.per_second()).filter(|_| are_events);
    let day = per_second.zip(dataset.time_range()).map(|(unit, (first, last))| match (last - first) / FEWEST_DAYS {
        step if step < DAY * unit => (step / unit).floor().max(1.0) * unit,
        _ => DAY * unit,
    });
    let mut search = ChangeSearch { dataset, day, draws, random: seeded(seed) };

    let mut found = Vec::new();
    let mut stretches = vec![(f64::NEG_INFINITY, f64::INFINITY, 0)];
    while let Some((from, until, depth)) = stretches.pop() {
        let Some(point) = search.best_within(dataset.rows_within(from, until)) else { continue };
        // The two sides of a change share the level.
        let is_clear = point.p <= if depth == 0 { LEVEL } else { LEVEL / 2.0 };
        if is_clear && depth < DEPTH {
            stretches.extend([(point.time, until, depth + 1), (from, point.time, depth + 1)]);
        }
        found.extend((is_clear || depth == 0).then_some(point));
        progress.report(found.len() as f64 / (found.len() + stretches.len()) as f64);
    }
    found
}

impl ChangeSearch<'_> {
    fn start_of_step(&self, row: &Row) -> f64 {
        self.day.map_or(row.time, |day| (row.time / day).floor() * day)
    }

    fn best_within(&mut self, rows: &[Row]) -> Option<ChangePoint> {
        let steps: Vec<&[Row]> = rows.chunk_by(|a, b| self.start_of_step(a) == self.start_of_step(b)).collect();
        let count = |step: &&[Row]| {
            let mut count = RowCount::default();
            step.iter().for_each(|row| count.add(row));
            count
        };
        let counts: Vec<RowCount> = steps.iter().map(count).collect();
        let whole = RowCount::sum(&counts);
        let (gain, cut) = best_cut(&counts).filter(|_| 0 < whole.negative && whole.negative < whole.all)?;

        let by_chance = match self.dataset.time_kind() {
            Some(TimeKind::Events) => self.gains_of_sittings(&steps),
            _ => self.gains_of_runs(rows, &steps, &counts),
        };
        Some(ChangePoint {
            time: self.start_of_step(&steps[cut][0]),
            before: RowCount::sum(&counts[..cut]).share(),
            after: RowCount::sum(&counts[cut..]).share(),
            p: p_by_rank(gain, &by_chance),
        })
    }

    /// Each day keeps its number of sittings.
    fn gains_of_sittings(&mut self, days: &[&[Row]]) -> Vec<f64> {
        let (mut all, mut ends) = (Vec::new(), vec![0]);
        for day in days {
            all.extend(sittings(day));
            ends.push(all.len());
        }
        let draw = |_| {
            shuffle(&mut all, &mut self.random);
            gain_of(&ends.windows(2).map(|day| RowCount::sum(&all[day[0]..day[1]])).collect::<Vec<_>>())
        };
        (0..self.draws).map(draw).collect()
    }

    fn gains_of_runs(&mut self, rows: &[Row], steps: &[&[Row]], counts: &[RowCount]) -> Vec<f64> {
        let step_of: Vec<u32> = (0..).zip(steps).flat_map(|(step, rows)| rows.iter().map(move |_| step)).collect();
        let (mut nodes, mut counts) = (received(rows, self.dataset.graph().node_count(), false), counts.to_vec());
        let draw = |_| {
            for node in &mut nodes {
                let were_positive = node.is_positive.clone();
                node.redraw(&mut self.random);
                for ((&row, was_positive), &is_positive) in node.rows.iter().zip(were_positive).zip(&node.is_positive) {
                    let negative = &mut counts[step_of[row as usize] as usize].negative;
                    *negative = *negative + u32::from(was_positive) - u32::from(is_positive);
                }
            }
            gain_of(&counts)
        };
        (0..self.draws).map(draw).collect()
    }
}

/// A row that answers another of the same day belongs to that one's sitting, since the two tell of one dealing.
fn sittings(day: &[Row]) -> Vec<RowCount> {
    let (mut sittings, mut of_giver, mut of_pair) = (Vec::new(), HashMap::new(), HashMap::new());
    for row in day.iter().filter(|row| row.weight != 0.0) {
        let answered = of_pair.get(&(row.target, row.source)).copied();
        let sitting = answered.unwrap_or_else(|| *of_giver.entry(row.source).or_insert(sittings.len()));
        sittings.resize(sittings.len().max(sitting + 1), RowCount::default());
        sittings[sitting].add(row);
        of_pair.insert(row.pair(), sitting);
    }
    sittings
}

fn gain_of(steps: &[RowCount]) -> f64 {
    best_cut(steps).map_or(0.0, |(gain, _)| gain)
}

/// The largest gain in log-likelihood from two shares in place of one, and the steps before that cut.
fn best_cut(steps: &[RowCount]) -> Option<(f64, usize)> {
    let whole = RowCount::sum(steps);
    let fewest = (MARGIN * f64::from(whole.all)).ceil().max(1.0) as u32;
    let (mut best, mut before) = (None, RowCount::default());
    for (cut, step) in steps.iter().enumerate() {
        let after = RowCount { all: whole.all - before.all, negative: whole.negative - before.negative };
        if before.all.min(after.all) >= fewest {
            let gain = before.likelihood() + after.likelihood() - whole.likelihood();
            if best.is_none_or(|(most, _)| gain > most) {
                best = Some((gain, cut));
            }
        }
        before = RowCount::sum(&[before, *step]);
    }
    best
}
