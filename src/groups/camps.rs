//! The split into two camps that frustrates the fewest links.
//!
//! The problem is reduced exactly first. Small parts are then searched in full. Large parts get several short
//! annealing runs, and wherever two runs disagree on a connected patch, the better patch is kept.
//!
//! The frustration index (Harary, 1959) is NP-hard. A sweep of simulated annealing (Kirkpatrick and others, 1983) is
//! O(n + m), and a full search of k nodes O(2^k).

use rand::RngCore;
use serde::{Deserialize, Serialize};

use super::reduction::reduce;
use crate::graph::{Components, Random, Rows, SignedGraph, Sparse, seeded};
use crate::progress::Progress;

const LARGEST_FULL_SEARCH: u32 = 22;
const RUNS: usize = 12;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Camps {
    /// 0 for the larger camp, 1 for the other.
    pub camp: Vec<u8>,
    pub frustration: usize,
    /// Whether no split is proved to do better.
    pub exact: bool,
}

/// Whether a link is negative within a group or positive between groups.
pub(crate) fn is_frustrated(link: crate::graph::Link, group: &[u8]) -> bool {
    (group[link.source as usize] == group[link.target as usize]) != (link.sign > 0)
}

pub(crate) fn frustration(graph: &SignedGraph, group: &[u8]) -> usize {
    graph.links().filter(|&link| is_frustrated(link, group)).count()
}

pub(crate) fn two_camps(graph: &SignedGraph, seed: u32, progress: Progress) -> Camps {
    let reduced = reduce(graph);
    let weights = &reduced.weights;
    let linked = |node: u32| weights.entries(node).filter(|entry| entry.1 != 0).map(|entry| entry.0);
    let parts = Components::search(weights.rows(), linked);
    let mut members = vec![Vec::new(); parts.sizes.len()];
    (0..).zip(&parts.label).for_each(|(node, &part)| members[part as usize].push(node));
    let (small, large): (Vec<_>, Vec<_>) =
        members.into_iter().partition(|part| part.len() as u32 <= LARGEST_FULL_SEARCH);
    let large = large.concat();

    let mut best = Sides::new(weights, along_a_spanning_forest(weights));
    if !best.satisfies(&large) {
        let (mut random, mut run) = (seeded(seed), best.clone());
        let sweeps = (4_000_000 / large.len()).clamp(30, 150).max(50_000 / large.len());
        for index in 0..RUNS {
            // The first runs start hot enough to move the hubs; later ones refine the best so far.
            let hottest = if index < RUNS / 3 { 12.0 } else { 1.5 };
            run.clone_from(&best);
            run.anneal(&large, hottest, sweeps, &mut random);
            best.adopt_better_patches(&run.side);
            progress.report((index + 1) as f64 / RUNS as f64);
        }
    }
    // Past this much work, the small parts that remain are only annealed.
    let (mut budget, mut exact) = (1u64 << 25, best.satisfies(&large));
    for part in small.iter().filter(|part| part.len() > 1) {
        if let Some(left) = budget.checked_sub(1 << (part.len() - 1)) {
            budget = left;
            best.search_in_full(&part[1..]);
        } else {
            best.anneal(part, 3.0, 200, &mut seeded(seed));
            exact &= best.satisfies(part);
        }
    }

    let side: Vec<i8> = reduced.follows.iter().map(|&(node, side)| side * best.side[node as usize]).collect();
    let camp = larger_side_first(graph, &side);
    Camps { frustration: frustration(graph, &camp), camp, exact }
}

/// Each component may be mirrored at no cost, so its larger side joins camp 0.
fn larger_side_first(graph: &SignedGraph, side: &[i8]) -> Vec<u8> {
    let components = Components::of(graph, |tie| tie.sign() != 0);
    let mut lean = vec![0i64; components.sizes.len()];
    components.label.iter().zip(side).for_each(|(&component, &side)| lean[component as usize] += i64::from(side));
    components.label.iter().zip(side).map(|(&at, &side)| u8::from((lean[at as usize] >= 0) != (side > 0))).collect()
}

/// Satisfies every link of a balanced network.
fn along_a_spanning_forest(weights: &Sparse<i32>) -> Vec<i8> {
    let mut side = vec![0; weights.rows()];
    let mut queue = std::collections::VecDeque::new();
    for root in 0..side.len() {
        if side[root] == 0 {
            side[root] = 1;
            queue.push_back(root as u32);
        }
        while let Some(node) = queue.pop_front() {
            for (other, weight) in weights.entries(node) {
                if side[other as usize] == 0 && weight != 0 {
                    side[other as usize] = side[node as usize] * weight.signum() as i8;
                    queue.push_back(other);
                }
            }
        }
    }
    side
}

#[derive(Clone)]
struct Sides<'a> {
    weights: &'a Sparse<i32>,
    side: Vec<i8>,
    /// The local field: the weighted sum of each node's neighbours' sides.
    field: Vec<i32>,
}

impl<'a> Sides<'a> {
    fn new(weights: &'a Sparse<i32>, side: Vec<i8>) -> Self {
        let field_at =
            |node| weights.entries(node).map(|(other, weight)| weight * i32::from(side[other as usize])).sum();
        Self { weights, field: (0..side.len() as u32).map(field_at).collect(), side }
    }

