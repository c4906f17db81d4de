//! The table of all nodes, served a window at a time, and the search for names.

use std::collections::HashSet;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::analyses::base::{Context, SOCIAL};
use crate::analyses::measures::{self, Kind, NodeMeasure, NodeValues};
use crate::dataset::Dataset;
use crate::document::{Cell, Heading, Table};
use crate::engine::{Answer, Ready, ready};
use crate::graph::SignedGraph;
use crate::graph::order::ascending;

const SUGGESTIONS: usize = 12;

#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Listing {
    /// The key of a node measure, or none to sort by name.
    pub sort: Option<String>,
    pub descending: bool,
    pub search: String,
    /// Where given, only these nodes are listed.
    pub only: Option<Vec<String>>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct NodeRows {
    /// The keys of the columns after the name.
    pub columns: Vec<String>,
    pub start: usize,
    pub table: Table,
}

pub(super) fn node_rows(context: &Context, listing: &Listing, start: usize, count: usize) -> Answer<NodeRows> {
    let mut shown = measures::listed(context);
    // The paper's rankings are about reputation.
    let is_social = SOCIAL.contains(&context.dataset.meaning());
    let is_usual = |measure: &NodeMeasure| measure.is_usual && (is_social || measure.section != "rankings");
    shown.retain(|measure| is_usual(measure) || context.choices.more_measures || Some(measure.key()) == listing.sort);
    let values: Vec<_> = shown.iter().map(|measure| measure.values(context).if_ready()).collect();
    let order = ready!(order(context, listing));

    let headings = shown.iter().map(|measure| measure.heading(context));
    let mut table = Table::new("all-nodes", "All nodes", [Heading::text("Name")].into_iter().chain(headings));
    for &node in order.iter().skip(start).take(count) {
        let cell = |(measure, values): (&NodeMeasure, &Option<Arc<NodeValues>>)| match values {
            Some(values) => measure.cell(values, node),
            None => Cell::pending(),
        };
        table.push([Cell::node(context.graph, node)].into_iter().chain(shown.iter().zip(&values).map(cell)));
    }

    for (measure, values) in shown.iter().zip(&values) {
        if let Some(why) = values.as_ref().and_then(|values| values.undefined.as_ref()) {
            table.caption += &format!("{} is undefined: {why}. ", measure.title(context));
        }
    }
    Ready(NodeRows { columns: shown.iter().map(NodeMeasure::key).collect(), start, table: table.out_of(order.len()) })
}

/// Until the values to sort by are known, the best connected come first.
fn order(context: &Context, listing: &Listing) -> Answer<Arc<Vec<u32>>> {
    let (graph, form) = (context.graph, context.subject.form);
    let sorted = || {
        context.remember((&listing.sort, listing.descending, form), || {
            let Some(key) = &listing.sort else { return Ready(by_name(graph, listing.descending)) };
            let by_value =
                measures::find(context, key).and_then(|measure| by_value(context, measure, listing.descending));
            Ready(by_value.if_ready().unwrap_or_else(|| graph.nodes().collect()))
        })
    };
    context.remember((listing, form, "found"), || {
        let matches = matcher(&listing.search);
        let only: Option<HashSet<&str>> = listing.only.as_ref().map(|names| names.iter().map(String::as_str).collect());
        let is_listed = |name: &str| matches(name) && only.as_ref().is_none_or(|only| only.contains(name));
        Ready(ready!(sorted()).iter().copied().filter(|&node| is_listed(graph.name(node))).collect())
    })
}

/// Nodes with no value come last. Categories are in alphabetical order.
fn by_value(context: &Context, measure: NodeMeasure, descending: bool) -> Answer<Vec<u32>> {
    let values = ready!(measure.values(context));
    let mut alphabetical: Vec<String> = values.names.iter().map(|name| name.to_lowercase()).collect();
    alphabetical.sort_unstable();
    let key = |node: u32| {
        let value = match values.category(node).filter(|_| measure.kind == Kind::Category) {
            Some(name) => alphabetical.partition_point(|other| *other < name.to_lowercase()) as f64,
            None => values.numbers[node as usize],
        };
        if value.is_nan() {
            f64::INFINITY
        } else if descending {
            -value
        } else {
            value
        }
    };
    Ready(ascending(&context.graph.nodes().map(key).collect::<Vec<f64>>()))
}

/// Whole numbers in numeric order, then other names in alphabetical order.
pub(super) fn by_name(graph: &SignedGraph, descending: bool) -> Vec<u32> {
    let mut nodes: Vec<u32> = graph.nodes().collect();
    nodes.sort_by_cached_key(|&node| graph.name(node).parse::<u64>().map_err(|_| graph.name(node).to_lowercase()));
    if descending {
        nodes.reverse();
    }
    nodes
}

/// Whether a name contains the text, in any case.
pub(super) fn matcher(text: &str) -> impl Fn(&str) -> bool {
    let text = text.trim().to_lowercase();
    move |name| match name.is_ascii() {
        _ if text.is_empty() => true,
        true => name.as_bytes().windows(text.len()).any(|window| window.eq_ignore_ascii_case(text.as_bytes())),
        false => name.to_lowercase().contains(&text),
    }
}

/// The node that is meant, then the names that start with the text, then those with a word that does, and then those
/// that contain it. Within each kind the best connected come first.
pub(super) fn suggest(dataset: &Dataset, text: &str) -> Vec<String> {
    let (graph, meant) = (dataset.graph(), dataset.find_typed(text));
    let (matches, wanted) = (matcher(text), text.trim().to_lowercase());
    let mut kinds: [Vec<u32>; 3] = Default::default();
    for node in graph.nodes().filter(|&node| Some(node) != meant && matches(graph.name(node))) {
        let name = graph.name(node).to_lowercase();
        let starts_word = |(at, _): (usize, &str)| !name[..at].ends_with(char::is_alphanumeric);
        let kind = match () {
            () if name.starts_with(&wanted) => 0,
            () if name.match_indices(&wanted).any(starts_word) => 1,
            () => 2,
        };
        kinds[kind].push(node);
        if kinds[0].len() == SUGGESTIONS {
            break;
        }
    }
    meant.into_iter().chain(kinds.concat()).take(SUGGESTIONS).map(|node| graph.name(node).to_owned()).collect()
}
