//! Matches a matrix's header to its rows, and sets aside the rows and columns that are no nodes.

use std::collections::BTreeMap;

use super::{Matrix, MatrixForm, number, value};
use crate::import::collect::Value;
use crate::import::guess::words::{is_called, words};
use crate::import::table::SampleRow;

pub(crate) const TOTALS: &str = "total totals sum sums all grandtotal rowtotal rowtotals rowsum rowsums coltotal columntotal \
    columntotals colsum colsums columnsum margin mean average summe gesamt";
const STATISTICS: &str = "m mean means sd stddev std se n median min max range alpha skew skewness kurtosis";
const MOST_EXTRA_COLUMNS: usize = 10;

impl<'t> Matrix<'t> {
    pub(crate) fn with_header(
        line: u64,
        header: &[String],
        body: &'t [SampleRow],
        has_row_labels: bool,
        is_complete: bool,
    ) -> Self {
        let starts_blank = header.first().is_none_or(String::is_empty);
        let lacks_corner = !starts_blank && body.iter().any(|row| row.used_width() == header.len() + 1);
        let corner = header.first().filter(|_| has_row_labels && !lacks_corner).cloned();
        let columns = header[usize::from(corner.is_some())..].to_vec();

        let mut matrix = Self { header_line: Some(line), corner, columns, ..Self::bare(body, false, is_complete) };
        matrix.has_row_labels = has_row_labels;
        if has_row_labels {
            matrix.set_aside_statistics();
            matrix.set_aside_totals();
            matrix.respell_columns();
            matrix.set_aside_remarks();
            matrix.name_columns_by_position();
            matrix.set_aside_attributes();
        }
        matrix.find_steps();
        matrix
    }

    /// A table of correlations may give each variable's mean and deviation, in columns or rows around its square.
    fn set_aside_statistics(&mut self) {
        let is_statistic = |name: &str| is_called(name, STATISTICS);
        let is_own_column =
            |name: &&String| is_statistic(name) && self.body.iter().all(|row| row.get(0) != name.as_str());
        let is_own_row =
            |row: &&SampleRow| is_statistic(row.get(0)) && self.columns.iter().all(|name| name != row.get(0));
        let before = self.columns.iter().take_while(is_own_column).count();
        let after = self.columns[before..].iter().rev().take_while(is_own_column).count();
        let below = self.body.iter().rev().take_while(is_own_row).count();

        let (rows, columns) = (self.body.len() - below, self.columns.len() - before - after);
        if columns > 1 && (columns == rows || columns + 1 == rows) {
            self.columns.truncate(before + columns);
            self.attributes = self.columns.drain(..before).collect();
            self.extra_columns = after;
            self.total_lines = self.body[rows..].iter().map(|row| row.line).collect();
            self.body = &self.body[..rows];
        }
    }

    /// A node may be called "Total" too, so where both a row and a column are, they have to add up.
    fn set_aside_totals(&mut self) {
        let is_named_so = |name: &str| is_called(name, TOTALS);
        let has_column = self.columns.len() > 2 && self.columns.last().is_some_and(|name| is_named_so(name));
        let split = self.body.split_last().filter(|(last, above)| above.len() > 1 && is_named_so(last.get(0)));

        let adds_up = |row: &SampleRow| {
            let numbers = (1..self.columns.len()).map(|column| number(row.get(column)).unwrap_or(0.0));
            let (sum, size) = numbers.fold((0.0, 0.0), |(sum, size), number| (sum + number, size + number.abs()));
            let is_total = |total: f64| [sum, size].iter().any(|sum| (sum - total).abs() <= 0.02 * size);
            number(row.get(self.columns.len())).is_some_and(is_total)
        };
        if has_column && split.map_or(!self.is_complete, |_| true) {
            let above = split.map_or(self.body, |(_, above)| above);
            if !above.iter().all(adds_up) {
                return;
            }
        }

        if has_column {
            self.columns.pop();
            self.extra_columns += 1;
        }
        if let Some((last, above)) = split {
            (self.total_lines, self.body) = (vec![last.line], above);
        }
    }

    /// Whether a row beyond the sample is the row of totals.
    pub(crate) fn is_late_total(&self, label: &str) -> bool {
        !self.is_complete
            && self.has_row_labels
            && is_called(label, TOTALS)
            && !self.columns.iter().any(|name| name == label)
    }

