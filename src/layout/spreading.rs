//! Moves nodes apart until none hides another on a map of the usual size. O(n²) a round.

use super::extent::extent;
use super::{Point, polar};

/// More nodes than this are drawn as a cloud, whose density is the picture.
const MOST_NODES: usize = 1200;
/// The pixels that the nodes have on a laptop's screen.
const USUAL_SIZE: Point = [700.0, 440.0];
const ROUNDS: usize = 120;

/// Room that moves with a node. Its offset and radius are in pixels.
#[derive(Clone, Copy)]
struct Body {
    node: usize,
    offset: Point,
    radius: f32,
}

/// `radii` are in pixels. The first `named` nodes also get room for a name above them.
pub(crate) fn spread(points: &mut [Point], radii: &[f32], named: usize) {
    if !(2..=MOST_NODES).contains(&points.len()) {
        return;
    }
    let pixels_per_node = (USUAL_SIZE[0] * USUAL_SIZE[1] / points.len() as f32).sqrt();
    let gap = (0.36 * pixels_per_node - 6.0).clamp(1.0, 16.0);
    let discs =
        radii.iter().enumerate().map(|(node, radius)| Body { node, offset: [0.0; 2], radius: radius + gap / 2.0 });
    let name_of =
        |node: usize| [-9.0, 9.0].map(|right| Body { node, offset: [right, radii[node] + 10.0], radius: 12.0 });
    let bodies: Vec<Body> = discs.chain((0..named).flat_map(name_of)).collect();

    let units_per_pixel = |[width, height]: Point| (width / USUAL_SIZE[0]).max(height / USUAL_SIZE[1]).max(1e-6);
    let at_first = units_per_pixel(extent(points).1);
    for _ in 0..ROUNDS {
        // The map grows as they part, but must not chase its own growth.
        let unit = units_per_pixel(extent(points).1).min(1.5 * at_first);
        let mut has_moved = false;
        for (index, one) in bodies.iter().enumerate() {
            for other in bodies[..index].iter().filter(|other| other.node != one.node) {
                has_moved |= part(points, one, other, unit);
            }
        }
        if !has_moved {
            return;
        }
    }
}

fn part(points: &mut [Point], one: &Body, other: &Body, unit: f32) -> bool {
    let place = |body: &Body, axis: usize| points[body.node][axis] + unit * body.offset[axis];
    let offset = [place(one, 0) - place(other, 0), place(one, 1) - place(other, 1)];
    let (square, clearance) = (offset[0] * offset[0] + offset[1] * offset[1], unit * (one.radius + other.radius));
    if square >= 0.9 * clearance * clearance {
        return false;
    }
    let length = square.sqrt();
    let coincide = length < 1e-3 * clearance;
    let direction = if coincide { polar(1.0, 0.618 * one.node as f32) } else { offset.map(|x| x / length) };
    for (axis, share) in direction.into_iter().enumerate() {
        let step = share * (clearance - length) / 2.0;
        points[one.node][axis] += step;
        points[other.node][axis] -= step;
    }
    true
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pile_of_nodes_comes_apart_and_those_with_room_stay() {
        let corners = [[-7.0, -4.4], [7.0, 4.4]];
        let mut points = [vec![[0.0, 0.0]; 100], corners.to_vec()].concat();
        spread(&mut points, &[6.0; 102], 3);

        assert_eq!(points[100..], corners);
        let pixel = 14.0 / USUAL_SIZE[0];
        for (index, [x, y]) in points.iter().enumerate() {
            assert!(points[..index].iter().all(|[u, v]| (x - u).hypot(y - v) > 12.0 * pixel));
        }
    }
}
