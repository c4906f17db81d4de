//! Matrix–vector products for matrices of small whole numbers, with no stored values and no multiplications.

use std::cell::{Ref, RefCell};
use std::ops::Range;

use crate::graph::{Rows, SignedGraph, Sparse};

/// Rows are summed side by side, to keep several additions in flight.
const ROWS_AT_ONCE: usize = 4;

struct RowGroup {
    /// A short group repeats its last row.
    rows: [u32; ROWS_AT_ONCE],
    length: u32,
}

/// Each entry is a byte offset into `[0, x, −x]`; an entry of ±2 is listed twice. Rows are grouped by length, which
/// makes the loop ends predictable on heavy-tailed networks.
pub(crate) struct SignProduct {
    rows: usize,
    columns: usize,
    groups: Vec<RowGroup>,
    slots: Vec<[u32; ROWS_AT_ONCE]>,
    signed_input: RefCell<Vec<f64>>,
    /// A matrix of real weights has no such form, and is multiplied row by row.
    weighted: Option<Sparse<f64>>,
}

impl SignProduct {
    /// `entries` gives a row's (column, weight) pairs, with weights from −2 to 2.
    pub fn new<I: Iterator<Item = (u32, i8)>>(rows: usize, columns: usize, entries: impl Fn(u32) -> I) -> Self {
        Self::in_stages(rows, columns, std::iter::once(0..rows as u32), entries)
    }

    /// The rows are visited a stage at a time. The stages cover them all.
    pub(super) fn in_stages<I: Iterator<Item = (u32, i8)>>(
        rows: usize,
        columns: usize,
        stages: impl Iterator<Item = Range<u32>>,
        entries: impl Fn(u32) -> I,
    ) -> Self {
        let length = |row| entries(row).map(|(_, weight)| u32::from(weight.unsigned_abs())).sum();
        let lengths: Vec<u32> = (0..rows as u32).map(length).collect();
        let mut groups = Vec::new();
        for stage in stages {
            groups.extend(longest_first(stage, &lengths).chunks(ROWS_AT_ONCE).map(|group| RowGroup {
                rows: std::array::from_fn(|lane| group[lane.min(group.len() - 1)]),
                length: lengths[group[0] as usize],
            }));
        }
        let mut slots = vec![[0; ROWS_AT_ONCE]; groups.iter().map(|group| group.length as usize).sum()];
        let mut start = 0;
        for group in &groups {
            for (lane, &row) in group.rows.iter().enumerate() {
                let mut end = start;
                for (column, weight) in entries(row).filter(|entry| entry.1 != 0) {
                    assert!((column as usize) < columns, "column out of range");
                    let offset = (1 + column + u32::from(weight < 0) * columns as u32) * size_of::<f64>() as u32;
                    slots[end][lane] = offset;
                    end += usize::from(weight.unsigned_abs());
                    slots[end - 1][lane] = offset;
                }
            }
            start += group.length as usize;
        }
        Self { rows, columns, groups, slots, signed_input: RefCell::new(vec![0.0; 2 * columns + 1]), weighted: None }
    }

    pub fn weighted(matrix: Sparse<f64>) -> Self {
        Self { rows: matrix.rows(), weighted: Some(matrix), ..Self::new(0, 0, |_| std::iter::empty()) }
    }

    pub fn signed(matrix: &Sparse<i8>) -> Self {
        Self::new(matrix.rows(), matrix.cols(), |row| matrix.entries(row))
    }

    pub fn unsigned(matrix: &Sparse<i8>) -> Self {
        Self::new(matrix.rows(), matrix.cols(), |row| matrix.entries(row).map(|(column, _)| (column, 1)))
    }

    /// `Aᵀ` and `Āᵀ`, with the graph's weights if it has any.
    pub fn incoming(graph: &SignedGraph) -> [Self; 2] {
        match graph.weights() {
            Some(weights) => {
                [weights.incoming.clone(), weights.incoming.map(|weight| weight.abs())].map(Self::weighted)
            }
            None => [Self::signed(graph.incoming()), Self::unsigned(graph.incoming())],
        }
    }

