//! Tables as CSV.

use crate::document::{Cell, Table};
use crate::engine::{Answer, Ready, ready};

pub(super) const BYTE_ORDER_MARK: &str = "\u{feff}";

/// With a byte-order mark and CRLF, which Excel needs to read UTF-8. The margins of intervals get columns of their own.
pub(crate) fn to_csv(table: &Table, filters: &str) -> Answer<String> {
    let has_margin = |&column: &usize| table.rows.iter().any(|row| row[column].margin.is_some());
    let margin_columns: Vec<usize> = (0..table.headings.len()).filter(has_margin).collect();

    let titles = table.headings.iter().map(|heading| as_text(&heading.title));
    let margin_titles =
        margin_columns.iter().map(|&column| format!("{} ± (95% interval)", table.headings[column].title));
    let record = |row: &Vec<Cell>| {
        let margin = |&column: &usize| row[column].margin.map_or_else(String::new, |margin| margin.to_string());
        row.iter().map(field).chain(margin_columns.iter().map(margin)).collect()
    };
    let text = ready!(write_records(titles.chain(margin_titles).collect(), table.rows.iter().map(record), filters));
    Ready(format!("{BYTE_ORDER_MARK}{text}"))
}

/// The filters, if any, fill a last column, since CSV has no other place for them that every reader accepts.
pub(super) fn write_records(
    titles: Vec<String>,
    records: impl Iterator<Item = Vec<String>>,
    filters: &str,
) -> Answer<String> {
    let mut writer = csv::WriterBuilder::new().terminator(csv::Terminator::CRLF).from_writer(Vec::new());
    let filters = (!filters.is_empty()).then(|| as_text(filters));
    ready!(writer.write_record(titles.iter().map(String::as_str).chain(filters.as_ref().map(|_| "filters"))));
    for record in records {
        ready!(writer.write_record(record.iter().chain(&filters)));
    }
    String::from_utf8(ready!(writer.into_inner())).into()
}

pub(super) fn field(cell: &Cell) -> String {
    match cell.value {
        Some(value) => (value + 0.0).to_string(),
        None if cell.text == "–" && !cell.node => String::new(),
        None => as_text(&cell.text),
    }
}

/// A marginsheet would run text that starts like a formula; an apostrophe stops it.
pub(super) fn as_text(text: &str) -> String {
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']);
    format!("{}{text}", if is_formula { "'" } else { "" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn csv_keeps_text_as_text_and_numbers_exact() {
        let mut table = Table::with_columns("", "", 1, &["Name", "+++"]);
        table.push([Cell::text("=1+1"), Cell::score(-0.123_456_789)]);
        table.push([Cell::text("Zoë, \"Z\""), Cell::score(None)]);
        assert_eq!(
            to_csv(&table, "").if_ready().unwrap(),
            "\u{feff}Name,'+++\r\n'=1+1,-0.123456789\r\n\"Zoë, \"\"Z\"\"\",\r\n"
        );
        assert!(
            to_csv(&table, "a = b")
                .if_ready()
                .unwrap()
                .starts_with("\u{feff}Name,'+++,filters\r\n'=1+1,-0.123456789,a = b\r\n")
        );
    }
}
