//! Answers the page's requests from the results at hand.

use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::Arc;

use super::group_filter::groups;
use super::lapsed::{Lapse, may_lapse, without_lapsed};
use super::link_rows::{self, link_rows};
use super::node_rows::{node_rows, suggest};
use super::outline::{Facets, Outline};
use super::picking;
use super::protocol::{Content, ExportedFile, Plot, Request, Response};
use super::session::Session;
use crate::analyses;
use crate::analyses::base::{Choices, Context, Effort, Query, Subject};
use crate::charts::Detail;
use crate::dataset::Selection;
use crate::document::{Block, Panel, RowsShown, Section};
use crate::engine::{Answer, Need, OrAnswer, Ready, Refused, Waiting, ready};
use crate::export::{certificate, figure, header, listed_links_csv, method, report, to_csv, to_graph_file};

/// The worker that read the file. It never runs a job, but lists those that it lacks.
pub(crate) struct Desk {
    pub session: Session,
    /// The key of the latest query, and the sections built for it. Their scenes are drawn again on every pan and hover.
    built: RefCell<(u64, HashMap<String, Arc<Section>>)>,
}

impl Desk {
    pub fn new(session: Session) -> Self {
        Self { session, built: RefCell::default() }
    }

    pub fn answer(&self, request: &Request, query: &Query) -> Result<Response, String> {
        let standing =
            may_lapse(query).then(|| self.session.attempt(query, |context| Ready(without_lapsed(context, query))));
        let standing = standing.and_then(|(answer, _)| answer.if_ready());
        let (query, lapses) = standing.as_ref().map_or((query, &[][..]), |(query, lapses)| (query, lapses));
        let (content, needs) = match request {
            Request::Outline => self.outline(query),
            _ => self.session.attempt(query, |context| self.content(context, request, query, lapses)),
        };
        match content {
            Ready(content) => Ok(Response { content: Some(content), needs }),
            Waiting => Ok(Response { content: None, needs }),
            Refused(why) => Err(why),
        }
    }

    /// Where the filters leave nothing to show, the views are those of the whole network.
    fn outline(&self, query: &Query) -> (Answer<Content>, Vec<Need>) {
        let (mut outline, needs) = self.session.attempt(query, |context| Ready(Outline::of(context)));
        if let Refused(obstacle) = outline {
            let unfiltered = Query { selection: Selection::default(), ..query.clone() };
            let whole = self.session.attempt(&unfiltered, |context| Ready(Outline::of(context))).0;
            outline = whole.map(|whole| Outline { obstacle: Some(obstacle), nodes: 0, links: 0, ..whole });
        }
        let (filters, facets) = (query.selection.describe(), Facets::of(self.session.engine.whole(), &query.selection));
        (outline.map(|outline| Content::Outline(Outline { filters, facets, ..outline })), needs)
    }

    fn content(&self, context: &Context, request: &Request, query: &Query, lapses: &[Lapse]) -> Answer<Content> {
        let graph = context.graph;
        Ready(match request {
            Request::Outline => Content::Outline(Outline::of(context)),
            Request::Section { key } => Content::Section(ready!(self.build(context, key, query, lapses))),
            Request::Card { key } => Content::Card((ready!(analyses::find(key)).card)(context)),
            Request::Picture { plot, viewport } => {
                let picture = |panel: &Panel| panel.picture(graph, viewport, Detail::Screen);
                Content::Picture(ready!(self.with_panel(context, plot, query, picture)))
            }
            Request::Pick { plot, viewport, pointer } => {
                let pick = |panel: &Panel| picking::pick(context, panel, viewport, (*pointer).into());
                Content::Pick(ready!(self.with_panel(context, plot, query, pick)))
            }
            Request::Step { plot, viewport, from, step } => {
                let step = |panel: &Panel| picking::step(context, panel, viewport, from, *step);
                Content::Step(ready!(self.with_panel(context, plot, query, step)))
            }
            Request::PickedOut { plot } => {
                let scene = ready!(self.with_panel(context, plot, query, |panel| panel.scene.clone()));
                let nodes = scene.iter().flat_map(|scene| scene.picked_out());
                Content::PickedOut(nodes.map(|node| graph.name(node).into()).collect())
            }
            Request::Figure { plot, chart, surface, detail } => {
                let draw = |panel: &Panel| figure(context, panel, chart, *surface, *detail);
                Content::Figure(ready!(ready!(self.with_panel(context, plot, query, draw))))
            }
            Request::Groups { measure } => {
                Content::Groups(ready!(groups(context, measure)).into_iter().map(|(name, _)| name).collect())
            }
            Request::Names { line } => Content::Names(context.work.whole().find_listed(line)),
            Request::Absent { names } => {
                Content::Absent(names.iter().filter(|name| graph.find(name).is_none()).cloned().collect())
            }
            Request::NodeRows { listing, start, count } => {
                Content::NodeRows(ready!(node_rows(context, listing, *start, *count)))
            }
            Request::LinkRows { listing, start, count } => {
                Content::LinkRows(ready!(link_rows(context, listing, *start, *count)))
            }
            Request::Suggest { text } => Content::Suggest(suggest(context.dataset, text)),
            Request::Method { sections } => {
                let entries: Vec<_> = ready!(sections.iter().map(|key| analyses::find(key)).collect::<Answer<_>>());
                Content::Method(method(context, &self.session.origin, &entries))
            }
            Request::Export { file } => {
                Content::Export(ready!(export(context, file, &self.session, query)).into_bytes())
            }
        })
    }

