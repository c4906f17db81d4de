//! Excel's .xls, from 1997 on.
//!
//! calamine believes the offsets and sizes in such a file, and so panics or runs out of memory on a damaged one.

use std::io::{Cursor, Read};

use calamine::{DataRef, ExcelDateTime, ExcelDateTimeType};

use super::sheet::{CellPosition, Sheet, VisitCell, damaged};
use super::xls_records::{XlsRecord, records};
use super::xlsx::write_cell;
use crate::import::error::Result;
use crate::import::input::{Document, is_east_asian_date};
use crate::import::{ImportError, Limits};

const BEGIN: u16 = 0x809;
const END: u16 = 0x0a;
const PASSWORD: u16 = 0x2f;
const EPOCH: u16 = 0x22;
const NUMBER_FORMAT: u16 = 0x41e;
const STYLE: u16 = 0xe0;
const SHEET: u16 = 0x85;
const SHARED_STRINGS: u16 = 0xfc;
const MERGED_CELLS: u16 = 0xe5;
const SHARED_STRING: u16 = 0xfd;
const LABEL: u16 = 0x204;
const NUMBER: u16 = 0x203;
const PACKED_NUMBER: u16 = 0x27e;
const PACKED_NUMBERS: u16 = 0xbd;
const TRUTH_OR_ERROR: u16 = 0x205;
const FORMULA: u16 = 0x06;
const FORMULA_STRING: u16 = 0x207;

/// What the sheets share.
#[derive(Default)]
struct Book {
    /// Each with its place in the stream.
    sheets: Vec<(Sheet, usize)>,
    strings: Vec<String>,
    date_formats: Vec<u16>,
    is_date_style: Vec<bool>,
    counts_from_1904: bool,
}

fn cut_off() -> ImportError {
    damaged("it is damaged or cut off")
}

fn open(document: &Document) -> Result<(Book, Vec<u8>)> {
    let bytes = document.held_bytes("The workbook", 4)?;
    let size = bytes.len() as u64;
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(|_| cut_off())?;
    let unsupported = || {
        ImportError::new(
            "The file is an Office document, but has a password or is no workbook of Excel 97 or later. Save the table \
             as .xlsx or CSV.",
        )
    };
    let mut stream = Vec::new();
    file.open_stream("Workbook")
        .map_err(|_| unsupported())?
        .take(size)
        .read_to_end(&mut stream)
        .map_err(|_| cut_off())?;

    let mut book = Book::default();
    for mut record in records(&stream).take_while(|record| record.kind != END) {
        if record.kind == PASSWORD {
            return Err(unsupported());
        }
        book.take_in(&mut record).ok_or_else(cut_off)?;
    }
    Ok((book, stream))
}

/// The records of the sheet that starts at `offset`, without those of charts inside it.
fn sheet_records(stream: &[u8], offset: usize, mut visit: impl FnMut(&mut XlsRecord) -> Option<()>) -> Result<()> {
    let mut depth = 0;
    for mut record in records(stream.get(offset..).unwrap_or_default()) {
        depth += i32::from(record.kind == BEGIN) - i32::from(record.kind == END);
        match depth {
            ..=0 if record.kind == END => return Ok(()),
            1 => visit(&mut record).ok_or_else(cut_off)?,
            _ => {}
        }
    }
    Err(cut_off())
}

pub(super) fn sheets(document: &Document) -> Result<Vec<Sheet>> {
    let (mut book, stream) = open(document)?;
    for (sheet, offset) in book.sheets.iter_mut().take(Limits::FILES) {
        sheet_records(&stream, *offset, |record| {
            let regions = if record.kind == MERGED_CELLS { record.short()? } else { 0 };
            for _ in 0..regions {
                let (first_row, last_row, column, _) =
                    (record.short()?, record.short()?, record.short()?, record.short()?);
                sheet.merge((first_row.into(), column.into()), last_row.into());
            }
            Some(())
        })?;
    }
    Ok(book.sheets.into_iter().map(|(sheet, _)| sheet).collect())
}

