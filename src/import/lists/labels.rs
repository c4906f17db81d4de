//! Lists of accounts known to be bad: one name a line, or a name and a label.

use std::ops::ControlFlow;

use serde::{Deserialize, Serialize};

use crate::import::collect::{Value, classify, clean, normalized};
use crate::import::error::Result;
use crate::import::guess::labels::{BAD, GOOD, LabelCell, NAME_HEADINGS, label_cell, label_column};
use crate::import::guess::words::{is_called, mentions};
use crate::import::table::{InputTable, SampleRow, TableRow, unguarded};
use crate::import::wording::quoted;
use crate::import::{ImportError, ImportOptions, Limits, Separator, Source};
use crate::progress::Progress;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Label {
    pub name: String,
    pub bad: bool,
}

pub(crate) fn read_labels(source: &dyn Source, network: &ImportOptions) -> Result<Vec<Label>> {
    super::with_only_table(source, network, read)
}

pub(crate) fn read(table: &InputTable) -> Result<Vec<Label>> {
    let rows = &table.sample.rows;
    let column = label_column(table);
    let is_spaced = table.separator() == Some(Separator::Spaces);
    let name_column =
        |row: &SampleRow| (0..row.cells.len()).find(|&at| Some(at) != column && is_called(row.get(at), NAME_HEADINGS));
    let header = match column {
        Some(column) => rows
            .iter()
            .take_while(|row| label_cell(row.get(if is_spaced { row.cells.len() - 1 } else { column })).is_none())
            .last()
            .or_else(|| rows.first().filter(|row| name_column(row).is_some())),
        None => rows
            .first()
            .filter(|row| if is_spaced { is_called(&row.text, NAME_HEADINGS) } else { name_column(row).is_some() }),
    };
    let names = header.and_then(name_column).unwrap_or(usize::from(column == Some(0)));
    let has_columns = !is_spaced && (header.is_some() || matches!(table.separator(), None | Some(Separator::Tab)));
    if column.is_none()
        && rows.len() > 1
        && !is_spaced
        && rows.iter().skip(1).all(|row| matches!(classify(row.get(1)), Value::Number(_)))
    {
        return Err(ImportError::new("The second column holds numbers other than −1 for bad and 1 for good."));
    }
    let cells = |row: &TableRow<'_>| -> (String, String) {
        let (name, label) = match column {
            Some(_) if is_spaced => (row.joined(0..row.len() - 1), row.get(row.len() - 1)),
            Some(column) => (row.get(names), row.get(column)),
            None if has_columns || row.is_blank_from(1) => (row.get(names), "-1"),
            None => (clean(row.text), "-1"),
        };
        (normalized(unguarded(name)).into_owned(), label.to_owned())
    };

    let mut found = Vec::new();
    table.for_each_row(Progress::SILENT, &mut |row| {
        if !row.is_comment && header.is_none_or(|header| row.line > header.line) {
            let (name, label) = cells(row);
            let verdict = label_cell(&label).filter(|_| !name.is_empty()).ok_or_else(|| {
                ImportError::at(row.line, format!("{} is not a name with −1 for bad or 1 for good", quoted(row.text)))
            })?;
            if found.len() >= Limits::BROWSER.nodes {
                return Err(ImportError::at(row.line, "the list has more labels than the limit of 10 million"));
            }
            found.push((name, verdict));
        }
        Ok(ControlFlow::Continue(()))
    })?;
    interpret(found, header.zip(column).map_or("", |(header, column)| header.get(column)))
}

fn interpret(found: Vec<(String, LabelCell)>, heading: &str) -> Result<Vec<Label>> {
    let has = |wanted: LabelCell| found.iter().any(|&(_, verdict)| verdict == wanted);
    let bad = match () {
        () if found.is_empty() => return Err(ImportError::new("The list of labels is empty.")),
        () if has(LabelCell::Bad) => LabelCell::Bad,
        () if mentions(heading, BAD) => LabelCell::Yes,
        () if mentions(heading, GOOD) => LabelCell::No,
        () if has(LabelCell::No) => {
            let message = "The labels do not say whether 1 or 0 is bad. Write −1 for bad, or call the column “bad”.";
            return Err(ImportError::new(message));
        }
        () => LabelCell::Bad,
    };
    Ok(found.into_iter().map(|(name, verdict)| Label { name, bad: verdict == bad }).collect())
}
