//! Drives a desk as the page drives it.

use serde_json::{Value, json};

use super::protocol::Content;
use super::{Desk, Session};
use crate::analyses::base::Query;
use crate::dataset::Dataset;
use crate::engine::{Engine, Threads, run_job};
use crate::graph::SignedGraph;
use crate::import::{ImportOptions, Limits, MemorySource, Source, import};
use crate::progress::Progress;

pub(crate) fn open(text: &str) -> Desk {
    open_files(&[("test.csv", text)])
}

pub(crate) fn open_files(files: &[(&str, &str)]) -> Desk {
    let files: Vec<_> = files.iter().map(|&(name, text)| MemorySource::new(name, text.into())).collect();
    let sources: Vec<&dyn Source> = files.iter().map(|file| file as &dyn Source).collect();
    Desk::new(Session::new(import(&sources, &ImportOptions::default(), &Limits::BROWSER, Progress::SILENT).unwrap()))
}

pub(crate) fn desk_of(graph: SignedGraph) -> Desk {
    Desk::new(Session::of_dataset(Dataset::from_graph(graph)))
}

pub(crate) fn graph(desk: &Desk) -> &SignedGraph {
    desk.session.engine.whole().graph()
}

/// Runs each job on a copy of its input that has been through its encoding, as a worker would.
fn complete(desk: &Desk, request: Value, query: &Query) -> Content {
    let (request, engine) = (serde_json::from_value(request).unwrap(), &desk.session.engine);
    loop {
        let response = desk.answer(&request, query).unwrap();
        if response.needs.is_empty() {
            return response.content.unwrap();
        }
        for need in response.needs {
            let input = Engine::decode_input(&engine.input(&need.input, Vec::with_capacity).unwrap()).unwrap();
            engine.install(&need.job, &run_job(&input, &need.job, Progress::SILENT).unwrap()).unwrap();
        }
    }
}

/// The report, as the command and the library get it.
pub(crate) fn report(desk: &Desk, query: &Query, only: &[&str]) -> Value {
    desk.session.report(query, Threads::default(), only).unwrap().parse().unwrap()
}

pub(crate) fn ask(desk: &Desk, request: Value, query: &Query) -> Value {
    json!(complete(desk, request, query))["value"].take()
}

pub(crate) fn section(desk: &Desk, key: &str, query: &Query) -> Value {
    ask(desk, json!({ "kind": "section", "key": key }), query)
}

pub(crate) fn finding(desk: &Desk, key: &str, query: &Query) -> String {
    section(desk, key, query)["finding"].as_str().unwrap().to_owned()
}

pub(crate) fn export(desk: &Desk, file: Value, query: &Query) -> String {
    let Content::Export(bytes) = complete(desk, json!({ "kind": "export", "file": file }), query) else { panic!() };
    String::from_utf8(bytes).unwrap()
}

/// A query with these fields changed, in whichever of its parts has them.
pub(crate) fn query_with(changes: Value) -> Query {
    let mut query = json!(Query::default());
    for (key, value) in changes.as_object().unwrap() {
        let part = query.as_object_mut().unwrap().values_mut().find(|part| part.get(key).is_some()).unwrap();
        part[key] = value.clone();
    }
    serde_json::from_value(query).unwrap()
}
