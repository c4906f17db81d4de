//! The dominant eigenvector of `Aᵀ`, found on the part of the network that decides it.
//!
//! Finding that part (Kahn, 1962) is O(n + m).

use super::vector::{normalise, orient};
use super::{Dominant, NoDominant, SignProduct, Signs, dominant_eigenvector};
use crate::graph::{Rows, SignedGraph, positions};

/// The nodes that a cycle leads to and that have an outgoing link. Any other scores zero, or passes its score to none.
pub(crate) struct CyclicCore<'g> {
    graph: &'g SignedGraph,
    members: Vec<u32>,
    position: Vec<u32>,
}

impl<'g> CyclicCore<'g> {
    /// As in Kahn's test for a cycle, nodes with no incoming link are peeled away.
    pub fn of(graph: &'g SignedGraph) -> Self {
        let mut in_degree: Vec<usize> = graph.nodes().map(|node| graph.incoming().degree(node)).collect();
        let mut free: Vec<u32> = graph.nodes().filter(|&node| in_degree[node as usize] == 0).collect();
        while let Some(node) = free.pop() {
            for &target in graph.outgoing().neighbours(node) {
                in_degree[target as usize] -= 1;
                if in_degree[target as usize] == 0 {
                    free.push(target);
                }
            }
        }
        let members: Vec<u32> =
            graph.nodes().filter(|&node| in_degree[node as usize] > 0 && graph.outgoing().degree(node) > 0).collect();
        Self { graph, position: positions(&members, graph.node_count()), members }
    }

    /// The vector is over all nodes.
    pub fn dominant_eigenvector(&self, signs: Signs) -> Result<Dominant, NoDominant> {
        let count = self.members.len();
        if count == 0 {
            return Err(NoDominant::AllZero);
        }
        if let Some(weights) = self.graph.weights() {
            let matrix = weights.incoming.map(|&weight| if signs == Signs::Kept { weight } else { weight.abs() });
            return dominant_eigenvector(&SignProduct::weighted(matrix), !self.graph.is_directed());
        }

        let weight = |sign: i8| if signs == Signs::Kept { sign } else { 1 };
        let incoming = |node: u32| {
            let placed =
                self.graph.incoming().entries(node).map(|(from, sign)| (self.position[from as usize], weight(sign)));
            placed.filter(|&(from, _)| from != u32::MAX)
        };
        let matrix = SignProduct::new(count, count, |row| incoming(self.members[row as usize]));
        let Dominant { vector: among, value } = dominant_eigenvector(&matrix, !self.graph.is_directed())?;
        let score = |(node, &place): (u32, &u32)| match among.get(place as usize) {
            Some(&score) => score,
            None => incoming(node).map(|(from, weight)| f64::from(weight) * among[from as usize]).sum::<f64>() / value,
        };
        let mut vector: Vec<f64> = (0..).zip(&self.position).map(score).collect();
        normalise(&mut vector);
        orient(&mut vector);
        Ok(Dominant { vector, value })
    }
}
