//! Gradient-boosted trees with logistic loss.
//!
//! Each tree sees a sample that favours rows with large gradients, weighted to stay unbiased (Ibragimov and Gusev,
//! NeurIPS 2019). The boosting crates that we found need threads, which a static page does not have.

use rand::Rng;
use serde::{Deserialize, Serialize};

use super::biases::logistic;
use super::features::{FEATURES, Row};
use super::tree::{BINS, BinnedRow, Tree, pack};
use crate::graph::Random;
use crate::progress::Progress;

const MOST_TREES: usize = 260;
const STEP: f32 = 0.08;
/// Training stops after this many trees without a better loss on the rows kept aside.
const PATIENCE: usize = 30;
/// A row whose gradient is at least this large is always sampled.
const ALWAYS_SAMPLED: f32 = 0.6;

/// The upper edges of each feature's bins.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Binning(Vec<Vec<f32>>);

impl Binning {
    pub fn from_quantiles(rows: &[Row]) -> Self {
        let edges = |feature: usize| {
            let mut values: Vec<f32> = rows.iter().step_by(1 + rows.len() / 20_000).map(|row| row[feature]).collect();
            values.sort_by(f32::total_cmp);
            // Each bin takes an even share of the rows left, so a value that most rows have uses up only one.
            let (mut edges, mut rest) = (Vec::new(), values.as_slice());
            while edges.len() < BINS - 1 && !rest.is_empty() {
                let edge = rest[(rest.len() - 1) / (BINS - edges.len())];
                edges.push(edge);
                rest = &rest[rest.partition_point(|&value| value <= edge)..];
            }
            edges
        };
        Self((0..FEATURES).map(edges).collect())
    }

    pub fn bin(&self, row: &Row) -> BinnedRow {
        std::array::from_fn(|feature| self.0[feature].partition_point(|&edge| edge < row[feature]) as u8)
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Forest {
    base: f32,
    trees: Vec<Tree>,
}

impl Forest {
    /// Also returns the log-odds of each row. The last rows are kept aside, to decide when to stop.
    pub fn fit(rows: &[BinnedRow], positive: &[bool], random: &mut Random, progress: Progress) -> (Self, Vec<f32>) {
        let learnt = rows.len() - (rows.len() / 20).max(1000).min(rows.len() / 5);
        let friends = positive.iter().filter(|&&positive| positive).count() as f32;
        let base = libm::logf((friends + 1.0) / (rows.len() as f32 - friends + 1.0));
        let (mut trees, mut scores, mut sample) = (Vec::new(), vec![base; rows.len()], Vec::new());
        let (mut best_loss, mut best_count) = (log_loss(&scores[learnt..], &positive[learnt..]), 0);
        // The weighted gradients and curvatures each sum to about the number of rows at most, so they fit 31 bits.
        let unit = (rows.len() as f32).max(1e4) / (1u32 << 30) as f32;
        while trees.len() < MOST_TREES && trees.len() < best_count + PATIENCE {
            sample.clear();
            for (index, (&score, &positive)) in (0..).zip(scores[..learnt].iter().zip(positive)) {
                let chance = logistic(score);
                let gradient = f32::from(positive) - chance;
                let kept = (gradient.abs() / ALWAYS_SAMPLED).clamp(0.01, 1.0);
                if random.random::<f32>() < kept {
                    sample.push((index, pack(gradient / kept, chance * (1.0 - chance) / kept, unit)));
                }
            }
            let tree = Tree::grow(rows, &mut sample, unit, STEP);
            tree.add_predictions(rows, &mut scores);
            trees.push(tree);
            let loss = log_loss(&scores[learnt..], &positive[learnt..]);
            if loss < best_loss {
                (best_loss, best_count) = (loss, trees.len());
            }
            progress.report(trees.len() as f64 / MOST_TREES as f64);
        }
        let surplus = Self { base: 0.0, trees: trees.split_off(best_count) };
        scores.iter_mut().zip(surplus.log_odds(rows)).for_each(|(score, surplus)| *score -= surplus);
        (Self { base, trees }, scores)
    }

    pub fn log_odds(&self, rows: &[BinnedRow]) -> Vec<f32> {
        let mut scores = vec![self.base; rows.len()];
        for (rows, scores) in rows.chunks(512).zip(scores.chunks_mut(512)) {
            self.trees.iter().for_each(|tree| tree.add_predictions(rows, scores));
        }
        scores
    }

    /// How far each feature moves the log-odds from the average pair's.
    pub fn effects(&self, row: &BinnedRow) -> [f32; FEATURES] {
        let mut effects = [0.0; FEATURES];
        self.trees.iter().for_each(|tree| tree.attribute(row, &mut effects));
        effects
    }
}

fn log_loss(scores: &[f32], positive: &[bool]) -> f64 {
    let loss = |(&score, &positive): (&f32, &bool)| libm::log1pf(libm::expf(if positive { -score } else { score }));
    scores.iter().zip(positive).map(|row| f64::from(loss(row))).sum()
}
