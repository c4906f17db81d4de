//! One node, ringed by its best-connected neighbours of both signs.

use super::lines::Lines;
use super::scene::{frame, scene_of};
use crate::analyses::base::{Context, LinksShown};
use crate::charts::{Chart, Ink, Look, Scene};
use crate::dataset::Row;
use crate::graph::{Rows, SignedGraph};
use crate::layout::polar;

const SHOWN: usize = 18;

pub(crate) fn neighbourhood(context: &Context, centre: u32) -> (Chart, Scene) {
    let graph = context.graph;
    let ring = ring(graph, centre);
    let mut points = vec![[f32::NAN; 2]; graph.node_count()];
    let mut looks = vec![Look::disc(4.5, Ink::Muted); graph.node_count()];
    (points[centre as usize], looks[centre as usize]) = ([0.0; 2], Look::disc(7.0, Ink::Text));
    for (index, &node) in ring.iter().enumerate() {
        points[node as usize] = polar(1.0, 0.3 + index as f32 / ring.len() as f32);
    }
    let is_spoke = |row: &Row| match row.pair() {
        (own, other) | (other, own) if own == centre => ring.contains(&other),
        _ => false,
    };
    let lines = Lines::of_rows(context, &mut context.dataset.weighted_links().filter(is_spoke), LinksShown::Both);

    let is_whole = ring.len() == graph.ties().degree(centre);
    let key_and_title = match is_whole {
        true => ("neighbourhood", "Neighbourhood"),
        false => ("best-connected-neighbours", "Best-connected neighbours"),
    };
    let mut chart = frame(key_and_title, &points);
    lines.add_to_legend(&mut chart);
    (chart.x.range, chart.y.range) = ((-1.3, 1.3), (-1.22, 1.22));
    (chart, Scene { labels: SHOWN, ..scene_of(context, points, looks, lines) })
}

/// The positive ties and then the others. Each kind gets half the ring, and what the other leaves.
fn ring(graph: &SignedGraph, centre: u32) -> Vec<u32> {
    let ties = |positive: bool| graph.ties().entries(centre).filter(move |(_, tie)| (tie.sign() > 0) == positive);
    let reserved = ties(false).take(SHOWN / 2).count();
    ties(true).take(SHOWN - reserved).chain(ties(false)).take(SHOWN).map(|(node, _)| node).collect()
}
