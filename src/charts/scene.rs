//! Nodes and links with positions, and the picture of those in view.

use std::cmp::Reverse;

use super::picture::{Dot, Look, Marks, Picture, Stroke};
use super::raster::Raster;
use super::viewport::Viewport;
use crate::graph::{Link, SignedGraph};
use crate::layout::Point;

const MOST_DOTS: usize = 1200;
const MOST_STROKES: usize = 800;
/// Of one node's ties, those to its best-connected neighbours are lit.
const MOST_TIES: usize = 3000;
/// With this few nodes in view, all are named.
const ALL_NAMED: usize = 80;
const ALWAYS_ROOM: usize = 25;
/// In a small space each needs this many square pixels, or the names would bury the map.
const AREA_PER_NAME: f64 = 6000.0;
/// `Scene::labels` is for a plot of this many square pixels.
const USUAL_AREA: f64 = 900.0 * 600.0;

#[derive(Debug, Default)]
pub(crate) struct Scene {
    /// By node. A node at NaN is left out.
    pub points: Vec<Point>,
    pub looks: Vec<Look>,
    pub links: Vec<Link>,
    /// How many nodes are named where there are too many to name all. On a map, more are as it is magnified.
    pub labels: usize,
    pub is_map: bool,
    /// The node whose profile is open.
    pub selected: Option<u32>,
}

impl Scene {
    pub fn at(&self, node: u32) -> (f64, f64) {
        self.points[node as usize].map(f64::from).into()
    }

    pub fn is_placed(&self, node: u32) -> bool {
        !self.points[node as usize][0].is_nan()
    }

    /// The nodes that are not faint.
    pub fn picked_out(&self) -> impl Iterator<Item = u32> {
        (0..).zip(&self.looks).filter(|(_, look)| !look.faint).map(|(node, _)| node)
    }

    pub fn picture(&self, graph: &SignedGraph, viewport: &Viewport) -> Picture {
        let screen: Vec<Point> = self.points.iter().map(|&point| viewport.locate(point)).collect();
        let is_inside: Vec<bool> = screen.iter().map(|&point| viewport.contains(point)).collect();
        let mut raster = None;

        // Links that only pass through a zoomed view of a large network would hide the ones that belong to it.
        let is_small = self.links.len() <= MOST_STROKES;
        let belongs = |link: &&Link| is_small || is_inside[link.source as usize] || is_inside[link.target as usize];
        let links = self.links.iter().filter(belongs);
        let link_count = links.clone().count();
        let strokes = if link_count <= MOST_STROKES {
            links.map(|link| self.stroke(graph, link)).collect()
        } else {
            let segments = links.map(|link| ([screen[link.source as usize], screen[link.target as usize]], link.sign));
            raster.get_or_insert_with(|| Raster::new(viewport)).paint_links(segments, link_count);
            Vec::new()
        };

        let mut nodes: Vec<u32> = graph.nodes().filter(|&node| is_inside[node as usize]).collect();
        let nameable = nodes.iter().filter(|&&node| !self.looks[node as usize].faint).count();
        let has_room = nameable <= ALWAYS_ROOM || nameable as f64 * AREA_PER_NAME <= viewport.width * viewport.height;
        let names_all = nameable <= ALL_NAMED && has_room && (self.is_map || self.labels > 0);
        let named = if names_all { nameable } else { self.label_count(viewport, nodes.len()) };
        if nodes.len() > MOST_DOTS {
            let dots = nodes.iter().rev().map(|&node| (screen[node as usize], self.looks[node as usize]));
            raster.get_or_insert_with(|| Raster::new(viewport)).paint_dots(dots, nodes.len());

            let pinned = nodes.iter().filter(|&&node| self.looks[node as usize].pinned).count();
            let shapes = pinned.max(named + 1).min(MOST_DOTS);
            nodes.select_nth_unstable_by_key(shapes, |&node| self.importance(node));
            nodes.truncate(shapes);
        }
        nodes.sort_unstable_by_key(|&node| self.importance(node));

        let marks = Marks { dots: self.dots(graph, &nodes, named), strokes, names_all: names_all && self.is_map };
        let ties = self.selected.and_then(|node| self.ties(graph, node, viewport));
        Picture { marks, pixels: raster.map(Raster::finish), ties }
    }

    /// One node with its links and neighbours, where the scene is a map.
    pub fn ties(&self, graph: &SignedGraph, centre: u32, viewport: &Viewport) -> Option<Marks> {
        if !self.is_map || !self.is_placed(centre) {
            return None;
        }
        let other_end = |link: &Link| if link.source == centre { link.target } else { link.source };
        let mut links: Vec<&Link> =
            self.links.iter().filter(|link| link.source == centre || link.target == centre).collect();
        links.sort_by_key(|link| other_end(link));
        links.truncate(MOST_TIES);

        let mut neighbours: Vec<u32> = links.iter().map(|link| other_end(link)).collect();
        neighbours.dedup();
        neighbours.retain(|&node| viewport.contains(viewport.locate(self.points[node as usize])));
        neighbours.sort_by_key(|&node| self.importance(node));
        neighbours.insert(0, centre);

        let named =
            if neighbours.len() <= ALL_NAMED { ALL_NAMED } else { self.label_count(viewport, self.points.len()) };
        let mut dots = self.dots(graph, &neighbours, named);
        dots[0] = Dot { selected: true, label: Some(graph.name(centre).into()), ..dots[0].clone() };
        let strokes = links.into_iter().map(|link| self.stroke(graph, link)).collect();
        Some(Marks { dots, strokes, names_all: self.points.len() <= ALL_NAMED })
    }

