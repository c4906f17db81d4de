//! Starts for a search for factions, and the moves of single nodes that refine them. A sweep is O(nk + m).

use rand::Rng;

use super::MOST_FACTIONS;
use crate::graph::{Random, Rows, SignedGraph, Sparse};
use crate::linalg::vector;

pub(super) const NOISY_SWEEPS: usize = 40;

/// Clusters the nodes by their direction in the embedding.
pub(super) fn k_means(embedding: &[Vec<f64>], count: usize, random: &mut Random) -> Vec<u8> {
    let (nodes, width) = (embedding[0].len(), embedding.len());
    let mut flat: Vec<f64> = (0..nodes).flat_map(|node| embedding.iter().map(move |axis| axis[node])).collect();
    flat.chunks_mut(width).for_each(|point| _ = vector::normalise(point));
    let points: Vec<&[f64]> = flat.chunks(width).collect();
    let nearest = |centres: &[Vec<f64>], point: &[f64]| {
        let distances = centres.iter().map(|centre| vector::distance(centre, point));
        (0u8..).zip(distances).min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or((0, 0.0))
    };

    // Each new centre is the farthest of a few drawn nodes, which spreads them without chasing outliers.
    let mut centres: Vec<Vec<f64>> = Vec::new();
    while centres.len() < count {
        let drawn = (0..8).map(|_| points[random.random_range(0..nodes as u32) as usize]);
        let farthest = drawn.max_by(|a, b| nearest(&centres, a).1.total_cmp(&nearest(&centres, b).1));
        centres.extend(farthest.map(<[f64]>::to_vec));
    }
    let mut group = Vec::new();
    for _ in 0..12 {
        group = points.iter().map(|point| nearest(&centres, point).0).collect();
        centres.iter_mut().for_each(|centre| centre.fill(0.0));
        group.iter().zip(&points).for_each(|(&at, point)| vector::add_scaled(&mut centres[at as usize], 1.0, point));
        centres.iter_mut().for_each(|centre| _ = vector::normalise(centre));
    }
    group
}

/// `B` in whole numbers, so that sums are exact and a descent ends.
pub(super) struct Moves {
    weights: Sparse<i32>,
    /// What an average link weighs.
    unit: f32,
}

impl Moves {
    pub fn new(graph: &SignedGraph) -> Self {
        let Some(weights) = graph.weights() else {
            return Self { weights: graph.ties().map(|&tie| i32::from(graph.weight(tie))), unit: 1.0 };
        };
        // As fine as it can be without a node's sum overflowing.
        let unit = f64::from(1 << 29) / graph.link_count().max(1 << 10) as f64;
        Self { weights: weights.symmetric.map(|weight| (weight * unit).round() as i32), unit: unit as f32 }
    }

    /// Moves one node at a time: first with some noise, to leave shallow minima, and then only downhill.
    pub fn refine(&self, mut group: Vec<u8>, count: usize, noisy_sweeps: usize, random: &mut Random) -> Vec<u8> {
        let mut affinity = vec![[0i32; MOST_FACTIONS]; group.len()];
        for node in 0..group.len() as u32 {
            self.weights
                .entries(node)
                .for_each(|(other, weight)| affinity[node as usize][group[other as usize] as usize] += weight);
        }
        let mut sizes = [0usize; MOST_FACTIONS];
        group.iter().for_each(|&at| sizes[at as usize] += 1);
        for sweep in 0.. {
            let noise =
                if sweep < noisy_sweeps { 3.0 * self.unit * (1.0 - sweep as f32 / noisy_sweeps as f32) } else { 0.0 };
            let mut moved = false;
            for node in 0..group.len() as u32 {
                let (from, affinities) = (group[node as usize] as usize, affinity[node as usize]);
                let to = if noise > 0.0 {
                    let noisy = (0..count).map(|to| (to, affinities[to] as f32 + noise * random.random::<f32>()));
                    noisy.max_by(|a, b| a.1.total_cmp(&b.1)).map(|choice| choice.0)
                } else {
                    // A node that does not mind goes with the crowd, so that small factions hold only those who belong.
                    (0..count).max_by_key(|&to| (affinities[to], sizes[to] + usize::from(to != from), to == from))
                };
                let Some(to) = to.filter(|&to| to != from) else { continue };
                group[node as usize] = to as u8;
                (sizes[from], sizes[to], moved) = (sizes[from] - 1, sizes[to] + 1, true);
                for (other, weight) in self.weights.entries(node) {
                    affinity[other as usize][from] -= weight;
                    affinity[other as usize][to] += weight;
                }
            }
            if noise <= 0.0 && !moved {
                break;
            }
        }
        group
    }
}
