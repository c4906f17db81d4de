//! Whether a table is about a network's nodes, and which of its columns name them.

use std::collections::BTreeSet;

use super::frame::Frame;
use super::headings::{find_ends, is_kind_of_node, kind_of_node, sign_rank};
use super::labels;
use super::profile::ColumnProfile;
use super::shape::TableShape;
use super::words::{is_called, mentions};
use crate::import::ImportOptions;
use crate::import::collect::is_ticked;
use crate::import::table::{InputTable, unguarded};

pub(crate) const COLUMNS_TRIED: usize = 20;
/// Headings of a column that lists people, and hardly ever voters.
const PEOPLE: &str = "pupil pupilname handle login";

/// KONECT keeps names in a file of their own, whose nth line is about node n.
pub(crate) fn is_konect_entities(name: &str) -> bool {
    name.starts_with("ent.") && name.ends_with(".name")
}

pub(crate) fn is_named_so(file: &str) -> bool {
    mentions(file, "nodes nodelist vertices attributes attrs metadata") && !mentions(file, "edge edges link links")
}

pub(crate) fn id_column(frame: &Frame) -> Option<usize> {
    let names = frame.names();
    let is_own_table = names.starts_with(&["node", "id"].map(String::from));
    let is_id =
        |name: &String| mentions(name, "id key index userid nodeid") || is_called(name, "node") && !is_own_table;
    names.iter().position(is_id)
}

pub(crate) fn name_column(frame: &Frame, id: usize) -> Option<usize> {
    let names = frame.names();
    let other = |fits: &dyn Fn(&str) -> bool| (0..names.len()).find(|&column| column != id && fits(&names[column]));
    // Frenemy's own table has the name under "node", where there is an id besides.
    other(&|name| is_called(name, "name label node"))
        .or_else(|| other(&|name| mentions(name, "name username title nom")))
}

/// The columns of the first name and the surname, where together they name the nodes.
pub(crate) fn split_name(frame: &Frame, is_node: &dyn Fn(&str) -> bool) -> Option<[usize; 2]> {
    let headed = |headings: &str| frame.columns.0.iter().position(|column| is_called(&column.name, headings));
    let [first, last] = [headed("firstname first forename givenname")?, headed("lastname last surname familyname")?];
    let known = frame.body.iter().filter(|row| is_node(&format!("{} {}", row.get(first), row.get(last)))).count();
    (2 * known > frame.body.len()).then_some([first, last])
}

/// Whether a table, dropped together with a network, is about its nodes. `known` has cells of the other files.
pub(crate) fn is_list(frame: &Frame, known: &BTreeSet<&str>) -> bool {
    let columns = frame.columns.0.as_slice();
    let [ids, names, rest @ ..] = columns else { return false };
    let are_other_than_links = if ids.holds_signs() {
        rest.iter().all(|column| column.negatives == 0)
    } else {
        ids.overlap(names) == 0 && rest.is_empty()
    };
    let gives_names = id_column(frame).and_then(|id| name_column(frame, id)).is_some()
        || ids.is_distinct() && names.is_distinct() && !names.holds_signs() && are_other_than_links;

    // Links have two columns of nodes. Small numbers are known whatever they mean, so there the header decides.
    let holds_nodes = |column: &ColumnProfile| column.distinct.iter().any(|cell| known.contains(cell.as_str()));
    let texts: Vec<&ColumnProfile> =
        columns.iter().filter(|column| !column.holds_signs() && holds_nodes(column)).collect();
    let has_one_of_nodes = matches!(texts.as_slice(), [only] if 3 * only.distinct.len() >= 2 * only.filled)
        && (frame.header.is_some() || columns.iter().any(|column| !column.holds_signs() && !column.is_distinct()))
        && !columns
            .iter()
            .any(|column| column.holds_only_unit_signs() && (column.negatives > 0 || frame.header.is_none()));
    let is_key = |column: &ColumnProfile| is_called(&column.name, "name label key") || is_kind_of_node(&column.name);
    let has_one_key = is_key(ids) && ids.is_distinct() && texts.len() < 2 && !is_kind_of_node(&names.name);

    gives_names || has_one_of_nodes || has_one_key
}

