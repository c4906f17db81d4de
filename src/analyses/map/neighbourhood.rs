//! One node, ringed by its best-connected neighbours of both signs.

use super::scene::frame;
use crate::analyses::base::LinksShown;
use crate::charts::{Chart, Ink, Look, Scene};
use crate::graph::{Link, Rows, SignedGraph, Tie};
use crate::layout::polar;

const SHOWN: usize = 18;

pub(crate) fn neighbourhood(graph: &SignedGraph, centre: u32) -> (Chart, Scene) {
    let ring = ring(graph, centre);
    let mut points = vec![[f32::NAN; 2]; graph.node_count()];
    let mut looks = vec![Look::disc(7.0, Ink::Text); graph.node_count()];
    let mut links = Vec::new();
    points[centre as usize] = [0.0; 2];
    for (index, &(node, tie)) in ring.iter().enumerate() {
        points[node as usize] = polar(1.0, 0.3 + index as f32 / ring.len() as f32);
        looks[node as usize] = Look::disc(4.5, Ink::of_sign(tie.sign()));
        if tie.given != 0 {
            links.push(Link { source: centre, target: node, sign: tie.given });
        }
        if tie.received != 0 && graph.is_directed() {
            links.push(Link { source: node, target: centre, sign: tie.received });
        }
    }

    let is_whole = ring.len() == graph.ties().degree(centre);
    let key_and_title = match is_whole {
        true => ("neighbourhood", "Neighbourhood"),
        false => ("best-connected-neighbours", "Best-connected neighbours"),
    };
    let mut chart = frame(key_and_title, &points, LinksShown::Both);
    (chart.x.range, chart.y.range) = ((-1.3, 1.3), (-1.22, 1.22));
    (chart, Scene { points, looks, links, labels: SHOWN, is_map: true, selected: None })
}

/// The positive ties and then the others. Each kind gets half the ring, and what the other leaves.
fn ring(graph: &SignedGraph, centre: u32) -> Vec<(u32, Tie)> {
    let ties = |positive: bool| graph.ties().entries(centre).filter(move |(_, tie)| (tie.sign() > 0) == positive);
    let reserved = ties(false).take(SHOWN / 2).count();
    ties(true).take(SHOWN - reserved).chain(ties(false)).take(SHOWN).collect()
}
