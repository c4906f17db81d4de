//! One regression tree over binned features, grown from histograms of the gradient.
//!
//! As in LightGBM (Ke and others, NeurIPS 2017). O(rows × features) for each level.

use bytemuck::cast;
use serde::{Deserialize, Serialize};
use wide::i8x16;

use super::binning::{BINS, BinnedRow};
use super::columns::{BLOCK, FeatureColumns, RowBlock};

const DEPTH: usize = 6;
const SPLITS: usize = (1 << DEPTH) - 1;
const PENALTY: f64 = 10.0;
const LEAST_CURVATURE: f64 = 3.0;

/// A gradient in the upper half and a curvature in the lower, in fixed point: one exact addition sums both.
pub(super) type Packed = i64;

#[inline]
pub(super) fn pack(gradient: i32, curvature: i32) -> Packed {
    i64::from(gradient) << 32 | i64::from(curvature as u32)
}

fn unpack(packed: Packed, unit: f64) -> (f64, f64) {
    ((packed >> 32) as f64 * unit, f64::from(packed as u32) * unit)
}

/// Each tree sees this many of the features.
pub(super) const SEEN: usize = 24;

/// A sampled row, copied so that a node's rows lie together in memory.
#[derive(Clone, Copy, Default)]
pub(super) struct Sampled {
    pub bins: [u8; SEEN],
    pub derivatives: Packed,
}

/// The odd length keeps the features' first bins out of each other's cache sets.
type Histogram = [[Packed; BINS + 9]; SEEN];

/// A full binary tree in heap order. A node that does not split sends every row left.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Tree {
    /// (feature, last bin that goes left).
    splits: Vec<(u8, u8)>,
    values: Vec<f32>,
}

impl Tree {
    /// `features` are the ones that the sample holds. The sample is left reordered.
    pub fn grow(sample: &mut [Sampled], features: &[u8; SEEN], unit: f32, step: f32) -> Self {
        let mut grower = Grower {
            features,
            unit: f64::from(unit),
            step: f64::from(step),
            tree: Self { splits: vec![(features[0], BINS as u8); SPLITS], values: vec![0.0; 2 * SPLITS + 1] },
        };
        let counted = histogram(sample);
        grower.grow(0, sample, counted);
        grower.tree
    }

    /// Updates each row's entry of `totals` with `convert` of its leaf's value.
    pub fn apply(
        &self,
        columns: &FeatureColumns,
        totals: &mut [f32],
        convert: fn(f32) -> f32,
        update: impl Fn(f32, f32) -> f32,
    ) {
        let test = |(feature, last_left): (u8, u8)| (columns.of(feature), i8x16::splat(last_left as i8));
        let tests: [Test; SPLITS] = std::array::from_fn(|node| test(self.splits[node]));
        let values: [f32; SPLITS + 1] = std::array::from_fn(|leaf| convert(self.values[SPLITS + leaf]));
        for (block, totals) in totals.chunks_mut(BLOCK).enumerate() {
            for (total, leaf) in totals.iter_mut().zip(leaves(&tests, block)) {
                *total = update(*total, values[usize::from(leaf) & SPLITS]);
            }
        }
    }

    /// Credits each step of a row's way down to the feature that decided it.
    pub fn attribute<const FEATURES: usize>(&self, row: &BinnedRow<FEATURES>, effects: &mut [f32; FEATURES]) {
        (0..DEPTH).fold(0, |node, _| {
            let (feature, last_left) = self.splits[node];
            let child = 2 * node + 1 + usize::from(row[feature as usize] > last_left);
            effects[feature as usize] += self.values[child] - self.values[node];
            child
        });
    }
}

/// A split's feature, and the last bin that goes left.
type Test<'c> = (&'c [RowBlock], i8x16);

/// Each row's leaf. Every split is tried on every row, from the bottom up: with sixteen rows to a step and no branch,
/// that is quicker than following each row down.
#[inline(never)]
fn leaves(tests: &[Test; SPLITS], block: usize) -> [u8; BLOCK] {
    type Lanes = [i8x16; BLOCK / 16];
    let goes_right = |node: usize, part: usize| cast::<_, i8x16>(tests[node].0[block][part]).simd_gt(tests[node].1);
    // A row that goes right has the mask −1, and every leaf on the right has a higher number than those on the left.
    let lowest = |node: usize| -> Lanes {
        let left = i8x16::splat((2 * node + 1 - SPLITS) as i8);
        std::array::from_fn(|part| left - goes_right(node, part))
    };
    let choose = |node: usize, left: Lanes, right: Lanes| -> Lanes {
        std::array::from_fn(|part| left[part].max(right[part] & goes_right(node, part)))
    };

    let mut reached = [Lanes::default(); SPLITS / 2];
    for (node, reached) in reached.iter_mut().enumerate().skip(SPLITS / 4) {
        *reached = choose(node, lowest(2 * node + 1), lowest(2 * node + 2));
    }
    for node in (0..SPLITS / 4).rev() {
        reached[node] = choose(node, reached[2 * node + 1], reached[2 * node + 2]);
    }
    cast(reached[0])
}

