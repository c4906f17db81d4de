//! Draws the edges of a sorted matrix: its groups, and its names where they fit. They stay in view as it is zoomed.

use plotters::prelude::DrawingBackend;
use plotters::style::text_anchor::HPos;

use super::axes::{Area, margins};
use super::palette::Ink;
use super::pen::{At, Drawn, Pen, TEXT_SIZE, shortened, text_width};
use super::picture::Ruler;
use super::spec::Chart;

/// The room for a band of colour, with the gaps on both sides of it.
pub(super) const BAND: f64 = 11.0;
pub(super) const LONGEST_NAME: f64 = 130.0;

/// One ruler on screen. Places are given along it, and across it from the matrix outwards.
struct Edge<'a> {
    is_top: bool,
    chart: &'a Chart,
    area: Area,
    /// Where the matrix begins and ends, across this ruler.
    matrix: (f64, f64),
}

impl Edge<'_> {
    fn along(&self, value: f64) -> f64 {
        let (x, y) = self.area.nearest_to(self.area.locate(self.chart, (value, value)));
        if self.is_top { x } else { y }
    }

    fn point(&self, along: f64, across: f64) -> At {
        if self.is_top { (along, across) } else { (across, along) }
    }

    /// A line through the whole matrix.
    fn line<B: DrawingBackend>(&self, pen: &Pen<B>, value: f64, opacity: f64) -> Drawn<B> {
        let ends = [self.matrix.0, self.matrix.1].map(|across| self.point(self.along(value), across));
        pen.line(&ends, Ink::Text, opacity, 0.8)
    }

    fn outline<B: DrawingBackend>(&self, pen: &Pen<B>, (from, to): (f64, f64), opacity: f64) -> Drawn<B> {
        [from, to].into_iter().try_for_each(|value| self.line(pen, value, opacity))
    }
}

/// `rulers` are those of the columns and of the rows.
pub(super) fn draw_rulers<B: DrawingBackend>(
    pen: &Pen<B>,
    (chart, area): (&Chart, Area),
    [columns, rows]: &[Ruler; 2],
) -> Drawn<B> {
    let corner = |x: f64, y: f64| area.nearest_to(area.locate(chart, (x, y)));
    let ((left, top), (right, bottom)) = (corner(0.0, 0.0), corner(columns.end, rows.end));
    let edges = [
        (columns, Edge { is_top: true, chart, area, matrix: (top, bottom) }),
        (rows, Edge { is_top: false, chart, area, matrix: (left, right) }),
    ];
    for (ruler, edge) in &edges {
        edge.outline(pen, (0.0, ruler.end), 0.45)?;
        for pair in ruler.names.windows(2) {
            edge.line(pen, (pair[0].0 + pair[1].0) / 2.0, 0.08)?;
        }
        ruler.bands.iter().try_for_each(|band| edge.outline(pen, band.span, 0.25))?;
        ruler.selected.iter().try_for_each(|&span| edge.outline(pen, span, 1.0))?;
    }
    let (beside, above) = margins(chart, pen.surface);
    let outermost = [area.top - above, area.left - beside];
    edges.iter().zip(outermost).try_for_each(|((ruler, edge), outermost)| draw_ruler(pen, ruler, edge, outermost))
}

fn draw_ruler<B: DrawingBackend>(pen: &Pen<B>, ruler: &Ruler, edge: &Edge, outermost: f64) -> Drawn<B> {
    let size = ruler.text_size;
    let widest = ruler.names.iter().map(|(_, name)| text_width(name)).fold(0.0, f64::max).min(LONGEST_NAME);
    let free = edge.matrix.0 - outermost - BAND;
    // Where no room was kept for names, those that zooming brings lie over the matrix.
    let room = if free < 2.0 * TEXT_SIZE { free.max(widest * size / TEXT_SIZE) } else { free };
    let inner = outermost + room + BAND;
    let (start, end) = (edge.along(0.0), edge.along(ruler.end));
    if room > free {
        pen.rectangle(edge.point(start, outermost), edge.point(end, inner), Ink::Paper, 0.94)?;
    }

    for band in &ruler.bands {
        let (from, to) = (edge.along(band.span.0), edge.along(band.span.1));
        pen.rectangle(edge.point(from, inner - 8.0), edge.point(to, inner - 2.0), band.ink, 1.0)?;
        if ruler.names.is_empty() && text_width(&band.name) < to - from {
            let write = if edge.is_top { Pen::text } else { Pen::upright_text };
            write(pen, &band.name, edge.point((from + to) / 2.0, inner - 18.0), TEXT_SIZE, Ink::Text, HPos::Center)?;
        }
    }
    for (value, name) in &ruler.names {
        let (at, text) = (edge.point(edge.along(*value), inner - BAND), shortened(name, room * TEXT_SIZE / size + 1.0));
        match edge.is_top {
            true => pen.upright_text(&text, at, size, Ink::Text, HPos::Left)?,
            false => pen.text(&text, at, size, Ink::Text, HPos::Right)?,
        }
    }
    Ok(())
}
