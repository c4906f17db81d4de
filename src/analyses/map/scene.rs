//! The map of the whole network, as the user has arranged it.

use super::colours::{Colouring, magnitudes};
use super::playback::show_period;
use crate::analyses::base::{Context, LinkWeights, LinksShown, MapLayout};
use crate::analyses::measures;
use crate::analyses::shared::grouping::grouping;
use crate::charts::{Axis, Chart, Glyph, Ink, Look, Scale, Scene, trimmed_range};
use crate::engine::{Answer, Ready, Waiting, job, ready};
use crate::graph::{Link, SignedGraph};
use crate::layout::{Point, centred_on, is_inside, sign_aware};

/// A small map beside a finding shows its links up to this many.
const MOST_LINKS_IN_BRIEF: usize = 2000;
const LABELS: usize = 18;

job! {
    LayOut { weights: LinkWeights, seed: u32 } -> Vec<Point>, ("Laying out the map", 0),
    |graph: &SignedGraph, progress| sign_aware(&weights.on(graph), seed, progress)
}

pub(crate) struct Explored {
    pub chart: Chart,
    pub scene: Scene,
    /// The entries of the legend that can be shown alone.
    pub groups: Vec<String>,
    /// How many nodes the lasso or the legend has picked out, where one has.
    pub picked: Option<usize>,
}

/// The chosen centre, or the best-connected node.
pub(super) fn centre(context: &Context) -> Answer<u32> {
    if context.subject.centre.is_empty() { Ready(0) } else { context.node(&context.subject.centre) }
}

pub(super) fn positions(context: &Context, layout: MapLayout) -> Answer<Vec<Point>> {
    Ready(match layout {
        MapLayout::SignAware => {
            ready!(context.get(LayOut { weights: ready!(context.link_weights()), seed: context.settings.seed }))
                .to_vec()
        }
        MapLayout::Centred => centred_on(context.graph, ready!(centre(context))),
    })
}

/// The map with all the user's choices. It is grey until its colours are known.
pub(crate) fn explored(context: &Context) -> Answer<Explored> {
    let choices = context.choices;
    let colouring = match chosen_colouring(context) {
        Waiting => Colouring::plain(context),
        found => ready!(found),
    };
    let points = ready!(positions(context, choices.layout));
    let (mut chart, mut scene) = ready!(draw(
        context,
        ("map-of-the-network", "Map of the network"),
        points,
        &choices.size_by,
        &colouring,
        choices.links_shown
    ));
    for (name, point) in choices.moved.iter().filter(|(_, point)| point.iter().all(|x| x.is_finite())) {
        if let Some(node) = context.graph.find(name) {
            scene.points[node as usize] = *point;
        }
    }

    ready!(show_period(context, &mut chart, &mut scene));

    let groups: Vec<String> =
        colouring.places.iter().flat_map(|_| &colouring.legend).map(|(name, _)| name.clone()).collect();
    let isolated = colouring.places.as_ref().zip(groups.iter().position(|name| *name == choices.isolate));
    let has_lasso = choices.lasso.len() >= 3;
    for (node, look) in scene.looks.iter_mut().enumerate() {
        let is_in_group = isolated.is_none_or(|(places, place)| places[node] == place);
        look.faint = !is_in_group || (has_lasso && !is_inside(scene.points[node], &choices.lasso));
    }
    let picked = (isolated.is_some() || has_lasso).then(|| scene.picked_out().count());
    if picked.is_some() {
        let is_faint = |node: u32| scene.looks[node as usize].faint;
        scene.links.retain(|link| !is_faint(link.source) && !is_faint(link.target));
    }
    Ready(Explored { chart, scene, groups, picked })
}

/// A plain map coloured by one measure, to stand beside a finding.
pub(crate) fn by_measure(context: &Context, key: &str, title: &str, measure: &str) -> Answer<(Chart, Scene)> {
    let (points, colouring) =
        (positions(context, MapLayout::SignAware), Colouring::by(context, ready!(measures::find(context, measure))));
    let links = if context.graph.link_count() > MOST_LINKS_IN_BRIEF { LinksShown::None } else { LinksShown::Both };
    draw(context, (key, title), ready!(points), "links", &ready!(colouring), links)
}

fn chosen_colouring(context: &Context) -> Answer<Colouring> {
    let key = match context.choices.colour_by.as_str() {
        "" if ready!(grouping(context)).division.is_some() => "group",
        "" if context.dataset.sides().is_some() => "attribute:side",
        "" => "fmf",
        chosen => chosen,
    };
    Colouring::by(context, ready!(measures::find(context, key)))
}

fn draw(
    context: &Context,
    key_and_title: (&str, &str),
    points: Vec<Point>,
    size_by: &str,
    colouring: &Colouring,
    shown: LinksShown,
) -> Answer<(Chart, Scene)> {
    let mut chart = frame(key_and_title, &points, shown);
    for (name, ink) in &colouring.legend {
        chart.add_to_legend(name, *ink, Glyph::Disc);
    }
    let size_measure = ready!(measures::find(context, size_by));
    if size_by != "links" {
        chart.add_to_legend(&format!("Size: {}", size_measure.full_title(context)), Ink::Muted, Glyph::Ring);
    }

    let crowding = (points.len() as f32).log10();
    let (least, most) = ((6.8 - 1.5 * crowding).clamp(0.6, 5.0), (13.0 - 1.4 * crowding).clamp(5.0, 11.0));
    let sizes = magnitudes(size_measure, &*ready!(size_measure.values(context)));
    let look = |(size, &ink): (f32, &Ink)| Look::disc(least + (most - least) * size.abs(), ink);
    let looks = sizes.into_iter().zip(&colouring.inks).map(look).collect();

    let links = context.graph.links().filter(|link: &Link| shown.includes(link.sign)).collect();
    Ready((chart, Scene { points, looks, links, labels: LABELS, is_map: true, selected: None }))
}

/// A chart that frames nearly all the points, with the links in its legend.
pub(super) fn frame((key, title): (&str, &str), points: &[Point], shown: LinksShown) -> Chart {
    let (across, up) = (Axis::new("x", Scale::Linear), Axis::new("y", Scale::Linear));
    let mut chart = Chart { is_map: true, ..Chart::new(key, title, across, up) };
    let has_many = points.iter().filter(|point| !point[0].is_nan()).count() > 1000;
    let (cut, margin_share) = if has_many { (0.001, 0.03) } else { (0.0, 0.08) };
    for (index, axis) in [&mut chart.x, &mut chart.y].into_iter().enumerate() {
        let (low, high) = trimmed_range(points.iter().map(|point| point[index]), cut);
        let margin = (margin_share * (high - low)).max(0.2);
        axis.range = (low - margin, high + margin);
    }
    if shown.includes(1) {
        chart.add_to_legend("Positive link", Ink::Positive, Glyph::Line);
    }
    if shown.includes(-1) {
        chart.add_to_legend("Negative link", Ink::Negative, Glyph::DashedLine);
    }
    chart
}
