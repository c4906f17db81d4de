//! Rows, and how those about one pair become a link.

use std::cmp::Ordering;

use serde::{Deserialize, Serialize};

use crate::graph::Link;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Row {
    pub source: u32,
    pub target: u32,
    /// The value less the neutral point.
    pub weight: f64,
    /// In the unit of the dataset's time scale.
    pub time: Option<f64>,
}

impl Row {
    pub fn pair(&self) -> (u32, u32) {
        (self.source, self.target)
    }

    pub fn link(&self) -> Link {
        Link { source: self.source, target: self.target, sign: if self.weight > 0.0 { 1 } else { -1 } }
    }

    /// Without direction, the lower node comes first.
    pub(super) fn oriented(self, directed: bool) -> Self {
        if directed || self.source < self.target {
            self
        } else {
            Self { source: self.target, target: self.source, ..self }
        }
    }

    /// By time, with the untimed last. Ties are settled so that nothing depends on the order of a file.
    pub(super) fn chronologically(&self, other: &Self) -> Ordering {
        let time = |row: &Self| row.time.unwrap_or(f64::INFINITY);
        let by_time = time(self).total_cmp(&time(other));
        by_time.then_with(|| self.pair().cmp(&other.pair()).then(self.weight.total_cmp(&other.weight)))
    }
}

/// One untimed row for each pair whose rows do not cancel, with their mean weight. Sorts `rows` by pair.
pub(super) fn merge(rows: &mut [Row], keeps_latest: bool) -> Vec<Row> {
    sort_by_pair(rows);

    let (mut weights, mut links) = (Vec::new(), Vec::with_capacity(rows.len()));
    let merged = rows.chunk_by(|a, b| a.pair() == b.pair()).map(|pair| {
        let latest = pair.iter().filter_map(|row| row.time).reduce(f64::max);
        let counted = pair.iter().filter(|row| !keeps_latest || row.time == latest);
        weights.clear();
        weights.extend(counted.map(|row| row.weight));
        Row { weight: net_weight(&mut weights), time: None, ..pair[0] }
    });
    links.extend(merged.filter(|link| link.weight != 0.0));
    links
}

pub(super) fn sort_by_pair(rows: &mut [Row]) {
    rows.sort_unstable_by_key(|row| u64::from(row.source) << 32 | u64::from(row.target));
}

/// The mean of a pair's weights, and exactly 0 where they cancel.
pub(crate) fn net_weight(weights: &mut [f64]) -> f64 {
    // Sorted, so that rounding does not depend on the order of rows.
    weights.sort_unstable_by(f64::total_cmp);
    let [lowest, .., highest] = *weights else { return weights.first().copied().unwrap_or(0.0) };
    if lowest == highest {
        return lowest;
    }

    let count = weights.len() as f64;
    let sum: f64 = weights.iter().sum();
    let mean = if sum.is_finite() { sum / count } else { weights.iter().map(|weight| weight / count).sum() };

    // 0.1 + 0.2 − 0.3 is zero to whoever wrote it.
    let rounding = 1e-13 * lowest.abs().max(highest.abs());
    if mean.abs() > rounding { mean } else { 0.0 }
}
