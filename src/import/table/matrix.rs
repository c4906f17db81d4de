//! Adjacency matrices, with or without labels.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::ControlFlow;

use super::headings::{find_ends, sign_rank};
use super::konect::Konect;
use super::rows::Row;
use super::{SampleRow, Table};
use crate::import::collect::{Collector, DecimalMark, Mention, Value, classify, parse_number};
use crate::import::error::Result;
use crate::import::wording::excerpt;
use crate::import::{ImportError, ImportOptions, Preview, Shape};
use crate::numbers::counted;
use crate::progress::Progress;

const TITLE_ROWS: usize = 5;
/// Blank cells take no room in a file, but they do take time.
const MOST_CELLS: usize = 1_000_000_000;

pub(crate) struct Matrix<'t> {
    header: Option<&'t SampleRow>,
    /// The node of each column.
    columns: Vec<String>,
    has_row_labels: bool,
    /// How many columns of remarks follow the matrix.
    remarks: usize,
    body: &'t [SampleRow],
}

impl<'t> Matrix<'t> {
    pub fn find(table: &'t Table, options: &ImportOptions) -> Option<Self> {
        let rows = table.sample.rows.as_slice();
        let names_columns = options.source_column.is_some() || options.sign_column.is_some();
        if options.shape == Some(Shape::List) || options.shape.is_none() && names_columns {
            return None;
        }
        // A title is narrower than the header or the first row of a matrix.
        let widest = rows.iter().take(TITLE_ROWS + 1).map(SampleRow::filled).max()?;
        let start = rows.iter().position(|row| row.filled() + 1 >= widest && row.filled() > 1)?;
        let (first, below) = rows[start..].split_first()?;
        let is_complete = table.sample.is_complete;
        let labelled = Self::with_header(first, below, true);
        let headed = Self::with_header(first, below, false);
        let width = first.used_width();
        let numbers = (1..=width).map(|number| number.to_string()).collect();
        let bare = Self { header: None, columns: numbers, has_row_labels: false, remarks: 0, body: &rows[start..] };
        let has_text = first.cells[..width].iter().any(|cell| number(cell).is_none());

        if options.shape == Some(Shape::Matrix) {
            let has_row_labels = first.get(0).is_empty()
                || below.iter().any(|row| number(row.get(0)).is_none() || row.used_width() > width);
            return Some(match options.header.unwrap_or(has_text) {
                true if has_row_labels => labelled,
                true => headed,
                false => bare,
            });
        }
        if find_ends(&first.cells).is_some() || Konect::find(table).is_some() {
            return None;
        }
        let names_sign = first.cells.iter().any(|cell| sign_rank(cell) > 1);
        if options.header != Some(false) && labelled.has_matching_labels(names_sign, is_complete) {
            Some(labelled)
        } else if has_text {
            (!names_sign && headed.is_square_of_numbers(is_complete)).then_some(headed)
        } else {
            bare.is_square_of_numbers(is_complete).then_some(bare)
        }
    }

    fn with_header(header: &'t SampleRow, body: &'t [SampleRow], has_row_labels: bool) -> Self {
        let lacks_corner =
            !header.get(0).is_empty() && body.iter().any(|row| row.used_width() == header.used_width() + 1);
        let mut columns = header.cells[usize::from(has_row_labels && !lacks_corner)..header.used_width()].to_vec();
        // A spreadsheet may have changed the letter case of the header alone.
        let labels: BTreeMap<String, &str> = body.iter().map(|row| (row.get(0).to_lowercase(), row.get(0))).collect();
        if has_row_labels && columns.iter().all(|name| labels.get(&name.to_lowercase()) != Some(&name.as_str())) {
            for name in &mut columns {
                if let Some(&label) = labels.get(&name.to_lowercase()) {
                    label.clone_into(name);
                }
            }
        }
        let is_remark = |&(at, name): &(usize, &String)| {
            let cells = || body.iter().map(|row| row.get(at + 1));
            !labels.contains_key(&name.to_lowercase())
                && cells().all(|cell| matches!(classify(cell), Value::Unknown | Value::Missing))
        };
        let has_full_square = has_row_labels
            && labels.len() > 2
            && columns.iter().take(labels.len()).all(|name| labels.contains_key(&name.to_lowercase()));
        let remarks =
            if has_full_square { columns.iter().enumerate().rev().take(10).take_while(is_remark).count() } else { 0 };
        columns.truncate(columns.len() - remarks);
        Self { header: Some(header), columns, has_row_labels, remarks, body }
    }

