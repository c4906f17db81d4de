//! Predicts signs in a two-mode network from paths of three steps: u rates v as do those who rate other things as u does.
//!
//! The plain score is the entry of `B Bᵀ B`. Here each node that rates v has a say by its likeness to u, raised to
//! several powers, and the same is done from v's end; logistic regression weighs the outcomes. This is neighbourhood
//! collaborative filtering with case amplification (Breese, Heckerman and Kadie, UAI 1998). O(Σ d²) at most.

use serde::{Deserialize, Serialize};

use crate::graph::{Link, Rows, SignedGraph, seeded, shuffle};
use crate::linalg::logistic::{self, Example};
use crate::progress::Progress;

/// A high power leaves the say to the few most alike.
const POWERS: usize = 4;
/// A likeness counts as if the two had this many more shared neighbours, on which they were neutral.
const SHRINKAGE: f64 = 4.0;
/// Paths go through only the best connected of a hub's neighbours.
const MOST_NEIGHBOURS: usize = 1000;
const MOST_EXAMPLES: usize = 10_000;

/// What one end of a pair sees, with the pair's own link left out.
#[derive(Clone, Copy, Default)]
struct SideView {
    /// The mean sign that the others give the far end, weighted by the first, second, fourth and eighth power.
    votes: [f64; POWERS],
    mean_sign: f64,
    /// Positive paths less negative ones.
    net_paths: f64,
}

/// Both ends' views of a pair.
pub(crate) struct PathEvidence([SideView; 2]);

impl PathEvidence {
    fn features(&self) -> Vec<f32> {
        self.0
            .iter()
            .flat_map(|view| view.votes.into_iter().chain([view.mean_sign]))
            .map(|value| value as f32)
            .collect()
    }

    /// The entry of `B Bᵀ B`.
    pub fn net_paths(&self) -> f64 {
        self.0[0].net_paths
    }

    /// The simple rule: the log-odds of the two ends' smoothed shares of positive links, added.
    pub fn by_nodes_alone(&self) -> f64 {
        self.0.iter().map(|view| libm::log((1.0 + view.mean_sign) / (1.0 - view.mean_sign))).sum()
    }
}

fn signed_neighbours(graph: &SignedGraph, node: u32) -> impl Iterator<Item = (u32, i32)> + '_ {
    let nearest = graph.ties().entries(node).take(MOST_NEIGHBOURS);
    nearest.map(|(other, tie)| (other, i32::from(tie.sign()))).filter(|&(_, sign)| sign != 0)
}

/// The evidence on pairs whose first node is on side 0.
pub(crate) fn gather(graph: &SignedGraph, pairs: &[[u32; 2]], progress: Progress) -> Vec<PathEvidence> {
    let [first, second] = [0, 1].map(|end| views_from(graph, pairs, end, progress.step(end, 2)));
    first.into_iter().zip(second).map(|views| PathEvidence(views.into())).collect()
}

fn views_from(graph: &SignedGraph, pairs: &[[u32; 2]], end: usize, progress: Progress) -> Vec<SideView> {
    let mut order: Vec<usize> = (0..pairs.len()).collect();
    order.sort_by_key(|&pair| pairs[pair][end]);

    // For each other node of this side, agreements less disagreements, and shared neighbours.
    let mut overlaps = vec![(0, 0); graph.node_count()];
    let (mut views, mut done) = (vec![SideView::default(); pairs.len()], 0);
    for group in order.chunk_by(|&a, &b| pairs[a][end] == pairs[b][end]) {
        let node = pairs[group[0]][end];
        let two_steps = || {
            let onward = move |(between, first)| {
                signed_neighbours(graph, between).map(move |(other, second)| (other as usize, first * second))
            };
            signed_neighbours(graph, node).flat_map(onward)
        };
        two_steps().for_each(|(other, sign)| overlaps[other] = (overlaps[other].0 + sign, overlaps[other].1 + 1));

        let signs = || graph.ties().row(node).1.iter().map(|tie| i32::from(tie.sign()));
        let totals = (signs().sum(), signs().map(i32::abs).sum());
        for &pair in group {
            views[pair] = view(graph, node, pairs[pair][1 - end], &overlaps, totals);
        }
        two_steps().for_each(|(other, _)| overlaps[other] = (0, 0));

        done += group.len();
        progress.report(done as f64 / pairs.len() as f64);
    }
    views
}

