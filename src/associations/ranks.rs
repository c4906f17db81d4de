//! Ranks with ties averaged, among all of a column's rows or among those that it shares with another.

use crate::graph::order::ascending;

/// A column as the places of its values in their order. Some levels may have no row.
pub(super) struct Levels {
    /// Each row's level. The last one stands for a missing cell.
    of: Vec<u32>,
    counts: Vec<u32>,
}

impl Levels {
    /// O(n) for small whole numbers, as answers on a scale are, and else O(n log n).
    pub fn of(column: &[f64]) -> Self {
        let (of, missing) = Self::of_small_numbers(column).unwrap_or_else(|| Self::by_sorting(column));
        let mut counts = vec![0; missing as usize + 1];
        of.iter().for_each(|&level| counts[level as usize] += 1);
        Self { of, counts }
    }

    fn of_small_numbers(column: &[f64]) -> Option<(Vec<u32>, u32)> {
        // A quarter of a table's rows can hold the highest of its levels.
        let (limit, mut highest) = (5 * column.len() as u32, 0);
        for &value in column.iter().filter(|value| !value.is_nan()) {
            let level = value as u32;
            if f64::from(level) != value || level > limit {
                return None;
            }
            highest = highest.max(level);
        }
        let level = |&value: &f64| if value.is_nan() { highest + 1 } else { value as u32 };
        Some((column.iter().map(level).collect(), highest + 1))
    }

    fn by_sorting(column: &[f64]) -> (Vec<u32>, u32) {
        let (mut of, mut levels, mut last) = (vec![u32::MAX; column.len()], 0, f64::NAN);
        for row in ascending(column).into_iter().filter(|&row| !column[row as usize].is_nan()) {
            levels += u32::from(column[row as usize] != last);
            (of[row as usize], last) = (levels - 1, column[row as usize]);
        }
        of.iter_mut().for_each(|level| *level = levels.min(*level));
        (of, levels)
    }

    pub fn as_numbers(&self) -> Vec<f64> {
        let missing = self.counts.len() as u32 - 1;
        self.of.iter().map(|&level| if level == missing { f64::NAN } else { f64::from(level) }).collect()
    }

    /// Each row's rank less the mean rank, scaled to a length of 1. A missing cell has 0.
    pub fn standardised(&self) -> Vec<f64> {
        let mut ranks = Vec::new();
        let (_, squares) = self.rank_without(&[], &mut ranks);
        let scale = if squares > 0.0 { squares.sqrt().recip() } else { 0.0 };
        self.of.iter().map(|&level| scale * ranks[level as usize]).collect()
    }

    /// Fills in each level's centred rank once the rows in `gaps` are left out. Gives the rows that remain, and the sum
    /// of the squares of their ranks.
    fn rank_without(&self, gaps: &[u32], ranks: &mut Vec<f64>) -> (u32, f64) {
        ranks.clear();
        ranks.extend(self.counts.iter().map(|&count| f64::from(count)));
        gaps.iter().for_each(|&row| ranks[self.of[row as usize] as usize] -= 1.0);

        let missing = std::mem::take(&mut ranks[self.counts.len() - 1]);
        let rows = (self.of.len() - gaps.len()) as f64 - missing;
        let (mut below, mut squares) = (0.0, 0.0);
        for slot in &mut ranks[..self.counts.len() - 1] {
            let count = *slot;
            *slot = below + (count - rows) / 2.0;
            squares += count * *slot * *slot;
            below += count;
        }
        (rows as u32, squares)
    }
}

/// Spearman's correlation within the rows that both columns have, and the number of those. `gaps` has each column's
/// missing rows, and `room` is to work in. O(n).
pub(super) fn among_shared_rows([a, b]: [&Levels; 2], gaps: [&[u32]; 2], room: &mut [Vec<f64>; 2]) -> (f64, u32) {
    let [ranks_a, ranks_b] = room;
    let (rows, squares_a) = a.rank_without(gaps[1], ranks_a);
    let (_, squares_b) = b.rank_without(gaps[0], ranks_b);

    let product = |level_a: u32, level_b: u32| ranks_a[level_a as usize] * ranks_b[level_b as usize];
    let ((blocks_a, rest_a), (blocks_b, rest_b)) = (a.of.as_chunks::<4>(), b.of.as_chunks::<4>());
    // Four sums do not wait for each other.
    let mut sums = [0.0; 4];
    for (x, y) in blocks_a.iter().zip(blocks_b) {
        for lane in 0..4 {
            sums[lane] += product(x[lane], y[lane]);
        }
    }
    let rest: f64 = rest_a.iter().zip(rest_b).map(|(&x, &y)| product(x, y)).sum();
    ((sums.iter().sum::<f64>() + rest) / (squares_a * squares_b).sqrt(), rows)
}
