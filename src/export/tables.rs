//! All that the page shows for some sections, as CSV.

use super::csv::to_csv;
use crate::analyses::base::{Context, Entry};
use crate::document::{Block, Cell, RowsShown, Section, Table};
use crate::engine::{Answer, Ready, ready};

/// Each file's name without its ending, and its text. The names are a promise to users, and are made of keys.
pub(crate) fn tables(context: &Context, entries: &[&Entry]) -> Answer<Vec<(String, String)>> {
    // Whole tables are costly to build, so that waits until the short ones are complete.
    entries.iter().for_each(|entry| drop((entry.reported_section)(context)));
    ready!(context.work.when_complete());

    let context = &Context { rows: RowsShown::All, ..*context };
    let mut files = Vec::new();
    let mut findings = Table::with_columns("findings", "Findings", 4, &["Section", "Item", "Value", "Detail"]);
    for entry in entries {
        let section = (entry.reported_section)(context);
        for [item, value, detail] in statements(&section) {
            findings.push([entry.key, item, value, detail].map(Cell::text));
        }
        for table in section.tables() {
            files.push((format!("{}-{}", entry.key, table.key), ready!(to_csv(table, context.filters))));
        }
    }
    files.push((findings.key.clone(), ready!(to_csv(&findings, context.filters))));
    Ready(files)
}

/// All that a section says outside its tables.
fn statements(section: &Section) -> Vec<[&str; 3]> {
    let leading = [["Finding", section.finding.as_str(), ""], ["Evidence", section.evidence.as_str(), ""]];
    let mut statements: Vec<_> = leading.into_iter().filter(|[_, text, _]| !text.is_empty()).collect();
    statements.extend(section.refusal.iter().map(|why| ["Note", why.as_str(), ""]));
    for block in &section.blocks {
        match block {
            Block::Note { text } | Block::Offer { text, .. } | Block::Certificate { text } => {
                statements.push(["Note", text, ""])
            }
            Block::Figures { figures } => statements.extend(
                figures.iter().map(|figure| [&figure.label, &figure.value, &figure.detail].map(String::as_str)),
            ),
            Block::Bars { bars } => statements.extend(bars.iter().map(|bar| [bar.label.as_str(), &bar.value, ""])),
            _ => {}
        }
    }
    statements
}
