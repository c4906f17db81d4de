//! Weighted unbalanced cycles that overload no pair.

use serde::{Deserialize, Serialize};

use super::pairs::Pairs;

/// Rounding may overload a pair by a hair, so the total is trusted only to this share.
const TRUSTED: f64 = 1.0 - 2e-9;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Certificate {
    /// Each cycle's weight, and where its nodes start and end.
    cycles: Vec<(f64, u32, u32)>,
    nodes: Vec<u32>,
}

impl Certificate {
    /// Each cycle comes as its pairs in order round it, and leaves its first pair by that pair's first end.
    pub(super) fn new<'a>(pairs: &Pairs, cycles: impl Iterator<Item = (f64, &'a [u32])>) -> Self {
        let mut certificate = Self::default();
        for (weight, cycle) in cycles.filter(|&(weight, _)| weight > 0.0) {
            let start = certificate.nodes.len() as u32;
            let mut node = pairs.ends[cycle[0] as usize][1];
            for &pair in cycle {
                node = pairs.across(pair, node);
                certificate.nodes.push(node);
            }
            certificate.cycles.push((weight, start, certificate.nodes.len() as u32));
        }
        certificate
    }

    /// Each cycle's weight, and its nodes in order.
    pub fn cycles(&self) -> impl Iterator<Item = (f64, &[u32])> {
        self.cycles.iter().map(|&(weight, start, end)| (weight, &self.nodes[start as usize..end as usize]))
    }

    pub(super) fn total(&self) -> f64 {
        self.cycles().map(|(weight, _)| weight).sum()
    }

    /// The fewest links that any split frustrates in the components whose nodes `counts` accepts.
    pub(super) fn bound(&self, counts: impl Fn(u32) -> bool) -> usize {
        let total: f64 = self.cycles().filter(|(_, nodes)| counts(nodes[0])).map(|(weight, _)| weight).sum();
        (total * TRUSTED).ceil() as usize
    }
}
