//! Butterflies: two nodes of each side of a two-mode network, with all four links (Derr et al., CIKM 2019).
//!
//! They are counted and never listed. Each is found from its best connected node, as two paths of two steps to the
//! node opposite (Wang et al., VLDB 2019). That takes O(Σ min(dᵤ, dᵥ)) over the links.

use serde::{Deserialize, Serialize};

use crate::chance::{LANES, LaneCounter, SignDraws, pairs};
use crate::graph::{Rows, SignedGraph};
use crate::progress::Progress;

/// The first five are balanced. Side 0 holds the rows.
pub(crate) const CLASSES: [&str; 7] = ["++++", "----", "rows_differ", "columns_differ", "crossed", "+++-", "+---"];
pub(crate) const BALANCED_CLASSES: usize = 5;

/// The count of each of `CLASSES`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Butterflies(pub [u64; 7]);

impl Butterflies {
    pub fn total(&self) -> u64 {
        self.0.iter().sum()
    }

    pub fn balanced_share(&self) -> Option<f64> {
        let balanced: u64 = self.0[..BALANCED_CLASSES].iter().sum();
        (self.total() > 0).then(|| balanced as f64 / self.total() as f64)
    }
}

/// Visits each path from `start` through later nodes: its end, and its two entries of the graph's ties.
#[inline]
fn for_each_path(graph: &SignedGraph, start: u32, mut visit: impl FnMut(usize, usize, usize)) {
    let ties = graph.ties();
    let (starts, neighbours) = (ties.indptr().into_raw_storage(), ties.indices());
    let later_entries = |node: u32| {
        let first = starts[node as usize] as usize + ties.neighbours(node).partition_point(|&other| other <= start);
        (first..starts[node as usize + 1] as usize).filter(|&entry| ties.data()[entry].sign() != 0)
    };
    for first in later_entries(start) {
        for second in later_entries(neighbours[first]) {
            visit(neighbours[second] as usize, first, second);
        }
    }
}

pub(crate) fn butterflies(graph: &SignedGraph, sides: &[u8], progress: Progress) -> Butterflies {
    let is_negative = |entry: usize| usize::from(graph.ties().data()[entry].sign() < 0);
    // By end, the paths whose signs are (+,+), (+,−), (−,+) and (−,−).
    let (mut paths, mut ends) = (vec![[0u32; 4]; graph.node_count()], Vec::new());
    let mut counts = [0; 7];

    for start in graph.nodes() {
        for_each_path(graph, start, |end, first, second| {
            if paths[end] == [0; 4] {
                ends.push(end);
            }
            paths[end][2 * is_negative(first) + is_negative(second)] += 1;
        });

        for end in ends.drain(..) {
            let [a, c, d, b] = std::mem::take(&mut paths[end]).map(u64::from);
            let pairs = |paths: u64| paths * paths.saturating_sub(1) / 2;
            let mut found = [pairs(a), pairs(b), pairs(c) + pairs(d), a * b, c * d, a * (c + d), b * (c + d)];
            if sides[start as usize] == 1 {
                found.swap(2, 3);
            }
            counts.iter_mut().zip(found).for_each(|(count, found)| *count += found);
        }
        if start % 256 == 0 {
            progress.report(f64::from(start) / graph.node_count() as f64);
        }
    }
    Butterflies(counts)
}

/// The unbalanced butterflies in each of 64 draws. One is unbalanced when just one of its two paths is negative.
pub(crate) fn unbalanced_in_draws(graph: &SignedGraph, draws: &SignDraws) -> [u64; LANES] {
    let negative = by_entry(graph, draws);
    let (mut paths, mut ends, mut signs) = (vec![0u32; graph.node_count()], Vec::new(), Vec::new());
    let mut unbalanced = [0; LANES];

    for start in graph.nodes() {
        // A counting sort puts the signs of the paths to each end together.
        for_each_path(graph, start, |end, _, _| {
            ends.extend((paths[end] == 0).then_some(end));
            paths[end] += 1;
        });
        let mut next = 0;
        for &end in &ends {
            next += std::mem::replace(&mut paths[end], next);
        }
        signs.resize(next as usize, 0);
        for_each_path(graph, start, |end, first, second| {
            signs[paths[end] as usize] = negative[first] ^ negative[second];
            paths[end] += 1;
        });

        let mut from = 0;
        for end in ends.drain(..) {
            let until = std::mem::take(&mut paths[end]) as usize;
            add_mixed_pairs(&signs[std::mem::replace(&mut from, until)..until], &mut unbalanced);
        }
    }
    unbalanced
}

