//! Finds each name a place where it covers no other, and cannot be taken for another node's.

use std::f64::consts::TAU;

use super::axes::Area;
use super::pen::{At, shortened, text_width};

const LONGEST_NAME: f64 = 200.0;
const HALF_HEIGHT: f64 = 7.0;
/// The first few names are placed even if they then cover lesser nodes.
const ALWAYS_PLACED: usize = 3;
/// The width and height of the corner that the page's buttons cover.
const BUTTONS: At = (40.0, 190.0);
const SEARCH_STEP: f64 = 6.0;
/// A name at the end of a line lies far enough out for the line to show.
const NEAR_RINGS: std::ops::Range<usize> = 2..8;
const ALL_RINGS: std::ops::Range<usize> = 2..80;

pub(super) struct Node<'a> {
    pub name: Option<&'a str>,
    pub at: At,
    pub radius: f64,
}

#[derive(Clone, Copy)]
pub(super) struct Rectangle {
    pub centre: At,
    pub half: At,
}

fn distance(one: At, other: At) -> f64 {
    ((one.0 - other.0).powi(2) + (one.1 - other.1).powi(2)).sqrt()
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

    fn gap_to(&self, node: &Node) -> f64 {
        distance(self.nearest_to(node.at), node.at) - node.radius
    }

    /// Whether a reader would take it for this node's name and not the other's, by its edge and by its middle.
    fn is_nearer_to(&self, own: &Node, other: &Node) -> bool {
        self.gap_to(own) < self.gap_to(other) && distance(self.centre, own.at) < distance(self.centre, other.at)
    }
}

pub(super) struct PlacedName {
    pub text: String,
    pub frame: Rectangle,
    /// The line from its node, where it does not lie right beside it.
    pub leader: Option<[At; 2]>,
}

/// The nodes come most important first, and get the nearest places. Names keep clear of `arrowheads` where they can.
pub(super) fn place(nodes: &[Node], arrowheads: &[At], area: Area, names_all: bool) -> Vec<PlacedName> {
    let mut page = Page { area, nodes, arrowheads, taken: Vec::new(), labels: Vec::new() };
    let corner = (area.left + area.width - BUTTONS.0 / 2.0, area.top + BUTTONS.1 / 2.0);
    if area.height > 2.0 * BUTTONS.1 {
        page.taken.push(Rectangle { centre: corner, half: (BUTTONS.0 / 2.0, BUTTONS.1 / 2.0) });
    }

    // A name that has to move away goes last, so that it does not take the place beside another node.
    let mut crowded_out = Vec::new();
    for (rank, node) in nodes.iter().enumerate() {
        let Some(name) = node.name else { continue };
        let text = shortened(name, LONGEST_NAME);
        if !page.add_beside(node, &text) {
            crowded_out.push((rank, node, text));
        }
    }
    for (rank, node, text) in crowded_out {
        let rings = if names_all { ALL_RINGS } else { NEAR_RINGS };
        if !page.add_on_line(node, &text, rings, nodes.len()) && rank < ALWAYS_PLACED {
            page.add_on_line(node, &text, ALL_RINGS, ALWAYS_PLACED.min(nodes.len()));
        }
    }
    page.labels
}

struct Page<'a> {
    area: Area,
    nodes: &'a [Node<'a>],
    arrowheads: &'a [At],
    taken: Vec<Rectangle>,
    labels: Vec<PlacedName>,
}

