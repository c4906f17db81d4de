//! Rewires a network by double-edge swaps, which keep every node's degree (Maslov and Sneppen, Science 2002).
//!
//! A swap is O(1), and a draw O(m).

use rand::Rng;

use super::pair_set::{Pair, PairSet};
use super::pairs;
use crate::graph::{Link, Random, SignedGraph};

/// Attempts for each pair before each draw.
const SWAPS_PER_DRAW: usize = 2;
/// This many attempts fetch their data from memory together.
const AT_ONCE: usize = 64;

/// Pairs in classes. Only pairs of one class swap ends, so each node keeps its degree in every class.
pub(crate) struct Swaps {
    pub classes: Vec<Vec<Pair>>,
    present: PairSet,
}

impl Swaps {
    pub fn new(classes: Vec<Vec<Pair>>) -> Self {
        let mut present = PairSet::with_room_for(classes.iter().map(Vec::len).sum());
        classes.iter().flatten().for_each(|&pair| present.insert(pair));
        Self { classes, present }
    }

    /// Tries each pair in turn with a random partner, and says whether any swap could be made. A refused attempt counts
    /// too, or networks that allow many swaps would be drawn too often.
    pub fn swap(&mut self, rounds: usize, random: &mut Random) -> bool {
        let mut has_swapped = false;
        for pairs in &mut self.classes {
            let count = pairs.len();
            for start in (0..rounds).flat_map(|_| (0..count).step_by(AT_ONCE)) {
                let attempt = |first| Attempt { first, pick: random.random_range(0..2 * count as u32) as usize };
                let attempts: Vec<Attempt> = (start..count.min(start + AT_ONCE)).map(attempt).collect();
                has_swapped |= make(&attempts, pairs, &mut self.present);
            }
        }
        has_swapped
    }
}

struct Attempt {
    first: usize,
    /// The second pair, and which way round it is taken.
    pick: usize,
}

impl Attempt {
    /// The two pairs, before the swap and after it.
    fn change(&self, pairs: &[Pair]) -> [[Pair; 2]; 2] {
        let (ends, turn) = (pairs[self.pick / 2], self.pick % 2);
        let ([a, b], [c, d]) = (pairs[self.first], [ends[turn], ends[1 - turn]]);
        [[[a, b], [c, d]], [[a, d], [c, b]]]
    }
}

/// Not inlined: a browser swaps in optimised code only between calls.
#[inline(never)]
fn make(attempts: &[Attempt], pairs: &mut [Pair], present: &mut PairSet) -> bool {
    let foreseen: Vec<[[Pair; 2]; 2]> = attempts.iter().map(|attempt| attempt.change(pairs)).collect();
    let involved = foreseen.as_flattened().as_flattened();
    std::hint::black_box(involved.iter().fold(0, |fetched, &pair| fetched ^ present.fetch(pair)));

    let mut has_swapped = false;
    for attempt in attempts {
        let [before, after] = attempt.change(pairs);
        if after.iter().any(|&[a, b]| a == b || present.contains([a, b])) {
            continue;
        }
        before.into_iter().for_each(|pair| present.remove(pair));
        after.into_iter().for_each(|pair| present.insert(pair));
        [pairs[attempt.first], pairs[attempt.pick / 2]] = after;
        has_swapped = true;
    }
    has_swapped
}

/// Draws that ignore sign and direction.
pub(crate) struct Rewiring<'g> {
    graph: &'g SignedGraph,
    swaps: Swaps,
    random: Random,
}

impl<'g> Rewiring<'g> {
    pub fn new(graph: &'g SignedGraph, warm_up_swaps: usize, mut random: Random) -> Self {
        let mut swaps = Swaps::new(vec![pairs(graph).map(|(node, other, _)| [node, other]).collect()]);
        swaps.swap(warm_up_swaps, &mut random);
        Self { graph, swaps, random }
    }

    /// The next draw, with one positive link for each pair.
    pub fn draw(&mut self) -> SignedGraph {
        self.swaps.swap(SWAPS_PER_DRAW, &mut self.random);
        let link = |&[source, target]: &Pair| Link { source, target, sign: 1 };
        self.graph.with_links(&self.swaps.classes[0].iter().map(link).collect::<Vec<Link>>())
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
            let drawn = Rewiring::new(&graph, 6, seeded(1)).draw();
            assert!(graph.nodes().all(|node| drawn.ties().degree(node) == graph.ties().degree(node)));
            let kept = pairs(&graph).filter(|&(node, other, _)| drawn.sign(node, other) != 0).count();
            assert!(kept < pairs(&graph).count() / 6, "{kept}");
        }
    }
}
