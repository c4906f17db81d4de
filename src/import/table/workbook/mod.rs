//! The sheets of a workbook, as rows of text.

mod ods;
mod sheet;
mod xls;
mod xls_records;
mod xlsx;

use std::collections::BTreeMap;
use std::ops::ControlFlow;

pub(super) use sheet::Sheet;
use sheet::{CellPosition, VisitCell};

use super::dialect::is_comment;
use super::rows::{TableRow, VisitRow};
use crate::import::error::Result;
use crate::import::input::{Container, Document};
use crate::import::{ImportError, Limits};
use crate::progress::Progress;

/// Excel's own limit.
const COLUMNS: u32 = 16_384;

pub(super) fn sheets(document: &Document) -> Result<Vec<Sheet>> {
    match document.container {
        Some(Container::Xls) => xls::sheets(document),
        Some(Container::Ods) => ods::sheets(document),
        _ => xlsx::sheets(document),
    }
}

/// Visits every row that is not blank, padded to at least `width` cells.
pub(super) fn scan(
    document: &Document,
    sheet: &Sheet,
    (width, hash_names): (usize, bool),
    progress: Progress,
    visit: &mut VisitRow,
) -> Result<()> {
    let mut rows =
        RowBuilder { sheet, width, hash_names, row: 0, cells: Vec::new(), bytes: 0, merged: BTreeMap::new() };
    let add: &mut VisitCell = &mut |position, text| rows.add(position, text, visit);
    match document.container {
        Some(Container::Xls) => xls::cells(document, &sheet.name, add)?,
        Some(Container::Ods) => ods::cells(document, &sheet.name, progress, add)?,
        _ => xlsx::cells(document, &sheet.name, progress, add)?,
    }
    rows.flush(visit).map(drop)
}

struct RowBuilder<'s> {
    sheet: &'s Sheet,
    width: usize,
    hash_names: bool,
    row: u32,
    cells: Vec<String>,
    bytes: usize,
    /// By column, the text of a merged cell and the last row that it spans.
    merged: BTreeMap<usize, (String, u32)>,
}

impl RowBuilder<'_> {
    fn add(&mut self, (row, column): CellPosition, text: &str, visit: &mut VisitRow) -> Result<ControlFlow<()>> {
        if row != self.row && self.flush(visit)?.is_break() {
            return Ok(ControlFlow::Break(()));
        }
        self.row = row;
        self.bytes += text.len();
        if column >= COLUMNS || (column as usize) < self.cells.len() || self.bytes > Limits::LINE {
            return Err(ImportError::new(format!("The workbook is damaged in row {}.", u64::from(row) + 1)));
        }

        if !text.is_empty() {
            self.cells.resize(column as usize, String::new());
            self.cells.push(text.to_owned());
            // pandas writes spans that are too long, so a cell with its own text ends the one above.
            self.merged.remove(&(column as usize));
            if let Some(&last_row) = self.sheet.merged_down.get(&(row, column)) {
                self.merged.insert(column as usize, (text.to_owned(), last_row));
            }
        }
        Ok(ControlFlow::Continue(()))
    }

    fn flush(&mut self, visit: &mut VisitRow) -> Result<ControlFlow<()>> {
        self.bytes = 0;
        if self.cells.is_empty() {
            return Ok(ControlFlow::Continue(()));
        }
        self.merged.retain(|_, (_, last_row)| *last_row >= self.row);
        for (&column, (text, _)) in &self.merged {
            self.cells.resize(self.cells.len().max(column + 1), String::new());
            self.cells[column].clone_from(text);
        }

        let (mut text, mut spans) = (String::new(), Vec::new());
        for cell in self.cells.drain(..) {
            text.push_str(if spans.is_empty() { "" } else { "\t" });
            spans.push(text.len()..text.len() + cell.len());
            text.push_str(&cell);
        }
        spans.resize(spans.len().max(self.width), 0..0);

        let is_comment = is_comment(&text, self.hash_names);
        let row = TableRow { line: u64::from(self.row) + 1, text: &text, is_comment, spans: &spans };
        if row.is_blank_from(0) { Ok(ControlFlow::Continue(())) } else { visit(&row) }
    }
}
