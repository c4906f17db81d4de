//! A split into two sides, as the spins of an Ising model, and the moves that improve it. A flip is O(degree).

use rand::RngCore;

use crate::graph::{Components, Random, Rows, Sparse};

#[derive(Clone)]
pub(super) struct Spins<'a> {
    weights: &'a Sparse<i32>,
    pub side: Vec<i8>,
    /// The local field: the weighted sum of each node's neighbours' sides.
    field: Vec<i32>,
}

impl<'a> Spins<'a> {
    pub fn new(weights: &'a Sparse<i32>, side: Vec<i8>) -> Self {
        let field_at =
            |node| weights.entries(node).map(|(other, weight)| weight * i32::from(side[other as usize])).sum();
        Self { weights, field: (0..side.len() as u32).map(field_at).collect(), side }
    }

    fn cost_of_flip(&self, node: u32) -> i32 {
        i32::from(self.side[node as usize]) * self.field[node as usize]
    }

    fn flip(&mut self, node: u32) {
        self.side[node as usize] *= -1;
        let change = 2 * i32::from(self.side[node as usize]);
        self.weights.entries(node).for_each(|(other, weight)| self.field[other as usize] += change * weight);
    }

    pub fn satisfies(&self, nodes: &[u32]) -> bool {
        nodes
            .iter()
            .all(|&node| self.cost_of_flip(node) == self.weights.entries(node).map(|entry| entry.1.abs()).sum::<i32>())
    }

    pub fn anneal(&mut self, nodes: &[u32], hottest: f64, sweeps: usize, random: &mut Random) {
        const COLDEST: f64 = 0.15;
        for sweep in 0..sweeps {
            let temperature = hottest * libm::pow(COLDEST / hottest, sweep as f64 / sweeps as f64);
            let chance = |cost: usize| (f64::from(u32::MAX) / (1.0 + libm::exp(cost as f64 / temperature))) as u32;
            let chances: Vec<u32> = (0..(12.0 * temperature) as usize + 2).map(chance).collect();
            for &node in nodes {
                let cost = self.cost_of_flip(node);
                if cost < 0 || chances.get(cost as usize).is_some_and(|&chance| random.next_u32() < chance) {
                    self.flip(node);
                }
            }
        }
        self.descend(nodes);
    }

    pub fn descend(&mut self, nodes: &[u32]) {
        let mut improved = true;
        while std::mem::take(&mut improved) {
            for &node in nodes {
                if self.cost_of_flip(node) < 0 {
                    self.flip(node);
                    improved = true;
                }
            }
        }
    }

    pub fn adopt_better_patches(&mut self, other: &[i8]) {
        // A patch is joined by links whose ends both differ, or both agree; flipping it changes only its border.
        // Taking both kinds makes a mirrored run as useful as any other.
        for differs in [true, false] {
            let inside: Vec<bool> = self.side.iter().zip(other).map(|(a, b)| (a != b) == differs).collect();
            let inside = &inside;
            let patches = Components::search(inside.len(), |node| {
                let neighbours = if inside[node as usize] { self.weights.neighbours(node) } else { &[] };
                neighbours.iter().copied().filter(move |&next| inside[next as usize])
            });
            let members = || (0..inside.len() as u32).filter(|&node| inside[node as usize]);
            let mut cost = vec![0; patches.sizes.len()];
            for node in members() {
                for (next, weight) in self.weights.entries(node).filter(|entry| !inside[entry.0 as usize]) {
                    let agreement = i32::from(self.side[node as usize] * self.side[next as usize]);
                    cost[patches.label[node as usize] as usize] += weight * agreement;
                }
            }
            let is_better = |node: &u32| cost[patches.label[*node as usize] as usize] < i32::from(differs);
            members().filter(is_better).for_each(|node| self.flip(node));
        }
    }

    /// Tries every setting of `nodes`, in Gray-code order so that each is one flip from the last.
    pub fn search_in_full(&mut self, nodes: &[u32]) {
        let gray = |step: u32| step ^ (step >> 1);
        let (steps, mut cost, mut best) = (1u32 << nodes.len(), 0, (0, 0));
        for step in 1..steps {
            let node = nodes[step.trailing_zeros() as usize];
            cost += self.cost_of_flip(node);
            self.flip(node);
            best = best.min((cost, step));
        }
        let back = gray(steps - 1) ^ gray(best.1);
        (0..).zip(nodes).filter(|(bit, _)| back >> bit & 1 == 1).for_each(|(_, &node)| self.flip(node));
    }
}
