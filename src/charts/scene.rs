//! Nodes and links with positions, and the picture of those in view.

use std::cmp::Reverse;

use super::picture::{Detail, Dot, Look, Marks, Picture, Stroke};
use super::raster::Raster;
use super::viewport::Viewport;
use crate::graph::order::ascending;
use crate::graph::{Link, SignedGraph};
use crate::layout::Point;

const MOST_DOTS: usize = 1200;
/// A part of a large network is drawn anew at every pan, so it gets fewer lines than a whole small one.
const MOST_STROKES_IN_PART: usize = 800;
/// Of one node's ties, those to its best-connected neighbours are lit.
const MOST_TIES: usize = 3000;
/// With this few nodes in view, all are named.
pub(crate) const ALL_NAMED: usize = 80;
const ALWAYS_ROOM: usize = 25;
/// In a small space each needs this many square pixels, or the names would bury the map.
const AREA_PER_NAME: f64 = 6000.0;
/// `Scene::labels` is for a plot of this many square pixels.
const USUAL_AREA: f64 = 900.0 * 600.0;

#[derive(Clone, Copy, Debug)]
pub(crate) struct DrawnLink {
    pub source: u32,
    pub target: u32,
    /// 0 for a mixed link.
    pub sign: i8,
    /// Its weight without the sign.
    pub magnitude: f32,
}

impl From<Link> for DrawnLink {
    fn from(Link { source, target, sign }: Link) -> Self {
        Self { source, target, sign, magnitude: 1.0 }
    }
}

pub(super) fn weight_share(link: &DrawnLink, heaviest: Option<f32>) -> Option<f32> {
    heaviest.map(|heaviest| (link.magnitude / heaviest).min(1.0))
}

#[derive(Debug, Default)]
pub(crate) struct Scene {
    /// By node. A node at NaN is left out.
    pub points: Vec<Point>,
    pub looks: Vec<Look>,
    pub links: Vec<DrawnLink>,
    /// The magnitude that is drawn widest, where the links differ in weight.
    pub heaviest: Option<f32>,
    /// Whether negative links end in a bar.
    pub has_inhibitions: bool,
    /// How many nodes are named where there are too many to name all. On a map, more are as it is magnified.
    pub labels: usize,
    pub is_map: bool,
    /// The node whose profile is open.
    pub selected: Option<u32>,
    /// A path or a loop that stands out, as its nodes in order.
    pub lit: Vec<u32>,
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

