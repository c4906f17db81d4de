//! A table of numbers with a column for each variable, and the tables that can be drawn from it.

use rand::Rng;
use serde::{Deserialize, Serialize};

use super::ranks::Levels;
use crate::graph::{Random, in_bulk, shuffle};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Observations {
    rows: usize,
    /// Column after column, with NaN for a missing cell.
    #[serde(with = "in_bulk")]
    values: Vec<f64>,
}

impl Observations {
    /// Every column has `rows` values, and there is at least one row.
    pub fn new(rows: usize, columns: impl IntoIterator<Item = Vec<f64>>) -> Self {
        let mut values = Vec::new();
        columns.into_iter().for_each(|column| values.extend_from_slice(&column));
        Self { rows, values }
    }

    pub fn rows(&self) -> usize {
        self.rows
    }

    pub fn variables(&self) -> usize {
        self.values.len() / self.rows
    }

    pub fn column(&self, variable: usize) -> &[f64] {
        &self.values[variable * self.rows..][..self.rows]
    }

    pub fn columns(&self) -> impl Iterator<Item = &[f64]> {
        self.values.chunks_exact(self.rows)
    }

    pub fn missing_cells(&self) -> usize {
        self.values.iter().filter(|value| value.is_nan()).count()
    }

    /// Aitchison's centred log-ratio (1982): ln(count + 1), less the mean of those in its row. No count is negative.
    pub fn take_log_ratios(&mut self) {
        let (mut sums, mut counts) = (vec![0.0; self.rows], vec![0.0; self.rows]);
        for column in self.values.chunks_exact_mut(self.rows) {
            for (row, value) in column.iter_mut().enumerate().filter(|(_, value)| !value.is_nan()) {
                *value = libm::log(*value + 1.0);
                sums[row] += *value;
                counts[row] += 1.0;
            }
        }
        for column in self.values.chunks_exact_mut(self.rows) {
            column.iter_mut().enumerate().for_each(|(row, value)| *value -= sums[row] / counts[row]);
        }
    }

    /// Each value as its place among its column's distinct ones. Rows drawn from that are ranked without a sort.
    pub(super) fn as_levels(&self) -> Self {
        Self::new(self.rows, self.columns().map(|column| Levels::of(column).as_numbers()))
    }

    /// As many rows again, drawn with replacement.
    pub fn resampled(&self, random: &mut Random) -> Self {
        let rows: Vec<u32> = (0..self.rows).map(|_| random.random_range(0..self.rows as u32)).collect();
        self.with_rows(&rows)
    }

    /// What is left when this share of the rows is dropped at random.
    pub fn thinned(&self, dropped: f64, random: &mut Random) -> Self {
        let mut rows: Vec<u32> = (0..self.rows as u32).collect();
        shuffle(&mut rows, random);
        rows.truncate((((1.0 - dropped) * self.rows as f64).round() as usize).max(1));
        self.with_rows(&rows)
    }

    /// Each column in an order of its own, which leaves no association but by chance.
    pub fn shuffled(&self, random: &mut Random) -> Self {
        let mut values = self.values.clone();
        values.chunks_exact_mut(self.rows).for_each(|column| shuffle(column, random));
        Self { rows: self.rows, values }
    }

    pub(super) fn with_rows(&self, rows: &[u32]) -> Self {
        Self::new(rows.len(), self.columns().map(|column| rows.iter().map(|&row| column[row as usize]).collect()))
    }
}