/// `totals` are the sum and the number of the node's signs.
fn view(graph: &SignedGraph, node: u32, far: u32, overlaps: &[(i32, i32)], (sum, count): (i32, i32)) -> SideView {
    let (neighbours, ties) = graph.ties().row(node);
    let place = neighbours.binary_search(&far).ok();
    let own = place.map_or(0, |place| i32::from(ties[place].sign()));
    let own_in_overlaps = if place.is_some_and(|place| place < MOST_NEIGHBOURS) { own } else { 0 };

    let (mut votes, mut weights, mut net_paths) = ([0.0; POWERS], [0.0; POWERS], 0.0);
    for (other, sign) in signed_neighbours(graph, far).filter(|&(other, _)| other != node) {
        let (net, shared) = overlaps[other as usize];
        let (net, shared) = (net - own_in_overlaps * sign, shared - own_in_overlaps.abs());
        net_paths += f64::from(net * sign);

        let mut weight = f64::from(net.abs()) / (f64::from(shared) + SHRINKAGE);
        for power in 0..POWERS {
            votes[power] += f64::from(net.signum() * sign) * weight;
            weights[power] += weight;
            weight *= weight;
        }
    }

    // Each vote is drawn towards 0 by one more node, half alike, that abstains.
    let mut abstainer = 0.5;
    for (vote, weight) in votes.iter_mut().zip(weights) {
        *vote /= weight + abstainer;
        abstainer *= abstainer;
    }
    SideView { votes, mean_sign: f64::from(sum - own) / f64::from(count - own.abs() + 2), net_paths }
}

/// A link's ends, with the one on side 0 first. A node past the last is a stranger, who fits either side.
pub(crate) fn ends_by_side(link: &Link, sides: &[u8]) -> [u32; 2] {
    let is_reversed = sides.get(link.source as usize) == Some(&1) || sides.get(link.target as usize) == Some(&0);
    if is_reversed { [link.target, link.source] } else { [link.source, link.target] }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct PathModel(logistic::Model);

impl PathModel {
    /// Learns from a sample of the graph's own links, each described as if it were absent.
    pub fn fit(graph: &SignedGraph, sides: &[u8], seed: u32, progress: Progress) -> Self {
        let mut examples: Vec<Link> = graph.links().collect();
        shuffle(&mut examples, &mut seeded(seed));
        examples.truncate(MOST_EXAMPLES);

        let pairs: Vec<[u32; 2]> = examples.iter().map(|link| ends_by_side(link, sides)).collect();
        let rows: Vec<Vec<f32>> = gather(graph, &pairs, progress).iter().map(PathEvidence::features).collect();
        let targets = examples.iter().map(|link| f64::from(link.sign > 0));
        let examples: Vec<_> =
            rows.iter().zip(targets).map(|(row, target)| Example { row, target, weight: 1.0 }).collect();
        Self(logistic::fit(&examples, &vec![0.0; rows.first().map_or(0, Vec::len)]))
    }

    /// Of a positive link.
    pub fn log_odds(&self, evidence: &PathEvidence) -> f64 {
        self.0.log_odds(&evidence.features())
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::graph::testing::{dense_b, two_mode_graph};

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(40))]

        #[test]
        fn a_link_is_described_as_if_it_were_absent(rows in 3..9u32, columns in 3..9u32, seed: u32) {
            let (graph, _) = two_mode_graph([rows, columns], 0.8, 1.0, seed);
            let links: Vec<Link> = graph.links().collect();
            let pairs: Vec<[u32; 2]> = links.iter().map(|link| [link.source, link.target]).collect();

            for (at, evidence) in gather(&graph, &pairs, Progress::SILENT).iter().enumerate().take(5) {
                let without = graph.with_links(&[&links[..at], &links[at + 1..]].concat());
                prop_assert_eq!(evidence.features(), gather(&without, &pairs[at..=at], Progress::SILENT)[0].features());

                let [row, column] = pairs[at].map(|node| node as usize);
                prop_assert_eq!(evidence.net_paths(), dense_b(&without).pow(3)[(row, column)]);
            }
        }
    }
}