    /// The symmetric matrix `B`, with the graph's weights if it has any.
    pub fn symmetric(graph: &SignedGraph) -> Self {
        if let Some(weights) = graph.weights() {
            return Self::weighted(weights.symmetric.clone());
        }
        let (n, ties) = (graph.node_count(), graph.ties());
        Self::new(n, n, |row| ties.entries(row).map(|(column, tie)| (column, graph.weight(tie))))
    }

    /// `S`: the sign of each pair, with 0 where its two directions disagree.
    pub fn of_pair_signs(graph: &SignedGraph) -> Self {
        let nodes = graph.node_count();
        Self::new(nodes, nodes, |node| graph.ties().entries(node).map(|(other, tie)| (other, tie.sign())))
    }

    pub fn rows(&self) -> usize {
        self.rows
    }

    /// Hands each row's sum over the signed input to `finish`, which may change that input for later stages.
    #[inline]
    fn sum_rows(&self, input: &mut [f64], mut finish: impl FnMut(&mut [f64], usize, f64)) {
        assert_eq!(input.len(), 2 * self.columns + 1);
        let mut slots = self.slots.as_slice();
        for group in &self.groups {
            let (own, rest) = slots.split_at(group.length as usize);
            slots = rest;
            let mut sums = [0.0; ROWS_AT_ONCE];
            for offsets in own {
                for (sum, &offset) in sums.iter_mut().zip(offsets) {
                    // SAFETY: each column was checked on construction, so every offset is that of an entry of `input`.
                    *sum += unsafe { *input.as_ptr().byte_add(offset as usize) };
                }
            }
            group.rows.iter().zip(sums).for_each(|(&row, sum)| finish(input, row as usize, sum));
        }
    }

    /// `y = M x`.
    pub fn multiply(&self, x: &[f64], y: &mut [f64]) {
        if let Some(matrix) = &self.weighted {
            let sum = |row: u32| matrix.entries(row).map(|(column, weight)| weight * x[column as usize]).sum();
            return (0..).zip(y).for_each(|(row, y)| *y = sum(row));
        }
        let mut input = self.signed_input.borrow_mut();
        let (plus, minus) = input[1..].split_at_mut(self.columns);
        plus.copy_from_slice(x);
        minus.iter_mut().zip(x).for_each(|(minus, x)| *minus = -x);
        self.sum_rows(&mut input, |_, row, sum| y[row] = sum);
    }

    /// Solves `(D − M) x = b`, where each row of `M` refers only to earlier stages. `inverse` holds `1 / D`.
    pub(super) fn substitute(&self, inverse: &[f64], b: &[f64]) -> Ref<'_, [f64]> {
        self.sum_rows(&mut self.signed_input.borrow_mut(), |x, row, sum| {
            let value = (b[row] + sum) * inverse[row];
            (x[1 + row], x[1 + self.columns + row]) = (value, -value);
        });
        Ref::map(self.signed_input.borrow(), |x| &x[1..=self.columns])
    }

    pub fn times(&self, x: &[f64]) -> Vec<f64> {
        let mut y = vec![0.0; self.rows];
        self.multiply(x, &mut y);
        y
    }
}

/// A counting sort.
fn longest_first(rows: Range<u32>, lengths: &[u32]) -> Vec<u32> {
    let length = |row: u32| lengths[row as usize] as usize;
    let mut next = vec![0; rows.clone().map(length).max().unwrap_or(0) + 1];
    rows.clone().for_each(|row| next[length(row)] += 1);
    next.iter_mut().rev().fold(0, |start, count| start + std::mem::replace(count, start));
    let mut order = vec![0; rows.len()];
    for row in rows {
        order[next[length(row)]] = row;
        next[length(row)] += 1;
    }
    order
}
