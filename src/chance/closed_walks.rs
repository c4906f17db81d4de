//! Draws signs evenly from all those that leave every role its numbers of positive and negative pairs.
//!
//! A pair joins two roles, which may be nodes, or a node as giver and another as receiver. One move of the Markov chain
//! flips the pairs along a closed walk whose signs alternate. A flip is O(1), and a draw O(pairs). This is the exact
//! form of the null model that Hao and Kovács (Science Advances, 2024) keep on average.

use std::ops::Range;

use rand::Rng;

use super::parallel_walks;
use super::slots::{End, Slots};
use crate::graph::Random;

const FLIPS_PER_DRAW: u64 = 2;
/// A tiny network mixes as if it had this many free pairs, which costs nothing.
const FEWEST_PAIRS: u64 = 300;
/// With a short warm-up, a part with more pairs than this is left to many walks at once.
const MOST_PAIRS_IN_CACHE: u64 = 100_000;

/// How often each free pair is flipped before the first draw, on average. The warm-up also shows how long a walk is.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum WarmUp {
    Long = 20,
    /// Whatever it leaves of the real signs draws the null towards the network, which can only hide an effect.
    Short = 4,
}

/// A connected part of the free pairs. Walks in a large part are long, so a small one would hardly move if they shared
/// a number of walks.
#[derive(Clone)]
struct WalkablePart {
    slots: Range<u32>,
    per_draw: PerDraw,
}

#[derive(Clone, Copy)]
enum PerDraw {
    /// Fixed after the warm-up, because stopping after a number of flips would favour the ends of long walks.
    Walks(u64),
    ParallelFlips(u64),
}

pub(crate) struct ClosedWalks {
    slots: Slots,
    parts: Vec<WalkablePart>,
    random: Random,
}

impl ClosedWalks {
    /// `ends` holds the two roles of each pair, which differ and are below `roles`.
    pub fn new(roles: usize, ends: &[[u32; 2]], negative: &[bool], warm_up: WarmUp, random: Random) -> Self {
        let (slots, parts) = Slots::new(roles, ends, negative);
        let mut chain = Self { slots, parts: Vec::new(), random };
        for slots in parts {
            let per_draw = chain.warm_up(&slots, warm_up);
            chain.parts.push(WalkablePart { slots, per_draw });
        }
        chain
    }

    /// Moves to the next draw, and visits each free pair with whether it is now negative.
    pub fn draw(&mut self, visit: impl FnMut(u32, bool)) {
        for WalkablePart { slots, per_draw } in self.parts.clone() {
            match per_draw {
                PerDraw::Walks(walks) => {
                    // Without the coin, a lone cycle would be flipped the same number of times between all draws.
                    for _ in 0..walks + u64::from(self.random.random::<bool>()) {
                        self.walk(&slots);
                    }
                }
                PerDraw::ParallelFlips(flips) => parallel_walks::flip(&mut self.slots, &slots, flips, &mut self.random),
            }
        }
        self.slots.for_each_pair(visit);
    }

    fn warm_up(&mut self, part: &Range<u32>, warm_up: WarmUp) -> PerDraw {
        let share_of_fewest = FEWEST_PAIRS * part.len() as u64 / self.slots.ends.len() as u64;
        let pairs = share_of_fewest.max(part.len() as u64 / 2);
        if warm_up == WarmUp::Short && pairs > MOST_PAIRS_IN_CACHE {
            parallel_walks::flip(&mut self.slots, part, warm_up as u64 * pairs, &mut self.random);
            return PerDraw::ParallelFlips(FLIPS_PER_DRAW * pairs);
        }

        let (mut walks, mut flips) = (0, 0);
        while flips < warm_up as u64 * pairs {
            flips += self.walk(part);
            walks += 1;
        }
        PerDraw::Walks((walks * FLIPS_PER_DRAW * pairs).div_ceil(flips))
    }

