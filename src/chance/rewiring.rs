//! Rewires a network by double-edge swaps, which keep every node's degree (Maslov and Sneppen, Science 2002).
//!
//! Sign and direction are ignored. A swap is O(1), and a draw O(m).

use hashbrown::HashSet;
use rand::Rng;

use super::pairs;
use crate::graph::{Link, Random, SignedGraph};

/// Attempts for each pair, before the first draw and between draws.
const WARM_UP_SWAPS: usize = 6;
const SWAPS_PER_DRAW: usize = 2;

pub(crate) struct Rewiring<'g> {
    graph: &'g SignedGraph,
    /// Each with its later node first.
    pairs: Vec<(u32, u32)>,
    present: HashSet<(u32, u32), foldhash::fast::FixedState>,
    random: Random,
}

impl<'g> Rewiring<'g> {
    pub fn new(graph: &'g SignedGraph, random: Random) -> Self {
        let pairs: Vec<(u32, u32)> = pairs(graph).map(|(node, other, _)| (node, other)).collect();
        let mut rewiring = Self { graph, present: pairs.iter().copied().collect(), pairs, random };
        rewiring.swap(WARM_UP_SWAPS);
        rewiring
    }

    /// The next draw, with one positive link for each pair.
    pub fn draw(&mut self) -> SignedGraph {
        self.swap(SWAPS_PER_DRAW);
        let links: Vec<Link> = self.pairs.iter().map(|&(source, target)| Link { source, target, sign: 1 }).collect();
        self.graph.with_links(&links)
    }

    /// A refused attempt counts too, or networks that allow many swaps would be drawn too often.
    fn swap(&mut self, rounds: usize) {
        let count = self.pairs.len();
        for first in (0..rounds).flat_map(|_| 0..count) {
            let pick = self.random.random_range(0..2 * count as u32) as usize;
            let (second, is_reversed) = (pick / 2, pick % 2 == 1);
            let ((a, b), (c, d)) = (self.pairs[first], self.pairs[second]);
            let (c, d) = if is_reversed { (d, c) } else { (c, d) };

            let swapped = [(a.max(d), a.min(d)), (c.max(b), c.min(b))];
            if swapped.iter().any(|pair| pair.0 == pair.1 || self.present.contains(pair)) {
                continue;
            }
            for (index, pair) in [first, second].into_iter().zip(swapped) {
                self.present.remove(&std::mem::replace(&mut self.pairs[index], pair));
                self.present.insert(pair);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::testing::random_graph;
    use crate::graph::{Rows, seeded};

    #[test]
    fn degrees_stay_and_neighbours_change() {
        for directed in [true, false] {
            let graph = random_graph(100, 0.04, 0.5, directed, 1);
            let drawn = Rewiring::new(&graph, seeded(1)).draw();
            assert!(graph.nodes().all(|node| drawn.ties().degree(node) == graph.ties().degree(node)));
            let kept = pairs(&graph).filter(|&(node, other, _)| drawn.sign(node, other) != 0).count();
            assert!(kept < pairs(&graph).count() / 6, "{kept}");
        }
    }
}