    /// R turns "2nd wife" into "X2nd.wife" in the header alone, and people change the letter case.
    fn respell_columns(&mut self) {
        let mut labels: BTreeMap<String, Vec<&str>> = BTreeMap::new();
        for row in self.body {
            labels.entry(letters(row.get(0))).or_default().push(row.get(0));
        }
        let written = self.columns.clone();
        for name in &mut self.columns {
            let found = labels.get(&letters(name)).or_else(|| labels.get(&letters(name.strip_prefix('X')?)));
            if let Some(&[label]) = found.map(Vec::as_slice)
                && label != name
                && !written.iter().any(|other| other == label)
            {
                label.clone_into(name);
            }
        }
    }

    fn set_aside_remarks(&mut self) {
        let is_label = |name: &String| self.body.iter().any(|row| row.get(0) == name);
        if self.body.len() < 3 || !self.columns.iter().take(self.body.len()).all(is_label) {
            return;
        }
        let is_remark = |&(at, name): &(usize, &String)| !is_label(name) && self.holds_text(at + self.offset());
        let remarks = self.columns.iter().enumerate().rev().take(MOST_EXTRA_COLUMNS).take_while(is_remark).count();
        self.columns.truncate(self.columns.len() - remarks);
        self.extra_columns += remarks;
    }

    fn holds_text(&self, column: usize) -> bool {
        self.body.iter().all(|row| matches!(value(row.get(column)), Value::Unknown | Value::Missing))
    }

    /// Papers head a table of correlations with 1, 2, 3, and R heads a matrix with V1, V2, V3. Other
    /// headings, such as abbreviations, are the rows' nodes if the values are symmetric.
    fn name_columns_by_position(&mut self) {
        let position = |name: &str| name.trim_matches(['V', 'X', '(', ')', '[', ']', ',', '.']).parse::<usize>().ok();
        let first = self.columns.first().and_then(|name| position(name)).filter(|&first| first <= 1);
        let counts_up =
            first.is_some_and(|first| self.columns.iter().zip(first..).all(|(name, at)| position(name) == Some(at)));

        let diagonal = |at: usize| number(self.body[at].get(at + self.offset()));
        let size = self.columns.len();
        // The last column of a triangle would be empty, and is often left off.
        let is_square =
            size == self.body.len() || size + 1 == self.body.len() && self.values_of(&self.body[0]).len() <= 1;
        let cell = |row: usize, column: usize| self.body[row].get(column + self.offset());
        let is_symmetric =
            || size > 3 && (0..size).all(|row| (0..row).all(|column| cell(row, column) == cell(column, row)));
        if is_square
            && self.body.len() > 2
            && !self.is_square()
            && (0..size).all(|at| diagonal(at) == diagonal(0))
            && (counts_up || is_symmetric())
        {
            self.columns = self.body.iter().map(|row| row.get(0).to_owned()).collect();
        }
    }

    /// A table of roll calls may say of each member which party and state they are from.
    fn set_aside_attributes(&mut self) {
        let is_attribute = |&column: &usize| {
            let names_row = |row: &SampleRow| self.body.iter().any(|other| other.get(0) == row.get(column));
            self.holds_text(column)
                && self.body.iter().all(|row| !names_row(row))
                && self.body.iter().any(|row| !row.get(column).is_empty())
        };
        let most = MOST_EXTRA_COLUMNS.min(self.columns.len().saturating_sub(3));
        let count = if self.is_square() || self.offset() > 1 { 0 } else { (1..=most).take_while(is_attribute).count() };
        self.attributes.extend(self.columns.drain(..count));
    }

    /// An upper half whose blanks are lost, as they are between spaces.
    fn find_steps(&mut self) {
        let size = self.columns.len();
        let steps_down_from =
            |first: usize| self.body.iter().enumerate().all(|(at, row)| self.values_of(row).len() + at == first);
        if size > 2 && self.body.len() > 2 && self.is_square() && (steps_down_from(size) || steps_down_from(size - 1)) {
            let is_packed = self.body.iter().all(|row| row.cells.len() == row.used_width());
            self.form =
                if is_packed { MatrixForm::Upper { has_diagonal: steps_down_from(size) } } else { MatrixForm::Full };
        }
    }
}

fn letters(name: &str) -> String {
    if name.starts_with('-') { name.to_owned() } else { words(name).concat() }
}
