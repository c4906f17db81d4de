//! A quick search for the least frustration with each number of groups, cheap enough to repeat on every null draw.
//!
//! A short heat-bath annealing of the Potts model (Traag and Bruggeman, Phys. Rev. E 2009) finds up to eight groups,
//! which are then merged two at a time, with a greedy descent after each merger. O(n + m) a sweep.
//!
//! Where most links are positive, annealing falls into one large group and misses rival camps. So the runs take turns:
//! one starts from a single group, and the next at random on centred weights: each less what its two ends' mean signs would suggest.

use rand::Rng;

use super::MOST_FACTIONS;
use crate::chance::pairs;
use crate::graph::{Random, Rows, SignedGraph, Tie};

/// Entries visited by the annealing, which sets the number of its sweeps and restarts.
const WORK: usize = 600_000;
/// Centred weights are held in whole units of 1 / `FINE`.
const FINE: i32 = 8;
const HOTTEST: f32 = 1.2;
const COLDEST: f32 = 0.25;

/// The least frustration found with at most 1, 2, … groups.
pub(crate) type LeastFrustration = [usize; MOST_FACTIONS];

/// `B` with signs that can be replaced. Its rows are those of the graph's ties.
pub(super) struct TieWeights<'g> {
    graph: &'g SignedGraph,
    starts: &'g [u32],
    values: Vec<i8>,
    /// What centring takes from each entry. Node-aware draws leave it as it is.
    expected: Vec<i8>,
    /// For each entry, its place among `pairs`.
    pair: Vec<u32>,
}

impl<'g> TieWeights<'g> {
    pub fn new(graph: &'g SignedGraph) -> Self {
        let (ties, starts) = (graph.ties(), graph.ties().indptr().into_raw_storage());
        // A row lists its earlier neighbours first, and `pairs` reaches each row's entries in their order.
        let (mut next, mut pair) = (starts.to_vec(), vec![0; ties.nnz()]);
        for (index, (node, other, _)) in (0..).zip(pairs(graph)) {
            for end in [node, other] {
                pair[next[end as usize] as usize] = index;
                next[end as usize] += 1;
            }
        }
        let values = ties.data().iter().map(|&tie| graph.weight(tie)).collect();
        Self { graph, starts, values, expected: expected_weights(graph), pair }
    }

    pub fn set_signs(&mut self, is_negative: &[bool]) {
        for (value, &pair) in self.values.iter_mut().zip(&self.pair) {
            *value = if is_negative[pair as usize] { -value.abs() } else { value.abs() };
        }
    }

    fn centred(&self) -> Vec<i8> {
        self.values.iter().zip(&self.expected).map(|(value, expected)| FINE as i8 * value - expected).collect()
    }

    fn row(&self, values: &[i8], node: usize) -> impl Iterator<Item = (usize, i32)> {
        let values = &values[self.starts[node] as usize..];
        self.graph
            .ties()
            .neighbours(node as u32)
            .iter()
            .zip(values)
            .map(|(&other, &value)| (other as usize, i32::from(value)))
    }
}

fn expected_weights(graph: &SignedGraph) -> Vec<i8> {
    let mean = |ties: &[Tie]| ties.iter().map(|tie| f32::from(tie.sign())).sum::<f32>() / (ties.len() + 1) as f32;
    let overall = mean(graph.ties().data());
    let means: Vec<f32> = graph.nodes().map(|node| mean(graph.ties().row(node).1)).collect();

    let entries = graph.nodes().flat_map(|node| graph.ties().entries(node).map(move |entry| (node, entry)));
    let expected = |(node, (other, tie)): (u32, (u32, Tie))| {
        let sign = (means[node as usize] + means[other as usize] - overall).clamp(-1.0, 1.0);
        (FINE as f32 * sign) as i8 * graph.weight(tie).abs()
    };
    entries.map(expected).collect()
}

/// Calls `found(groups, frustration, split)` for each split on the way, and returns the best for each number.
pub(super) fn quick_search(
    weights: &TieWeights,
    random: &mut Random,
    mut found: impl FnMut(usize, usize, &[u8]),
) -> LeastFrustration {
    let affordable = WORK / (weights.values.len() + 8 * weights.graph.node_count());
    let (restarts, sweeps) = ((affordable / 20).clamp(2, 4), (affordable / 2).clamp(5, 20));

    let mut profile = [usize::MAX; MOST_FACTIONS];
    let centred = weights.centred();
    for restart in 0..restarts {
        let (values, unit, groups) =
            if restart % 2 == 0 { (&centred, FINE, MOST_FACTIONS as u32) } else { (&weights.values, 1, 1) };
        let group = weights.graph.nodes().map(|_| random.random_range(0..groups) as u8).collect();
        let mut start = PottsState::new(weights, values, group);
        start.anneal(sweeps, unit, random);

        let mut split = PottsState::new(weights, &weights.values, start.group);
        loop {
            split.descend();
            let frustration = split.frustration();
            found(split.groups, frustration, &split.group);
            profile[split.groups - 1..].iter_mut().for_each(|least| *least = frustration.min(*least));
            if split.groups == 1 {
                break;
            }
            split.merge_closest();
        }
    }
    profile
}

