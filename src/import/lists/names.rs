//! Tables that give a name to each node id.

use std::ops::ControlFlow;

use crate::import::Separator;
use crate::import::collect::Collector;
use crate::import::error::Result;
use crate::import::table::{Frame, Profile, Table};
use crate::import::words::{is_called, mentions};
use crate::numbers::{counted, grouped};
use crate::progress::Progress;

fn named_columns(frame: &Frame) -> Option<(usize, usize)> {
    let names = frame.names();
    let id = names.iter().position(|name| mentions(name, "id key index userid nodeid") || is_called(name, "node"))?;
    let other = |fits: &dyn Fn(&str) -> bool| (0..names.len()).find(|&column| column != id && fits(&names[column]));
    Some((
        id,
        other(&|name| is_called(name, "name label"))
            .or_else(|| other(&|name| mentions(name, "name username title nom")))?,
    ))
}

/// KONECT keeps names in a file of their own, whose nth line is about node n.
pub(crate) fn is_konect_entities(name: &str) -> bool {
    name.starts_with("ent.") && name.ends_with(".name")
}

/// Whether a table, dropped together with a network, names its nodes.
pub(crate) fn is_list(frame: &Frame) -> bool {
    let [ids, names, rest @ ..] = frame.columns.0.as_slice() else { return false };
    let is_distinct = |column: &Profile| 10 * column.distinct.len() >= 9 * column.filled;
    let are_other_than_links = if ids.holds_signs() {
        rest.iter().all(|column| column.negatives == 0)
    } else {
        ids.overlap(names) == 0 && rest.is_empty()
    };
    named_columns(frame).is_some()
        || is_distinct(ids) && is_distinct(names) && !names.holds_signs() && are_other_than_links
}

/// Names the nodes that the links have brought. Other rows add no node, and are counted.
pub(crate) fn read(table: &Table, out: &mut Collector) -> Result<()> {
    let frame = Frame::find(table, None);
    let (id_column, name_column) = named_columns(&frame).unwrap_or((0, 1));
    let is_by_line = is_konect_entities(table.name());
    let takes_rest =
        table.separator() == Some(Separator::Spaces) && (frame.header.is_none() || name_column + 1 == frame.width);
    let first_line = frame.header.filter(|_| !is_by_line).map_or(0, |header| header.line + 1);
    let mut is_named = vec![false; out.nodes.len()];
    let (mut header_lines, mut unused, mut first_repeat) = (0u64, 0u64, None);
    let decoding = table.for_each_row(Progress::SILENT, &mut |row| {
        // By line, a name may begin like a comment, so only KONECT's own header is passed over.
        let is_konect_header = row.text.starts_with('%') && row.line == header_lines + 1;
        let is_passed_over = if is_by_line { is_konect_header } else { row.is_comment || row.line < first_line };
        if is_passed_over {
            header_lines = row.line;
            return Ok(ControlFlow::Continue(()));
        }
        let (node, name) = match () {
            () if is_by_line => (out.nodes.find(&(row.line - header_lines).to_string()), row.text),
            () if takes_rest => (out.nodes.find(row.get(id_column)), row.joined(name_column..row.len())),
            () => (out.nodes.find(row.get(id_column)), row.get(name_column)),
        };
        let Some(node) = node else {
            unused += 1;
            return Ok(ControlFlow::Continue(()));
        };
        let is_ragged = !is_by_line && !takes_rest && name_column + 1 == frame.width && !row.is_blank_from(frame.width);
        if std::mem::replace(&mut is_named[node as usize], true) {
            first_repeat.get_or_insert(row.line);
        } else {
            out.nodes.set_label(node, if is_ragged { row.joined(name_column..row.len()) } else { name })?;
        }
        Ok(ControlFlow::Continue(()))
    })?;
    decoding.inspect(|&decoding| out.note_decoding(table.name(), decoding));

    let (file, named) = (table.name(), is_named.iter().filter(|&&is_named| is_named).count());
    let mut text = format!("{file} names {} of the {}.", grouped(named), counted(is_named.len(), "node"));
    if unused > 0 {
        text += &format!(" It also has {} about ids that no link uses, which add no node.", counted(unused, "row"));
    }
    if 2 * named < is_named.len() { &mut out.summary.warnings } else { &mut out.summary.notices }.push(text);
    if let Some(line) = first_repeat {
        out.summary
            .warnings
            .push(format!("{file} names some ids twice, first on line {line}. The first name is used."));
    }
    Ok(())
}
