//! Gradient-boosted trees with logistic loss.
//!
//! The method is Friedman's (Annals of Statistics, 2001). A tree is O(rows × features).

use serde::{Deserialize, Serialize};

use super::binning::BinnedRow;
use super::columns::FeatureColumns;
use super::sampling::{self, Lessons};
use super::tree::{SEEN, Tree};
use crate::graph::{Random, shuffle};
use crate::progress::Progress;

const MOST_TREES: usize = 320;
const STEP: f32 = 0.08;
/// Training stops after this many trees without a better loss on the rows kept aside.
const PATIENCE: usize = 30;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Forest<const FEATURES: usize> {
    base: f32,
    trees: Vec<Tree>,
}

impl<const FEATURES: usize> Forest<FEATURES> {
    /// A target is 1 for a positive link and 0 for a negative one, or any share between. The last rows are kept
    /// aside, to decide when to stop.
    pub fn fit(rows: &[BinnedRow<FEATURES>], targets: &[f32], random: &mut Random, progress: Progress) -> Self {
        let learnt = rows.len() - (rows.len() / 20).max(1000).min(rows.len() / 5);
        let friends = targets.iter().map(|&target| f64::from(target)).sum::<f64>() as f32;
        let base = libm::logf((friends + 1.0) / (rows.len() as f32 - friends + 1.0));
        // The odds of a negative sign are multiplied by each tree, which saves an exponential for every row.
        let (mut trees, mut odds) = (Vec::new(), vec![libm::expf(-base); rows.len()]);
        let (mut best_loss, mut best_count) = (log_loss(&odds[learnt..], &targets[learnt..]), 0);
        // The weighted gradients and curvatures each sum to about the number of rows at most, so they fit 31 bits.
        // One row's are at most 25 ÷ unit, which is under 2²².
        let unit = (rows.len() as f32).max(1e4) / (1u32 << 30) as f32;
        let (mut features, mut sample): ([u8; FEATURES], _) =
            (std::array::from_fn(|feature| feature as u8), Vec::new());
        let columns = FeatureColumns::new(rows);
        while trees.len() < MOST_TREES && trees.len() < best_count + PATIENCE {
            shuffle(&mut features, random);
            let seen: [u8; SEEN] = std::array::from_fn(|index| features[index]);
            let lessons = Lessons { odds: &odds[..learnt], targets: &targets[..learnt], unit };
            sampling::draw(&columns, &seen, lessons, random, &mut sample);
            let tree = Tree::grow(&mut sample, &seen, unit, STEP);
            tree.apply(&columns, &mut odds, |value| libm::expf(-value), |odds, factor| odds * factor);
            trees.push(tree);
            let loss = log_loss(&odds[learnt..], &targets[learnt..]);
            if loss < best_loss {
                (best_loss, best_count) = (loss, trees.len());
            }
            progress.report(trees.len() as f64 / MOST_TREES as f64);
        }
        trees.truncate(best_count);
        Self { base, trees }
    }

    pub fn log_odds(&self, rows: &[BinnedRow<FEATURES>]) -> Vec<f32> {
        let mut scores = vec![self.base; rows.len()];
        for (rows, scores) in rows.chunks(4096).zip(scores.chunks_mut(4096)) {
            let columns = FeatureColumns::new(rows);
            self.trees
                .iter()
                .for_each(|tree| tree.apply(&columns, scores, |value| value, |score, value| score + value));
        }
        scores
    }

    /// How far each feature moves the log-odds from the average pair's.
    pub fn effects(&self, row: &BinnedRow<FEATURES>) -> [f32; FEATURES] {
        let mut effects = [0.0; FEATURES];
        self.trees.iter().for_each(|tree| tree.attribute(row, &mut effects));
        effects
    }
}

/// The chances of a few rows are multiplied before their logarithm is taken, which saves most of its cost.
fn log_loss(odds: &[f32], targets: &[f32]) -> f64 {
    let inverse_chance = |(&odds, &target): (&f32, &f32)| match target {
        1.0 => 1.0 + odds,
        0.0 => 1.0 + 1.0 / odds,
        _ => (1.0 + odds) * libm::expf((target - 1.0) * libm::logf(odds)),
    };
    let of_few = |(odds, targets): (&[f32], &[f32])| {
        libm::log(odds.iter().zip(targets).map(|row| f64::from(inverse_chance(row))).product())
    };
    odds.chunks(8).zip(targets.chunks(8)).map(of_few).sum()
}
