//! Many closed walks at once, for a part too large for the cache. One walk waits for memory at every step, and these
//! wait together. They may close at each other's openings, so each role keeps its counts, but the draws are not exactly
//! even: the last steps favour long ways home. Walks open at hubs, so pairs far from any hub are slow to change.

use std::ops::Range;

use rand::{Rng, RngCore};

use super::slots::Slots;
use crate::graph::Random;

const WALKS: usize = 32;
/// A walk opens at the largest of this many roles, to which it soon finds its way back.
const CANDIDATES: usize = 32;

/// A pair that is half flipped: the end in `slot` has to change to the other region of its role.
#[derive(Clone, Copy)]
struct Defect {
    pair: u32,
    slot: u32,
    region: u32,
}

struct ParallelWalks<'s> {
    slots: &'s mut Slots,
    /// There are as many of each. Only the heads move.
    heads: Vec<Defect>,
    tails: Vec<Defect>,
    pairs: Sieve,
    regions: Sieve,
}

/// Counts numbers by their last bits, which rules most others out at a glance.
struct Sieve([u8; 4096]);

impl Sieve {
    fn new() -> Self {
        Self([0; _])
    }

    fn count(&mut self, number: u32) -> &mut u8 {
        &mut self.0[number as usize % self.0.len()]
    }
}

/// Makes at least this many flips in one part.
pub(super) fn flip(slots: &mut Slots, part: &Range<u32>, flips: u64, random: &mut Random) {
    let mut walks =
        ParallelWalks { slots, heads: Vec::new(), tails: Vec::new(), pairs: Sieve::new(), regions: Sieve::new() };
    let mut done = 0;
    while done < flips || !walks.heads.is_empty() {
        if done < flips && walks.heads.len() < WALKS {
            walks.open(part, random);
        }
        done += walks.advance(random);
    }
}

