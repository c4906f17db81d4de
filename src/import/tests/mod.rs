//! The importer as a whole: files in, a graph or a message out.

mod real_data;

use super::error::QuestionTopic;
use super::*;

/// Imports, and checks what holds for every file.
fn checked(files: &[&dyn Source], options: &ImportOptions, limits: &Limits) -> Result<Imported> {
    let imported = import(files, options, limits, Progress::SILENT)?;
    let Imported { graph, summary, .. } = &imported;
    let lost = summary.merged.count + summary.self_loops.count + summary.neutral.count + summary.unreadable.count;
    assert_eq!(summary.rows_read, summary.links_kept + lost, "{summary:?}");
    assert_eq!(summary.links_kept, graph.link_count() as u64);
    assert!(summary.unreadable.count == 0 || !summary.warnings.is_empty());
    assert!(graph.nodes().all(|node| graph.find(graph.name(node)) == Some(node)), "names are not distinct");
    Ok(imported)
}

fn options(json: &str) -> ImportOptions {
    serde_json::from_str(json).unwrap()
}

fn topic(error: &ImportError) -> Option<QuestionTopic> {
    error.question.as_ref().map(|question| question.topic)
}
