//! The JSON report. Its keys are a promise to users: add, but never rename or remove.

use serde_json::{Map, Value, json};

use crate::analyses;
use crate::analyses::base::{Analysis, Context, Entry, Query};
use crate::analyses::compare::{self, Comparison};
use crate::analyses::shared::known;
use crate::engine::{Answer, Ready, Refused, Waiting, ready};
use crate::graph::SignedGraph;
use crate::import::{ImportOptions, ImportSummary, Preview};

const FORMAT: u32 = 1;

/// How a network was read.
#[derive(Clone, Default)]
pub(crate) struct Origin {
    pub summary: ImportSummary,
    pub preview: Preview,
    /// What the user chose, without the guesses.
    pub options: ImportOptions,
}

/// What every report starts with. `selected` is the graph that the filters leave.
pub(crate) fn header(origin: &Origin, query: &Query, selected: &SignedGraph) -> Map<String, Value> {
    let mut selection = json!(query.selection);
    selection["description"] = query.selection.describe().into();
    selection["nodes_left"] = selected.node_count().into();
    selection["links_left"] = selected.link_count().into();
    let entries = [
        ("format", json!(FORMAT)),
        ("version", json!(env!("CARGO_PKG_VERSION"))),
        ("settings", json!(query.settings)),
        ("import", json!(origin.summary)),
        ("import_options", json!(origin.preview.chosen)),
        ("selection", selection),
    ];
    entries.into_iter().map(|(key, value)| (key.to_owned(), value)).collect()
}

/// The analyses in `only`, or if it is empty, all that are quick and need no further input.
pub(crate) fn chosen(context: &Context, only: &[&str]) -> Answer<Vec<&'static Entry>> {
    for key in only {
        ready!(analyses::find(key));
    }
    let is_usual = |entry: &&Entry| !entry.on_request || entry.key == Comparison::KEY && compare::is_asked_for(context);
    Ready(match only {
        [] => possible(context).filter(is_usual).collect(),
        _ => analyses::all().filter(|entry| only.contains(&entry.key)).collect(),
    })
}

/// The analyses that apply to this network, and need no further input.
pub(crate) fn possible(context: &Context) -> impl Iterator<Item = &'static Entry> {
    analyses::all().filter(|entry| entry.applies(context) && (entry.missing)(context).is_none())
}

pub(crate) fn report(context: &Context, header: &Map<String, Value>, only: &[&str]) -> Answer<String> {
    let entries = ready!(chosen(context, only));
    ready!(check_names(context, &entries));
    let mut report = header.clone();
    for entry in entries {
        match (entry.report)(context) {
            Ready(value) => _ = report.insert(entry.key.into(), value),
            Waiting => {}
            Refused(why) => return Refused(why),
        }
    }
    ready!(context.work.when_complete());
    serde_json::to_string_pretty(&report).into()
}

/// A mistyped name should not cost the user the wait for the other sections.
fn check_names(context: &Context, entries: &[&Entry]) -> Answer<()> {
    let (settings, subject) = (context.settings, context.subject);
    if entries.iter().any(|entry| ["trolls", "suspects"].contains(&entry.key) && (entry.missing)(context).is_none()) {
        ready!(known::marks(context));
    }
    let excluded = settings.exclude.iter().filter(|_| settings.blacklist.is_none());
    let is_end = |name: &&String, side| context.dataset.find_end(name.trim(), side).is_some();
    let ends = [(&subject.source, 0), (&subject.target, 1)].into_iter().filter(|(name, side)| !is_end(name, *side));
    let chosen =
        [&subject.node, &subject.through].into_iter().chain(ends.map(|(name, _)| name)).filter(|name| !name.is_empty());
    settings.trust_from.iter().chain(excluded).chain(chosen).map(|name| context.node(name).map(drop)).collect()
}
