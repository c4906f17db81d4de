//! k factions: signed spectral clustering, refined by a local search that lowers the frustration.
//!
//! Correlation clustering (Bansal, Blum and Chawla, 2004), started as by Kunegis and others (SDM 2010). A sweep is O(nk
//! + m).

use serde::{Deserialize, Serialize};

use super::blockmodel::{Pattern, blockmodel};
use super::camps::{Camps, frustration, is_frustrated};
use super::moves::{Moves, NOISY_SWEEPS, k_means};
use super::quick_search::{TieWeights, quick_search};
use super::teams::MOST_TEAMS;
use super::{MOST_FACTIONS, WORTHWHILE};
use crate::graph::{SignedGraph, seeded};
use crate::linalg::signed_embedding;
use crate::progress::Progress;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct FactionSplit {
    /// Each node's faction, numbered from the largest.
    pub faction: Vec<u8>,
    pub sizes: Vec<usize>,
    pub frustration: usize,
    /// Where weights chose the split, the share of all weight that its frustrated links have.
    pub weight_out_of_place: Option<f64>,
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

pub(crate) fn factions(
    graph: &SignedGraph,
    camps: &Camps,
    count: Count,
    seed: u32,
    progress: Progress,
) -> FactionSplit {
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
        let (quick, moves) = (quick_splits(graph, seed), Moves::new(graph));
        let random = &mut seeded(seed);
        for count in 3..=most {
            let tries = (20_000 / graph.node_count()).clamp(1, 8);
            let mut starts = vec![best.1.clone()];
            starts.extend((0..tries).map(|_| k_means(&embedding[..count - 1], count, random)));

            let mut candidates: Vec<_> =
                starts.into_iter().map(|start| moves.refine(start, count, NOISY_SWEEPS, random)).collect();
            candidates.push(moves.refine(quick[count - 1].clone(), count, 0, random));
            let found =
                candidates.into_iter().map(|split| (frustration(graph, &split), split)).min_by_key(|found| found.0);

            let bar = best.0 as f64 * (1.0 - least_gain);
            best = found.filter(|found| (found.0 as f64) < bar).unwrap_or(best);
            progress.stage(0.4, 1.0).report((count - 2) as f64 / (most - 2) as f64);
        }
    }
    describe(graph, best.1)
}

/// As many factions as `by_signs` has, that leave the least weight out of place. `graph` has weights.
pub(crate) fn by_weight(graph: &SignedGraph, by_signs: &FactionSplit, seed: u32, progress: Progress) -> FactionSplit {
    let count = by_signs.sizes.len();
    if count < 2 {
        return by_signs.clone();
    }
    let (embedding, moves) = (signed_embedding(graph, count - 1, progress.stage(0.0, 0.3)), Moves::new(graph));
    let random = &mut seeded(seed);

    let mut best = moves.refine(by_signs.faction.clone(), count, 0, random);
    let tries = (40_000 / graph.node_count()).clamp(2, 16);
    for attempt in 0..tries {
        let start = if attempt % 2 == 0 { best.clone() } else { k_means(&embedding, count, random) };
        let found = moves.refine(start, count, NOISY_SWEEPS, random);
        if weight_out_of_place(graph, &found) < weight_out_of_place(graph, &best) {
            best = found;
        }
        progress.stage(0.3, 1.0).report((attempt + 1) as f64 / tries as f64);
    }
    FactionSplit { weight_out_of_place: Some(weight_out_of_place(graph, &best)), ..describe(graph, best) }
}

fn weight_out_of_place(graph: &SignedGraph, group: &[u8]) -> f64 {
    let frustrated = graph.links().filter(|&link| is_frustrated(link, group));
    frustrated.map(|link| graph.strength(link.source, link.target)).sum::<f64>() / graph.link_count() as f64
}

/// Anneals a split into at most `count` factions, where a negative link inside one costs `alpha`.
pub(crate) fn polished(
    graph: &SignedGraph,
    start: &FactionSplit,
    count: usize,
    alpha: f64,
    seed: u32,
    progress: Progress,
) -> FactionSplit {
    describe(graph, blockmodel(graph, &Pattern::factions(count), alpha, Some(start.faction.clone()), seed, progress))
}

/// The quick search's best split with each number of groups.
fn quick_splits(graph: &SignedGraph, seed: u32) -> Vec<Vec<u8>> {
    let mut best = vec![(usize::MAX, Vec::new()); MOST_FACTIONS];
    quick_search(&TieWeights::new(graph), &mut seeded(seed), |groups, frustration, split| {
        if frustration < best[groups - 1].0 {
            best[groups - 1] = (frustration, split.to_vec());
        }
    });
    best.into_iter().map(|(_, split)| split).collect()
}

pub(crate) fn describe(graph: &SignedGraph, mut faction: Vec<u8>) -> FactionSplit {
    let frustration = frustration(graph, &faction);
    let mut sizes = [0; MOST_TEAMS];
    faction.iter().for_each(|&group| sizes[group as usize] += 1);
    let mut order: Vec<usize> = (0..MOST_TEAMS).filter(|&group| sizes[group] > 0).collect();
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
    FactionSplit {
        faction,
        sizes: order.iter().map(|&group| sizes[group]).collect(),
        frustration,
        weight_out_of_place: None,
        blocks,
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::graph::CommunityPlan;
    use crate::graph::testing::*;
    use crate::groups::camps::two_camps;

    fn find(graph: &SignedGraph, count: Count) -> FactionSplit {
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
        fn the_weighted_split_matches_brute_force_on_tiny_networks(graph in any_graph(8)) {
            let (weights, by_signs) = (uneven_weights(&graph), find(&graph, Count::Asked(2)));
            prop_assume!(by_signs.sizes.len() == 2);
            let a = dense_weighted(&graph, &weights);
            let out_of_place = |bits: usize| a.map_with_location(|u, v, weight| if (bits >> u ^ bits >> v) & 1 == 0 { -weight } else { weight }.max(0.0)).sum();
            let least = (0..1 << graph.node_count()).map(out_of_place).fold(f64::INFINITY, f64::min);

            let found = by_weight(&graph.weighed(Some(&weights)), &by_signs, 1, Progress::SILENT);
            assert_close(&[found.weight_out_of_place.unwrap()], &[least / a.abs().sum()], 1e-9);
        }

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
