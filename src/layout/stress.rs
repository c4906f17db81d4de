//! A sign-aware layout for small networks. Every pair has an ideal distance, short through friends and long between
//! foes, and pairs are nudged towards it in random order (Zheng, Pawar and Goodman, 2019).
//!
//! O(n²) an epoch.

use rand::Rng;

use super::{Point, lay_flat};
use crate::graph::{Rows, SignedGraph, seeded, shuffle};

pub(super) const MOST_NODES: usize = 300;
const FOE_LENGTH: f32 = 3.0;
/// No two nodes end closer than this.
const CLEARANCE: f32 = 0.55;
const ROUNDS: usize = 60;
/// Up to this many nodes all get a name on the map,
const MOST_NAMED: usize = 80;
/// for which each needs about these shares of the map's height, across and up.
const NAME_ROOM: Point = [0.17, 0.062];
const MAP_SHAPE: f32 = 1.7;

pub(super) fn place(graph: &SignedGraph, seed: u32) -> Vec<Point> {
    let mut pairs = ideal_distances(graph);
    let random = &mut seeded(seed);
    let attempts = (200 / graph.node_count()).clamp(1, 8);
    let attempt = |_| {
        let mut points: Vec<Point> = graph.nodes().map(|_| [random.random(), random.random()]).collect();
        for round in 0..ROUNDS {
            let rate = 30.0 * libm::powf(0.001, round as f32 / ROUNDS as f32);
            shuffle(&mut pairs, random);
            pairs.iter().for_each(|&(a, b, ideal)| nudge(&mut points, a, b, ideal, (rate / (ideal * ideal)).min(1.0)));
        }
        let strain = |&(a, b, ideal): &(usize, usize, f32)| (length(&points, a, b) / ideal - 1.0).powi(2);
        (pairs.iter().map(strain).sum::<f32>(), points)
    };
    let mut points = (0..attempts).map(attempt).min_by(|a, b| a.0.total_cmp(&b.0)).map_or_else(Vec::new, |best| best.1);
    let clearance = CLEARANCE * (30.0 / points.len() as f32).sqrt().min(1.0);
    separate(&mut points, &pairs, clearance, 20);
    lay_flat(&mut points);
    if points.len() <= MOST_NAMED {
        make_room_for_names(&mut points, &pairs);
    }
    points
}

/// Names are wide and low. So distances are measured in units of a name's room, in which no two may be under 1.
fn make_room_for_names(points: &mut [Point], pairs: &[(usize, usize, f32)]) {
    let extent = |axis: usize| {
        let (low, high) = points
            .iter()
            .fold((f32::MAX, f32::MIN), |(low, high), point| (low.min(point[axis]), high.max(point[axis])));
        high - low
    };
    let height = extent(1).max(extent(0) / MAP_SHAPE).max(CLEARANCE);
    let room = NAME_ROOM.map(|share| share * height);

    points.iter_mut().for_each(|[x, y]| (*x, *y) = (*x / room[0], *y / room[1]));
    separate(points, pairs, 1.0, 60);
    points.iter_mut().for_each(|[x, y]| (*x, *y) = (*x * room[0], *y * room[1]));
}

fn separate(points: &mut [Point], pairs: &[(usize, usize, f32)], clearance: f32, rounds: usize) {
    for &(a, b, _) in std::iter::repeat_n(pairs, rounds).flatten() {
        if length(points, a, b) < clearance {
            nudge(points, a, b, clearance, 1.0);
        }
    }
}

fn ideal_distances(graph: &SignedGraph) -> Vec<(usize, usize, f32)> {
    let n = graph.node_count();
    let mut ideal = vec![vec![f32::INFINITY; n]; n];
    for (node, row) in (0..).zip(&mut ideal) {
        for (other, tie) in graph.ties().entries(node) {
            let length = 1.0 + (FOE_LENGTH - 1.0) * f32::from(1 - tie.sign()) / 2.0;
            row[other as usize] = length * stretch(graph, node, other).powi(-i32::from(tie.sign()));
        }
    }
    for via in 0..n {
        let onward = ideal[via].clone();
        for row in &mut ideal {
            let first = row[via];
            row.iter_mut().zip(&onward).for_each(|(direct, second)| *direct = direct.min(first + second));
        }
    }
    let apart = ideal.iter().flatten().filter(|length| length.is_finite()).fold(FOE_LENGTH, |a, &b| a.max(b));
    let ideal_of = |a: usize, b: usize| match graph.sign(a as u32, b as u32) + graph.sign(b as u32, a as u32) {
        ..0 => FOE_LENGTH * stretch(graph, a as u32, b as u32),
        _ => libm::powf(ideal[a][b].min(apart), 0.85),
    };
    (0..n).flat_map(|a| (0..a).map(move |b| (a, b))).map(|(a, b)| (a, b, ideal_of(a, b))).collect()
}

/// How much further a negative tie's weight holds its ends apart, or a positive tie's draws them together.
fn stretch(graph: &SignedGraph, a: u32, b: u32) -> f32 {
    (graph.strength(a, b).max(graph.strength(b, a)) as f32).sqrt().clamp(0.6, 2.0)
}

fn length(points: &[Point], a: usize, b: usize) -> f32 {
    ((points[a][0] - points[b][0]).powi(2) + (points[a][1] - points[b][1]).powi(2)).sqrt().max(1e-6)
}

fn nudge(points: &mut [Point], a: usize, b: usize, ideal: f32, rate: f32) {
    let share = rate * (1.0 - ideal / length(points, a, b)) / 2.0;
    let step = [0, 1].map(|axis| share * (points[a][axis] - points[b][axis]));
    points[a] = [points[a][0] - step[0], points[a][1] - step[1]];
    points[b] = [points[b][0] + step[0], points[b][1] + step[1]];
}
