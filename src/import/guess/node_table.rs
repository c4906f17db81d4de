//! Whether a table is about a network's nodes, and which of its columns name them.

use std::collections::BTreeSet;

use super::frame::Frame;
use super::headings::is_kind_of_node;
use super::profile::ColumnProfile;
use super::words::{is_called, mentions};

/// KONECT keeps names in a file of their own, whose nth line is about node n.
pub(crate) fn is_konect_entities(name: &str) -> bool {
    name.starts_with("ent.") && name.ends_with(".name")
}

pub(crate) fn is_named_so(file: &str) -> bool {
    mentions(file, "nodes nodelist vertices attributes attrs metadata") && !mentions(file, "edge edges link links")
}

pub(crate) fn id_column(frame: &Frame) -> Option<usize> {
    frame.names().iter().position(|name| mentions(name, "id key index userid nodeid") || is_called(name, "node"))
}

pub(crate) fn name_column(frame: &Frame, id: usize) -> Option<usize> {
    let names = frame.names();
    let other = |fits: &dyn Fn(&str) -> bool| (0..names.len()).find(|&column| column != id && fits(&names[column]));
    other(&|name| is_called(name, "name label")).or_else(|| other(&|name| mentions(name, "name username title nom")))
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
