//! Gradient-boosted trees with logistic loss.
//!
//! Each tree sees a sample that favours rows with large gradients, weighted to stay unbiased (Ibragimov and Gusev,
//! NeurIPS 2019). With binned features, that is what makes training quick on one thread.
//!
//! The method is Friedman's (Annals of Statistics, 2001). A tree is O(rows × features).

use rand::Rng;
use serde::{Deserialize, Serialize};
use wide::{ShuffleExt, u8x16};

use super::tree::{BINS, BinnedRow, SEEN, Sampled, Tree, pack};
use crate::graph::{Random, shuffle};
use crate::progress::Progress;

const MOST_TREES: usize = 320;
const STEP: f32 = 0.08;
/// Training stops after this many trees without a better loss on the rows kept aside.
const PATIENCE: usize = 30;
/// A row whose gradient is at least this large is always sampled.
const ALWAYS_SAMPLED: f32 = 0.6;

/// The upper edges of each feature's bins.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Binning<const FEATURES: usize>(Vec<Vec<f32>>);

impl<const FEATURES: usize> Binning<FEATURES> {
    pub fn from_quantiles(rows: &[[f32; FEATURES]]) -> Self {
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

    pub fn bin(&self, row: &[f32; FEATURES]) -> BinnedRow<FEATURES> {
        std::array::from_fn(|feature| self.0[feature].partition_point(|&edge| edge < row[feature]) as u8)
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Forest<const FEATURES: usize> {
    base: f32,
    trees: Vec<Tree>,
}

impl<const FEATURES: usize> Forest<FEATURES> {
    /// A target is 1 for a positive link and 0 for a negative one, or any share between. The last rows are kept aside, to decide when to stop.
    pub fn fit(rows: &[BinnedRow<FEATURES>], targets: &[f32], random: &mut Random, progress: Progress) -> Self {
        let learnt = rows.len() - (rows.len() / 20).max(1000).min(rows.len() / 5);
        let friends = targets.iter().map(|&target| f64::from(target)).sum::<f64>() as f32;
        let base = libm::logf((friends + 1.0) / (rows.len() as f32 - friends + 1.0));
        // The odds of a negative sign are multiplied by each tree, which saves an exponential for every row.
        let (mut trees, mut odds) = (Vec::new(), vec![libm::expf(-base); rows.len()]);
        let (mut best_loss, mut best_count) = (log_loss(&odds[learnt..], &targets[learnt..]), 0);
        // The weighted gradients and curvatures each sum to about the number of rows at most, so they fit 31 bits.
        let unit = (rows.len() as f32).max(1e4) / (1u32 << 30) as f32;
        let (mut features, mut sample): ([u8; FEATURES], _) =
            (std::array::from_fn(|feature| feature as u8), Vec::new());
        while trees.len() < MOST_TREES && trees.len() < best_count + PATIENCE {
            shuffle(&mut features, random);
            let seen: [u8; SEEN] = std::array::from_fn(|index| features[index]);
            let drawn = draw(&odds[..learnt], targets, random);
            sample.clear();
            sample.extend(drawn.iter().map(|&index| {
                let (gradient, curvature, kept) = derivatives(odds[index], targets[index]);
                Sampled { bins: [0; SEEN], derivatives: pack(gradient, curvature, unit * kept) }
            }));
            copy_bins(rows, &drawn, &seen, &mut sample);
            let tree = Tree::grow(&mut sample, &seen, unit, STEP);
            tree.apply(rows, &mut odds, |value| libm::expf(-value), |odds, factor| odds * factor);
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
            self.trees.iter().for_each(|tree| tree.apply(rows, scores, |value| value, |score, value| score + value));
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

/// A row's gradient and curvature, and its chance of being sampled.
fn derivatives(odds: f32, target: f32) -> (f32, f32, f32) {
    let chance = 1.0 / (1.0 + odds);
    let gradient = target - chance;
    (gradient, chance * (1.0 - chance), (gradient.abs() / ALWAYS_SAMPLED).clamp(0.01, 1.0))
}

/// Systematic sampling: the chances add up, and a row is drawn each time that their sum passes a whole number.
#[inline(never)]
fn draw(odds: &[f32], targets: &[f32], random: &mut Random) -> Vec<usize> {
    const ONE: u32 = 1 << 16;
    let steps: Vec<u32> =
        odds.iter().zip(targets).map(|(&odds, &target)| (derivatives(odds, target).2 * ONE as f32) as u32).collect();
    let (mut drawn, mut count, mut sum) = (vec![0; odds.len()], 0, random.random_range(0..ONE));
    for (index, step) in steps.into_iter().enumerate() {
        sum = sum % ONE + step;
        drawn[count] = index;
        count += (sum / ONE) as usize;
    }
    drawn.truncate(count);
    drawn
}

/// Apart from the arithmetic on the sample, so that many rows are on their way from memory at once.
#[inline(never)]
fn copy_bins<const FEATURES: usize>(
    rows: &[BinnedRow<FEATURES>],
    drawn: &[usize],
    seen: &[u8; SEEN],
    sample: &mut [Sampled],
) {
    let picks: [u8x16; 2] = wide::bytemuck::cast(std::array::from_fn::<u8, 32, _>(|lane| seen[lane % SEEN]));
    for (sampled, &index) in sample.iter_mut().zip(drawn) {
        // Three vectors are the most that one shuffle reads.
        let Ok(row) = <[u8; 48]>::try_from(rows[index].as_slice()) else {
            sampled.bins = seen.map(|feature| rows[index][feature as usize]);
            continue;
        };
        let row: [u8x16; 3] = wide::bytemuck::cast(row);
        let picked: [u8; 32] = wide::bytemuck::cast([row.shuffle(picks[0]), row.shuffle(picks[1])]);
        sampled.bins.copy_from_slice(&picked[..SEEN]);
    }
}

fn log_loss(odds: &[f32], targets: &[f32]) -> f64 {
    let loss = |(&odds, &target): (&f32, &f32)| match target {
        1.0 => libm::logf(1.0 + odds),
        0.0 => libm::logf(1.0 + 1.0 / odds),
        _ => libm::logf(1.0 + odds) - (1.0 - target) * libm::logf(odds),
    };
    odds.iter().zip(targets).map(|row| f64::from(loss(row))).sum()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::seeded;

    #[test]
    fn the_shuffle_copies_the_chosen_features() {
        let rows: Vec<BinnedRow<48>> = (0..3).map(|row| std::array::from_fn(|feature| (row + feature) as u8)).collect();
        let seen: [u8; SEEN] = std::array::from_fn(|index| (47 - index * 7 % 48) as u8);
        let mut sample = [Sampled::default()];
        copy_bins(&rows, &[2], &seen, &mut sample);
        assert_eq!(sample[0].bins, seen.map(|feature| feature + 2));
    }

    #[test]
    fn rows_are_drawn_in_proportion_to_their_chances() {
        let odds: Vec<f32> = (0..4000).map(|row| if row < 2000 { 9.0 } else { 0.1 }).collect();
        let drawn = draw(&odds, &[1.0; 4000], &mut seeded(1));
        let expected = 2000.0 * derivatives(0.1, 1.0).2;
        assert_eq!(drawn[..2000], (0..2000).collect::<Vec<_>>());
        assert!((drawn.len() as f32 - 2000.0 - expected).abs() < 2.0);
    }
}
