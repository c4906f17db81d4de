//! A graph's links with their weights, for the measures that can use more than signs.

use std::borrow::Cow;
use std::sync::Arc;

use sprs::TriMatI;

use super::{SignedGraph, Sparse};

/// Scaled to a mean magnitude of 1, so that a weight is on the scale of a sign.
#[derive(Debug)]
pub(crate) struct Weights {
    /// `A`, `Aᵀ` and `B`.
    pub outgoing: Sparse<f64>,
    pub incoming: Sparse<f64>,
    pub symmetric: Sparse<f64>,
}

impl SignedGraph {
    /// The same graph with a weight for each of its links, in their order, or as it is with none.
    pub fn weighed(&self, weights: Option<&[f64]>) -> Cow<'_, Self> {
        let Some(weights) = weights else { return Cow::Borrowed(self) };
        let mean = weights.iter().map(|weight| weight.abs() / weights.len() as f64).sum::<f64>();
        let matrix = |forward: bool, backward: bool| {
            let mut entries = TriMatI::<f64, u32>::new((self.node_count(), self.node_count()));
            for (link, weight) in self.links().zip(weights) {
                let directions = [(forward, link.source, link.target), (backward, link.target, link.source)];
                for (_, row, column) in directions.into_iter().filter(|direction| direction.0 || !self.directed) {
                    entries.add_triplet(row as usize, column as usize, weight / mean);
                }
            }
            entries.to_csr()
        };

        let weights =
            Weights { outgoing: matrix(true, false), incoming: matrix(false, true), symmetric: matrix(true, true) };
        Cow::Owned(Self { weights: Some(Arc::new(weights)), ..self.clone() })
    }

    pub fn weights(&self) -> Option<&Weights> {
        self.weights.as_deref()
    }

    /// The magnitude of a link's weight, which is 1 on average. It is 1 without weights, and 0 without that link.
    pub fn strength(&self, source: u32, target: u32) -> f64 {
        match self.weights() {
            Some(weights) => weights.outgoing.get(source as usize, target as usize).map_or(0.0, |weight| weight.abs()),
            None => f64::from(self.sign(source, target).abs()),
        }
    }
}
