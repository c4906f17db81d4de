//! Nodes and links with positions. What is in view becomes shapes where it is little, and pixels where it is much.

use serde::{Deserialize, Serialize};

use super::raster::Raster;
use super::{Ink, Shape};
use crate::graph::{Link, SignedGraph};
use crate::layout::Point;

const MOST_DOTS: usize = 1200;
const MOST_STROKES: usize = 600;
/// With this few nodes in view, all are named.
const ALL_NAMED: usize = 80;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Look {
    pub radius: f32,
    pub ink: Ink,
    pub shape: Shape,
    /// Drawn above the others, as a shape, however many are in view.
    pub pinned: bool,
}

/// The part of a scene on screen, and the size of its plot area in CSS pixels.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Viewport {
    pub x: (f64, f64),
    pub y: (f64, f64),
    pub width: f64,
    pub height: f64,
    pub density: f64,
    pub dark: bool,
}

impl Viewport {
    fn locate(&self, [x, y]: Point) -> Point {
        let across = (f64::from(x) - self.x.0) / (self.x.1 - self.x.0) * self.width;
        [across as f32, ((self.y.1 - f64::from(y)) / (self.y.1 - self.y.0) * self.height) as f32]
    }

    fn contains(&self, [x, y]: Point) -> bool {
        (0.0..=self.width as f32).contains(&x) && (0.0..=self.height as f32).contains(&y)
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Dot {
    pub at: (f64, f64),
    pub look: Look,
    pub label: Option<String>,
    pub selected: bool,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Stroke {
    pub from: (f64, f64),
    pub to: (f64, f64),
    pub sign: i8,
    pub returned: bool,
    /// In a directed network, how far short of `to` the arrowhead stops.
    pub arrow_gap: Option<f32>,
}

/// Shapes in the chart's own coordinates, the most important first.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Marks {
    pub dots: Vec<Dot>,
    pub strokes: Vec<Stroke>,
}

/// RGBA pixels that cover a viewport.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Pixels {
    pub width: usize,
    pub height: usize,
    #[serde(with = "serde_bytes")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Uint8Array<ArrayBuffer>"))]
    pub rgba: Vec<u8>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Picture {
    pub marks: Marks,
    pub pixels: Option<Pixels>,
}

pub(crate) struct Scene {
    /// By node. A node at NaN is left out.
    pub points: Vec<Point>,
    pub looks: Vec<Look>,
    pub links: Vec<Link>,
    /// How many of the nodes in view are named, where there are too many to name all.
    pub labels: usize,
}

impl Scene {
    pub fn picture(&self, graph: &SignedGraph, viewport: &Viewport, selected: Option<u32>) -> Picture {
        let screen: Vec<Point> = self.points.iter().map(|&point| viewport.locate(point)).collect();
        let inside: Vec<bool> = screen.iter().map(|&point| viewport.contains(point)).collect();
        let mut nodes: Vec<u32> = graph.nodes().filter(|&node| inside[node as usize]).collect();
        // Links that only pass through a zoomed view of a large network would hide the ones that belong to it.
        let belongs = |link: &&Link| {
            self.links.len() <= MOST_STROKES || inside[link.source as usize] || inside[link.target as usize]
        };
        let links = self.links.iter().filter(belongs);
        let (link_count, mut raster) = (links.clone().count(), None);

        let strokes = if link_count <= MOST_STROKES {
            links.map(|link| self.stroke(graph, link)).collect()
        } else {
            let segments = links.map(|link| ([screen[link.source as usize], screen[link.target as usize]], link.sign));
            raster.get_or_insert_with(|| Raster::new(viewport)).paint_links(segments, link_count);
            let own = self.links.iter().filter(|link| [Some(link.source), Some(link.target)].contains(&selected));
            own.take(MOST_STROKES / 2).map(|link| self.stroke(graph, link)).collect()
        };

        let named = if nodes.len() <= ALL_NAMED && viewport.height > 180.0 { ALL_NAMED } else { self.labels };
        let look = |node: u32| self.looks[node as usize];
        let weight = |node: u32| (Some(node) == selected, look(node).pinned, look(node).radius.to_bits());
        let in_view = nodes.len();
        let by_weight = |&node: &u32| (std::cmp::Reverse(weight(node)), node);
        if in_view > MOST_DOTS {
            let shapes = nodes.iter().filter(|&&node| look(node).pinned).count().clamp(named + 1, MOST_DOTS);
            let dots = nodes.iter().rev().map(|&node| (screen[node as usize], look(node)));
            raster.get_or_insert_with(|| Raster::new(viewport)).paint_dots(dots, in_view);
            nodes.select_nth_unstable_by_key(shapes, by_weight);
            nodes.truncate(shapes);
        }
        nodes.sort_unstable_by_key(by_weight);
        let dot = |(place, &node): (usize, &u32)| Dot {
            at: self.at(node),
            look: look(node),
            label: (place < named || Some(node) == selected).then(|| graph.name(node).to_owned()),
            selected: Some(node) == selected,
        };
        Picture {
            marks: Marks { dots: nodes.iter().enumerate().map(dot).collect(), strokes },
            pixels: raster.map(Raster::finish),
        }
    }

    pub fn at(&self, node: u32) -> (f64, f64) {
        self.points[node as usize].map(f64::from).into()
    }

    fn stroke(&self, graph: &SignedGraph, link: &Link) -> Stroke {
        Stroke {
            from: self.at(link.source),
            to: self.at(link.target),
            sign: link.sign,
            returned: graph.is_directed() && graph.sign(link.target, link.source) != 0,
            arrow_gap: graph.is_directed().then(|| self.looks[link.target as usize].radius + 2.0),
        }
    }

    /// The node under a pointer, which is given in CSS pixels from the plot area's corner.
    pub fn pick(&self, viewport: &Viewport, pointer: Point) -> Option<u32> {
        const REACH: f32 = 10.0;
        let gaps = (0..).zip(self.points.iter().zip(&self.looks)).map(|(node, (&point, look))| {
            let [x, y] = viewport.locate(point);
            (node, ((x - pointer[0]).powi(2) + (y - pointer[1]).powi(2)).sqrt() - look.radius)
        });
        gaps.filter(|gap| gap.1 < REACH).min_by(|a, b| a.1.total_cmp(&b.1)).map(|gap| gap.0)
    }
}

/// The part of a segment within `0..size` (Liang and Barsky).
pub(super) fn clip([from, to]: [Point; 2], size: Point) -> Option<[Point; 2]> {
    let (mut enter, mut leave) = (0.0f32, 1.0f32);
    for axis in 0..2 {
        let run = to[axis] - from[axis];
        if run != 0.0 {
            let (low, high) = (-from[axis] / run, (size[axis] - from[axis]) / run);
            (enter, leave) = (enter.max(low.min(high)), leave.min(low.max(high)));
        } else if !(0.0..=size[axis]).contains(&from[axis]) {
            return None;
        }
    }
    (enter < leave).then(|| [enter, leave].map(|t| [0, 1].map(|axis| from[axis] + t * (to[axis] - from[axis]))))
}

/// A chart whose points are nodes.
pub(crate) type Staged = (super::Chart, Scene);

/// The range that is left when this share of the values is cut from each end.
pub(crate) fn bulk(values: impl Iterator<Item = f32>, cut: f64) -> (f64, f64) {
    let mut values: Vec<f32> = values.filter(|value| !value.is_nan()).collect();
    let Some(last) = values.len().checked_sub(1) else { return (0.0, 0.0) };
    let skipped = (last as f64 * cut) as usize;
    [skipped, last - skipped].map(|index| f64::from(*values.select_nth_unstable_by(index, f32::total_cmp).1)).into()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::testing::*;

    const VIEW: Viewport =
        Viewport { x: (0.0, 100.0), y: (0.0, 100.0), width: 200.0, height: 200.0, density: 2.0, dark: false };

    fn grid(graph: &SignedGraph) -> Scene {
        Scene {
            points: graph.nodes().map(|node| [(node % 50) as f32, (node / 50) as f32]).collect(),
            looks: vec![Look { radius: 2.0, ink: Ink::Text, shape: Shape::Disc, pinned: false }; graph.node_count()],
            links: graph.links().collect(),
            labels: 5,
        }
    }

    #[test]
    fn a_small_scene_is_shapes_with_names_and_arrows() {
        let graph = graph_of(3, [(0, 1, 1), (1, 0, -1), (1, 2, 1)], true);
        let picture = grid(&graph).picture(&graph, &VIEW, None);
        assert!(picture.pixels.is_none() && picture.marks.dots.iter().all(|dot| dot.label.is_some()));
        assert_eq!(
            picture.marks.strokes.iter().filter(|stroke| stroke.returned && stroke.arrow_gap.is_some()).count(),
            2
        );
    }

    #[test]
    fn a_large_scene_is_painted_only_where_it_lies() {
        let graph = random_graph(2000, 0.001, 0.7, true, 1);
        let scene = grid(&graph);
        let pixels = scene.picture(&graph, &VIEW, None).pixels.unwrap();
        let alpha = |x: usize, y: usize| pixels.rgba[4 * (y * pixels.width + x) + 3];
        assert!(alpha(100, 320) > 0 && alpha(300, 320) == 0 && alpha(100, 100) == 0);
        assert_eq!((scene.pick(&VIEW, [6.0, 196.0]), scene.pick(&VIEW, [190.0, 5.0])), (Some(103), None));
    }

    #[test]
    fn clipping_keeps_the_part_inside() {
        assert_eq!(clip([[-10.0, 5.0], [30.0, 5.0]], [10.0, 10.0]), Some([[0.0, 5.0], [10.0, 5.0]]));
        assert_eq!(clip([[-10.0, 5.0], [5.0, 30.0]], [10.0, 10.0]), None);
    }
}
