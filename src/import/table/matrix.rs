//! Streams the cells of a matrix.

use std::ops::ControlFlow;

use super::{InputTable, SampleRow, TableRow};
use crate::import::collect::{Collector, DecimalMark, Mention, Value, classify};
use crate::import::error::Result;
use crate::import::guess::headings::kind_of_node;
use crate::import::guess::matrix::evidence::{counts_up, is_dash};
use crate::import::guess::matrix::{CELLS_JUDGED, Matrix, MatrixForm, number};
use crate::import::wording::{excerpt, quoted};
use crate::import::{ImportError, Preview, Shape};
use crate::numbers::counted;
use crate::progress::Progress;

/// Blank cells take no room in a file, but they do take time.
pub(super) const MOST_CELLS: usize = 1_000_000_000;

/// What holds for every row.
struct RowRules {
    is_triangle: bool,
    is_two_mode: bool,
    /// Whether a dash stands for nothing, as it does among numbers.
    has_blank_dashes: bool,
    attributes: Vec<Option<usize>>,
}

impl Matrix<'_> {
    pub(crate) fn read(mut self, table: &InputTable, out: &mut Collector, progress: Progress) -> Result<()> {
        let reading = self.begin(out)?;
        let column_nodes = out.nodes.len();

        let first_line = self.body.first().map_or(u64::MAX, |row| row.line);
        let mut rows = 0;
        let decoding = table.for_each_row(progress, &mut |row| {
            if self.is_late_total(row.get(0)) {
                self.total_lines = vec![row.line];
            }
            if row.line >= first_line && !row.is_comment && !self.total_lines.contains(&row.line) {
                self.read_row(row, rows, &reading, out)?;
                rows += 1;
                if rows > MOST_CELLS / self.columns.len().max(1) {
                    return Err(ImportError::at(row.line, "the matrix passes the limit of a billion cells"));
                }
            }
            Ok(ControlFlow::Continue(()))
        })?;
        decoding.inspect(|&decoding| out.account.note_decoding(table.name(), decoding));

        if !reading.is_two_mode && self.form == MatrixForm::Full && !self.is_half_of_union() {
            let shape =
                format!("The matrix has {} and {}", counted(rows, "row"), counted(self.columns.len(), "column"));
            if !self.has_row_labels && rows != self.columns.len() {
                let advice = "Without a name for each row it has to be square, or else two-mode";
                return Err(ImportError::new(format!("{shape}. {advice}.")));
            }
            if out.nodes.len() > column_nodes || rows != self.columns.len() {
                out.account.warn(format!("{shape}, which do not name the same nodes."));
            }
        }
        self.mention_what_was_skipped(table, out);
        Ok(())
    }

    fn begin(&self, out: &mut Collector) -> Result<RowRules> {
        out.account.set_format("Adjacency matrix", "cell");
        out.account.show(|preview| {
            let corner = self.has_row_labels.then(String::new);
            let headings = self.attributes.iter().chain(&self.columns).map(|name| excerpt(name));
            preview.columns = corner.into_iter().chain(headings).take(Preview::COLUMNS).collect();
            preview.rows = self.body.iter().take(Preview::ROWS).map(SampleRow::preview).collect();
            (preview.chosen.shape, preview.chosen.header) = (Some(Shape::Matrix), Some(self.header_line.is_some()));
        });
        let mut mark = DecimalMark::default();
        self.values().filter(|cell| number(cell).is_some()).take(10_000).for_each(|cell| mark.observe(cell));
        out.use_decimal_mark(mark);
        out.use_times(None)?;
        out.signs.takes_votes = true;

        if self.has_two_sides() {
            let rows = self.corner.as_deref().and_then(kind_of_node);
            let columns = self.columns.first().and_then(|name| kind_of_node(name));
            out.use_two_sides([rows.as_deref().unwrap_or("row"), columns.as_deref().unwrap_or("column")]);
        }
        let nodes_before = out.nodes.len();
        for name in self.columns.iter().filter(|name| !name.is_empty()) {
            out.declare_on_side(name, 1)?;
        }
        if nodes_before == 0 && out.nodes.len() < self.columns.len() {
            out.account.warn("Some columns of the matrix have no name, or the same name as another.");
        }

        let judged = || self.values().take(CELLS_JUDGED);
        let has_signed_numbers = judged().any(|cell| number(cell).is_some_and(|number| number != 0.0));
        let has_blank_dashes =
            has_signed_numbers && !judged().any(|cell| cell == "+") && out.signs.mapped("-").is_none();
        let is_two_mode = out.is_two_mode();
        Ok(RowRules {
            is_triangle: self.form != MatrixForm::Full
                || !is_two_mode && (self.has_blank_half(has_blank_dashes) || self.is_half_of_union()),
            is_two_mode,
            has_blank_dashes,
            attributes: self.attributes.iter().map(|name| out.attributes.column(name)).collect(),
        })
    }

    /// Whether the rows and the columns are different nodes.
    fn has_two_sides(&self) -> bool {
        let (rows, columns) = (self.body.len(), self.columns.len());
        let is_oblong = self.form == MatrixForm::Full && (rows > columns || self.is_complete && rows < columns);
        let is_numbered = counts_up(&self.columns) && self.body.iter().all(|row| number(row.get(0)).is_some());
        !self.is_square() || is_oblong && is_numbered
    }

    /// As is usual for correlations.
    fn has_blank_half(&self, has_blank_dashes: bool) -> bool {
        let is_blank = |cells: &[String]| {
            cells.iter().all(|cell| classify(cell) == Value::Missing || has_blank_dashes && is_dash(cell))
        };
        let rows = || self.body.iter().map(|row| self.values_of(row)).enumerate();
        let is_aligned =
            !self.has_row_labels || self.body.iter().zip(&self.columns).all(|(row, name)| row.get(0) == name);
        is_aligned
            && self.body.len() > 2
            && (rows().all(|(index, cells)| is_blank(cells.get(index + 1..).unwrap_or_default()))
                || rows().all(|(index, cells)| is_blank(&cells[..index.min(cells.len())])))
    }

    fn read_row(&mut self, row: &TableRow, index: usize, reading: &RowRules, out: &mut Collector) -> Result<()> {
        // Without its diagonal and without labels, a lower half has no row for the first node.
        let node = index + usize::from(self.form == MatrixForm::Lower { has_diagonal: false } && !self.has_row_labels);
        let own_name = match self.columns.get(node) {
            _ if self.has_row_labels => row.get(0).to_owned(),
            Some(name) if !reading.is_two_mode => name.clone(),
            _ => (node + 1).to_string(),
        };
        if matches!(self.form, MatrixForm::Lower { .. }) && node == self.columns.len() {
            self.columns.push(own_name.clone());
        }

        let (offset, size) = (self.offset(), self.columns.len());
        let listed = match self.form {
            MatrixForm::Full => 0..size,
            MatrixForm::Lower { has_diagonal } => 0..size.min(node + usize::from(has_diagonal)),
            MatrixForm::Upper { has_diagonal } => size.min(node + usize::from(!has_diagonal))..size,
        };
        let is_short = row.len() < offset + listed.len() && !(reading.is_triangle && self.form == MatrixForm::Full);
        if is_short || !row.is_blank_from(offset + listed.len() + self.extra_columns) {
            let values = counted(row.len().saturating_sub(offset), "value");
            let describe = || (row.text.to_owned(), format!("there are {values} instead of {}", listed.len()));
            out.account.unreadable(row.line, listed.len().max(1), describe);
            return Ok(());
        }

        if !own_name.is_empty() {
            let node = out.declare_on_side(&own_name, 0)?;
            for (at, attribute) in reading.attributes.iter().enumerate() {
                attribute.map(|attribute| out.attributes.set(attribute, Some(node), row.get(1 + at))).transpose()?;
            }
        }
        let link = Mention { line: row.line, source: &own_name, undirected: reading.is_triangle, ..Mention::default() };
        for (at, target) in self.columns[listed].iter().enumerate() {
            let cell = Some(row.get(offset + at)).filter(|cell| !(reading.has_blank_dashes && is_dash(cell)));
            out.add_cell(&Mention { target, sign: Some(cell.unwrap_or_default()), ..link })?;
        }
        Ok(())
    }

    fn mention_what_was_skipped(&self, table: &InputTable, out: &mut Collector) {
        if self.extra_columns > 0 {
            let columns = counted(self.extra_columns, "column");
            out.account.notice(format!("Skipped {columns} of totals or remarks to the right of the matrix."));
        }
        if let Some(line) = self.total_lines.first() {
            out.account.notice(format!("Skipped the totals or means from line {line} on."));
        }
        let first_line = self.header_line.or(self.body.first().map(|row| row.line));
        if let Some(title) = table.sample.rows.first().filter(|row| Some(row.line) < first_line) {
            out.account.notice(format!("Skipped what is above the matrix, starting with {}.", quoted(&title.text)));
        }
    }
}
