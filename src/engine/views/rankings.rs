//! Who is popular, by each measure, and how far the measures agree.

use crate::engine::columns::Column;
use crate::engine::context::{Answer, Context};
use crate::engine::document::{Block, Section, Width};
use crate::engine::plots::Plot;
use crate::engine::table::{Cell, Heading, Table};
use crate::graph::order::{highest, is_tied, lowest};
use crate::nodes::correlation::rank_correlations;
use crate::nodes::rankings::{Form, Measure};
use crate::numbers::fixed;

const LISTED: usize = 6;
const COMPARED: [Column; 5] = [Column::Fmf, Column::Pr, Column::Sr, Column::Ssr, Column::Nr];

/// Says so where the walk form stands in for the spectral one.
pub(super) fn note_fallback(context: &Context, section: &mut Section) -> Answer<()> {
    if let Some((measure, why)) = context.rankings(context.choices.form)?.obstacle() {
        section.note(format!(
            "The spectral form of {} cannot be used here: {why}. The walk form is shown.",
            measure.key()
        ));
    }
    Ok(())
}

pub(super) fn rankings(context: &Context, section: &mut Section) -> Answer<()> {
    section.begin("Who is popular?", &[
        "In the spectral form, pr, sr and ssr are the dominant eigenvectors of the unsigned, the signed and the symmetrised signed \
         adjacency matrix. This form gives the paper's tables, and its pr is eigenvector centrality, not PageRank.",
        "In the walk form they are random walks that restart with chance α, as in the paper's equations, and pr is PageRank. In \
         both forms each vector has unit length, and Negative Rank is sr − β·pr. Low is bad in every measure.",
    ]);
    let (graph, form) = (context.graph, context.shown_form()?);
    note_fallback(context, section)?;
    let rankings = context.rankings(form)?;
    let columns = [Column::Fmf, Column::Freaks, Column::Pr, Column::Sr, Column::Ssr, Column::Nr];
    let mut ends = Vec::new();
    for (measure, column) in Measure::ALL.into_iter().zip(columns) {
        let scores = rankings.scores(graph, measure, context.settings.beta)?;
        let (top, bottom) = (highest((0..).zip(scores.iter().copied()), LISTED), lowest((0..).zip(scores), LISTED));
        ends.push([&top, &bottom].map(|list| (list[0].0, list[0].1, is_tied(list))));
        let (title, caption) = match (measure, form) {
            (Measure::Freaks, _) => ("freaks", "Minus the number of nodes that mark it as a foe"),
            (Measure::Pr, Form::Walk) => ("pr (PageRank)", column.meaning()),
            _ => (column.title(), column.meaning()),
        };
        let headings =
            [Heading::text("Highest"), Heading::number("Score"), Heading::text("Lowest"), Heading::number("Score")];
        section.table(
            Width::Half,
            Table::new(title, headings).caption(format!("{caption}.")).fill(
                top.into_iter().zip(bottom),
                LISTED,
                |(high, low)| {
                    [Cell::node(graph, high.0), Cell::score(high.1), Cell::node(graph, low.0), Cell::score(low.1)]
                },
            ),
        );
    }
    let (best, worst) = (ends[Measure::Sr as usize][0], ends[Measure::Nr as usize][1]);
    let holder = |(node, _, is_tied): (u32, f64, bool)| match is_tied {
        true => format!("is shared by {} and one or more others", context.called(node)),
        false => format!("belongs to {}", context.called(node)),
    };
    section.finding = format!("The highest signed rank {}.", holder(best));
    if worst.1 < 0.0 && graph.degrees()[worst.0 as usize].freaks > 0 {
        section.finding += &format!(" The lowest Negative Rank, for the prominent and disliked, {}.", holder(worst));
    }
    Ok(())
}

pub(super) fn agreement(context: &Context, section: &mut Section) -> Answer<()> {
    section.begin("How the measures compare", &[
        "Each point is a node. Those on the diagonal of the first plot owe their prominence to positive links; the further below it, \
         the more they owe to negative ones. Negative Rank measures that gap.",
        "The rank correlation is Spearman's ρ, with ties averaged: 1 if two measures put the nodes in the same order, and −1 if in \
         opposite orders. It is undefined for a measure that gives every node the same score.",
    ]);
    let correlations = context.remember(("correlations", context.choices.form), || {
        Ok(rank_correlations(&COMPARED.into_iter().map(|column| context.column(column)).collect::<Answer<Vec<_>>>()?))
    })?;
    let pairs = (0..COMPARED.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
    let mut defined: Vec<(f64, String)> = pairs
        .filter_map(|(a, b)| {
            Some((correlations[a][b]?, format!("{} and {}", COMPARED[b].title(), COMPARED[a].title())))
        })
        .collect();
    defined.sort_by(|a, b| b.0.total_cmp(&a.0));
    section.finding = match (defined.first(), defined.last()) {
        (Some(most), Some(least)) if most.0 - least.0 > 0.005 => {
            format!(
                "{} agree most (ρ = {}); {} agree least (ρ = {}).",
                most.1,
                fixed(most.0, 2),
                least.1,
                fixed(least.0, 2)
            )
        }
        (Some(most), _) => format!("The measures that vary all agree alike (ρ = {}).", fixed(most.0, 2)),
        _ => "The measures do not tell the nodes apart.".into(),
    };
    section.panel(Width::Half, context.panel(Plot::Measures { x: Column::Pr, y: Column::Sr, small: false })?);

    let headings = COMPARED.map(|column| Heading::number(column.title()).meaning(column.meaning()));
    let mut table = Table::new("Rank correlations", std::iter::once(Heading::text("Measure")).chain(headings));
    for (column, row) in COMPARED.into_iter().zip(correlations.iter()) {
        let cell = |&rho: &Option<f64>| Cell { heat: rho.unwrap_or(0.0), ..Cell::fixed(rho, 2) };
        table.push(std::iter::once(Cell::text(column.title())).chain(row.iter().map(cell)));
    }
    section.table(Width::Half, table);

    let cell = |row: usize, across: usize| {
        let mut panel = context.panel(Plot::Measures { x: COMPARED[across], y: COMPARED[row], small: true })?;
        let rho = correlations[row][across].map_or("–".into(), |rho| fixed(rho, 2));
        panel.chart.title = format!("{}, {}: ρ = {rho}", COMPARED[across].key(), COMPARED[row].key());
        Ok(panel)
    };
    let rows =
        (1..COMPARED.len()).map(|row| (0..row).map(|across| cell(row, across)).collect()).collect::<Answer<_>>()?;
    section.blocks.push(Block::Matrix { rows });
    Ok(())
}
