//! The table of all nodes, served a window at a time, and the search for names.

use serde::{Deserialize, Serialize};

use super::columns::Column;
use super::context::{Answer, Context};
use super::table::{Cell, Heading, Table};
use crate::graph::SignedGraph;
use crate::graph::order::ascending;

#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Listing {
    /// A column, or none to sort by name.
    pub sort: Option<Column>,
    pub descending: bool,
    pub search: String,
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct NodeRows {
    /// The columns after the name.
    pub columns: Vec<Column>,
    pub start: usize,
    pub table: Table,
}

pub(super) fn node_rows(context: &Context, listing: &Listing, start: usize, count: usize) -> Answer<NodeRows> {
    let (graph, choices) = (context.graph, context.choices);
    let columns = [&Column::PAPER[..], if choices.more_measures { &Column::MORE } else { &[] }].concat();
    let values = |column: Column| context.remember((column, choices.form), || context.column(column));
    let loaded: Vec<_> = columns.iter().map(|&column| values(column).ok()).collect();

    let sort_values = listing.sort.and_then(|column| values(column).ok());
    let sorted = context.remember((listing.sort, sort_values.is_some(), listing.descending, choices.form), || {
        let direction = if listing.descending { -1.0 } else { 1.0 };
        let key = |&value: &f64| if value.is_nan() { f64::INFINITY } else { direction * value };
        Ok(match (listing.sort, &sort_values) {
            (None, _) => by_name(graph, listing.descending),
            (_, Some(values)) => ascending(&values.iter().map(key).collect::<Vec<f64>>()),
            (_, None) => graph.nodes().collect(),
        })
    })?;
    let order = context.remember((listing, sort_values.is_some(), choices.form, "found"), || {
        let matches = matcher(&listing.search);
        Ok(sorted.iter().copied().filter(|&node| matches(graph.name(node))).collect::<Vec<u32>>())
    })?;

    let mut table = Table::new("All nodes", [Heading::text("Name")]);
    table
        .headings
        .extend(columns.iter().map(|&column| Heading::number(&context.column_title(column)).meaning(column.meaning())));
    for &node in order.iter().skip(start).take(count) {
        let cells = columns.iter().zip(&loaded).map(|(&column, values)| match values {
            Some(values) => Cell::measured(column, values[node as usize]),
            None => Cell::text("…"),
        });
        table.push(std::iter::once(Cell::node(graph, node)).chain(cells));
    }
    let undefined =
        |&column: &Column| Some(format!("{} is undefined: {}. ", column.title(), context.why_undefined(column)?));
    table.caption = columns.iter().filter_map(undefined).collect();
    table.total = order.len();
    Ok(NodeRows { columns, start, table })
}

/// Whole numbers in numeric order, then other names in alphabetical order.
fn by_name(graph: &SignedGraph, descending: bool) -> Vec<u32> {
    let mut nodes: Vec<u32> = graph.nodes().collect();
    nodes.sort_by_cached_key(|&node| graph.name(node).parse::<u64>().map_err(|_| graph.name(node).to_lowercase()));
    if descending {
        nodes.reverse();
    }
    nodes
}

/// Whether a name contains the text, in any case.
fn matcher(text: &str) -> impl Fn(&str) -> bool {
    let text = text.trim().to_lowercase();
    move |name| match name.is_ascii() {
        _ if text.is_empty() => true,
        true => name.as_bytes().windows(text.len()).any(|window| window.eq_ignore_ascii_case(text.as_bytes())),
        false => name.to_lowercase().contains(&text),
    }
}

/// The exact match, and then the best-connected nodes whose names contain the text.
pub(super) fn suggest(graph: &SignedGraph, text: &str) -> Vec<String> {
    let (exact, matches) = (graph.find(text.trim()), matcher(text));
    let others = graph.nodes().filter(|&node| Some(node) != exact && matches(graph.name(node)));
    exact.into_iter().chain(others).take(12).map(|node| graph.name(node).to_owned()).collect()
}
