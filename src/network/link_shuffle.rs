//! Triangles and clustering with the signs shuffled over single links, 64 shuffles to a machine word. In a directed
//! network that also breaks the agreement of returned links, so `balance` gives the verdict.
//!
//! The null model of Leskovec, Huttenlocher and Kleinberg (CHI 2010). Each word takes one listing of the triangles.

use serde::{Deserialize, Serialize};

use super::balance::{affordable_draws, balanced_share};
use super::clustering::{SignedSums, TriangleCensus, ratio};
use super::dense::DenseTriangles;
use super::triangles::{UpwardTies, lanes_by_negative_sides, transitive_triples};
use crate::chance::{AgainstChance, LANES, LaneCounter, pick_in_lanes};
use crate::graph::bit_rows::is_dense;
use crate::graph::{Random, SignedGraph, seeded};
use crate::progress::Progress;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct LinkShuffleTest {
    pub shuffles: usize,
    pub balanced_share: Option<AgainstChance>,
    /// The signed coefficients: directed, undirected and mutual twice.
    pub clustering: [Option<AgainstChance>; 3],
    pub triangles: [Option<AgainstChance>; 4],
}

#[derive(Clone, Copy, Debug, Default)]
struct Outcome {
    triangles: [u64; 4],
    sums: SignedSums,
}

pub(crate) fn significance(
    graph: &SignedGraph,
    census: &TriangleCensus,
    shuffles: usize,
    seed: u32,
    progress: Progress,
) -> LinkShuffleTest {
    let shuffles = affordable_draws(&census.triangles, shuffles);
    let (upward, mut random, rounds) = (UpwardTies::new(graph), seeded(seed), shuffles.div_ceil(LANES));
    let mut outcomes = Vec::new();
    for round in 0..rounds {
        let negative = shuffled_signs(graph, &upward, &mut random);
        outcomes.extend(count(graph, &upward, &negative, progress.step(round, rounds)));
    }
    outcomes.truncate(shuffles);

    let observed = Outcome { triangles: census.triangles, sums: census.signed_sums };
    let test = |measure: &dyn Fn(&Outcome) -> Option<f64>| {
        compare(measure(&observed)?, &outcomes.iter().filter_map(measure).collect::<Vec<f64>>())
    };
    LinkShuffleTest {
        shuffles,
        balanced_share: test(&|outcome| balanced_share(&outcome.triangles)),
        clustering: [
            test(&|outcome| ratio(outcome.sums.directed, census.directed_paths)),
            test(&|outcome| ratio(outcome.sums.undirected, census.undirected_paths)),
            test(&|outcome| ratio(outcome.sums.mutual_twice, census.undirected_paths)),
        ],
        triangles: [0, 1, 2, 3].map(|kind| test(&|outcome| Some(outcome.triangles[kind] as f64))),
    }
}

fn compare(observed: f64, samples: &[f64]) -> Option<AgainstChance> {
    let count = samples.len() as f64;
    let expected = ratio(samples.iter().sum(), count)?;
    let spread = ratio(samples.iter().map(|sample| (sample - expected).powi(2)).sum(), count - 1.0)?.sqrt();
    let slack = 1e-12 * expected.abs();
    let extreme = samples.iter().filter(|&sample| (sample - expected).abs() >= (observed - expected).abs() - slack);
    let z = (spread > slack).then(|| (observed - expected) / spread);
    let p = (extreme.count() as f64 + 1.0) / (count + 1.0);
    Some(AgainstChance { observed, expected, z, p, p_is_estimated: false })
}

/// For both directions of each tie, the lanes in which the link is negative.
fn shuffled_signs(graph: &SignedGraph, upward: &UpwardTies, random: &mut Random) -> Vec<[u64; 2]> {
    let directions = 1 + usize::from(graph.is_directed());
    let signs = || upward.ties.iter().flat_map(|tie| [tie.given, tie.received].into_iter().take(directions));
    let (links, negatives) = (graph.link_count(), signs().filter(|&sign| sign < 0).count());
    let mut drawn = pick_in_lanes(links, negatives, LANES, random).into_iter();
    let mut take = |sign: i8| if sign == 0 { 0 } else { drawn.next().unwrap_or(0) };
    let both = |tie: &crate::graph::Tie| {
        let given = take(tie.given);
        [given, if graph.is_directed() { take(tie.received) } else { given }]
    };
    upward.ties.iter().map(both).collect()
}

