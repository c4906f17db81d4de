//! Tables as CSV.

use super::context::{Answer, Halt};
use super::table::{Cell, Table};

/// With a byte-order mark and CRLF, which Excel needs to read UTF-8. Standard deviations get columns of their own.
pub(super) fn to_csv(table: &Table) -> Answer<String> {
    let mut writer =
        csv::WriterBuilder::new().terminator(csv::Terminator::CRLF).from_writer("\u{feff}".as_bytes().to_vec());
    let spread: Vec<usize> =
        (0..table.headings.len()).filter(|&at| table.rows.iter().any(|row| row[at].spread.is_some())).collect();
    let titles = table.headings.iter().map(|heading| as_text(&heading.title));
    writer.write_record(titles.chain(spread.iter().map(|&at| format!("{} SD", table.headings[at].title))))?;
    let field = |cell: &Cell| match cell.value {
        Some(value) => (value + 0.0).to_string(),
        None if cell.text == "–" && !cell.node => String::new(),
        None => as_text(&cell.text),
    };
    for row in &table.rows {
        let spreads = spread.iter().map(|&at| row[at].spread.map_or_else(String::new, |spread| spread.to_string()));
        writer.write_record(row.iter().map(field).chain(spreads))?;
    }
    Ok(String::from_utf8(writer.into_inner().map_err(|error| Halt::Because(error.to_string()))?)?)
}

/// A spreadsheet would run text that starts like a formula; an apostrophe stops it.
fn as_text(text: &str) -> String {
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']);
    format!("{}{text}", if is_formula { "'" } else { "" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn csv_keeps_text_as_text_and_numbers_exact() {
        let mut table = Table::with_columns("", 1, &["Name", "+++"]);
        table.push([Cell::text("=1+1"), Cell::score(-0.123_456_789)]);
        table.push([Cell::text("Zoë, \"Z\""), Cell::score(None)]);
        assert_eq!(to_csv(&table).unwrap(), "\u{feff}Name,'+++\r\n'=1+1,-0.123456789\r\n\"Zoë, \"\"Z\"\"\",\r\n");
    }
}
