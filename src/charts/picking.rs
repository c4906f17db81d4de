//! What lies under a pointer, which is given in CSS pixels from the plot area's corner.

use super::picture::Detail;
use super::scene::{DrawnLink, Scene};
use super::viewport::Viewport;
use crate::graph::SignedGraph;
use crate::layout::Point;

const REACH_OF_NODE: f32 = 8.0;
const REACH_OF_LINK: f32 = 4.0;
/// How far to its right each direction of a returned link runs.
const ASIDE: f32 = 2.0;

impl Scene {
    pub fn pick(&self, viewport: &Viewport, pointer: Point) -> Option<u32> {
        let gap = |node: u32| {
            let [x, y] = viewport.locate(self.points[node as usize]);
            ((x - pointer[0]).powi(2) + (y - pointer[1]).powi(2)).sqrt() - self.looks[node as usize].radius
        };
        let near = self.picked_out().map(|node| (node, gap(node))).filter(|&(_, gap)| gap < REACH_OF_NODE);
        near.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(node, _)| node)
    }

    /// Only a link that is drawn as a line of its own can be picked.
    pub fn pick_link(&self, graph: &SignedGraph, viewport: &Viewport, pointer: Point) -> Option<DrawnLink> {
        let is_inside: Vec<bool> = self.points.iter().map(|&point| viewport.contains(viewport.locate(point))).collect();
        let (links, are_few) = self.links_in_view(&is_inside, Detail::Screen);
        let gap = |link: &DrawnLink| {
            let [from, to] = [link.source, link.target].map(|node| viewport.locate(self.points[node as usize]));
            let (run, offset) = ([to[0] - from[0], to[1] - from[1]], [pointer[0] - from[0], pointer[1] - from[1]]);
            let length = run[0].hypot(run[1]);
            let ahead = (run[0] * offset[0] + run[1] * offset[1]) / length;
            let aside = (run[0] * offset[1] - run[1] * offset[0]) / length;
            let is_returned = graph.is_directed() && graph.sign(link.target, link.source) != 0;
            (0.0..=length).contains(&ahead).then(|| (aside - if is_returned { ASIDE } else { 0.0 }).abs())
        };
        let gaps = links.take_while(|_| are_few).filter_map(|link| Some((link, gap(link)?)));
        gaps.filter(|&(_, gap)| gap < REACH_OF_LINK).min_by(|a, b| a.1.total_cmp(&b.1)).map(|(link, _)| *link)
    }
}
