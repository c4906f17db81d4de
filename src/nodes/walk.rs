//! Random walks with restart, signed and unsigned, solved as fixed points.
//!
//! PageRank (Brin and Page, 1998), in O((n + m) / α) for each digit.

use crate::graph::{Rows, SignedGraph};
use crate::linalg::{SignProduct, vector};

/// Solves `x = (1 − α) Mᵀ D⁻¹ x + α · restart`. Each step shrinks the error by 1 − α or more, so it always ends.
pub(super) fn fixed_point(transpose: &SignProduct, row_sums: &[f64], alpha: f64, restart: &[f64]) -> Vec<f64> {
    const TOLERANCE: f64 = 1e-10;
    let shares: Vec<f64> = row_sums.iter().map(|&sum| if sum > 0.0 { (1.0 - alpha) / sum } else { 0.0 }).collect();
    let (mut x, mut sent, mut next) = (restart.to_vec(), vec![0.0; restart.len()], vec![0.0; restart.len()]);
    loop {
        sent.iter_mut().zip(&x).zip(&shares).for_each(|((sent, x), share)| *sent = x * share);
        transpose.multiply(&sent, &mut next);
        vector::add_scaled(&mut next, alpha, restart);
        vector::add_scaled(&mut x, -1.0, &next);
        let change = vector::norm(&x);
        std::mem::swap(&mut x, &mut next);
        if change <= TOLERANCE * vector::norm(&x) {
            return x;
        }
    }
}

/// The row sums of `Ā`.
pub(super) fn out_degrees(graph: &SignedGraph) -> Vec<f64> {
    let sum = |node: u32| match graph.weights() {
        Some(weights) => weights.outgoing.entries(node).map(|(_, weight)| weight.abs()).sum(),
        None => graph.outgoing().degree(node) as f64,
    };
    graph.nodes().map(sum).collect()
}

/// Trust from one node's point of view: the signed random walk with restart of Jung, Jin, Sael and Kang (ICDM 2016),
/// with both attenuation factors at 1. A walker flips its sign on each negative link, and returns to `origin` with
/// chance `alpha` or at a dead end. A score is the chance of finding it at a node as positive, less that as negative.
pub(crate) fn personal_trust(graph: &SignedGraph, origin: u32, alpha: f64) -> Vec<f64> {
    let restart: Vec<f64> = graph.nodes().map(|node| f64::from(node == origin)).collect();
    let [mut signed, unsigned] =
        SignProduct::incoming(graph).map(|product| fixed_point(&product, &out_degrees(graph), alpha, &restart));
    vector::scale(&mut signed, 1.0 / unsigned.iter().sum::<f64>());
    signed
}

#[cfg(test)]
mod tests {
    use nalgebra::DMatrix;
    use proptest::prelude::*;

    use super::*;
    use crate::graph::testing::*;

    proptest! {
        #[test]
        fn trust_is_the_stationary_state_of_the_signed_walker(graph in any_graph(10), alpha in 0.05..0.9) {
            // States 0..n are the walker as positive, and n..2n as negative.
            let n = graph.node_count();
            let mut chain = DMatrix::<f64>::zeros(2 * n, 2 * n);
            for state in 0..2 * n {
                let (node, degree) = ((state % n) as u32, graph.outgoing().degree((state % n) as u32));
                chain[(0, state)] += if degree == 0 { 1.0 } else { alpha };
                for (next, sign) in graph.outgoing().entries(node) {
                    let negative = (state >= n) != (sign < 0);
                    chain[(next as usize + n * usize::from(negative), state)] += (1.0 - alpha) / degree as f64;
                }
            }
            let limit = chain.pow(1 << 10);
            let want: Vec<f64> = (0..n).map(|node| limit[(node, 0)] - limit[(node + n, 0)]).collect();
            assert_close(&personal_trust(&graph, 0, alpha), &want, 1e-8);
        }
    }
}
