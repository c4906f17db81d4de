//! Does a pecking order or balance fit a directed network better? O(m^1.5) for each 64 draws.
//!
//! Under status theory (Leskovec, Huttenlocher and Kleinberg, CHI 2010), a positive link points up an order and a
//! negative one down. So three links round a triangle fit if they form no cycle once the negative ones are reversed.
//! Both theories are scored on the same triples: a side linked both ways gives one with each of its links.

use serde::{Deserialize, Serialize};

use super::dense;
use super::triangles::UpwardTies;
use crate::chance::{AgainstChance, Deal, LaneCounter, Tail, compare, compare_family, pairs};
use crate::graph::bit_rows::is_dense;
use crate::graph::{Degrees, SignedGraph, Tie, seeded, shuffle};
use crate::linalg::vector::dot;
use crate::progress::Progress;

/// Bits count a dense network one draw at a time, so a listing is quicker for more than these.
const MOST_DENSE_LANES: usize = 8;
const DEALS: usize = 199;
/// A second way to find an order gets a stricter level, so that false alarms stay near 5% in all.
const RANK_LEVEL: f64 = 0.01;

/// The shares of triples that fit a pecking order, and that are balanced.
pub(crate) type Fit = [f64; 2];

/// Absent with no triangle.
pub(crate) fn fit_of_network(graph: &SignedGraph, progress: Progress) -> Option<Fit> {
    let negative: Vec<u64> = pairs(graph).map(|(_, _, tie)| u64::from(tie.sign() < 0)).collect();
    fit_by_lane(graph, &negative, 1, progress).pop()
}

pub(crate) fn fit_of_draws(graph: &SignedGraph, deal: &Deal, progress: Progress) -> Vec<Fit> {
    let draws = deal.draws(graph, progress.stage(0.0, 0.6));
    fit_by_lane(graph, &draws.negative, draws.count, progress.stage(0.6, 1.0))
}

fn fit_by_lane(graph: &SignedGraph, negative: &[u64], lanes: usize, progress: Progress) -> Vec<Fit> {
    let upward = UpwardTies::new(graph);
    if is_dense(graph) && lanes <= MOST_DENSE_LANES {
        return (0..lanes).filter_map(|lane| fit_by_bits(graph, &upward.ties, negative, lane)).collect();
    }

    let (mut triples, mut cyclic, mut unbalanced) = (0u64, LaneCounter::default(), LaneCounter::default());
    upward.for_each_triangle(progress, |_, sides| {
        for_each_triple(sides.map(|side| (upward.ties[side], negative[side])), |misfits| {
            triples += 1;
            cyclic.add(misfits[0]);
            unbalanced.add(misfits[1]);
        });
    });

    let fit = |lane: usize| [&cyclic, &unbalanced].map(|misfits| 1.0 - misfits.total(lane) as f64 / triples as f64);
    (0..if triples > 0 { lanes } else { 0 }).map(fit).collect()
}

fn fit_by_bits(graph: &SignedGraph, ties: &[Tie], negative: &[u64], lane: usize) -> Option<Fit> {
    let drawn = |(&tie, lanes): (&Tie, &u64)| match tie.sign() != 0 && (tie.sign() < 0) != (lanes >> lane & 1 == 1) {
        true => Tie { given: -tie.given, received: -tie.received },
        false => tie,
    };
    let counts = dense::count_by_ties(graph, &ties.iter().zip(negative).map(drawn).collect::<Vec<Tie>>());

    let (mut triples, mut misfits) = (0, [0; 2]);
    for (sides, count) in counts.kinds() {
        for_each_triple(sides.map(|tie| (tie, u64::from(tie.sign() < 0))), |lanes| {
            triples += count;
            misfits = [0, 1].map(|theory| misfits[theory] + count * (lanes[theory] & 1));
        });
    }
    (triples > 0).then(|| misfits.map(|misfits| 1.0 - misfits as f64 / triples as f64))
}

/// Takes the sides `[uv, vw, uw]`, each with the lanes where it is negative. For each choice of one link a side, it
/// visits the lanes where they form a cycle, and those where they are unbalanced.
#[inline]
fn for_each_triple([uv, vw, uw]: [(Tie, u64); 3], mut visit: impl FnMut([u64; 2])) {
    // Each link of a side: the lanes where it is negative, and those where it then points from the later node.
    let links = |(tie, drawn): (Tie, u64)| {
        let present = [(tie.given, u64::MAX), (tie.received, 0)].into_iter().filter(|link| link.0 != 0);
        present.map(move |(sign, forward)| {
            let fixed = if sign < 0 { u64::MAX } else { 0 };
            let negative = if tie.sign() == 0 { fixed } else { drawn };
            (negative, forward ^ negative)
        })
    };
    for first in links(uv) {
        for second in links(vw) {
            for third in links(uw) {
                visit([!(first.1 ^ second.1) & (first.1 ^ third.1), first.0 ^ second.0 ^ third.0]);
            }
        }
    }
}

