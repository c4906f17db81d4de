//! OpenDocument's .ods, streamed. calamine would hold every cell of it, and does not report the merged ones.

use std::ops::ControlFlow;

use super::sheet::{CellPosition, Sheet, VisitCell, damaged};
use crate::import::Limits;
use crate::import::error::Result;
use crate::import::input::xml::{Tag, walk};
use crate::import::input::{Document, NamedValues, Text};
use crate::progress::Progress;

/// LibreOffice's own limits. Blank cells are repeated up to them.
const ROWS: u32 = 1 << 20;
const COLUMNS: u32 = 1 << 14;

fn walk_content(document: &Document, progress: Progress, visit: &mut dyn FnMut(Tag) -> Result<()>) -> Result<()> {
    let found = document.read_part("content.xml", progress, |part| walk(&mut Text::new(part, None)?, visit))?;
    found.ok_or_else(|| damaged("it has no content"))
}

fn count(attributes: &NamedValues, name: &str) -> u32 {
    attributes.get(name).and_then(|count| count.parse().ok()).unwrap_or(1).clamp(1, ROWS)
}

/// Where the walk is in a sheet. A row or a cell may stand for many.
#[derive(Default)]
struct Cursor {
    position: CellPosition,
    rows: u32,
    columns: u32,
}

impl Cursor {
    fn follow(&mut self, tag: &Tag) {
        match tag {
            Tag::Open { name: "table", .. } => *self = Self::default(),
            Tag::Open { name: "table-row", attributes, .. } => {
                self.position = (self.position.0.saturating_add(self.rows), 0);
                (self.rows, self.columns) = (count(attributes, "number-rows-repeated"), 0);
            }
            Tag::Open { name: "table-cell" | "covered-table-cell", attributes, .. } => {
                self.position.1 = self.position.1.saturating_add(self.columns);
                self.columns = count(attributes, "number-columns-repeated").min(COLUMNS);
            }
            _ => {}
        }
    }
}

pub(super) fn sheets(document: &Document) -> Result<Vec<Sheet>> {
    let (mut sheets, mut cursor) = (Vec::<Sheet>::new(), Cursor::default());
    let (mut style, mut hidden_styles) = (String::new(), NamedValues::default());
    walk_content(document, Progress::SILENT, &mut |tag| {
        cursor.follow(&tag);
        let Tag::Open { name, attributes, .. } = tag else { return Ok(()) };
        let value = |name: &str| attributes.get(name).unwrap_or_default();
        match (name, sheets.last_mut()) {
            ("style", _) => value("name").clone_into(&mut style),
            ("table-properties", _) if value("display") == "false" => hidden_styles.push(&style, ""),
            ("table", _) => sheets.push(Sheet::new(value("name"), hidden_styles.get(value("style-name")).is_some())),
            ("table-cell", Some(sheet)) => {
                sheet.merge(
                    cursor.position,
                    cursor.position.0.saturating_add(count(attributes, "number-rows-spanned") - 1),
                );
            }
            _ => {}
        }
        if sheets.len() > Limits::FILES * Limits::FILES { Err(damaged("it has too many sheets")) } else { Ok(()) }
    })?;
    Ok(sheets)
}

pub(super) fn cells(document: &Document, sheet: &str, progress: Progress, visit: &mut VisitCell) -> Result<()> {
    let (mut cursor, mut row) = (Cursor::default(), Vec::<(u32, String)>::new());
    let (mut is_in_sheet, mut is_finished) = (false, false);
    // The open cell's text, and whether its paragraphs still add to it.
    let (mut text, mut takes_text, mut is_in_paragraph, mut is_in_note) = (String::new(), false, false, false);
    let mut bytes = 0u64;

    let outcome = walk_content(document, progress, &mut |tag| {
        cursor.follow(&tag);
        match tag {
            Tag::Open { name: "table", attributes, .. } => is_in_sheet = attributes.get("name") == Some(sheet),
            _ if !is_in_sheet => {}
            Tag::Open { name: "table-cell", attributes, .. } => {
                attributes
                    .first_of(&["value", "date-value", "boolean-value"])
                    .unwrap_or_default()
                    .clone_into(&mut text);
                takes_text = text.is_empty();
            }
            Tag::Open { name: "annotation", .. } => is_in_note = true,
            Tag::Close { name: "annotation", .. } => is_in_note = false,
            _ if is_in_note => {}
            Tag::Open { name: name @ ("p" | "s"), .. } if takes_text => {
                text.push_str(if text.is_empty() { "" } else { " " });
                is_in_paragraph |= name == "p";
            }
            Tag::Close { name: "p", .. } => is_in_paragraph = false,
            Tag::Text(part) if is_in_paragraph && text.len() < Limits::LINE => text.push_str(part),
            Tag::Close { name: "table-cell", .. } if !text.is_empty() => {
                // Repeats unpack as an archive does, and are held to the same limit.
                let copies = u64::from(cursor.rows) * u64::from(cursor.columns);
                bytes = bytes.saturating_add(copies * (text.len() as u64 + 1));
                document.check_size(bytes)?;
                let first = cursor.position.1.min(COLUMNS);
                row.extend((first..first + cursor.columns).map(|column| (column, text.clone())));
            }
            Tag::Close { name: "table-row", .. } if !row.is_empty() => {
                for repeat in 0..cursor.rows {
                    for (column, text) in &row {
                        if visit((cursor.position.0.saturating_add(repeat), *column), text)? == ControlFlow::Break(()) {
                            is_finished = true;
                            return Err(damaged("the walk was stopped"));
                        }
                    }
                }
                row.clear();
            }
            _ => {}
        }
        Ok(())
    });
    if is_finished { Ok(()) } else { outcome }
}
