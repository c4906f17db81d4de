//! Small graphs, and their dense matrices, to test fast algorithms against plain ones.

use nalgebra::DMatrix;
use proptest::prelude::*;
use rand::Rng;

use super::{CommunityPlan, Link, Names, SignedGraph, seeded};

/// Nodes are named by their numbers in `links`.
pub(crate) fn graph_of(nodes: u32, links: impl IntoIterator<Item = (u32, u32, i8)>, directed: bool) -> SignedGraph {
    let names: Names = (0..nodes).map(|node| node.to_string()).collect();
    let links = links.into_iter().map(|(source, target, sign)| Link { source, target, sign }).collect();
    SignedGraph::new(names.into(), links, directed)
}

pub(crate) fn random_graph(nodes: u32, density: f64, positive: f64, directed: bool, seed: u32) -> SignedGraph {
    let mut random = seeded(seed);
    let mut links = Vec::new();
    for source in 0..nodes {
        for target in (0..nodes).filter(|&target| if directed { target != source } else { target > source }) {
            if random.random_bool(density) {
                links.push((source, target, if random.random_bool(positive) { 1 } else { -1 }));
            }
        }
    }
    graph_of(nodes, links, directed)
}

/// The rows are named from 0, and the columns go on from there. Each node has a trait of its own and is in one of two
/// camps, by its name's parity. Also gives each node's side.
pub(crate) fn two_mode_graph(
    [rows, columns]: [u32; 2],
    density: f64,
    camp_effect: f64,
    seed: u32,
) -> (SignedGraph, Vec<u8>) {
    let mut random = seeded(seed);
    let traits: Vec<f64> = (0..rows + columns).map(|_| random.random_range(-1.5..2.0)).collect();
    let mut links = Vec::new();
    for (row, column) in (0..rows).flat_map(|row| (rows..rows + columns).map(move |column| (row, column))) {
        let camps = if row % 2 == column % 2 { camp_effect } else { -camp_effect };
        let chance = 1.0 / (1.0 + (-traits[row as usize] - traits[column as usize] - camps).exp());
        if random.random_bool(density) {
            links.push((row, column, if random.random_bool(chance) { 1 } else { -1 }));
        }
    }
    let graph = graph_of(rows + columns, links, true);
    let sides = graph.nodes().map(|node| u8::from(graph.name(node).parse::<u32>().unwrap() >= rows)).collect();
    (graph, sides)
}

/// From nearly empty to dense, of either kind.
pub(crate) fn any_graph(most_nodes: u32) -> impl Strategy<Value = SignedGraph> {
    (2..=most_nodes, 0.3..6.0f64, 0.0..1.3f64, any::<bool>(), any::<u32>()).prop_map(
        |(nodes, degree, positive, directed, seed)| {
            random_graph(nodes, (degree / f64::from(nodes)).min(1.0), positive.min(1.0), directed, seed)
        },
    )
}

/// Shapes with repeated, zero or ± eigenvalues.
pub(crate) fn awkward_graphs(nodes: u32) -> Vec<(&'static str, SignedGraph)> {
    let pairs = |size: u32| (0..size).flat_map(move |a| (a + 1..size).map(move |b| (a, b)));
    let cliques = (0..nodes / 5).flat_map(|group| pairs(5).map(move |(a, b)| (group * 5 + a, group * 5 + b, 1)));
    let spider = (1..nodes).map(|node| (node, node.saturating_sub(6), if node % 4 == 0 { -1 } else { 1 }));
    vec![
        ("star", graph_of(nodes, (1..nodes).map(|leaf| (0, leaf, 1)), true)),
        ("complete", graph_of(nodes, pairs(nodes).map(|(a, b)| (a, b, 1)), false)),
        ("complete and hostile", graph_of(nodes, pairs(nodes).map(|(a, b)| (a, b, -1)), false)),
        ("acyclic", graph_of(nodes, pairs(nodes).filter(|(a, b)| (a + b) % 3 > 0).map(|(a, b)| (a, b, 1)), true)),
        ("ring", graph_of(nodes, (0..nodes).map(|node| (node, (node + 1) % nodes, 1)), false)),
        ("equal cliques", graph_of(nodes, cliques, false)),
        ("spider", graph_of(nodes, spider, false)),
    ]
}

pub(crate) fn community(plan: &CommunityPlan) -> (SignedGraph, Vec<String>) {
    let made = plan.generate();
    (SignedGraph::new(made.names.iter().collect::<Names>().into(), made.links, true), made.names)
}

pub(crate) fn dense_a(graph: &SignedGraph) -> DMatrix<f64> {
    let n = graph.node_count();
    DMatrix::from_fn(n, n, |u, v| f64::from(graph.sign(u as u32, v as u32)))
}

/// From 1 to 9 in magnitude, for each link in order.
pub(crate) fn uneven_weights(graph: &SignedGraph) -> Vec<f64> {
    graph.links().map(|link| f64::from(link.sign) * f64::from(1 + (7 * link.source + 5 * link.target) % 9)).collect()
}

/// `A` with these weights.
pub(crate) fn dense_weighted(graph: &SignedGraph, weights: &[f64]) -> DMatrix<f64> {
    let mut a = DMatrix::zeros(graph.node_count(), graph.node_count());
    graph.links().zip(weights).for_each(|(link, &weight)| a[(link.source as usize, link.target as usize)] = weight);
    if graph.is_directed() { a } else { &a + a.transpose() }
}

pub(crate) fn dense_b(graph: &SignedGraph) -> DMatrix<f64> {
    let a = dense_a(graph);
    if graph.is_directed() { &a + a.transpose() } else { a }
}

pub(crate) fn dense_s(graph: &SignedGraph) -> DMatrix<f64> {
    dense_b(graph).map(|entry| entry.clamp(-1.0, 1.0))
}

pub(crate) fn dense_laplacian(b: &DMatrix<f64>) -> DMatrix<f64> {
    DMatrix::from_diagonal(&b.abs().column_sum()) - b
}

/// Floyd–Warshall, with sign and direction ignored.
pub(crate) fn dense_distances(graph: &SignedGraph) -> DMatrix<f64> {
    let (a, n) = (dense_a(graph).abs(), graph.node_count());
    let linked = &a + a.transpose();
    let mut distance = linked.map(|entry| if entry > 0.0 { 1.0 } else { f64::INFINITY });
    distance.fill_diagonal(0.0);
    for via in 0..n {
        distance = DMatrix::from_fn(n, n, |u, v| distance[(u, v)].min(distance[(u, via)] + distance[(via, v)]));
    }
    distance
}

#[track_caller]
pub(crate) fn assert_close(got: &[f64], want: &[f64], tolerance: f64) {
    assert_eq!(got.len(), want.len(), "{got:?} against {want:?}");
    for (index, (a, b)) in got.iter().zip(want).enumerate() {
        assert!((a - b).abs() <= tolerance * b.abs().max(1.0), "entry {index}: got {a}, want {b}");
    }
}
