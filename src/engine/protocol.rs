//! What the page asks, and what it is told.

use serde::{Deserialize, Serialize};

use super::Settings;
use super::choices::Choices;
use super::context::Need;
use super::document::{Figure, Section};
use super::graph_file::GraphFormat;
use super::node_table::{Listing, NodeRows};
use super::plots::Plot;
use super::views::SectionId;
use crate::charts::{Picture, Viewport};

/// The state of the page that answers depend on.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Query {
    pub settings: Settings,
    pub choices: Choices,
}

#[derive(Debug, Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) enum Request {
    Section { id: SectionId },
    Picture { plot: Plot, viewport: Viewport },
    Pick { plot: Plot, viewport: Viewport, pointer: (f32, f32) },
    NodeRows { listing: Listing, start: usize, count: usize },
    Suggest { text: String },
    Export { file: ExportedFile },
}

#[derive(Debug, Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) enum ExportedFile {
    /// With no sections named, all of them.
    Report {
        sections: Vec<String>,
    },
    Table {
        section: SectionId,
        title: String,
    },
    Nodes {
        listing: Listing,
    },
    Graph {
        format: GraphFormat,
    },
}

/// Each kind answers the request of the same kind.
#[derive(Debug, Serialize)]
#[serde(tag = "kind", content = "value", rename_all = "snake_case")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) enum Content {
    Section(Section),
    Picture(Picture),
    Pick(Option<Picked>),
    NodeRows(NodeRows),
    Suggest(Vec<String>),
    Export(
        #[serde(with = "serde_bytes")]
        #[cfg_attr(target_arch = "wasm32", tsify(type = "Uint8Array<ArrayBuffer>"))]
        Vec<u8>,
    ),
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Picked {
    pub name: String,
    pub at: (f64, f64),
    pub figures: Vec<Figure>,
}

/// While `needs` is not empty, `content` is partial or absent.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Response {
    pub content: Option<Content>,
    pub needs: Vec<Need>,
}
