//! The files that the command writes beside its report.

use std::path::Path;

use super::arguments::Outputs;
use crate::analyses::base::{Context, Entry};
use crate::document::{Block, Cell, RowsShown, Section, Table};
use crate::engine::{Answer, Halt};
use crate::export::{certificate, chosen, node_csv, to_csv};

pub(super) fn write(context: &Context, only: &[&str], outputs: &Outputs) -> Answer<()> {
    let entries = chosen(context, only)?;
    if let Some(path) = &outputs.write_nodes {
        let sections: Vec<&str> = entries.iter().map(|entry| entry.key).collect();
        save(path, &node_csv(context, &sections)?)?;
    }
    if let Some(path) = &outputs.write_certificate {
        save(path, &certificate(context)?)?;
    }
    if let Some(folder) = &outputs.write_tables {
        write_tables(&Context { rows: RowsShown::All, ..*context }, &entries, folder)?;
    }
    Ok(())
}

/// Where the filters leave nothing, a table from an earlier run must not pass for this one's.
pub(super) fn write_empty(outputs: &Outputs) -> Result<(), String> {
    let empty = [(&outputs.write_nodes, "node\r\n"), (&outputs.write_certificate, "")];
    empty
        .into_iter()
        .try_for_each(|(path, text)| path.iter().try_for_each(|path| save(path, text)))
        .map_err(Halt::into_message)
}

fn write_tables(context: &Context, entries: &[&Entry], folder: &Path) -> Answer<()> {
    std::fs::create_dir_all(folder).map_err(|cause| unwritten(folder, cause))?;
    let mut findings = Table::with_columns("", 4, &["Section", "Item", "Value", "Detail"]);
    for entry in entries {
        let section = (entry.section)(context);
        for [item, value, detail] in statements(&section) {
            findings.push([entry.key, item, value, detail].map(Cell::text));
        }
        for table in section.tables() {
            let name = format!("{}-{}.csv", entry.key, file_stem(&table.title));
            save(&folder.join(name), &to_csv(table, context.filters)?)?;
        }
    }
    save(&folder.join("findings.csv"), &to_csv(&findings, context.filters)?)
}

/// All that a section says outside its tables.
fn statements(section: &Section) -> Vec<[&str; 3]> {
    let mut statements = vec![["Finding", section.finding.as_str(), ""]];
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

fn file_stem(title: &str) -> String {
    let words: Vec<&str> =
        title.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    words.join("-").to_lowercase()
}

fn save(path: &Path, text: &str) -> Answer<()> {
    std::fs::write(path, text).map_err(|cause| unwritten(path, cause))
}

fn unwritten(path: &Path, cause: std::io::Error) -> Halt {
    Halt::Because(format!("{} could not be written: {cause}.", path.display()))
}
