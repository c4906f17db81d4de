//! Forecasts the sign of each row from strictly earlier rows, with boosted trees that are fitted once on the first 80%.
//!
//! This is prequential testing (Dawid, 1984): history goes on growing through the test. O(rows) in time and memory.

use std::collections::HashSet;

use serde::{Deserialize, Serialize};

use super::history::{FEATURES, History};
use crate::dataset::Row;
use crate::graph::{Link, SignedGraph, seeded, shuffle};
use crate::links::Unavailable;
use crate::links::binning::Binning;
use crate::links::boosting::Forest;
use crate::links::learned::FEWEST_OF_EACH_SIGN;
use crate::links::metrics::{Estimate, Metrics, measure};
use crate::progress::Progress;

const TRAINING_SHARE: f64 = 0.8;
/// Only the latest rows before the test are learnt from, if there are more than this.
const MOST_TRAINING_ROWS: usize = 500_000;
const ROWS_FOR_BINS: usize = 8000;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Forecaster {
    binning: Binning<FEATURES>,
    forest: Forest<FEATURES>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Backtest {
    pub forecaster: Forecaster,
    /// The time of the first row of the test.
    pub from: f64,
    pub test_rows: usize,
    pub forecast: Metrics,
    /// The target's positive share so far.
    pub share_so_far: Metrics,
    /// The pair's last sign, or else the share so far. Absent if no pair of the test has an earlier row.
    pub last_sign: Option<Metrics>,
    /// The first row of each pair, in either direction, against the share so far.
    pub first_rows: Part,
    /// The others, against the pair's last sign in either direction. That alone foretells a tie that is logged twice.
    pub later_rows: Part,
}

/// Some rows of the test. An AUC is absent unless they have both signs.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Part {
    pub rows: usize,
    pub auc: Option<Estimate>,
    pub baseline_auc: Option<Estimate>,
}

/// The rows that have a time, in an order that does not depend on the nodes' numbers, which later rows help to set.
pub(crate) struct Timed<'g> {
    graph: &'g SignedGraph,
    name_hashes: Vec<u32>,
    rows: Vec<Row>,
}

impl<'g> Timed<'g> {
    pub fn new(graph: &'g SignedGraph, all_rows: impl Iterator<Item = Row>) -> Self {
        let name_hashes: Vec<u32> = graph.nodes().map(|node| hash(graph.name(node))).collect();
        let mut rows = Vec::with_capacity(all_rows.size_hint().1.unwrap_or(0));
        rows.extend(all_rows.filter(Row::is_timed));
        let key = |row: &Row| [row.source, row.target].map(|node| name_hashes[node as usize]);
        for row in rows.iter_mut().filter(|row| !graph.is_directed() && !key(row).is_sorted()) {
            std::mem::swap(&mut row.source, &mut row.target);
        }
        rows.chunk_by_mut(|a, b| a.time == b.time).for_each(|tied| tied.sort_by_key(key));
        Self { graph, name_hashes, rows }
    }

    /// Shows each of the first `count` rows with the history of strictly earlier times, and returns that of them all.
    fn replay(&self, count: usize, progress: Progress, mut visit: impl FnMut(usize, &Row, &History)) -> History {
        let mut history = History::new(self.name_hashes.clone(), self.graph.is_directed(), self.rows.len());
        let mut index = 0;
        for tied in self.rows[..count].chunk_by(|a, b| a.time == b.time) {
            for row in tied {
                visit(index, row, &history);
                index += 1;
                if index % 4096 == 0 {
                    progress.report(index as f64 / count as f64);
                }
            }
            history.add(tied, tied[0].time);
        }
        history
    }

    pub fn backtest(&self, seed: u32, progress: Progress) -> Result<Backtest, Unavailable> {
        let RowScores { forecaster, first_test, forecast, share_so_far, last_weight, last_either_way } =
            self.score(seed, progress)?;
        let test: Vec<Link> = self.rows[first_test..].iter().map(Row::link).collect();

        // No share's log-odds come near this, so the last sign decides wherever there is one.
        let overruled = |(share, last): (&f64, &f64)| if *last == 0.0 { *share } else { share + 100.0 * last.signum() };
        let last_sign: Vec<f64> = share_so_far.iter().zip(&last_weight).map(overruled).collect();
        let either_way: Vec<f64> = share_so_far.iter().zip(&last_either_way).map(overruled).collect();

        let mut met = HashSet::new();
        let is_first = |(link, &last): (&Link, &f64)| {
            last == 0.0 && met.insert((link.source.min(link.target), link.source.max(link.target)))
        };
        let are_first: Vec<bool> = test.iter().zip(&last_either_way).map(is_first).collect();
        let part = |first: bool| {
            let places: Vec<usize> = (0..test.len()).filter(|&place| are_first[place] == first).collect();
            let links: Vec<Link> = places.iter().map(|&place| test[place]).collect();
            let auc =
                |scores: &[f64]| measure(&places.iter().map(|&place| scores[place]).collect::<Vec<_>>(), &links).auc;
            Part { rows: places.len(), auc: auc(&forecast), baseline_auc: auc(&either_way) }
        };
        Ok(Backtest {
            first_rows: part(true),
            later_rows: part(false),
            forecaster,
            from: self.rows[first_test].time,
            test_rows: test.len(),
            forecast: measure(&forecast, &test),
            last_sign: (last_sign != share_so_far).then(|| measure(&last_sign, &test)),
            share_so_far: measure(&share_so_far, &test),
        })
    }

