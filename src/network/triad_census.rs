//! How many sets of three nodes fall in each of the 138 signed classes. An undirected link runs both ways.
//!
//! Only triangles are listed, in O(m^1.5). The open triads follow from each node's counts of ties, as in Moody (1998),
//! less what the triangles close.

use super::triad_classes::{CLASS_COUNT, classes, code};
use super::triangles::UpwardTies;
use crate::graph::{Rows, SignedGraph, Tie};
use crate::progress::Progress;

/// The kinds of tie, as two digits of a code. The middle one is no tie.
const KINDS: usize = 9;
const NO_TIE: usize = 4;

fn kind(tie: Tie) -> usize {
    (3 * (tie.given + 1) + tie.received + 1) as usize
}

fn reversed(kind: usize) -> usize {
    3 * (kind % 3) + kind / 3
}

fn code_of(uv: usize, uw: usize, vw: usize) -> usize {
    (uv * KINDS + uw) * KINDS + vw
}

/// In the order of the classes' names. The empty triads of a large network pass 64 bits.
pub(crate) fn triad_census(graph: &SignedGraph, progress: Progress) -> Vec<u128> {
    let mut by_code = [0i128; 729];
    count_as_if_open(graph, &mut by_code);

    let (upward, mut triangles) = (UpwardTies::new(graph), [0u64; 729]);
    upward.for_each_triangle(progress, |_, places| {
        let [uv, vw, uw] = places.map(|place| kind(upward.ties[place]));
        triangles[code_of(uv, uw, vw)] += 1;
    });
    for (closed, count) in triangles.into_iter().map(i128::from).enumerate() {
        let [uv, uw, vw] = [closed / (KINDS * KINDS), closed / KINDS % KINDS, closed % KINDS];
        by_code[closed] += count;
        // Each corner was counted as open, and each side lost its third node twice, as a neighbour of both its ends.
        for (first, second) in [(uv, uw), (reversed(uv), vw), (reversed(uw), reversed(vw))] {
            by_code[code_of(first, second, NO_TIE)] -= count;
        }
        for side in [uv, uw, vw] {
            by_code[code_of(side, NO_TIE, NO_TIE)] += count;
        }
    }

    let n = graph.node_count() as i128;
    by_code[code([0; 6])] += n * (n - 1) * (n - 2) / 6 - by_code.iter().sum::<i128>();
    let mut counts = vec![0; CLASS_COUNT];
    classes().iter().zip(by_code).for_each(|(&class, count)| counts[class as usize] += count);
    counts.into_iter().map(|count: i128| count as u128).collect()
}

/// The triads with one tie and with two, as they would be in a network with no triangle.
fn count_as_if_open(graph: &SignedGraph, by_code: &mut [i128; 729]) {
    let ties = graph.ties();
    for node in graph.nodes() {
        let mut counts = [0i128; KINDS];
        for (other, tie) in ties.entries(node) {
            counts[kind(tie)] += 1;
            if other < node {
                let bystanders = graph.node_count() as i128 - (ties.degree(node) + ties.degree(other)) as i128;
                by_code[code_of(kind(tie), NO_TIE, NO_TIE)] += bystanders;
            }
        }
        for first in (0..KINDS).filter(|&first| counts[first] > 0) {
            by_code[code_of(first, first, NO_TIE)] += counts[first] * (counts[first] - 1) / 2;
            (0..first).for_each(|second| by_code[code_of(first, second, NO_TIE)] += counts[first] * counts[second]);
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::graph::testing::*;
    use crate::network::triad_classes::{links_of, names};

    proptest! {
        #[test]
        fn matches_a_visit_to_every_triple(graph in any_graph(10)) {
            let (spellings, n): (Vec<_>, _) = (names().map(links_of).collect(), graph.node_count() as u32);
            let mut plain = vec![0; CLASS_COUNT];
            for [a, b, c] in (0..n).flat_map(|a| (0..a).flat_map(move |b| (0..b).map(move |c| [a, b, c]))) {
                let orders = [[a, b, c], [a, c, b], [b, a, c], [b, c, a], [c, a, b], [c, b, a]];
                let spelt = orders.map(|[u, v, w]| [(u, v), (v, u), (u, w), (w, u), (v, w), (w, v)].map(|(from, to)| graph.sign(from, to)));
                let fitting: Vec<usize> = (0..CLASS_COUNT).filter(|&class| spelt.contains(&spellings[class])).collect();
                prop_assert_eq!(fitting.len(), 1);
                plain[fitting[0]] += 1;
            }
            prop_assert_eq!(triad_census(&graph, Progress::SILENT), plain);
        }
    }
}
