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

    pub fn search<I: Iterator<Item = u32>>(nodes: usize, neighbours: impl Fn(u32) -> I) -> Self {
        let mut label = vec![u32::MAX; nodes];
        let mut sizes = Vec::new();
        let mut stack = Vec::new();
        for root in 0..nodes {
            if label[root] != u32::MAX {
                continue;
            }
            let (component, mut size) = (sizes.len() as u32, 0);
            label[root] = component;
            stack.push(root as u32);
            while let Some(node) = stack.pop() {
                size += 1;
                neighbours(node).for_each(|next| {
                    if label[next as usize] == u32::MAX {
                        label[next as usize] = component;
                        stack.push(next);
                    }
                });
            }
            sizes.push(size);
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

/// For each of `nodes` nodes, its position in `members`, or `u32::MAX`.
pub(crate) fn positions(members: &[u32], nodes: usize) -> Vec<u32> {
    let mut position = vec![u32::MAX; nodes];
    members.iter().enumerate().for_each(|(index, &node)| position[node as usize] = index as u32);
    position
}
