//! Matrices: square, triangular or rectangular, with or without labels.

pub(crate) mod evidence;
pub(crate) mod labels;

use super::headings::{find_ends, sign_rank};
use crate::import::collect::{Value, interpret, parse_number};
use crate::import::guess::points::{Points, best, strongest};
use crate::import::table::konect::Konect;
use crate::import::table::{InputTable, SampleRow};
use crate::import::{ImportOptions, Separator, Shape};

const TITLE_ROWS: usize = 5;

/// Which cells a row lists, from its first value on.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum MatrixForm {
    /// A cell for every column, though one half may be blank or left off.
    Full,
    /// Each row is one longer than the last, and there is no header.
    Lower { has_diagonal: bool },
    /// Each row is one shorter than the last.
    Upper { has_diagonal: bool },
}

/// One way to read a table as a matrix.
pub(crate) struct Matrix<'t> {
    pub header_line: Option<u64>,
    /// The header's cell above the labels of the rows, if it has one.
    pub corner: Option<String>,
    /// The node of each column.
    pub columns: Vec<String>,
    pub has_row_labels: bool,
    /// The headings of columns between the labels and the values, such as a member's party.
    pub attributes: Vec<String>,
    /// How many columns of remarks or totals follow the values.
    pub extra_columns: usize,
    /// The lines of the last rows, where those hold totals or means.
    pub total_lines: Vec<u64>,
    pub form: MatrixForm,
    pub body: &'t [SampleRow],
    /// Whether `body` has all the rows.
    pub is_complete: bool,
}

impl<'t> Matrix<'t> {
    /// The reading with the best evidence, unless that is the one as a list.
    pub fn find(table: &'t InputTable, options: &ImportOptions) -> Option<Self> {
        if !options.allows(Shape::Matrix) {
            return None;
        }
        // A title is narrower than the header or the first row of a matrix.
        let rows = table.sample.rows.as_slice();
        let widest = rows.iter().take(TITLE_ROWS + 1).map(SampleRow::filled).max()?;
        let start = rows.iter().position(|row| row.filled() + 1 >= widest && row.filled() > 1)?;

        let is_chosen = options.shape == Some(Shape::Matrix);
        let readings = Self::readings(table, start).into_iter();
        let allowed = readings.filter(|matrix| options.header.is_none_or(|has| has == matrix.header_line.is_some()));
        let scored = allowed.map(|matrix| {
            let points = matrix.points().max(if is_chosen { matrix.points_if_chosen() } else { 0 });
            (Some(matrix), points)
        });
        let as_list = (None, if is_chosen { 0 } else { list_points(table, &rows[start]) });
        best([as_list].into_iter().chain(scored)).flatten()
    }

    fn readings(table: &'t InputTable, start: usize) -> Vec<Self> {
        let (rows, is_complete) = (table.sample.rows.as_slice(), table.sample.is_complete);
        let (first, below) = (&rows[start], &rows[start + 1..]);
        let header = &first.cells[..first.used_width()];

        let mut readings = Vec::new();
        for has_row_labels in [true, false] {
            readings.push(Self::with_header(first.line, header, below, has_row_labels, is_complete));
            readings.push(Self::bare(&rows[start..], has_row_labels, is_complete));
            let steps = |titles| Self::with_steps(rows.get(titles..)?, has_row_labels, is_complete);
            readings.extend((0..TITLE_ROWS).filter_map(steps));
        }

        // QIIME and others begin the header with #.
        if let Some(comment) = table.sample.comments.iter().rfind(|comment| comment.line < first.line) {
            let header = &comment.cells[..comment.used_width()];
            let header = &header[header.len().saturating_sub(first.cells.len())..];
            let matrix = Self::with_header(comment.line, header, &rows[start..], true, is_complete);
            let is_prose = table.separator() == Some(Separator::Spaces) && !matrix.is_square();
            readings.extend((matrix.columns.len() + 1 >= first.used_width() && !is_prose).then_some(matrix));
        }
        readings
    }

