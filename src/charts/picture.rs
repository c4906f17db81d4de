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

#[derive(Clone, Debug, Serialize, Deserialize)]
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
}

/// Shapes in the chart's own coordinates, the most important first.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Marks {
    pub dots: Vec<Dot>,
    pub strokes: Vec<Stroke>,
    /// Whether every name must be placed, if need be at the end of a line. Otherwise one with no room is left out.
    pub names_all: bool,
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

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Picture {
    pub marks: Marks,
    pub pixels: Option<Pixels>,
    /// The selected node with its ties. They are drawn over the rest, which is dimmed.
    pub ties: Option<Marks>,
}
