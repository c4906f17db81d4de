//! Matrix–vector products for matrices of small whole numbers, with no stored values and no multiplications.

use std::cell::RefCell;
use std::cmp::Reverse;

use crate::graph::{Rows, SignedGraph, Sparse};

/// Rows are summed side by side, to keep several additions in flight.
const ROWS_AT_ONCE: usize = 4;

/// Each entry is an index into `[0, x, −x]`; an entry of ±2 is listed twice. Rows are grouped by length, which makes
/// the loop ends predictable on heavy-tailed networks.
pub(crate) struct SignProduct {
    rows: usize,
    columns: usize,
    /// The rows that have entries, longest first.
    order: Vec<u32>,
    group_lengths: Vec<u32>,
    slots: Vec<[u32; ROWS_AT_ONCE]>,
    signed_input: RefCell<Vec<f64>>,
}

impl SignProduct {
    /// `entries` gives a row's (column, weight) pairs.
    pub fn new<I: Iterator<Item = (u32, i8)>>(rows: usize, columns: usize, entries: impl Fn(u32) -> I) -> Self {
        let lengths: Vec<u32> = (0..rows as u32)
            .map(|row| entries(row).map(|(_, weight)| u32::from(weight.unsigned_abs())).sum())
            .collect();
        let mut order: Vec<u32> = (0..rows as u32).filter(|&row| lengths[row as usize] > 0).collect();
        order.sort_by_key(|&row| Reverse(lengths[row as usize]));
        let group_lengths: Vec<u32> = order.chunks(ROWS_AT_ONCE).map(|group| lengths[group[0] as usize]).collect();

        let mut slots = vec![[0; ROWS_AT_ONCE]; group_lengths.iter().map(|&length| length as usize).sum()];
        let mut start = 0;
        for (group, &length) in order.chunks(ROWS_AT_ONCE).zip(&group_lengths) {
            for (lane, &row) in group.iter().enumerate() {
                let mut at = start;
                for (column, weight) in entries(row) {
                    assert!((column as usize) < columns, "column out of range");
                    for _ in 0..weight.unsigned_abs() {
                        slots[at][lane] = 1 + column + u32::from(weight < 0) * columns as u32;
                        at += 1;
                    }
                }
            }
            start += length as usize;
        }
        Self { rows, columns, order, group_lengths, slots, signed_input: RefCell::new(vec![0.0; 2 * columns + 1]) }
    }

    pub fn signed(matrix: &Sparse<i8>) -> Self {
        Self::new(matrix.rows(), matrix.cols(), |row| matrix.entries(row))
    }

    pub fn unsigned(matrix: &Sparse<i8>) -> Self {
        Self::new(matrix.rows(), matrix.cols(), |row| matrix.entries(row).map(|(column, _)| (column, 1)))
    }

    /// The symmetric matrix `B`.
    pub fn symmetric(graph: &SignedGraph) -> Self {
        let (n, ties) = (graph.node_count(), graph.ties());
        Self::new(n, n, |row| ties.entries(row).map(|(column, tie)| (column, graph.weight(tie))))
    }

    pub fn rows(&self) -> usize {
        self.rows
    }

    /// `y = M x`.
    pub fn multiply(&self, x: &[f64], y: &mut [f64]) {
        let mut input = self.signed_input.borrow_mut();
        let (plus, minus) = input[1..].split_at_mut(self.columns);
        plus.copy_from_slice(x);
        minus.iter_mut().zip(x).for_each(|(minus, x)| *minus = -x);
        let input = input.as_slice();
        if self.order.len() < self.rows {
            y.fill(0.0);
        }
        let mut slots = self.slots.as_slice();
        for (group, &length) in self.order.chunks(ROWS_AT_ONCE).zip(&self.group_lengths) {
            let (own, rest) = slots.split_at(length as usize);
            slots = rest;
            let mut sums = [0.0; ROWS_AT_ONCE];
            for indices in own {
                for (sum, &index) in sums.iter_mut().zip(indices) {
                    // SAFETY: `new` checked each column, so no index passes 2 · columns, the last one of `input`.
                    *sum += unsafe { input.get_unchecked(index as usize) };
                }
            }
            group.iter().zip(sums).for_each(|(&row, sum)| y[row as usize] = sum);
        }
    }

    pub fn times(&self, x: &[f64]) -> Vec<f64> {
        let mut y = vec![0.0; self.rows];
        self.multiply(x, &mut y);
        y
    }
}
