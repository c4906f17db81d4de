//! The pictures that have links: the map of the whole network, and one node's neighbourhood.

use super::choices::{LinksShown, MapLayout};
use super::columns::Column;
use super::context::{Answer, Context};
use super::jobs::LayOut;
use crate::charts::{Axis, Chart, Ink, Look, Scale, Scene, Shape, Staged, bulk};
use crate::graph::{Link, Rows};
use crate::layout::{Point, centred_on, polar};

const NEIGHBOURS_SHOWN: usize = 18;

impl Context<'_> {
    /// The chosen centre, or the best-connected node.
    pub fn centre(&self) -> Answer<u32> {
        if self.choices.centre.is_empty() { Ok(0) } else { self.node(&self.choices.centre) }
    }

    pub fn positions(&self, layout: MapLayout) -> Answer<Vec<Point>> {
        Ok(match layout {
            MapLayout::SignAware => self.get(LayOut { seed: self.settings.seed })?.to_vec(),
            MapLayout::Centred => centred_on(self.graph, self.centre()?),
        })
    }
}

pub(super) fn whole(context: &Context) -> Answer<Staged> {
    let choices = context.choices;
    map(context, "Map of the network", choices.layout, [choices.size_by, choices.colour_by], choices.links_shown)
}

pub(super) fn by_faction(context: &Context) -> Answer<Staged> {
    let links = if context.graph.link_count() > 2000 { LinksShown::None } else { LinksShown::Both };
    map(context, "Map by faction", MapLayout::SignAware, [Column::Links, Column::Faction], links)
}

fn frame(title: &str, points: &[Point], shown: LinksShown) -> Chart {
    let mut chart =
        Chart { is_map: true, ..Chart::new(title, Axis::new("x", Scale::Linear), Axis::new("y", Scale::Linear)) };
    let cut = if points.iter().filter(|point| !point[0].is_nan()).count() > 1000 { 0.001 } else { 0.0 };
    for (index, axis) in [&mut chart.x, &mut chart.y].into_iter().enumerate() {
        let (low, high) = bulk(points.iter().map(|point| point[index]), cut);
        let margin = ((if cut > 0.0 { 0.03 } else { 0.09 }) * (high - low)).max(0.2);
        axis.range = (low - margin, high + margin);
    }
    if matches!(shown, LinksShown::Both | LinksShown::Positive) {
        chart.add_to_legend("Positive link", Ink::Positive, Shape::Line);
    }
    if matches!(shown, LinksShown::Both | LinksShown::Negative) {
        chart.add_to_legend("Negative link", Ink::Negative, Shape::DashedLine);
    }
    chart
}

fn map(
    context: &Context,
    title: &str,
    layout: MapLayout,
    [size_by, colour_by]: [Column; 2],
    shown: LinksShown,
) -> Answer<Staged> {
    let (points, sizes, colours) = (context.positions(layout), context.column(size_by), context.column(colour_by));
    let (points, sizes, colours) = (points?, magnitudes(size_by, sizes?), colours?);
    let mut chart = frame(title, &points, shown);

    let inks: Vec<Ink> = if colour_by.is_group() {
        for group in 0..colours.iter().copied().fold(0.0, f64::max) as u8 {
            chart.add_to_legend(&format!("{} {}", colour_by.title(), group + 1), Ink::Category(group), Shape::Disc);
        }
        colours.iter().map(|&group| Ink::Category(group as u8 - 1)).collect()
    } else {
        let leans = magnitudes(colour_by, colours);
        let is_bad_when_high =
            matches!(colour_by, Column::Foes | Column::Freaks | Column::NegativeBetweenness | Column::UnbalancedShare);
        let ink = |lean: f32| Ink::Diverging(lean.abs().sqrt().copysign(if is_bad_when_high { -lean } else { lean }));
        let low = if leans.iter().any(|&lean| lean < 0.0) { -1.0 } else { 0.0 };
        chart.add_to_legend(&format!("High {}", context.column_title(colour_by)), ink(1.0), Shape::Disc);
        chart.add_to_legend("Low", ink(low), Shape::Disc);
        leans.into_iter().map(ink).collect()
    };
    if context.is_estimate(size_by) {
        chart.add_to_legend(&format!("Size: {}", context.column_title(size_by)), Ink::Muted, Shape::Disc);
    }
    let crowding = (points.len() as f32).log10();
    let (least, most) = ((7.0 - 1.55 * crowding).clamp(0.6, 5.0), (13.0 - 1.4 * crowding).clamp(5.0, 11.0));
    let look = |(size, ink): (f32, Ink)| Look {
        radius: least + (most - least) * size.abs(),
        ink,
        shape: Shape::Disc,
        pinned: false,
    };

    let is_shown = |link: &Link| {
        shown == LinksShown::Both || shown == if link.sign > 0 { LinksShown::Positive } else { LinksShown::Negative }
    };
    let links = context.graph.links().filter(is_shown).collect();
    Ok((chart, Scene { points, looks: sizes.into_iter().zip(inks).map(look).collect(), links, labels: 14 }))
}

/// Values on a scale from −1 to 1, by square root, so that a disc's area follows its value.
fn magnitudes(column: Column, mut values: Vec<f64>) -> Vec<f32> {
    let neutral = if column == Column::PnIndex { 1.0 } else { 0.0 };
    values.iter_mut().for_each(|value| *value = if value.is_nan() { 0.0 } else { *value - neutral });
    let largest = values.iter().fold(f64::MIN_POSITIVE, |largest, value| largest.max(value.abs()));
    values.into_iter().map(|value| (value.abs() / largest).sqrt().copysign(value) as f32).collect()
}

/// The node, ringed by its best-connected neighbours of both signs.
pub(super) fn neighbourhood(context: &Context) -> Answer<Staged> {
    let (graph, centre) = (context.graph, context.node(&context.choices.node)?);
    let [friendly, others] = [true, false].map(|friendly| {
        graph
            .ties()
            .entries(centre)
            .filter(|(_, tie)| (tie.sign() > 0) == friendly)
            .take(NEIGHBOURS_SHOWN)
            .collect::<Vec<_>>()
    });
    let friendly_shown = friendly.len().min(NEIGHBOURS_SHOWN - others.len().min(NEIGHBOURS_SHOWN / 2));
    let ring: Vec<_> = friendly.into_iter().take(friendly_shown).chain(others).take(NEIGHBOURS_SHOWN).collect();

    let mut points = vec![[f32::NAN; 2]; graph.node_count()];
    let mut looks = vec![Look { radius: 7.0, ink: Ink::Text, shape: Shape::Disc, pinned: false }; graph.node_count()];
    let mut links = Vec::new();
    points[centre as usize] = [0.0; 2];
    for (index, &(node, tie)) in ring.iter().enumerate() {
        points[node as usize] = polar(1.0, 0.3 + index as f32 / ring.len() as f32);
        looks[node as usize] = Look { radius: 4.5, ink: Ink::of_sign(tie.sign()), ..looks[node as usize] };
        links.extend((tie.given != 0).then_some(Link { source: centre, target: node, sign: tie.given }));
        links.extend((tie.received != 0 && graph.is_directed()).then_some(Link {
            source: node,
            target: centre,
            sign: tie.received,
        }));
    }
    let is_whole = ring.len() == graph.ties().degree(centre);
    let mut chart =
        frame(if is_whole { "Neighbourhood" } else { "Best-connected neighbours" }, &points, LinksShown::Both);
    (chart.x.range, chart.y.range) = ((-1.3, 1.3), (-1.22, 1.22));
    Ok((chart, Scene { points, looks, links, labels: NEIGHBOURS_SHOWN }))
}
