//! Which of a file's tables holds the links.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use super::columns::ListColumns;
use super::frame::Frame;
use super::headings::{find_ends, is_kind_of_node};
use super::node_table::describes_nodes;
use super::observations::{Likelihood, ObservationTable};
use super::shape::TableShape;
use super::words::is_called;
use crate::import::ImportOptions;
use crate::import::error::Result;
use crate::import::table::InputTable;
use crate::progress::Progress;

pub(crate) fn holds_links(table: &InputTable) -> bool {
    let guesses = ImportOptions::default();
    let frame = Frame::find(table, None);
    let shares_names =
        |columns: ListColumns| frame.columns.0[columns.source].overlap(&frame.columns.0[columns.target]) > 0;
    TableShape::find(table, &guesses).is_ok_and(|shape| !matches!(shape, TableShape::List))
        || !frame.body.is_empty()
            && (find_ends(&frame.names()).is_some() || ListColumns::choose(&frame, &guesses).is_ok_and(shares_names))
}

pub(crate) fn holds_observations(table: &InputTable) -> bool {
    matches!(ObservationTable::find(table, &ImportOptions::default()), Ok(Likelihood::Taken(_)))
}

/// What the first rows of a table hold, among which are the names of some of its nodes.
pub(crate) fn cells_of(table: &InputTable) -> Vec<String> {
    match ObservationTable::find(table, &ImportOptions::default()) {
        Ok(Likelihood::Taken(observations)) if !observations.is_transposed => {
            let labels = observations.body.iter().map(|row| row.get(0).to_owned());
            observations.headings.into_iter().chain(labels).collect()
        }
        _ => Frame::find(table, None).body.iter().flat_map(|row| row.cells.iter().take(20).cloned()).collect(),
    }
}

/// Whether a sheet is about the nodes of `others`.
pub(crate) fn describes_nodes_of<'t>(sheet: &InputTable, others: impl Iterator<Item = &'t InputTable<'t>>) -> bool {
    let known: BTreeSet<String> = others.flat_map(cells_of).collect();
    describes_nodes(sheet, &|cell| known.contains(cell))
}

/// The line on which the links begin, if nodes are listed above them.
pub(crate) fn start_of_links(table: &InputTable) -> Result<Option<u64>> {
    let rows = table.sample.rows.as_slice();

    // The Trivial Graph Format parts the two by a lone #.
    if let Some(mark) = table.sample.comments.iter().rfind(|comment| comment.text.trim() == "#") {
        let (nodes, links) = rows.split_at(rows.partition_point(|row| row.line < mark.line));
        let times_listed = |id: &str| nodes.iter().filter(|row| row.get(0) == id).count();
        let has_labels = nodes.iter().all(|row| times_listed(row.get(1)) == 0 || row.get(1) == row.get(0));
        if !links.is_empty()
            && has_labels
            && links.iter().all(|row| times_listed(row.get(0)) == 1 && times_listed(row.get(1)) == 1)
        {
            return Ok(Some(mark.line));
        }
    }

    let is_key = |cell: &str| {
        is_called(cell, "name label key nodes vertices") || is_kind_of_node(cell) && !cell.contains(char::is_numeric)
    };
    let Some(header) = rows.iter().take(3).find(|row| is_key(row.get(0)) && find_ends(&row.cells).is_none()) else {
        return Ok(None);
    };
    let frame = Frame::find(table, None);
    // Links repeat their sources, so a long list of them need not be searched.
    let is_list_of_links = !table.sample.is_complete && frame.columns.0.first().is_none_or(|ids| !ids.is_distinct());
    if is_list_of_links && !rows.iter().any(|row| find_ends(&row.cells).is_some()) {
        return Ok(None);
    }

    let (mut found, mut nodes) = (None, 0);
    table.for_each_row(Progress::SILENT, &mut |row| {
        let is_heading = |cell: &str| {
            ["source", "from", "src", "node1", "id1"]
                .iter()
                .any(|start| cell.get(..start.len()).is_some_and(|own| own.eq_ignore_ascii_case(start)))
        };
        if row.line > header.line && !row.is_comment {
            if row.cells().take(3).any(is_heading)
                && find_ends(&row.cells().map(String::from).collect::<Vec<_>>()).is_some()
            {
                found = (nodes > 1).then_some(row.line);
                return Ok(ControlFlow::Break(()));
            }
            nodes += 1;
        }
        Ok(ControlFlow::Continue(()))
    })?;
    Ok(found)
}