/// Which theory of signed triangles fits beyond what each node's own mix of signs would give.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum StatusVerdict {
    /// A pecking order does, and either balance does not or it does clearly less.
    Status,
    /// Balance does, and either a pecking order does not or it does clearly less.
    Balance,
    /// Both do, and neither clearly more.
    Both,
    /// Neither does.
    NoEvidence,
    /// The network is undirected, has no triangle, or leaves the signs no room to vary.
    Untestable,
}

/// The share of the misfits that chance would give, and that the network lacks.
pub(crate) fn misfits_removed(fit: f64, expected: f64) -> f64 {
    (fit - expected) / (1.0 - expected).max(f64::MIN_POSITIVE)
}

/// Whether nodes that receive more positive links give fewer, as the top of an order does. It is the covariance of the
/// two shares, against dealing one of them over the nodes at random.
pub(crate) fn rank_in_counts(graph: &SignedGraph, seed: u32) -> AgainstChance {
    let shares = |node: &Degrees| {
        let share = |positive: u32, negative: u32| {
            (positive + negative > 0).then(|| f64::from(positive) / f64::from(positive + negative))
        };
        share(node.friends, node.foes).zip(share(node.fans, node.freaks))
    };
    let (given, mut received): (Vec<f64>, Vec<f64>) = graph.degrees().iter().filter_map(shares).unzip();
    let nodes = given.len().max(1) as f64;
    let product_of_means = given.iter().sum::<f64>() * received.iter().sum::<f64>() / (nodes * nodes);
    let covariance = |received: &[f64]| dot(&given, received) / nodes - product_of_means;

    let (observed, random) = (covariance(&received), &mut seeded(seed));
    let deal = |_| {
        shuffle(&mut received, random);
        covariance(&received)
    };
    compare(observed, &(0..DEALS).map(deal).collect::<Vec<f64>>(), Tail::Low)
}

/// Each array holds the test of a pecking order and that of balance, as one family.
#[derive(Clone, Copy)]
pub(crate) struct Judgement {
    pub node_aware: [AgainstChance; 2],
    pub shuffled: [AgainstChance; 2],
    /// Whether an order shows in the nodes' own counts. The node-aware draws keep those, and so would hide it.
    pub is_ranked: bool,
    pub verdict: StatusVerdict,
}

/// Neither list of draws is empty.
pub(crate) fn judge(observed: Fit, by_nodes: &[Fit], by_shuffle: &[Fit], rank_in_counts: AgainstChance) -> Judgement {
    let [node_aware, shuffled] = [by_nodes, by_shuffle].map(|draws| {
        let tests = compare_family(&observed, draws, Tail::High);
        [tests[0], tests[1]]
    });
    let is_ranked = shuffled[0].is_significant() && rank_in_counts.p <= RANK_LEVEL;

    let (tests, draws) = if is_ranked { (shuffled, by_shuffle) } else { (node_aware, by_nodes) };
    let lead_of = |fit: &Fit| misfits_removed(fit[0], tests[0].expected) - misfits_removed(fit[1], tests[1].expected);
    let lead = compare(lead_of(&observed), &draws.iter().map(lead_of).collect::<Vec<f64>>(), Tail::Both);

    let verdict = match (is_ranked || node_aware[0].is_significant(), node_aware[1].is_significant()) {
        (false, false) if node_aware.iter().all(AgainstChance::is_fixed) => StatusVerdict::Untestable,
        (false, false) => StatusVerdict::NoEvidence,
        (true, true) if !lead.is_significant() => StatusVerdict::Both,
        (true, true) if lead.observed > 0.0 => StatusVerdict::Status,
        (true, false) => StatusVerdict::Status,
        (_, true) => StatusVerdict::Balance,
    };
    Judgement { node_aware, shuffled, is_ranked, verdict }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::chance::{Batch, Null, SignDraws};
    use crate::effort::Tier;
    use crate::graph::testing::*;

    /// Counts the cycles of three in the matrix of links with the negative ones reversed.
    fn dense_fit(graph: &SignedGraph) -> Option<Fit> {
        let a = dense_a(graph);
        let upward = a.map(|sign| sign.max(0.0)) + a.map(|sign| (-sign).max(0.0)).transpose();
        let triples = (a.abs() + a.abs().transpose()).pow(3).trace() / 6.0;
        let net_balance = dense_b(graph).pow(3).trace() / 6.0;
        (triples > 0.0).then(|| [1.0 - upward.pow(3).trace() / 3.0 / triples, (1.0 + net_balance / triples) / 2.0])
    }

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(48))]

        #[test]
        fn matches_the_matrix_traces(density in 0.08..0.45, seed: u32) {
            let graph = random_graph(14, density, 0.6, true, seed);
            let batch = Batch::split(5, 5, 1, Tier::Small).next().unwrap();
            let drawn = SignDraws::new(&graph, Null::PairShuffle, batch, Progress::SILENT).graph(&graph, 4);
            let found = [fit_of_network(&graph, Progress::SILENT), fit_of_draws(&graph, &Deal::new(Null::PairShuffle, batch), Progress::SILENT).pop()];
            for (found, want) in found.iter().zip([dense_fit(&graph), dense_fit(&drawn)]) {
                assert_close(found.as_slice().as_flattened(), want.as_slice().as_flattened(), 1e-12);
            }
        }
    }
}
