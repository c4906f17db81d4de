//! Whose reputation fell or rose: for each node, the moment at which the signs that it receives change most.
//!
//! The likelihood-ratio scan for one change point (Hinkley and Hinkley, Biometrika 1970). All nodes are one family, and
//! are judged against the largest gain of any node when their [runs](super::runs) are drawn anew. O(draws × rows).

use serde::{Deserialize, Serialize};

use super::runs::{Received, received};
use crate::chance::p_by_rank;
use crate::dataset::{Dataset, Row};
use crate::graph::order::ascending;
use crate::graph::seeded;
use crate::progress::Progress;

pub(crate) const DRAWS: usize = 99;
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

/// One node's rows, and the places among them at which time moves on.
struct Scan {
    received: Received,
    is_cut: Vec<bool>,
    /// The log-likelihood of its rows under one positive share. No cut can gain more than that lacks.
    unchanged: f64,
}

/// The sharpest first. A node needs rows of both signs, and enough on each side of some moment.
pub(crate) fn turns(dataset: &Dataset, seed: u32, progress: Progress) -> Vec<Turn> {
    let (graph, rows) = (dataset.graph(), dataset.rows_within(f64::NEG_INFINITY, f64::INFINITY));
    let nodes = received(rows, graph.node_count(), !graph.is_directed());
    let most_rows = nodes.iter().map(|node| node.rows.len()).max().unwrap_or(0);
    let x_log_x: Vec<f64> = (0..=most_rows).map(|count| count as f64 * libm::log(count.max(1) as f64)).collect();
    let mut scans: Vec<Scan> = nodes.into_iter().map(|node| Scan::new(node, rows, &x_log_x)).collect();

    let mut found: Vec<(f64, Turn)> = Vec::new();
    for scan in &scans {
        let Some((gain, cut)) = scan.sharpest_change(&x_log_x) else { continue };
        let Received { node, ref is_positive, .. } = scan.received;
        let (before, after) = (counts(&is_positive[..cut]), counts(&is_positive[cut..]));
        found.push((gain, Turn { node, time: rows[scan.received.rows[cut] as usize].time, before, after, p: 1.0 }));
    }

    let random = &mut seeded(seed);
    let mut largest_by_chance = [0.0; DRAWS];
    for (draw, largest) in largest_by_chance.iter_mut().enumerate() {
        for scan in &mut scans {
            // Most nodes have too few rows to pass the largest gain so far, even with their signs sorted.
            if -scan.unchanged > *largest {
                scan.received.redraw(random);
                *largest = scan.sharpest_change(&x_log_x).map_or(*largest, |(gain, _)| gain.max(*largest));
            }
        }
        progress.report((draw + 1) as f64 / DRAWS as f64);
    }

    let sharpest_first = ascending(&found.iter().map(|(gain, _)| -gain).collect::<Vec<f64>>());
    let tested = |(gain, turn): (f64, Turn)| Turn { p: p_by_rank(gain, &largest_by_chance), ..turn };
    sharpest_first.into_iter().map(|place| tested(found[place as usize])).collect()
}

fn counts(is_positive: &[bool]) -> (usize, usize) {
    (is_positive.iter().filter(|&&positive| positive).count(), is_positive.len())
}

/// The log-likelihood of rows under their own positive share.
fn likelihood((positive, rows): (usize, usize), x_log_x: &[f64]) -> f64 {
    x_log_x[positive] + x_log_x[rows - positive] - x_log_x[rows]
}

impl Scan {
    fn new(received: Received, all_rows: &[Row], x_log_x: &[f64]) -> Self {
        let time = |place: usize| all_rows[received.rows[place] as usize].time;
        let allowed = FEWEST_ON_EACH_SIDE..=received.rows.len().saturating_sub(FEWEST_ON_EACH_SIDE);
        let is_cut = (0..received.rows.len()).map(|cut| allowed.contains(&cut) && time(cut - 1) < time(cut)).collect();
        Self { is_cut, unchanged: likelihood(counts(&received.is_positive), x_log_x), received }
    }

    /// The largest gain in log-likelihood from two positive shares in place of one, and the rows before that change.
    fn sharpest_change(&self, x_log_x: &[f64]) -> Option<(f64, usize)> {
        let (positive, rows) = counts(&self.received.is_positive);
        let (mut best, mut so_far) = (None, 0);
        for (cut, (&is_cut, &is_positive)) in self.is_cut.iter().zip(&self.received.is_positive).enumerate() {
            if is_cut {
                let apart = likelihood((so_far, cut), x_log_x) + likelihood((positive - so_far, rows - cut), x_log_x);
                let gain = apart - self.unchanged;
                if best.is_none_or(|(most, _)| gain > most) {
                    best = Some((gain, cut));
                }
            }
            so_far += usize::from(is_positive);
        }
        best
    }
}
