//! What the page asks, and what it is told.

use std::cell::RefCell;

use serde::{Deserialize, Serialize};

use super::choices::Choices;
use super::context::{Answer, Context, Halt, Need};
use super::csv_file::to_csv;
use super::document::{Figure, RowsShown, Section, figure};
use super::graph_file::{GraphFormat, to_graph_file};
use super::node_table::{Listing, NodeRows, node_rows, suggest};
use super::plots::Plot;
use super::report::report;
use super::views::SectionId;
use super::{Engine, Settings};
use crate::charts::numbers::count;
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

impl Engine {
    /// Never runs a job, so it is always quick.
    pub fn answer(&self, request: &Request, query: &Query) -> Result<Response, String> {
        query.settings.check()?;
        let rows = match request {
            Request::Export { file: ExportedFile::Table { title, .. } } => RowsShown { exported: Some(title) },
            _ => RowsShown::default(),
        };
        let Query { settings, choices } = query;
        let context =
            Context { engine: self, graph: &self.graph, settings, choices, rows, needs: Some(RefCell::default()) };
        let content = match content(&context, request) {
            Ok(content) => Some(content),
            Err(Halt::Pending) => None,
            Err(Halt::Because(why)) => return Err(why),
        };
        let mut needs = context.needs.unwrap_or_default().into_inner();
        let mut seen = std::collections::BTreeSet::new();
        needs.retain(|need| seen.insert(need.key.clone()));
        Ok(Response { content, needs })
    }
}

fn content(context: &Context, request: &Request) -> Answer<Content> {
    Ok(match request {
        Request::Section { id } => Content::Section(id.build(context)),
        Request::Picture { plot, viewport } => {
            Content::Picture(context.stage(*plot)?.1.picture(context.graph, viewport, context.selected_in(*plot)))
        }
        Request::Pick { plot, viewport, pointer } => Content::Pick(pick(context, *plot, viewport, *pointer)?),
        Request::NodeRows { listing, start, count } => Content::NodeRows(node_rows(context, listing, *start, *count)?),
        Request::Suggest { text } => Content::Suggest(suggest(context.graph, text)),
        Request::Export { file } => Content::Export(export(context, file)?.into_bytes()),
    })
}

fn export(context: &Context, file: &ExportedFile) -> Answer<String> {
    match file {
        ExportedFile::Report { sections } => report(context, &sections.iter().map(String::as_str).collect::<Vec<_>>()),
        ExportedFile::Graph { format } => to_graph_file(context, *format),
        ExportedFile::Nodes { listing } => {
            node_rows(context, listing, 0, 0)?;
            context.when_complete()?;
            to_csv(&node_rows(context, listing, 0, usize::MAX)?.table)
        }
        ExportedFile::Table { section, title } => {
            let section = section.build(context);
            let Some(table) = section.tables().into_iter().find(|table| table.title == *title) else {
                context.when_complete()?;
                return Err(Halt::Because("That table is no longer shown.".into()));
            };
            to_csv(table)
        }
    }
}

fn pick(context: &Context, plot: Plot, viewport: &Viewport, pointer: (f32, f32)) -> Answer<Option<Picked>> {
    let (chart, scene) = &*context.stage(plot)?;
    let Some(node) = scene.pick(viewport, pointer.into()) else { return Ok(None) };
    let (at, degrees) = (scene.at(node), context.graph.degrees()[node as usize]);
    let mut figures = Vec::new();
    if !chart.is_map {
        figures.extend(
            [(&chart.x, at.0), (&chart.y, at.1)].map(|(axis, value)| figure(&axis.title, axis.read(value).0, "")),
        );
    }
    figures.extend([figure("Fans", count(degrees.fans), ""), figure("Freaks", count(degrees.freaks), "")]);
    Ok(Some(Picked { name: context.graph.name(node).into(), at, figures }))
}
