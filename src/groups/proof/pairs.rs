//! The pairs of `B`, numbered, as a given split sees them.

use crate::chance::pairs;
use crate::graph::{Buckets, SignedGraph};

/// A pair, from one of its ends.
#[derive(Clone, Copy, Default)]
pub(super) struct Step {
    pub to: u32,
    pub pair: u32,
}

pub(super) struct Pairs {
    pub ends: Vec<[u32; 2]>,
    /// `|B[u,v]|`.
    pub capacity: Vec<f32>,
    /// The pairs that the split frustrates, the least connected first, since they have the fewest cycles to choose from.
    pub frustrated: Vec<u32>,
    /// Pairs whose two directions disagree. Each costs one link in any split, and is left out here.
    pub disagreeing: usize,
    /// Node v has its satisfied steps in the bucket 2v, and its frustrated ones in the next.
    steps: Buckets<Step>,
}

impl Pairs {
    pub fn new(graph: &SignedGraph, camp: &[u8]) -> Self {
        let all = pairs(graph).count();
        let (mut ends, mut capacity) = (Vec::with_capacity(all), Vec::with_capacity(all));
        let mut is_frustrated = Vec::with_capacity(all);
        for (node, other, tie) in pairs(graph).filter(|(_, _, tie)| tie.sign() != 0) {
            ends.push([node, other]);
            capacity.push(f32::from(graph.weight(tie).abs()));
            is_frustrated.push((camp[node as usize] == camp[other as usize]) != (tie.sign() > 0));
        }

        let step = |pair: u32, side: usize| {
            let (ends, is_frustrated) = (ends[pair as usize], is_frustrated[pair as usize]);
            (2 * ends[side] + u32::from(is_frustrated), Step { to: ends[1 - side], pair })
        };
        let all_steps = || (0..ends.len() as u32).flat_map(|pair| [step(pair, 0), step(pair, 1)]);
        let steps = Buckets::new(2 * graph.node_count(), all_steps);

        let frustrated = (0..ends.len() as u32).rev().filter(|&pair| is_frustrated[pair as usize]).collect();
        Self { disagreeing: all - ends.len(), ends, capacity, frustrated, steps }
    }

    pub fn node_count(&self) -> usize {
        self.steps.count() / 2
    }

    pub fn steps_from(&self, node: u32, frustrated: bool) -> &[Step] {
        self.steps.get(2 * node + u32::from(frustrated))
    }

    pub fn across(&self, pair: u32, node: u32) -> u32 {
        let [first, second] = self.ends[pair as usize];
        first ^ second ^ node
    }
}
