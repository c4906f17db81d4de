//! How kindly each node rates, and how kindly it is rated: a regularised additive logistic model.
//!
//! Ridge regression by coordinate-wise Newton steps, O(n + m) a sweep.

use serde::{Deserialize, Serialize};

use crate::graph::{Rows, SignedGraph, Sparse};

const PENALTY: f32 = 0.7;
const SWEEPS: usize = 8;

/// The log-odds of a positive link u→v is `base + sender[u] + receiver[v]`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Biases {
    pub base: f32,
    pub sender: Vec<f32>,
    pub receiver: Vec<f32>,
}

impl Biases {
    /// Alternates Newton steps on the senders and the receivers.
    pub fn fit(graph: &SignedGraph) -> Self {
        let positive = graph.outgoing().data().iter().filter(|&&sign| sign > 0).count() as f32;
        let base = libm::logf((positive + 1.0) / (graph.outgoing().nnz() as f32 - positive + 1.0));
        let (mut sender, mut receiver) = (vec![0.0; graph.node_count()], vec![0.0; graph.node_count()]);
        for _ in 0..SWEEPS {
            newton_step(graph.outgoing(), base, &mut sender, &receiver);
            newton_step(graph.incoming(), base, &mut receiver, &sender);
        }
        Self { base, sender, receiver }
    }
}

fn newton_step(links: &Sparse<i8>, base: f32, own: &mut [f32], others: &[f32]) {
    // Odds multiply, so one exponential for each node serves all its links.
    let other_odds: Vec<f32> = others.iter().map(|&bias| libm::expf(-bias)).collect();
    for (node, bias) in (0..).zip(own) {
        let odds = libm::expf(-base - *bias);
        let (mut slope, mut curvature) = (-PENALTY * *bias, PENALTY);
        for (other, sign) in links.entries(node) {
            let chance = 1.0 / (1.0 + odds * other_odds[other as usize]);
            slope += f32::from(sign > 0) - chance;
            curvature += chance * (1.0 - chance);
        }
        *bias += (slope / curvature).clamp(-2.0, 2.0);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::testing::random_graph;

    #[test]
    fn the_fit_zeroes_the_gradient() {
        let graph = random_graph(40, 0.15, 0.7, true, 1);
        let fit = Biases::fit(&graph);
        for node in graph.nodes() {
            let own = fit.base + fit.receiver[node as usize];
            let residual =
                |(from, sign): (u32, i8)| f32::from(sign > 0) - 1.0 / (1.0 + (-own - fit.sender[from as usize]).exp());
            let slope: f32 = graph.incoming().entries(node).map(residual).sum();
            assert!((slope - PENALTY * fit.receiver[node as usize]).abs() < 1e-2);
        }
    }
}
