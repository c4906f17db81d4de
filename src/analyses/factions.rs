//! Which factions are there, and which links break their pattern?

use serde::Serialize;

use super::base::{Analysis, Context};
use super::map::scene::by_measure;
use super::shared::groups::{NEARLY_ALL, camps, factions};
use super::shared::triangles::by_node;
use crate::document::{Cell, Control, Heading, RowLimit, Section, Table, Width};
use crate::engine::Answer;
use crate::graph::Link;
use crate::graph::order::highest;
use crate::groups::camps::is_frustrated;
use crate::groups::factions::MOST_FACTIONS;
use crate::numbers::{grouped, percent};

/// The best split into two camps, and into more factions. The scores `camp` and `faction` say where each node is.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Factions {
    /// The links that are negative within a camp or positive between the two, in the best split that was found.
    pub frustration: usize,
    /// Whether it is proved that no split does better.
    pub exact: bool,
    /// The nodes in each camp, the larger first.
    pub camp_sizes: [usize; 2],
    groups: Groups,
}

#[derive(Clone, Debug, Serialize)]
struct Groups {
    sizes: Vec<usize>,
    frustration: usize,
    blocks: Vec<Vec<SignCounts>>,
}

#[derive(Clone, Copy, Debug, Serialize)]
struct SignCounts {
    positive: usize,
    negative: usize,
}

impl Analysis for Factions {
    const KEY: &str = "factions";
    const TITLE: &str = "Factions";
    const ABOUT: &[&str] =
        &["Factions come from signed spectral clustering, refined by moving nodes so that fewer links are negative \
         within a faction or positive between two. When their number is left open, one more is accepted while it \
         removes over 5% of such links. A node whose links favour no faction joins the largest."];
    const MANUAL: &str = "measures#network";

    fn controls(_: &Context, section: &mut Section) {
        let counts = (2..=MOST_FACTIONS).map(|count| (count, count.to_string()));
        let options = [(0, "Find it".into())].into_iter().chain(counts);
        section.controls = vec![Control::select("factions", "Number of factions", options)];
        section.settings = vec![Control::seed()];
    }

    fn run(context: &Context) -> Answer<Self> {
        let (camps, found) = (camps(context)?, factions(context)?);
        let smaller = camps.camp.iter().filter(|&&camp| camp == 1).count();
        let row =
            |row: &Vec<[usize; 2]>| row.iter().map(|&[positive, negative]| SignCounts { positive, negative }).collect();
        let blocks = found.blocks.iter().map(row).collect();
        Ok(Self {
            frustration: camps.frustration,
            exact: camps.exact,
            camp_sizes: [camps.camp.len() - smaller, smaller],
            groups: Groups { sizes: found.sizes.clone(), frustration: found.frustration, blocks },
        })
    }

    fn write(&self, context: &Context, section: &mut Section) -> Answer<()> {
        let (triangles, map) = (by_node(context), by_measure(context, "Map by faction", "faction"));
        let (groups, faction) = (&self.groups, &factions(context)?.faction);
        section.finding = finding(context, groups);
        if context.settings.factions > groups.sizes.len() {
            section
                .note(format!("No split into {} was found that does better than this one.", context.settings.factions));
        }
        if let Ok(map) = map {
            section.panel(Width::Full, context.panel(map));
        }
        section.table(Width::Half, sizes(context, groups, faction));
        section.table(Width::Half, block_matrix(groups));
        if groups.frustration > 0 {
            section.table(Width::Half, breaking_links(context, faction));
        }
        if triangles.clone()?.iter().any(|&[_, unbalanced]| unbalanced > 0) {
            section.table(Width::Half, strained_nodes(context, &triangles?));
        }
        Ok(())
    }
}

fn finding(context: &Context, groups: &Groups) -> String {
    let largest_share = groups.sizes[0] as f64 / context.graph.node_count() as f64;
    let largest = percent(largest_share);
    let explained = percent(1.0 - groups.frustration as f64 / context.graph.link_count().max(1) as f64);
    match groups.sizes.len() {
        1 => format!("No worthwhile split was found: one faction of everybody explains {explained} of the links."),
        count if largest_share > NEARLY_ALL => {
            format!(
                "{count} factions explain {explained} of the links, but one of them is nearly everybody ({largest})."
            )
        }
        count => {
            format!("{count} factions explain {explained} of the links. The largest holds {largest} of the nodes.")
        }
    }
}

fn sizes(context: &Context, groups: &Groups, faction: &[u8]) -> Table {
    let graph = context.graph;
    let row = |(number, &size): (u8, &usize)| {
        let leader = graph.nodes().find(|&node| faction[node as usize] == number).unwrap_or(0);
        let share = size as f64 / graph.node_count() as f64;
        [Cell::count(number + 1), Cell::node(graph, leader), Cell::count(size), Cell::percent(share)]
    };
    Table::with_columns("Sizes", 2, &["Faction", "Best connected", "Nodes", "Share"])
        .caption("Factions are numbered from the largest.")
        .fill((0..).zip(&groups.sizes), usize::MAX, row)
}

fn block_matrix(groups: &Groups) -> Table {
    let headings = (1..=groups.sizes.len()).map(|to| Heading::number(&format!("To {to}")));
    let mut table = Table::new("Links between factions", [Heading::text("From")].into_iter().chain(headings))
        .caption("Positive and negative links, shaded by the sign that prevails.");
    let cell = |&SignCounts { positive, negative }: &SignCounts| Cell {
        heat: (positive as f64 - negative as f64) / (positive + negative).max(1) as f64,
        ..Cell::text(format!("+{} / −{}", grouped(positive), grouped(negative)))
    };
    for (from, row) in (1..).zip(&groups.blocks) {
        table.push([Cell::count(from)].into_iter().chain(row.iter().map(cell)));
    }
    table
}

fn breaking_links(context: &Context, faction: &[u8]) -> Table {
    let graph = context.graph;
    let row = |link: Link| {
        let [from, to] = [link.source, link.target].map(|node| faction[node as usize] + 1);
        let place = if link.sign < 0 { format!("within {from}") } else { format!("{from} and {to}") };
        [Cell::node(graph, link.source), Cell::node(graph, link.target), Cell::relation(link.sign), Cell::text(place)]
    };
    Table::with_columns("Links that break the pattern", 4, &["From", "To", "Sign", "Factions"])
        .caption("Negative within a faction, or positive between two.")
        .fill(graph.links().filter(|&link| is_frustrated(link, faction)), context.rows, row)
}

fn strained_nodes(context: &Context, triangles: &[[u32; 2]]) -> Table {
    let table =
        Table::with_columns("In most unbalanced triangles", 1, &["Name", "Unbalanced", "Share of its triangles"])
            .caption("The nodes whose ties are under most strain.");
    let unbalanced = (0..).zip(triangles).map(|(node, counts)| (node, f64::from(counts[1])));
    let strained = unbalanced.filter(|&(_, count)| count > 0.0);
    let listed = highest(strained.clone(), context.rows.of(&table.title));
    let row = |(node, unbalanced): (u32, f64)| {
        let all = unbalanced + f64::from(triangles[node as usize][0]);
        [Cell::node(context.graph, node), Cell::score(unbalanced), Cell::percent(unbalanced / all)]
    };
    table.fill(listed, context.rows, row).out_of(strained.count())
}
