//! Polarised cores: two opposed sets of nodes, with all others neutral (Bonchi and others, CIKM 2019).
//!
//! The polarity `xᵀSx / xᵀx`, over x with entries −1, 0 and 1, is raised by single moves from the best prefix of a
//! leading eigenvector. A sweep is O(n), and a move O(degree).

use serde::{Deserialize, Serialize};

use crate::graph::order::ascending;
use crate::graph::{Rows, SignedGraph, seeded};
use crate::linalg::{SignProduct, vector};
use crate::progress::Progress;

/// A side is substantial with this many nodes,
const FEWEST: usize = 3;
/// if the other is at most this many times as large.
const MOST_RATIO: usize = 10;
const POWER_STEPS: usize = 30;
/// The eigenvectors that the full search starts from.
pub(crate) const STARTS: usize = 4;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct CorePair {
    /// 1 for the larger side, −1 for the other, and 0 for a neutral node.
    pub side: Vec<i8>,
    pub sizes: [usize; 2],
    pub polarity: f64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct FoundCores {
    pub best: CorePair,
    /// The best in which both sides are substantial, where one with a polarity above 0 was found.
    pub substantial: Option<CorePair>,
}

impl FoundCores {
    /// Whether there is a substantial pair, with more negative links between its sides than positive ones.
    pub fn has_opposed_pair(&self, graph: &SignedGraph) -> bool {
        self.substantial.as_ref().is_some_and(|pair| {
            let across =
                graph.links().filter(|link| pair.side[link.source as usize] * pair.side[link.target as usize] < 0);
            across.map(|link| i64::from(link.sign)).sum::<i64>() < 0
        })
    }

    /// The substantial pair, unless there is none or a lopsided one will do.
    pub fn chosen(&self, allows_lopsided: bool) -> &CorePair {
        self.substantial.as_ref().filter(|_| !allows_lopsided).unwrap_or(&self.best)
    }
}

pub(crate) fn cores(graph: &SignedGraph, starts: usize, progress: Progress) -> FoundCores {
    let (mut best, mut substantial) = (CoreSides::new(graph), None::<CoreSides>);
    for (index, direction) in leading_vectors(graph, starts).iter().enumerate() {
        let prefix = CoreSides::best_prefix(graph, direction);
        let mut climbed = prefix.clone();
        climbed.climb(|_| true);

        // A later start may be the balanced one, and lose that as it climbs.
        let repaired =
            [climbed.clone()].into_iter().chain((index > 0).then_some(prefix)).filter_map(CoreSides::made_substantial);
        substantial = substantial.into_iter().chain(repaired).max_by(|a, b| a.polarity().total_cmp(&b.polarity()));
        if climbed.polarity() > best.polarity() {
            best = climbed;
        }
        progress.report((index + 1) as f64 / starts as f64);
    }
    let substantial = substantial.filter(|sides| sides.polarity() > 0.0).map(CoreSides::into_pair);
    let best = best.into_pair();
    FoundCores { best: substantial.clone().filter(|pair| pair.polarity > best.polarity).unwrap_or(best), substantial }
}

/// They only start a search, so a fixed number of power steps serves.
fn leading_vectors(graph: &SignedGraph, count: usize) -> Vec<Vec<f64>> {
    let (matrix, random) = (SignProduct::of_pair_signs(graph), &mut seeded(1));
    let mut found: Vec<Vec<f64>> = Vec::new();
    for _ in 0..count.min(graph.node_count()) {
        let mut x = vec![0.0; graph.node_count()];
        vector::fill_random(&mut x, random);
        for _ in 0..POWER_STEPS {
            // Adding the last length lets the largest eigenvalues outgrow the most negative ones.
            let mut next = matrix.times(&x);
            let shift = 0.6 * vector::norm(&next);
            vector::add_scaled(&mut next, shift, &x);
            for earlier in &found {
                let overlap = vector::dot(earlier, &next);
                vector::add_scaled(&mut next, -overlap, earlier);
            }
            vector::normalise(&mut next);
            x = next;
        }
        found.push(x);
    }
    found
}

fn is_substantial([one, other]: [usize; 2]) -> bool {
    one.min(other) >= FEWEST && MOST_RATIO * one.min(other) >= one.max(other)
}

#[derive(Clone)]
struct CoreSides<'g> {
    graph: &'g SignedGraph,
    side: Vec<i8>,
    /// `Sx`.
    pull: Vec<i32>,
    /// `xᵀSx`.
    agreement: i64,
    /// Of the sides 1 and −1.
    sizes: [usize; 2],
}