    /// The node under a pointer, which is given in CSS pixels from the plot area's corner.
    pub fn pick(&self, viewport: &Viewport, pointer: Point) -> Option<u32> {
        const REACH: f32 = 8.0;
        let gap = |node: u32| {
            let [x, y] = viewport.locate(self.points[node as usize]);
            ((x - pointer[0]).powi(2) + (y - pointer[1]).powi(2)).sqrt() - self.looks[node as usize].radius
        };
        let near = self.picked_out().map(|node| (node, gap(node))).filter(|&(_, gap)| gap < REACH);
        near.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(node, _)| node)
    }

    /// Sorts the most important first. Among equals, that is the best connected.
    fn importance(&self, node: u32) -> impl Ord + use<> {
        let look = self.looks[node as usize];
        (Reverse((Some(node) == self.selected, !look.faint, look.pinned, look.radius.to_bits())), node)
    }

    fn label_count(&self, viewport: &Viewport, in_view: usize) -> usize {
        if !self.is_map {
            return self.labels;
        }
        let room = (viewport.width * viewport.height / USUAL_AREA).sqrt();
        let magnification = (self.points.len() as f64 / in_view.max(1) as f64).powf(0.3);
        ((self.labels as f64 * room * magnification) as usize).min(2 * ALL_NAMED)
    }

    /// The first `named` of them have their names.
    fn dots(&self, graph: &SignedGraph, nodes: &[u32], named: usize) -> Vec<Dot> {
        let dot = |(place, &node): (usize, &u32)| {
            let (look, selected) = (self.looks[node as usize], Some(node) == self.selected);
            let is_named = selected || (place < named && !look.faint);
            Dot { at: self.at(node), look, label: is_named.then(|| graph.name(node).into()), selected }
        };
        nodes.iter().enumerate().map(dot).collect()
    }

    fn stroke(&self, graph: &SignedGraph, link: &Link) -> Stroke {
        Stroke {
            width: None,
            from: self.at(link.source),
            to: self.at(link.target),
            sign: link.sign,
            returned: graph.is_directed() && graph.sign(link.target, link.source) != 0,
            arrow_gap: graph.is_directed().then(|| self.looks[link.target as usize].radius + 2.0),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::charts::Ink;
    use crate::graph::testing::*;

    const VIEW: Viewport =
        Viewport { x: (0.0, 100.0), y: (0.0, 100.0), width: 200.0, height: 200.0, density: 2.0, dark: false };

    fn grid(graph: &SignedGraph) -> Scene {
        Scene {
            points: graph.nodes().map(|node| [(node % 50) as f32, (node / 50) as f32]).collect(),
            looks: vec![Look::disc(2.0, Ink::Text); graph.node_count()],
            links: graph.links().collect(),
            labels: 40,
            is_map: true,
            selected: None,
        }
    }

    #[test]
    fn a_small_scene_is_shapes_with_names_and_arrows() {
        let graph = graph_of(3, [(0, 1, 1), (1, 0, -1), (1, 2, 1)], true);
        let Picture { marks, pixels, .. } = grid(&graph).picture(&graph, &VIEW);
        assert!(pixels.is_none() && marks.dots.iter().all(|dot| dot.label.is_some()));
        assert_eq!(marks.strokes.iter().filter(|stroke| stroke.returned && stroke.arrow_gap.is_some()).count(), 2);
    }

    #[test]
    fn a_large_scene_is_painted_only_where_it_lies() {
        let graph = random_graph(2000, 0.001, 0.7, true, 1);
        let scene = grid(&graph);
        let pixels = scene.picture(&graph, &VIEW).pixels.unwrap();
        let alpha = |x: usize, y: usize| pixels.rgba[4 * (y * pixels.width + x) + 3];
        assert!(alpha(100, 320) > 0 && alpha(300, 320) == 0 && alpha(100, 100) == 0);
        assert_eq!((scene.pick(&VIEW, [6.0, 196.0]), scene.pick(&VIEW, [190.0, 5.0])), (Some(103), None));
    }

    #[test]
    fn names_go_to_the_best_connected_and_multiply_on_zoom() {
        let graph = random_graph(2000, 0.001, 0.7, true, 1);
        let names = |viewport| -> Vec<String> {
            grid(&graph).picture(&graph, &viewport).marks.dots.into_iter().filter_map(|dot| dot.label).collect()
        };
        let (whole, zoomed) = (names(VIEW), names(Viewport { x: (0.0, 12.0), y: (0.0, 12.0), ..VIEW }));
        assert_eq!(whole[0], graph.name(0));
        assert!(zoomed.len() >= 2 * whole.len(), "{} and {}", zoomed.len(), whole.len());
    }

    #[test]
    fn a_selected_node_lights_its_own_ties_alone() {
        let graph = graph_of(5, [(0, 1, 1), (2, 0, -1), (3, 4, 1)], true);
        let scene = Scene { selected: graph.find("0"), ..grid(&graph) };
        let ties = scene.picture(&graph, &VIEW).ties.unwrap();
        assert_eq!(ties.dots.iter().filter_map(|dot| dot.label.as_deref()).collect::<Vec<_>>(), ["0", "1", "2"]);
        assert_eq!(ties.strokes.iter().map(|stroke| stroke.sign).collect::<Vec<_>>(), [1, -1]);
    }
}
