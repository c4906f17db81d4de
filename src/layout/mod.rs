//! Positions for the map and the principal-component plots.

mod components;
mod extent;
mod forces;
mod grouped;
mod lengths;
mod packing;
mod radial;
mod spreading;
mod stress;

pub(crate) use components::{ComponentsOf, principal_components};
pub(crate) use extent::trimmed_range;
pub(crate) use grouped::by_groups;
pub(crate) use lengths::{MeanLengths, mean_lengths};
pub(crate) use packing::by_component;
pub(crate) use radial::centred_on;
pub(crate) use spreading::spread;

use crate::graph::SignedGraph;
use crate::progress::Progress;

pub(crate) type Point = [f32; 2];

/// Friends attract and foes repel.
pub(crate) fn sign_aware(graph: &SignedGraph, seed: u32, progress: Progress) -> Vec<Point> {
    if graph.node_count() <= stress::MOST_NODES {
        stress::place(graph, seed)
    } else {
        forces::place(graph, seed, progress)
    }
}

pub(crate) fn polar(radius: f32, turns: f32) -> Point {
    let (sin, cos) = libm::sincosf(turns * std::f32::consts::TAU);
    [radius * cos, radius * sin]
}

/// Whether a point lies in a polygon: a ray from it then crosses the outline an odd number of times.
pub(crate) fn is_inside([x, y]: Point, corners: &[Point]) -> bool {
    let sides = corners.iter().zip(corners.iter().cycle().skip(1));
    let is_crossed =
        |&(&[x0, y0], &[x1, y1]): &(&Point, &Point)| (y0 > y) != (y1 > y) && x < x0 + (y - y0) / (y1 - y0) * (x1 - x0);
    sides.filter(is_crossed).count() % 2 == 1
}

/// Turns the picture so that its long axis is horizontal, as screens and slides are.
fn lay_flat(points: &mut [Point]) {
    let mean = [0, 1].map(|axis| points.iter().map(|point| point[axis]).sum::<f32>() / points.len() as f32);
    let moment = |a: usize, b: usize| points.iter().map(|p| (p[a] - mean[a]) * (p[b] - mean[b])).sum::<f32>();
    let (sin, cos) = libm::sincosf(libm::atan2f(2.0 * moment(0, 1), moment(0, 0) - moment(1, 1)) / 2.0);
    for point in points {
        let [x, y] = [point[0] - mean[0], point[1] - mean[1]];
        *point = [x * cos + y * sin, y * cos - x * sin];
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::CommunityPlan;
    use crate::graph::testing::*;

    #[test]
    fn friends_lie_closer_than_foes_at_both_scales() {
        for members in [60, 900] {
            let graph = community(&CommunityPlan { members, links: 8 * members, trolls: 0, ..CommunityPlan::SAMPLE }).0;
            let points = sign_aware(&graph, 1, Progress::SILENT);
            let lengths = mean_lengths(&graph, &points);
            assert!(lengths.negative.unwrap() > 1.6 * lengths.positive.unwrap(), "{members}: {lengths:?}");
        }
    }

    #[test]
    fn a_lasso_holds_what_it_surrounds() {
        let arrowhead = [[0.0, 0.0], [4.0, 2.0], [0.0, 4.0], [2.0, 2.0]];
        assert_eq!(
            [[3.0, 2.0], [1.0, 2.0], [5.0, 2.0]].map(|point| is_inside(point, &arrowhead)),
            [true, false, false]
        );
    }

    #[test]
    fn strong_positive_links_are_drawn_shorter_and_weights_of_one_change_nothing() {
        for nodes in [40, 320] {
            let graph = random_graph(nodes, 6.0 / f64::from(nodes), 0.8, false, 1);
            let place = |weights: Option<&[f64]>| sign_aware(&graph.weighed(weights), 1, Progress::SILENT);
            let ones: Vec<f64> = graph.links().map(|link| link.sign.into()).collect();
            assert_eq!(place(Some(&ones)), place(None));

            let weights = uneven_weights(&graph);
            let points = place(Some(&weights));
            let mean_length = |range: std::ops::Range<f64>| {
                let ends = graph.links().zip(&weights).filter(|link| range.contains(link.1));
                let gaps = ends.map(|(link, _)| {
                    [0, 1].map(|axis| points[link.source as usize][axis] - points[link.target as usize][axis])
                });
                let lengths: Vec<f32> = gaps.map(|[x, y]| x.hypot(y)).collect();
                lengths.iter().sum::<f32>() / lengths.len() as f32
            };
            assert!(mean_length(7.0..10.0) < 0.85 * mean_length(1.0..3.0), "{nodes} nodes");
        }
    }

    #[test]
    fn awkward_networks_get_finite_positions() {
        for (name, graph) in
            [20, 330].into_iter().flat_map(awkward_graphs).chain([("pair", graph_of(3, [(0, 1, -1)], true))])
        {
            let points = [sign_aware(&graph, 1, Progress::SILENT), centred_on(&graph, 0)].concat();
            assert!(points.as_flattened().iter().all(|x| x.is_finite()), "{name}");
        }
    }

    #[test]
    fn rings_follow_the_distance_from_the_centre() {
        let graph = random_graph(150, 0.012, 0.7, true, 1);
        let (points, distances) = (centred_on(&graph, 3), dense_distances(&graph));
        let radius = |node: usize| points[node][0].hypot(points[node][1]);
        for (a, b) in (0..150).flat_map(|a| (0..150).map(move |b| (a, b))) {
            assert!(distances[(3, a)] >= distances[(3, b)] || radius(a) < radius(b));
        }
    }
}
