//! Whose reputation fell or rose: for each node, the moment at which the signs that it receives change most.
//!
//! The likelihood-ratio scan for one change point (Hinkley and Hinkley, Biometrika 1970). All nodes are one family, and
//! are judged against the largest score when each node's signs are dealt over its rows at random. O(draws × rows).

use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use crate::dataset::Dataset;
use crate::graph::{seeded, shuffle};
use crate::progress::Progress;

const DRAWS: usize = 99;
const FEWEST_ON_EACH_SIDE: usize = 3;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Turn {
    pub node: u32,
    /// The time of the first row after the change.
    pub time: f64,
    /// The positive rows received and all rows received, before and from then on.
    pub before: (usize, usize),
    pub after: (usize, usize),
    pub p: f64,
}

impl Turn {
    pub fn is_fall(&self) -> bool {
        self.after.0 * self.before.1 < self.before.0 * self.after.1
    }
}

/// One node's rows received, in order of time.
#[derive(Clone, Default)]
struct Received {
    times: Vec<f64>,
    is_positive: Vec<bool>,
}

/// The sharpest first. A node needs rows of both signs, and enough on each side of some moment.
pub(crate) fn turns(dataset: &Dataset, seed: u32, progress: Progress) -> Vec<Turn> {
    let mut nodes = received_by_node(dataset);
    let most_rows = nodes.iter().map(|(_, rows)| rows.times.len()).max().unwrap_or(0);
    let x_log_x: Vec<f64> = (0..=most_rows).map(|count| count as f64 * libm::log(count.max(1) as f64)).collect();

    let mut found: Vec<(f64, Turn)> = Vec::new();
    for (node, rows) in &nodes {
        let Some((score, cut)) = rows.sharpest_change(&x_log_x) else { continue };
        let counts = |signs: &[bool]| (signs.iter().filter(|&&positive| positive).count(), signs.len());
        let (before, after) = (counts(&rows.is_positive[..cut]), counts(&rows.is_positive[cut..]));
        found.push((score, Turn { node: *node, time: rows.times[cut], before, after, p: 1.0 }));
    }

    let random = &mut seeded(seed);
    let mut largest_by_chance = [0.0; DRAWS];
    for (draw, largest) in largest_by_chance.iter_mut().enumerate() {
        for (_, rows) in &mut nodes {
            shuffle(&mut rows.is_positive, random);
            *largest = rows.sharpest_change(&x_log_x).map_or(*largest, |(score, _)| score.max(*largest));
        }
        progress.report((draw + 1) as f64 / DRAWS as f64);
    }

    found.sort_by(|a, b| b.0.total_cmp(&a.0));
    let p = |score: f64| {
        (1 + largest_by_chance.iter().filter(|&&drawn| drawn >= score - 1e-9).count()) as f64 / (1 + DRAWS) as f64
    };
    found.into_iter().map(|(score, turn)| Turn { p: p(score), ..turn }).collect()
}

fn received_by_node(dataset: &Dataset) -> Vec<(u32, Received)> {
    let mut nodes = vec![Received::default(); dataset.graph().node_count()];
    let ends = if dataset.graph().is_directed() { 1 } else { 2 };
    let mut last_signs = HashMap::new();
    for (row, time) in dataset.rows().filter_map(|row| Some((row, row.time?))) {
        // A tie that is only repeated, as in each snapshot, is no new evidence.
        let is_turned = !dataset.graph().is_directed() && row.source > row.target;
        let pair = if is_turned { (row.target, row.source) } else { (row.source, row.target) };
        if last_signs.insert(pair, row.weight > 0.0) == Some(row.weight > 0.0) {
            continue;
        }
        for node in [row.target, row.source].into_iter().take(ends) {
            nodes[node as usize].times.push(time);
            nodes[node as usize].is_positive.push(row.weight > 0.0);
        }
    }
    (0..).zip(nodes).filter(|(_, rows)| rows.is_positive.contains(&true) && rows.is_positive.contains(&false)).collect()
}

impl Received {
    /// The largest gain in log-likelihood from two positive shares in place of one, and the rows before that change.
    fn sharpest_change(&self, x_log_x: &[f64]) -> Option<(f64, usize)> {
        let likelihood = |positive: usize, rows: usize| x_log_x[positive] + x_log_x[rows - positive] - x_log_x[rows];
        let (rows, positive) = (self.times.len(), self.is_positive.iter().filter(|&&positive| positive).count());

        let (mut best, mut so_far) = (None, 0);
        for cut in 1..=rows.saturating_sub(FEWEST_ON_EACH_SIDE) {
            so_far += usize::from(self.is_positive[cut - 1]);
            if cut >= FEWEST_ON_EACH_SIDE && self.times[cut - 1] < self.times[cut] {
                let gain =
                    likelihood(so_far, cut) + likelihood(positive - so_far, rows - cut) - likelihood(positive, rows);
                if best.is_none_or(|(most, _)| gain > most) {
                    best = Some((gain, cut));
                }
            }
        }
        best
    }
}
