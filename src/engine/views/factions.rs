//! Camps, factions, and the links that break their pattern.

use crate::engine::context::{Answer, Context};
use crate::engine::document::{Section, Width, figure};
use crate::engine::jobs::{CountTriangles, CountTrianglesByNode};
use crate::engine::plots::Plot;
use crate::engine::table::{Cell, Heading, RowLimit, Table};
use crate::graph::order::highest;
use crate::groups::camps::is_frustrated;
use crate::groups::factions::Factions;
use crate::numbers::{counted, grouped, percent, score};

/// A group with this share of the nodes is nearly everybody.
const NEARLY_ALL: f64 = 0.85;

pub(super) fn camps(context: &Context, section: &mut Section) -> Answer<()> {
    section.begin("Two camps", &[
        "A network is balanced if its nodes split into two camps with only positive links inside them and only negative links \
         between them. A link that breaks this is frustrated; in a directed network each direction counts.",
        "The fewest frustrated links over all splits is hard to find. The figure is called exact only where no better split can \
         exist. Otherwise it is the best that the search found, and so an upper bound.",
        "λ₁, the smallest eigenvalue of the signed Laplacian on the largest component, is 0 exactly when that component is balanced.",
    ]);
    let (camps, census, conflict) = (context.camps(), context.get(CountTriangles {}), context.algebraic_conflict());
    let (camps, nodes, links) = (camps?, context.graph.node_count(), context.graph.link_count());
    let larger = camps.camp.iter().filter(|&&camp| camp == 0).count();
    let share = percent(camps.frustration as f64 / links.max(1) as f64);
    section.finding = match camps.frustration {
        0 if larger == nodes => "Everybody fits in one camp: the network is perfectly balanced.".into(),
        0 => "Two camps explain every link: the network is perfectly balanced.".into(),
        left if larger == nodes => format!(
            "No split into two camps {}does better than one camp of everybody, which leaves {} frustrated ({share}).",
            if camps.exact { "" } else { "that was found " },
            counted(left, "link")
        ),
        left => format!(
            "The best split into two camps {}explains all but {} ({share}).",
            if camps.exact { "" } else { "that was found " },
            counted(left, "link")
        ),
    };
    if larger < nodes && larger as f64 > NEARLY_ALL * nodes as f64 {
        section.finding +=
            " One camp is nearly everybody, so this is a majority and its outcasts more than two rival sides.";
    }
    let eigenvalue = match conflict {
        Ok(Ok(value)) => figure("Laplacian λ₁", score(value), "0 if balanced"),
        Ok(Err(_)) => figure("Laplacian λ₁", "–", "the solver did not converge"),
        Err(_) => figure("Laplacian λ₁", "…", "0 if balanced"),
    };
    section.figures([
        figure("Frustration", grouped(camps.frustration), if camps.exact { "exact" } else { "upper bound" }),
        figure("Larger camp", grouped(larger), percent(larger as f64 / nodes as f64)),
        figure("Smaller camp", grouped(nodes - larger), percent(1.0 - larger as f64 / nodes as f64)),
        match census?.balanced_share() {
            Some(share) => figure("Triangles", percent(share), "are balanced"),
            None => figure("Triangles", "–", "there are none"),
        },
        eigenvalue,
    ]);
    Ok(())
}

pub(super) fn factions(context: &Context, section: &mut Section) -> Answer<()> {
    section.begin("Factions", &[
        "Factions come from signed spectral clustering, refined by moving nodes so that fewer links are negative within a faction \
         or positive between two. When their number is left open, one more is accepted while it removes over 5% of such links. \
         A node whose links favour no faction joins the largest.",
    ]);
    let (found, triangles, map) =
        (context.factions(), context.get(CountTrianglesByNode {}), context.panel(Plot::FactionMap));
    let (graph, found) = (context.graph, found?);
    let largest = found.sizes[0] as f64 / graph.node_count() as f64;
    let explained = percent(1.0 - found.frustration as f64 / graph.link_count().max(1) as f64);
    section.finding = match found.sizes.len() {
        1 => format!("No worthwhile split was found: one faction of everybody explains {explained} of the links."),
        factions if largest > NEARLY_ALL => format!(
            "{factions} factions explain {explained} of the links, but one of them is nearly everybody ({}).",
            percent(largest)
        ),
        factions => format!(
            "{factions} factions explain {explained} of the links. The largest holds {} of the nodes.",
            percent(largest)
        ),
    };
    if context.settings.factions > found.sizes.len() {
        section.note(format!("No split into {} was found that does better than this one.", context.settings.factions));
    }
    map.into_iter().for_each(|map| section.panel(Width::Full, map));

    let mut sizes = Table::new(
        "Sizes",
        [Heading::text("Faction"), Heading::text("Best connected"), Heading::number("Nodes"), Heading::number("Share")],
    )
    .caption("Factions are numbered from the largest.");
    for (faction, &size) in (0..).zip(&found.sizes) {
        let leader = graph.nodes().find(|&node| found.faction[node as usize] == faction).unwrap_or(0);
        sizes.push([
            Cell::count(faction + 1),
            Cell::node(graph, leader),
            Cell::count(size),
            Cell::percent(size as f64 / graph.node_count() as f64),
        ]);
    }
    section.table(Width::Half, sizes);
    section.table(Width::Half, block_matrix(&found));

    let faction = |node: u32| found.faction[node as usize] + 1;
    let breaking = Table::with_columns("Links that break the pattern", 4, &["From", "To", "Sign", "Factions"])
        .caption("Negative within a faction, or positive between two.")
        .fill(graph.links().filter(|&link| is_frustrated(link, &found.faction)), context.rows, |link| {
            let place = if link.sign < 0 {
                format!("within {}", faction(link.source))
            } else {
                format!("{} and {}", faction(link.source), faction(link.target))
            };
            [
                Cell::node(graph, link.source),
                Cell::node(graph, link.target),
                Cell::relation(link.sign),
                Cell::text(place),
            ]
        });
    section.table(Width::Half, breaking);

    let triangles = triangles?;
    let strained = (0..)
        .zip(triangles.iter())
        .filter(|(_, counts)| counts[1] > 0)
        .map(|(node, counts)| (node, f64::from(counts[1])));
    let table =
        Table::with_columns("In most unbalanced triangles", 1, &["Name", "Unbalanced", "Share of its triangles"])
            .caption("The nodes whose ties are under most strain.");
    let listed = highest(strained.clone(), context.rows.of(&table.title));
    section.table(
        Width::Half,
        table
            .fill(listed, context.rows, |(node, unbalanced)| {
                [
                    Cell::node(graph, node),
                    Cell::score(unbalanced),
                    Cell::percent(unbalanced / (unbalanced + f64::from(triangles[node as usize][0]))),
                ]
            })
            .out_of(strained.count()),
    );
    Ok(())
}

fn block_matrix(found: &Factions) -> Table {
    let headings = (1..=found.sizes.len()).map(|to| Heading::number(&format!("To {to}")));
    let mut table = Table::new("Links between factions", std::iter::once(Heading::text("From")).chain(headings))
        .caption("Positive and negative links, shaded by the sign that prevails.");
    for (from, row) in (1..).zip(&found.blocks) {
        let cell = |&[positive, negative]: &[usize; 2]| Cell {
            heat: (positive as f64 - negative as f64) / (positive + negative).max(1) as f64,
            ..Cell::text(format!("+{} / −{}", grouped(positive), grouped(negative)))
        };
        table.push(std::iter::once(Cell::count(from)).chain(row.iter().map(cell)));
    }
    table
}