    /// Whether the columns are the nodes of the rows, and not other nodes or attributes.
    pub fn is_square(&self) -> bool {
        !self.has_row_labels || self.body.iter().any(|row| self.columns.iter().any(|name| name == row.get(0)))
    }

    fn values(&self) -> impl Iterator<Item = &str> {
        let width = if self.remarks > 0 { self.columns.len() } else { usize::MAX };
        self.body
            .iter()
            .flat_map(move |row| row.cells.iter().skip(self.has_row_labels.into()).take(width))
            .map(String::as_str)
    }

    fn has_matching_labels(&self, names_sign: bool, is_complete: bool) -> bool {
        let columns: BTreeSet<&str> = self.columns.iter().map(String::as_str).collect();
        let labels: BTreeSet<&str> = self.body.iter().map(|row| row.get(0)).collect();
        let unknown = self.values().filter(|cell| classify(cell) == Value::Unknown).count();
        let is_grid =
            columns.len() > 1 && labels.len() > 1 && unknown <= self.body.len().min(self.values().count() / 3);
        if !is_grid || 10 * columns.len() < 9 * self.columns.len() || 10 * labels.len() < 9 * self.body.len() {
            return false;
        }
        let is_text = |names: &BTreeSet<&str>| names.iter().all(|name| number(name).is_none());
        let corner = self.header.filter(|header| header.used_width() > self.columns.len()).map(|header| header.get(0));
        if 5 * labels.intersection(&columns).count() >= 4 * labels.len() {
            let is_square = labels.len() == columns.len() || !is_complete;
            is_text(&columns) && unknown < self.body.len()
                || corner == Some("")
                || is_square && corner.is_none_or(|corner| number(corner).is_none()) && columns.len() > 2
        } else {
            !names_sign
                && unknown == 0
                && is_text(&labels)
                && (corner == Some("") || is_text(&columns) && columns.len() > 2)
        }
    }

    /// Three links of three numbers are square too, so a small matrix has to look like one.
    fn is_square_of_numbers(&self, is_complete: bool) -> bool {
        let size = self.columns.len();
        let is_square = if is_complete { self.body.len() == size } else { size >= 20 && self.body.len() <= size };
        if !is_square
            || size < 2 + usize::from(self.header.is_none())
            || self.body.iter().any(|row| row.used_width() > size)
        {
            return false;
        }
        let is_value =
            |cell: &str| classify(cell) == Value::Missing || number(cell).is_some_and(|value| value.abs() < 1e8);
        let cell = |row: usize, column: usize| number(self.body[row].get(column)).unwrap_or(0.0);
        let pairs = || (0..size).flat_map(|row| (0..size).map(move |column| (row, column)));
        self.values().all(is_value)
            && (size > 4
                || (0..size).all(|at| cell(at, at) == cell(0, 0))
                    && (pairs().all(|(row, column)| cell(row, column).abs() <= 1.0)
                        || cell(0, 0) == 0.0 && pairs().all(|(row, column)| cell(row, column) == cell(column, row))
                        || pairs().any(|(row, column)| {
                            column < 2 && (cell(row, column) < 0.0 || cell(row, column).fract() != 0.0)
                        })))
    }

    /// Whether one half is left blank, as is usual for correlations.
    fn is_triangle(&self) -> bool {
        let offset = usize::from(self.has_row_labels);
        let is_blank = |cells: &[String]| cells.iter().all(|cell| classify(cell) == Value::Missing);
        let rows = || self.body.iter().enumerate().map(|(index, row)| (index, &row.cells[offset..]));
        let is_aligned =
            !self.has_row_labels || self.body.iter().zip(&self.columns).all(|(row, name)| row.get(0) == name);
        is_aligned
            && self.body.len() > 2
            && (rows().all(|(index, cells)| is_blank(cells.get(index + 1..).unwrap_or_default()))
                || rows().all(|(index, cells)| is_blank(&cells[..index.min(cells.len())])))
    }