struct PottsState<'w> {
    weights: &'w TieWeights<'w>,
    values: &'w [i8],
    groups: usize,
    group: Vec<u8>,
    /// The sum of each node's weights to each group.
    affinity: Vec<[i32; MOST_FACTIONS]>,
    /// The links that are frustrated when every node is alone.
    positive_links: usize,
}

impl<'w> PottsState<'w> {
    fn new(weights: &'w TieWeights, values: &'w [i8], group: Vec<u8>) -> Self {
        let affinity_of = |node: usize| {
            let mut affinity = [0; MOST_FACTIONS];
            weights.row(values, node).for_each(|(other, weight)| affinity[group[other] as usize] += weight);
            affinity
        };
        // A pair whose directions disagree has the weight 0, and holds one positive link.
        let positive_ends: usize = weights.values.iter().map(|&value| value.max(i8::from(value == 0)) as usize).sum();
        let affinity = (0..group.len()).map(affinity_of).collect();
        Self { weights, values, groups: MOST_FACTIONS, group, affinity, positive_links: positive_ends / 2 }
    }

    fn frustration(&self) -> usize {
        let within: i64 = self.affinity.iter().zip(&self.group).map(|(sums, &own)| i64::from(sums[own as usize])).sum();
        (self.positive_links as i64 - within / 2) as usize
    }

    fn move_node(&mut self, node: usize, to: usize) {
        let from = std::mem::replace(&mut self.group[node], to as u8) as usize;
        for (other, weight) in self.weights.row(self.values, node) {
            self.affinity[other][from] -= weight;
            self.affinity[other][to] += weight;
        }
    }

    fn anneal(&mut self, sweeps: usize, unit: i32, random: &mut Random) {
        for sweep in 0..sweeps {
            let temperature = HOTTEST * libm::powf(COLDEST / HOTTEST, sweep as f32 / (sweeps - 1) as f32);
            let odds_of = |loss: usize| (4096.0 * libm::expf(-(loss as f32) / (unit as f32 * temperature))) as u32;
            let odds: [u32; 81] = std::array::from_fn(odds_of);

            for node in 0..self.group.len() {
                let best = self.affinity[node].into_iter().fold(i32::MIN, i32::max);
                let mut sum = 0;
                let cumulative = self.affinity[node].map(|affinity| {
                    sum += odds[(best - affinity).min(80) as usize];
                    sum
                });
                let pick = random.random_range(0..sum);
                let to = cumulative.iter().filter(|&&bound| bound <= pick).count();
                if to != self.group[node] as usize {
                    self.move_node(node, to);
                }
            }
        }
    }

    fn descend(&mut self) {
        let mut has_moved = true;
        while std::mem::take(&mut has_moved) {
            for node in 0..self.group.len() {
                let (affinity, own) = (&self.affinity[node][..self.groups], self.group[node] as usize);
                if affinity.iter().any(|&other| other > affinity[own]) {
                    let best = (0..self.groups).max_by_key(|&group| affinity[group]).unwrap_or(own);
                    self.move_node(node, best);
                    has_moved = true;
                }
            }
        }
    }

    /// Joins the two groups with the most weight between them. The last group takes the number that is set free.
    fn merge_closest(&mut self) {
        let mut between = [[0; MOST_FACTIONS]; MOST_FACTIONS];
        for (affinity, &own) in self.affinity.iter().zip(&self.group) {
            between[own as usize].iter_mut().zip(affinity).for_each(|(sum, weight)| *sum += weight);
        }
        let candidates = (0..self.groups).flat_map(|later| (0..later).map(move |earlier| (earlier, later)));
        let (kept, freed) = candidates.max_by_key(|&(earlier, later)| between[earlier][later]).unwrap_or((0, 0));

        self.groups -= 1;
        let mut renumbered: [u8; MOST_FACTIONS] = std::array::from_fn(|group| group as u8);
        renumbered[self.groups] = freed as u8;
        renumbered[freed] = kept as u8;
        for (affinity, own) in self.affinity.iter_mut().zip(&mut self.group) {
            affinity[kept] += affinity[freed];
            affinity[freed] = affinity[self.groups];
            *own = renumbered[*own as usize];
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::chance::{Batch, Null, SignDraws};
    use crate::effort::Tier;
    use crate::graph::seeded;
    use crate::graph::testing::any_graph;
    use crate::groups::camps::frustration;
    use crate::progress::Progress;

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(48))]

        #[test]
        fn each_figure_is_the_frustration_of_its_split_on_the_drawn_network(graph in any_graph(20)) {
            let draws = SignDraws::new(&graph, Null::PairShuffle, Batch::split(1, 1, 1, Tier::Small).next().unwrap(), Progress::SILENT);
            let (mut weights, drawn) = (TieWeights::new(&graph), draws.graph(&graph, 0));
            weights.set_signs(&draws.negative_in(0));
            quick_search(&weights, &mut seeded(1), |groups, found, split| {
                assert_eq!(found, frustration(&drawn, split));
                assert!(split.iter().all(|&group| usize::from(group) < groups));
            });
        }
    }
}
