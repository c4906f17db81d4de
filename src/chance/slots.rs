//! The pairs whose signs are free to change, filed under their two roles by sign.

use std::ops::Range;

use rand::Rng;

use crate::graph::{Buckets, Components, Random, positions, strong_components};

/// One end of a free pair.
#[derive(Clone, Copy, Default)]
pub(super) struct End {
    pub pair: u32,
    /// The role at the other end, and that end's slot.
    pub across: u32,
    pub twin: u32,
}

/// Role r keeps its positive ends in the region 2r, and its negative ones in the next. No region is empty.
pub(super) struct Slots {
    pub ends: Vec<End>,
    bounds: Vec<u32>,
}

impl Slots {
    /// Also gives the slots of each connected part.
    pub fn new(roles: usize, ends: &[[u32; 2]], negative: &[bool]) -> (Self, Vec<Range<u32>>) {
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

        let slots_of = |members: &[u32]| {
            let first = number[members[0] as usize] as usize;
            bounds[2 * first]..bounds[2 * (first + members.len())]
        };
        let parts = used.chunk_by(|&a, &b| label[a as usize] == label[b as usize]).map(slots_of).collect();
        (Self { ends: slots, bounds }, parts)
    }

    #[inline]
    pub fn of_region(&self, region: u32) -> Range<u32> {
        self.bounds[region as usize]..self.bounds[region as usize + 1]
    }

    pub fn degree(&self, role: u32) -> u32 {
        self.bounds[2 * role as usize + 2] - self.bounds[2 * role as usize]
    }

    /// A walk that leaves by the rarer sign closes sooner, by the commoner.
    pub fn rarer_region(&self, role: u32) -> u32 {
        2 * role + u32::from(self.of_region(2 * role + 1).len() < self.of_region(2 * role).len())
    }

    /// A role of the part, with a chance in proportion to its pairs.
    pub fn any_role(&self, part: &Range<u32>, random: &mut Random) -> u32 {
        self.ends[random.random_range(part.clone()) as usize].across
    }

    #[inline]
    pub fn place(&mut self, end: End, slot: u32) {
        self.ends[slot as usize] = end;
        self.ends[end.twin as usize].twin = slot;
    }

    /// Visits each pair with whether it is negative.
    pub fn for_each_pair(&self, mut visit: impl FnMut(u32, bool)) {
        for (region, bounds) in self.bounds.windows(2).enumerate() {
            let ends = self.ends[bounds[0] as usize..bounds[1] as usize].iter();
            ends.filter(|end| end.across < region as u32 / 2).for_each(|end| visit(end.pair, region % 2 == 1));
        }
    }
}

/// The pairs on a closed walk of alternating signs. A walk leaves a region by one of its pairs, and goes on from the
/// other sign's region at the far end.
fn free_pairs(roles: usize, ends: &[[u32; 2]], negative: &[bool]) -> Vec<u32> {
    let step = |pair: u32, side: usize| {
        let (ends, sign) = (ends[pair as usize], u32::from(negative[pair as usize]));
        (2 * ends[side] + sign, 2 * ends[1 - side] + 1 - sign)
    };
    let pairs = 0..ends.len() as u32;
    let steps = Buckets::new(2 * roles, || pairs.clone().flat_map(|pair| [step(pair, 0), step(pair, 1)]));

    let component = strong_components(&steps);
    let leads_back = |(from, to): (u32, u32)| component[from as usize] == component[to as usize];
    pairs.filter(|&pair| leads_back(step(pair, 0))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pairs_on_no_closed_walk_are_not_free() {
        let path = [[0, 1], [1, 2], [2, 3], [3, 4]];
        assert!(free_pairs(5, &path, &[true, false, true, false]).is_empty());
        let square_with_tail = [[0, 1], [1, 2], [2, 3], [3, 0], [3, 4]];
        assert_eq!(free_pairs(5, &square_with_tail, &[true, false, true, false, true]), [0, 1, 2, 3]);
    }

    #[test]
    fn a_cut_that_walks_cross_only_one_way_divides_a_part() {
        let squares = (0..8).map(|role| [role, role / 4 * 4 + (role + 1) % 4]);
        let ends: Vec<[u32; 2]> = squares.chain([[0, 5], [2, 7]]).collect();
        let parts = |bridges: [bool; 2]| {
            let negative: Vec<bool> = (0..8).map(|pair| pair % 2 == 0).chain(bridges).collect();
            Slots::new(8, &ends, &negative).1.iter().map(|slots| slots.len() / 2).collect::<Vec<_>>()
        };
        assert_eq!((parts([true, true]), parts([true, false])), (vec![4, 4], vec![10]));
    }
}
