//! Joins the givers whose sets of ratings are alike, by prefix filtering.
//!
//! Two sets that share much must share two of their rarest ratings, so only those are indexed, and hubs are passed over.
//! A look-up goes back only so many givers, which bounds the work for each link. A ring that is larger than that is
//! still joined, as a chain.

use super::ratings::{Ratings, smallest_first};
use crate::graph::Buckets;

pub(crate) const FEWEST_SHARED: usize = 4;
const FEWEST_MEMBERS: usize = 3;
const MOST_LOOKED_UP: usize = 64;
const NOBODY: u32 = u32::MAX;

/// Two sets of these sizes have to share this much, which is half of their union.
fn needed(one: usize, other: usize) -> usize {
    (one + other).div_ceil(3).max(FEWEST_SHARED)
}

/// The components of three or more, each with its best-connected node first.
pub(super) fn components(ratings: &Ratings) -> Vec<Vec<u32>> {
    let (given, nodes) = (&ratings.given, ratings.given.count());
    let mut index = Index { latest: vec![NOBODY; ratings.givers.count()], entries: Vec::new() };
    let mut leaders: Vec<u32> = (0..nodes as u32).collect();
    // For each rating, the last giver who has it; for each node, the last giver who met it, and how often.
    let (mut holder, mut meetings) = (vec![NOBODY; ratings.givers.count()], vec![(NOBODY, 0u32); nodes]);

    for giver in smallest_first(given).into_iter().filter(|&giver| given.get(giver).len() >= FEWEST_SHARED) {
        let own = given.get(giver);
        let rarest = |partner: usize| &own[..own.len() + 2 - needed(own.len(), partner)];
        own.iter().for_each(|&rating| holder[rating as usize] = giver);

        for &rating in rarest(own.len().div_ceil(2)) {
            for entry in index.givers(rating).take_while(|entry| 2 * entry.size as usize >= own.len()) {
                let (met_by, times) = &mut meetings[entry.giver as usize];
                (*met_by, *times) = (giver, if *met_by == giver { *times + 1 } else { 1 });
                if *times != 2 {
                    continue;
                }
                let ends = [giver, entry.giver].map(|node| leader_of(&mut leaders, node));
                let other = given.get(entry.giver);
                let may_miss = other.len() - needed(own.len(), other.len());
                let mut missed = other.iter().filter(|&&rating| holder[rating as usize] != giver);
                if ends[0] != ends[1] && missed.nth(may_miss).is_none() {
                    leaders[ends[0].max(ends[1]) as usize] = ends[0].min(ends[1]);
                }
            }
        }
        // Later givers have at least as many ratings.
        rarest(own.len()).iter().for_each(|&rating| index.add(rating, giver, own.len()));
    }

    let leaders: Vec<u32> = (0..nodes as u32).map(|node| leader_of(&mut leaders, node)).collect();
    let members = Buckets::new(nodes, || leaders.iter().copied().zip(0..));
    members.iter().filter(|members| members.len() >= FEWEST_MEMBERS).map(<[u32]>::to_vec).collect()
}

/// Union–find, with path halving.
fn leader_of(leaders: &mut [u32], mut node: u32) -> u32 {
    while leaders[node as usize] != node {
        leaders[node as usize] = leaders[leaders[node as usize] as usize];
        node = leaders[node as usize];
    }
    node
}

/// For each rating, a linked list of its givers so far.
struct Index {
    latest: Vec<u32>,
    entries: Vec<Entry>,
}

struct Entry {
    giver: u32,
    size: u32,
    earlier: u32,
}

impl Index {
    fn add(&mut self, rating: u32, giver: u32, size: usize) {
        let earlier = std::mem::replace(&mut self.latest[rating as usize], self.entries.len() as u32);
        self.entries.push(Entry { giver, size: size as u32, earlier });
    }

    /// The latest first, and so those with most ratings.
    fn givers(&self, rating: u32) -> impl Iterator<Item = &Entry> {
        let latest = self.entries.get(self.latest[rating as usize] as usize);
        std::iter::successors(latest, |entry| self.entries.get(entry.earlier as usize)).take(MOST_LOOKED_UP)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::graph::testing::{dense_a, graph_of, random_graph};

    proptest! {
        #[test]
        fn the_components_are_those_of_all_pairs(nodes in 6..20usize, density in 0.3..0.8f64, positive in 0.7..1.0f64, seed in any::<u32>()) {
            let graph = random_graph(nodes as u32, density, positive, true, seed);
            let a = dense_a(&graph);
            let joined = nalgebra::DMatrix::from_fn(nodes, nodes, |u, v| {
                let shared = a.row(u).component_mul(&a.row(v)).iter().filter(|&&product| product > 0.0).count() as f64;
                let union = a.row(u).abs().sum() + a.row(v).abs().sum() - shared;
                f64::from(u == v || shared >= 4.0 && 2.0 * shared >= union)
            });
            let walks = joined.pow(nodes as u32);
            let component = |u: u32| graph.nodes().filter(|&v| walks[(u as usize, v as usize)] > 0.0).collect::<Vec<_>>();
            let wanted = graph.nodes().map(|u| (u, component(u))).filter(|(u, all)| all[0] == *u && all.len() >= 3);
            prop_assert_eq!(components(&Ratings::of(&graph)), wanted.map(|(_, all)| all).collect::<Vec<_>>());
        }
    }

    #[test]
    fn a_ring_that_makes_hubs_of_its_targets_is_joined_whole() {
        let graph = graph_of(505, (5..505).flat_map(|giver| (0..5).map(move |target| (giver, target, -1))), true);
        assert_eq!(components(&Ratings::of(&graph)), [(5..505).collect::<Vec<u32>>()]);
    }
}
