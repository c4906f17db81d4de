//! The chance that a link of a two-mode network is positive, from its two ends' own rates alone: Rasch's model (1960),
//! fitted by Newton steps on one node at a time. O(m) a sweep.

use crate::graph::{Rows, SignedGraph};

const MOST_SWEEPS: usize = 200;
const CLOSE_ENOUGH: f64 = 1e-7;
/// Pulls each rate towards an even chance, so that a node whose links all have one sign has a finite one.
const RIDGE: f64 = 0.02;

/// Each node's factor in the odds that one of its links is positive.
pub(super) struct Rates(Vec<f64>);

impl Rates {
    pub fn fit(graph: &SignedGraph) -> Self {
        let mut rates = Self(vec![1.0; graph.node_count()]);
        for _ in 0..MOST_SWEEPS {
            let largest_step = graph.nodes().map(|node| rates.improve(graph, node)).fold(0.0, f64::max);
            if largest_step < CLOSE_ENOUGH {
                break;
            }
        }
        rates
    }

    pub fn chance(&self, node: u32, other: u32) -> f64 {
        let odds = self.0[node as usize] * self.0[other as usize];
        odds / (1.0 + odds)
    }

    /// Returns the size of the step.
    fn improve(&mut self, graph: &SignedGraph, node: u32) -> f64 {
        let (mut slope, mut curvature) = (-RIDGE * libm::log(self.0[node as usize]), RIDGE);
        for (other, tie) in graph.ties().entries(node).filter(|(_, tie)| tie.sign() != 0) {
            let chance = self.chance(node, other);
            slope += f64::from(tie.sign() > 0) - chance;
            curvature += chance * (1.0 - chance);
        }
        let step = (slope / curvature).clamp(-1.0, 1.0);
        self.0[node as usize] *= libm::exp(step);
        step.abs()
    }
}

#[cfg(test)]
mod tests {
    use nalgebra::{DMatrix, DVector};

    use super::*;
    use crate::graph::testing::two_mode_graph;

    #[test]
    fn the_fit_is_that_of_dense_newton_steps() {
        let (graph, _) = two_mode_graph([9, 12], 0.7, 1.0, 3);
        let nodes = graph.node_count();
        let mut logits = DVector::<f64>::zeros(nodes);
        let chance =
            |logits: &DVector<f64>, one: usize, other: usize| 1.0 / (1.0 + (-logits[one] - logits[other]).exp());
        for _ in 0..50 {
            let (mut slope, mut curvature) = (-RIDGE * &logits, RIDGE * DMatrix::identity(nodes, nodes));
            for link in graph.links() {
                let ends = [link.source as usize, link.target as usize];
                let own = chance(&logits, ends[0], ends[1]);
                for end in ends {
                    slope[end] += f64::from(link.sign > 0) - own;
                    ends.iter().for_each(|&other| curvature[(end, other)] += own * (1.0 - own));
                }
            }
            logits += curvature.lu().solve(&slope).unwrap();
        }

        let rates = Rates::fit(&graph);
        for link in graph.links() {
            let dense = chance(&logits, link.source as usize, link.target as usize);
            assert!((rates.chance(link.source, link.target) - dense).abs() < 1e-3);
        }
    }
}
