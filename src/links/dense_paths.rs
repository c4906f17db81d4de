//! Two-step paths in a dense network, as intersections of rows of bits. O(n / 64) a pair.

use super::paths::TwoSteps;
use crate::graph::bit_rows::{BitRows, is_dense, shared};
use crate::graph::{Rows, SignedGraph, Tie};

const FEWEST_NODES: usize = 256;

pub(super) struct DensePaths {
    /// The links given and those received, each positive and negative.
    steps: [[BitRows; 2]; 2],
    /// The positive and the negative pairs of `S`.
    signs: [BitRows; 2],
    linked: BitRows,
    /// The mean of 1 / √degree in each word. Nodes are numbered by degree, so a word's are nearly equal.
    closeness: Vec<f32>,
}

impl DensePaths {
    /// Absent where lists are quicker.
    pub fn of(graph: &SignedGraph) -> Option<Self> {
        let by_sign = |sign_of: fn(Tie) -> i8| [1, -1].map(|sign| BitRows::of(graph, |tie| sign_of(tie) == sign));
        let mean = |word: &[u32]| {
            let closeness = word.iter().map(|&node| 1.0 / (graph.ties().degree(node).max(1) as f32).sqrt());
            closeness.sum::<f32>() / word.len() as f32
        };
        (graph.node_count() > FEWEST_NODES && is_dense(graph)).then(|| Self {
            steps: [by_sign(|tie| tie.given), by_sign(|tie| tie.received)],
            signs: by_sign(Tie::sign),
            linked: BitRows::of(graph, |_| true),
            closeness: graph.nodes().collect::<Vec<u32>>().chunks(64).map(mean).collect(),
        })
    }

    /// `A²[source, target]`.
    pub fn square(&self, source: u32, target: u32) -> f64 {
        let [given, received] = &self.steps;
        let paths =
            |first: usize, second: usize| f64::from(shared(given[first].row(source), received[second].row(target)));
        paths(0, 0) + paths(1, 1) - paths(0, 1) - paths(1, 0)
    }

    pub fn between(&self, source: u32, target: u32) -> TwoSteps {
        let of_kind = |kind: usize| {
            let (first, second) = (&self.steps[kind >> 3][kind >> 1 & 1], &self.steps[kind >> 2 & 1][kind & 1]);
            shared(first.row(source), second.row(target)) as f32
        };
        let shared = shared(self.linked.row(source), self.linked.row(target)) as f32;
        let mut found = TwoSteps { kinds: std::array::from_fn(of_kind), shared, ..TwoSteps::default() };

        let [[own_friends, own_foes], [friends, foes]] =
            [source, target].map(|node| self.signs.each_ref().map(|rows| rows.row(node)));
        for (word, closeness) in self.closeness.iter().enumerate() {
            let alike = (own_friends[word] & friends[word] | own_foes[word] & foes[word]).count_ones();
            let unlike = (own_friends[word] & foes[word] | own_foes[word] & friends[word]).count_ones();
            let agreement = alike as f32 - unlike as f32;
            found.agreement += agreement;
            found.close_agreement += agreement * closeness;
        }
        found
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::testing::random_graph;
    use crate::links::paths::square;

    #[test]
    fn bits_count_the_paths_that_lists_do() {
        for directed in [true, false] {
            let graph = random_graph(300, 0.5, 0.6, directed, 1);
            let dense = DensePaths::of(&graph).unwrap();
            for (source, target) in graph.nodes().zip(graph.nodes().rev()) {
                let (found, want) = (dense.between(source, target), TwoSteps::between(&graph, source, target));
                assert_eq!((found.kinds, found.shared, found.agreement), (want.kinds, want.shared, want.agreement));
                assert!((found.close_agreement - want.close_agreement).abs() < 0.03);
                assert_eq!(dense.square(source, target), square(&graph, source, target));
            }
        }
    }
}