    fn build(&self, context: &Context, key: &str, query: &Query, lapses: &[Lapse]) -> Answer<Arc<Section>> {
        let mut section = (ready!(analyses::find(key)).section)(context);
        let is_shown = !section.blocks.is_empty();
        for (_, text) in lapses.iter().filter(|(concerned, _)| *concerned == key && is_shown) {
            section.blocks.insert(0, Block::Note { text: text.clone() });
            section.folded_from = section.folded_from.map(|place| place + 1);
        }
        let section = Arc::new(section);
        let (query_key, mut built) = (self.session.key_of(query), self.built.borrow_mut());
        if built.0 != query_key {
            *built = (query_key, HashMap::new());
        }
        built.1.insert(key.into(), Arc::clone(&section));
        Ready(section)
    }

    fn with_panel<T>(
        &self,
        context: &Context,
        plot: &Plot,
        query: &Query,
        read: impl FnOnce(&Panel) -> T,
    ) -> Answer<T> {
        let query_key = self.session.key_of(query);
        let has_plot = |section: &Arc<Section>| section.panels().any(|panel| panel.chart.key == plot.key);
        let kept = Some(self.built.borrow())
            .filter(|built| built.0 == query_key)
            .and_then(|built| built.1.get(&plot.section).cloned());
        let section = match kept.filter(has_plot) {
            Some(section) => section,
            None => ready!(self.build(context, &plot.section, query, &[])),
        };

        let Some(panel) = section.panels().find(|panel| panel.chart.key == plot.key) else {
            ready!(context.work.when_complete());
            return Refused("That chart is no longer shown.".into());
        };
        // The rest of the section may still be running, but the picture need not wait for it.
        context.work.take_needs();
        Ready(read(panel))
    }
}

fn export(context: &Context, file: &ExportedFile, session: &Session, query: &Query) -> Answer<String> {
    match file {
        ExportedFile::Report { sections } => {
            // The report is of the network, so it leaves out the profile and the pair that happen to be open.
            let subject = &Subject { form: query.subject.form, ..Subject::default() };
            let effort = &Effort { all_trials: true, ..query.effort.clone() };
            let context = &Context { subject, effort, choices: &Choices::default(), ..*context };
            let only: Vec<&str> = sections.iter().map(String::as_str).collect();
            report(context, &header(&session.origin, query, context.graph), &only)
        }
        ExportedFile::Certificate => certificate(context),
        ExportedFile::Graph { format } => to_graph_file(context, *format),
        ExportedFile::Nodes { listing } => {
            ready!(node_rows(context, listing, 0, 0));
            ready!(context.work.when_complete());
            to_csv(&ready!(node_rows(context, listing, 0, usize::MAX)).table, context.filters)
        }
        ExportedFile::Links { listing } => listed_links_csv(context, &ready!(link_rows::order(context, listing))),
        ExportedFile::Table { section, key } => {
            let build = ready!(analyses::find(section)).section;
            let section = build(&Context { rows: RowsShown::AllOf(key), ..*context });
            ready!(context.work.when_complete());
            let table = section.tables().find(|table| table.key == *key);
            to_csv(ready!(table.or_refuse(|| "That table is no longer shown.".into())), context.filters)
        }
    }
}
