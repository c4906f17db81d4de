//! Where the map puts each node.

use std::sync::Arc;

use super::colours::Colouring;
use super::sizes::usual_radii;
use crate::analyses::base::{Context, LinkWeights, MapLayout};
use crate::charts::ALL_NAMED;
use crate::dataset::Meaning;
use crate::engine::{Answer, Ready, job, ready};
use crate::graph::{Link, SignedGraph};
use crate::layout::{Point, by_component, by_groups, centred_on, sign_aware, spread};

/// Lines make a tangle from this share of the possible links on, if there are also this many.
const DENSE: [(f64, usize); 2] = [(0.25, 500), (0.04, 4000)];

/// How many nodes of a larger map are named before it is magnified.
pub(super) const NAMED: usize = 18;

job! {
    LayOut { weights: LinkWeights, seed: u32, is_packed: bool, foes_repel: bool } -> Vec<Point>, ("Laying out the map", 0),
    |graph: &SignedGraph, progress| {
        let lay_out = if is_packed { by_component } else { sign_aware };
        if foes_repel {
            return lay_out(&weights.on(graph), seed, progress);
        }
        let unsigned: Vec<Link> = graph.links().map(|link| Link { sign: 1, ..link }).collect();
        lay_out(&weights.on(&graph.with_links(&unsigned)), seed, progress)
    }
}

/// Whether the Map view shows the sorted matrix, and not nodes and links.
pub(super) fn shows_matrix(context: &Context) -> bool {
    match context.choices.layout {
        _ if !context.choices.lit.is_empty() => false,
        MapLayout::Auto => is_dense(context),
        chosen => chosen == MapLayout::Matrix,
    }
}

fn is_dense(context: &Context) -> bool {
    let (graph, nodes) = (context.graph, context.graph.node_count() as f64);
    let possible = match context.dataset.sides() {
        Some(sides) => sides.sizes().map(|size| size as f64).iter().product(),
        None => nodes * (nodes - 1.0) / if graph.is_directed() { 1.0 } else { 2.0 },
    };
    let links = graph.link_count();
    DENSE.iter().any(|&(share, least)| links > least && links as f64 >= share * possible)
}

/// The chosen centre, or the best-connected node.
pub(super) fn centre(context: &Context) -> Answer<u32> {
    if context.subject.centre.is_empty() { Ready(0) } else { context.node(&context.subject.centre) }
}

/// The usual layout, before nodes that hide each other are moved apart.
fn laid_out(context: &Context) -> Answer<Arc<Vec<Point>>> {
    let (weights, seed) = (ready!(context.link_weights()), context.settings.seed);
    // An inhibition, or a negative correlation, ties its ends together as much as a positive one does.
    let is_social = matches!(context.dataset.meaning(), Meaning::Opinions | Meaning::Relations);
    let untidied = context.choices.untidied;
    context.get(LayOut { weights, seed, is_packed: !untidied, foes_repel: is_social || untidied })
}

/// The positions whose lengths the report gives.
pub(super) fn measured(context: &Context) -> Answer<Vec<Point>> {
    match context.choices.layout {
        MapLayout::Centred => Ready(centred_on(context.graph, ready!(centre(context)))),
        _ => laid_out(context).map(|points| points.to_vec()),
    }
}

pub(super) fn tidied(context: &Context) -> Answer<Vec<Point>> {
    if context.choices.untidied {
        return laid_out(context).map(|points| points.to_vec());
    }
    let tidy = || {
        let mut points = ready!(laid_out(context)).to_vec();
        // The layout of a small network has left room for every name already.
        let named = if points.len() > ALL_NAMED { NAMED } else { 0 };
        spread(&mut points, &usual_radii(context.graph), named);
        Ready(points)
    };
    context.remember("tidied map", tidy).map(|points| points.to_vec())
}

/// A layout by groups follows the colours. Where those are no groups, it is the usual one.
pub(super) fn chosen(context: &Context, colouring: &Colouring) -> Answer<Vec<Point>> {
    match (context.choices.layout, &colouring.places) {
        (MapLayout::Centred, _) => Ready(centred_on(context.graph, ready!(centre(context)))),
        (MapLayout::Groups, Some(places)) => Ready(by_groups(places)),
        _ => tidied(context),
    }
}
