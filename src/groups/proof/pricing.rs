//! A cheap unbalanced cycle through a frustrated pair, by Dijkstra's search from both its ends (Pohl, 1971).
//!
//! A cycle is unbalanced exactly when an odd number of its pairs are frustrated. So the search runs on the double
//! cover: a state is a node and the parity of the frustrated pairs on the way to it. O(m log n) at worst.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::pairs::{Pairs, Step};

const UNREACHED: f32 = f32::INFINITY;

// Shares of the budget, which is what a path may cost before its cycle costs 1.
/// Added for each step, so that short cycles are preferred.
const TOLL: f32 = 0.01;
/// Added to each price before it is cut off at 0, so that pairs that are nearly full are avoided.
const CAUTION: f32 = 0.1;
/// A path is good enough once it saves this share of the most that any path could.
const GOOD_ENOUGH: f32 = 0.5;
const LEAST_BUDGET: f32 = 2e-4;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Cycles {
    OneFrustrated,
    Any,
}

#[derive(Clone, Copy)]
struct PathLabel {
    /// From each end.
    distance: [f32; 2],
    /// The pair by which each search arrived, doubled, plus 1 if that pair is frustrated.
    arrival: [u32; 2],
}

/// One search for a path between the ends of `pair`.
struct Search<'a> {
    pair: u32,
    prices: &'a [f32],
    wanted: Cycles,
    budget: f32,
    /// The cost of the best path so far, and the state where its halves meet.
    best: f32,
    meeting: Option<u32>,
}

pub(super) struct Pricing<'p> {
    pairs: &'p Pairs,
    /// By state: the node, plus the number of nodes if the parity is odd.
    labels: Vec<PathLabel>,
    touched: Vec<u32>,
    /// A distance's bits, which sort as it does, above a state.
    queues: [BinaryHeap<Reverse<u64>>; 2],
    cycle: Vec<u32>,
    pub steps: u64,
}

impl<'p> Pricing<'p> {
    pub fn new(pairs: &'p Pairs) -> Self {
        let labels = vec![PathLabel { distance: [UNREACHED; 2], arrival: [0; 2] }; 2 * pairs.node_count()];
        Self { pairs, labels, touched: Vec::new(), queues: Default::default(), cycle: Vec::new(), steps: 0 }
    }

    /// The pairs of an unbalanced cycle that costs less than 1, in order from `pair`.
    pub fn cheap_cycle(&mut self, pair: u32, prices: &[f32], wanted: Cycles) -> Option<&[u32]> {
        let budget = 1.0 - prices[pair as usize].max(0.0);
        if budget < LEAST_BUDGET {
            return None;
        }
        let mut search = Search { pair, prices, wanted, budget, best: budget, meeting: None };
        self.start_from(self.pairs.ends[pair as usize]);

        let mut work = [0; 2];
        while let [Some(first), Some(second)] = [self.nearest(0), self.nearest(1)] {
            let least = first.0 + second.0 + TOLL * budget;
            if least >= search.best || budget - search.best >= GOOD_ENOUGH * (budget - least) {
                break;
            }

            // The end that has worked less goes on, so one that is fenced in by high prices ends the search early.
            let degree = |state: u32| self.pairs.steps_from(self.node_of(state), false).len();
            let side = usize::from(work[1] + degree(second.1) < work[0] + degree(first.1));
            let (own, other) = if side == 0 { (first, second) } else { (second, first) };
            work[side] += self.expand(&mut search, side, own, other.0);
        }
        self.steps += (work[0] + work[1]) as u64;

        self.trace(pair, search.meeting?);
        Some(&self.cycle)
    }

    fn start_from(&mut self, ends: [u32; 2]) {
        for state in self.touched.drain(..) {
            self.labels[state as usize].distance = [UNREACHED; 2];
        }
        for (side, end) in ends.into_iter().enumerate() {
            self.queues[side].clear();
            self.reach(side, end, 0.0, 0);
        }
    }

    /// Follows each step from one end's nearest state, and returns the work done.
    fn expand(&mut self, search: &mut Search, side: usize, (distance, state): (f32, u32), other_radius: f32) -> usize {
        let (toll, caution) = (TOLL * search.budget, CAUTION * search.budget);
        self.queues[side].pop();
        let mut work = 8;

        for frustrated in [false, true].into_iter().take(if search.wanted == Cycles::Any { 2 } else { 1 }) {
            let layer = self.layer_after(state, frustrated);
            let steps = self.pairs.steps_from(self.node_of(state), frustrated);
            work += steps.len();

            for &Step { to, pair } in steps {
                let further = distance + toll + (search.prices[pair as usize] + caution).max(0.0);
                if further >= search.best {
                    continue;
                }
                let known = self.labels[(to + layer) as usize].distance;
                if further >= known[side] || pair == search.pair {
                    continue;
                }

                let is_meeting = further + known[1 - side] < search.best;
                if is_meeting {
                    (search.best, search.meeting) = (further + known[1 - side], Some(to + layer));
                }
                if is_meeting || further + other_radius + toll < search.best {
                    self.reach(side, to + layer, further, 2 * pair + u32::from(frustrated));
                    work += 2;
                }
            }
        }
        work
    }

    /// Lists `pair`, and then the path from its first end to its second.
    fn trace(&mut self, pair: u32, meeting: u32) {
        self.cycle.clear();
        for (side, end) in self.pairs.ends[pair as usize].into_iter().enumerate() {
            let mut state = meeting;
            while state != end {
                let arrival = self.labels[state as usize].arrival[side];
                self.cycle.push(arrival / 2);
                state = self.pairs.across(arrival / 2, self.node_of(state)) + self.layer_after(state, arrival % 2 == 1);
            }
            if side == 0 {
                self.cycle.push(pair);
                self.cycle.reverse();
            }
        }
    }

    fn node_of(&self, state: u32) -> u32 {
        state - self.layer_after(state, false)
    }

    /// What to add to a node to get its state, one step on from `state`.
    fn layer_after(&self, state: u32, frustrated: bool) -> u32 {
        let nodes = self.pairs.node_count() as u32;
        if (state >= nodes) != frustrated { nodes } else { 0 }
    }

    #[inline]
    fn reach(&mut self, side: usize, state: u32, distance: f32, arrival: u32) {
        let label = &mut self.labels[state as usize];
        (label.distance[side], label.arrival[side]) = (distance, arrival);
        self.touched.push(state);
        self.queues[side].push(Reverse(u64::from(distance.to_bits()) << 32 | u64::from(state)));
    }

    /// The nearest state that one search has yet to expand, and its distance.
    fn nearest(&mut self, side: usize) -> Option<(f32, u32)> {
        loop {
            let Reverse(entry) = *self.queues[side].peek()?;
            let (distance, state) = (f32::from_bits((entry >> 32) as u32), entry as u32);
            if distance == self.labels[state as usize].distance[side] {
                return Some((distance, state));
            }
            self.queues[side].pop();
        }
    }
}
