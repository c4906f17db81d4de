//! The points for a reading of a table as a matrix. The reading as a list has 20, and more if its header is known.

use std::collections::BTreeSet;

use super::{CELLS_JUDGED, Matrix, MatrixForm, number, value};
use crate::import::collect::Value;
use crate::import::guess::points::{Points, strongest};

impl Matrix<'_> {
    pub(crate) fn points(&self) -> Points {
        match (self.header_line, self.has_row_labels) {
            (Some(_), true) if self.is_half_of_union() => 95,
            (Some(_), true) => self.points_with_both_labels(),
            (None, _) if self.form != MatrixForm::Full => {
                // A title above a lower half would pass for a first node, and the diagonal for links.
                let last = |row| self.values_of(row).last().map(|cell| number(cell));
                let has_even_diagonal = self.form == MatrixForm::Lower { has_diagonal: true }
                    && self.body.iter().all(|row| last(row) == last(&self.body[0]));
                strongest([(self.holds_numbers() && self.has_fit_labels(), 80 + Points::from(has_even_diagonal))])
            }
            (Some(_), false) => {
                let is_header = !are_numbers(&self.columns) || counts_up(&self.columns);
                let is_half = self.form != MatrixForm::Full && self.holds_numbers();
                strongest([(is_header && (is_half || self.is_square_of_numbers()), 60)])
            }
            (None, true) => {
                let has_labels = self.has_fit_labels() || self.columns.len() > 3 && counts_up(&self.columns);
                strongest([(self.is_complete && has_labels && self.is_square_of_numbers(), 55)])
            }
            (None, false) => {
                let is_even = self.body.iter().all(|row| row.cells.len() == self.columns.len());
                let is_grid = is_even && self.columns.len() > 3 && self.body.len() > 2;
                strongest([
                    (self.lacks_only_its_diagonal(), 115),
                    (self.is_square_of_numbers(), 50),
                    (is_grid && self.holds_votes(), 30),
                    (is_even && self.is_rectangle_of_measures(), 30),
                ])
            }
        }
    }

    /// Settles which reading it is, where the user says that it is a matrix and nothing else speaks for one.
    pub(crate) fn points_if_chosen(&self) -> Points {
        let first_is_text = self.body.iter().any(|row| number(row.get(0)).is_none() && !row.get(0).is_empty());
        let is_wider = self.body.iter().any(|row| row.used_width() > self.columns.len());
        let wants_labels = first_is_text || self.corner.as_deref() == Some("") || is_wider && self.corner.is_none();

        let has_text_header = !are_numbers(&self.columns) || self.corner.as_deref() == Some("");
        match (self.header_line.is_some(), self.has_row_labels) {
            (true, true) if wants_labels => strongest([(has_text_header, 6), (true, 2)]),
            (true, false) => strongest([(has_text_header, 5), (true, 1)]),
            (false, false) => 3,
            _ => 0,
        }
    }

    fn points_with_both_labels(&self) -> Points {
        let columns: BTreeSet<&str> = self.columns.iter().map(String::as_str).collect();
        let labels: BTreeSet<&str> = self.body.iter().map(|row| row.get(0)).collect();
        let judged = self.values().take(CELLS_JUDGED);
        let unknown =
            judged.filter(|cell| value(cell) == Value::Unknown && !is_no_value(cell)).take(self.body.len() + 1).count();

        let are_distinct = 10 * columns.len() >= 9 * self.columns.len() && 10 * labels.len() >= 9 * self.body.len();
        let is_grid = columns.len() > 1
            && labels.len() > 1
            && unknown <= self.body.len().min(self.body.len() * columns.len() / 3);
        if !is_grid || !are_distinct {
            return 0;
        }

        let is_text = |names: &BTreeSet<&str>| names.iter().all(|name| number(name).is_none());
        let (corner, is_wide) = (self.corner.as_deref(), columns.len() > 2);
        let has_blank_corner = corner == Some("");
        let has_text_corner = corner.is_none_or(|corner| number(corner).is_none());
        let is_in_order = self.body.iter().zip(&self.columns).all(|(row, name)| row.get(0) == name);
        let has_all_rows = labels.len() == columns.len() || !self.is_complete;
        let do_match = 5 * labels.intersection(&columns).count() >= 4 * labels.len();
        let are_two_sets = unknown == 0 && !do_match;

        strongest([
            (labels == columns && is_wide && is_text(&columns), 110),
            (do_match && (is_text(&columns) && unknown < self.body.len() || has_blank_corner), 90),
            (do_match && has_all_rows && is_wide && (has_text_corner || corner == Some("0") && is_in_order), 90),
            (are_two_sets && is_wide && has_text_corner && self.holds_votes(), 45),
            (
                are_two_sets
                    && self.attributes.is_empty()
                    && is_text(&labels)
                    && (has_blank_corner || is_text(&columns) && is_wide),
                45,
            ),
        ])
    }

    /// A blank, NaN or Inf in the corner would otherwise make labels of the first row and column.
    fn lacks_only_its_diagonal(&self) -> bool {
        let size = self.columns.len();
        let is_square = if self.is_complete { self.body.len() == size } else { self.body.len() <= size };
        if size < 3 || !is_square {
            return false;
        }
        let (first, others) = (&self.body[0], &self.body[0].cells[1..size]);
        let has_no_diagonal = self.body.iter().enumerate().all(|(at, row)| is_no_value(row.get(at)));
        let distinct: BTreeSet<&String> = others.iter().collect();
        let are_ids = distinct.len() == others.len() && others.iter().all(|cell| cell.parse::<u64>().is_ok());
        let may_be_labels = first.get(0).is_empty() && are_ids;
        has_no_diagonal && !may_be_labels && self.holds_numbers() && others.iter().any(|cell| number(cell).is_some())
    }

    /// Whether the first two columns hold values like the others, and so no ids of a list.
    fn is_rectangle_of_measures(&self) -> bool {
        let count = |column: usize, fits: fn(f64) -> bool| {
            self.body.iter().filter(|row| number(row.get(column)).is_some_and(fits)).count()
        };
        let has_fractions = |column: usize| 2 * count(column, |value| value.fract() != 0.0) > self.body.len();
        let has_negatives = |column: usize| count(column, |value| value < 0.0) > 0;
        let cells = |column: usize| self.body.iter().map(|row| row.get(column)).collect::<BTreeSet<_>>();
        let are_unrelated = || 4 * cells(0).intersection(&cells(1)).count() <= self.body.len();

        let width = self.columns.len();
        let are_fractions = (0..width.min(3)).all(has_fractions) && (width > 4 || are_unrelated());
        let are_signed = width > 4 && (0..2).all(has_negatives);
        width > 2
            && self.body.len() > 1
            && self.body.len() != width
            && self.holds_numbers()
            && (are_fractions || are_signed)
    }

    fn holds_numbers(&self) -> bool {
        let is_value = |cell: &str| match value(cell) {
            Value::Number(number) => number.abs() < 1e8,
            other => other == Value::Missing || is_no_value(cell),
        };
        self.values().take(CELLS_JUDGED).all(is_value)
    }

    /// Whether this is one half of a symmetric matrix, less the row or the column that would be empty.
    pub fn is_half_of_union(&self) -> bool {
        let labels: Vec<&str> = self.body.iter().map(|row| row.get(0)).collect();
        let columns: Vec<&str> = self.columns.iter().map(String::as_str).collect();
        if !self.has_row_labels || !self.is_complete || labels.len() < 2 || columns.len() < 2 {
            return false;
        }
        // `later` leaves out the first of `earlier`, and may add a last.
        let follows =
            |later: &[&str], earlier: &[&str]| later.starts_with(&earlier[1..]) && later.len() <= earlier.len();
        let are_blank = |cells: &[String]| cells.iter().all(|cell| is_no_value(cell));
        let rows = || self.body.iter().map(|row| self.values_of(row)).enumerate();

        let is_lower =
            follows(&labels, &columns) && rows().all(|(at, cells)| are_blank(cells.get(at + 1..).unwrap_or_default()));
        let is_upper = follows(&columns, &labels) && rows().all(|(at, cells)| are_blank(&cells[..at.min(cells.len())]));
        (is_lower || is_upper) && self.holds_numbers()
    }

    /// Without a header to match them with, labels have to be distinct words.
    fn has_fit_labels(&self) -> bool {
        let labels: BTreeSet<&str> = self.body.iter().map(|row| row.get(0)).collect();
        !self.has_row_labels
            || labels.len() == self.body.len()
                && labels.iter().all(|label| number(label).is_none() && !label.is_empty())
    }

    /// Three links of three numbers are square too, so a small matrix has to look like one.
    fn is_square_of_numbers(&self) -> bool {
        let size = self.columns.len();
        let is_square = if self.is_complete { self.body.len() == size } else { size >= 20 && self.body.len() <= size };
        let widest = self.body.iter().map(|row| self.values_of(row).len()).max().unwrap_or(0);
        let fills_width = widest == size || widest + 1 == size && !self.has_row_labels;
        if !is_square || size < 2 + usize::from(self.header_line.is_none()) || !fills_width || !self.holds_numbers() {
            return false;
        }

        let cell = |row: usize, column: usize| number(self.body[row].get(self.offset() + column)).unwrap_or(0.0);
        let cells = || (0..size).flat_map(|row| (0..size).map(move |column| (row, column)));
        let has_even_diagonal = || (0..size).all(|at| cell(at, at) == cell(0, 0));
        let are_signs = || cells().all(|(row, column)| cell(row, column).abs() <= 1.0);
        let is_symmetric = || cell(0, 0) == 0.0 && cells().all(|(row, column)| cell(row, column) == cell(column, row));
        let is_no_id = |number: f64| number < 0.0 || number.fract() != 0.0;
        let has_no_ids = || cells().any(|(row, column)| column < 2 && is_no_id(cell(row, column)));
        size > 4 || has_even_diagonal() && (are_signs() || is_symmetric() || has_no_ids())
    }
}

pub(crate) fn is_dash(cell: &str) -> bool {
    matches!(cell, "-" | "–" | "—" | "--")
}

/// What programs put on a diagonal that has no value. Fisher's z is infinite there.
fn is_no_value(cell: &str) -> bool {
    is_dash(cell) || value(cell) == Value::Missing || cell.parse::<f64>().is_ok_and(f64::is_infinite)
}

fn are_numbers(cells: &[String]) -> bool {
    cells.iter().all(|cell| number(cell).is_some())
}

/// As the labels that pandas gives by default do.
pub(crate) fn counts_up(cells: &[String]) -> bool {
    [0, 1].iter().any(|&first| cells.iter().zip(first..).all(|(cell, at)| cell.parse() == Ok(at)))
}
