//! Charts as plain data, and their drawing with plotters on any backend.

mod axes;
mod draw;
mod marks;
mod palette;
mod pen;
mod raster;
mod scene;
mod spec;
mod svg;

pub(crate) use axes::plot_area;
pub(crate) use draw::draw;
pub(crate) use palette::Ink;
pub(crate) use scene::{Look, Marks, Picture, Scene, Staged, Viewport, bulk};
pub(crate) use spec::{Axis, Chart, Scale, Shape, Surface};
pub(crate) use svg::to_svg;
