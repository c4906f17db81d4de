//! One regression tree over binned features, grown from histograms of the gradient.

use serde::{Deserialize, Serialize};

use super::features::FEATURES;

pub(super) const BINS: usize = 64;
const DEPTH: usize = 6;
const SPLITS: usize = (1 << DEPTH) - 1;
const PENALTY: f64 = 10.0;
const LEAST_CURVATURE: f64 = 3.0;

pub(super) type BinnedRow = [u8; FEATURES];

/// A gradient in the upper half and a curvature in the lower, in fixed point: one exact addition sums both.
pub(super) type Packed = i64;

pub(super) fn pack(gradient: f32, curvature: f32, unit: f32) -> Packed {
    (((gradient / unit).round() as i64) << 32) + (curvature / unit).round() as i64
}

fn unpack(packed: Packed, unit: f64) -> (f64, f64) {
    ((packed >> 32) as f64 * unit, f64::from(packed as u32) * unit)
}

type Histogram = [[Packed; BINS]; FEATURES];

/// A full binary tree in heap order. A node that does not split sends every row left.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Tree {
    /// (feature, last bin that goes left).
    splits: Vec<(u8, u8)>,
    values: Vec<f32>,
}

impl Tree {
    /// `sample` pairs indices into `rows` with their packed derivatives, and is left reordered.
    pub fn grow(rows: &[BinnedRow], sample: &mut [(u32, Packed)], unit: f32, step: f32) -> Self {
        let mut grower = Grower {
            rows,
            unit: f64::from(unit),
            step: f64::from(step),
            spare: vec![(0, 0); sample.len()],
            tree: Self { splits: vec![(0, u8::MAX); SPLITS], values: vec![0.0; 2 * SPLITS + 1] },
        };
        let histogram = grower.histogram(sample);
        grower.grow(0, sample, histogram);
        grower.tree
    }

    #[inline]
    fn child(&self, node: usize, row: &BinnedRow) -> usize {
        let (feature, last_left) = self.splits[node];
        2 * node + 1 + usize::from(row[feature as usize] > last_left)
    }

    pub fn predict(&self, row: &BinnedRow) -> f32 {
        self.values[(0..DEPTH).fold(0, |node, _| self.child(node, row))]
    }

    /// Adds each row's prediction to its score. Several rows descend together, to hide the wait for each step.
    pub fn add_predictions(&self, rows: &[BinnedRow], scores: &mut [f32]) {
        const TOGETHER: usize = 8;
        let ((row_groups, last_rows), (score_groups, last_scores)) =
            (rows.as_chunks::<TOGETHER>(), scores.as_chunks_mut::<TOGETHER>());
        for (rows, scores) in row_groups.iter().zip(score_groups) {
            let mut nodes = [0; TOGETHER];
            for _ in 0..DEPTH {
                nodes.iter_mut().zip(rows).for_each(|(node, row)| *node = self.child(*node, row));
            }
            scores.iter_mut().zip(nodes).for_each(|(score, node)| *score += self.values[node]);
        }
        last_scores.iter_mut().zip(last_rows).for_each(|(score, row)| *score += self.predict(row));
    }

    /// Credits each step of a row's way down to the feature that decided it.
    pub fn attribute(&self, row: &BinnedRow, effects: &mut [f32; FEATURES]) {
        (0..DEPTH).fold(0, |node, _| {
            let child = self.child(node, row);
            effects[self.splits[node].0 as usize] += self.values[child] - self.values[node];
            child
        });
    }
}

struct Grower<'a> {
    rows: &'a [BinnedRow],
    unit: f64,
    step: f64,
    spare: Vec<(u32, Packed)>,
    tree: Tree,
}

impl Grower<'_> {
    fn histogram(&self, sample: &[(u32, Packed)]) -> Box<Histogram> {
        let mut histogram = Box::new([[0; BINS]; FEATURES]);
        for &(index, packed) in sample {
            for (bins, &bin) in histogram.iter_mut().zip(&self.rows[index as usize]) {
                bins[bin as usize % BINS] += packed;
            }
        }
        histogram
    }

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

    fn grow(&mut self, node: usize, sample: &mut [(u32, Packed)], mut histogram: Box<Histogram>) {
        let total: Packed = histogram[0].iter().sum();
        self.settle(node, total);
        let (mut best_gain, mut best) = (self.gain(total), None);
        for (feature, bins) in histogram.iter().enumerate() {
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
        self.tree.splits[node] = (feature as u8, last_left);
        if 2 * node + 1 >= SPLITS {
            self.settle(2 * node + 1, left_total);
            self.settle(2 * node + 2, total - left_total);
            return;
        }

        // A stable partition with no branch: rows stay in memory order.
        let (mut lefts, mut rights) = (0, 0);
        for at in 0..sample.len() {
            let entry = sample[at];
            let goes_left = self.rows[entry.0 as usize][feature] <= last_left;
            (sample[lefts], self.spare[rights]) = (entry, entry);
            lefts += usize::from(goes_left);
            rights += usize::from(!goes_left);
        }
        let (left, right) = sample.split_at_mut(lefts);
        right.copy_from_slice(&self.spare[..rights]);

        // Only the smaller side is counted; the larger is what remains.
        let mut sides = [(2 * node + 1, left), (2 * node + 2, right)];
        sides.sort_by_key(|side| side.1.len());
        let [smaller, larger] = sides;
        let counted = self.histogram(smaller.1);
        histogram.as_flattened_mut().iter_mut().zip(counted.as_flattened()).for_each(|(all, part)| *all -= part);
        self.grow(smaller.0, smaller.1, counted);
        self.grow(larger.0, larger.1, histogram);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_an_interaction_and_gives_each_leaf_its_newton_step() {
        let row = |index: usize| {
            let mut row = [0; FEATURES];
            (row[3], row[7]) = ((index % 10) as u8, (index / 10 % 10) as u8);
            row
        };
        let rows: Vec<BinnedRow> = (0..1003).map(row).collect();
        let inside = |row: &BinnedRow| row[3] > 4 && row[7] > 1;
        let gradient = |row| if inside(row) { 0.5 } else { 0.0 };
        let mut sample: Vec<_> = (0..).zip(&rows).map(|(i, row)| (i, pack(gradient(row), 0.25, 1e-4))).collect();
        let tree = Tree::grow(&rows, &mut sample, 1e-4, 1.0);

        let mut scores = vec![0.0; rows.len()];
        tree.add_predictions(&rows, &mut scores);
        for (row, score) in rows.iter().zip(scores) {
            assert!((score - if inside(row) { 200.0 / (100.0 + PENALTY as f32) } else { 0.0 }).abs() < 1e-4);
            let mut effects = [0.0; FEATURES];
            tree.attribute(row, &mut effects);
            assert!((tree.values[0] + effects[3] + effects[7] - score).abs() < 1e-5);
        }
    }
}
