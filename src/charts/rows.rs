//! What a chart with a named row for each node needs, and the ranges that stand for intervals.

use plotters::prelude::DrawingBackend;

use super::pen::{At, Drawn, Pen, shortened, text_width};
use super::{Chart, Ink, Scale};

/// In pixels. A longer name loses its end.
const WIDEST_NAME: f64 = 130.0;
/// For the axis's title, and the gap beside the names.
const BESIDE_NAMES: f64 = 28.0;

/// Every row's place and name, where the upright axis has names.
pub(super) fn row_names(chart: &Chart) -> Option<Vec<(f64, String)>> {
    let Scale::Named(names) = &chart.y.scale else { return None };
    Some((0..).map(f64::from).zip(names.iter().map(|name| shortened(name, WIDEST_NAME))).collect())
}

/// The room that the names need to the left of the plot.
pub(super) fn row_margin(chart: &Chart) -> Option<f64> {
    Some(BESIDE_NAMES + row_names(chart)?.iter().map(|(_, name)| text_width(name)).fold(0.0, f64::max))
}

/// Each two points are the ends of one range.
pub(super) fn draw_ranges<B: DrawingBackend>(pen: &Pen<B>, points: &[At], ink: Ink) -> Drawn<B> {
    points.chunks_exact(2).try_for_each(|ends| pen.line(ends, ink, 0.6, 1.5))
}