fn count(graph: &SignedGraph, upward: &UpwardTies, negative: &[[u64; 2]], progress: Progress) -> [Outcome; LANES] {
    if !graph.is_directed() && is_dense(graph) {
        return count_dense(graph, negative);
    }

    // By the number of returned sides, then by the number of negative sides.
    let mut types: [[LaneCounter; 4]; 4] = Default::default();
    let (mut triples, mut negative_triples) = (0.0, LaneCounter::default());
    upward.for_each_triangle(progress, |_, places| {
        let (ties, masks) = (places.map(|place| upward.ties[place]), places.map(|place| negative[place]));
        let [uv, vw, uw] = [0, 1, 2].map(|i| [(ties[i].given != 0, masks[i][0]), (ties[i].received != 0, masks[i][1])]);
        if graph.is_directed() {
            for [a, b, c] in transitive_triples(uv, vw, uw) {
                if a.0 & b.0 & c.0 {
                    triples += 1.0;
                    negative_triples.add(a.1 ^ b.1 ^ c.1);
                }
            }
        }
        let (mut agreed, mut returned) = (u64::MAX, 0);
        for (tie, mask) in ties.iter().zip(masks).filter(|(tie, _)| tie.is_mutual()) {
            agreed &= !(mask[0] ^ mask[1]);
            returned += graph.weight(tie.unsigned()) as usize - 1;
        }
        let kinds = lanes_by_negative_sides(masks.map(|mask| mask[0] | mask[1]));
        for (counter, lanes) in types[returned].iter_mut().zip(kinds) {
            counter.add(lanes & agreed);
        }
    });

    std::array::from_fn(|lane| {
        let mut outcome = Outcome::default();
        for (returned, counters) in types.iter().enumerate() {
            for (negatives, counter) in counters.iter().enumerate() {
                let signed = counter.total(lane) as f64 * if negatives % 2 == 0 { 1.0 } else { -1.0 };
                outcome.triangles[negatives] += counter.total(lane);
                outcome.sums.undirected += 6.0 * signed;
                outcome.sums.mutual_twice += 2.0 * (3 + returned) as f64 * signed;
            }
        }
        let directed = triples - 2.0 * negative_triples.total(lane) as f64;
        outcome.sums.directed = if graph.is_directed() { directed } else { outcome.sums.undirected };
        outcome
    })
}

/// Without direction, the three variants of clustering are one.
fn count_dense(graph: &SignedGraph, negative: &[[u64; 2]]) -> [Outcome; LANES] {
    let dense = DenseTriangles::new(graph);
    std::array::from_fn(|lane| {
        let triangles = dense.count(negative.iter().map(|lanes| lanes[0] >> lane & 1 == 1));
        let sum = 6.0 * ((triangles[0] + triangles[2]) as f64 - (triangles[1] + triangles[3]) as f64);
        Outcome { triangles, sums: SignedSums { directed: sum, undirected: sum, mutual_twice: sum } }
    })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::graph::testing::*;
    use crate::graph::{CommunityPlan, Link, Rows};
    use crate::network::clustering::census;

    fn check_lanes(graph: &SignedGraph) {
        let upward = UpwardTies::new(graph);
        let negative = shuffled_signs(graph, &upward, &mut seeded(3));
        let outcomes = count(graph, &upward, &negative, Progress::SILENT);
        for lane in [0, 9, 63] {
            let ties =
                graph.nodes().flat_map(|u| graph.ties().entries(u).filter(move |t| t.0 < u).map(move |t| (u, t)));
            let mut links = Vec::new();
            for ((u, (v, tie)), masks) in ties.zip(&negative) {
                let [there, back] = masks.map(|mask| 1 - 2 * (mask >> lane & 1) as i8);
                links.extend((tie.given != 0).then_some(Link { source: u, target: v, sign: there }));
                links.extend((tie.received != 0 && graph.is_directed()).then_some(Link {
                    source: v,
                    target: u,
                    sign: back,
                }));
            }
            assert_eq!(links.iter().filter(|l| l.sign < 0).count(), graph.links().filter(|l| l.sign < 0).count());
            let plain = census(&graph.with_links(&links), Progress::SILENT);
            assert_eq!(outcomes[lane].triangles, plain.triangles);
            let sums = |s: SignedSums| [s.directed, s.undirected, s.mutual_twice];
            assert_eq!(sums(outcomes[lane].sums), sums(plain.signed_sums));
        }
    }

    proptest! {
        #[test]
        fn each_lane_is_the_census_of_one_shuffle(graph in any_graph(14)) {
            check_lanes(&graph);
        }
    }

    #[test]
    fn counts_survive_more_than_a_byte_of_triangles() {
        check_lanes(&random_graph(40, 0.6, 0.8, true, 1));
    }

    #[test]
    fn planted_balance_is_significant_and_random_signs_are_not() {
        let balance = |graph: &SignedGraph| {
            significance(graph, &census(graph, Progress::SILENT), 199, 1, Progress::SILENT).balanced_share.unwrap()
        };
        let planted =
            balance(&community(&CommunityPlan { members: 300, links: 3000, trolls: 0, ..CommunityPlan::SAMPLE }).0);
        assert!(planted.z.unwrap() > 5.0);
        assert_eq!(planted.p, 0.005);
        let random = balance(&random_graph(60, 0.3, 0.5, false, 2));
        assert!(random.p > 0.05 && (random.expected - 0.5).abs() < 0.01);
        let friendly = balance(&random_graph(20, 0.5, 1.0, false, 2));
        assert_eq!((friendly.z, friendly.p), (None, 1.0));
    }
}
