//! The split into two camps that frustrates the fewest links.
//!
//! The problem is reduced exactly first. Small parts are then searched in full. Large parts get several short
//! annealing runs, and wherever two runs disagree on a connected patch, the better patch is kept. Last, whole
//! clusters are flipped.
//!
//! The frustration index (Harary, 1959) is NP-hard. A sweep of simulated annealing (Kirkpatrick and others, 1983) is
//! O(n + m), and a full search of k nodes O(2^k).

use rand::Rng;
use serde::{Deserialize, Serialize};

use super::multilevel::improve;
use super::reduction::reduce;
use super::spins::Spins;
use crate::graph::{Components, Rows, SignedGraph, Sparse, seeded};
use crate::progress::Progress;

const LARGEST_FULL_SEARCH: u32 = 22;
const RUNS: usize = 12;
/// Entries of the matrix that the multilevel passes may visit, which leaves none for a large network.
const MULTILEVEL_WORK: usize = 250_000;
const MOST_PASSES: usize = 12;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Camps {
    /// 0 for the larger camp, 1 for the other.
    pub camp: Vec<u8>,
    pub frustration: usize,
    /// For each node, whether its component was searched in full or has no conflict, so that no split of it does better.
    pub is_settled: Vec<bool>,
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

    let mut best = Spins::new(weights, along_a_spanning_forest(weights));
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
        for _ in 0..(MULTILEVEL_WORK / weights.nnz()).min(MOST_PASSES) {
            // A tight cluster keeps its side at any heat above, so these runs start afresh.
            run = Spins::new(weights, best.side.iter().map(|_| if random.random() { 1 } else { -1 }).collect());
            run.anneal(&large, 12.0, sweeps / 2, &mut random);
            best.adopt_better_patches(&improve(weights, &run.side, &mut random));
            best = Spins::new(weights, improve(weights, &best.side, &mut random));
        }
    }
    // Past this much work, the small parts that remain are only annealed.
    let mut budget = 1u64 << 25;
    let mut is_open = vec![false; weights.rows()];
    large.iter().for_each(|&node| is_open[node as usize] = !best.satisfies(&[node]));
    for part in small.iter().filter(|part| part.len() > 1) {
        if let Some(left) = budget.checked_sub(1 << (part.len() - 1)) {
            budget = left;
            best.search_in_full(&part[1..]);
        } else {
            best.anneal(part, 3.0, 200, &mut seeded(seed));
            part.iter().for_each(|&node| is_open[node as usize] = !best.satisfies(&[node]));
        }
    }

    let side: Vec<i8> = reduced.follows.iter().map(|&(node, side)| side * best.side[node as usize]).collect();
    let components = Components::of(graph, |tie| tie.sign() != 0);
    let camp = larger_side_first(&components, &side);

    let mut is_settled = vec![true; components.sizes.len()];
    for (&component, &(node, _)) in components.label.iter().zip(&reduced.follows) {
        is_settled[component as usize] &= !is_open[node as usize];
    }
    let is_settled = components.label.iter().map(|&component| is_settled[component as usize]).collect();
    Camps { frustration: frustration(graph, &camp), camp, is_settled }
}

/// Each component may be mirrored at no cost, so its larger side joins camp 0.
fn larger_side_first(components: &Components, side: &[i8]) -> Vec<u8> {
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
            prop_assert_eq!((Some(found.frustration), found.is_settled.contains(&false)), (best, false));
        }
    }

    #[test]
    fn annealing_does_as_well_as_the_planted_split_and_claims_no_proof() {
        let plan = CommunityPlan { members: 600, links: 6000, factions: &[0.6, 0.4], trolls: 0, noise: 0.15, seed: 1 };
        let (graph, names) = community(&plan);
        let mut planted = vec![0; names.len()];
        (0..).zip(&names).for_each(|(i, name)| planted[graph.find(name).unwrap() as usize] = plan.faction_of(i) as u8);
        let found = two_camps(&graph, 1, Progress::SILENT);
        assert!(found.frustration <= frustration(&graph, &planted) && found.is_settled.contains(&false));

        let balanced = two_camps(&community(&CommunityPlan { noise: 0.0, ..plan }).0, 1, Progress::SILENT);
        assert_eq!((balanced.frustration, balanced.is_settled.contains(&false)), (0, false));
    }
}
