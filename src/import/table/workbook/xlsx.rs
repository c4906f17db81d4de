//! Excel's .xlsx, streamed by calamine.

use std::fmt::Write;
use std::io::{self, Read};

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};

use super::sheet::{Sheet, VisitCell, damaged};
use crate::import::error::Result;
use crate::import::input::Document;
use crate::import::{ImportError, Limits};
use crate::progress::Progress;

pub(super) fn sheets(document: &Document) -> Result<Vec<Sheet>> {
    check_size(document)?;
    let mut workbook = Xlsx::new(document.open(Progress::SILENT)?).map_err(damaged)?;
    let worksheets = workbook.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let mut sheets: Vec<Sheet> =
        worksheets.map(|sheet| Sheet::new(&sheet.name, sheet.visible != SheetVisible::Visible)).collect();

    for sheet in sheets.iter_mut().take(Limits::FILES) {
        for merged in workbook.merge_cells_by_sheet_name(&sheet.name).map_err(damaged)? {
            sheet.merge(merged.start, merged.end.0);
        }
    }
    Ok(sheets)
}

pub(super) fn cells(document: &Document, sheet: &str, progress: Progress, visit: &mut VisitCell) -> Result<()> {
    let mut workbook = Xlsx::new(document.open(progress)?).map_err(damaged)?;
    let mut cells = workbook.worksheet_cells_reader(sheet).map_err(damaged)?;
    let mut text = String::new();
    while let Some(cell) = cells.next_cell().map_err(damaged)? {
        text.clear();
        write_cell(cell.get_value(), &mut text);
        if visit(cell.get_position(), &text)?.is_break() {
            break;
        }
    }
    Ok(())
}

/// calamine holds a workbook's strings in memory, and believes what the file says of their number.
fn check_size(document: &Document) -> Result<()> {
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

pub(super) fn write_cell(value: &DataRef, text: &mut String) {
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
