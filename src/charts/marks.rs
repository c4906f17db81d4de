//! Draws nodes, links and names as shapes.

use plotters::prelude::DrawingBackend;
use plotters::style::text_anchor::HPos;

use super::axes::Area;
use super::labels::{Named, PlacedName, place};
use super::palette::Ink;
use super::pen::{At, Drawn, Pen, TEXT_SIZE};
use super::picture::{Dot, Marks, Stroke};
use super::spec::{Chart, Glyph};
use super::viewport::clip;

/// Each dash is a shape of its own, so with more negative links than this they are told apart by width.
const MOST_DASHED: usize = 400;
/// An arrowhead needs a link of this many pixels, and longer ones as the links multiply.
const SHORTEST_ARROW: f64 = 24.0;

#[derive(Clone, Copy)]
struct LinkStyle {
    opacity: f64,
    dashed: bool,
    shortest_arrow: f64,
}

pub(super) fn draw_marks<B: DrawingBackend>(pen: &Pen<B>, chart: &Chart, area: Area, marks: &Marks) -> Drawn<B> {
    let crowding = (marks.strokes.len() as f64).sqrt();
    let style = LinkStyle {
        opacity: (8.0 / crowding).clamp(0.3, 0.8),
        dashed: marks.strokes.iter().filter(|stroke| stroke.sign < 0).count() <= MOST_DASHED,
        shortest_arrow: SHORTEST_ARROW.max(3.0 * crowding),
    };
    for stroke in &marks.strokes {
        draw_stroke(pen, area, stroke, [stroke.from, stroke.to].map(|end| area.locate(chart, end)), style)?;
    }

    let placed = marks.dots.iter().map(|dot| (dot, area.locate(chart, dot.at)));
    let visible: Vec<(&Dot, At)> = placed.filter(|&(_, at)| area.contains(at)).collect();
    let nodes = visible
        .iter()
        .filter_map(|&(dot, at)| Some(Named { name: dot.label.as_deref()?, at, radius: dot.look.radius.into() }));
    let labels = place(&nodes.collect::<Vec<_>>(), area, marks.names_all);

    for leader in labels.iter().filter_map(|label| label.leader) {
        pen.line(&leader, Ink::Text, 0.55, 0.8)?;
    }
    visible.iter().rev().try_for_each(|&(dot, at)| draw_dot(pen, dot, at, chart.is_map))?;
    labels.iter().try_for_each(|label| draw_label(pen, label))
}

fn draw_dot<B: DrawingBackend>(pen: &Pen<B>, dot: &Dot, at: At, is_map: bool) -> Drawn<B> {
    let (look, radius) = (dot.look, f64::from(dot.look.radius));
    let opacity = f64::from(look.opacity()) * if is_map { 1.0 } else { 0.8 };
    if (is_map || look.shape != Glyph::Disc) && !look.faint && radius > 2.0 {
        pen.marker(at, radius + 1.0, Ink::Paper, 0.9, look.shape)?;
    }
    pen.marker(at, radius, look.ink, opacity, look.shape)?;
    if dot.selected { pen.marker(at, radius + 4.0, Ink::Text, 1.0, Glyph::Ring) } else { Ok(()) }
}

fn draw_label<B: DrawingBackend>(pen: &Pen<B>, PlacedName { text, frame, .. }: &PlacedName) -> Drawn<B> {
    pen.fill(&frame.corners(), Ink::Paper, 0.75)?;
    pen.text(text, (frame.centre.0, frame.centre.1 + 0.5), TEXT_SIZE, Ink::Text, HPos::Center)
}

fn draw_stroke<B: DrawingBackend>(
    pen: &Pen<B>,
    area: Area,
    stroke: &Stroke,
    [from, to]: [At; 2],
    style: LinkStyle,
) -> Drawn<B> {
    let length = (to.0 - from.0).hypot(to.1 - from.1).max(1e-9);
    let along = ((to.0 - from.0) / length, (to.1 - from.1) / length);
    // The two directions of a returned link run side by side.
    let side = if stroke.returned { 1.8 + stroke.width.unwrap_or(0.0) / 2.0 } else { 0.0 };
    let point = |ahead: f64, aside: f64| {
        (from.0 + along.0 * ahead - along.1 * (side + aside), from.1 + along.1 * ahead + along.0 * (side + aside))
    };
    let arrow_gap = stroke.arrow_gap.filter(|_| length >= style.shortest_arrow);
    let tip = length - arrow_gap.map_or(0.0, f64::from);
    let base = if arrow_gap.is_some() { tip - 7.0 } else { tip };

    let within_area = |at: At| [(at.0 - area.left) as f32, (at.1 - area.top) as f32];
    let ends = [point(0.0, 0.0), point(base, 0.0)].map(within_area);
    let Some(ends) = clip(ends, [area.width as f32, area.height as f32]) else { return Ok(()) };
    let ends = ends.map(|[x, y]| (f64::from(x) + area.left, f64::from(y) + area.top));

    let ink = Ink::of_sign(stroke.sign);
    match (stroke.sign < 0, style.dashed) {
        (true, true) => pen.dashes(&ends, ink, style.opacity, stroke.width.unwrap_or(1.3))?,
        (true, false) => pen.line(&ends, ink, style.opacity, 0.7)?,
        (false, _) => pen.line(&ends, ink, style.opacity, stroke.width.unwrap_or(1.4))?,
    }
    if arrow_gap.is_some() && area.contains(point(base, 0.0)) {
        pen.fill(&[point(tip, 0.0), point(base, 2.8), point(base, -2.8)], ink, (style.opacity + 0.25).min(1.0))?;
    }
    Ok(())
}
