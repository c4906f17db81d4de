//! Are more triangles balanced than chance would give? Each batch of draws takes one listing of the triangles.
//!
//! Structural balance is that of Cartwright and Harary (1956). O(m^1.5) for each 64 draws.

use serde::{Deserialize, Serialize};

use super::dense::DenseTriangles;
pub(crate) use super::triangles::TriangleCounts;
use super::triangles::{UpwardTies, lanes_by_negative_sides};
use crate::chance::{AgainstChance, Deal, FEWEST_RANKED, LANES, LaneCounter, Tail, compare, compare_family};
use crate::graph::SignedGraph;
use crate::graph::bit_rows::is_dense;
use crate::progress::Progress;

/// With more triangles than this, one batch is all that finishes in fair time.
const MANY_TRIANGLES: u64 = 50_000_000;

pub(crate) fn balanced_share(triangles: &TriangleCounts) -> Option<f64> {
    let all: u64 = triangles.iter().sum();
    (all > 0).then(|| (triangles[0] + triangles[2]) as f64 / all as f64)
}

pub(crate) fn affordable_draws(triangles: &TriangleCounts, wanted: usize) -> usize {
    if triangles.iter().sum::<u64>() > MANY_TRIANGLES { wanted.min(LANES) } else { wanted }
}

/// The triangles of each draw of one batch.
pub(crate) fn draw_triangles(graph: &SignedGraph, deal: &Deal, progress: Progress) -> Vec<TriangleCounts> {
    let draws = deal.draws(graph, progress.stage(0.0, 0.8));
    if is_dense(graph) {
        let dense = DenseTriangles::new(graph);
        return (0..draws.count)
            .map(|draw| dense.count(draws.negative.iter().map(|lanes| lanes >> draw & 1 == 1)))
            .collect();
    }

    let upward = UpwardTies::new(graph);
    let mut counters: [LaneCounter; 4] = Default::default();
    upward.for_each_triangle(progress.stage(0.8, 1.0), |_, sides| {
        if sides.iter().all(|&side| upward.ties[side].sign() != 0) {
            let kinds = lanes_by_negative_sides(sides.map(|side| draws.negative[side]));
            counters.iter_mut().zip(kinds).for_each(|(counter, lanes)| counter.add(lanes));
        }
    });
    (0..draws.count).map(|draw| counters.each_ref().map(|counter| counter.total(draw))).collect()
}

/// The triangles against one null model. Every p is two-sided.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct BalanceTest {
    /// How many times the signs were drawn anew.
    pub draws: usize,
    /// The share of triangles with an even number of negative sides.
    pub balanced_share: AgainstChance,
    /// The counts of `+++`, `++-`, `+--` and `---`, tested as one family.
    pub triangles: [AgainstChance; 4],
    /// Where two linked nodes have a negative link to the same third, the share whose own link is positive.
    pub enemy_of_enemy: Option<AgainstChance>,
}

impl BalanceTest {
    /// Absent with no triangle, or no draw.
    pub(crate) fn new(observed: &TriangleCounts, draws: &[TriangleCounts]) -> Option<Self> {
        let test = |statistic: fn(&TriangleCounts) -> Option<f64>| {
            let drawn: Vec<f64> = draws.iter().filter_map(statistic).collect();
            let are_enough = drawn.len() >= draws.len().clamp(1, FEWEST_RANKED);
            statistic(observed).filter(|_| are_enough).map(|observed| compare(observed, &drawn, Tail::Both))
        };
        let balanced_share = test(balanced_share)?;

        let counts = |triangles: &TriangleCounts| triangles.map(|count| count as f64);
        let kinds = compare_family(&counts(observed), &draws.iter().map(counts).collect::<Vec<_>>(), Tail::Both);
        let triangles = std::array::from_fn(|kind| kinds[kind]);
        Some(Self { draws: draws.len(), balanced_share, triangles, enemy_of_enemy: test(allied_share) })
    }
}

/// A triangle of three negative sides holds three pairs with a common enemy.
fn allied_share(triangles: &TriangleCounts) -> Option<f64> {
    let pairs = triangles[2] + 3 * triangles[3];
    (pairs > 0).then(|| triangles[2] as f64 / pairs as f64)
}

/// What the triangles say about balance.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum BalanceVerdict {
    /// More are balanced than each node's own mix of signs would give, at p ≤ 0.05.
    MoreBalanced,
    /// Fewer are, at p ≤ 0.05.
    LessBalanced,
    /// The share differs from that of shuffled signs, but each node's own mix of signs accounts for it.
    ExplainedByNodes,
    /// Neither test can tell the share from chance.
    NoEvidence,
    /// There is no triangle, or the nodes' counts leave the share no room to vary.
    Untestable,
}

impl BalanceVerdict {
    pub(crate) fn of(node_aware: Option<&BalanceTest>, pair_shuffle: Option<&BalanceTest>) -> Self {
        Self::of_shares(node_aware.map(|test| test.balanced_share), pair_shuffle.map(|test| test.balanced_share))
    }

    pub(crate) fn of_shares(node_aware: Option<AgainstChance>, pair_shuffle: Option<AgainstChance>) -> Self {
        let Some(test) = node_aware.filter(|test| !test.is_fixed()) else {
            return Self::Untestable;
        };
        match test.is_significant() {
            true if test.observed > test.expected => Self::MoreBalanced,
            true => Self::LessBalanced,
            false if pair_shuffle.is_some_and(|test| test.is_significant()) => Self::ExplainedByNodes,
            false => Self::NoEvidence,
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::chance::{Batch, Null, SignDraws};
    use crate::effort::Tier;
    use crate::graph::testing::any_graph;
    use crate::network::clustering::census;

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(48))]

        #[test]
        fn each_lane_is_the_census_of_one_draw(graph in any_graph(14)) {
            let batch = Batch::split(LANES, LANES, 1, Tier::Small).next().unwrap();
            for null in [Null::NodeAware, Null::PairShuffle] {
                let counted = draw_triangles(&graph, &Deal::new(null, batch), Progress::SILENT);
                let draws = SignDraws::new(&graph, null, batch, Progress::SILENT);
                for draw in [0, 9, 63] {
                    prop_assert_eq!(counted[draw], census(&draws.graph(&graph, draw), Progress::SILENT).triangles);
                }
            }
        }
    }
}