impl ParallelWalks<'_> {
    /// Two ends of one role change places. One pair stays behind as a tail, and the other leads a walk.
    fn open(&mut self, part: &Range<u32>, random: &mut Random) {
        let roles = (0..CANDIDATES).map(|_| self.slots.any_role(part, random));
        let Some(role) = roles.max_by_key(|&role| self.slots.degree(role)) else { return };
        let rarer = self.slots.rarer_region(role);
        let [stays, leaves] = [rarer, rarer ^ 1].map(|region| random.random_range(self.slots.of_region(region)));

        let pairs = [stays, leaves].map(|slot| self.slots.ends[slot as usize].pair);
        if self.heads.iter().chain(&self.tails).all(|defect| !pairs.contains(&defect.pair)) {
            let head = self.exchange(leaves, stays, rarer);
            self.heads.push(head);
            self.tails.push(Defect { pair: pairs[1], slot: stays, region: rarer });
            self.sift();
        }
    }

    /// A step of each walk, up to the first that closes. Returns their number.
    ///
    /// Not inlined: a browser swaps in optimised code only between calls.
    #[inline(never)]
    fn advance(&mut self, random: &mut Random) -> u64 {
        let mut picks = [0; WALKS];
        let mut regions = [const { 0..0 }; WALKS];
        for (region, head) in regions.iter_mut().zip(&self.heads) {
            *region = self.slots.of_region(head.region ^ 1);
        }
        for (pick, region) in picks.iter_mut().zip(regions).take(self.heads.len()) {
            *pick = region.start + ((u64::from(random.next_u32()) * region.len() as u64) >> 32) as u32;
        }
        let twins = picks.map(|pick| self.slots.ends[pick as usize].twin);
        std::hint::black_box(twins.map(|twin| self.slots.ends[twin as usize].twin));

        for (walk, pick) in picks.into_iter().enumerate().take(self.heads.len()) {
            if self.step(walk, pick) {
                return walk as u64 + 1;
            }
        }
        self.heads.len() as u64
    }

    /// Says whether the walk met another defect, which mends both.
    fn step(&mut self, walk: usize, pick: u32) -> bool {
        let Defect { pair, slot, region } = self.heads[walk];
        let tails = if *self.regions.count(region ^ 1) > 0 { self.tails.as_slice() } else { &[] };
        let waiting = tails.iter().find(|tail| tail.region == region ^ 1);
        let next = self.exchange(slot, waiting.map_or(pick, |tail| tail.slot), region ^ 1);

        if *self.pairs.count(next.pair) > 0 && self.mend(next.pair) {
            self.heads.swap_remove(walk);
            self.sift();
            return true;
        }
        *self.pairs.count(pair) -= 1;
        *self.pairs.count(next.pair) += 1;
        self.heads[walk] = next;
        false
    }

    /// Forgets the defect of this pair, and says whether there was one.
    fn mend(&mut self, pair: u32) -> bool {
        let [tail, head] = [&self.tails, &self.heads].map(|all| all.iter().position(|defect| defect.pair == pair));
        match (tail, head) {
            (Some(tail), _) => _ = self.tails.swap_remove(tail),
            // Two tails are left over, so one sets out in search of the other.
            (None, Some(head)) => self.heads[head] = self.tails.swap_remove(0),
            (None, None) => return false,
        }
        true
    }

    fn sift(&mut self) {
        (self.pairs, self.regions) = (Sieve::new(), Sieve::new());
        self.heads.iter().chain(&self.tails).for_each(|defect| *self.pairs.count(defect.pair) += 1);
        self.tails.iter().for_each(|tail| *self.regions.count(tail.region) += 1);
    }

    /// Swaps an end with one `chosen` from `region`, and gives the defect at the far end of the chosen pair.
    fn exchange(&mut self, slot: u32, chosen: u32, region: u32) -> Defect {
        let [arriving, leaving] = [slot, chosen].map(|slot| self.slots.ends[slot as usize]);
        self.slots.place(arriving, chosen);
        self.slots.place(leaving, slot);
        Defect { pair: leaving.pair, slot: leaving.twin, region: (2 * leaving.across) | (region & 1) }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::chance::closed_walks::{ClosedWalks, WarmUp};
    use crate::chance::pairs;
    use crate::chance::traits::TraitPlan;
    use crate::graph::testing::any_graph;
    use crate::graph::{SignedGraph, seeded};

    fn ends_and_signs(graph: &SignedGraph) -> (Vec<[u32; 2]>, Vec<bool>) {
        pairs(graph).map(|(node, other, tie)| ([node, other], tie.sign() < 0)).unzip()
    }

    proptest! {
        #[test]
        fn every_walk_closes_and_every_role_keeps_its_counts(graph in any_graph(24), seed: u32) {
            let (ends, real) = ends_and_signs(&graph);
            let (mut slots, parts) = Slots::new(graph.node_count(), &ends, &real);
            parts.iter().for_each(|part| flip(&mut slots, part, 300, &mut seeded(seed)));

            let mut gained = vec![0; graph.node_count()];
            slots.for_each_pair(|pair, is_negative| {
                let change = i32::from(is_negative) - i32::from(real[pair as usize]);
                ends[pair as usize].iter().for_each(|&role| gained[role as usize] += change);
            });
            prop_assert!(gained.iter().all(|&gain| gain == 0));
        }
    }

    #[test]
    fn each_pair_is_negative_as_often_as_under_single_walks() {
        const DRAWS: usize = 600;
        let graph = TraitPlan { nodes: 300, density: 0.03, ..TraitPlan::TWO_CAMPS }.graph(1);
        let (ends, real) = ends_and_signs(&graph);
        let mut exact = ClosedWalks::new(300, &ends, &real, WarmUp::Long, seeded(1));
        let ((mut slots, parts), random) = (Slots::new(300, &ends, &real), &mut seeded(2));

        let mut counts = vec![[0.0; 2]; ends.len()];
        for _ in 0..DRAWS {
            // Two draws apart, since the comparison takes them to be independent.
            exact.draw(|_, _| {});
            exact.draw(|pair, is_negative| counts[pair as usize][0] += f64::from(is_negative));
            parts.iter().for_each(|part| flip(&mut slots, part, 2 * part.len() as u64, random));
            slots.for_each_pair(|pair, is_negative| counts[pair as usize][1] += f64::from(is_negative));
        }

        let variance = |[a, b]: [f64; 2]| (a + b) * (1.0 - (a + b) / (2 * DRAWS) as f64);
        counts.retain(|&counts| variance(counts) > 0.0);
        let chi_square: f64 = counts.iter().map(|&[a, b]| (a - b).powi(2) / variance([a, b])).sum();
        let freedom = counts.len() as f64;
        assert!(freedom > 500.0 && chi_square < freedom + 3.0 * (2.0 * freedom).sqrt(), "{chi_square} on {freedom}");
    }
}