fn histogram(sample: &[Sampled]) -> Box<Histogram> {
    let mut histogram: Box<Histogram> = Box::new([[0; _]; _]);
    for &Sampled { bins, derivatives } in sample {
        for (counts, bin) in histogram.iter_mut().zip(bins) {
            counts[bin as usize % BINS] += derivatives;
        }
    }
    histogram
}

/// Moves the rows that go left to the front, with no branch to mispredict, and returns their number.
fn partition(sample: &mut [Sampled], feature: usize, last_left: u8) -> usize {
    let mut lefts = 0;
    for at in 0..sample.len() {
        let goes_left = sample[at].bins[feature] <= last_left;
        sample.swap(lefts, at);
        lefts += usize::from(goes_left);
    }
    lefts
}

struct Grower<'a> {
    features: &'a [u8; SEEN],
    unit: f64,
    step: f64,
    tree: Tree,
}

impl Grower<'_> {
    fn gain(&self, packed: Packed) -> f64 {
        let (gradient, curvature) = unpack(packed, self.unit);
        if curvature < LEAST_CURVATURE { f64::NEG_INFINITY } else { gradient * gradient / (curvature + PENALTY) }
    }

    /// Sets the value of `node`, and of the nodes that its rows reach unless it splits.
    fn settle(&mut self, mut node: usize, total: Packed) {
        let (gradient, curvature) = unpack(total, self.unit);
        while let Some(value) = self.tree.values.get_mut(node) {
            *value = (self.step * gradient / (curvature + PENALTY)) as f32;
            node = 2 * node + 1;
        }
    }

    fn grow(&mut self, node: usize, sample: &mut [Sampled], mut counts: Box<Histogram>) {
        let total: Packed = counts[0].iter().sum();
        self.settle(node, total);
        let (mut best_gain, mut best) = (self.gain(total), None);
        for (feature, bins) in counts.iter().enumerate() {
            let mut left = 0;
            for (bin, &packed) in bins.iter().enumerate().filter(|(_, packed)| **packed != 0) {
                left += packed;
                let gain = self.gain(left) + self.gain(total - left);
                if gain > best_gain {
                    (best_gain, best) = (gain, Some((feature, bin as u8, left)));
                }
            }
        }
        let Some((feature, last_left, left_total)) = best else { return };
        self.tree.splits[node] = (self.features[feature], last_left);
        if 2 * node + 1 >= SPLITS {
            self.settle(2 * node + 1, left_total);
            self.settle(2 * node + 2, total - left_total);
            return;
        }

        let lefts = partition(sample, feature, last_left);
        let (left, right) = sample.split_at_mut(lefts);
        // Only the smaller side is counted; the larger is what remains.
        let mut sides = [(2 * node + 1, left), (2 * node + 2, right)];
        sides.sort_by_key(|side| side.1.len());
        let [smaller, larger] = sides;
        let counted = histogram(smaller.1);
        counts.as_flattened_mut().iter_mut().zip(counted.as_flattened()).for_each(|(all, part)| *all -= part);
        self.grow(smaller.0, smaller.1, counted);
        self.grow(larger.0, larger.1, counts);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const FEATURES: usize = 2 * SEEN;

    #[test]
    fn finds_an_interaction_and_gives_each_leaf_its_newton_step() {
        let row = |index: usize| {
            let mut row = [0; FEATURES];
            (row[3], row[7]) = ((index % 10) as u8, (index / 10 % 10) as u8);
            row
        };
        let rows: Vec<BinnedRow<FEATURES>> = (0..1003).map(row).collect();
        let inside = |row: &BinnedRow<FEATURES>| row[3] > 4 && row[7] > 1;
        let gradient = |row| if inside(row) { 5000 } else { 0 };
        let features: [u8; SEEN] = std::array::from_fn(|index| 2 * index as u8 + 1);
        let sampled = |row| Sampled { derivatives: pack(gradient(row), 2500), bins: features.map(|f| row[f as usize]) };
        let tree = Tree::grow(&mut rows.iter().map(sampled).collect::<Vec<_>>(), &features, 1e-4, 1.0);

        let mut scores = vec![0.0; rows.len()];
        tree.apply(&FeatureColumns::new(&rows), &mut scores, |value| value, |total, value| total + value);
        for (row, score) in rows.iter().zip(scores) {
            assert!((score - if inside(row) { 200.0 / (100.0 + PENALTY as f32) } else { 0.0 }).abs() < 1e-4);
            let mut effects = [0.0; FEATURES];
            tree.attribute(row, &mut effects);
            assert!((tree.values[0] + effects[3] + effects[7] - score).abs() < 1e-5);
        }
    }
}
