//! Answers the page's requests from the results at hand.

use std::cell::RefCell;

use super::Engine;
use super::context::{Answer, Context, Halt};
use super::csv_file::to_csv;
use super::document::figure;
use super::graph_file::to_graph_file;
use super::node_table::{node_rows, suggest};
use super::plots::Plot;
use super::protocol::{Content, ExportedFile, Picked, Query, Request, Response};
use super::report::report;
use super::table::RowsShown;
use crate::charts::Viewport;
use crate::numbers::grouped;

impl Engine {
    /// Never runs a job: it lists those that it lacks.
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
    figures.extend([figure("Fans", grouped(degrees.fans), ""), figure("Freaks", grouped(degrees.freaks), "")]);
    Ok(Some(Picked { name: context.graph.name(node).into(), at, figures }))
}