/// In each lane, the pairs of one negative path and one positive.
fn add_mixed_pairs(paths: &[u64], totals: &mut [u64; LANES]) {
    if paths.len() < 2 {
        return;
    }
    let mut counter = LaneCounter::default();
    paths.iter().for_each(|&lanes| counter.add(lanes));
    for (lane, total) in totals.iter_mut().enumerate() {
        let negative = counter.total(lane);
        *total += negative * (paths.len() as u64 - negative);
    }
}

/// Each pair's lanes, at both of its entries in the graph's ties.
fn by_entry(graph: &SignedGraph, draws: &SignDraws) -> Vec<u64> {
    // A row lists its earlier neighbours and then its later ones, which is the order in which `pairs` meets them.
    let mut next = graph.ties().indptr().into_raw_storage().to_vec();
    let mut lanes = vec![0; graph.ties().nnz()];
    for ((node, other, _), &negative) in pairs(graph).zip(&draws.negative) {
        for end in [node, other] {
            lanes[next[end as usize] as usize] = negative;
            next[end as usize] += 1;
        }
    }
    lanes
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::chance::{Batch, Null};
    use crate::effort::Tier;
    use crate::graph::Link;
    use crate::graph::testing::two_mode_graph;

    fn listed(graph: &SignedGraph, sides: &[u8]) -> Butterflies {
        let pairs_on = |side: u8| -> Vec<[u32; 2]> {
            let nodes = || graph.nodes().filter(move |&node| sides[node as usize] == side);
            nodes().flat_map(|a| nodes().filter(move |&b| a < b).map(move |b| [a, b])).collect()
        };
        let mut counts = [0; 7];
        for (rows, columns) in
            pairs_on(0).into_iter().flat_map(|rows| pairs_on(1).into_iter().map(move |columns| (rows, columns)))
        {
            let [[a, b], [c, d]] = rows.map(|row| columns.map(|column| graph.sign(row, column)));
            match a + b + c + d {
                _ if a * b * c * d == 0 => {}
                4 => counts[0] += 1,
                -4 => counts[1] += 1,
                2 => counts[5] += 1,
                -2 => counts[6] += 1,
                _ => {
                    counts[if a == b {
                        2
                    } else if a == c {
                        3
                    } else {
                        4
                    }] += 1
                }
            }
        }
        Butterflies(counts)
    }

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(60))]

        #[test]
        fn counts_agree_with_a_listing(rows in 2..9u32, columns in 2..9u32, density in 0.3..1.0, seed: u32) {
            let (graph, sides) = two_mode_graph([rows, columns], density, 1.0, seed);
            prop_assert_eq!(butterflies(&graph, &sides, Progress::SILENT), listed(&graph, &sides));

            let batch = Batch::split(3, LANES, seed, Tier::Small).next().unwrap();
            let draws = SignDraws::new(&graph, Null::PairShuffle, batch, Progress::SILENT);
            let link = |((node, other, _), lanes): ((u32, u32, _), &u64)| {
                let (source, target) = if sides[node as usize] == 0 { (node, other) } else { (other, node) };
                Link { source, target, sign: if lanes & 4 == 0 { 1 } else { -1 } }
            };
            let third = graph.with_links(&pairs(&graph).zip(&draws.negative).map(link).collect::<Vec<_>>());
            let unbalanced: u64 = listed(&third, &sides).0[BALANCED_CLASSES..].iter().sum();
            prop_assert_eq!(unbalanced_in_draws(&graph, &draws)[2], unbalanced);
        }
    }
}