impl<'g> CoreSides<'g> {
    fn new(graph: &'g SignedGraph) -> Self {
        Self {
            graph,
            side: vec![0; graph.node_count()],
            pull: vec![0; graph.node_count()],
            agreement: 0,
            sizes: [0; 2],
        }
    }

    fn best_prefix(graph: &'g SignedGraph, direction: &[f64]) -> Self {
        let order = ascending(&direction.iter().map(|entry| -entry.abs()).collect::<Vec<f64>>());
        let side_of = |node: u32| if direction[node as usize] < 0.0 { -1 } else { 1 };
        let (mut sides, mut best) = (Self::new(graph), (0.0, 0));
        for (place, &node) in order.iter().enumerate() {
            sides.set(node, side_of(node));
            if sides.polarity() > best.0 {
                best = (sides.polarity(), place + 1);
            }
        }
        let mut sides = Self::new(graph);
        order[..best.1].iter().for_each(|&node| sides.set(node, side_of(node)));
        sides
    }

    fn polarity(&self) -> f64 {
        polarity(self.agreement, self.sizes)
    }

    /// The agreement and the sizes, were the node on this side.
    fn after(&self, node: u32, side: i8) -> (i64, [usize; 2]) {
        let old = self.side[node as usize];
        let size = |which: usize, sign: i8| self.sizes[which] + usize::from(side == sign) - usize::from(old == sign);
        (self.agreement + 2 * i64::from(side - old) * i64::from(self.pull[node as usize]), [size(0, 1), size(1, -1)])
    }

    fn set(&mut self, node: u32, side: i8) {
        (self.agreement, self.sizes) = self.after(node, side);
        let change = i32::from(side - std::mem::replace(&mut self.side[node as usize], side));
        for (other, tie) in self.graph.ties().entries(node) {
            self.pull[other as usize] += change * i32::from(tie.sign());
        }
    }

    /// Moves single nodes while that raises the polarity and leaves the sizes allowed.
    fn climb(&mut self, is_allowed: impl Fn([usize; 2]) -> bool) {
        let mut has_moved = true;
        while std::mem::take(&mut has_moved) {
            for node in self.graph.nodes() {
                let wanted = self.pull[node as usize].signum() as i8;
                if wanted == 0 && self.side[node as usize] == 0 {
                    continue;
                }
                for side in [wanted, 0] {
                    let (agreement, sizes) = self.after(node, side);
                    if polarity(agreement, sizes) > self.polarity() + 1e-12 && is_allowed(sizes) {
                        self.set(node, side);
                        has_moved = true;
                    }
                }
            }
        }
    }

    fn smaller_side(&self) -> i8 {
        if self.sizes[0] < self.sizes[1] { 1 } else { -1 }
    }

    /// Of the nodes on the side `from`, moves the one that does most for the agreement to the side `to`.
    fn move_best(&mut self, from: i8, to: i8) -> Option<()> {
        let candidates = self.graph.nodes().rev().filter(|&node| self.side[node as usize] == from);
        self.set(candidates.max_by_key(|&node| i32::from(to - from) * self.pull[node as usize])?, to);
        Some(())
    }

