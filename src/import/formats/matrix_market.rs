//! Matrix Market: a banner, the size, and then coordinates or a dense array.

use super::grid::{Grid, Half, Numbering, declared_size, index};
use crate::import::ImportError;
use crate::import::collect::Collector;
use crate::import::error::Result;
use crate::import::input::Text;
use crate::import::wording::quoted;
use crate::numbers::grouped;

pub(crate) fn is_banner(line: &str) -> bool {
    let name = line.trim_start().trim_start_matches('%').trim_start().get(.."matrixmarket ".len());
    name.is_some_and(|name| name.trim_end().eq_ignore_ascii_case("matrixmarket"))
}

struct MarketHeader {
    is_dense: bool,
    has_values: bool,
    is_symmetric: bool,
    rows: u64,
    columns: u64,
    entries: u64,
}

fn is_data(line: &str) -> bool {
    !matches!(line.trim_start().bytes().next(), None | Some(b'%' | b'#' | b'`'))
}

fn read_header(text: &mut Text) -> Result<MarketHeader> {
    let mut banner = String::new();
    while let Some((line, content)) = text.next_line()? {
        if banner.is_empty() && is_banner(content) {
            banner = content.to_ascii_lowercase();
        } else if is_data(content) {
            let says = |word: &str| banner.split_whitespace().any(|other| other == word);
            if let Some(kind) = ["complex", "hermitian", "skew-symmetric"].into_iter().find(|kind| says(kind)) {
                return Err(ImportError::new(format!(
                    "The matrix is {kind}. Only general and symmetric real ones are read."
                )));
            }
            let sizes: Option<Vec<u64>> = content.split_whitespace().take(4).map(declared_size).collect();
            let (is_dense, has_values, is_symmetric) = (says("array"), !says("pattern"), says("symmetric"));
            let (rows, columns, entries) = match sizes.as_deref() {
                Some(&[rows, columns]) if is_dense => (rows, columns, 0),
                Some(&[rows, columns, entries]) if !is_dense => (rows, columns, entries),
                _ => return Err(ImportError::at(line, format!("{} is not the size of the matrix", quoted(content)))),
            };
            if is_symmetric && rows != columns {
                return Err(ImportError::at(line, "a symmetric matrix has to be square"));
            }
            return Ok(MarketHeader { is_dense, has_values, is_symmetric, rows, columns, entries });
        }
    }
    Err(ImportError::new("The Matrix Market file ends before it gives the size of the matrix."))
}

pub(super) fn read(text: &mut Text, out: &mut Collector) -> Result<()> {
    let header = read_header(text)?;
    out.account.set_format("Matrix Market", if header.is_dense { "cell" } else { "row" });
    out.files.current.may_be_transposed = true;
    out.nodes.check_room(header.rows.max(header.columns))?;
    if header.entries > out.limits.links as u64 {
        return Err(out.limits.too_many_links(header.entries));
    }
    let numbering = Numbering::new(header.rows != header.columns);
    numbering.declare(header.rows, header.columns, out)?;
    if !header.has_values {
        out.note_unsigned();
    }
    if header.is_dense {
        read_array(text, &header, numbering, out)
    } else {
        read_coordinates(text, &header, numbering, out)
    }
}

fn read_coordinates(
    text: &mut Text,
    header: &MarketHeader,
    mut numbering: Numbering,
    out: &mut Collector,
) -> Result<()> {
    let mut entries = 0;
    while let Some((line, content)) = text.next_line()? {
        if !is_data(content) {
            continue;
        }
        entries += 1;
        let mut cells = content.split_ascii_whitespace();
        let row = cells.next().and_then(|row| index(row, header.rows));
        let cell = row.zip(cells.next().and_then(|column| index(column, header.columns)));
        let value = cells.next();
        let reason = match cell {
            None => "an index is outside the matrix",
            Some(_) if value.is_some() != header.has_values || cells.next().is_some() => {
                "the number of values is wrong"
            }
            Some(cell) => {
                out.add_and_show(&numbering.link(cell, line, value, header.is_symmetric))?;
                continue;
            }
        };
        out.account.unreadable(line, 1, || (content.to_owned(), reason.to_owned()));
    }
    let mismatch =
        format!("The header promises {} entries, but there are {}.", grouped(header.entries), grouped(entries));
    if entries < header.entries {
        return Err(ImportError::new(mismatch + " The file may be cut off."));
    } else if entries > header.entries {
        out.account.warn(mismatch);
    }
    Ok(())
}

/// An array runs down its columns, so it is the transpose that is listed row by row.
fn read_array(text: &mut Text, header: &MarketHeader, mut numbering: Numbering, out: &mut Collector) -> Result<()> {
    let mut grid =
        Grid::new(header.columns, header.rows, if header.is_symmetric { Half::Upper } else { Half::Both }, true);
    while let Some((line, content)) = text.next_line()? {
        for value in content.split_ascii_whitespace().filter(|_| is_data(content)) {
            let (column, row) = grid.place(line)?;
            let link = numbering.link((row, column), line, Some(value), header.is_symmetric);
            out.account.show_link(&link);
            out.add_cell(&link)?;
        }
    }
    grid.check_finished()
}