    /// The links of a view, and whether they are few enough to be drawn one by one.
    pub(super) fn links_in_view<'a>(
        &'a self,
        is_inside: &'a [bool],
        detail: Detail,
    ) -> (impl Iterator<Item = &'a DrawnLink> + Clone, bool) {
        // Links that only pass through a zoomed view of a large network would hide the ones that belong to it.
        let is_small = self.links.len() <= Detail::Screen.most_links();
        let belongs =
            move |link: &&DrawnLink| is_small || is_inside[link.source as usize] || is_inside[link.target as usize];
        let links = self.links.iter().filter(belongs);
        let most = if detail == Detail::Screen && !is_small { MOST_STROKES_IN_PART } else { detail.most_links() };
        (links.clone(), links.clone().nth(most).is_none())
    }

    pub fn picture(&self, graph: &SignedGraph, viewport: &Viewport, detail: Detail) -> Picture {
        let screen: Vec<Point> = self.points.iter().map(|&point| viewport.locate(point)).collect();
        let is_inside: Vec<bool> = screen.iter().map(|&point| viewport.contains(point)).collect();
        let (mut marks, mut raster) = (Marks::default(), None);

        let (links, are_few) = self.links_in_view(&is_inside, detail);
        if are_few {
            marks.strokes = self.strokes(graph, &links.collect::<Vec<_>>());
        } else {
            let count = links.clone().count();
            let ends = |link: &DrawnLink| [screen[link.source as usize], screen[link.target as usize]];
            let segments = links.map(|link| (ends(link), link.sign, weight_share(link, self.heaviest).unwrap_or(1.0)));
            raster.get_or_insert_with(|| Raster::new(viewport)).paint_links(segments, count);
        }

        let mut nodes: Vec<u32> = graph.nodes().filter(|&node| is_inside[node as usize]).collect();
        let nameable = nodes.iter().filter(|&&node| !self.looks[node as usize].faint).count();
        let has_room = nameable <= ALWAYS_ROOM || nameable as f64 * AREA_PER_NAME <= viewport.width * viewport.height;
        let names_all = nameable <= ALL_NAMED && has_room && (self.is_map || self.labels > 0);
        let named = if names_all { nameable } else { self.label_count(viewport, nodes.len()) };
        if nodes.len() > MOST_DOTS {
            if detail != Detail::Screen && are_few && nodes.len() <= 2 * detail.most_links() {
                marks.specks = self.dots(graph, &nodes, 0).into_iter().rev().collect();
            } else {
                let dots = nodes.iter().rev().map(|&node| (screen[node as usize], self.looks[node as usize]));
                raster.get_or_insert_with(|| Raster::new(viewport)).paint_dots(dots, nodes.len());
            }

            let pinned = nodes.iter().filter(|&&node| self.looks[node as usize].pinned).count();
            let shapes = pinned.max(named + 1).min(MOST_DOTS);
            nodes.select_nth_unstable_by_key(shapes, |&node| self.importance(node));
            nodes.truncate(shapes);
        }
        nodes.sort_unstable_by_key(|&node| self.importance(node));

        (marks.dots, marks.names_all) = (self.dots(graph, &nodes, named), names_all && self.is_map);
        let ties = self.path(graph, &self.lit).or_else(|| self.ties(graph, self.selected?, viewport));
        Picture { marks, pixels: raster.map(Raster::finish), ties }
    }

    /// One node with its links and neighbours, where the scene is a map.
    pub fn ties(&self, graph: &SignedGraph, centre: u32, viewport: &Viewport) -> Option<Marks> {
        if !self.is_map || !self.is_placed(centre) {
            return None;
        }
        let other_end = |link: &DrawnLink| if link.source == centre { link.target } else { link.source };
        let mut links: Vec<&DrawnLink> =
            self.links.iter().filter(|link| link.source == centre || link.target == centre).collect();
        links.sort_by_key(|link| other_end(link));
        links.truncate(MOST_TIES);

        let mut neighbours: Vec<u32> = links.iter().map(|link| other_end(link)).collect();
        neighbours.dedup();
        neighbours.retain(|&node| node != centre && viewport.contains(viewport.locate(self.points[node as usize])));
        neighbours.sort_by_key(|&node| self.importance(node));
        neighbours.insert(0, centre);

        let named =
            if neighbours.len() <= ALL_NAMED { ALL_NAMED } else { self.label_count(viewport, self.points.len()) };
        let mut dots = self.dots(graph, &neighbours, named);
        dots[0] = Dot { selected: true, label: Some(graph.name(centre).into()), ..dots[0].clone() };
        let (strokes, names_all) = (self.strokes(graph, &links), self.points.len() <= ALL_NAMED);
        Some(Marks { dots, strokes, names_all, ..Marks::default() })
    }

    /// These nodes, with the link from each to the next. A step that is no link of either sign is drawn grey.
    pub fn path(&self, graph: &SignedGraph, nodes: &[u32]) -> Option<Marks> {
        if nodes.is_empty() || !nodes.iter().all(|&node| self.is_placed(node)) {
            return None;
        }
        let stroke = |step: &[u32]| {
            let ends = [(step[0], step[1]), graph.orient(step[0], step[1])];
            let drawn = self.links.iter().find(|link| ends.contains(&(link.source, link.target))).copied();
            let link =
                drawn.unwrap_or(Link { source: step[0], target: step[1], sign: graph.sign(step[0], step[1]) }.into());
            Stroke { width: Some(2.5), weight_share: None, ..self.stroke(graph, &link) }
        };
        let strokes = nodes.windows(2).map(stroke).collect();
        let is_loop = nodes.len() > 1 && nodes.first() == nodes.last();
        let dots = self.dots(graph, &nodes[usize::from(is_loop)..], nodes.len());
        Some(Marks { dots, strokes, names_all: true, ..Marks::default() })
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

    /// The heaviest come last, and so lie on top.
    fn strokes(&self, graph: &SignedGraph, links: &[&DrawnLink]) -> Vec<Stroke> {
        let magnitudes: Vec<f64> = links.iter().map(|link| link.magnitude.into()).collect();
        ascending(&magnitudes).into_iter().map(|index| self.stroke(graph, links[index as usize])).collect()
    }

    fn stroke(&self, graph: &SignedGraph, link: &DrawnLink) -> Stroke {
        Stroke {
            width: None,
            ink: None,
            weight_share: weight_share(link, self.heaviest),
            ends_in_bar: self.has_inhibitions && link.sign < 0,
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
            links: graph.links().map(DrawnLink::from).collect(),
            labels: 40,
            is_map: true,
            ..Scene::default()
        }
    }

    #[test]
    fn a_small_scene_is_shapes_with_names_and_arrows() {
        let graph = graph_of(3, [(0, 1, 1), (1, 0, -1), (1, 2, 1)], true);
        let Picture { marks, pixels, .. } = grid(&graph).picture(&graph, &VIEW, Detail::Screen);
        assert!(pixels.is_none() && marks.dots.iter().all(|dot| dot.label.is_some()));
        assert_eq!(marks.strokes.iter().filter(|stroke| stroke.returned && stroke.arrow_gap.is_some()).count(), 2);
    }

    #[test]
    fn a_large_scene_is_painted_only_where_it_lies() {
        let graph = random_graph(2000, 0.001, 0.7, true, 1);
        let scene = grid(&graph);
        let pixels = scene.picture(&graph, &VIEW, Detail::Screen).pixels.unwrap();
        let alpha = |x: usize, y: usize| pixels.rgba[4 * (y * pixels.width + x) + 3];
        assert!(alpha(100, 320) > 0 && alpha(300, 320) == 0 && alpha(100, 100) == 0);
        assert_eq!((scene.pick(&VIEW, [6.0, 196.0]), scene.pick(&VIEW, [190.0, 5.0])), (Some(103), None));
    }

    #[test]
    fn names_go_to_the_best_connected_and_multiply_on_zoom() {
        let graph = random_graph(2000, 0.001, 0.7, true, 1);
        let names = |viewport| -> Vec<String> {
            grid(&graph)
                .picture(&graph, &viewport, Detail::Screen)
                .marks
                .dots
                .into_iter()
                .filter_map(|dot| dot.label)
                .collect()
        };
        let (whole, zoomed) = (names(VIEW), names(Viewport { x: (0.0, 12.0), y: (0.0, 12.0), ..VIEW }));
        assert_eq!(whole[0], graph.name(0));
        assert!(zoomed.len() >= 2 * whole.len(), "{} and {}", zoomed.len(), whole.len());
    }

    #[test]
    fn a_selected_node_lights_its_own_ties_alone() {
        let graph = graph_of(5, [(0, 1, 1), (2, 0, -1), (3, 4, 1)], true);
        let scene = Scene { selected: graph.find("0"), ..grid(&graph) };
        let ties = scene.picture(&graph, &VIEW, Detail::Screen).ties.unwrap();
        assert_eq!(ties.dots.iter().filter_map(|dot| dot.label.as_deref()).collect::<Vec<_>>(), ["0", "1", "2"]);
        assert_eq!(ties.strokes.iter().map(|stroke| stroke.sign).collect::<Vec<_>>(), [1, -1]);
    }

    #[test]
    fn a_file_has_shapes_for_all_that_the_screen_has_as_pixels_and_the_same_names() {
        let graph = random_graph(2000, 0.001, 0.7, true, 1);
        let [screen, file] = [Detail::Screen, Detail::File].map(|detail| grid(&graph).picture(&graph, &VIEW, detail));
        assert!(screen.pixels.is_some() && file.pixels.is_none());
        assert_eq!((file.marks.strokes.len(), file.marks.specks.len()), (graph.link_count(), 2000));
        let names = |picture: Picture| picture.marks.dots.into_iter().map(|dot| dot.label).collect::<Vec<_>>();
        assert_eq!(names(screen), names(file));
    }

    #[test]
    fn a_lit_loop_has_each_node_once_and_its_inhibition_ends_in_a_bar() {
        let graph = graph_of(4, [(0, 1, 1), (1, 2, -1), (2, 0, 1), (2, 3, 1)], true);
        let lit = ["0", "1", "2", "0"].map(|name| graph.find(name).unwrap()).into();
        let scene = Scene { lit, has_inhibitions: true, ..grid(&graph) };
        let ties = scene.picture(&graph, &VIEW, Detail::Screen).ties.unwrap();
        assert_eq!(ties.dots.len(), 3);
        assert_eq!(ties.strokes.iter().map(|stroke| stroke.ends_in_bar).collect::<Vec<_>>(), [false, true, false]);
    }

    #[test]
    fn each_direction_of_a_returned_link_is_picked_on_its_own_side() {
        let graph = graph_of(2, [(0, 1, 1), (1, 0, -1)], true);
        let scene = Scene { points: vec![[10.0, 50.0], [90.0, 50.0]], ..grid(&graph) };
        let sign_at = |down: f32| scene.pick_link(&graph, &VIEW, [100.0, down]).map(|link| link.sign);
        assert_eq!([102.0, 98.0, 120.0].map(sign_at), [Some(1), Some(-1), None]);
    }
}