impl Page<'_> {
    fn add_beside(&mut self, node: &Node, text: &str) -> bool {
        let others = || self.nodes.iter().filter(|&other| !std::ptr::eq(other, node));
        let is_clearly_own = |frame: &Rectangle| others().all(|other| frame.is_nearer_to(node, other));
        let covered_heads = |frame: &Rectangle| {
            self.arrowheads.iter().filter(|&&centre| frame.overlaps(&Rectangle { centre, half: (2.0, 2.0) })).count()
        };
        let places = ring_of_places(node, text, 0).filter(|frame| self.is_free(frame) && is_clearly_own(frame));
        let Some(frame) = places.min_by_key(covered_heads) else { return false };
        self.add(text, frame, None)
    }

    /// Says whether there was room in those rings, without covering any of the first `spared` nodes.
    fn add_on_line(&mut self, node: &Node, text: &str, rings: std::ops::Range<usize>, spared: usize) -> bool {
        let reach = node.radius + SEARCH_STEP * rings.end as f64 + text_width(text) + 30.0;
        let near: Vec<&Node> =
            self.nodes[..spared].iter().filter(|other| distance(other.at, node.at) < reach).collect();
        let mut places = rings.flat_map(|ring| ring_of_places(node, text, ring));
        let found = places.find(|frame| self.is_free(frame) && near.iter().all(|other| frame.gap_to(other) > 1.0));
        found.is_some_and(|frame| self.add(text, frame, Some([node.at, frame.nearest_to(node.at)])))
    }

    fn add(&mut self, text: &str, frame: Rectangle, leader: Option<[At; 2]>) -> bool {
        self.taken.push(frame);
        self.labels.push(PlacedName { text: text.into(), frame, leader });
        true
    }

    fn is_free(&self, frame: &Rectangle) -> bool {
        let is_inside = frame.corners().into_iter().all(|corner| self.area.contains(corner));
        is_inside && !self.taken.iter().any(|other| other.overlaps(frame))
    }
}

/// Places all round a node, from above it, that leave a gap of `ring` steps.
fn ring_of_places(node: &Node, text: &str, ring: usize) -> impl Iterator<Item = Rectangle> {
    let half = (text_width(text) / 2.0 + 2.0, HALF_HEIGHT);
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

    const AREA: Area = Area { left: 0.0, top: 0.0, width: 900.0, height: 560.0 };

    #[test]
    fn eighty_crowded_nodes_are_all_named_and_no_names_overlap() {
        let random = &mut seeded(1);
        let mut crowded = || (random.random_range(330.0..570.0), random.random_range(180.0..380.0));
        let nodes: Vec<Node> =
            (0..80).map(|_| Node { name: Some("Firstname Lastname"), at: crowded(), radius: 6.0 }).collect();

        let labels = place(&nodes, &[], AREA, true);
        assert_eq!(labels.len(), 80);
        for (index, label) in labels.iter().enumerate() {
            assert!(labels[..index].iter().all(|other| !other.frame.overlaps(&label.frame)));
        }
        assert!((ALWAYS_PLACED..80).contains(&place(&nodes, &[], AREA, false).len()));
    }

    #[test]
    fn a_name_without_a_line_is_nearest_to_its_own_node_even_among_unnamed_ones() {
        let random = &mut seeded(2);
        let names: Vec<String> = (0..40).map(|number| number.to_string()).collect();
        let mut anywhere = || (random.random_range(100.0..800.0), random.random_range(80.0..480.0));
        let node = |index: usize| Node { name: names.get(index).map(String::as_str), at: anywhere(), radius: 5.0 };
        let nodes: Vec<Node> = (0..250).map(node).collect();

        let (beside, on_lines): (Vec<_>, Vec<_>) =
            place(&nodes, &[], AREA, false).into_iter().partition(|label| label.leader.is_none());
        assert!(beside.len() > 10 && !on_lines.is_empty());
        for label in beside {
            let gap = |index: &usize| distance(nodes[*index].at, label.frame.centre);
            let nearest = (0..nodes.len()).min_by(|one, other| gap(one).total_cmp(&gap(other)));
            assert_eq!(nearest, label.text.parse().ok());
        }
    }

    #[test]
    fn a_name_leaves_its_best_place_to_an_arrowhead() {
        let node = [Node { name: Some("Ada"), at: (400.0, 300.0), radius: 6.0 }];
        let height = |heads: &[At]| place(&node, heads, AREA, true)[0].frame.centre.1;
        assert!(height(&[]) < 300.0 && height(&[(400.0, 286.0)]) > 300.0);
    }
}
