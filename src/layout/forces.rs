//! A sign-aware layout for large networks. It starts from a signed spectral embedding. Then friends pull, foes push,
//! and each pull is balanced by pushes from random nodes, as in LargeVis (Tang and others, 2016).
//!
//! O(m) an epoch.

use rand::Rng;

use super::{Point, lay_flat};
use crate::graph::{Link, Random, SignedGraph, seeded, shuffle};
use crate::linalg::signed_embedding;
use crate::progress::Progress;

/// Visits to links, in all.
const BUDGET: usize = 12_000_000;
const PUSHES: usize = 2;
/// Foes are held about this far apart, so that a node with only foes does not drift away.
const FOE_LENGTH: f32 = 14.0;

pub(super) fn place(graph: &SignedGraph, seed: u32, progress: Progress) -> Vec<Point> {
    let (random, n) = (&mut seeded(seed), graph.node_count() as u32);
    let axes = signed_embedding(graph, 2, progress.stage(0.0, 0.2));
    let start = |node: usize| {
        let length = (axes[0][node].powi(2) + axes[1][node].powi(2)).sqrt().max(f64::MIN_POSITIVE);
        [0, 1].map(|axis| 5.0 * (axes[axis][node] / length) as f32 + 4.0 * (random.random::<f32>() - 0.5))
    };
    let mut points: Vec<Point> = (0..n as usize).map(start).collect();
    // The root keeps a very strong link from swamping all others.
    let mut links: Vec<(Link, f32)> =
        graph.links().map(|link| (link, graph.strength(link.source, link.target).sqrt() as f32)).collect();
    shuffle(&mut links, random);
    // A hub moves less for each link, so that it sits among its neighbours and is not thrown about by them.
    let mobility: Vec<f32> = graph.degrees().iter().map(|degree| 1.0 / (degree.links.max(1) as f32).sqrt()).collect();

    let rounds = (BUDGET / links.len().max(1)).clamp(8, 200);
    for round in 0..rounds {
        let rate = 2.0 * (1.0 - round as f32 / rounds as f32).powi(2) + 0.01;
        links.chunks(20_000).for_each(|visited| relax(&mut points, visited, &links, &mobility, rate, random));
        progress.stage(0.2, 1.0).report((round + 1) as f64 / rounds as f64);
    }
    lay_flat(&mut points);
    points
}

/// Not inlined: a browser swaps in optimised code only between calls.
#[inline(never)]
fn relax(
    points: &mut [Point],
    visited: &[(Link, f32)],
    links: &[(Link, f32)],
    mobility: &[f32],
    rate: f32,
    random: &mut Random,
) {
    // A small pool of pushers, drawn afresh for each batch, stays in the cache.
    let pushers: Vec<usize> = (0..4093).map(|_| link_end(links, random)).collect();
    for (index, (link, strength)) in visited.iter().enumerate() {
        let (a, b) = (link.source as usize, link.target as usize);
        let (gap, square) = offset(points[a], points[b]);
        let pull = strength
            * match link.sign {
                1 => 1.0 / (1.0 + square).sqrt(),
                _ => 0.04 * (1.0 - FOE_LENGTH / (square + 1.0).sqrt()),
            };
        for (slot, node, direction) in [(2 * index, a, -1.0), (2 * index + 1, b, 1.0)] {
            let step = rate * mobility[node];
            shift(&mut points[node], gap, direction * (step * pull).min(0.5));
            for push in 0..PUSHES {
                let (away, square) = offset(points[node], points[pushers[(slot * PUSHES + push) % pushers.len()]]);
                shift(&mut points[node], away, step * 2.0 / (0.3 + square));
            }
        }
    }
}

/// A node, drawn in proportion to its links, so that the dense core spreads out and does not flee the fringe.
fn link_end(links: &[(Link, f32)], random: &mut Random) -> usize {
    let drawn = random.random_range(0..2 * links.len() as u32) as usize;
    [links[drawn / 2].0.source, links[drawn / 2].0.target][drawn % 2] as usize
}

fn offset(a: Point, b: Point) -> (Point, f32) {
    let gap = [a[0] - b[0], a[1] - b[1]];
    (gap, gap[0] * gap[0] + gap[1] * gap[1])
}

fn shift(point: &mut Point, along: Point, factor: f32) {
    *point = [point[0] + factor * along[0], point[1] + factor * along[1]];
}
