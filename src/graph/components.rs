//! Connected components.

use serde::{Deserialize, Serialize};

use super::{Rows, SignedGraph, Tie};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Components {
    /// Each node's component. They are numbered in the order of their first nodes.
    pub label: Vec<u32>,
    pub sizes: Vec<u32>,
}

impl Components {
    /// Components of the graph with direction ignored, joined by the ties that `joins` accepts.
    pub fn of(graph: &SignedGraph, joins: impl Fn(Tie) -> bool) -> Self {
        let ties = graph.ties();
        Self::search(graph.node_count(), |node| ties.entries(node).filter(|&(_, tie)| joins(tie)).map(|(next, _)| next))
    }

    /// Union–find, which reads the rows in order, where a search would jump about in memory. `neighbours` is symmetric,
    /// and gives a node's earlier neighbours before its later ones.
    pub fn search<I: Iterator<Item = u32>>(nodes: usize, neighbours: impl Fn(u32) -> I) -> Self {
        // A node's parent is never after it, so a component's root is its first node.
        let mut parent: Vec<u32> = (0..nodes as u32).collect();
        for node in 0..nodes as u32 {
            let mut root = node;
            for earlier in neighbours(node).take_while(|&other| other < node) {
                if parent[earlier as usize] != root {
                    let other_root = find_root(&mut parent, earlier);
                    parent[root.max(other_root) as usize] = root.min(other_root);
                    root = root.min(other_root);
                }
            }
            parent[node as usize] = root;
        }
        Self::of_forest(parent)
    }

    /// For pairs in any order.
    pub fn of_pairs(nodes: usize, pairs: impl Iterator<Item = [u32; 2]>) -> Self {
        let mut parent: Vec<u32> = (0..nodes as u32).collect();
        for pair in pairs {
            let [one, other] = pair.map(|node| find_root(&mut parent, node));
            parent[one.max(other) as usize] = one.min(other);
        }
        Self::of_forest(parent)
    }

    fn of_forest(parent: Vec<u32>) -> Self {
        let (mut label, mut sizes) = (parent, Vec::new());
        for node in 0..label.len() {
            let parent = label[node] as usize;
            label[node] = if parent == node { sizes.len() as u32 } else { label[parent] };
            sizes.extend((parent == node).then_some(0));
            sizes[label[node] as usize] += 1;
        }
        Self { label, sizes }
    }

    pub fn members(&self, component: u32) -> Vec<u32> {
        (0..self.label.len() as u32).filter(|&node| self.label[node as usize] == component).collect()
    }

    /// The members of the largest component; of the first, if several tie.
    pub fn largest(&self) -> Vec<u32> {
        let largest = (0..self.sizes.len() as u32).rev().max_by_key(|&component| self.sizes[component as usize]);
        largest.map_or_else(Vec::new, |component| self.members(component))
    }
}

fn find_root(parent: &mut [u32], mut node: u32) -> u32 {
    while parent[node as usize] != node {
        parent[node as usize] = parent[parent[node as usize] as usize];
        node = parent[node as usize];
    }
    node
}

/// For each of `nodes` nodes, its position in `members`, or `u32::MAX`.
pub(crate) fn positions(members: &[u32], nodes: usize) -> Vec<u32> {
    let mut position = vec![u32::MAX; nodes];
    members.iter().enumerate().for_each(|(index, &node)| position[node as usize] = index as u32);
    position
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::graph::testing::*;

    proptest! {
        #[test]
        fn nodes_share_a_component_exactly_when_a_walk_joins_them(graph in any_graph(30)) {
            let (a, nodes) = (dense_a(&graph).abs(), graph.node_count());
            let walks = (&a + a.transpose() + nalgebra::DMatrix::identity(nodes, nodes)).pow(nodes as u32);
            let found = Components::of(&graph, |_| true);
            for (node, &label) in found.label.iter().enumerate() {
                let reached: Vec<u32> = graph.nodes().filter(|&other| walks[(node, other as usize)] > 0.0).collect();
                prop_assert_eq!(found.sizes[label as usize] as usize, reached.len());
                prop_assert_eq!(found.members(label), reached);
            }
            let by_pairs = Components::of_pairs(nodes, graph.links().map(|link| [link.source, link.target]));
            prop_assert_eq!(&by_pairs.label, &found.label);
            prop_assert!((0..found.sizes.len() as u32).map(|label| found.members(label)[0]).is_sorted());
        }
    }
}
