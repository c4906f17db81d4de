//! Communities by signed modularity (Gómez, Jensen and Arenas, Phys. Rev. E 2009).
//!
//! With `B⁺` and `B⁻` the positive and negative parts of `B`, w± their sums and Q± the usual modularity of each,
//! `Q = (w⁺Q⁺ − w⁻Q⁻) / (w⁺ + w⁻)`. A pass of the Leiden method takes about O(m).

mod leiden;
mod level;
mod null;
mod weighted;

use serde::{Deserialize, Serialize};

use self::leiden::{improve, one_pass};
use self::level::Level;
pub(crate) use self::null::modularity_of_draws;
pub(crate) use self::weighted::WeightedSearch;
use crate::graph::{Buckets, SignedGraph, seeded};
use crate::progress::Progress;

/// Links visited by all the passes, which sets their number.
const WORK: usize = 1_200_000;
const PASSES_PER_START: usize = 8;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct CommunitySplit {
    /// Each node's community, numbered from the largest.
    pub community: Vec<u32>,
    pub sizes: Vec<usize>,
    pub modularity: f64,
}

impl CommunitySplit {
    /// Whether each node is in the community of `other` that stands for its own. The largest community is first to take
    /// the one that holds most of its members, and none is taken twice.
    pub fn kept_in(&self, other: &Self) -> Vec<bool> {
        let pairs = || self.community.iter().copied().zip(other.community.iter().copied());
        let (mut shared, mut is_taken) = (vec![0; other.sizes.len()], vec![false; other.sizes.len()]);
        let mut counterparts = Vec::new();
        for theirs in Buckets::new(self.sizes.len(), pairs).iter() {
            theirs.iter().for_each(|&community| shared[community as usize] += 1);
            let free = theirs.iter().copied().filter(|&community| !is_taken[community as usize]);
            let counterpart = free.max_by_key(|&community| shared[community as usize]);
            counterpart.inspect(|&community| is_taken[community as usize] = true);
            theirs.iter().for_each(|&community| shared[community as usize] = 0);
            counterparts.push(counterpart);
        }
        pairs().map(|(own, theirs)| counterparts[own as usize] == Some(theirs)).collect()
    }
}

/// A `resolution` above 1 gives more and smaller communities.
pub(crate) fn communities(graph: &SignedGraph, resolution: f64, seed: u32, progress: Progress) -> CommunitySplit {
    search(Level::of_graph(graph, resolution), full_passes(graph.link_count()), seed, progress)
}

fn full_passes(links: usize) -> usize {
    (WORK / links.max(1)).clamp(3, 6 * PASSES_PER_START)
}

fn search(mut level: Level, passes: usize, seed: u32, progress: Progress) -> CommunitySplit {
    let random = &mut seeded(seed);
    let (mut split, mut best) = (Vec::new(), (f64::MIN, Vec::new()));
    for pass in 0..passes {
        // Communities merge more easily than they split, so a start looks for smaller ones than are wanted.
        let is_start = pass % PASSES_PER_START == 0;
        let sharpness = if is_start { 2.0 } else { 1.0 };
        level.sharpen(sharpness);
        split = improve(&level, if is_start { (0..level.len() as u32).collect() } else { split }, random);
        level.sharpen(1.0 / sharpness);

        let modularity = level.modularity(&split);
        if modularity > best.0 + 1e-12 {
            best = (modularity, split.clone());
        }
        progress.report((pass + 1) as f64 / passes as f64);
    }
    let (community, sizes) = largest_first(&best.1);
    CommunitySplit { community, sizes, modularity: best.0 }
}

/// By the search that each null draw gets.
pub(crate) fn after_one_pass(graph: &SignedGraph, resolution: f64, seed: u32) -> CommunitySplit {
    let (split, modularity) = one_pass(&Level::of_graph(graph, resolution), &mut seeded(seed));
    let (community, sizes) = largest_first(&split);
    CommunitySplit { community, sizes, modularity }
}

/// Of two with the same size, the one with the best-connected member comes first.
fn largest_first(split: &[u32]) -> (Vec<u32>, Vec<usize>) {
    let (mut sizes, mut order) = (vec![0; split.len()], Vec::new());
    for &community in split {
        sizes[community as usize] += 1;
        if sizes[community as usize] == 1 {
            order.push(community);
        }
    }
    order.sort_by_key(|&community| std::cmp::Reverse(sizes[community as usize]));
    let places = crate::graph::positions(&order, split.len());
    let renumbered = split.iter().map(|&community| places[community as usize]).collect();
    (renumbered, order.iter().map(|&community| sizes[community as usize]).collect())
}

#[cfg(test)]
mod tests {
    use nalgebra::DMatrix;
    use proptest::prelude::*;

    use super::*;
    use crate::graph::testing::*;

    fn plain_modularity(graph: &SignedGraph, split: &[u32], resolution: f64) -> f64 {
        plain_modularity_of(&dense_b(graph), split, resolution)
    }

    pub(super) fn plain_modularity_of(b: &DMatrix<f64>, split: &[u32], resolution: f64) -> f64 {
        let weighted = |part: DMatrix<f64>| {
            let (degrees, total) = (part.column_sum(), part.sum().max(1.0));
            let excess = part - resolution * &degrees * degrees.transpose() / total;
            excess.map_with_location(|u, v, entry| if split[u] == split[v] { entry } else { 0.0 }).sum()
        };
        (weighted(b.map(|x| x.max(0.0))) - weighted(b.map(|x| (-x).max(0.0)))) / b.abs().sum().max(1.0)
    }

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(60))]

        #[test]
        fn the_modularity_is_the_dense_one_and_no_move_to_a_neighbour_raises_it(graph in any_graph(14), resolution in 0.5..2.0) {
            let found = communities(&graph, resolution, 1, Progress::SILENT);
            assert_close(&[found.modularity], &[plain_modularity(&graph, &found.community, resolution)], 1e-12);
            for link in graph.links().filter(|link| graph.sign(link.target, link.source) != -link.sign) {
                let mut moved = found.community.clone();
                moved[link.source as usize] = moved[link.target as usize];
                prop_assert!(plain_modularity(&graph, &moved, resolution) <= found.modularity + 1e-9);
            }
        }
    }

    #[test]
    fn a_node_is_kept_only_in_the_one_community_that_stands_for_its_own() {
        let split = |split: &[u32]| {
            let (community, sizes) = largest_first(split);
            CommunitySplit { community, sizes, modularity: 0.0 }
        };
        let own = split(&[0, 0, 0, 1, 1]);
        assert_eq!(own.kept_in(&split(&[4, 4, 2, 2, 2])), [true, true, false, true, true]);
        assert_eq!(own.kept_in(&split(&[1; 5])), [true, true, true, false, false]);
    }

    #[test]
    fn cliques_in_a_ring_are_the_communities_until_the_resolution_falls() {
        let within = (0..8)
            .flat_map(|clique| (0..5).flat_map(move |a| (0..a).map(move |b| (5 * clique + a, 5 * clique + b, 1))));
        let between = (0..8)
            .flat_map(|clique| [(5 * clique, (5 * clique + 6) % 40, 1), (5 * clique + 2, (5 * clique + 23) % 40, -1)]);
        let graph = graph_of(40, within.chain(between), false);
        assert_eq!(communities(&graph, 1.0, 1, Progress::SILENT).sizes, [5; 8]);
        assert!(communities(&graph, 0.1, 1, Progress::SILENT).sizes.len() < 8);
    }
}
