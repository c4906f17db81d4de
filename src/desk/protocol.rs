//! What the page asks, and what it is told.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::link_rows::{LinkListing, LinkRows};
use super::node_rows::{Listing, NodeRows};
use super::outline::Outline;
use super::picking::Picked;
use crate::charts::{Chart, Detail, Picture, Surface, Viewport};
use crate::document::Section;
use crate::engine::Need;
use crate::export::GraphFormat;

/// One chart of a section.
#[derive(Debug, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Plot {
    pub section: String,
    pub key: String,
}

#[derive(Debug, Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) enum Request {
    Outline,
    Section {
        key: String,
    },
    Card {
        key: String,
    },
    Picture {
        plot: Plot,
        viewport: Viewport,
    },
    Pick {
        plot: Plot,
        viewport: Viewport,
        pointer: (f32, f32),
    },
    /// For the keyboard: the node that is `step` places after the one named.
    Step {
        plot: Plot,
        viewport: Viewport,
        from: String,
        step: i32,
    },
    /// The names of the nodes that a lasso or the legend has picked out.
    PickedOut {
        plot: Plot,
    },
    /// What the groups of a node measure are called, in the order of their numbers.
    Groups {
        measure: String,
    },
    /// The nodes of the whole network that a line names, and the parts of it that name none.
    Names {
        line: String,
    },
    /// Those of these names that the network lacks.
    Absent {
        names: Vec<String>,
    },
    NodeRows {
        listing: Listing,
        start: usize,
        count: usize,
    },
    LinkRows {
        listing: LinkListing,
        start: usize,
        count: usize,
    },
    Suggest {
        text: String,
    },
    /// A chart as SVG. `chart` has the ranges that are in view, and the title that the user wants.
    Figure {
        plot: Plot,
        chart: Box<Chart>,
        surface: Surface,
        detail: Detail,
    },
    /// The paragraph on how these sections were computed.
    Method {
        sections: Vec<String>,
    },
    Export {
        file: ExportedFile,
    },
}

#[derive(Debug, Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) enum ExportedFile {
    /// With no sections named, those of the command line.
    Report {
        sections: Vec<String>,
    },
    Table {
        section: String,
        key: String,
    },
    Nodes {
        listing: Listing,
    },
    Links {
        listing: LinkListing,
    },
    Graph {
        format: GraphFormat,
    },
    Certificate,
}

/// Each kind answers the request of the same kind.
#[derive(Debug, Serialize)]
#[serde(tag = "kind", content = "value", rename_all = "snake_case")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) enum Content {
    Outline(Outline),
    Section(Arc<Section>),
    Card(Section),
    Picture(Picture),
    Pick(Option<Picked>),
    Step(Option<Picked>),
    PickedOut(Vec<String>),
    Groups(Vec<String>),
    Names((Vec<String>, Vec<String>)),
    Absent(Vec<String>),
    NodeRows(NodeRows),
    LinkRows(LinkRows),
    Suggest(Vec<String>),
    Figure(String),
    Method(String),
    Export(
        #[serde(with = "serde_bytes")]
        #[cfg_attr(target_arch = "wasm32", tsify(type = "Uint8Array<ArrayBuffer>"))]
        Vec<u8>,
    ),
}

/// While `needs` is not empty, `content` is partial or absent.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Response {
    pub content: Option<Content>,
    pub needs: Vec<Need>,
}
