//! The most distrusted accounts, each with its evidence.

use super::rankings::note_fallback;
use crate::engine::columns::Column;
use crate::engine::context::{Answer, Context};
use crate::engine::document::{Section, Width};
use crate::engine::table::{Cell, Heading, RowLimit, Table};
use crate::graph::Rows;
use crate::graph::order::{is_tied, lowest};
use crate::numbers::{counted, grouped};

const TITLE: &str = "Lowest Negative Rank";

pub(super) fn distrusted(context: &Context, section: &mut Section) -> Answer<()> {
    section.begin("Most distrusted accounts", &[
        "Negative Rank is sr − β·pr: signed rank, less prominence. It is lowest for accounts that well-regarded accounts mark as \
         foes, and is harder to game than a count, because marks from obscure accounts weigh little.",
        "A low score shows distrust, not guilt: an unpopular minority scores low too. Read the evidence before you act on it.",
    ]);
    let (graph, nr, sr) = (context.graph, context.column(Column::Nr)?, context.column(Column::Sr)?);
    let marked = graph.nodes().filter(|&node| graph.degrees()[node as usize].freaks > 0);
    let listed = lowest(marked.clone().map(|node| (node, nr[node as usize])), context.rows.of(TITLE));
    let Some(&(first, _)) = listed.first() else {
        section.finding = "Nobody is marked as a foe, so nobody is distrusted.".into();
        return Ok(());
    };
    note_fallback(context, section)?;
    let degrees = graph.degrees()[first as usize];
    section.finding = format!(
        "The most distrusted by Negative Rank is {}{}: {} it as a foe, and {} as a friend.",
        context.called(first),
        if is_tied(&listed) { ", level with others" } else { "" },
        counted(degrees.freaks, "account") + if degrees.freaks == 1 { " marks" } else { " mark" },
        grouped(degrees.fans),
    );

    if nr[first as usize] >= 0.0 {
        section.finding = "No account that is marked as a foe has a Negative Rank below zero.".into();
    }

    let number = |column: Column| Heading::number(column.title()).meaning(column.meaning());
    let headings =
        [Heading::text("Name"), number(Column::Nr), number(Column::Freaks), number(Column::Fans)].into_iter().chain([
            Heading::number("Negative share").meaning("Freaks, as a share of all who mark it"),
            number(Column::Foes),
            Heading::text("Best-regarded freak")
                .meaning("Of those who mark it as a foe, the one with the highest signed rank"),
        ]);
    let table = Table::new(TITLE, headings).caption("Freaks mark an account as a foe; fans mark it as a friend.");
    section.table(
        Width::Full,
        table
            .fill(listed, context.rows, |(node, score)| {
                let degrees = graph.degrees()[node as usize];
                let freaks = graph.incoming().entries(node).filter(|&(_, sign)| sign < 0).map(|(freak, _)| freak);
                let weightiest = freaks.max_by(|&a, &b| sr[a as usize].total_cmp(&sr[b as usize])).unwrap_or(node);
                let share = f64::from(degrees.freaks) / f64::from(degrees.freaks + degrees.fans);
                [
                    Cell::node(graph, node),
                    Cell::score(score),
                    Cell::count(degrees.freaks),
                    Cell::count(degrees.fans),
                    Cell::percent(share),
                    Cell::count(degrees.foes),
                    Cell::node(graph, weightiest),
                ]
            })
            .out_of(marked.count()),
    );
    Ok(())
}
