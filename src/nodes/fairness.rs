//! Fairness and goodness (Kumar, Spezzano, Subrahmanian and Faloutsos, ICDM 2016), and mean weights.
//!
//! Each round is O(m) and at least halves the error.

use serde::{Deserialize, Serialize};

use crate::dataset::Row;
use crate::graph::SignedGraph;

/// Links with weights from −1 to 1, in each direction that they run.
pub(crate) struct Ratings {
    pub nodes: usize,
    pub arcs: Vec<(usize, usize, f64)>,
}

/// The largest magnitude, by which weights are divided.
pub(crate) fn scale_of(links: &[Row]) -> f64 {
    links.iter().map(|link| link.weight.abs()).fold(f64::MIN_POSITIVE, f64::max)
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Reputation {
    /// 1 for a node that rates nobody.
    pub fairness: Vec<f64>,
    /// 0 for a node that nobody rates.
    pub goodness: Vec<f64>,
}

impl Ratings {
    pub fn new<'a>(graph: &SignedGraph, links: impl IntoIterator<Item = &'a Row>, scale: f64) -> Self {
        let directions = if graph.is_directed() { 1 } else { 2 };
        let arcs = links.into_iter().flat_map(|link| {
            let (source, target, weight) = (link.source as usize, link.target as usize, link.weight / scale);
            [(source, target, weight), (target, source, weight)].into_iter().take(directions)
        });
        Self { nodes: graph.node_count(), arcs: arcs.collect() }
    }

    /// For each node, the mean of `value(source, target, weight)` over the links that it gives. NaN if there are none.
    pub fn mean_given(&self, value: impl Fn(usize, usize, f64) -> f64) -> Vec<f64> {
        self.means(0.0, |source, target, weight| (source, value(source, target, weight)))
    }

    pub fn mean_received(&self, value: impl Fn(usize, usize, f64) -> f64) -> Vec<f64> {
        self.means(0.0, |source, target, weight| (target, value(source, target, weight)))
    }

    /// `entry` gives a link's node and value. Each mean is drawn towards 0 by `prior` more values.
    pub fn means(&self, prior: f64, entry: impl Fn(usize, usize, f64) -> (usize, f64)) -> Vec<f64> {
        let mut sums = vec![(0.0, prior); self.nodes];
        for (node, value) in self.arcs.iter().map(|&(source, target, weight)| entry(source, target, weight)) {
            sums[node] = (sums[node].0 + value, sums[node].1 + 1.0);
        }
        sums.into_iter().map(|(sum, count)| sum / count).collect()
    }

    pub fn reputation(&self, tolerance: f64) -> Reputation {
        let or_zero = |mean: f64| if mean.is_nan() { 0.0 } else { mean };
        let mut fairness = vec![1.0; self.nodes];
        loop {
            let goodness: Vec<f64> =
                self.mean_received(|source, _, weight| fairness[source] * weight).into_iter().map(or_zero).collect();
            let errors = self.mean_given(|_, target, weight| (weight - goodness[target]).abs() / 2.0);

            let next: Vec<f64> = errors.into_iter().map(|error| 1.0 - or_zero(error)).collect();
            let has_settled = next.iter().zip(&fairness).all(|(new, old)| (new - old).abs() <= tolerance);
            fairness = next;
            if has_settled {
                return Reputation { fairness, goodness };
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::graph::testing::*;

    proptest! {
        #[test]
        fn the_scores_solve_their_dense_equations(graph in any_graph(12)) {
            let weights = dense_a(&graph).map_with_location(|u, v, sign| sign * (1 + (u * v) % 5) as f64);
            let row = |link: crate::graph::Link| Row { source: link.source, target: link.target, weight: weights[(link.source as usize, link.target as usize)], time: Row::UNTIMED };
            let links: Vec<Row> = graph.links().map(row).collect();
            let Reputation { fairness, goodness } = Ratings::new(&graph, &links, scale_of(&links)).reputation(1e-12);

            let (n, scaled) = (graph.node_count(), &weights / weights.amax().max(1.0));
            let mean = |values: Vec<f64>| values.iter().sum::<f64>() / values.len().max(1) as f64;
            for node in 0..n {
                let received = (0..n).filter(|&u| scaled[(u, node)] != 0.0).map(|u| fairness[u] * scaled[(u, node)]);
                let errors = (0..n).filter(|&v| scaled[(node, v)] != 0.0).map(|v| (scaled[(node, v)] - goodness[v]).abs() / 2.0);
                assert_close(&[goodness[node], fairness[node]], &[mean(received.collect()), 1.0 - mean(errors.collect())], 1e-10);
            }
        }
    }
}
