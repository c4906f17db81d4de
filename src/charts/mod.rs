//! Charts as plain data, and their drawing with plotters on any backend.

mod axes;
mod draw;
mod labels;
mod marks;
mod palette;
mod pen;
mod picture;
mod raster;
mod rows;
mod scene;
mod spec;
mod svg;
mod viewport;

pub(crate) use axes::plot_area;
pub(crate) use draw::draw;
pub(crate) use palette::Ink;
pub(crate) use picture::{Dot, Look, Marks, Picture, Stroke};
pub(crate) use scene::Scene;
pub(crate) use spec::{Axis, Chart, Glyph, Scale, Surface};
pub(crate) use svg::to_svg;
pub(crate) use viewport::{Viewport, trimmed_range};
