//! Shrinks the two-camp problem without changing its optimum.
//!
//! A node with one tie that weighs as much as all its others together can always follow that neighbour, so the two
//! merge. This removes leaves and chains, and then whatever their removal exposes.
//!
//! This is the dominating-edge rule of Lange, Andres and Swoboda (CVPR 2019). A round is O(n + m).

use crate::graph::{Buckets, Rows, SignedGraph, Sparse};

pub(super) struct Reduced {
    /// Symmetric. A positive weight wants its ends in one camp.
    pub weights: Sparse<i32>,
    /// For each node of the graph: the node it follows here, and +1 to join its camp or −1 to oppose it.
    pub follows: Vec<(u32, i8)>,
}

pub(super) fn reduce(graph: &SignedGraph) -> Reduced {
    let mut reduced = Reduced {
        weights: graph.ties().map(|&tie| i32::from(graph.weight(tie))),
        follows: graph.nodes().map(|node| (node, 1)).collect(),
    };
    loop {
        let before = reduced.weights.rows();
        reduced.contract_dominant_ties();
        let removed = before - reduced.weights.rows();
        if removed <= before / 100 {
            return reduced;
        }
    }
}

impl Reduced {
    fn contract_dominant_ties(&mut self) {
        let n = self.weights.rows();
        let mut leader: Vec<(u32, i8)> = (0..n as u32).map(|node| (node, 1)).collect();
        for node in (0..n as u32).rev() {
            let total: i32 = self.weights.entries(node).map(|(_, weight)| weight.abs()).sum();
            let dominant = self.weights.entries(node).find(|&(_, weight)| weight != 0 && 2 * weight.abs() >= total);
            if let Some((other, weight)) = dominant {
                let (root, side) = find_root(&mut leader, other);
                if root != node {
                    leader[node as usize] = (root, side * weight.signum() as i8);
                }
            }
        }

        let mut number = vec![0; n];
        let mut roots = 0;
        for node in (0..n).filter(|&node| leader[node].0 as usize == node) {
            number[node] = roots;
            roots += 1;
        }
        let merged: Vec<(u32, i8)> = (0..n as u32)
            .map(|node| find_root(&mut leader, node))
            .map(|(root, side)| (number[root as usize], side))
            .collect();
        self.contract(&merged, roots);
    }

    /// `merged` gives each node's number among `roots` new ones, and +1 to join its camp or −1 to oppose it.
    pub fn contract(&mut self, merged: &[(u32, i8)], roots: u32) {
        let members = Buckets::new(roots as usize, || (0..).zip(merged).map(|(node, &(root, _))| (root, node)));

        let most = self.weights.nnz();
        let (mut starts, mut columns, mut weights) = (vec![0], Vec::with_capacity(most), Vec::with_capacity(most));
        let mut row: Vec<(u32, i32)> = Vec::new();
        for group in members.iter() {
            row.clear();
            row.extend(group.iter().flat_map(|&node| self.ties_leaving_group(node, merged)));
            row.sort_unstable_by_key(|&(to, _)| to);
            for parallel in row.chunk_by(|a, b| a.0 == b.0) {
                columns.push(parallel[0].0);
                weights.push(parallel.iter().map(|&(_, weight)| weight).sum());
            }
            starts.push(columns.len() as u32);
        }
        self.weights = Sparse::new((roots as usize, roots as usize), starts, columns, weights);

        for (node, side) in &mut self.follows {
            (*node, *side) = (merged[*node as usize].0, *side * merged[*node as usize].1);
        }
    }

    fn ties_leaving_group(&self, node: u32, merged: &[(u32, i8)]) -> impl Iterator<Item = (u32, i32)> {
        let (from, from_side) = merged[node as usize];
        self.weights.entries(node).filter_map(move |(other, weight)| {
            let (to, to_side) = merged[other as usize];
            (from != to && weight != 0).then_some((to, weight * i32::from(from_side * to_side)))
        })
    }
}

fn find_root(leader: &mut [(u32, i8)], mut node: u32) -> (u32, i8) {
    let mut side = 1;
    while leader[node as usize].0 != node {
        let (parent, step) = leader[node as usize];
        let (grandparent, next_step) = leader[parent as usize];
        leader[node as usize] = (grandparent, step * next_step);
        side *= step * next_step;
        node = grandparent;
    }
    (node, side)
}