    /// One move. Returns the number of flips.
    ///
    /// A role that the walk passes through gains a sign and loses it again, so the two ends just swap slots. Only the
    /// first role is out of step until the walk closes: its slot `opening` holds a pair of the other sign.
    fn walk(&mut self, part: &Range<u32>) -> u64 {
        let Self { slots, random, .. } = self;
        let first_role = slots.any_role(part, random);
        let first_region = slots.rarer_region(first_role);
        let (first_is_negative, opening) = (first_region % 2 == 1, random.random_range(slots.of_region(first_region)));

        // The pair being flipped, as its near end sees it. It is kept at hand, since reading it back would stall.
        let (mut crossing, mut from_role, mut from_slot) = (slots.ends[opening as usize], first_role, opening);
        let mut flips = 0;
        loop {
            flips += 1;
            let End { pair, across: role, twin: arrival } = crossing;
            let arriving = End { pair, across: from_role, twin: from_slot };
            let is_even = flips % 2 == 0;
            if role == first_role && is_even {
                slots.ends[arrival as usize] = arriving;
                slots.place(slots.ends[opening as usize], arrival);
                slots.place(arriving, opening);
                return flips;
            }

            // The other pairs that have the sign just made: those of its region, and at the first role the first pair.
            // The walk run backwards has as many choices at each role, so every signing is equally likely.
            let Range { start, end } = slots.of_region(2 * role + u32::from(first_is_negative == is_even));
            let pick = start + random.random_range(0..end - start + u32::from(role == first_role));
            let chosen = if pick < end { pick } else { opening };

            crossing = slots.ends[chosen as usize];
            slots.place(arriving, chosen);
            slots.ends[arrival as usize] = crossing;
            (from_role, from_slot) = (role, arrival);
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;
    use crate::graph::seeded;
    use crate::graph::testing::random_graph;

    /// Every way to sign the pairs, as bits, that gives each role as many negative ones as `signs` does.
    fn all_signings(ends: &[[u32; 2]], signs: u32) -> Vec<u32> {
        let at_role = |role: u32| (0..).zip(ends).filter(|end| end.1.contains(&role)).map(|end| 1 << end.0).sum();
        let masks: Vec<u32> = (0..7).map(at_role).collect();
        let agrees = |bits: &u32| masks.iter().all(|mask| (bits & mask).count_ones() == (signs & mask).count_ones());
        (0..1 << ends.len()).filter(agrees).collect()
    }

    #[test]
    fn every_signing_with_the_same_counts_is_equally_likely() {
        const DRAWS: usize = 3000;
        let (mut chi_square, mut freedom) = (0.0, 0.0);
        for seed in 0..12 {
            let graph = random_graph(7, 0.7, 0.55, false, seed);
            let ends: Vec<[u32; 2]> = graph.links().map(|link| [link.source, link.target]).collect();
            let negative: Vec<bool> = graph.links().map(|link| link.sign < 0).collect();
            let mut signs: u32 = (0..).zip(&negative).map(|(pair, &negative)| u32::from(negative) << pair).sum();
            let mut seen: BTreeMap<u32, f64> = all_signings(&ends, signs).into_iter().map(|bits| (bits, 0.0)).collect();

            let mut chain = ClosedWalks::new(7, &ends, &negative, WarmUp::Long, seeded(seed));
            for _ in 0..DRAWS {
                chain.draw(|pair, negative| signs = signs & !(1 << pair) | u32::from(negative) << pair);
                *seen.get_mut(&signs).expect("a role's counts changed") += 1.0;
            }

            let expected = DRAWS as f64 / seen.len() as f64;
            chi_square += seen.values().map(|count| (count - expected).powi(2) / expected).sum::<f64>();
            freedom += seen.len() as f64 - 1.0;
        }
        assert!(freedom > 50.0 && chi_square < freedom + 3.0 * (2.0 * freedom).sqrt(), "{chi_square} on {freedom}");
    }

    #[test]
    fn a_small_part_beside_a_large_one_forgets_its_signs_too() {
        let large = (0..20_000u32).map(|pair| [pair % 2000, 2000 + pair * 7919 % 1999]);
        let squares = (0..400u32).map(|pair| [4000 + pair, 4000 + pair / 4 * 4 + (pair + 1) % 4]);
        let ends: Vec<[u32; 2]> = squares.chain(large).collect();
        let random = &mut seeded(1);
        let real: Vec<bool> =
            (0..ends.len()).map(|pair| if pair < 400 { pair % 2 == 0 } else { random.random() }).collect();

        let mut kept = 0;
        ClosedWalks::new(4400, &ends, &real, WarmUp::Short, seeded(2))
            .draw(|pair, negative| kept += usize::from(pair < 400 && negative == real[pair as usize]));
        assert!((140..=260).contains(&kept), "{kept} of 400");
    }

    #[test]
    fn parallel_walks_also_change_a_block_without_hubs_behind_a_one_way_cut() {
        const BLOCK: u32 = 120_000;
        let random = &mut seeded(1);
        let mut pairs = |count: u32, givers: Range<u32>, receivers: Range<u32>| -> Vec<[u32; 2]> {
            (0..count).map(|_| [random.random_range(givers.clone()), random.random_range(receivers.clone())]).collect()
        };
        let plain = pairs(BLOCK, 0..10_000, 10_000..20_000);
        let with_hubs = pairs(BLOCK, 20_000..30_000, 30_000..30_100);
        let ends = [plain, with_hubs, pairs(1000, 20_000..30_000, 10_000..20_000)].concat();

        for bridges_are_negative in [false, true] {
            let mut real: Vec<bool> = (0..2 * BLOCK).map(|_| random.random()).collect();
            real.resize(ends.len(), bridges_are_negative);
            let mut chain = ClosedWalks::new(30_100, &ends, &real, WarmUp::Short, seeded(2));
            assert!(chain.parts.iter().all(|part| matches!(part.per_draw, PerDraw::ParallelFlips(_))));

            let mut changed = [0; 2];
            chain.draw(|pair, negative| changed[(pair / BLOCK) as usize] += u32::from(negative != real[pair as usize]));
            assert!(changed.iter().all(|&changed| changed > BLOCK * 2 / 5), "{changed:?}");
        }
    }
}
