//! Charts as plain data, and their drawing with plotters on any backend.

mod axes;
mod draw;
mod heading;
mod labels;
mod marks;
mod matrix;
mod palette;
mod pen;
mod picking;
mod picture;
mod raster;
mod rows;
mod rulers;
mod scene;
mod spec;
mod strokes;
mod svg;
mod viewport;

pub(crate) use axes::plot_area;
pub(crate) use draw::draw;
pub(crate) use matrix::{Order, SortedMatrix, Spot};
pub(crate) use palette::Ink;
pub(crate) use picture::{Detail, Dot, Look, Marks, Picture, Stroke, Tile};
pub(crate) use scene::{ALL_NAMED, DrawnLink, Scene};
pub(crate) use spec::{Axis, Chart, Glyph, Scale, Surface};
pub(crate) use strokes::width_by_weight;
pub(crate) use svg::to_svg;
pub(crate) use viewport::Viewport;
