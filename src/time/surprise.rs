//! The 16 kinds of link made beside a third node, and how far each kind's signs depart from the ends' habits.
//!
//! These are the contextualised links of Leskovec, Huttenlocher and Kleinberg (CHI 2010). O(m^1.5).

use serde::{Deserialize, Serialize};

use crate::chance::pairs;
use crate::dataset::{Dataset, Row};
use crate::graph::{Rows, SignedGraph};
use crate::network::triangles::UpwardTies;
use crate::progress::Progress;

/// The links A→B that were made when a third node X was already linked to both in one given way.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(crate) struct KindOfLink {
    pub count: u64,
    pub positive: u64,
    /// In standard deviations from the positive share that each A gives. Absent where that allows no doubt.
    pub generative_surprise: Option<f64>,
    /// The same, from the share that each B receives.
    pub receptive_surprise: Option<f64>,
}

/// A kind's number is 4 × A's tie + B's tie. A tie is 0 or 1 for a positive or negative link along A→X→B, and 2 or 3
/// for one against it.
pub(crate) fn ties_of(kind: usize) -> [usize; 2] {
    [kind / 4, kind % 4]
}

/// The signs that balance and status expect of a kind's generative and receptive surprise.
pub(crate) fn expected_signs(kind: usize) -> Predictions {
    let [first, second] = ties_of(kind);
    let sign = |tie: usize| [1, -1, 1, -1][tie];
    // A positive link points up the order, and a negative one down.
    let climb = |tie: usize| [1, -1, -1, 1][tie];
    Predictions { balance: [sign(first) * sign(second); 2], status: [climb(second), climb(first)] }
}

pub(crate) struct Predictions {
    pub balance: [i8; 2],
    pub status: [i8; 2],
}

/// How many of the surprises, generative and then receptive, have the sign that a theory expects.
pub(crate) fn agreements(kinds: &[KindOfLink], theory: fn(Predictions) -> [i8; 2]) -> [usize; 2] {
    [0, 1].map(|which| {
        let agrees = |&(index, kind): &(usize, &KindOfLink)| {
            let surprise = [kind.generative_surprise, kind.receptive_surprise][which];
            surprise.is_some_and(|surprise| surprise * f64::from(theory(expected_signs(index))[which]) > 0.0)
        };
        kinds.iter().enumerate().filter(agrees).count()
    })
}

/// One direction of a pair. Without a link, or without a time, its time is NaN, and so neither earlier nor later.
#[derive(Clone, Copy)]
struct Arc {
    time: f64,
    is_negative: bool,
}

pub(crate) fn kinds_of_link(dataset: &Dataset, progress: Progress) -> Vec<KindOfLink> {
    let graph = dataset.graph();
    let arcs = timed_arcs(dataset);
    let baselines = positive_shares(graph);

    // For each kind, and each of the two baselines: the expected positive links, and their variance.
    let (mut kinds, mut moments) = (vec![KindOfLink::default(); 16], [[(0.0, 0.0); 2]; 16]);
    UpwardTies::new(graph).for_each_triangle(progress, |nodes, [uv, vw, uw]| {
        let arc = |from: usize, to: usize| arcs[[uv, uw, vw][from + to - 1]][usize::from(from > to)];

        for [a, b, x] in [[0, 1, 2], [1, 0, 2], [0, 2, 1], [2, 0, 1], [1, 2, 0], [2, 1, 0]] {
            let made = arc(a, b);
            let earlier_ties = |from: usize, to: usize| {
                let ties =
                    [(0, arc(from, to)), (2, arc(to, from))].into_iter().filter(move |tie| tie.1.time < made.time);
                ties.map(|(direction, arc)| direction + usize::from(arc.is_negative))
            };
            for kind in earlier_ties(a, x).flat_map(|first| earlier_ties(x, b).map(move |second| 4 * first + second)) {
                kinds[kind].count += 1;
                kinds[kind].positive += u64::from(!made.is_negative);
                for (sums, share) in moments[kind].iter_mut().zip([baselines[nodes[a]][0], baselines[nodes[b]][1]]) {
                    *sums = (sums.0 + share, sums.1 + share * (1.0 - share));
                }
            }
        }
    });

    for (kind, moments) in kinds.iter_mut().zip(moments) {
        let surprise =
            |(mean, variance): (f64, f64)| (variance > 0.0).then(|| (kind.positive as f64 - mean) / variance.sqrt());
        [kind.generative_surprise, kind.receptive_surprise] = moments.map(surprise);
    }
    kinds
}

/// For each of `pairs`, the link that its later node gives and the one that it receives, dated by their first rows.
fn timed_arcs(dataset: &Dataset) -> Vec<[Arc; 2]> {
    let graph = dataset.graph();
    let mut first_pair = vec![0; graph.node_count() + 1];
    pairs(graph).for_each(|(node, _, _)| first_pair[node as usize + 1] += 1);
    (0..graph.node_count()).for_each(|node| first_pair[node + 1] += first_pair[node]);
    let undated = |sign: i8| Arc { time: f64::NAN, is_negative: sign < 0 };
    let mut arcs: Vec<[Arc; 2]> = pairs(graph).map(|(_, _, tie)| [tie.given, tie.received].map(undated)).collect();

    for row in dataset.rows().filter(Row::is_timed) {
        let (later, earlier) = (row.source.max(row.target), row.source.min(row.target));
        let (neighbours, ties) = graph.ties().row(later);
        let Ok(place) = neighbours.binary_search(&earlier) else { continue };
        let is_received = row.source == earlier;
        if (if is_received { ties[place].received } else { ties[place].given }) != 0 {
            let arc = &mut arcs[first_pair[later as usize] + place][usize::from(is_received)];
            arc.time = arc.time.min(row.time);
        }
    }
    arcs
}

/// Of the links that each node gives, and of those that it receives.
fn positive_shares(graph: &SignedGraph) -> Vec<[f64; 2]> {
    let share = |positive: u32, negative: u32| f64::from(positive) / f64::from((positive + negative).max(1));
    graph.degrees().iter().map(|node| [share(node.friends, node.foes), share(node.fans, node.freaks)]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::testing::random_graph;
    use crate::time::testing::timed;

    #[test]
    fn the_kinds_match_a_search_of_every_three_rows() {
        let graph = random_graph(14, 0.4, 0.6, true, 1);
        let dataset = timed(
            14,
            (0..).zip(graph.links()).map(|(index, link)| (link.source, link.target, link.sign, index * 7 % 11)),
            true,
        );
        let rows: Vec<_> = dataset.rows().collect();

        let mut counts = [(0, 0); 16];
        for made in &rows {
            let earlier = || rows.iter().filter(|row| row.time < made.time);
            let from_a = earlier().flat_map(|row| [(row.source, row.target, 0, row), (row.target, row.source, 2, row)]);
            for (_, x, first, a_row) in from_a.filter(|tie| tie.0 == made.source) {
                for b_row in earlier() {
                    let Some(second) =
                        [(x, made.target), (made.target, x)].iter().position(|&pair| pair == b_row.pair())
                    else {
                        continue;
                    };
                    let kind =
                        4 * (first + usize::from(a_row.weight < 0.0)) + 2 * second + usize::from(b_row.weight < 0.0);
                    counts[kind] = (counts[kind].0 + 1, counts[kind].1 + u64::from(made.weight > 0.0));
                }
            }
        }
        let found: Vec<_> =
            kinds_of_link(&dataset, Progress::SILENT).iter().map(|kind| (kind.count, kind.positive)).collect();
        assert_eq!(found, counts);
    }
}