    fn score(&self, seed: u32, progress: Progress) -> Result<RowScores, Unavailable> {
        let cut =
            self.rows.get((TRAINING_SHARE * self.rows.len() as f64) as usize).ok_or(Unavailable::TooFewToLearn)?;
        let first_test = self.rows.partition_point(|row| row.time < cut.time);
        let training = first_test.saturating_sub(MOST_TRAINING_ROWS)..first_test;
        let mut targets: Vec<f32> = self.rows[training.clone()].iter().map(|row| f32::from(row.weight > 0.0)).collect();
        let positive = targets.iter().filter(|&&target| target > 0.0).count();
        if positive.min(targets.len() - positive) < FEWEST_OF_EACH_SIGN {
            return Err(Unavailable::TooFewToLearn);
        }

        let describe = |row: &Row, history: &History| history.describe(row.source, row.target, row.time);
        let (mut sample, stride) = (Vec::new(), training.len().div_ceil(ROWS_FOR_BINS));
        self.replay(first_test, progress.stage(0.0, 0.1), |index, row, history| {
            sample.extend((training.contains(&index) && index % stride == 0).then(|| describe(row, history)));
        });
        let binning = Binning::from_quantiles(&sample);

        let mut binned = Vec::with_capacity(self.rows.len() - training.start);
        let (mut share_so_far, mut last_weight, mut last_either_way) = (Vec::new(), Vec::new(), Vec::new());
        self.replay(self.rows.len(), progress.stage(0.1, 0.6), |index, row, history| {
            binned.extend((index >= training.start).then(|| binning.bin(&describe(row, history))));
            if index >= first_test {
                share_so_far.push(history.share_so_far(row.source, row.target));
                last_either_way.push(history.last_weight_either_way(row.source, row.target));
                last_weight.push(history.last_weight(row.source, row.target));
            }
        });

        // The trees keep their last rows aside, which should not be the most recent ones.
        let (learnt, tested) = binned.split_at_mut(training.len());
        shuffle(learnt, &mut seeded(seed));
        shuffle(&mut targets, &mut seeded(seed));
        let forest = Forest::fit(learnt, &targets, &mut seeded(seed), progress.stage(0.6, 1.0));
        let forecast = forest.log_odds(tested).into_iter().map(f64::from).collect();
        Ok(RowScores {
            forecaster: Forecaster { binning, forest },
            first_test,
            forecast,
            share_so_far,
            last_weight,
            last_either_way,
        })
    }

    /// For each pair, the log-odds that a row right after the last would be positive.
    pub fn forecast(&self, forecaster: &Forecaster, pairs: &[(u32, u32)], progress: Progress) -> Vec<f64> {
        let history = self.replay(self.rows.len(), progress, |_, _, _| {});
        let describe = |&(source, target): &(u32, u32)| history.describe(source, target, self.next_time());
        let binned: Vec<_> = pairs.iter().map(|pair| forecaster.binning.bin(&describe(pair))).collect();
        forecaster.forest.log_odds(&binned).into_iter().map(f64::from).collect()
    }

    /// One step after the last time, since the trees have never seen a row that knew of its own time.
    fn next_time(&self) -> f64 {
        let mut times = self.rows.iter().rev().map(|row| row.time);
        let last = times.next().unwrap_or(0.0);
        times.find(|&time| time < last).map_or(last, |before| 2.0 * last - before)
    }
}

/// Each method's score for each row of the test.
struct RowScores {
    forecaster: Forecaster,
    first_test: usize,
    forecast: Vec<f64>,
    share_so_far: Vec<f64>,
    last_weight: Vec<f64>,
    last_either_way: Vec<f64>,
}

/// FNV-1a, which is the same on every platform.
fn hash(name: &str) -> u32 {
    let hash = name
        .bytes()
        .fold(0xcbf2_9ce4_8422_2325, |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3));
    (hash.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as u32
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::chance::traits::TraitPlan;

    /// The links in random order, five to a time.
    fn rows_of(graph: &SignedGraph) -> Vec<Row> {
        let mut links: Vec<Link> = graph.links().collect();
        shuffle(&mut links, &mut seeded(1));
        let row = |(index, link): (u32, Link)| Row {
            source: link.source,
            target: link.target,
            weight: f64::from(link.sign),
            time: f64::from(index / 5),
        };
        (0..).zip(links).map(row).collect()
    }

    #[test]
    fn a_sign_changes_no_forecast_at_or_before_its_time() {
        for directed in [true, false] {
            let graph = TraitPlan { directed, ..TraitPlan::TWO_CAMPS }.graph(1);
            let mut timed = Timed::new(&graph, rows_of(&graph).into_iter());
            let before = timed.score(1, Progress::SILENT).unwrap();

            // The first of five rows with one time.
            timed.rows[before.first_test + 100].weight *= -1.0;
            let after = timed.score(1, Progress::SILENT).unwrap();
            assert_eq!(before.forecast[..105], after.forecast[..105]);
            assert_ne!(before.forecast[105..], after.forecast[105..]);
        }
    }

    #[test]
    fn random_signs_cannot_be_forecast_and_camps_can() {
        let backtest = |plan: TraitPlan| {
            let graph = TraitPlan { directed: true, nodes: 300, ..plan }.graph(1);
            Timed::new(&graph, rows_of(&graph).into_iter()).backtest(1, Progress::SILENT).unwrap()
        };
        let guess = backtest(TraitPlan::COIN_FLIPS).forecast.auc.unwrap();
        assert!(guess.low < 0.5 && 0.5 < guess.high, "{guess:?}");

        let camps = backtest(TraitPlan::TWO_CAMPS);
        assert!(camps.forecast.auc.unwrap().is_clearly_above(&camps.share_so_far.auc.unwrap()));
    }
}
