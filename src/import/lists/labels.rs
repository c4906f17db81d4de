//! Lists of accounts known to be bad: one name a line, or a name and a label.

use std::ops::ControlFlow;

use serde::{Deserialize, Serialize};

use crate::import::collect::{Value, classify, clean, normalized};
use crate::import::error::Result;
use crate::import::table::{Frame, Row, SampleRow, Table};
use crate::import::wording::quoted;
use crate::import::words::{is_called, mentions};
use crate::import::{ImportError, ImportOptions, Limits, Separator, Source};
use crate::progress::Progress;

const NAME_HEADINGS: &str =
    "name names id ids node nodes user users username userid nodeid account accounts member trolls";
const BAD: &str = "bad troll fraud fraudulent fraudster spam spammer malicious banned abusive bot fake";
const GOOD: &str = "good benign honest normal legit legitimate fair ok trusted";

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Label {
    pub name: String,
    pub bad: bool,
}

pub(crate) fn read_labels(source: &dyn Source, network: &ImportOptions) -> Result<Vec<Label>> {
    super::with_only_table(source, network, read)
}

/// A cell of the label column.
#[derive(Clone, Copy, PartialEq)]
enum Verdict {
    Bad,
    Good,
    /// 1 or "yes", whose meaning depends on the heading.
    Yes,
    No,
}

fn verdict(cell: &str) -> Option<Verdict> {
    match classify(cell) {
        Value::Number(-1.0) | Value::Word(-1) => Some(Verdict::Bad),
        Value::Word(_) => Some(Verdict::Good),
        Value::Number(1.0) => Some(Verdict::Yes),
        Value::Number(0.0) => Some(Verdict::No),
        _ => [(BAD, Verdict::Bad), (GOOD, Verdict::Good), ("true yes", Verdict::Yes), ("false no", Verdict::No)]
            .into_iter()
            .find_map(|(words, verdict)| is_called(cell, words).then_some(verdict)),
    }
}

/// The column in which most rows have a label. With spaces between cells it is each row's last.
fn label_column(table: &Table) -> Option<usize> {
    let rows = &table.sample.rows;
    let is_mostly_labels = |cell: &dyn Fn(&SampleRow) -> &str| {
        2 * rows.iter().filter(|row| verdict(cell(row)).is_some()).count() >= rows.len()
    };
    if table.separator() == Some(Separator::Spaces) {
        return is_mostly_labels(&|row| row.get(row.cells.len().max(2) - 1)).then_some(1);
    }
    let width = rows.iter().map(|row| row.cells.len()).max().filter(|&width| width > 1)?;
    (1..width.min(20)).chain([0]).find(|&column| is_mostly_labels(&|row| row.get(column)))
}

/// Whether a table, dropped together with a network, is a list of labels.
pub(crate) fn is_list(table: &Table, frame: &Frame) -> bool {
    let rows = &table.sample.rows;
    let lone_names = rows.iter().filter(|row| row.filled() == 1).count();
    let has_two_columns = rows.iter().all(|row| row.filled() <= 2);
    let has_distinct_names = frame.columns.0.first().is_some_and(|names| names.is_distinct());
    let has_bad = rows.iter().any(|row| verdict(row.get(1)) == Some(Verdict::Bad));
    let is_named_so = mentions(table.name(), "label labels troll trolls gt truth bad banned fraud");
    2 * lone_names > rows.len()
        || has_two_columns
            && has_distinct_names
            && label_column(table).is_some_and(|column| {
                has_bad
                    || is_named_so
                    || frame.header.is_some_and(|header| !is_called(header.get(column), NAME_HEADINGS))
            })
        || is_named_so
            && label_column(table).is_none()
            && !frame.columns.0.iter().skip(1).any(|column| column.holds_signs())
}

pub(crate) fn read(table: &Table) -> Result<Vec<Label>> {
    let rows = &table.sample.rows;
    let column = label_column(table);
    let is_spaced = table.separator() == Some(Separator::Spaces);
    let name_column =
        |row: &SampleRow| (0..row.cells.len()).find(|&at| Some(at) != column && is_called(row.get(at), NAME_HEADINGS));
    let header = match column {
        Some(column) => rows
            .iter()
            .take_while(|row| verdict(row.get(if is_spaced { row.cells.len() - 1 } else { column })).is_none())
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
    let cells = |row: &Row<'_>| -> (String, String) {
        let (name, label) = match column {
            Some(_) if is_spaced => (row.joined(0..row.len() - 1), row.get(row.len() - 1)),
            Some(column) => (row.get(names), row.get(column)),
            None if has_columns || row.is_blank_from(1) => (row.get(names), "-1"),
            None => (clean(row.text), "-1"),
        };
        (normalized(name).into_owned(), label.to_owned())
    };

    let mut found = Vec::new();
    table.for_each_row(Progress::SILENT, &mut |row| {
        if !row.is_comment && header.is_none_or(|header| row.line > header.line) {
            let (name, label) = cells(row);
            let verdict = verdict(&label).filter(|_| !name.is_empty()).ok_or_else(|| {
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

fn interpret(found: Vec<(String, Verdict)>, heading: &str) -> Result<Vec<Label>> {
    let has = |wanted: Verdict| found.iter().any(|&(_, verdict)| verdict == wanted);
    let bad = match () {
        () if found.is_empty() => return Err(ImportError::new("The list of labels is empty.")),
        () if has(Verdict::Bad) => Verdict::Bad,
        () if mentions(heading, BAD) => Verdict::Yes,
        () if mentions(heading, GOOD) => Verdict::No,
        () if has(Verdict::No) => {
            let message = "The labels do not say whether 1 or 0 is bad. Write −1 for bad, or call the column “bad”.";
            return Err(ImportError::new(message));
        }
        () => Verdict::Bad,
    };
    Ok(found.into_iter().map(|(name, verdict)| Label { name, bad: verdict == bad }).collect())
}
