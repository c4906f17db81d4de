//! Streams a wide table of votes.

use std::ops::ControlFlow;

use super::matrix::MOST_CELLS;
use super::{InputTable, TableRow, show_columns, unguarded};
use crate::import::collect::{Collector, Mention, Noted, parse_number};
use crate::import::error::Result;
use crate::import::guess::headings::kind_of_node;
use crate::import::guess::matrix::evidence::is_dash;
use crate::import::guess::matrix::labels::TOTALS;
use crate::import::guess::votes::VoteTable;
use crate::import::guess::words::is_called;
use crate::import::summary::{ColumnRole, Offer};
use crate::import::wording::{listed, quoted};
use crate::import::{ImportError, ImportOptions, Shape};
use crate::numbers::counted;
use crate::progress::Progress;

struct VoteReader {
    names: Option<usize>,
    /// Each motion's column and name.
    motions: Vec<(usize, String)>,
    /// Each other column, and its place among the attributes.
    attributes: Vec<(usize, usize)>,
    width: usize,
    has_plus: bool,
    is_grid: bool,
    members: usize,
    has_row: Vec<bool>,
    repeated: Noted,
}

impl VoteTable<'_> {
    pub(super) fn read(&self, table: &InputTable, out: &mut Collector, progress: Progress) -> Result<()> {
        let mut reader = self.begin(table, out)?;
        let first_line = self.body.first().map_or(u64::MAX, |row| row.line);
        let decoding = table.for_each_row(progress, &mut |row| {
            match row.line < first_line || row.is_comment {
                true => {}
                false if is_called(row.get(0), TOTALS) => {
                    out.account.notice(format!("Skipped the totals on line {}.", row.line))
                }
                false => reader.read_row(row, out)?,
            }
            Ok(ControlFlow::Continue(()))
        })?;
        decoding.inspect(|&decoding| out.account.note_decoding(table.name(), decoding));

        if let Noted { count: count @ 1.., first_line } = reader.repeated {
            let rows = counted(count, "row");
            out.account
                .warn(format!("A name that comes again is the same member: {rows}, the first on line {first_line}."));
        }
        if !out.files.current.has_negative && !self.has_codes && out.signs.numbers > 0 {
            let choice = ImportOptions { negative: vec!["0".to_owned()], ..ImportOptions::default() };
            let offer =
                Offer::new("No vote is negative, and 0 is no vote.", "Count 0 as against", "--negative 0", choice);
            out.account.summary.offer(offer, true);
        }
        Ok(())
    }

    fn title(&self, column: usize) -> String {
        let heading = &self.headings.0[column].name;
        if heading.is_empty() { format!("column {}", column + 1) } else { heading.clone() }
    }

    fn begin(&self, table: &InputTable, out: &mut Collector) -> Result<VoteReader> {
        let names = self.with_role(ColumnRole::Source).next();
        out.account.set_format("Table of votes", "cell");
        show_columns(table, &self.headings, &self.roles, self.body, out);
        out.account.show(|preview| {
            (preview.chosen.shape, preview.chosen.header) = (Some(Shape::Votes), Some(self.header.is_some()));
            preview.chosen.source_column =
                Some(names.map_or_else(|| "none".to_owned(), |column| self.headings.label(column)));
        });
        out.use_times(None)?;
        (out.signs.takes_votes, out.signs.are_codes) = (true, self.has_codes && out.options.neutral.is_none());

        let subject = |column: usize| if self.is_grid { self.person_in(column).to_owned() } else { self.title(column) };
        let motions: Vec<(usize, String)> =
            self.with_role(ColumnRole::Vote).map(|column| (column, subject(column))).collect();
        let members = names.and_then(|column| kind_of_node(&self.headings.0[column].name));
        let kind_of_motion = motions.first().and_then(|(_, name)| kind_of_node(name));
        if self.is_grid {
            out.account.notice("The columns are about the same people as the rows, so each person is one node.");
        } else {
            out.use_two_sides([members.as_deref().unwrap_or("row"), kind_of_motion.as_deref().unwrap_or("column")]);
        }
        let nodes_before = out.nodes.len();
        motions.iter().try_for_each(|(_, name)| declare(name, 1, self.is_grid, out).map(drop))?;
        if nodes_before == 0 && out.nodes.len() < motions.len() {
            out.account.warn("Some columns of votes have the same name as another, and were put together.");
        }

        let described: Vec<usize> = self.with_role(ColumnRole::Attribute).collect();
        if !described.is_empty() {
            let titles = listed(described.iter().map(|&column| self.title(column)));
            out.account.notice(format!("Read as attributes, and not as votes: {titles}."));
        }
        if names.is_none() {
            out.account.notice("No column names the members, so each is called by the number of its row.");
        }
        let attribute = |&column: &usize| Some((column, out.attributes.column(&self.title(column))?));
        let attributes = described.iter().filter_map(attribute).collect();
        let width = self.roles.len();
        let has_plus = self.body.iter().any(|row| row.cells.iter().any(|cell| cell == "+"));
        Ok(VoteReader {
            names,
            motions,
            attributes,
            width,
            has_plus,
            is_grid: self.is_grid,
            members: 0,
            has_row: Vec::new(),
            repeated: Noted::default(),
        })
    }
}

/// A grid has no sides.
fn declare(name: &str, side: u8, is_grid: bool, out: &mut Collector) -> Result<u32> {
    if is_grid { out.nodes.intern(name) } else { out.declare_on_side(name, side) }
}

impl VoteReader {
    fn read_row(&mut self, row: &TableRow, out: &mut Collector) -> Result<()> {
        self.members += 1;
        if self.members > MOST_CELLS / self.width {
            return Err(ImportError::at(row.line, "the table passes the limit of a billion cells"));
        }
        let last_motion = self.motions.last().map_or(0, |&(column, _)| column);
        if row.len() <= last_motion || !row.is_blank_from(self.width) {
            let reason = format!("there are {} instead of {}", counted(row.len(), "column"), self.width);
            out.account.unreadable(row.line, self.motions.len(), || (row.text.to_owned(), reason));
            return Ok(());
        }

        let name =
            self.names.map_or_else(|| format!("row {}", self.members), |column| unguarded(row.get(column)).to_owned());
        if !name.is_empty() {
            let member = declare(&name, 0, self.is_grid, out)?;
            self.has_row.resize(out.nodes.len(), false);
            if std::mem::replace(&mut self.has_row[member as usize], true) {
                self.repeated.add(row.line);
            }
            for &(column, attribute) in &self.attributes {
                out.attributes.set(attribute, Some(member), row.get(column))?;
            }
        }
        for (column, motion) in &self.motions {
            let cell = row.get(*column);
            let is_explained = out.signs.are_codes || out.options.neutral.is_some() || out.signs.mapped(cell).is_some();
            if !is_explained && parse_number(cell, false).is_some_and(|number| number.abs() > 1.0) {
                out.account.unreadable(row.line, 1, || {
                    (format!("{name} → {motion}"), format!("{} is not a vote", quoted(cell)))
                });
                continue;
            }
            // Among words or numbers, a dash is no vote. Beside a plus, it is a minus.
            let is_blank = is_dash(cell) && out.signs.mapped(cell).is_none() && !self.has_plus;
            let sign = Some(if is_blank { "" } else { cell });
            out.add_cell(&Mention { line: row.line, source: &name, target: motion, sign, ..Mention::default() })?;
        }
        Ok(())
    }
}
