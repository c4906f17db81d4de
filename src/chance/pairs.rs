//! The order in which every null model lists the pairs.

use crate::graph::{Rows, SignedGraph, Tie};

/// Each pair of neighbours once, from its later node, with the tie as that node sees it.
pub(crate) fn pairs(graph: &SignedGraph) -> impl Iterator<Item = (u32, u32, Tie)> + '_ {
    graph.nodes().flat_map(move |node| {
        let earlier = graph.ties().entries(node).take_while(move |&(other, _)| other < node);
        earlier.map(move |(other, tie)| (node, other, tie))
    })
}
