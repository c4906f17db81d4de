//! The sheets of an xlsx workbook, as rows of text.

use std::fmt::Write;
use std::io::{self, Read, Seek};
use std::ops::ControlFlow;

use calamine::{DataRef, Reader, SheetType, Xlsx, XlsxError};

use super::rows::{Row, Visit, is_comment};
use crate::import::ImportError;
use crate::import::error::Result;
use crate::import::input::Document;
use crate::import::wording::excerpt;
use crate::progress::Progress;

/// Excel's own limit.
const COLUMNS: u32 = 16_384;

pub(super) struct Workbook<R>(Xlsx<R>);

pub(super) fn open<'d>(document: &'d Document, progress: Progress<'d>) -> Result<Workbook<impl Read + Seek + 'd>> {
    Xlsx::new(document.open(progress)?).map(Workbook).map_err(damaged)
}

/// calamine holds a workbook's strings in memory, and believes what the file says of their number.
pub(super) fn check_size(document: &Document) -> Result<()> {
    let mut held = 0;
    document.for_each_part(|name, part| {
        let mut head = Vec::new();
        part.take(1 << 16).read_to_end(&mut head)?;
        let bytes = head.len() as u64 + io::copy(part, &mut io::sink())?;
        held += if name.contains("worksheets/") { 0 } else { bytes };
        if held > document.limits.held_bytes {
            return Err(document.limits.too_much_to_hold("The text in the workbook"));
        }
        let head = String::from_utf8_lossy(&head);
        let declared =
            head.split("uniqueCount").skip(1).filter_map(|rest| rest.split(['"', '\'']).nth(1)?.parse::<u128>().ok());
        if declared.max().is_some_and(|count| count > u128::from(bytes.max(1 << 20))) {
            return Err(ImportError::new("The workbook is damaged: it declares more text than it holds."));
        }
        Ok(())
    })
}

impl<R: Read + Seek> Workbook<R> {
    pub fn sheets(&self) -> Vec<String> {
        let sheets = self.0.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
        sheets.map(|sheet| sheet.name.clone()).collect()
    }

    /// Visits every row that is not blank, padded to at least `width` cells.
    pub fn scan(&mut self, sheet: &str, width: usize, hash_names: bool, visit: &mut Visit) -> Result<()> {
        let mut cells = self.0.worksheet_cells_reader(sheet).map_err(damaged)?;
        let (mut text, mut spans, mut line) = (String::new(), Vec::new(), 0);
        loop {
            let cell = cells.next_cell().map_err(damaged)?;
            let position = cell.as_ref().map(|cell| cell.get_position());
            if position.is_none_or(|(row, _)| u64::from(row) + 1 != line) && !spans.is_empty() {
                spans.resize(spans.len().max(width), text.len()..text.len());
                let row = Row { line, text: &text, is_comment: is_comment(&text, hash_names), spans: &spans };
                if !row.is_blank_from(0) && visit(&row)? == ControlFlow::Break(()) {
                    return Ok(());
                }
                text.clear();
                spans.clear();
            }
            let Some((cell, (row, column))) = cell.zip(position) else { return Ok(()) };
            line = u64::from(row) + 1;
            if column >= COLUMNS || (column as usize) < spans.len() || text.len() > crate::import::Limits::LINE {
                return Err(ImportError::new(format!("The workbook is damaged in row {line}.")));
            }
            if *cell.get_value() != DataRef::Empty {
                text.push_str(if spans.is_empty() && column == 0 { "" } else { "\t" });
                spans.resize(column as usize, 0..0);
                let start = text.len();
                write_cell(cell.get_value(), &mut text);
                spans.push(start..text.len());
            }
        }
    }
}

fn write_cell(value: &DataRef, text: &mut String) {
    // Writing to a string cannot fail.
    let _ = match value {
        DataRef::Int(number) => write!(text, "{number}"),
        DataRef::Float(number) => write!(text, "{number}"),
        DataRef::SharedString(string) => text.write_str(string),
        DataRef::String(string) | DataRef::DateTimeIso(string) | DataRef::DurationIso(string) => text.write_str(string),
        DataRef::Bool(truth) => write!(text, "{truth}"),
        DataRef::DateTime(moment) if moment.is_datetime() && (0.0..3e6).contains(&moment.as_f64()) => {
            let (year, month, day, hour, minute, second, _) = moment.to_ymd_hms_milli();
            write!(text, "{year:04}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
        }
        DataRef::DateTime(span) => write!(text, "{}", span.as_f64()),
        DataRef::Error(error) => write!(text, "{error}"),
        DataRef::Empty => Ok(()),
    };
}

fn damaged(error: XlsxError) -> ImportError {
    ImportError::new(format!(
        "The workbook could not be read ({}). Save it again as .xlsx or CSV.",
        excerpt(&error.to_string())
    ))
}
