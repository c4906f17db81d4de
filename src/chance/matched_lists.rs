//! Random lists of nodes that match a given list in degree. Busy nodes stand out by nearly any measure, so a list of
//! them would beat lists that are drawn evenly. O(n log n) to prepare, and about O(list) a draw.

use rand::seq::index::sample;

use crate::graph::{Random, SignedGraph};

/// Nodes are matched within bands of degree that hold at least this many.
const FEWEST_IN_BAND: usize = 8;

pub(crate) struct MatchedLists {
    /// Each band that the list has nodes of, and how many.
    bands: Vec<(Vec<u32>, usize)>,
}

impl MatchedLists {
    /// `labels` says of each node whether it is on the list, and is absent for those that no list may have.
    pub fn new(graph: &SignedGraph, labels: &[Option<bool>]) -> Self {
        let degree = |node: &u32| graph.degrees()[*node as usize].links;
        let mut nodes: Vec<u32> = graph.nodes().filter(|&node| labels[node as usize].is_some()).collect();
        nodes.sort_by_key(|node| std::cmp::Reverse(degree(node)));

        let mut bands: Vec<Vec<u32>> = Vec::new();
        for alike in nodes.chunk_by(|a, b| degree(a) == degree(b)) {
            match bands.last_mut().filter(|band| band.len() < FEWEST_IN_BAND) {
                Some(band) => band.extend(alike),
                None => bands.push(alike.to_vec()),
            }
        }
        let with_count = |band: Vec<u32>| {
            let listed = band.iter().filter(|&&node| labels[node as usize] == Some(true)).count();
            (listed > 0).then_some((band, listed))
        };
        Self { bands: bands.into_iter().filter_map(with_count).collect() }
    }

    pub fn draw(&self, random: &mut Random) -> Vec<u32> {
        let mut list = Vec::new();
        for (band, listed) in &self.bands {
            list.extend(sample(random, band.len(), *listed).into_iter().map(|place| band[place]));
        }
        list
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::seeded;
    use crate::graph::testing::graph_of;

    #[test]
    fn a_hub_is_replaced_by_a_hub_and_a_leaf_by_a_leaf() {
        // Nine hubs, which come first, with ten leaves each. The first hub may not be drawn.
        let graph = graph_of(99, (9..99).map(|leaf| (leaf, leaf % 9, 1)), true);
        let label = |node: u32| (node > 0).then_some([1, 2, 50].contains(&node));
        let (lists, random) =
            (MatchedLists::new(&graph, &graph.nodes().map(label).collect::<Vec<_>>()), &mut seeded(1));

        let drawn: Vec<Vec<u32>> = (0..200).map(|_| lists.draw(random)).collect();
        assert!(drawn.iter().all(|list| matches!(list[..], [a @ 1..9, b @ 1..9, 9..99] if a != b)));
        assert!((1..9).all(|hub| drawn.iter().any(|list| list.contains(&hub))));
    }
}
