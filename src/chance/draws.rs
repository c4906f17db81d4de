//! New signs for the pairs of `S`, in seeded batches that can run side by side. Pairs whose two directions disagree
//! stay as they are, so reciprocity is kept, and so is the set of triangles.
//!
//! The configuration model for signs, by a Markov chain. O(m) a draw.

use rand::SeedableRng;
use serde::{Deserialize, Serialize};

use super::closed_walks::{ClosedWalks, WarmUp};
use super::lanes::{LANES, pick_in_lanes};
use super::pairs;
use super::trades::{self, Trades};
use crate::effort::{Budget, Tier};
use crate::graph::{Link, Random, SignedGraph, Tie};
use crate::progress::Progress;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Null {
    /// Each node keeps its numbers of positive and negative pairs as giver, as receiver and as partner.
    NodeAware,
    /// Only the total of each sign is kept.
    PairShuffle,
}

/// A share of a test's draws. It is the same on any number of cores.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Batch {
    seed: u32,
    index: u32,
    pub draws: usize,
    tier: Tier,
}

impl Batch {
    /// Batches of `size`, which is at most `LANES`, as far as the tier allows so many draws.
    pub fn split(draws: usize, size: usize, seed: u32, tier: Tier) -> impl Iterator<Item = Self> {
        let (draws, size) = (draws.min(tier.budget().most_draws), size.min(tier.budget().largest_batch));
        let starts = (0..draws).step_by(size);
        (0..).zip(starts).map(move |(index, done)| Self { seed, index, draws: size.min(draws - done), tier })
    }

    pub(super) fn budget(self) -> &'static Budget {
        self.tier.budget()
    }

    pub fn is_first(self) -> bool {
        self.index == 0
    }

    pub fn random(self) -> Random {
        Random::seed_from_u64(u64::from(self.index + 1) << 32 | u64::from(self.seed))
    }
}

pub(crate) struct SignDraws {
    /// For each of `pairs`, a bit for each draw, set where the pair is negative.
    pub negative: Vec<u64>,
    pub count: usize,
}

impl SignDraws {
    pub fn new(graph: &SignedGraph, null: Null, batch: Batch, progress: Progress) -> Self {
        assert!(batch.draws <= LANES);
        let signed = || pairs(graph).filter(|(_, _, tie)| tie.sign() != 0);
        let is_negative: Vec<bool> = signed().map(|(_, _, tie)| tie.sign() < 0).collect();

        let drawn = match null {
            Null::PairShuffle => {
                let negatives = is_negative.iter().filter(|&&negative| negative).count();
                pick_in_lanes(is_negative.len(), negatives, batch.draws, &mut batch.random())
            }
            Null::NodeAware if batch.budget().trades_signs && trades::suits(graph) => trade(graph, batch, progress),
            Null::NodeAware => {
                let ends: Vec<[u32; 2]> = signed().map(|(node, other, tie)| roles(node, other, tie)).collect();
                walk(graph, &ends, &is_negative, batch, progress)
            }
        };

        let mut drawn = drawn.into_iter();
        let lanes_of = |(_, _, tie): (u32, u32, Tie)| if tie.sign() == 0 { 0 } else { drawn.next().unwrap_or(0) };
        Self { negative: pairs(graph).map(lanes_of).collect(), count: batch.draws }
    }

    /// For each of `pairs`, whether it is negative in one draw.
    pub fn negative_in(&self, draw: usize) -> Vec<bool> {
        self.negative.iter().map(|lanes| lanes >> draw & 1 == 1).collect()
    }

    /// One draw as a network.
    pub fn graph(&self, graph: &SignedGraph, draw: usize) -> SignedGraph {
        let mut links = Vec::new();
        for ((node, other, tie), is_negative) in pairs(graph).zip(self.negative_in(draw)) {
            let flip = if tie.sign() != 0 && is_negative != (tie.sign() < 0) { -1 } else { 1 };
            let directions = [(node, other, tie.given), (other, node, tie.received * i8::from(graph.is_directed()))];
            let present = directions.into_iter().filter(|link| link.2 != 0);
            links.extend(present.map(|(source, target, sign)| Link { source, target, sign: sign * flip }));
        }
        graph.with_links(&links)
    }

