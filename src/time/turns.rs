//! Whose reputation fell or rose: for each node, the moment at which the signs that it receives change most.
//!
//! The likelihood-ratio scan for one change point (Hinkley and Hinkley, Biometrika 1970). All nodes are one family, and
//! are judged against the largest score when each node's signs are dealt over its rows at random. O(draws × rows).

use std::mem::replace;

use serde::{Deserialize, Serialize};

use crate::dataset::Dataset;
use crate::graph::order::ascending;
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
struct Received<'r> {
    node: u32,
    times: &'r [f64],
    is_positive: &'r mut [bool],
    positive: usize,
}

/// The sharpest first. A node needs rows of both signs, and enough on each side of some moment.
pub(crate) fn turns(dataset: &Dataset, seed: u32, progress: Progress) -> Vec<Turn> {
    let mut all_rows = RowsByNode::new(dataset);
    let mut nodes = all_rows.of_mixed_nodes();
    let most_rows = nodes.iter().map(|rows| rows.times.len()).max().unwrap_or(0);
    let x_log_x: Vec<f64> = (0..=most_rows).map(|count| count as f64 * libm::log(count.max(1) as f64)).collect();

    let mut found: Vec<(f64, Turn)> = Vec::new();
    for rows in &nodes {
        let Some((score, cut)) = rows.sharpest_change(&x_log_x) else { continue };
        let counts = |signs: &[bool]| (signs.iter().filter(|&&positive| positive).count(), signs.len());
        let (before, after) = (counts(&rows.is_positive[..cut]), counts(&rows.is_positive[cut..]));
        found.push((score, Turn { node: rows.node, time: rows.times[cut], before, after, p: 1.0 }));
    }

    let random = &mut seeded(seed);
    let mut largest_by_chance = [0.0; DRAWS];
    for (draw, largest) in largest_by_chance.iter_mut().enumerate() {
        for rows in &mut nodes {
            // Most nodes have too few rows to pass the largest score so far, even with their signs sorted.
            if -likelihood(rows.positive, rows.times.len(), &x_log_x) > *largest {
                shuffle(rows.is_positive, random);
                *largest = rows.sharpest_change(&x_log_x).map_or(*largest, |(score, _)| score.max(*largest));
            }
        }
        progress.report((draw + 1) as f64 / DRAWS as f64);
    }

    let p = |score: f64| {
        (1 + largest_by_chance.iter().filter(|&&drawn| drawn >= score - 1e-9).count()) as f64 / (1 + DRAWS) as f64
    };
    let sharpest_first = ascending(&found.iter().map(|(score, _)| -score).collect::<Vec<f64>>());
    sharpest_first.into_iter().map(|at| found[at as usize]).map(|(score, turn)| Turn { p: p(score), ..turn }).collect()
}

/// What the nodes received, one node after another.
struct RowsByNode {
    counts: Vec<usize>,
    times: Vec<f64>,
    is_positive: Vec<bool>,
}

impl RowsByNode {
    fn new(dataset: &Dataset) -> Self {
        let ends = if dataset.graph().is_directed() { 1 } else { 2 };
        // A tie that is only repeated, as in each snapshot, is no new evidence.
        let (rows, is_news) = dataset.rows_with_news();
        let rows = rows.iter().zip(&is_news).filter_map(|(row, is_news)| is_news.then_some(row));
        let received =
            || rows.clone().flat_map(|row| [row.target, row.source].map(|node| (node, row)).into_iter().take(ends));

        let mut counts = vec![0; dataset.graph().node_count()];
        received().for_each(|(node, _)| counts[node as usize] += 1);
        let mut next: Vec<usize> = counts.iter().scan(0, |end, count| Some(replace(end, *end + count))).collect();

        let total = counts.iter().sum();
        let (mut times, mut is_positive) = (vec![0.0; total], vec![false; total]);
        received().for_each(|(node, row)| {
            let place = &mut next[node as usize];
            (times[*place], is_positive[*place]) = (row.time, row.weight > 0.0);
            *place += 1;
        });
        Self { counts, times, is_positive }
    }

    /// Those with both signs.
    fn of_mixed_nodes(&mut self) -> Vec<Received<'_>> {
        let (mut times, mut signs) = (self.times.as_slice(), self.is_positive.as_mut_slice());
        let of_node = |(node, &count): (u32, &usize)| {
            let (times, is_positive) = (times.split_off(..count)?, signs.split_off_mut(..count)?);
            let positive = is_positive.iter().filter(|&&positive| positive).count();
            (0 < positive && positive < count).then_some(Received { node, times, is_positive, positive })
        };
        (0..).zip(&self.counts).filter_map(of_node).collect()
    }
}

/// The log-likelihood of rows under their own positive share.
fn likelihood(positive: usize, rows: usize, x_log_x: &[f64]) -> f64 {
    x_log_x[positive] + x_log_x[rows - positive] - x_log_x[rows]
}

impl Received<'_> {
    /// The largest gain in log-likelihood from two positive shares in place of one, and the rows before that change.
    fn sharpest_change(&self, x_log_x: &[f64]) -> Option<(f64, usize)> {
        let (rows, positive) = (self.times.len(), self.positive);
        let unchanged = likelihood(positive, rows, x_log_x);

        let (mut best, mut so_far) = (None, 0);
        for cut in 1..=rows.saturating_sub(FEWEST_ON_EACH_SIDE) {
            so_far += usize::from(self.is_positive[cut - 1]);
            if cut >= FEWEST_ON_EACH_SIDE && self.times[cut - 1] < self.times[cut] {
                let gain =
                    likelihood(so_far, cut, x_log_x) + likelihood(positive - so_far, rows - cut, x_log_x) - unchanged;
                if best.is_none_or(|(most, _)| gain > most) {
                    best = Some((gain, cut));
                }
            }
        }
        best
    }
}
