//! Draws nodes, links and names as shapes.

use plotters::prelude::DrawingBackend;
use plotters::style::text_anchor::HPos;

use super::axes::Area;
use super::pen::{At, Drawn, Pen, TEXT_SIZE, text_width};
use super::scene::{Dot, Stroke, clip};
use super::{Chart, Ink, Marks, Shape};

const LONGEST_LABEL: usize = 28;

pub(super) fn draw_marks<B: DrawingBackend>(pen: &Pen<B>, chart: &Chart, area: Area, marks: &Marks) -> Drawn<B> {
    let opacity = (11.0 / (marks.strokes.len() as f64).sqrt()).clamp(0.3, 0.75);
    for stroke in &marks.strokes {
        draw_stroke(pen, area, stroke, [stroke.from, stroke.to].map(|end| area.locate(chart, end)), opacity)?;
    }
    let placed = marks.dots.iter().map(|dot| (dot, area.locate(chart, dot.at)));
    let visible: Vec<(&Dot, At)> = placed.filter(|&(_, at)| area.contains(at)).collect();
    for &(dot, at) in visible.iter().rev() {
        let (radius, look) = (f64::from(dot.look.radius), dot.look);
        if chart.is_map || look.shape != Shape::Disc {
            pen.marker(at, radius + 1.0, Ink::Paper, 0.9, look.shape)?;
        }
        pen.marker(at, radius, look.ink, if chart.is_map { 1.0 } else { 0.8 }, look.shape)?;
        if dot.selected {
            pen.marker(at, radius + 5.0, Ink::Text, 1.0, Shape::Ring)?;
        }
    }
    draw_labels(pen, area, &visible)
}

fn draw_stroke<B: DrawingBackend>(
    pen: &Pen<B>,
    area: Area,
    stroke: &Stroke,
    [from, to]: [At; 2],
    opacity: f64,
) -> Drawn<B> {
    let length = (to.0 - from.0).hypot(to.1 - from.1).max(1e-9);
    let along = ((to.0 - from.0) / length, (to.1 - from.1) / length);
    // The two directions of a returned link run side by side.
    let side = if stroke.returned { 2.5 } else { 0.0 };
    let point = |ahead: f64, aside: f64| {
        (from.0 + along.0 * ahead - along.1 * (side + aside), from.1 + along.1 * ahead + along.0 * (side + aside))
    };
    let tip = length - stroke.arrow_gap.map_or(0.0, f64::from);
    let base = if stroke.arrow_gap.is_some() { tip - 8.0 } else { tip };
    let inside = |at: At| [(at.0 - area.left) as f32, (at.1 - area.top) as f32];
    let Some(ends) = clip([point(0.0, 0.0), point(base, 0.0)].map(inside), [area.width as f32, area.height as f32])
    else {
        return Ok(());
    };
    let (ends, ink) =
        (ends.map(|[x, y]| (f64::from(x) + area.left, f64::from(y) + area.top)), Ink::of_sign(stroke.sign));
    if stroke.sign < 0 { pen.dashes(&ends, ink, opacity, 1.3) } else { pen.line(&ends, ink, opacity, 1.5) }?;
    if stroke.arrow_gap.is_some() && base > 0.0 && area.contains(point(base, 0.0)) {
        pen.fill(&[point(tip, 0.0), point(base, 3.2), point(base, -3.2)], ink, (opacity + 0.25).min(1.0))?;
    }
    Ok(())
}

/// Each name takes the first free place beside its node, or is left to the hover.
fn draw_labels<B: DrawingBackend>(pen: &Pen<B>, area: Area, dots: &[(&Dot, At)]) -> Drawn<B> {
    let named: Vec<_> =
        dots.iter().filter_map(|&(dot, at)| Some((dot.label.as_ref()?, at, f64::from(dot.look.radius)))).collect();
    let mut taken: Vec<(At, At)> = named.iter().map(|&(_, at, radius)| (at, (radius, radius))).collect();
    for (name, (x, y), radius) in named {
        let text = match name.char_indices().nth(LONGEST_LABEL) {
            Some((cut, _)) => format!("{}…", &name[..cut]),
            None => name.clone(),
        };
        let half = (text_width(&text) / 2.0 + 2.0, 7.5);
        let (across, down) = (half.0 + radius + 3.0, half.1 + radius + 2.0);
        let outward = if y > area.top + area.height / 2.0 + 1.0 { -1.0 } else { 1.0 };
        let is_free = |&(x, y): &At| {
            let is_clear = |&(other, size): &(At, At)| {
                (x - other.0).abs() >= half.0 + size.0 || (y - other.1).abs() >= half.1 + size.1
            };
            area.contains((x - half.0, y - half.1))
                && area.contains((x + half.0, y + half.1))
                && taken.iter().all(is_clear)
        };
        let places =
            [(0.0, -1.0), (0.0, 1.0), (1.0, 0.0), (-1.0, 0.0), (0.8, -1.0), (-0.8, -1.0), (0.8, 1.0), (-0.8, 1.0)];
        if let Some((x, y)) =
            places.map(|(right, below)| (x + right * across, y + below * outward * down)).into_iter().find(is_free)
        {
            let corners =
                [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)].map(|(a, b)| (x + a * half.0, y + b * half.1));
            pen.fill(&corners, Ink::Paper, 0.8)?;
            pen.text(&text, (x, y + 0.5), TEXT_SIZE, Ink::Text, HPos::Center)?;
            taken.push(((x, y), half));
        }
    }
    Ok(())
}
