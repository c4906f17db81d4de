//! Draws signs evenly from all those that leave every role its numbers of positive and negative pairs.
//!
//! A pair joins two roles, which may be nodes, or a node as giver and another as receiver. One move of the Markov chain
//! flips the pairs along a closed walk whose signs alternate. A flip is O(1), and a draw O(pairs). This is the exact
//! form of the null model that Hao and Kovács (Science Advances, 2024) keep on average.

use std::ops::Range;

use rand::Rng;

use crate::graph::{Components, Random, positions};

const FLIPS_PER_DRAW: u64 = 2;
/// A tiny network mixes as if it had this many free pairs, which costs nothing.
const FEWEST_PAIRS: u64 = 300;

/// How often each free pair is flipped before the first draw, on average. The warm-up also shows how long a walk is.
#[derive(Clone, Copy)]
pub(crate) enum WarmUp {
    Long = 20,
    /// Whatever it leaves of the real signs draws the null towards the network, and so cannot raise a false alarm.
    Short = 4,
}

/// One end of a free pair.
#[derive(Clone, Copy, Default)]
struct End {
    pair: u32,
    /// The role at the other end, and that end's slot.
    across: u32,
    twin: u32,
}

/// A connected part of the free pairs. Walks in a large part are long, so a small one would hardly move if they shared
/// a number of walks.
#[derive(Clone)]
struct Part {
    slots: Range<u32>,
    /// Fixed after the warm-up, because stopping after a number of flips would favour the ends of long walks.
    walks_per_draw: u64,
}

pub(crate) struct ClosedWalks {
    /// Role r keeps its positive ends in the slots from `bounds[2r]`, and its negative ones from `bounds[2r + 1]`.
    bounds: Vec<u32>,
    slots: Vec<End>,
    parts: Vec<Part>,
    random: Random,
}

impl ClosedWalks {
    /// `ends` holds the two roles of each pair, which differ and are below `roles`.
    pub fn new(roles: usize, ends: &[[u32; 2]], negative: &[bool], warm_up: WarmUp, random: Random) -> Self {
        let free = free_pairs(roles, ends, negative);

        // Only roles with a free pair get a number, which keeps their bounds in the cache. A part's lie together.
        let Components { label, sizes } = Components::of_pairs(roles, free.iter().map(|&pair| ends[pair as usize]));
        let mut used: Vec<u32> = (0..roles as u32).filter(|&role| sizes[label[role as usize] as usize] > 1).collect();
        used.sort_by_key(|&role| label[role as usize]);
        let (number, roles) = (positions(&used, roles), used.len());
        let role = |pair: u32, side: usize| number[ends[pair as usize][side] as usize];
        let region = |pair: u32, side: usize| 2 * role(pair, side) as usize + usize::from(negative[pair as usize]);

        let mut bounds = vec![0u32; 2 * roles + 1];
        for &pair in &free {
            (0..2).for_each(|side| bounds[region(pair, side) + 1] += 1);
        }
        (0..2 * roles).for_each(|region| bounds[region + 1] += bounds[region]);

        let (mut next, mut slots) = (bounds.clone(), vec![End::default(); 2 * free.len()]);
        for &pair in &free {
            let places = [0, 1].map(|side| next[region(pair, side)]);
            for side in 0..2 {
                next[region(pair, side)] += 1;
                slots[places[side] as usize] = End { pair, across: role(pair, 1 - side), twin: places[1 - side] };
            }
        }

        let mut chain = Self { bounds, slots, parts: Vec::new(), random };
        for members in used.chunk_by(|&a, &b| label[a as usize] == label[b as usize]) {
            let first = number[members[0] as usize] as usize;
            let part = chain.warm_up(chain.bounds[2 * first]..chain.bounds[2 * (first + members.len())], warm_up);
            chain.parts.push(part);
        }
        chain
    }

    /// Moves to the next draw, and visits each free pair with whether it is now negative.
    pub fn draw(&mut self, mut visit: impl FnMut(u32, bool)) {
        for Part { slots, walks_per_draw } in self.parts.clone() {
            // Without the coin, a lone cycle would be flipped the same number of times between all draws.
            for _ in 0..walks_per_draw + u64::from(self.random.random::<bool>()) {
                self.walk(&slots);
            }
        }

        for (region, bounds) in self.bounds.windows(2).enumerate() {
            let ends = self.slots[bounds[0] as usize..bounds[1] as usize].iter();
            ends.filter(|end| end.across < region as u32 / 2).for_each(|end| visit(end.pair, region % 2 == 1));
        }
    }

    fn warm_up(&mut self, slots: Range<u32>, warm_up: WarmUp) -> Part {
        let share_of_fewest = FEWEST_PAIRS * slots.len() as u64 / self.slots.len() as u64;
        let pairs = share_of_fewest.max(slots.len() as u64 / 2);
        let (mut walks, mut flips) = (0, 0);
        while flips < warm_up as u64 * pairs {
            flips += self.walk(&slots);
            walks += 1;
        }
        Part { slots, walks_per_draw: (walks * FLIPS_PER_DRAW * pairs).div_ceil(flips) }
    }

