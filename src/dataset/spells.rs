//! Ties that last: rows that hold from their time to their end.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::ops::Range;

use super::Dataset;
use super::build::{NodeTable, Reading, sortable};
use super::rows::Row;

impl Dataset {
    /// `ends` has the last moment at which each row holds, which may be infinite.
    pub fn from_spells(nodes: NodeTable, rows: Vec<Row>, ends: Vec<f64>, reading: Reading) -> Self {
        let (mut dataset, renumbered) = Self::renumbering(nodes, rows.clone(), reading);
        let renumber = |row: Row| {
            let (source, target) = (renumbered[row.source as usize], renumbered[row.target as usize]);
            Row { source, target, ..row }.oriented(reading.directed)
        };
        let mut spells: Vec<(Row, f64)> = rows.into_iter().map(renumber).zip(ends).collect();
        spells.sort_unstable_by_key(|(row, end)| {
            (sortable(row.time), row.pair(), sortable(row.weight), Reverse(sortable(*end)))
        });
        (dataset.history, dataset.ends) = spells.into_iter().unzip();
        dataset
    }

    /// The rows that hold at some moment with from ≤ moment < until, in order of time.
    pub(super) fn rows_holding(&self, from: f64, until: f64) -> Cow<'_, [Row]> {
        if self.ends.is_empty() || from >= until {
            return self.rows_within(from, until).into();
        }
        let begun = self.rows_within(f64::NEG_INFINITY, until).iter().zip(&self.ends);
        begun.filter(|&(_, &end)| end >= from).map(|(&row, _)| row).collect()
    }

    /// The latest time at which a tie ends.
    pub(super) fn last_end(&self) -> Option<f64> {
        let last = self.ends.iter().copied().filter(|end| end.is_finite()).reduce(f64::max)?;
        // A tie that stops short of time 5 was last seen at time 4.
        Some(if last.next_up().fract() == 0.0 { last.floor() } else { last })
    }

    /// Cuts some of the history's rows, which are in its order, down to a span of time. Gives their ends.
    pub(super) fn cut_spells(&self, rows: &mut [Row], span: &Range<f64>) -> Vec<f64> {
        // Of equal rows, those that last longest come first, and so are the ones that a filter has left.
        let mut spells = self.history.iter().zip(&self.ends);
        let cut = |row: &mut Row| {
            let end = spells.find(|(own, _)| *own == row).map_or(row.time, |(_, &end)| end);
            // Where the latest row counts, the starts have to keep their order.
            if !self.reading.keeps_latest {
                row.time = row.time.max(span.start);
            }
            if end < span.end { end } else { f64::INFINITY }
        };
        rows.iter_mut().map(cut).collect()
    }
}
