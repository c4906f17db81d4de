//! A row of bits for each node, for networks so dense that lists of neighbours are slow to intersect.

use super::{Rows, SignedGraph, Tie};

/// With this share of all pairs linked, 64 counts by bits cost about as much as one listing for 64 lanes.
const DENSE: f64 = 1.0 / 3.0;

pub(crate) fn is_dense(graph: &SignedGraph) -> bool {
    graph.ties().nnz() as f64 >= DENSE * (graph.node_count() as f64).powi(2)
}

pub(crate) struct BitRows {
    words: usize,
    bits: Vec<u64>,
}

impl BitRows {
    pub fn empty(nodes: usize) -> Self {
        let words = nodes.div_ceil(64);
        Self { words, bits: vec![0; words * nodes] }
    }

    /// The neighbours whose ties are `wanted`, as the row's node sees them.
    pub fn of(graph: &SignedGraph, wanted: impl Fn(Tie) -> bool) -> Self {
        let mut rows = Self::empty(graph.node_count());
        for node in graph.nodes() {
            graph.ties().entries(node).for_each(|(other, tie)| rows.set(node, other, wanted(tie)));
        }
        rows
    }

    /// A bit that is set stays so.
    #[inline]
    pub fn set(&mut self, node: u32, other: u32, bit: bool) {
        self.bits[node as usize * self.words + other as usize / 64] |= u64::from(bit) << (other % 64);
    }

    #[inline]
    pub fn row(&self, node: u32) -> &[u64] {
        &self.bits[node as usize * self.words..][..self.words]
    }
}

/// The bits that are set in both, as far as the shorter goes.
#[inline]
pub(crate) fn shared(a: &[u64], b: &[u64]) -> u32 {
    a.iter().zip(b).map(|(a, b)| (a & b).count_ones()).sum()
}
