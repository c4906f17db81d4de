//! Draws a whole chart.

use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::axes::{Area, draw_axes, plot_area};
use super::heading::Heading;
use super::marks::draw_marks;
use super::pen::{At, Drawn, Pen, TEXT_SIZE, shortened};
use super::rows::draw_ranges;
use super::{Chart, Glyph, Ink, Marks, Surface};

/// How much of what lies beneath a node's lit ties is hidden.
const VEIL: f64 = 0.8;

/// Leaves the background clear, so that a raster can lie beneath. Each layer of marks dims those before it.
pub(crate) fn draw<B: DrawingBackend>(backend: B, chart: &Chart, layers: &[Marks], surface: Surface) -> Drawn<B> {
    draw_with(&Pen { area: backend.into_drawing_area(), surface, font_factor: 1.0 }, chart, layers)
}

pub(super) fn draw_with<B: DrawingBackend>(pen: &Pen<B>, chart: &Chart, layers: &[Marks]) -> Drawn<B> {
    let area = plot_area(chart, pen.surface);
    Heading::of(chart, pen.surface).draw(pen)?;
    if !chart.is_map {
        draw_axes(pen, chart, area)?;
    }
    draw_bars(pen, chart, area)?;
    for series in chart.series.iter().filter(|series| !series.shape.is_bar()) {
        let points: Vec<At> = series.points.iter().map(|&point| area.locate(chart, point)).collect();
        match series.shape {
            Glyph::Line | Glyph::DashedLine if points.len() == 1 => {
                pen.marker(points[0], 3.5, series.ink, 1.0, Glyph::Disc)?
            }
            _ if points.is_empty() => {}
            Glyph::Line => pen.line(&points, series.ink, 1.0, 2.0)?,
            Glyph::Range => draw_ranges(pen, &points, series.ink)?,
            Glyph::DashedLine => pen.dashes(&points, series.ink, 1.0, 1.6)?,
            shape => points.iter().try_for_each(|&at| pen.marker(at, 2.8, series.ink, 0.85, shape))?,
        }
    }
    for (index, marks) in layers.iter().enumerate() {
        if index > 0 {
            pen.rectangle((area.left, area.top), (area.left + area.width, area.top + area.height), Ink::Paper, VEIL)?;
        }
        draw_marks(pen, (chart, area), marks, index + 1 == layers.len())?;
    }
    draw_halves(pen, chart, area)?;
    pen.area.present()
}

fn draw_halves<B: DrawingBackend>(pen: &Pen<B>, chart: &Chart, area: Area) -> Drawn<B> {
    let Some((between, names)) = &chart.halves else { return Ok(()) };
    let x = area.nearest_to(area.locate(chart, (*between, 0.0))).0;
    pen.line(&[(x, area.top), (x, area.top + area.height)], Ink::Muted, 0.4, 1.0)?;
    for (name, edge) in names.iter().zip([area.left, area.left + area.width]) {
        let name = shortened(name, 0.8 * (edge - x).abs());
        pen.text(&name, ((edge + x) / 2.0, area.top + 14.0), TEXT_SIZE + 2.0, Ink::Text, HPos::Center)?;
    }
    Ok(())
}

/// Bars that share a place stand side by side.
fn draw_bars<B: DrawingBackend>(pen: &Pen<B>, chart: &Chart, area: Area) -> Drawn<B> {
    let bars = chart.series.iter().filter(|series| series.shape.is_bar());
    let bars: Vec<_> = bars.flat_map(|series| series.points.iter().map(move |&point| (point, series))).collect();
    let slot = area.width / (chart.x.range.1 - chart.x.range.0);
    let sharing = |x: f64, among: usize| bars[..among].iter().filter(|bar| bar.0.0 == x).count() as f64;
    let fullest = bars.iter().map(|bar| sharing(bar.0.0, bars.len())).fold(1.0, f64::max);
    let width = (0.76 * slot / fullest).min(56.0);
    for (index, &(point, series)) in bars.iter().enumerate() {
        let (middle, top) = area.locate(chart, point);
        let left = middle + width * (sharing(point.0, index) - sharing(point.0, bars.len()) / 2.0);
        pen.bar((left + 1.0, top), (left + width - 1.0, area.top + area.height), series.ink, series.shape)?;
    }
    Ok(())
}
