//! Counts, means and medians.
//!
//! The paper's Table 1. O(n + m).

use serde::{Deserialize, Serialize};

use crate::graph::{Components, Degrees, Rows, SignedGraph};

/// The size of a network.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Overview {
    /// The number of nodes, n.
    pub nodes: usize,
    /// The number of links, m. An undirected link counts once.
    pub links: usize,
    /// The links that are positive.
    pub positive: usize,
    /// The links that are negative.
    pub negative: usize,
    /// Whether links have a direction.
    pub directed: bool,
    pub(crate) density: f64,
    /// The share of all possible links that are present, which is 1 in a complete network.
    pub share_of_possible_links: f64,
    pub(crate) mean: Means,
    pub(crate) median: Medians,
    /// Absent in an undirected network, where every link is returned.
    pub(crate) mutual_pairs: Option<MutualPairs>,
    /// The number of connected components, with sign and direction ignored.
    pub components: usize,
    /// The nodes in the largest of them.
    pub largest_component: usize,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Means {
    /// The links that a node gives or receives, as the median counts them.
    pub link_ends: f64,
    pub links: f64,
    pub friends: f64,
    pub foes: f64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Medians {
    pub friends: f64,
    pub foes: f64,
    pub fans: f64,
    pub freaks: f64,
    pub links: f64,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct MutualPairs {
    #[serde(rename = "++")]
    pub friendly: usize,
    #[serde(rename = "+-")]
    pub mixed: usize,
    #[serde(rename = "--")]
    pub hostile: usize,
}

pub(crate) fn overview(graph: &SignedGraph) -> Overview {
    let (nodes, links) = (graph.node_count(), graph.link_count());
    let degrees = graph.degrees();
    let friends: usize = degrees.iter().map(|degree| degree.friends as usize).sum();
    let positive = if graph.is_directed() { friends } else { friends / 2 };
    // An undirected link is given by both its ends.
    let given = graph.outgoing().nnz();
    let median_of = |count: fn(&Degrees) -> u32| median(degrees.iter().map(count).collect());
    let per_node = |count: usize| count as f64 / nodes as f64;
    let components = Components::of(graph, |_| true);
    Overview {
        nodes,
        links,
        positive,
        negative: links - positive,
        directed: graph.is_directed(),
        density: per_node(links) / nodes as f64,
        share_of_possible_links: per_node(given) / (nodes - 1).max(1) as f64,
        mean: Means {
            link_ends: per_node(2 * links),
            links: per_node(given),
            friends: per_node(friends),
            foes: per_node(given - friends),
        },
        median: Medians {
            friends: median_of(|degree| degree.friends),
            foes: median_of(|degree| degree.foes),
            fans: median_of(|degree| degree.fans),
            freaks: median_of(|degree| degree.freaks),
            links: median_of(|degree| degree.links),
        },
        mutual_pairs: graph.is_directed().then(|| mutual_pairs(graph)),
        components: components.sizes.len(),
        largest_component: components.sizes.iter().max().map_or(0, |&size| size as usize),
    }
}

fn median(mut counts: Vec<u32>) -> f64 {
    let last = counts.len() - 1;
    [last / 2, last.div_ceil(2)].map(|index| f64::from(*counts.select_nth_unstable(index).1)).iter().sum::<f64>() / 2.0
}

fn mutual_pairs(graph: &SignedGraph) -> MutualPairs {
    let mut ends = [0; 5];
    for node in graph.nodes() {
        for (_, tie) in graph.ties().entries(node).filter(|(_, tie)| tie.is_mutual()) {
            ends[(2 + tie.given + tie.received) as usize] += 1;
        }
    }
    MutualPairs { friendly: ends[4] / 2, mixed: ends[2] / 2, hostile: ends[0] / 2 }
}

/// Each nonzero count that occurs, in rising order, with the number of nodes that have it.
pub(crate) fn distribution(counts: impl Iterator<Item = u32>) -> Vec<(u32, usize)> {
    let mut nodes = Vec::new();
    for count in counts {
        nodes.resize(nodes.len().max(count as usize + 1), 0);
        nodes[count as usize] += 1;
    }
    (0..).zip(nodes).filter(|&(count, nodes)| count > 0 && nodes > 0).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::testing::graph_of;

    #[test]
    fn counts_a_small_directed_network() {
        let links = [(0, 1, 1), (1, 0, -1), (1, 2, 1), (2, 1, 1), (3, 4, -1)];
        let found = overview(&graph_of(6, links, true));
        assert_eq!((found.nodes, found.links, found.positive, found.negative), (6, 5, 3, 2));
        assert_eq!((found.components, found.largest_component), (3, 3));
        assert_eq!((found.median.links, found.median.friends, found.median.foes), (1.5, 0.5, 0.0));
        assert_eq!(found.mutual_pairs, Some(MutualPairs { friendly: 1, mixed: 1, hostile: 0 }));
    }

    #[test]
    fn counts_an_undirected_link_once() {
        let found = overview(&graph_of(3, [(0, 1, 1), (1, 2, -1)], false));
        assert_eq!((found.links, found.positive, found.negative, found.median.links), (2, 1, 1, 1.0));
    }

    #[test]
    fn a_complete_network_has_every_possible_link() {
        let found = overview(&graph_of(10, (0..10).flat_map(|a| (0..a).map(move |b| (a, b, 1))), false));
        assert_eq!((found.density, found.share_of_possible_links), (0.45, 1.0));
        assert_eq!([found.mean.friends, found.mean.links, found.mean.link_ends, found.median.links], [9.0; 4]);
    }

    #[test]
    fn distribution_leaves_out_zeros() {
        assert_eq!(distribution([0, 3, 1, 3].into_iter()), [(1, 1), (3, 2)]);
    }
}
