//! A file of tables: the links, and perhaps a table of nodes above them.

use std::ops::ControlFlow;

use crate::import::collect::Collector;
use crate::import::error::Result;
use crate::import::input::Document;
use crate::import::lists::node_table;
use crate::import::table::headings::{find_ends, is_kind_of_node};
use crate::import::table::{self, Frame, Table};
use crate::import::words::is_called;
use crate::progress::Progress;

pub(super) fn read(document: &Document, out: &mut Collector, progress: Progress) -> Result<()> {
    let whole = table::choose(document, out)?;
    let Some(line) = start_of_links(&whole)? else { return table::read(&whole, out, progress) };

    out.notice(format!("The lines above line {line} were read as a table of nodes."));
    table::read(&whole.part(line..u64::MAX)?, out, progress)?;
    node_table::read(&whole.part(0..line)?, true, out)
}

/// The line on which the links begin, if nodes are listed above them.
fn start_of_links(table: &Table) -> Result<Option<u64>> {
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
