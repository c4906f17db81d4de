//! How much a network would cluster if only its degrees mattered. O(m^1.5) a draw.
//!
//! The swaps are those of Maslov and Sneppen (2002).

use serde::{Deserialize, Serialize};

use super::clustering::census;
use crate::chance::rewiring::Rewiring;
use crate::effort::Tier;
use crate::graph::{SignedGraph, seeded};
use crate::progress::Progress;

/// Links rewired in all. A large network needs few draws, because they hardly differ.
const LINKS_DRAWN: usize = 1_000_000;

/// The unsigned, undirected clustering coefficient of networks rewired to keep every degree.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct RewiredClustering {
    pub draws: usize,
    pub mean: f64,
    pub highest: f64,
}

pub(crate) fn rewired_clustering(graph: &SignedGraph, tier: Tier, seed: u32, progress: Progress) -> RewiredClustering {
    let draws = (LINKS_DRAWN / graph.link_count().max(1)).clamp(2, 39);
    let mut rewiring = Rewiring::new(graph, tier.budget().warm_up_swaps, seeded(seed));

    let (mut sum, mut highest) = (0.0, 0.0);
    for draw in 0..draws {
        let clustering =
            census(&rewiring.draw(), progress.step(draw, draws)).clustering.undirected.unsigned.unwrap_or(0.0);
        sum += clustering;
        highest = clustering.max(highest);
    }
    RewiredClustering { draws, mean: sum / draws as f64, highest }
}