pub(super) fn cells(document: &Document, name: &str, visit: &mut VisitCell) -> Result<()> {
    let (book, stream) = open(document)?;
    let &(_, offset) = book.sheets.iter().find(|(sheet, _)| sheet.name == name).ok_or_else(cut_off)?;
    let mut cells = Vec::new();
    sheet_records(&stream, offset, |record| book.read_cells(record, &mut cells))?;
    cells.sort_by_key(|&(position, _)| position);

    let mut text = String::new();
    for (position, value) in &cells {
        text.clear();
        write_cell(value, &mut text);
        if visit(*position, &text)?.is_break() {
            break;
        }
    }
    Ok(())
}

impl Book {
    fn take_in(&mut self, record: &mut XlsRecord) -> Option<()> {
        match record.kind {
            EPOCH => self.counts_from_1904 = record.short()? == 1,
            NUMBER_FORMAT => {
                let (format, pattern) = (record.short()?, record.string()?.to_lowercase());
                self.date_formats.extend((pattern.contains("yy") || pattern.contains("mmm")).then_some(format));
            }
            STYLE => {
                let (_font, format) = (record.short()?, record.short()?);
                let is_built_in = matches!(format, 14..=17 | 22) || is_east_asian_date(format);
                self.is_date_style.push(is_built_in || self.date_formats.contains(&format));
            }
            SHEET => {
                let (offset, [visibility, kind, length]) = (record.long()?, record.bytes()?);
                let sheet = Sheet::new(&record.characters(length.into())?, visibility & 3 != 0);
                self.sheets.extend((kind == 0).then_some((sheet, offset as usize)));
            }
            SHARED_STRINGS => {
                let (_uses, count) = (record.long()?, record.long()?);
                self.strings.extend((0..count).map_while(|_| record.string()));
            }
            _ => {}
        }
        Some(())
    }

    fn read_cells<'b>(&'b self, record: &mut XlsRecord, cells: &mut Vec<(CellPosition, DataRef<'b>)>) -> Option<()> {
        match record.kind {
            SHARED_STRING | LABEL | NUMBER | PACKED_NUMBER | PACKED_NUMBERS | TRUTH_OR_ERROR | FORMULA => {}
            FORMULA_STRING => {
                return record.string().zip(cells.last_mut()).map(|(text, cell)| cell.1 = DataRef::String(text));
            }
            _ => return Some(()),
        }
        let (row, mut column) = (u32::from(record.short()?), u32::from(record.short()?));
        loop {
            let style = record.short()?;
            cells.push(((row, column), self.value(record, style)?));
            column += 1;
            if record.kind != PACKED_NUMBERS || record.remaining() < 6 {
                return Some(());
            }
        }
    }

    fn value(&self, record: &mut XlsRecord, style: u16) -> Option<DataRef<'_>> {
        let error = DataRef::SharedString("#N/A");
        let number = match record.kind {
            SHARED_STRING => return Some(DataRef::SharedString(self.strings.get(record.long()? as usize)?)),
            LABEL => return record.string().map(DataRef::String),
            TRUTH_OR_ERROR => {
                return record.bytes().map(|[truth, kind]| if kind == 0 { DataRef::Bool(truth != 0) } else { error });
            }
            PACKED_NUMBER | PACKED_NUMBERS => record.packed_number()?,
            _ => match record.bytes::<8>()? {
                // The result of a formula that is no number.
                [1, _, truth, .., 0xff, 0xff] => return Some(DataRef::Bool(truth != 0)),
                [2, .., 0xff, 0xff] => return Some(error),
                [.., 0xff, 0xff] => return Some(DataRef::Empty),
                bytes => f64::from_le_bytes(bytes),
            },
        };
        Some(match self.is_date_style.get(usize::from(style)) {
            Some(true) => {
                DataRef::DateTime(ExcelDateTime::new(number, ExcelDateTimeType::DateTime, self.counts_from_1904))
            }
            _ => DataRef::Float(number),
        })
    }
}
