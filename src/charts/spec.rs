//! What a chart shows, apart from how it is drawn.

use serde::{Deserialize, Serialize};

use super::Ink;
use crate::numbers::{percent, score};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) enum Scale {
    #[default]
    Linear,
    /// Ticks fall on whole numbers.
    Whole,
    Percent,
    /// Coordinates are base-10 logarithms of whole numbers.
    Log,
    /// Coordinates 0, 1, 2 and so on have these names.
    Named(Vec<String>),
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Axis {
    pub title: String,
    pub scale: Scale,
    pub range: (f64, f64),
}

impl Axis {
    pub fn new(title: &str, scale: Scale) -> Self {
        Self { title: title.into(), scale, range: (0.0, 1.0) }
    }

    pub fn named<S: ToString>(title: &str, names: impl IntoIterator<Item = S>) -> Self {
        Self::new(title, Scale::Named(names.into_iter().map(|name| name.to_string()).collect()))
    }

    /// A coordinate as text, and as the number that it stands for.
    pub fn read(&self, at: f64) -> (String, Option<f64>) {
        let value = if self.scale == Scale::Log { 10f64.powf(at).round() } else { at };
        match &self.scale {
            Scale::Named(names) => (names.get(at as usize).cloned().unwrap_or_default(), None),
            Scale::Percent => (percent(value), Some(value)),
            _ => (score(value), Some(value)),
        }
    }

    /// Covers the values, with a small margin.
    pub fn fit(&mut self, values: impl Iterator<Item = f64>) {
        let (low, high) = values.fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), x| (low.min(x), high.max(x)));
        let margin = if high - low > 1e-7 * high.abs() { 0.05 * (high - low) } else { 0.5 * high.abs().max(1e-3) };
        self.range = match &self.scale {
            Scale::Named(names) => (-0.5, names.len() as f64 - 0.5),
            _ if low > high => (0.0, 1.0),
            Scale::Whole if high - low < 1.0 => (low - 0.1, low + 1.1),
            Scale::Log if high - low < 0.7 => (low - 0.05, low + 0.75),
            _ => (low - margin, high + margin),
        };
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) enum Glyph {
    Line,
    DashedLine,
    Bar,
    OutlinedBar,
    Disc,
    Ring,
    Diamond,
    OpenDiamond,
    /// In a legend, the name of what the entries after it show.
    Caption,
    /// A line between each two points, as for an interval.
    Range,
}

impl Glyph {
    pub(super) fn is_bar(self) -> bool {
        matches!(self, Self::Bar | Self::OutlinedBar)
    }
}

/// With no points, a series is only an entry in the legend.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Series {
    pub name: String,
    pub ink: Ink,
    pub shape: Glyph,
    pub points: Vec<(f64, f64)>,
    /// The radius or the width of its swatch, in a legend of sizes.
    pub size: Option<f64>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Chart {
    /// Names it and its table in requests and in files, and is distinct within its section.
    pub key: String,
    pub title: String,
    pub x: Axis,
    pub y: Axis,
    pub series: Vec<Series>,
    /// A map has no axes, and the same scale in both directions.
    pub is_map: bool,
    /// Where the map is a sorted matrix, the pixels that its names need to its left and above it.
    pub matrix_margins: Option<(f64, f64)>,
    /// Where two maps stand side by side, the x between them, and their names.
    pub halves: Option<(f64, [String; 2])>,
    /// Stands under the title of an exported chart, as the filters do.
    pub subtitle: String,
}

impl Chart {
    pub fn new(key: &str, title: impl Into<String>, x: Axis, y: Axis) -> Self {
        Self { key: key.into(), title: title.into(), x, y, ..Self::default() }
    }

    /// Adds a series, and fits the axes to all of them. Bars stand on zero.
    pub fn add(&mut self, name: &str, ink: Ink, shape: Glyph, points: impl IntoIterator<Item = (f64, f64)>) {
        self.series.push(Series { name: name.into(), ink, shape, points: points.into_iter().collect(), size: None });
        let points = || self.series.iter().flat_map(|series| &series.points);
        self.x.fit(points().map(|point| point.0));
        self.y.fit(points().map(|point| point.1));
        if self.series.iter().any(|series| series.shape.is_bar()) {
            self.y.range = (0.0, 1.08 * points().map(|point| point.1).fold(1e-9, f64::max));
        }
    }

    pub fn add_to_legend(&mut self, name: &str, ink: Ink, shape: Glyph) {
        self.series.push(Series { name: name.into(), ink, shape, points: Vec::new(), size: None });
    }

    pub fn add_caption(&mut self, name: &str) {
        self.add_to_legend(name, Ink::Muted, Glyph::Caption);
    }

    pub fn add_size_to_legend(&mut self, name: &str, shape: Glyph, size: f64) {
        self.series.push(Series { name: name.into(), ink: Ink::Muted, shape, points: Vec::new(), size: Some(size) });
    }
}

/// Where a chart is drawn. Sizes are in CSS pixels, and `density` device pixels make one of those.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Surface {
    pub width: f64,
    pub height: f64,
    pub density: f64,
    pub dark: bool,
    /// An exported chart carries its own title, and a map its legend. The page shows those as text.
    pub titled: bool,
}
