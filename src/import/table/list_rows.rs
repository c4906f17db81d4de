//! Reads the rows of a list of links, once its columns are known.

use std::ops::ControlFlow;

use super::dialect::has_hash_name;
use super::konect::Konect;
use super::rival_signs::RivalSigns;
use super::rows::{TableRow, unguarded};
use super::sample::SampleRow;
use crate::import::collect::{Collector, Mention, Noted, Value, classify, is_ticked};
use crate::import::compared::admits;
use crate::import::error::Result;
use crate::import::guess::columns::ListColumns;
use crate::import::guess::ends::split_joined;
use crate::import::guess::frame::Frame;
use crate::import::guess::profile::is_timestamp;
use crate::import::guess::short_rows::NameShape;
use crate::import::guess::ticks::TickColumn;
use crate::import::guess::values::ValueColumns;
use crate::import::wording::excerpt;
use crate::numbers::{counted, grouped};

pub(super) struct ListReader<'f> {
    frame: &'f Frame<'f>,
    first_line: u64,
    columns: ListColumns,
    konect: Konect,
    is_sif: bool,
    is_composed: bool,
    names: NameShape,
    /// Comments that read as links.
    commented: Noted,
    lone_names: Noted,
    unvalued: Noted,
    rival: Option<RivalSigns>,
    /// The column to compare by.
    pub compared: Option<usize>,
}

impl<'f> ListReader<'f> {
    pub fn new(
        frame: &'f Frame,
        first_line: u64,
        columns: ListColumns,
        konect: Konect,
        is_sif: bool,
        names: NameShape,
    ) -> Self {
        let [commented, lone_names, unvalued] = [Noted::default(); 3];
        let is_composed =
            konect.bipartite || columns.has_joined_ends() || !columns.scope.is_empty() || !columns.ticks.is_empty();
        let rival = RivalSigns::find(frame, &columns);
        Self {
            compared: None,
            rival,
            frame,
            first_line,
            columns,
            konect,
            is_sif,
            is_composed,
            names,
            commented,
            lone_names,
            unvalued,
        }
    }

    pub fn visit(&mut self, row: &TableRow, out: &mut Collector) -> Result<ControlFlow<()>> {
        if row.line >= self.first_line {
            self.read_row(row, out)?;
        }
        Ok(ControlFlow::Continue(()))
    }

    #[inline]
    fn read_row(&mut self, row: &TableRow, out: &mut Collector) -> Result<()> {
        if row.is_comment {
            self.note_comment(row);
            return Ok(());
        }
        if self.is_sif {
            return read_interactions(row, out);
        }
        if row.is_blank_from(1)
            && self.columns.source == 0
            && !self.columns.has_joined_ends()
            && self.names.fits(row.get(0))
        {
            self.lone_names.add(row.line);
            return out.nodes.intern(row.get(0)).map(drop);
        }
        let lacks_value = row.len() == 2
            && self.frame.has_optional_values
            && self.columns.values.sign == Some(2)
            && self.names.fits(row.get(1));
        if lacks_value {
            self.unvalued.add(row.line);
        } else if let Some(fault) = misfit(row, self.frame, &self.columns) {
            out.account.unreadable(row.line, 1, || (row.text.to_owned(), fault));
            return Ok(());
        }
        if !admits(row, self.compared, out) {
            return Ok(());
        }
        if let Some(rival) = &mut self.rival {
            rival.compare(row);
        }
        let ValueColumns { sign, against, weight, time, end } = self.columns.values;
        let cell = |column: Option<usize>| column.map(|column| row.get(column));
        let is_undirected = |kind: &str| kind.eq_ignore_ascii_case("undirected") || kind.eq_ignore_ascii_case("mutual");
        let link = Mention {
            line: row.line,
            source: unguarded(row.get(self.columns.source)),
            target: unguarded(row.get(self.columns.target)),
            sign: if lacks_value { Some("1") } else { cell(sign) },
            against: cell(against),
            size: cell(weight),
            time: cell(time).unwrap_or_default(),
            end: cell(end),
            undirected: self.konect.undirected || cell(self.columns.direction).is_some_and(is_undirected),
        };
        if self.is_composed { self.add_composed(link, row, out) } else { out.add(&link) }
    }

