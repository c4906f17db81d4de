//! The first rows of a table, from which every guess is made.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use super::dialect::{Dialect, has_hash_name};
use super::rows::{VisitRow, scan};
use crate::import::Preview;
use crate::import::collect::{Value, classify};
use crate::import::error::Result;
use crate::import::input::Text;
use crate::import::summary::PreviewRow;
use crate::import::wording::excerpt;

pub(crate) const SAMPLE_ROWS: usize = 1000;
pub(crate) const SAMPLE_BYTES: usize = 1 << 19;
/// Of a row's cells, the sample keeps no more than these.
const SAMPLE_COLUMNS: usize = 100_000;

pub(crate) struct SampleRow {
    pub line: u64,
    pub text: String,
    pub cells: Vec<String>,
}

impl SampleRow {
    pub fn get(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }

    /// The width without empty cells at the end.
    pub(crate) fn used_width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }

    pub(crate) fn preview(&self) -> PreviewRow {
        PreviewRow {
            line: self.line,
            cells: self.cells.iter().take(Preview::COLUMNS).map(|cell| excerpt(cell)).collect(),
        }
    }
}

/// The commonest number of cells, and the smallest of several as common.
pub(crate) fn usual_width<'r>(rows: impl Iterator<Item = &'r SampleRow>) -> usize {
    let mut counts = BTreeMap::new();
    rows.for_each(|row| *counts.entry(row.cells.len()).or_insert(0) += 1);
    // Two cells among rows of three are a row cut short, or a title.
    counts.into_iter().rev().max_by_key(|&(width, count)| (count, width > 2)).map_or(0, |(width, _)| width)
}

/// The first rows of a table.
#[derive(Default)]
pub(crate) struct TableSample {
    pub rows: Vec<SampleRow>,
    pub comments: Vec<SampleRow>,
    /// Whether these are all the rows.
    pub is_complete: bool,
}

impl TableSample {
    pub(crate) fn take(most_rows: usize, scan: impl FnOnce(&mut VisitRow) -> Result<()>) -> Result<Self> {
        let mut sample = Self { is_complete: true, ..Self::default() };
        let mut bytes = 0;
        scan(&mut |row| {
            if sample.rows.len() >= most_rows || bytes > SAMPLE_BYTES && sample.rows.len() > 3 {
                sample.is_complete = false;
                return Ok(ControlFlow::Break(()));
            }
            let is_comment = row.is_comment;
            let list = if is_comment { &mut sample.comments } else { &mut sample.rows };
            if !is_comment || list.len() < most_rows && bytes < SAMPLE_BYTES {
                bytes += row.text.len() + row.len();
                let cells: Vec<String> = row.cells().take(SAMPLE_COLUMNS).map(String::from).collect();
                list.push(SampleRow { line: row.line, text: row.text.to_owned(), cells });
            }
            Ok(ControlFlow::Continue(()))
        })?;
        Ok(sample)
    }

    pub(crate) fn of_text(text: &str, dialect: Dialect, most_rows: usize) -> Result<Self> {
        let mut bytes = text.as_bytes();
        Self::take(most_rows, |visit| scan(&mut Text::new(&mut bytes, Some("utf-8"))?, dialect, visit))
    }

    /// The rows from the first on that is as wide as most, which leaves out any title.
    pub(crate) fn without_titles(&self) -> &[SampleRow] {
        let usual = usual_width(self.rows.iter().filter(|row| row.filled() > 1));
        let start = self.rows.iter().position(|row| row.filled() > 1 && row.cells.len() >= usual);
        &self.rows[start.unwrap_or(self.rows.len())..]
    }

    /// How many rows have the usual width, and how many have a value after their two ends.
    pub(crate) fn tidiness(&self) -> usize {
        let usual = usual_width(self.rows.iter().filter(|row| row.cells.len() > 1));
        let is_value = |cell: &String| matches!(classify(cell), Value::Number(_) | Value::Word(_));
        let has_value = |row: &&SampleRow| row.cells.iter().take(usual).skip(2).any(is_value);
        self.rows.iter().filter(|row| row.cells.len() == usual).count() + self.rows.iter().filter(has_value).count()
    }

    /// Whether names evidently begin with #, as hashtags do.
    pub(crate) fn has_hash_names(&self) -> bool {
        let is_tag = |cell: &str| cell.starts_with('#') && has_hash_name(cell) && !cell.contains(['/', '!', '?']);
        let tagged = || self.comments.iter().filter(|row| has_hash_name(&row.text));
        tagged().next().is_some() && tagged().chain(&self.rows).any(|row| is_tag(row.get(1)))
    }
}
