//! Synthetic networks whose truth is known: each node has its own traits, and there may be camps on top of them.

use rand::Rng;

use crate::graph::testing::graph_of;
use crate::graph::{Random, SignedGraph, seeded};

/// A link is positive with chance `logistic(giving[u] + receiving[v] ± camp_effect)`: plus within a camp, and minus
/// between two. Node i, which is named i, is in camp `i % camps`.
#[derive(Clone, Copy)]
pub(crate) struct TraitPlan {
    pub nodes: u32,
    pub density: f64,
    pub directed: bool,
    /// The mean and the standard deviation of the traits.
    pub traits: (f64, f64),
    pub camps: u32,
    pub camp_effect: f64,
}

impl TraitPlan {
    pub const NODES_ONLY: Self =
        Self { nodes: 200, density: 0.1, directed: false, traits: (0.7, 1.2), camps: 2, camp_effect: 0.0 };
    pub const TWO_CAMPS: Self = Self { camp_effect: 2.0, ..Self::NODES_ONLY };
    pub const COIN_FLIPS: Self = Self { traits: (0.0, 0.0), ..Self::NODES_ONLY };

    pub fn links(&self, seed: u32) -> Vec<(u32, u32, i8)> {
        let random = &mut seeded(seed);
        let mut traits =
            || (0..self.nodes).map(|_| self.traits.0 + self.traits.1 * normal(random)).collect::<Vec<f64>>();
        let giving = traits();
        let receiving = if self.directed { traits() } else { giving.clone() };

        let mut links = Vec::new();
        for (source, target) in (0..self.nodes).flat_map(|source| (0..self.nodes).map(move |target| (source, target))) {
            if (source < target || self.directed && source > target) && random.random_bool(self.density) {
                let camps =
                    if source % self.camps == target % self.camps { self.camp_effect } else { -self.camp_effect };
                let log_odds = giving[source as usize] + receiving[target as usize] + camps;
                links.push((source, target, if random.random_bool(1.0 / (1.0 + (-log_odds).exp())) { 1 } else { -1 }));
            }
        }
        links
    }

    pub fn graph(&self, seed: u32) -> SignedGraph {
        graph_of(self.nodes, self.links(seed), self.directed)
    }
}

/// Box and Muller's transform.
fn normal(random: &mut Random) -> f64 {
    (-2.0 * (1.0 - random.random::<f64>()).ln()).sqrt() * (std::f64::consts::TAU * random.random::<f64>()).cos()
}
