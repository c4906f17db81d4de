//! The heaviest packing of the cycles found so far, by coordinate ascent on an augmented Lagrangian (Hestenes, 1969).
//!
//! Each pair has a price, and a cycle gains weight while its pairs cost less than 1. A pass is O(length of all cycles).

use std::hash::BuildHasher;

use foldhash::quality::FixedState;
use hashbrown::HashSet;

use super::pairs::Pairs;

/// How fast a price rises with its pair's overload.
const PENALTY: f32 = 0.3;
const FIRST_STEPS: usize = 8;

#[derive(Clone, Copy)]
struct Cycle {
    start: u32,
    length: u32,
    weight: f32,
}

pub(super) struct Packing<'p> {
    capacity: &'p [f32],
    cycles: Vec<Cycle>,
    /// The pairs of each cycle, in order round it.
    members: Vec<u32>,
    known: HashSet<u64, FixedState>,
    multipliers: Vec<f32>,
    /// `multiplier + penalty × (load − capacity)`. A pair's price is this, or 0 if this is below 0.
    pub prices: Vec<f32>,
    pub steps: u64,
}

impl<'p> Packing<'p> {
    /// The multipliers start at the split itself, which is optimal wherever the bound can meet it.
    pub fn new(pairs: &'p Pairs) -> Self {
        let mut multipliers = vec![0.0; pairs.capacity.len()];
        pairs.frustrated.iter().for_each(|&pair| multipliers[pair as usize] = 1.0);
        let mut packing = Self {
            capacity: &pairs.capacity,
            cycles: Vec::new(),
            members: Vec::new(),
            known: HashSet::default(),
            prices: Vec::new(),
            multipliers,
            steps: 0,
        };
        packing.drop_unused();
        packing
    }

    fn pairs_of(&self, cycle: Cycle) -> &[u32] {
        &self.members[cycle.start as usize..][..cycle.length as usize]
    }

    /// A new cycle takes its weight at once, so that the next search sees the new prices.
    pub fn add(&mut self, pairs: &[u32]) {
        if self.known.insert(fingerprint(pairs)) {
            self.cycles.push(Cycle { start: self.members.len() as u32, length: pairs.len() as u32, weight: 0.0 });
            self.members.extend_from_slice(pairs);
            (0..FIRST_STEPS).for_each(|_| self.adjust(self.cycles.len() - 1));
        }
    }

    pub fn optimise(&mut self, passes: usize) {
        for _ in 0..passes {
            (0..self.cycles.len()).for_each(|cycle| self.adjust(cycle));
            self.update_multipliers();
            self.steps += (self.members.len() + self.prices.len() / 8) as u64;
        }
        self.drop_unused();
    }

    /// A gradient step that is short enough even if every pair of the cycle has a price.
    #[inline]
    fn adjust(&mut self, cycle: usize) {
        let Cycle { start, length, weight } = &mut self.cycles[cycle];
        let pairs = &self.members[*start as usize..][..*length as usize];
        let cost: f32 = pairs.iter().map(|&pair| self.prices[pair as usize].max(0.0)).sum();

        let change = ((1.0 - cost) / (PENALTY * *length as f32)).max(-*weight);
        if change != 0.0 {
            *weight += change;
            pairs.iter().for_each(|&pair| self.prices[pair as usize] += PENALTY * change);
        }
    }

    fn update_multipliers(&mut self) {
        for (price, multiplier) in self.prices.iter_mut().zip(&mut self.multipliers) {
            let overload = *price - *multiplier;
            *multiplier = price.max(0.0);
            *price = *multiplier + overload;
        }
    }

    /// Also works the prices out afresh, so that rounding does not build up.
    fn drop_unused(&mut self) {
        let old_members = std::mem::take(&mut self.members);
        self.known.clear();
        self.cycles.retain_mut(|cycle| {
            let pairs = &old_members[cycle.start as usize..][..cycle.length as usize];
            if cycle.weight > 0.0 {
                cycle.start = self.members.len() as u32;
                self.members.extend_from_slice(pairs);
                self.known.insert(fingerprint(pairs));
            }
            cycle.weight > 0.0
        });

        let loads = self.loads(self.cycles.iter().map(|cycle| f64::from(cycle.weight)));
        let overloads = loads.iter().zip(self.capacity).map(|(&load, capacity)| load as f32 - capacity);
        self.prices = overloads.zip(&self.multipliers).map(|(overload, price)| price + PENALTY * overload).collect();
    }

    fn loads(&self, weights: impl Iterator<Item = f64>) -> Vec<f64> {
        let mut loads = vec![0.0; self.capacity.len()];
        for (&cycle, weight) in self.cycles.iter().zip(weights) {
            self.pairs_of(cycle).iter().for_each(|&pair| loads[pair as usize] += weight);
        }
        loads
    }

    /// The cycles with weights that overload no pair: each gives up its worst overload, and then takes what room is left.
    pub fn feasible(&self) -> impl Iterator<Item = (f64, &[u32])> {
        let mut weights: Vec<f64> = self.cycles.iter().map(|cycle| f64::from(cycle.weight)).collect();
        let mut loads = self.loads(weights.iter().copied());
        let capacity = |pair: u32| f64::from(self.capacity[pair as usize]);

        for _ in 0..2 {
            for (&cycle, weight) in self.cycles.iter().zip(&mut weights) {
                let pairs = self.pairs_of(cycle);
                let room =
                    pairs.iter().map(|&pair| capacity(pair) - loads[pair as usize]).fold(f64::INFINITY, f64::min);
                let change = room.max(-*weight);
                *weight += change;
                pairs.iter().for_each(|&pair| loads[pair as usize] += change);
            }
        }
        weights.into_iter().zip(self.cycles.iter().map(|&cycle| self.pairs_of(cycle)))
    }
}

/// The same wherever the cycle starts. A clash would only cost the bound one cycle.
fn fingerprint(pairs: &[u32]) -> u64 {
    pairs.iter().fold(0, |sum, pair| sum.wrapping_add(FixedState::default().hash_one(pair)))
}
