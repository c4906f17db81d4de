//! The modularity that the same search finds where there are no communities.
//!
//! A draw keeps each node's numbers of positive and negative pairs, and nothing else. Its signs are dealt anew, which
//! is all that can change in a complete network, and then pairs of equal weight swap ends (Maslov and Sneppen, 2002).

use super::leiden::one_pass;
use super::level::Level;
use crate::chance::rewiring::Swaps;
use crate::chance::{Batch, Null, SignDraws, pairs};
use crate::graph::SignedGraph;
use crate::progress::Progress;

/// Attempts for each pair. A swap moves two, and the swaps of one draw are the start of the next.
const FIRST_SWAPS: usize = 4;
const FURTHER_SWAPS: usize = 1;

/// Empty where no draw differs from the network.
pub(crate) fn modularity_of_draws(graph: &SignedGraph, resolution: f64, batch: Batch, progress: Progress) -> Vec<f64> {
    // Where swaps mix well, dealing the signs anew adds nothing, and one chain of swaps serves the whole batch.
    let is_sparse = graph.ties().nnz() < graph.node_count().saturating_pow(2) / 50;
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
    let mut starts = vec![0; nodes + 1];
    all().flat_map(|(pair, _)| pair).for_each(|node| starts[node as usize + 1] += 1);
    (0..nodes).for_each(|node| starts[node + 1] += starts[node]);

    let (mut entries, mut next) = (vec![(0, 0); starts[nodes]], starts.clone());
    for ([a, b], weight) in all() {
        for (node, other) in [(a as usize, b), (b as usize, a)] {
            entries[next[node]] = (other, weight);
            next[node] += 1;
        }
    }
    Level::of_rows(starts.windows(2).map(|row| entries[row[0]..row[1]].iter().copied()), resolution)
}