    fn cost_of_flip(&self, node: u32) -> i32 {
        i32::from(self.side[node as usize]) * self.field[node as usize]
    }

    fn flip(&mut self, node: u32) {
        self.side[node as usize] *= -1;
        let change = 2 * i32::from(self.side[node as usize]);
        self.weights.entries(node).for_each(|(other, weight)| self.field[other as usize] += change * weight);
    }

    fn satisfies(&self, nodes: &[u32]) -> bool {
        nodes
            .iter()
            .all(|&node| self.cost_of_flip(node) == self.weights.entries(node).map(|entry| entry.1.abs()).sum::<i32>())
    }

    fn anneal(&mut self, nodes: &[u32], hottest: f64, sweeps: usize, random: &mut Random) {
        const COLDEST: f64 = 0.15;
        for sweep in 0..sweeps {
            let temperature = hottest * libm::pow(COLDEST / hottest, sweep as f64 / sweeps as f64);
            let chance = |cost: usize| (f64::from(u32::MAX) / (1.0 + libm::exp(cost as f64 / temperature))) as u32;
            let chances: Vec<u32> = (0..(12.0 * temperature) as usize + 2).map(chance).collect();
            for &node in nodes {
                let cost = self.cost_of_flip(node);
                if cost < 0 || chances.get(cost as usize).is_some_and(|&chance| random.next_u32() < chance) {
                    self.flip(node);
                }
            }
        }
        let mut improved = true;
        while std::mem::take(&mut improved) {
            for &node in nodes {
                if self.cost_of_flip(node) < 0 {
                    self.flip(node);
                    improved = true;
                }
            }
        }
    }

    fn adopt_better_patches(&mut self, other: &[i8]) {
        // A patch is joined by links whose ends both differ, or both agree; flipping it changes only its border.
        // Taking both kinds makes a mirrored run as useful as any other.
        for differs in [true, false] {
            let inside: Vec<bool> = self.side.iter().zip(other).map(|(a, b)| (a != b) == differs).collect();
            let inside = &inside;
            let patches = Components::search(inside.len(), |node| {
                let neighbours = if inside[node as usize] { self.weights.neighbours(node) } else { &[] };
                neighbours.iter().copied().filter(move |&next| inside[next as usize])
            });
            let members = || (0..inside.len() as u32).filter(|&node| inside[node as usize]);
            let mut cost = vec![0; patches.sizes.len()];
            for node in members() {
                for (next, weight) in self.weights.entries(node).filter(|entry| !inside[entry.0 as usize]) {
                    let agreement = i32::from(self.side[node as usize] * self.side[next as usize]);
                    cost[patches.label[node as usize] as usize] += weight * agreement;
                }
            }
            let is_better = |node: &u32| cost[patches.label[*node as usize] as usize] < i32::from(differs);
            members().filter(is_better).for_each(|node| self.flip(node));
        }
    }

    /// Tries every setting of `nodes`, in Gray-code order so that each is one flip from the last.
    fn search_in_full(&mut self, nodes: &[u32]) {
        let gray = |step: u32| step ^ (step >> 1);
        let (steps, mut cost, mut best) = (1u32 << nodes.len(), 0, (0, 0));
        for step in 1..steps {
            let node = nodes[step.trailing_zeros() as usize];
            cost += self.cost_of_flip(node);
            self.flip(node);
            best = best.min((cost, step));
        }
        let back = gray(steps - 1) ^ gray(best.1);
        (0..).zip(nodes).filter(|(bit, _)| back >> bit & 1 == 1).for_each(|(_, &node)| self.flip(node));
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::graph::CommunityPlan;
    use crate::graph::testing::*;

    proptest! {
        #[test]
        fn matches_brute_force(graph in any_graph(11)) {
            let split = |bits: u32| graph.nodes().map(|node| (bits >> node & 1) as u8).collect::<Vec<u8>>();
            let best = (0..1 << graph.node_count()).map(|bits| frustration(&graph, &split(bits))).min();
            let found = two_camps(&graph, 1, Progress::SILENT);
            prop_assert_eq!((Some(found.frustration), found.exact), (best, true));
        }
    }

    #[test]
    fn annealing_does_as_well_as_the_planted_split_and_claims_no_proof() {
        let plan = CommunityPlan { members: 600, links: 6000, factions: &[0.6, 0.4], trolls: 0, noise: 0.15, seed: 1 };
        let (graph, names) = community(&plan);
        let mut planted = vec![0; names.len()];
        (0..).zip(&names).for_each(|(i, name)| planted[graph.find(name).unwrap() as usize] = plan.faction_of(i) as u8);
        let found = two_camps(&graph, 1, Progress::SILENT);
        assert!(found.frustration <= frustration(&graph, &planted) && !found.exact);

        let balanced = two_camps(&community(&CommunityPlan { noise: 0.0, ..plan }).0, 1, Progress::SILENT);
        assert_eq!((balanced.frustration, balanced.exact), (0, true));
    }
}
