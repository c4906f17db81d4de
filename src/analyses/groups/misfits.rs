//! The links and nodes that go against a split.

use serde::Serialize;

use crate::analyses::base::Context;
use crate::document::{Cell, RowLimit, Table};
use crate::engine::{Answer, Ready, job, ready};
use crate::graph::SignedGraph;
use crate::graph::order::highest;
use crate::groups::misfits::{Misfit, misfits};

const REPORTED: usize = 10;

job! {
    RankMisfits { group: Vec<u8> } -> Vec<Misfit>, ("Ranking the links out of place", 2),
    |graph: &SignedGraph, _| misfits(graph, &group)
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct ListedMisfit {
    source: String,
    target: String,
    sign: i8,
    witnesses: u32,
}

pub(crate) fn listed(context: &Context, group: &[u8]) -> Answer<Vec<ListedMisfit>> {
    let name = |node| context.graph.name(node).to_owned();
    let listed = |&Misfit { link, witnesses }: &Misfit| ListedMisfit {
        source: name(link.source),
        target: name(link.target),
        sign: link.sign,
        witnesses,
    };
    Ready(ready!(context.get(RankMisfits { group: group.to_vec() })).iter().take(REPORTED).map(listed).collect())
}

pub(crate) fn breaking_links(context: &Context, group: &[u8]) -> Answer<Table> {
    let graph = context.graph;
    let row = |&Misfit { link, witnesses }: &Misfit| {
        let [from, to] = [link.source, link.target].map(|node| group[node as usize] + 1);
        let place = if link.sign < 0 { format!("within {from}") } else { format!("{from} and {to}") };
        [
            Cell::node(graph, link.source),
            Cell::node(graph, link.target),
            Cell::relation(link.sign),
            Cell::text(place),
            Cell::count(witnesses),
        ]
    };
    let caption = "Witnesses are shared neighbours whose own links fit the split, and point to the opposite sign. The \
        links with most come first, but only two for any node until the others have had their turn.";
    let table = Table::with_columns(
        "links-that-break-the-pattern",
        "Links that break the pattern",
        4,
        &["From", "To", "Sign", "Groups", "Witnesses"],
    );
    Ready(table.caption(caption).fill(
        ready!(context.get(RankMisfits { group: group.to_vec() })).iter(),
        context.rows,
        row,
    ))
}

pub(crate) fn strained_nodes(context: &Context, triangles: &[[u32; 2]]) -> Table {
    let table = Table::with_columns(
        "in-most-unbalanced-triangles",
        "In most unbalanced triangles",
        1,
        &["Name", "Unbalanced", "Share of its triangles"],
    )
    .caption("The nodes whose ties are under most strain.");
    let unbalanced = (0..).zip(triangles).map(|(node, counts)| (node, f64::from(counts[1])));
    let strained = unbalanced.filter(|&(_, count)| count > 0.0);
    let listed = highest(strained.clone(), context.rows.of(&table.key));
    let row = |(node, unbalanced): (u32, f64)| {
        let all = unbalanced + f64::from(triangles[node as usize][0]);
        [Cell::node(context.graph, node), Cell::score(unbalanced), Cell::percent(unbalanced / all)]
    };
    table.fill(listed, context.rows, row).out_of(strained.count())
}
