//! What a node's ties say of its likeness to the known nodes.

use serde::Serialize;

use super::marks::KnownNodes;
use crate::graph::{Rows, SignedGraph};

const PER_WAY: usize = 6;
pub(super) const FEATURES: usize = 4 * PER_WAY + 5;
/// Added to a neighbour's ties, so that one with a single tie, to a known node, is not taken as certain evidence.
const SMOOTHING: f32 = 3.0;
/// A neighbour's tie to a node that the user has cleared counts as this many more.
const FINE_TIES: f32 = 3.0;

/// The four ways to be tied to a neighbour.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Way {
    DislikedBy,
    LikedBy,
    Dislikes,
    Likes,
}

impl Way {
    pub const ALL: [Self; 4] = [Self::DislikedBy, Self::LikedBy, Self::Dislikes, Self::Likes];

    pub fn neighbours(self, graph: &SignedGraph, node: u32) -> impl Iterator<Item = u32> {
        let links = if matches!(self, Self::DislikedBy | Self::LikedBy) { graph.incoming() } else { graph.outgoing() };
        let sign = if matches!(self, Self::DislikedBy | Self::Dislikes) { -1 } else { 1 };
        links.entries(node).filter(move |&(_, own)| own == sign).map(|(other, _)| other)
    }

    /// For each neighbour, how many of these nodes are tied to it in this way.
    fn counts(self, graph: &SignedGraph, nodes: impl IntoIterator<Item = u32>) -> Vec<f32> {
        let mut counts = vec![0.0; graph.node_count()];
        nodes.into_iter().flat_map(|node| self.neighbours(graph, node)).for_each(|other| counts[other as usize] += 1.0);
        counts
    }
}

/// What one node has in common with the known ones.
#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct Shared {
    pub way: Way,
    /// Whether the neighbours are known nodes. Otherwise they are tied to known nodes in the same way as to this one.
    pub direct: bool,
    pub neighbours: usize,
    #[serde(skip)]
    weight: f32,
}

/// Gives a node's evidence, the weightiest first.
pub(crate) fn evidence<'a>(graph: &'a SignedGraph, marks: &'a KnownNodes) -> impl Fn(u32) -> Vec<Shared> + 'a {
    const DIRECT_WEIGHT: f32 = 0.3;
    let counts = Way::ALL.map(|way| [way.counts(graph, marks.known.iter().copied()), way.counts(graph, graph.nodes())]);
    move |node| {
        let mut all = Vec::new();
        for (way, [hits, ties]) in Way::ALL.into_iter().zip(&counts) {
            let known = way.neighbours(graph, node).filter(|other| marks.known.binary_search(other).is_ok()).count();
            let others = way.neighbours(graph, node).map(|other| other as usize).filter(|&other| hits[other] > 0.0);
            let weights: Vec<f32> = others.map(|other| hits[other] / (ties[other] + SMOOTHING)).collect();
            all.push(Shared { way, direct: false, neighbours: weights.len(), weight: weights.iter().sum() });
            all.push(Shared { way, direct: true, neighbours: known, weight: DIRECT_WEIGHT * known as f32 });
        }
        // In an undirected network the last two ways repeat the first two.
        all.truncate(if graph.is_directed() { 8 } else { 4 });
        all.retain(|shared| shared.neighbours > 0);
        all.sort_by(|a, b| b.weight.total_cmp(&a.weight));
        all
    }
}

/// With few known nodes there is little to learn from, and the weights stay near these: shared neighbours count.
pub(super) fn prior() -> [f64; FEATURES] {
    std::array::from_fn(|feature| if feature < 4 * PER_WAY && feature % PER_WAY < 3 { 0.5 } else { 0.0 })
}

pub(super) fn describe(graph: &SignedGraph, reputations: &[[f32; 3]], marks: &KnownNodes) -> Vec<[f32; FEATURES]> {
    let mut rows = vec![[0.0; FEATURES]; graph.node_count()];
    let mut is_known = vec![0.0f32; graph.node_count()];
    marks.known.iter().for_each(|&node| is_known[node as usize] = 1.0);

    for way in Way::ALL {
        let hits = way.counts(graph, marks.known.iter().copied());
        let (ties, fine) = (way.counts(graph, graph.nodes()), way.counts(graph, marks.fine.iter().copied()));
        let shares: Vec<f32> =
            ties.iter().zip(fine).map(|(ties, fine)| 1.0 / (ties + SMOOTHING + FINE_TIES * fine)).collect();

        for (node, row) in (0..).zip(&mut rows) {
            let (mut sum, mut cosine, mut direct, mut degree) = (0.0, 0.0, 0.0, 0.0);
            for other in way.neighbours(graph, node).map(|other| other as usize) {
                let hits_on_others = hits[other] - is_known[node as usize];
                sum += hits_on_others * shares[other];
                cosine += hits_on_others * shares[other].sqrt();
                direct += is_known[other];
                degree += 1.0;
            }
            let mean = sum / (degree + SMOOTHING);
            let logged =
                [10.0 * sum, 10.0 * mean, cosine / (degree + 1.0f32).sqrt(), direct, degree].map(log_above_one);
            let own = &mut row[way as usize * PER_WAY..][..PER_WAY];
            own[..5].copy_from_slice(&logged);
            own[5] = direct / (degree + 1.0);
        }
    }

    let unit = (graph.node_count() as f32).sqrt();
    for ((row, reputation), degrees) in rows.iter_mut().zip(reputations).zip(graph.degrees()) {
        let ([sr, pr, nr], activity) =
            (reputation.map(|score| libm::asinhf(unit * score)), log_above_one(degrees.links as f32));
        row[4 * PER_WAY..].copy_from_slice(&[sr, pr, nr, activity, activity * activity / 4.0]);
    }
    rows
}

/// Most values are 0, for which the logarithm is skipped.
fn log_above_one(value: f32) -> f32 {
    if value > 0.0 { libm::logf(1.0 + value) } else { 0.0 }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::graph::testing::*;

    proptest! {
        #[test]
        fn the_first_feature_is_the_dense_product_and_no_node_sees_its_own_mark(graph in any_graph(14)) {
            let (n, reputations) = (graph.node_count(), vec![[0.0; 3]; graph.node_count()]);
            let rows = |known: Vec<u32>| describe(&graph, &reputations, &KnownNodes { known, ..KnownNodes::default() });
            let known: Vec<u32> = graph.nodes().step_by(3).collect();
            prop_assert_eq!(rows(known.clone())[0], rows(known[1..].to_vec())[0]);

            let dislikes = dense_a(&graph).map(|sign| (-sign).max(0.0));
            let is_known = nalgebra::DVector::from_fn(n, |node, _| f64::from(node % 3 == 0));
            let weights = (&dislikes * is_known).component_div(&dislikes.column_sum().add_scalar(3.0));
            let sums = dislikes.transpose() * weights;
            for (node, row) in rows(known).iter().enumerate().filter(|(node, _)| node % 3 > 0) {
                assert_close(&[row[0].into()], &[(10.0 * sums[node]).ln_1p()], 1e-5);
            }
        }
    }
}
