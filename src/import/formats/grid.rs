//! Matrices written as a stream of values, whose lines may break anywhere.

use std::fmt::Write;

use crate::import::ImportError;
use crate::import::collect::{Collector, Mention};
use crate::import::error::Result;
use crate::numbers::grouped;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Half {
    Both,
    Lower,
    Upper,
}

/// The cells that a matrix lists, row by row and counted from 0.
#[derive(Clone)]
pub(super) struct Grid {
    rows: u64,
    columns: u64,
    half: Half,
    has_diagonal: bool,
    at: (u64, u64),
}

impl Grid {
    pub fn new(rows: u64, columns: u64, half: Half, has_diagonal: bool) -> Self {
        Self { rows, columns, half, has_diagonal, at: (0, 0) }
    }

    pub fn is_finished(&self) -> bool {
        self.clone().next().is_none()
    }

    /// The next cell, for a value on `line`.
    pub fn place(&mut self, line: u64) -> Result<(u64, u64)> {
        self.next().ok_or_else(|| ImportError::at(line, format!("there are more values than fit {}", self.describe())))
    }

    pub fn check_finished(&self) -> Result<()> {
        let message = || format!("There are too few values to fill {}. The file may be cut off.", self.describe());
        if self.is_finished() { Ok(()) } else { Err(ImportError::new(message())) }
    }

    fn describe(&self) -> String {
        format!("the {} by {} matrix", grouped(self.rows), grouped(self.columns))
    }
}

impl Iterator for Grid {
    type Item = (u64, u64);

    fn next(&mut self) -> Option<(u64, u64)> {
        while self.at.0 < self.rows && self.columns > 0 {
            let row = self.at.0;
            let column = if self.half == Half::Upper { self.at.1.max(row) } else { self.at.1 };
            if column >= self.columns || self.half == Half::Lower && column > row {
                self.at = (row + 1, 0);
                continue;
            }
            self.at.1 = column + 1;
            if self.has_diagonal || row != column {
                return Some((row, column));
            }
        }
        None
    }
}

/// The ids of nodes that are known by their number.
pub(super) struct Numbering {
    /// Rows and columns are different nodes in a matrix that is not square.
    prefixes: [&'static str; 2],
    first: u64,
    ids: [String; 2],
}

impl Default for Numbering {
    fn default() -> Self {
        Self::new(false)
    }
}

impl Numbering {
    pub fn new(is_two_mode: bool) -> Self {
        Self { prefixes: if is_two_mode { ["row ", "column "] } else { [""; 2] }, first: 1, ids: Default::default() }
    }

    pub fn counting_from(self, first: u64) -> Self {
        Self { first, ..self }
    }

    pub fn declare(&self, rows: u64, columns: u64, out: &mut Collector) -> Result<()> {
        let [row, column] = self.prefixes;
        if row != column {
            out.nodes.check_room(rows.saturating_add(columns))?;
            out.use_two_sides(["row", "column"]);
        }
        out.nodes.check_room(rows.max(columns))?;
        out.declare_numbered_side(row, self.first..self.first + rows, 0)?;
        out.declare_numbered_side(
            column,
            self.first..self.first + if row == column && !out.is_two_mode() { 0 } else { columns },
            1,
        )
    }

    /// The ids of a row and a column that are counted from 0.
    pub fn ids(&mut self, (row, column): (u64, u64)) -> [&str; 2] {
        for ((id, prefix), index) in self.ids.iter_mut().zip(self.prefixes).zip([row, column]) {
            id.clear();
            // Writing to a string cannot fail.
            let _ = write!(id, "{prefix}{}", index + self.first);
        }
        [&self.ids[0], &self.ids[1]]
    }

    pub fn link<'a>(&'a mut self, cell: (u64, u64), line: u64, sign: Option<&'a str>, undirected: bool) -> Mention<'a> {
        let [source, target] = self.ids(cell);
        Mention { line, source, target, sign, undirected, ..Mention::default() }
    }
}

/// An index from 1 to `count`, as one from 0.
pub(super) fn index(text: &str, count: u64) -> Option<u64> {
    text.parse::<u64>().ok()?.checked_sub(1).filter(|&index| index < count)
}

/// A size in a header. One too large to represent is still a size, and over every limit.
pub(super) fn declared_size(text: &str) -> Option<u64> {
    (!text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())).then(|| text.parse().unwrap_or(u64::MAX))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn halves_list_their_own_cells() {
        assert_eq!(Grid::new(3, 3, Half::Lower, false).collect::<Vec<_>>(), [(1, 0), (2, 0), (2, 1)]);
        assert_eq!(Grid::new(2, 2, Half::Upper, true).collect::<Vec<_>>(), [(0, 0), (0, 1), (1, 1)]);
        assert_eq!(Grid::new(2, 2, Half::Both, false).collect::<Vec<_>>(), [(0, 1), (1, 0)]);
    }
}
