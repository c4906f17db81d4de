//! The modularity that the same search finds where there are no communities.
//!
//! A draw keeps each node's numbers of positive and negative pairs, and nothing else. Pairs of equal weight swap ends
//! (Maslov and Sneppen, 2002). Where there is little room for that, as in a complete core, the signs are dealt anew too.
//! A draw takes O(m) swaps and one pass.

use super::leiden::one_pass;
use super::level::Level;
use crate::chance::rewiring::Swaps;
use crate::chance::{Batch, Null, SignDraws, pairs};
use crate::graph::{Buckets, Rows, SignedGraph};
use crate::progress::Progress;

/// Attempts for each pair. A swap moves two, and the swaps of one draw are the start of the next.
const FIRST_SWAPS: usize = 4;
const FURTHER_SWAPS: usize = 1;
const MOST_CROWDING_FOR_SWAPS_ALONE: f64 = 0.1;

/// Empty where no draw differs from the network.
pub(crate) fn modularity_of_draws(graph: &SignedGraph, resolution: f64, batch: Batch, progress: Progress) -> Vec<f64> {
    // Where swaps mix well, dealing the signs anew adds nothing, and one chain of swaps serves the whole batch.
    let is_sparse = crowding(graph) < MOST_CROWDING_FOR_SWAPS_ALONE;
    let dealt = (!is_sparse).then(|| SignDraws::new(graph, Null::NodeAware, batch, progress.stage(0.0, 0.1)));
    let signs_of = |draw: usize| match &dealt {
        Some(dealt) => dealt.negative_in(draw),
        None => pairs(graph).map(|(_, _, tie)| tie.sign() < 0).collect(),
    };
    let (random, mut has_changed) = (&mut batch.random(), dealt.as_ref().is_some_and(|dealt| dealt.differ_from(graph)));

    let mut swapped = None;
    let mut modularities = Vec::new();
    for draw in 0..batch.draws {
        let continued = swapped.take().filter(|_| is_sparse);
        let attempts = if continued.is_some() { FURTHER_SWAPS } else { FIRST_SWAPS };
        let mut network = continued.unwrap_or_else(|| by_weight(graph, &signs_of(draw)));
        has_changed |= network.swap(attempts, random);

        modularities.push(one_pass(&level_of(&network, graph.node_count(), resolution), random).1);
        swapped = Some(network);
        progress.stage(0.1, 1.0).report((draw + 1) as f64 / batch.draws as f64);
    }
    if has_changed { modularities } else { Vec::new() }
}

/// About the chance that a swap proposes a pair that exists. Unlike density, it is not diluted by leaves or lone nodes.
fn crowding(graph: &SignedGraph) -> f64 {
    let degrees: Vec<f32> = graph.nodes().map(|node| graph.ties().row(node).0.len() as f32).collect();
    let ends = graph.ties().nnz().max(1) as f64;
    let expected = |node: u32, other: u32| f64::from(degrees[node as usize] * degrees[other as usize]) / ends;
    2.0 * pairs(graph).map(|(node, other, _)| expected(node, other).min(1.0)).sum::<f64>() / ends
}

/// The pairs with the weights −2 to 2.
fn by_weight(graph: &SignedGraph, is_negative: &[bool]) -> Swaps {
    let mut classes = vec![Vec::new(); 5];
    for ((node, other, tie), &is_negative) in pairs(graph).zip(is_negative) {
        let weight = graph.weight(tie).abs() * if is_negative { -1 } else { 1 };
        classes[(weight + 2) as usize].push([node, other]);
    }
    Swaps::new(classes)
}

fn level_of(network: &Swaps, nodes: usize, resolution: f64) -> Level {
    let all = || (-2..).zip(&network.classes).flat_map(|(weight, pairs)| pairs.iter().map(move |&pair| (pair, weight)));
    let rows = Buckets::new(nodes, || all().flat_map(|([a, b], weight)| [(a, (b, weight)), (b, (a, weight))]));
    Level::of_rows(rows.iter().map(|row| row.iter().copied()), resolution)
}
