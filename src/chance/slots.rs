//! The pairs whose signs are free to change, filed under their two roles by sign.

use std::ops::Range;

use rand::Rng;

use crate::graph::{Components, Random, positions};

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
    use super::*;

    #[test]
    fn setting_one_pair_aside_can_pin_the_next() {
        let path = [[0, 1], [1, 2], [2, 3], [3, 4]];
        assert!(free_pairs(5, &path, &[true, false, true, false]).is_empty());
        let square_with_tail = [[0, 1], [1, 2], [2, 3], [3, 0], [3, 4]];
        assert_eq!(free_pairs(5, &square_with_tail, &[true, false, true, false, true]), [0, 1, 2, 3]);
    }
}
