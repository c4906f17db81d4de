//! The importer as a whole: files in, a graph or a message out.

mod columns;
mod datasets;
mod diagrams;
mod direction;
mod formats;
mod kinds;
mod limits;
mod mangled;
mod meaning;
mod node_tables;
mod nominations;
mod observations;
#[cfg(feature = "parquet")]
mod parquet;
mod real_data;
mod round_trip;
mod several_files;
mod tables;
mod times;
mod votes;
mod writers;

use super::error::QuestionTopic;
use super::*;

/// Imports, and checks what holds for every file.
fn checked(files: &[&dyn Source], options: &ImportOptions, limits: &Limits) -> Result<Imported> {
    let imported = import(files, options, limits, Progress::SILENT)?;
    let (graph, summary) = (imported.dataset.graph(), &imported.summary);
    let lost = summary.merged.count + summary.self_loops.count + summary.neutral.count + summary.unreadable.count;
    assert_eq!(summary.rows_read, summary.links_kept + lost, "{summary:?}");
    assert_eq!(summary.links_kept, graph.link_count() as u64);
    assert!(summary.unreadable.count == 0 || !summary.warnings.is_empty());
    assert!(graph.nodes().all(|node| graph.find(graph.name(node)) == Some(node)), "names are not distinct");
    Ok(imported)
}

fn file(content: impl AsRef<[u8]>) -> MemorySource {
    MemorySource::new("network", content.as_ref().to_vec())
}

fn options(json: &str) -> ImportOptions {
    serde_json::from_str(json).unwrap()
}

fn open_with(content: impl AsRef<[u8]>, json: &str) -> Result<Imported> {
    checked(&[&file(content)], &options(json), &Limits::BROWSER)
}

fn open(content: impl AsRef<[u8]>) -> Result<Imported> {
    open_with(content, "{}")
}

/// The links in alphabetical order, as "a+b b-c", or "a+b b-c (undirected)"; or else the error.
fn links(outcome: &Result<Imported>) -> String {
    let graph = match outcome {
        Ok(imported) => imported.dataset.graph(),
        Err(error) => return error.to_string(),
    };
    let describe = |link: crate::graph::Link| {
        let mut ends = [graph.name(link.source), graph.name(link.target)];
        if !graph.is_directed() {
            ends.sort_unstable();
        }
        ends.join(if link.sign > 0 { "+" } else { "-" })
    };
    let mut links: Vec<String> = graph.links().map(describe).collect();
    links.sort();
    links.join(" ") + if graph.is_directed() { "" } else { " (undirected)" }
}

/// The warnings and the notices.
fn said(imported: &Imported) -> String {
    [imported.summary.warnings.as_slice(), &imported.summary.notices].concat().join(" ")
}

/// Each link with its weight, as "a b -0.5".
fn weights(dataset: &Dataset) -> Vec<String> {
    let name = |node| dataset.graph().name(node);
    let mut links: Vec<String> = dataset
        .weighted_links()
        .map(|link| format!("{} {} {}", name(link.source), name(link.target), link.weight))
        .collect();
    links.sort();
    links
}

/// Asserts that each file opens, without a question or a warning, as the links beside it.
#[track_caller]
fn assert_reads(cases: &[(&str, &str)]) {
    let wrong: Vec<String> = (cases.iter())
        .filter_map(|&(content, expected)| {
            let outcome = open(content);
            let warnings = outcome.as_ref().map(|imported| imported.summary.warnings.concat()).unwrap_or_default();
            let found = links(&outcome) + &warnings;
            (found != expected).then(|| format!("{content:?} gave {found}"))
        })
        .collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[track_caller]
fn assert_refused(content: impl AsRef<[u8]>, cause: &str) {
    let outcome = open(content);
    assert!(outcome.is_err() && links(&outcome).contains(cause), "expected {cause:?}, found {}", links(&outcome));
}

fn topic(error: &ImportError) -> Option<QuestionTopic> {
    error.question.as_ref().map(|question| question.topic)
}
