//! The table of all links, served a window at a time.

use std::sync::{Arc, Mutex, PoisonError};

use serde::{Deserialize, Serialize};

use super::node_rows::{by_name, matcher};
use crate::analyses::base::Context;
use crate::analyses::links::columns::{LinkValues, all_links, on_page};
use crate::analyses::links::presets::Preset;
use crate::document::{Cell, Heading, Table};
use crate::engine::{Answer, Ready, key_of, ready};
use crate::graph::order::ascending_by_radix;
use crate::graph::{Link, positions};

const ENDS: [(&str, &str); 2] = [("source", "From"), ("target", "To")];

#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct LinkListing {
    /// The key of a column. Without one, the links of the best-connected nodes come first.
    pub sort: Option<String>,
    pub descending: bool,
    /// Part of the name at either end.
    pub search: String,
    pub preset: Preset,
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct LinkRows {
    /// The key of each column.
    pub columns: Vec<String>,
    pub start: usize,
    pub table: Table,
}

pub(super) fn link_rows(context: &Context, listing: &LinkListing, start: usize, count: usize) -> Answer<LinkRows> {
    let (columns, links, order) = (on_page(context), ready!(all_links(context)), ready!(order(context, listing)));

    let ends = if context.graph.is_directed() { ENDS.map(|end| end.1) } else { ["Between", "And"] };
    let headings = ends.map(Heading::text).into_iter().chain(columns.iter().map(|(column, _)| column.heading(context)));
    let mut table = Table::new("all-links", "All links", headings);
    for &place in order.iter().skip(start).take(count) {
        let link = links[place as usize];
        let cells = columns.iter().map(|(column, values)| match values {
            Some(values) => column.cell(context, values(place as usize, link)),
            None => Cell::pending(),
        });
        table.push([link.source, link.target].map(|node| Cell::node(context.graph, node)).into_iter().chain(cells));
    }

    let keys = ENDS.iter().map(|end| end.0).chain(columns.iter().map(|(column, _)| column.key));
    Ready(LinkRows { columns: keys.map(String::from).collect(), start, table: table.out_of(order.len()) })
}

/// The places of the links that are listed. Until the values to sort by are known, they keep their own order.
pub(super) fn order(context: &Context, listing: &LinkListing) -> Answer<Arc<Vec<u32>>> {
    let (graph, links, is_of_kind) = (context.graph, ready!(all_links(context)), ready!(listing.preset.test(context)));
    let values = ready!(values_to_sort_by(context, listing.sort.as_deref()));
    let sorting = key_of(&(context.settings, &listing.sort, listing.descending, values.is_some()));

    let sort = || match &values {
        Some(values) => sorted(&links, values, listing.descending),
        None => (0..links.len() as u32).collect(),
    };
    let sorted = ready!(latest(context, "sorted links", sorting, &sort));
    if listing.preset == Preset::All && listing.search.trim().is_empty() {
        return Ready(sorted);
    }

    let find = || {
        let matches = matcher(&listing.search);
        let is_named: Vec<bool> = graph.nodes().map(|node| matches(graph.name(node))).collect();
        let is_listed = |(place, &link): (usize, &Link)| {
            (is_named[link.source as usize] || is_named[link.target as usize]) && is_of_kind(place, link)
        };
        let is_listed: Vec<bool> = links.iter().enumerate().map(is_listed).collect();
        sorted.iter().copied().filter(|&place| is_listed[place as usize]).collect()
    };
    latest(context, "found links", key_of(&(sorting, &listing.search, listing.preset)), &find)
}

fn values_to_sort_by<'a>(context: &Context<'a>, key: Option<&str>) -> Answer<Option<LinkValues<'a>>> {
    let Some(end) = ENDS.iter().position(|end| Some(end.0) == key) else {
        return Ready(
            on_page(context).into_iter().find(|(column, _)| Some(column.key) == key).and_then(|found| found.1),
        );
    };
    let rank_by_name = || Ready(positions(&by_name(context.graph, false), context.graph.node_count()));
    let ranks = ready!(context.work.remember("ranks by name", rank_by_name));
    Ready(Some(Box::new(move |_, link| ranks[[link.source, link.target][end] as usize].into())))
}

/// Links with no value come last.
fn sorted(links: &[Link], values: &LinkValues, descending: bool) -> Vec<u32> {
    let key = |(place, &link): (usize, &Link)| match values(place, link) {
        value if value.is_nan() => f64::INFINITY,
        value if descending => -value,
        value => value,
    };
    ascending_by_radix(links.iter().enumerate().map(key).collect())
}

/// An order of millions of links is too large to keep for every letter typed, so each new one replaces the last.
fn latest(context: &Context, name: &str, key: u64, make: &dyn Fn() -> Vec<u32>) -> Answer<Arc<Vec<u32>>> {
    let bytes = size_of::<u32>() * context.graph.link_count();
    let slot = ready!(context.work.remember_bytes(name, bytes, || Ready(Mutex::new((None, Arc::default())))));
    let mut kept = slot.lock().unwrap_or_else(PoisonError::into_inner);
    if kept.0 != Some(key) {
        *kept = (Some(key), Arc::new(make()));
    }
    Ready(Arc::clone(&kept.1))
}
