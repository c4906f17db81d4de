//! Lays each component out by itself, and packs them in rows. Each gets room in proportion to its nodes, so lone nodes
//! and small components do not squeeze the rest.

use super::extent::extent;
use super::{Point, centred_on, sign_aware};
use crate::graph::order::ascending;
use crate::graph::{Components, Link, SignedGraph};
use crate::progress::Progress;

/// Components past the largest few are too small on the map to need more than rings.
const MOST_LAID_OUT: usize = 40;
const MAP_SHAPE: f32 = 1.6;

#[derive(Clone, Default)]
struct Part {
    nodes: Vec<u32>,
    /// Between places in `nodes`.
    links: Vec<Link>,
}

pub(crate) fn by_component(graph: &SignedGraph, seed: u32, progress: Progress) -> Vec<Point> {
    let components = Components::of(graph, |_| true);
    if components.sizes.len() == 1 {
        return sign_aware(graph, seed, progress);
    }

    let (mut members, mut layouts) = (Vec::new(), Vec::new());
    for (rank, part) in parts(graph, &components).into_iter().enumerate() {
        // Nodes are numbered by degree and name, so a component keeps their order.
        let (own, _) = SignedGraph::with_order(graph.names_of(&part.nodes), part.links, graph.is_directed());
        let strength = |link: Link| graph.strength(part.nodes[link.source as usize], part.nodes[link.target as usize]);
        let weights = graph.weights().map(|_| own.links().map(strength).collect::<Vec<f64>>());
        layouts.push(match rank < MOST_LAID_OUT && own.node_count() > 1 {
            true => {
                sign_aware(&own.weighed(weights.as_deref()), seed, if rank == 0 { progress } else { Progress::SILENT })
            }
            false => centred_on(&own, 0),
        });
        members.push(part.nodes);
    }
    pack(&mut layouts);

    let mut points = vec![[0.0; 2]; graph.node_count()];
    for (&node, &point) in members.iter().flatten().zip(layouts.iter().flatten()) {
        points[node as usize] = point;
    }
    points
}

/// The largest first.
fn parts(graph: &SignedGraph, components: &Components) -> Vec<Part> {
    let mut parts = vec![Part::default(); components.sizes.len()];
    let mut place = vec![0; graph.node_count()];
    for node in graph.nodes() {
        let nodes = &mut parts[components.label[node as usize] as usize].nodes;
        place[node as usize] = nodes.len() as u32;
        nodes.push(node);
    }
    for Link { source, target, sign } in graph.links() {
        let link = Link { source: place[source as usize], target: place[target as usize], sign };
        parts[components.label[source as usize] as usize].links.push(link);
    }
    let smallness: Vec<f64> = components.sizes.iter().map(|&size| -f64::from(size)).collect();
    ascending(&smallness).into_iter().map(|index| std::mem::take(&mut parts[index as usize])).collect()
}

fn pack(layouts: &mut [Vec<Point>]) {
    let side_of = |[width, height]: Point| (width * height.max(width / 3.0)).sqrt().max(height).max(0.5);
    let room_per_node = side_of(extent(&layouts[0]).1) / (layouts[0].len() as f32).sqrt();
    let mut sizes = Vec::new();
    for points in layouts.iter_mut() {
        let (middle, size) = extent(points);
        let root = (points.len() as f32).sqrt();
        let scale = room_per_node * (root - 0.5) / side_of(size);
        points.iter_mut().for_each(|point| *point = [0, 1].map(|axis| scale * (point[axis] - middle[axis])));
        sizes.push(size.map(|side| scale * side + room_per_node * (0.6 + 0.15 * root)));
    }

    let area: f32 = sizes.iter().map(|[width, height]| width * height).sum();
    let row_width = (MAP_SHAPE * area).sqrt().max(sizes[0][0]) * 1.01;
    let (mut left, mut top, mut row_height) = (0.0, 0.0, 0.0f32);
    // Small parts are stacked within the height of their row.
    let (mut stacked, mut stack_width) = (0.0, 0.0f32);
    for (points, [width, height]) in layouts.iter_mut().zip(sizes) {
        if stacked + height > row_height {
            (left, stacked, stack_width) = (left + stack_width, 0.0, 0.0);
        }
        if stacked == 0.0 && left > 0.0 && left + width / 2.0 > row_width {
            (left, top, row_height) = (0.0, top + row_height, 0.0);
        }
        let middle = [left + width / 2.0, -(top + stacked + height / 2.0)];
        points.iter_mut().for_each(|[x, y]| (*x, *y) = (*x + middle[0], *y + middle[1]));
        (stacked, stack_width, row_height) = (stacked + height, stack_width.max(width), row_height.max(height));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::testing::*;

    #[test]
    fn lone_nodes_and_pairs_leave_the_main_component_most_of_the_map_and_stay_outside_it() {
        let main: Vec<_> = random_graph(60, 0.2, 0.7, false, 1).links().collect();
        let pairs = (0..5).map(|pair| (60 + 2 * pair, 61 + 2 * pair, -1));
        let graph = graph_of(76, main.iter().map(|link| (link.source, link.target, link.sign)).chain(pairs), false);
        let points = by_component(&graph, 1, Progress::SILENT);

        let ((middle, size), whole) = (extent(&points[..60]), extent(&points).1);
        assert!(size[0] * size[1] > 0.55 * whole[0] * whole[1], "{size:?} of {whole:?}");
        let is_outside = |point: &Point| (0..2).any(|axis| (point[axis] - middle[axis]).abs() > size[axis] / 2.0);
        assert!(points[60..].iter().all(is_outside));
    }

    #[test]
    fn awkward_networks_get_finite_positions() {
        for (name, graph) in awkward_graphs(20).into_iter().chain([("no link", graph_of(3, [], true))]) {
            assert!(by_component(&graph, 1, Progress::SILENT).as_flattened().iter().all(|x| x.is_finite()), "{name}");
        }
    }
}