/// Whether a table has a row for each of the nodes that `is_node` knows, whatever its name and its other columns.
pub(crate) fn describes_nodes(table: &InputTable, is_node: &dyn Fn(&str) -> bool) -> bool {
    // Over columns of text, nothing else tells the header from the rows.
    let heads_people = |cell: &String| is_called(cell, PEOPLE) && !is_node(cell);
    let has_header = table.sample.rows.first().is_some_and(|first| first.cells.iter().any(heads_people));
    let frame = Frame::find(table, has_header.then_some(true));
    let columns = &frame.columns.0[..frame.columns.0.len().min(COLUMNS_TRIED)];
    let names_nodes = |column: &ColumnProfile| {
        let known = column.distinct.iter().filter(|cell| is_node(cell) || is_node(unguarded(cell))).count();
        known > 0 && 2 * known >= column.distinct.len()
    };
    let is_text = |column: &ColumnProfile| 2 * column.numbers < column.filled;
    let is_headed = |column: &ColumnProfile| {
        is_called(&column.name, "name label key")
            || is_called(&column.name, PEOPLE)
            || is_kind_of_node(&column.name)
            || kind_of_node(&column.name).is_some()
    };
    let is_key = |column: &ColumnProfile| {
        column.is_distinct()
            && 2 * column.filled > frame.body.len()
            && names_nodes(column)
            && (is_text(column) || frame.header.is_some())
    };
    let headed_key = columns.iter().position(|column| is_key(column) && is_headed(column));
    let Some(key) = headed_key.or_else(|| columns.iter().position(is_key)).filter(|_| columns.len() > 1) else {
        return split_name(&Frame::find(table, Some(true)), is_node).is_some();
    };

    // A header of unknown words is told by naming no node.
    if frame.header.is_none() && (frame.body.len() < 3 || is_node(frame.body[0].get(key))) {
        return false;
    }

    // Small numbers are among the ids whatever they mean, so there the heading decides.
    let is_other_end = |&column: &usize| {
        let other = &columns[column];
        let is_headed_so = is_kind_of_node(&other.name) && other.overlap(&columns[key]) > 0
            || headed_key.is_none() && other.is_distinct();
        column != key
            && names_nodes(other)
            && if is_text(other) {
                is_text(&columns[key]) && other.sign_words < other.filled
            } else {
                is_headed_so && !is_text(&columns[key])
            }
    };
    let other_ends = (0..columns.len()).filter(is_other_end).count();
    let has_signs = columns
        .iter()
        .any(|column| column.negatives > 0 && (sign_rank(&column.name) > 0 || column.holds_only_unit_signs()));
    let is_list = match find_ends(&frame.names())
        .and_then(|(source, target)| columns.get(source).zip(columns.get(target)))
    {
        Some((source, target)) => has_signs || names_nodes(source) || names_nodes(target) || source.overlap(target) > 0,
        // Among other attributes, a node may well have another as its manager.
        None => other_ends > 0 && (has_signs || headed_key.is_none() || columns.len() == 2),
    };
    let is_other_shape =
        || TableShape::find(table, &ImportOptions::default()).is_ok_and(|shape| shape.is_plainly_links());
    // Their yes and no are flags, although they read as votes.
    let is_flag =
        |column: &ColumnProfile| column.counts_rows() || column.distinct.iter().all(|cell| is_ticked(cell).is_some());
    let has_only_flags = is_called(&columns[key].name, PEOPLE)
        && (0..columns.len()).all(|column| column == key || is_flag(&columns[column]));
    !is_list && !labels::is_list(table, &frame) && (has_only_flags || !is_other_shape())
}
