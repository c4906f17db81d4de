//! The pairs of `B`, numbered, as a given split sees them.

use crate::chance::pairs;
use crate::graph::SignedGraph;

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
    /// Node v has its satisfied steps from `bounds[2v]`, and its frustrated ones from `bounds[2v + 1]`.
    bounds: Vec<u32>,
    steps: Vec<Step>,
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

        let region = |pair: usize, side: usize| 2 * ends[pair][side] as usize + usize::from(is_frustrated[pair]);
        let all_ends = || (0..ends.len()).flat_map(|pair| [(pair, 0), (pair, 1)]);
        let mut bounds = vec![0u32; 2 * graph.node_count() + 1];
        all_ends().for_each(|(pair, side)| bounds[region(pair, side) + 1] += 1);
        (1..bounds.len()).for_each(|region| bounds[region] += bounds[region - 1]);

        let (mut next, mut steps) = (bounds.clone(), vec![Step::default(); 2 * ends.len()]);
        for (pair, side) in all_ends() {
            let slot = &mut next[region(pair, side)];
            steps[*slot as usize] = Step { to: ends[pair][1 - side], pair: pair as u32 };
            *slot += 1;
        }

        let frustrated = (0..ends.len() as u32).rev().filter(|&pair| is_frustrated[pair as usize]).collect();
        Self { disagreeing: all - ends.len(), ends, capacity, frustrated, bounds, steps }
    }

    pub fn node_count(&self) -> usize {
        self.bounds.len() / 2
    }

    pub fn steps_from(&self, node: u32, frustrated: bool) -> &[Step] {
        let region = 2 * node as usize + usize::from(frustrated);
        &self.steps[self.bounds[region] as usize..self.bounds[region + 1] as usize]
    }

    pub fn across(&self, pair: u32, node: u32) -> u32 {
        let [first, second] = self.ends[pair as usize];
        first ^ second ^ node
    }
}