    /// A statistic of each draw of a batch. Empty if no draw differs from the network.
    pub fn measure<T>(
        graph: &SignedGraph,
        null: Null,
        batch: Batch,
        progress: Progress,
        statistic: impl Fn(&SignedGraph) -> T,
    ) -> Vec<T> {
        let draws = Self::new(graph, null, batch, progress.stage(0.0, 0.2));
        let count = if draws.differ_from(graph) { batch.draws } else { 0 };
        let measure = |draw: usize| {
            progress.stage(0.2, 1.0).report(draw as f64 / count as f64);
            statistic(&draws.graph(graph, draw))
        };
        (0..count).map(measure).collect()
    }

    /// Whether any draw changed a sign of the network that they were drawn from.
    pub fn differ_from(&self, graph: &SignedGraph) -> bool {
        let drawn = u64::MAX >> (LANES - self.count);
        pairs(graph).zip(&self.negative).any(|((_, _, tie), lanes)| tie.sign() > 0 && lanes & drawn != 0)
    }
}

const ROLES: u32 = 3;

/// A two-mode network gives each node only one of its roles, so there the roles are the nodes.
fn roles(node: u32, other: u32, tie: Tie) -> [u32; 2] {
    let [partner, giver, receiver] = [0, 1, 2];
    let [own, others] = match tie {
        Tie { received: 0, .. } => [giver, receiver],
        Tie { given: 0, .. } => [receiver, giver],
        _ => [partner, partner],
    };
    [ROLES * node + own, ROLES * other + others]
}

fn walk(graph: &SignedGraph, ends: &[[u32; 2]], negative: &[bool], batch: Batch, progress: Progress) -> Vec<u64> {
    let warm_up = if batch.budget().shares_draws { WarmUp::Short } else { WarmUp::Long };
    let mut chain = ClosedWalks::new(ROLES as usize * graph.node_count(), ends, negative, warm_up, batch.random());
    let mut lanes: Vec<u64> = negative.iter().map(|&negative| if negative { u64::MAX } else { 0 }).collect();
    for draw in 0..batch.draws {
        chain.draw(|pair, negative| {
            let word = &mut lanes[pair as usize];
            *word = *word & !(1 << draw) | u64::from(negative) << draw;
        });
        progress.report((draw + 1) as f64 / batch.draws as f64);
    }
    lanes
}

fn trade(graph: &SignedGraph, batch: Batch, progress: Progress) -> Vec<u64> {
    let (mut trades, mut lanes) = (Trades::new(graph, batch.random()), vec![0; graph.link_count()]);
    for draw in 0..batch.draws {
        trades.draw();
        for (word, (node, other, _)) in lanes.iter_mut().zip(pairs(graph)) {
            *word |= u64::from(trades.is_negative(node, other)) << draw;
        }
        progress.report((draw + 1) as f64 / batch.draws as f64);
    }
    lanes
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::graph::Rows;
    use crate::graph::testing::any_graph;

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(64))]

        #[test]
        fn each_null_keeps_what_it_promises(graph in any_graph(14)) {
            let batch = Batch::split(3, LANES, 1, Tier::Small).next().unwrap();
            let draw = |null| SignDraws::new(&graph, null, batch, Progress::SILENT).graph(&graph, 2);
            let ties_of_each_node = |graph: &SignedGraph| -> Vec<_> {
                let ties = graph.nodes().flat_map(|node| graph.ties().entries(node).map(move |(_, tie)| (node, tie.given, tie.received)));
                let mut ties: Vec<_> = ties.collect();
                ties.sort_unstable();
                ties
            };
            prop_assert_eq!(ties_of_each_node(&draw(Null::NodeAware)), ties_of_each_node(&graph));

            let totals = |graph: &SignedGraph| [-1, 0, 1].map(|sign| pairs(graph).filter(|pair| pair.2.sign() == sign).count());
            prop_assert_eq!(totals(&draw(Null::PairShuffle)), totals(&graph));
        }
    }
}