    /// For layouts in which a name or the sign is put together from several cells, or is part of one.
    fn add_composed<'r>(&self, mut link: Mention<'r>, row: &TableRow<'r>, out: &mut Collector) -> Result<()> {
        let mut refuse = |reason: &str| {
            out.account.unreadable(row.line, 1, || (row.text.to_owned(), reason.to_owned()));
            Ok(())
        };
        let (mut source, mut target) = (link.source.to_owned(), link.target.to_owned());
        if self.columns.has_joined_ends() {
            let Some([first, interaction, second]) = split_joined(link.source) else {
                return refuse("the name is not of the form “source (interaction) target”");
            };
            (source, target) = (first.to_owned(), second.to_owned());
            if self.columns.values.sign == Some(self.columns.source) {
                link.sign = Some(interaction);
            }
        } else if self.konect.bipartite {
            (source, target) = (format!("left {source}"), format!("right {target}"));
        } else if !target.is_empty() {
            let scope = self.columns.scope.iter().map(|&column| row.get(column));
            target = scope.chain([link.target]).collect::<Vec<_>>().join(" ");
        }

        let worth = |tick: &TickColumn| Some(if is_ticked(row.get(tick.column))? { tick.weight } else { 0.0 });
        let Some(ticked) = self.columns.ticks.iter().map(worth).sum::<Option<f64>>() else {
            return refuse("a column of ticks holds something else");
        };
        let ticked = ticked.to_string();
        let sign = if self.columns.ticks.is_empty() { link.sign } else { Some(ticked.as_str()) };
        out.add(&Mention { source: &source, target: &target, sign, ..link })
    }

    fn note_comment(&mut self, row: &TableRow) {
        let has_sign = self
            .columns
            .values
            .sign
            .is_none_or(|column| matches!(classify(row.get(column)), Value::Number(_) | Value::Word(_)));
        if has_hash_name(row.text) && row.len() == self.frame.width && has_sign {
            self.commented.add(row.line);
        }
    }

    pub fn conclude(&self, rows: u64, out: &mut Collector) {
        if let Some(rival) = &self.rival {
            rival.conclude(self.frame, out);
        }
        if let Noted { count: count @ 1.., first_line: line } = self.lone_names {
            out.account.notice(format!("A lone name is a node: {}, the first on line {line}.", counted(count, "row")));
        }
        if let Noted { count: count @ 1.., first_line: line } = self.unvalued {
            out.account.warn(format!(
                "A link without a value counts as 1: {}, the first on line {line}.",
                counted(count, "row")
            ));
        }
        if let Noted { count: count @ 1.., first_line: line } = self.commented
            && out.options.hash_names.is_none()
        {
            out.account.show(|preview| preview.chosen.hash_names = preview.chosen.hash_names.or(Some(false)));
            out.account.warn(format!(
                "Skipped as comments {} that would also read as links, the first on line {line}. Say so if names can \
                 begin with # or %.",
                counted(count, "line")
            ));
        }
        let promised = self.konect.counts.map(|[links, ..]| links).or(self.frame.counts.map(|counts| counts.links));
        if let Some(declared) = promised.filter(|&links| links > rows) {
            out.account.warn(format!(
                "The header promises {} rows, but there are {}. The file may be cut off.",
                grouped(declared),
                grouped(rows)
            ));
        }
    }
}

/// Why the cells of a row cannot be trusted to be in their columns.
#[inline]
pub(crate) fn misfit(row: &TableRow, frame: &Frame, columns: &ListColumns) -> Option<String> {
    let needed = columns.source.max(columns.target).max(columns.values.sign.max(columns.values.against).unwrap_or(0));
    if row.len() <= needed || !row.is_blank_from(frame.width) {
        let hint = if row.len() > frame.width { ", perhaps from a separator inside a name" } else { "" };
        return Some(format!(
            "there {} {} instead of {}{hint}",
            if row.len() == 1 { "is" } else { "are" },
            counted(row.len(), "column"),
            frame.width
        ));
    }
    if row.len() < frame.width
        && columns.values.time.and(columns.values.sign).is_some_and(|sign| is_timestamp(row.get(sign)))
    {
        return Some("a column is missing, so that the time stands in place of the sign".to_owned());
    }
    let is_header = |header: &SampleRow| {
        [columns.source, columns.target, needed].iter().all(|&column| header.get(column) == row.get(column))
    };
    frame.header.is_some_and(is_header).then(|| "the header is repeated".to_owned())
}

fn read_interactions(row: &TableRow, out: &mut Collector) -> Result<()> {
    if row.is_blank_from(1) {
        return out.nodes.intern(row.get(0)).map(drop);
    }
    if row.is_blank_from(2) {
        out.account.unreadable(row.line, 1, || (excerpt(row.text), "the target is missing".to_owned()));
    }
    let link = Mention { line: row.line, source: row.get(0), sign: Some(row.get(1)), ..Mention::default() };
    row.cells().skip(2).filter(|target| !target.is_empty()).try_for_each(|target| out.add(&Mention { target, ..link }))
}
