//! What the page says of the node, link or cell under the pointer.

use serde::Serialize;

use crate::analyses::base::Context;
use crate::charts::{Chart, DrawnLink, Marks, Scene, Spot, Viewport};
use crate::document::{Figure, Panel, figure};
use crate::layout::Point;
use crate::numbers::{counted, grouped, score};

#[derive(Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Picked {
    pub name: String,
    pub at: (f64, f64),
    pub figures: Vec<Figure>,
    /// On a map, the node with its ties, or the link with its ends.
    pub ties: Option<Marks>,
    /// The node whose profile a click opens.
    pub node: Option<String>,
    /// The ends of the link that a click lights.
    pub link: Option<(String, String)>,
}

pub(super) fn pick(context: &Context, panel: &Panel, viewport: &Viewport, pointer: Point) -> Option<Picked> {
    let context = &shown_in(context, panel);
    if let Some(matrix) = &panel.matrix {
        return matrix.pick(viewport, pointer).map(|spot| of_spot(context, spot));
    }
    let scene = panel.scene.as_ref()?;
    if let Some(node) = scene.pick(viewport, pointer) {
        return Some(of_node(context, &panel.chart, scene, viewport, node));
    }
    let (graph, link) = (context.graph, scene.pick_link(context.graph, viewport, pointer)?);
    Some(Picked {
        name: pair_name(context, link.source, link.target),
        at: viewport.value_at(pointer),
        figures: link_figures(context, Some(&link)),
        ties: scene.path(graph, &[link.source, link.target]),
        node: None,
        link: Some((graph.name(link.source).into(), graph.name(link.target).into())),
    })
}

/// The node that is `step` places after the one named, from the best connected down, or the first if none is named.
pub(super) fn step(context: &Context, panel: &Panel, viewport: &Viewport, from: &str, step: i32) -> Option<Picked> {
    let context = &shown_in(context, panel);
    let scene = panel.scene.as_ref()?;
    let placed: Vec<u32> = context.graph.nodes().filter(|&node| scene.is_placed(node)).collect();
    let start = context.graph.find(from).and_then(|node| placed.binary_search(&node).ok());
    let place = start.map_or(0, |start| (start as i64 + i64::from(step)).rem_euclid(placed.len() as i64));
    Some(of_node(context, &panel.chart, scene, viewport, *placed.get(place as usize)?))
}

fn shown_in<'a>(context: &Context<'a>, panel: &'a Panel) -> Context<'a> {
    panel.network.as_deref().map_or(*context, |dataset| Context { dataset, graph: dataset.graph(), ..*context })
}

fn of_node(context: &Context, chart: &Chart, scene: &Scene, viewport: &Viewport, node: u32) -> Picked {
    let (at, degrees) = (scene.at(node), context.graph.degrees()[node as usize]);
    let mut figures = Vec::new();
    if !chart.is_map {
        figures.extend(
            [(&chart.x, at.0), (&chart.y, at.1)].map(|(axis, value)| figure(&axis.title, axis.read(value).0, "")),
        );
    }
    let links = |label: &str, positive: u32, negative: u32| {
        figure(label, format!("+{} −{}", grouped(positive), grouped(negative)), "")
    };
    match context.graph.is_directed() {
        true => figures
            .extend([links("Receives", degrees.fans, degrees.freaks), links("Gives", degrees.friends, degrees.foes)]),
        false => figures.push(links("Links", degrees.friends, degrees.foes)),
    }
    let (name, ties) = (context.graph.name(node).to_owned(), scene.ties(context.graph, node, viewport));
    Picked { node: Some(name.clone()), name, at, figures, ties, link: None }
}

fn of_spot(context: &Context, Spot { rows, columns, links, at }: Spot) -> Picked {
    if let (&[row], &[column]) = (rows, columns) {
        let (name, figures) = (pair_name(context, row, column), link_figures(context, links.first()));
        return Picked { name, at, figures, node: Some(context.graph.name(row).into()), ..Picked::default() };
    }
    let count = |label, sign| figure(label, grouped(links.iter().filter(|link| link.sign == sign).count()), "");
    let name = format!("{} by {}", counted(rows.len(), "row"), counted(columns.len(), "column"));
    Picked { name, at, figures: vec![count("Positive links", 1), count("Negative links", -1)], ..Picked::default() }
}

fn pair_name(context: &Context, source: u32, target: u32) -> String {
    let between = if context.graph.is_directed() { "→" } else { "and" };
    // Each name is isolated, so that right-to-left names do not change places.
    format!("\u{2068}{}\u{2069} {between} \u{2068}{}\u{2069}", context.graph.name(source), context.graph.name(target))
}

fn link_figures(context: &Context, link: Option<&DrawnLink>) -> Vec<Figure> {
    let Some(link) = link else { return vec![figure("Link", "None", "")] };
    let sign = figure("Link", ["Negative", "Mixed", "Positive"][(link.sign + 1) as usize], "");
    let weight = figure("Weight", score(f64::from(link.sign) * f64::from(link.magnitude)), "");
    [sign]
        .into_iter()
        .chain((context.dataset.has_weights() && link.sign != 0 && link.source != link.target).then_some(weight))
        .collect()
}