    pub(super) fn read(&self, table: &Table, out: &mut Collector, progress: Progress) -> Result<()> {
        out.set_format("Adjacency matrix", "cell");
        out.show(|preview| {
            let corner = self.has_row_labels.then(String::new);
            preview.columns = corner
                .into_iter()
                .chain(self.columns.iter().map(|name| excerpt(name)))
                .take(Preview::COLUMNS)
                .collect();
            preview.rows = self.body.iter().take(Preview::ROWS).map(SampleRow::preview).collect();
            (preview.chosen.shape, preview.chosen.header) = (Some(Shape::Matrix), Some(self.header.is_some()));
        });
        let mut mark = DecimalMark::default();
        self.values().filter(|cell| number(cell).is_some()).take(10_000).for_each(|cell| mark.observe(cell));
        out.use_decimal_mark(mark);
        out.use_times(None)?;
        let nodes_before = out.nodes.len();
        for name in self.columns.iter().filter(|name| !name.is_empty()) {
            out.nodes.intern(name)?;
        }
        let column_nodes = out.nodes.len();
        if nodes_before == 0 && column_nodes < self.columns.len() {
            out.warn("Some columns of the matrix have no name, or the same name as another.");
        }

        let first_line = self.body.first().map_or(u64::MAX, |row| row.line);
        let (is_triangle, mut rows) = (self.is_triangle(), 0);
        let decoding = table.for_each_row(progress, &mut |row| {
            if row.line >= first_line && !row.is_comment {
                self.read_row(row, rows, is_triangle, out)?;
                rows += 1;
                if rows > MOST_CELLS / self.columns.len().max(1) {
                    return Err(ImportError::at(row.line, "the matrix passes the limit of a billion cells"));
                }
            }
            Ok(ControlFlow::Continue(()))
        })?;
        decoding.inspect(|&decoding| out.note_decoding(table.name(), decoding));
        let shape = format!("The matrix has {} and {}", counted(rows, "row"), counted(self.columns.len(), "column"));
        if !self.has_row_labels && rows != self.columns.len() {
            return Err(ImportError::new(format!("{shape}. Without a name for each row it has to be square.")));
        }
        if out.nodes.len() > column_nodes || rows != self.columns.len() {
            out.warn(format!("{shape}, which do not name the same nodes."));
        }
        if self.remarks > 0 {
            out.notice(format!("Skipped {} of text to the right of the matrix.", counted(self.remarks, "column")));
        }
        if let Some(title) =
            table.sample.rows.first().filter(|row| row.line < self.header.map_or(first_line, |row| row.line))
        {
            out.notice(format!("Skipped what is above the matrix, starting with “{}”.", excerpt(&title.text)));
        }
        Ok(())
    }

    fn read_row(&self, row: &Row, index: usize, is_triangle: bool, out: &mut Collector) -> Result<()> {
        let (offset, size) = (usize::from(self.has_row_labels), self.columns.len());
        if !row.is_blank_from(offset + size + self.remarks) || row.len() < offset + size && !is_triangle {
            let reason = || format!("there are {} instead of {size}", counted(row.len() - offset, "value"));
            out.unreadable(row.line, size, || (row.text.to_owned(), reason()));
            return Ok(());
        }
        let source = if self.has_row_labels { row.get(0) } else { self.columns.get(index).map_or("", String::as_str) };
        if !source.is_empty() {
            out.nodes.intern(source)?;
        }
        let link = Mention { line: row.line, source, undirected: is_triangle, ..Mention::default() };
        for (column, target) in self.columns.iter().enumerate() {
            out.add_cell(&Mention { target, sign: Some(row.get(offset + column)), ..link })?;
        }
        Ok(())
    }
}

fn number(cell: &str) -> Option<f64> {
    parse_number(cell, false)
}
