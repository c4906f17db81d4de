//! From lists of links to compressed rows.

use std::cmp::Reverse;
use std::sync::{Arc, OnceLock};

use super::{Link, NodeNames, Rows, SignedGraph, Sparse, Tie};

impl SignedGraph {
    /// Renumbers the nodes into their canonical order. `links` index into `names`, hold no self-loop, and name each
    /// pair once: each ordered pair if `directed`, each unordered pair if not.
    #[cfg(test)]
    pub fn new(names: NodeNames, links: Vec<Link>, directed: bool) -> Self {
        Self::with_order(names, links, directed).0
    }

    /// Like `new`, and also gives each node's number in `names`.
    pub fn with_order(names: NodeNames, mut links: Vec<Link>, directed: bool) -> (Self, Vec<u32>) {
        let mut degree = vec![0u32; names.shown.len()];
        for link in &links {
            degree[link.source as usize] += 1;
            degree[link.target as usize] += 1;
        }
        let mut order = names.shown.sorted().to_vec();
        order.sort_by_key(|&node| Reverse(degree[node as usize]));
        let mut renumbered = degree;
        for (new, &old) in order.iter().enumerate() {
            renumbered[old as usize] = new as u32;
        }
        for link in &mut links {
            link.source = renumbered[link.source as usize];
            link.target = renumbered[link.target as usize];
        }
        (Self::assemble(Arc::new(names.select(&order)), order.len(), &links, directed), order)
    }

    /// The same nodes, with the same numbers, and other links.
    pub fn with_links(&self, links: &[Link]) -> Self {
        Self::assemble(Arc::clone(&self.names), self.node_count(), links, self.directed)
    }

    /// Like `with_links`, and with one more node, the last, that has no name and stands for any stranger.
    pub fn with_links_and_stranger(&self, links: &[Link]) -> Self {
        Self::assemble(Arc::clone(&self.names), self.node_count() + 1, links, self.directed)
    }

    fn assemble(names: Arc<NodeNames>, nodes: usize, links: &[Link], directed: bool) -> Self {
        let outgoing = compress(nodes, links, directed);
        Self {
            names,
            directed,
            outgoing,
            incoming: OnceLock::new(),
            ties: OnceLock::new(),
            degrees: OnceLock::new(),
            weights: None,
        }
    }
}

/// Two counting sorts, by target and then by source, leave every row sorted.
fn compress(nodes: usize, links: &[Link], directed: bool) -> Sparse<i8> {
    let mut row_starts = vec![0u32; nodes + 1];
    let mut column_starts = vec![0u32; nodes + 1];
    for_each_entry(links, directed, |source, target, _| {
        row_starts[source as usize + 1] += 1;
        column_starts[target as usize + 1] += 1;
    });
    for node in 0..nodes {
        row_starts[node + 1] += row_starts[node];
        column_starts[node + 1] += column_starts[node];
    }
    let entries = row_starts[nodes] as usize;

    let mut signed_sources = vec![0u32; entries];
    let mut next = column_starts.clone();
    for_each_entry(links, directed, |source, target, sign| {
        signed_sources[next[target as usize] as usize] = source << 1 | u32::from(sign > 0);
        next[target as usize] += 1;
    });

    let (mut targets, mut signs) = (vec![0u32; entries], vec![0i8; entries]);
    next.copy_from_slice(&row_starts);
    for (target, column) in column_starts.windows(2).enumerate() {
        for &packed in &signed_sources[column[0] as usize..column[1] as usize] {
            let slot = &mut next[(packed >> 1) as usize];
            targets[*slot as usize] = target as u32;
            signs[*slot as usize] = (packed & 1) as i8 * 2 - 1;
            *slot += 1;
        }
    }
    Sparse::new((nodes, nodes), row_starts, targets, signs)
}

fn for_each_entry(links: &[Link], directed: bool, mut visit: impl FnMut(u32, u32, i8)) {
    for link in links {
        visit(link.source, link.target, link.sign);
        if !directed {
            visit(link.target, link.source, link.sign);
        }
    }
}

pub(super) fn merge_directions(outgoing: &Sparse<i8>, incoming: &Sparse<i8>) -> Sparse<Tie> {
    let nodes = outgoing.rows();
    let mut starts = Vec::with_capacity(nodes + 1);
    let mut neighbours = Vec::with_capacity(2 * outgoing.nnz());
    let mut ties = Vec::with_capacity(2 * outgoing.nnz());
    starts.push(0);
    for node in 0..nodes as u32 {
        let ((targets, given), (sources, received)) = (outgoing.row(node), incoming.row(node));
        let (mut i, mut j) = (0, 0);
        while i < targets.len() && j < sources.len() {
            let (gives, receives) = (targets[i] <= sources[j], sources[j] <= targets[i]);
            neighbours.push(targets[i].min(sources[j]));
            ties.push(Tie { given: given[i] * i8::from(gives), received: received[j] * i8::from(receives) });
            i += usize::from(gives);
            j += usize::from(receives);
        }
        neighbours.extend_from_slice(&targets[i..]);
        ties.extend(given[i..].iter().map(|&given| Tie { given, received: 0 }));
        neighbours.extend_from_slice(&sources[j..]);
        ties.extend(received[j..].iter().map(|&received| Tie { given: 0, received }));
        starts.push(neighbours.len() as u32);
    }
    neighbours.shrink_to_fit();
    ties.shrink_to_fit();
    Sparse::new((nodes, nodes), starts, neighbours, ties)
}
