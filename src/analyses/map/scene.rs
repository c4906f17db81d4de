//! The map of the whole network, as the user has arranged it.

use super::colours::{Colouring, MISSING};
use super::lines::Lines;
use super::sizes::{radii, smallest_radius};
use super::{arrangement, playback, unsure};
use crate::analyses::base::{Context, LinksShown, MapLayout};
use crate::analyses::measures;
use crate::charts::{Axis, Chart, Look, Scale, Scene, Stroke};
use crate::dataset::Meaning;
use crate::engine::{Answer, Ready, Waiting, ready};
use crate::layout::{Point, is_inside, trimmed_range};

/// A small map beside a finding shows its links up to this many.
const MOST_LINKS_IN_BRIEF: usize = 2000;

pub(crate) struct Explored {
    pub chart: Chart,
    pub scene: Scene,
    /// The entries of the legend that can be shown alone.
    pub groups: Vec<String>,
    /// How many nodes the lasso, the keyboard or the legend has picked out, where one has.
    pub picked: Option<usize>,
}

/// The map with all the user's choices. It is grey until its colours are known.
pub(crate) fn explored(context: &Context) -> Answer<Explored> {
    let (graph, choices) = (context.graph, context.choices);
    let colouring = match playback::colouring(context) {
        Waiting if choices.layout != MapLayout::Groups => Colouring::plain(context),
        found => ready!(found),
    };
    let points = ready!(arrangement::chosen(context, &colouring));
    let chart = frame(("map-of-the-network", "Map of the network"), &points);
    let lines = ready!(playback::lines(context));
    let (mut chart, mut scene) = ready!(draw(context, chart, points, lines, &choices.size_by, &colouring));
    for (name, point) in choices.moved.iter().filter(|(_, point)| point.iter().all(|x| x.is_finite())) {
        if let Some(node) = graph.find(name) {
            scene.points[node as usize] = *point;
        }
    }
    ready!(playback::show_period(context, &mut chart, &mut scene));
    scene.lit = choices.lit.iter().map(|name| graph.find(name)).collect::<Option<_>>().unwrap_or_default();
    if let Some(path) = scene.path(graph, &scene.lit) {
        chart.title = format!("Map: {}", spelt_out(context, &scene.lit, &path.strokes));
    }

    let groups: Vec<String> =
        colouring.places.iter().flat_map(|_| &colouring.legend).map(|(name, _)| name.clone()).collect();
    let isolated = colouring.places.as_deref().zip(groups.iter().position(|name| *name == choices.isolate));
    let picked = pick_out(context, &mut scene, isolated);
    unsure::fade(context, &mut chart, &mut scene);
    let picked = picked.map(|_| scene.picked_out().count());
    Ready(Explored { chart, scene, groups, picked })
}

/// "A → B ⊣ A"
fn spelt_out(context: &Context, nodes: &[u32], strokes: &[Stroke]) -> String {
    let mut text = context.graph.name(nodes[0]).to_owned();
    for (&node, stroke) in nodes[1..].iter().zip(strokes) {
        let between = match stroke.sign {
            _ if stroke.arrow_gap.is_none() => " – ",
            0 => " ±→ ",
            _ if stroke.ends_in_bar => " ⊣ ",
            _ => " → ",
        };
        text.extend([between, context.graph.name(node)]);
    }
    text
}

/// Fades all but the chosen nodes and counts those, if any are chosen. `isolated` has each node's group, and the one to
/// show.
fn pick_out(context: &Context, scene: &mut Scene, isolated: Option<(&[usize], usize)>) -> Option<usize> {
    let choices = context.choices;
    let has_lasso = choices.lasso.len() >= 3;
    let chosen: Vec<u32> = choices.chosen.iter().filter_map(|name| context.graph.find(name)).collect();
    if isolated.is_none() && !has_lasso && chosen.is_empty() {
        return None;
    }

    for (node, look) in scene.looks.iter_mut().enumerate() {
        let is_in_group = isolated.is_none_or(|(places, place)| places[node] == place);
        let is_in_lasso = !has_lasso || is_inside(scene.points[node], &choices.lasso);
        look.faint = !(isolated.is_some() || has_lasso) || !is_in_group || !is_in_lasso;
    }
    chosen.iter().for_each(|&node| scene.looks[node as usize].faint = false);
    let is_faint = |node: u32| scene.looks[node as usize].faint;
    scene.links.retain(|link| !is_faint(link.source) && !is_faint(link.target));
    Some(scene.picked_out().count())
}

/// A plain map coloured by one measure, to stand beside a finding.
pub(crate) fn by_measure(context: &Context, key: &str, title: &str, measure: &str) -> Answer<(Chart, Scene)> {
    let points = arrangement::tidied(context);
    let colouring = ready!(Colouring::by(context, ready!(measures::find(context, measure))));
    let points = ready!(points);
    let shown = if context.graph.link_count() > MOST_LINKS_IN_BRIEF { LinksShown::None } else { LinksShown::Both };
    draw(context, frame((key, title), &points), points, Lines::of(context, shown), "links", &colouring)
}

fn draw(
    context: &Context,
    mut chart: Chart,
    points: Vec<Point>,
    lines: Lines,
    size_by: &str,
    colouring: &Colouring,
) -> Answer<(Chart, Scene)> {
    lines.add_to_legend(&mut chart);
    colouring.add_to_legend(&mut chart);
    let radii = ready!(radii(context, size_by, &mut chart));
    if radii.iter().any(|radius| radius.is_nan()) {
        chart.add_to_legend("Missing", MISSING.0, MISSING.1);
    }

    let look = |(radius, &(ink, shape)): (f32, &_)| match radius.is_nan() {
        true => Look { shape: MISSING.1, ..Look::disc(smallest_radius(context.graph), ink) },
        false => Look { shape, ..Look::disc(radius, ink) },
    };
    let looks = radii.into_iter().zip(&colouring.paints).map(look).collect();
    Ready((chart, Scene { labels: arrangement::NAMED, ..scene_of(context, points, looks, lines) }))
}

pub(super) fn scene_of(context: &Context, points: Vec<Point>, looks: Vec<Look>, lines: Lines) -> Scene {
    let (heaviest, has_inhibitions) = (lines.heaviest(), context.dataset.meaning() == Meaning::Influences);
    Scene { points, looks, links: lines.links, heaviest, has_inhibitions, is_map: true, ..Scene::default() }
}

/// A chart that frames nearly all the points.
pub(super) fn frame((key, title): (&str, &str), points: &[Point]) -> Chart {
    let (across, up) = (Axis::new("x", Scale::Linear), Axis::new("y", Scale::Linear));
    let mut chart = Chart { is_map: true, ..Chart::new(key, title, across, up) };
    let has_many = points.iter().filter(|point| !point[0].is_nan()).count() > 1000;
    let (cut, margin_share) = if has_many { (0.001, 0.03) } else { (0.0, 0.08) };
    for (index, axis) in [&mut chart.x, &mut chart.y].into_iter().enumerate() {
        let (low, high) = trimmed_range(points.iter().map(|point| point[index]), cut);
        let margin = (margin_share * (high - low)).max(0.2);
        axis.range = (low - margin, high + margin);
    }
    chart
}
