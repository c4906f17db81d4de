//! Finds each name a place beside its node where it covers no other.

use std::f64::consts::TAU;

use super::axes::Area;
use super::pen::{At, text_width};

const LONGEST_NAME: usize = 28;
const HALF_HEIGHT: f64 = 7.0;
/// The first few names stay beside their nodes, even if they then cover lesser ones.
const ALWAYS_PLACED: usize = 3;
/// The width and height of the corner that the page's buttons cover.
const BUTTONS: At = (40.0, 190.0);
const SEARCH_STEP: f64 = 6.0;
const SEARCH_RINGS: usize = 80;

pub(super) struct Named<'a> {
    pub name: &'a str,
    pub at: At,
    pub radius: f64,
}

#[derive(Clone, Copy)]
pub(super) struct Rectangle {
    pub centre: At,
    pub half: At,
}

impl Rectangle {
    fn overlaps(&self, other: &Self) -> bool {
        (self.centre.0 - other.centre.0).abs() < self.half.0 + other.half.0
            && (self.centre.1 - other.centre.1).abs() < self.half.1 + other.half.1
    }

    pub fn corners(&self) -> [At; 4] {
        let directions = [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)];
        directions.map(|(right, down)| (self.centre.0 + right * self.half.0, self.centre.1 + down * self.half.1))
    }

    fn nearest_to(&self, (x, y): At) -> At {
        let [(left, top), _, (right, bottom), _] = self.corners();
        (x.clamp(left, right), y.clamp(top, bottom))
    }
}

pub(super) struct PlacedName {
    pub text: String,
    pub frame: Rectangle,
    /// The line from its node, where it does not lie right beside it.
    pub leader: Option<[At; 2]>,
}

/// The nodes come most important first, and get the nearest places.
pub(super) fn place(nodes: &[Named], area: Area, names_all: bool) -> Vec<PlacedName> {
    let around = |node: &Named| Rectangle { centre: node.at, half: (node.radius, node.radius) };
    let mut page = Page { area, nodes: nodes.iter().map(around).collect(), taken: Vec::new(), labels: Vec::new() };
    let corner = (area.left + area.width - BUTTONS.0 / 2.0, area.top + BUTTONS.1 / 2.0);
    if area.height > 2.0 * BUTTONS.1 {
        page.taken.push(Rectangle { centre: corner, half: (BUTTONS.0 / 2.0, BUTTONS.1 / 2.0) });
    }

    // A name that has to move away goes last, so that it does not take the place beside another node.
    let mut crowded_out = Vec::new();
    for (rank, node) in nodes.iter().enumerate() {
        let is_leading = rank < ALWAYS_PLACED;
        let is_placed = page.add(node, 1, nodes.len()) || (is_leading && page.add(node, SEARCH_RINGS, rank + 1));
        if !is_placed && names_all {
            crowded_out.push(node);
        }
    }
    for node in crowded_out {
        page.add(node, SEARCH_RINGS, nodes.len());
    }
    page.labels
}

struct Page {
    area: Area,
    nodes: Vec<Rectangle>,
    taken: Vec<Rectangle>,
    labels: Vec<PlacedName>,
}

impl Page {
    /// Says whether there was room within that many rings, without covering any of the first `spared` nodes.
    fn add(&mut self, node: &Named, rings: usize, spared: usize) -> bool {
        let text = match node.name.char_indices().nth(LONGEST_NAME) {
            Some((cut, _)) => format!("{}…", &node.name[..cut]),
            None => node.name.to_owned(),
        };
        let half = (text_width(&text) / 2.0 + 2.0, HALF_HEIGHT);
        let mut candidates =
            (0..rings).flat_map(|ring| ring_of_places(node, half, ring).map(move |frame| (ring, frame)));
        let Some((ring, frame)) = candidates.find(|(_, frame)| self.is_free(frame, spared)) else { return false };

        self.taken.push(frame);
        self.labels.push(PlacedName { text, frame, leader: (ring > 0).then(|| [node.at, frame.nearest_to(node.at)]) });
        true
    }

    fn is_free(&self, frame: &Rectangle, spared: usize) -> bool {
        let is_inside = frame.corners().into_iter().all(|corner| self.area.contains(corner));
        is_inside && !self.taken.iter().chain(&self.nodes[..spared]).any(|other| other.overlaps(frame))
    }
}

/// Places all round a node, from above it, that leave a gap of `ring` steps.
fn ring_of_places(node: &Named, half: At, ring: usize) -> impl Iterator<Item = Rectangle> {
    let gap = node.radius + 2.0 + SEARCH_STEP * ring as f64;
    let count = 8 * (1 + ring.min(3));
    (0..count).map(move |index| {
        // Above and below come first, since a name reads best there.
        let turns = (index / 2) as f64 / count as f64 + if index % 2 == 0 { 0.0 } else { 0.5 };
        let (right, up) = (TAU * turns).sin_cos();
        let reach = |direction: f64, half: f64| direction * gap + (1.5 * direction).clamp(-1.0, 1.0) * half;
        Rectangle { centre: (node.at.0 + reach(right, half.0), node.at.1 - reach(up, half.1)), half }
    })
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::graph::seeded;

    #[test]
    fn eighty_crowded_nodes_are_all_named_and_no_names_overlap() {
        let (area, random) = (Area { left: 0.0, top: 0.0, width: 900.0, height: 560.0 }, &mut seeded(1));
        let mut crowded = || (random.random_range(330.0..570.0), random.random_range(180.0..380.0));
        let nodes: Vec<Named> =
            (0..80).map(|_| Named { name: "Firstname Lastname", at: crowded(), radius: 6.0 }).collect();

        let labels = place(&nodes, area, true);
        assert_eq!(labels.len(), 80);
        for (index, label) in labels.iter().enumerate() {
            assert!(labels[..index].iter().all(|other| !other.frame.overlaps(&label.frame)));
        }
        assert!((ALWAYS_PLACED..80).contains(&place(&nodes, area, false).len()));
    }
}