    /// Grows the smaller side until it is substantial. At that limit no single node can leave it, nor join the larger
    /// one, so the search also steps along the limit.
    fn made_substantial(mut self) -> Option<Self> {
        while !is_substantial(self.sizes) {
            let smaller = self.smaller_side();
            let can_spare = self.sizes[0].max(self.sizes[1]) > FEWEST;
            self.move_best(0, smaller).or_else(|| can_spare.then(|| self.move_best(-smaller, smaller))?)?;
        }
        self.climb(is_substantial);

        loop {
            let smaller = self.smaller_side();
            let steps: [&[(i8, i8)]; 4] =
                [&[(0, smaller), (smaller, 0)], &[(0, -smaller), (-smaller, 0)], &[(smaller, 0)], &[(0, smaller)]];
            let mut tried = steps.into_iter().filter_map(|moves| self.stepped(moves, -smaller));
            match tried.find(|sides| sides.polarity() > self.polarity() + 1e-12) {
                Some(better) => self = better,
                None => return Some(self),
            }
        }
    }

    fn stepped(&self, moves: &[(i8, i8)], larger: i8) -> Option<Self> {
        let mut sides = self.clone();
        moves.iter().try_for_each(|&(from, to)| sides.move_best(from, to))?;
        while !is_substantial(sides.sizes) {
            (sides.sizes[0].min(sides.sizes[1]) >= FEWEST).then(|| sides.move_best(larger, 0))??;
        }
        sides.climb(is_substantial);
        Some(sides)
    }

    fn into_pair(self) -> CorePair {
        let (larger, [one, other]) = (-self.smaller_side(), self.sizes);
        let side = self.side.iter().map(|side| side * larger).collect();
        CorePair { side, sizes: [one.max(other), one.min(other)], polarity: self.polarity() }
    }
}

fn polarity(agreement: i64, [one, other]: [usize; 2]) -> f64 {
    agreement as f64 / (one + other).max(1) as f64
}

#[cfg(test)]
mod tests {
    use nalgebra::DVector;

    use super::*;
    use crate::graph::testing::*;

    fn plain_polarity(graph: &SignedGraph, side: &[i8]) -> f64 {
        let x = DVector::from_iterator(side.len(), side.iter().map(|&side| f64::from(side)));
        x.dot(&(dense_s(graph) * &x)) / x.dot(&x).max(1.0)
    }

    #[test]
    fn the_search_is_scored_as_the_dense_form_and_nearly_always_meets_brute_force() {
        let mut optimal = [0, 0];
        for seed in 0..30 {
            let graph = random_graph(8, 0.5, 0.6, seed % 2 == 0, seed);
            let splits = (0..3u32.pow(8))
                .map(|code| (0..8).map(|node| (code / 3u32.pow(node) % 3) as i8 - 1).collect::<Vec<i8>>());
            let sizes = |side: &[i8]| [1, -1].map(|sign| side.iter().filter(|&&own| own == sign).count());
            let all: Vec<(f64, bool)> =
                splits.map(|side| (plain_polarity(&graph, &side), is_substantial(sizes(&side)))).collect();

            let found = cores(&graph, STARTS, Progress::SILENT);
            for (index, pair) in [found.best, found.substantial.unwrap()].iter().enumerate() {
                let best = all.iter().filter(|split| index == 0 || split.1).map(|split| split.0).fold(0.0, f64::max);
                assert_close(&[pair.polarity], &[plain_polarity(&graph, &pair.side)], 1e-12);
                assert!(pair.sizes == sizes(&pair.side) && (index == 0 || is_substantial(pair.sizes)));
                optimal[index] += usize::from(pair.polarity > best - 1e-9);
            }
        }
        assert!(optimal.iter().all(|&count| count >= 26), "{optimal:?} of 30");
    }

    #[test]
    fn a_lone_clique_has_the_best_polarity_but_two_rival_ones_are_the_cores() {
        let clique =
            |nodes: std::ops::Range<u32>| nodes.clone().flat_map(move |a| (nodes.start..a).map(move |b| (a, b)));
        let rivals = clique(14..26).map(|(a, b)| (a, b, if (a < 20) == (b < 20) { 1 } else { -1 }));
        let graph = graph_of(60, clique(0..14).map(|(a, b)| (a, b, 1)).chain(rivals), false);
        let found = cores(&graph, STARTS, Progress::SILENT);
        assert_eq!((found.best.sizes, found.best.polarity), ([14, 0], 13.0));
        assert!(found.substantial.unwrap().polarity >= 11.0);
    }
}
