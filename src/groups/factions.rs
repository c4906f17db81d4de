//! k factions: signed spectral clustering, refined by a local search that lowers the frustration.
//!
//! Correlation clustering (Bansal, Blum and Chawla, 2004), started as by Kunegis and others (SDM 2010). A sweep is O(nk
//! + m).

use rand::Rng;
use serde::{Deserialize, Serialize};

use super::camps::{Camps, frustration};
use super::quick_search::{Weights, quick_search};
use super::{MOST_FACTIONS, WORTHWHILE};
use crate::graph::{Random, Rows, SignedGraph, seeded};
use crate::linalg::{signed_embedding, vector};
use crate::progress::Progress;

const NOISY_SWEEPS: usize = 40;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Factions {
    /// Each node's faction, numbered from the largest.
    pub faction: Vec<u8>,
    pub sizes: Vec<usize>,
    pub frustration: usize,
    /// `[positive, negative]` links from each faction to each. An undirected link appears on both sides.
    pub blocks: Vec<Vec<[usize; 2]>>,
}

/// How many factions to look for.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Count {
    /// As the user asked: one more is taken if it removes any frustration.
    Asked(usize),
    /// As the null draws support: one more has to be worthwhile too.
    Supported(usize),
}

pub(crate) fn factions(graph: &SignedGraph, camps: &Camps, count: Count, seed: u32, progress: Progress) -> Factions {
    let (most, least_gain) = match count {
        Count::Asked(most) => (most.min(graph.node_count()), 0.0),
        Count::Supported(most) => (most.min(graph.node_count()), WORTHWHILE),
    };
    if most < 2 {
        return describe(graph, vec![0; graph.node_count()]);
    }

    let mut best = (camps.frustration, camps.camp.clone());
    if most > 2 && best.0 > 0 {
        let embedding = signed_embedding(graph, most - 1, progress.stage(0.0, 0.4));
        let quick = quick_splits(graph, seed);
        let random = &mut seeded(seed);
        for count in 3..=most {
            let tries = (20_000 / graph.node_count()).clamp(1, 8);
            let mut starts = vec![best.1.clone()];
            starts.extend((0..tries).map(|_| k_means(&embedding[..count - 1], count, random)));

            let mut candidates: Vec<_> =
                starts.into_iter().map(|start| refine(graph, start, count, NOISY_SWEEPS, random)).collect();
            candidates.push(refine(graph, quick[count - 1].clone(), count, 0, random));
            let found =
                candidates.into_iter().map(|split| (frustration(graph, &split), split)).min_by_key(|found| found.0);

            let bar = best.0 as f64 * (1.0 - least_gain);
            best = found.filter(|found| (found.0 as f64) < bar).unwrap_or(best);
            progress.stage(0.4, 1.0).report((count - 2) as f64 / (most - 2) as f64);
        }
    }
    describe(graph, best.1)
}

/// The quick search's best split with each number of groups.
fn quick_splits(graph: &SignedGraph, seed: u32) -> Vec<Vec<u8>> {
    let mut best = vec![(usize::MAX, Vec::new()); MOST_FACTIONS];
    quick_search(&Weights::new(graph), &mut seeded(seed), |groups, frustration, split| {
        if frustration < best[groups - 1].0 {
            best[groups - 1] = (frustration, split.to_vec());
        }
    });
    best.into_iter().map(|(_, split)| split).collect()
}

fn describe(graph: &SignedGraph, mut faction: Vec<u8>) -> Factions {
    let frustration = frustration(graph, &faction);
    let mut sizes = [0; MOST_FACTIONS];
    faction.iter().for_each(|&group| sizes[group as usize] += 1);
    let mut order: Vec<usize> = (0..MOST_FACTIONS).filter(|&group| sizes[group] > 0).collect();
    order.sort_by_key(|&group| std::cmp::Reverse(sizes[group]));
    faction
        .iter_mut()
        .for_each(|group| *group = order.iter().position(|&old| old == *group as usize).unwrap_or(0) as u8);
    let mut blocks = vec![vec![[0; 2]; order.len()]; order.len()];
    for link in graph.links() {
        let [from, to] = [link.source, link.target].map(|node| faction[node as usize] as usize);
        blocks[from][to][usize::from(link.sign < 0)] += 1;
        if !graph.is_directed() && from != to {
            blocks[to][from][usize::from(link.sign < 0)] += 1;
        }
    }
    Factions { faction, sizes: order.iter().map(|&group| sizes[group]).collect(), frustration, blocks }
}

/// Clusters the nodes by their direction in the embedding.
fn k_means(embedding: &[Vec<f64>], count: usize, random: &mut Random) -> Vec<u8> {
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

/// Moves one node at a time: first with some noise, to leave shallow minima, and then only downhill.
fn refine(graph: &SignedGraph, mut group: Vec<u8>, count: usize, noisy_sweeps: usize, random: &mut Random) -> Vec<u8> {
    let weighted = |node: u32| graph.ties().entries(node).map(|(other, tie)| (other, i32::from(graph.weight(tie))));
    let mut affinity = vec![[0i32; MOST_FACTIONS]; group.len()];
    for node in graph.nodes() {
        weighted(node).for_each(|(other, weight)| affinity[node as usize][group[other as usize] as usize] += weight);
    }
    let mut sizes = [0usize; MOST_FACTIONS];
    group.iter().for_each(|&at| sizes[at as usize] += 1);
    for sweep in 0.. {
        let noise = if sweep < noisy_sweeps { 3.0 * (1.0 - sweep as f32 / noisy_sweeps as f32) } else { 0.0 };
        let mut moved = false;
        for node in graph.nodes() {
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
            for (other, weight) in weighted(node) {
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

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::graph::CommunityPlan;
    use crate::graph::testing::*;
    use crate::groups::camps::two_camps;

    fn find(graph: &SignedGraph, count: Count) -> Factions {
        factions(graph, &two_camps(graph, 1, Progress::SILENT), count, 1, Progress::SILENT)
    }

    #[test]
    fn recovers_planted_factions_under_noise() {
        for (shares, noise) in [(&[0.6, 0.4][..], 0.15), (&[0.45, 0.33, 0.22], 0.15), (&[0.35, 0.28, 0.22, 0.15], 0.1)]
        {
            let plan = CommunityPlan { members: 800, links: 12_000, factions: shares, trolls: 0, noise, seed: 7 };
            let (graph, names) = community(&plan);
            let found = find(&graph, Count::Supported(MOST_FACTIONS));
            let faction_of = |name: &String| found.faction[graph.find(name).unwrap() as usize] as usize;
            let right = (0..).zip(&names).filter(|&(member, name)| faction_of(name) == plan.faction_of(member)).count();
            assert_eq!(found.sizes.len(), shares.len());
            assert!(right > 760, "{right} of 800 in {} factions", shares.len());
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 40, rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn three_factions_match_brute_force_on_tiny_networks(graph in any_graph(7)) {
            let split = |code: u32| graph.nodes().map(|node| (code / 3u32.pow(node) % 3) as u8).collect::<Vec<u8>>();
            let best = (0..3u32.pow(graph.node_count() as u32)).map(|code| frustration(&graph, &split(code))).min();
            let found = find(&graph, Count::Asked(3));
            prop_assert_eq!(Some(found.frustration), best);
            prop_assert_eq!(frustration(&graph, &found.faction), found.frustration);
        }
    }
}