    /// One move. Returns the number of flips.
    ///
    /// A role that the walk passes through gains a sign and loses it again, so the two ends just swap slots. Only the
    /// first role is out of step until the walk closes: its slot `opening` holds a pair of the other sign.
    fn walk(&mut self, within: &Range<u32>) -> u64 {
        let (first_role, first_is_negative, opening) = self.pick_opening(within);

        // The pair being flipped, as its near end sees it. It is kept at hand, since reading it back would stall.
        let (mut crossing, mut from_role, mut from_slot) = (self.slots[opening as usize], first_role, opening);
        let mut flips = 0;
        loop {
            flips += 1;
            let End { pair, across: role, twin: arrival } = crossing;
            // Most roles are small, so this fetches their slots while their bounds are still on the way.
            std::hint::black_box(self.slots[arrival as usize].pair);
            let arriving = End { pair, across: from_role, twin: from_slot };
            let is_even = flips % 2 == 0;
            if role == first_role && is_even {
                self.slots[arrival as usize] = arriving;
                self.place(self.slots[opening as usize], arrival);
                self.place(arriving, opening);
                return flips;
            }

            // The other pairs that have the sign just made: those of its region, and at the first role the first pair.
            // The walk run backwards has as many choices at each role, so every signing is equally likely.
            let region = 2 * role as usize + usize::from(first_is_negative == is_even);
            let (start, count) = (self.bounds[region], self.bounds[region + 1] - self.bounds[region]);
            let pick = self.random.random_range(0..count + u32::from(role == first_role));
            let chosen = if pick < count { start + pick } else { opening };

            crossing = self.slots[chosen as usize];
            self.place(arriving, chosen);
            self.slots[arrival as usize] = crossing;
            (from_role, from_slot) = (role, arrival);
        }
    }

    /// A role, the rarer of its signs, and a slot of that sign. The walk then closes sooner, by the commoner sign.
    fn pick_opening(&mut self, within: &Range<u32>) -> (u32, bool, u32) {
        let role = self.slots[self.random.random_range(within.clone()) as usize].across;
        let [start, middle, end] = [0, 1, 2].map(|offset| self.bounds[2 * role as usize + offset]);
        let is_negative = end - middle < middle - start;
        (role, is_negative, self.random.random_range(if is_negative { middle..end } else { start..middle }))
    }

    #[inline]
    fn place(&mut self, end: End, slot: u32) {
        self.slots[slot as usize] = end;
        self.slots[end.twin as usize].twin = slot;
    }
}

/// Sets aside, again and again, the pairs at a role whose pairs all have one sign, and returns the rest.
fn free_pairs(roles: usize, ends: &[[u32; 2]], negative: &[bool]) -> Vec<u32> {
    let mut counts = vec![[0u32; 2]; roles];
    for (ends, &negative) in ends.iter().zip(negative) {
        ends.iter().for_each(|&role| counts[role as usize][usize::from(negative)] += 1);
    }

    let mut starts = vec![0u32; roles + 1];
    (0..roles).for_each(|role| starts[role + 1] = starts[role] + counts[role][0] + counts[role][1]);
    let (mut next, mut incident) = (starts.clone(), vec![0u32; 2 * ends.len()]);
    for (pair, role) in (0..).zip(ends).flat_map(|(pair, ends)| ends.map(|role| (pair, role as usize))) {
        incident[next[role] as usize] = pair;
        next[role] += 1;
    }

    let mut is_free = vec![true; ends.len()];
    let mut pinned: Vec<usize> = (0..roles).filter(|&role| counts[role].contains(&0)).collect();
    while let Some(role) = pinned.pop() {
        for &pair in &incident[starts[role] as usize..starts[role + 1] as usize] {
            if !std::mem::take(&mut is_free[pair as usize]) {
                continue;
            }
            let [first, second] = ends[pair as usize].map(|role| role as usize);
            let other = first + second - role;
            let was_mixed = !counts[other].contains(&0);
            counts[other][usize::from(negative[pair as usize])] -= 1;
            if was_mixed && counts[other].contains(&0) {
                pinned.push(other);
            }
        }
    }
    (0..ends.len() as u32).filter(|&pair| is_free[pair as usize]).collect()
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
    fn setting_one_pair_aside_can_pin_the_next() {
        let path = [[0, 1], [1, 2], [2, 3], [3, 4]];
        assert!(free_pairs(5, &path, &[true, false, true, false]).is_empty());
        let square_with_tail = [[0, 1], [1, 2], [2, 3], [3, 0], [3, 4]];
        assert_eq!(free_pairs(5, &square_with_tail, &[true, false, true, false, true]), [0, 1, 2, 3]);
    }
}