    fn bare(body: &'t [SampleRow], has_row_labels: bool, is_complete: bool) -> Self {
        let columns = match has_row_labels {
            true => body.iter().map(|row| row.get(0).to_owned()).collect(),
            false => numbered(body.first().map_or(0, SampleRow::used_width)),
        };
        Self {
            header_line: None,
            corner: None,
            columns,
            has_row_labels,
            attributes: Vec::new(),
            extra_columns: 0,
            total_lines: Vec::new(),
            form: MatrixForm::Full,
            body,
            is_complete,
        }
    }

    /// One half of a symmetric matrix, with no header.
    fn with_steps(body: &'t [SampleRow], has_row_labels: bool, is_complete: bool) -> Option<Self> {
        let mut matrix = Self::bare(body, has_row_labels, is_complete);
        let lengths: Vec<usize> = body.iter().map(|row| matrix.values_of(row).len()).collect();
        let (&first, &last) = lengths.first().zip(lengths.last()).filter(|_| lengths.len() > 2)?;

        let is_lower = first <= 1 && lengths.windows(2).all(|pair| pair[1] == pair[0] + 1);
        let is_upper = lengths.windows(2).all(|pair| pair[0] == pair[1] + 1) && (last <= 1 || !is_complete);
        let edge = |row: &SampleRow| {
            let values = matrix.values_of(row);
            if is_lower { values.last() } else { values.first() }.map(|cell| number(cell))
        };
        // With labels every node has a row, so the lengths tell. Without, a diagonal is told by being constant.
        let has_diagonal = match has_row_labels {
            true => first.min(last) == 1,
            false => body.iter().all(|row| edge(row) == edge(&body[0])),
        };

        matrix.form = match () {
            () if is_lower => MatrixForm::Lower { has_diagonal },
            () if is_upper && (is_complete || !has_row_labels) => MatrixForm::Upper { has_diagonal },
            () => return None,
        };
        if !has_row_labels {
            matrix.columns = numbered(first.max(last) + usize::from(!has_diagonal));
        }
        Some(matrix)
    }

    /// The column of a row's first value.
    pub fn offset(&self) -> usize {
        usize::from(self.has_row_labels) + self.attributes.len()
    }

    pub fn values_of<'r>(&self, row: &'r SampleRow) -> &'r [String] {
        let end = if self.extra_columns > 0 { self.offset() + self.columns.len() } else { usize::MAX };
        row.cells.get(self.offset()..row.used_width().min(end)).unwrap_or_default()
    }

    pub fn values(&self) -> impl Iterator<Item = &str> {
        self.body.iter().flat_map(|row| self.values_of(row)).map(String::as_str)
    }

    /// Whether the columns are nodes of the rows.
    pub fn is_square(&self) -> bool {
        !self.has_row_labels || self.body.iter().any(|row| self.columns.iter().any(|name| name == row.get(0)))
    }

    /// Whether this is a network, and not a table of the nodes' attributes.
    pub fn holds_links(&self) -> bool {
        self.is_square() || self.holds_votes()
    }

    /// Whether the values are plain signs, some of them negative.
    fn holds_votes(&self) -> bool {
        let mut has_negative = false;
        let is_sign = |cell: &str| {
            let value = value(cell);
            has_negative |= matches!(value, Value::Word(-1) | Value::Number(-1.0));
            matches!(value, Value::Word(_) | Value::Missing | Value::Number(-1.0 | 0.0 | 1.0))
        };
        self.values().take(CELLS_JUDGED).all(is_sign) && has_negative
    }
}

/// Words are slow to look up, and this many cells show what a table holds.
pub(crate) const CELLS_JUDGED: usize = 5000;

fn list_points(table: &InputTable, first: &SampleRow) -> Points {
    // Many columns such as "vote 1" and "vote 2" are those of a matrix.
    let sign_headings = first.cells.iter().filter(|cell| sign_rank(cell) > 1).count();
    strongest([
        (Konect::find(table).is_some(), 120),
        (find_ends(&first.cells).is_some(), 100),
        (matches!(sign_headings, 1 | 2), 70),
        (true, 20),
    ])
}

fn numbered(count: usize) -> Vec<String> {
    (1..=count).map(|number| number.to_string()).collect()
}

pub(crate) fn number(cell: &str) -> Option<f64> {
    parse_number(cell, false)
}

fn value(cell: &str) -> Value {
    interpret(cell, true)
}
