//! A set of unordered pairs of nodes, in one flat table with linear probing.
//!
//! A library's table hides where a pair lies. Here its place can be read ahead of time, and wasm has no other prefetch.

pub(super) type Pair = [u32; 2];

/// No pair has this key, because its two ends differ.
const EMPTY: u64 = 0;

pub(super) struct PairSet {
    slots: Vec<u64>,
}

fn key([a, b]: Pair) -> u64 {
    u64::from(a.max(b)) << 32 | u64::from(a.min(b))
}

impl PairSet {
    pub fn with_room_for(pairs: usize) -> Self {
        Self { slots: vec![EMPTY; 2 * pairs + 2] }
    }

    fn home(&self, key: u64) -> usize {
        let mixed = (key ^ key >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32;
        ((mixed * self.slots.len() as u64) >> 32) as usize
    }

    fn after(&self, slot: usize) -> usize {
        if slot + 1 == self.slots.len() { 0 } else { slot + 1 }
    }

    /// The slot that holds the key, or else the one that would.
    fn find(&self, key: u64) -> usize {
        let mut slot = self.home(key);
        while self.slots[slot] != key && self.slots[slot] != EMPTY {
            slot = self.after(slot);
        }
        slot
    }

    /// Brings a pair's place into the cache. The value means nothing, but has to be used.
    pub fn fetch(&self, pair: Pair) -> u64 {
        self.slots[self.home(key(pair))]
    }

    pub fn contains(&self, pair: Pair) -> bool {
        self.slots[self.find(key(pair))] != EMPTY
    }

    pub fn insert(&mut self, pair: Pair) {
        let slot = self.find(key(pair));
        self.slots[slot] = key(pair);
    }

    /// Later keys move back into the gap, unless that would put them before their homes (Knuth's Algorithm R).
    pub fn remove(&mut self, pair: Pair) {
        let mut gap = self.find(key(pair));
        let mut slot = self.after(gap);
        while self.slots[slot] != EMPTY {
            let home = self.home(self.slots[slot]);
            let stays = if gap < slot { gap < home && home <= slot } else { gap < home || home <= slot };
            if !stays {
                self.slots[gap] = self.slots[slot];
                gap = slot;
            }
            slot = self.after(slot);
        }
        self.slots[gap] = EMPTY;
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn holds_what_a_plain_set_does(toggled in prop::collection::vec([0..4u32, 4..8u32], 0..120)) {
            let (mut set, mut plain) = (PairSet::with_room_for(8), BTreeSet::new());
            for [a, b] in toggled {
                if plain.remove(&[a, b]) {
                    set.remove([b, a]);
                } else if plain.len() < 8 {
                    plain.insert([a, b]);
                    set.insert([a, b]);
                }
                for pair in (0..16).map(|index| [index / 4, 4 + index % 4]) {
                    prop_assert_eq!(set.contains(pair), plain.contains(&pair));
                }
            }
        }
    }
}
