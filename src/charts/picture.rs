//! What is drawn of a scene: shapes where it is little, and pixels where it is much.

use serde::{Deserialize, Serialize};

use super::palette::Ink;
use super::spec::Glyph;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Look {
    pub radius: f32,
    pub ink: Ink,
    pub shape: Glyph,
    /// Drawn above the others, as a shape, however many are in view.
    pub pinned: bool,
    /// In the background, and never named, while other nodes are picked out.
    pub faint: bool,
}

impl Look {
    pub fn disc(radius: f32, ink: Ink) -> Self {
        Self { radius, ink, shape: Glyph::Disc, pinned: false, faint: false }
    }

    pub(super) fn opacity(self) -> f32 {
        if self.faint { 0.15 } else { 1.0 }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Dot {
    pub at: (f64, f64),
    pub look: Look,
    pub label: Option<String>,
    pub selected: bool,
}

/// The more nodes a cloud has, the more of it shows through each.
pub(super) fn speck_opacity(count: usize) -> f32 {
    (110.0 / (count as f32).sqrt()).clamp(0.3, 0.8)
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Stroke {
    pub from: (f64, f64),
    pub to: (f64, f64),
    pub sign: i8,
    pub returned: bool,
    /// In a directed network, how far short of `to` the arrowhead stops.
    pub arrow_gap: Option<f32>,
    /// In pixels, where it stands for many links.
    pub width: Option<f64>,
    /// Its weight as a share of the heaviest, where links have weights.
    pub weight_share: Option<f32>,
    /// An inhibition has a bar for an arrowhead.
    pub ends_in_bar: bool,
    /// In place of its sign's colour, where it is no link.
    pub ink: Option<Ink>,
}

/// A rectangle, such as a cell of a matrix.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Tile {
    pub corners: [(f64, f64); 2],
    pub ink: Ink,
    pub opacity: f32,
}

/// The columns or the rows of a matrix, as far as they are in view.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Ruler {
    pub names: Vec<(f64, String)>,
    pub text_size: f64,
    pub bands: Vec<Band>,
    pub selected: Option<(f64, f64)>,
    /// It runs from 0 to here.
    pub end: f64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Band {
    pub name: String,
    pub ink: Ink,
    pub span: (f64, f64),
}

/// What a picture is for, which decides how much of it is drawn as shapes and not as pixels.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) enum Detail {
    Screen,
    /// One of many figures in the printable report.
    Report,
    File,
}

impl Detail {
    pub fn most_links(self) -> usize {
        match self {
            Self::Screen => 2000,
            Self::Report => 5000,
            Self::File => 50_000,
        }
    }
}

/// Shapes in the chart's own coordinates, the most important first.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Marks {
    pub dots: Vec<Dot>,
    pub strokes: Vec<Stroke>,
    /// Whether every name must be placed, if need be at the end of a line. Otherwise one with no room is left out.
    pub names_all: bool,
    /// Those of a matrix's columns, and of its rows.
    pub rulers: Option<[Ruler; 2]>,
    pub tiles: Vec<Tile>,
    /// In a file, the cloud of small nodes that the screen has as pixels.
    #[serde(skip)]
    pub specks: Vec<Dot>,
}

/// RGBA pixels that cover a viewport.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Pixels {
    pub width: usize,
    pub height: usize,
    #[serde(with = "serde_bytes")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Uint8Array<ArrayBuffer>"))]
    pub rgba: Vec<u8>,
}

#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Picture {
    pub marks: Marks,
    pub pixels: Option<Pixels>,
    /// The selected node with its ties, or the lit path. They are drawn over the rest, which is dimmed.
    pub ties: Option<Marks>,
}
