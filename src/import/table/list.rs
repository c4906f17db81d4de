//! Tables with one link a row, which include the files of SNAP, KONECT, Gephi and Cytoscape (SIF).

use std::ops::ControlFlow;

use super::columns::Columns;
use super::frame::Frame;
use super::konect::Konect;
use super::profile::is_timestamp;
use super::rows::{Row, Scanner, has_hash_name};
use super::{SampleRow, Table, numbers};
use crate::import::collect::{Collector, Mention, Value, classify};
use crate::import::error::Result;
use crate::import::wording::{excerpt, listed, quoted};
use crate::import::{ImportError, Preview, Role, Separator, Shape};
use crate::numbers::{counted, grouped};
use crate::progress::Progress;

pub(super) fn read(table: &Table, out: &mut Collector, progress: Progress) -> Result<()> {
    let frame = Frame::find(table, out.options.header);
    let konect = Konect::find(table);
    out.set_format(if konect.is_some() { "KONECT" } else { table.format() }, "row");
    out.show(|preview| {
        preview.columns =
            (0..frame.columns.0.len().min(Preview::COLUMNS)).map(|column| frame.columns.label(column)).collect();
        preview.rows = frame.body.iter().take(Preview::ROWS).map(SampleRow::preview).collect();
        (preview.chosen.shape, preview.chosen.header) = (Some(Shape::List), Some(frame.header.is_some()));
    });
    check_shape(table, &frame)?;
    let mut columns = Columns::choose(&frame, out.options)?;
    if konect.is_some() && frame.width > 3 && !out.options.chooses_columns() {
        columns = Columns { source: 0, target: 1, sign: Some(2), time: Some(3), ..columns };
    }
    let is_sif = is_sif(table, &frame, &columns);
    if is_sif {
        out.set_format("Cytoscape SIF", "link");
    }
    explain(&frame, &columns, is_sif, out)?;
    if let Some(konect) = &konect {
        konect.declare_nodes(out)?;
    }

    let konect = konect.unwrap_or_default();
    // Whether a row of three numbers is a source, a target and a sign, and nothing else.
    let is_plain = matches!(columns, Columns { source: 0, target: 1, sign: Some(2), time: None, direction: None, .. })
        && frame.width == 3
        && frame.header.is_none_or(|header| header.get(0).parse::<u32>().is_err())
        && !(is_sif || konect.bipartite);
    let mut reader =
        ListReader { frame: &frame, first_line: frame.first_line(), columns, konect, is_sif, commented: (0, 0) };
    let rows_before = out.summary.rows_read;
    let decoding = match table.separator().filter(|_| is_plain && out.takes_numbers()) {
        Some(separator) => table.read_text(progress, |text| {
            let mut scanner = Scanner::new(separator, table.hash_names);
            while scanner.step(text, &mut |row| reader.visit(row, out))?.is_continue() {
                if text.line() >= reader.first_line {
                    numbers::read_run(text, separator, reader.konect.undirected, out)?;
                }
            }
            Ok(())
        })?,
        None => table.for_each_row(progress, &mut |row| reader.visit(row, out))?,
    };
    decoding.inspect(|&decoding| out.note_decoding(table.name(), decoding));
    reader.conclude(out.summary.rows_read - rows_before, out);
    Ok(())
}

fn check_shape(table: &Table, frame: &Frame) -> Result<()> {
    let problem = match frame.columns.0.as_slice() {
        _ if table.sample.rows.is_empty() && table.sample.comments.is_empty() => "The file is empty.",
        _ if table.sample.rows.is_empty() => "The file holds only comments, and no links.",
        _ if frame.body.is_empty() => "The file has a header but no rows below it.",
        _ if frame.body.iter().all(|row| row.filled() < 2) || frame.width < 2 => {
            "The file has only one column. A network needs two, the source and the target, and a third for the sign."
        }
        [names, signs] if signs.holds_only_unit_signs() && signs.negatives > 0 && names.negatives == 0 => {
            "The file has one column of names and one of signs, like a list of labels. A network needs two columns of \
             names, the source and the target."
        }
        _ => return Ok(()),
    };
    Err(ImportError::new(problem))
}

/// SIF has the relation in the middle, then any number of targets.
fn is_sif(table: &Table, frame: &Frame, columns: &Columns) -> bool {
    let is_ragged = frame.body.iter().any(|row| row.filled() != frame.width);
    matches!(table.separator(), Some(Separator::Tab | Separator::Spaces))
        && frame.header.is_none()
        && (columns.source, columns.sign) == (0, Some(1))
        && (columns.target == 2 || columns.has_guessed_ends)
        && (frame.width == 3 || is_ragged)
        && frame.columns.0.iter().skip(3).all(|column| !column.holds_times())
}

/// Shows the choice of columns, and mentions whatever about it could surprise.
fn explain(frame: &Frame, columns: &Columns, is_sif: bool, out: &mut Collector) -> Result<()> {
    let profiles = &frame.columns;
    out.show(|Preview { chosen, .. }| {
        chosen.source_column = Some(profiles.label(columns.source));
        chosen.target_column = Some(profiles.label(columns.target));
    });
    if is_sif {
        for title in frame.titles.iter().filter(|row| row.filled() == 1) {
            out.nodes.intern(title.get(0))?;
        }
    } else if let Some(first) = frame.titles.first() {
        let (count, text) = (counted(frame.titles.len(), "line"), quoted(&first.text));
        out.notice(format!("Skipped {count} above the table, starting with {text}."));
    }
    if let Some(header) = frame.header.filter(|_| !frame.has_known_header && out.options.header.is_none()) {
        out.notice(format!("Line {} was taken as the header: {}.", header.line, quoted(&header.text)));
    }
    let taken = columns.taken();
    let has_spare_columns =
        (0..profiles.0.len()).any(|column| !taken.contains(&column) && profiles.0[column].filled > 0);
    if is_sif && has_spare_columns {
        out.notice("Every name after the sign was read as a target, as in Cytoscape's SIF.");
    } else if columns.has_guessed_ends && !is_sif && (has_spare_columns || columns.source > 0) {
        let [source, target] = [columns.source, columns.target].map(|column| quoted(&profiles.label(column)));
        out.notice(format!("Of {} columns, {source} was taken as the source and {target} as the target.", frame.width));
    }
    if let Some(ends) = columns.likelier_ends(frame).filter(|_| !is_sif && !out.options.chooses_columns()) {
        let [source, target, one, other] =
            [columns.source, columns.target, ends.0, ends.1].map(|column| quoted(&profiles.label(column)));
        out.warn(format!(
            "The links were read from {source} to {target}, but {one} and {other} have far more names in common. Choose \
             the columns if those are the nodes."
        ));
    }
    let could_be_signs = |&column: &usize| {
        let profile = &profiles.0[column];
        !taken.contains(&column) && profile.distinct.len() > 1 && !profile.counts_rows() && !profile.holds_directions()
    };
    let unread: Vec<String> = (0..profiles.0.len().min(Preview::COLUMNS))
        .filter(could_be_signs)
        .map(|column| profiles.label(column))
        .collect();
    if columns.sign.is_none() && out.options.sign_column.is_none() && out.role() == Role::Links && !unread.is_empty() {
        out.warn(format!("No column was recognised as the sign. If it is among {}, choose it.", listed(unread)));
    }
    profiles.explain(columns.sign, columns.time, &taken, out)
}

struct ListReader<'f> {
    frame: &'f Frame<'f>,
    first_line: u64,
    columns: Columns,
    konect: Konect,
    is_sif: bool,
    /// How many comments read as links, and the line of the first.
    commented: (u64, u64),
}

impl ListReader<'_> {
    fn visit(&mut self, row: &Row, out: &mut Collector) -> Result<ControlFlow<()>> {
        if row.line >= self.first_line {
            self.read_row(row, out)?;
        }
        Ok(ControlFlow::Continue(()))
    }

    #[inline]
    fn read_row(&mut self, row: &Row, out: &mut Collector) -> Result<()> {
        if row.is_comment {
            self.note_comment(row);
            return Ok(());
        }
        if self.is_sif {
            return read_interactions(row, out);
        }
        if let Some(fault) = misfit(row, self.frame, &self.columns) {
            out.unreadable(row.line, 1, || (row.text.to_owned(), fault));
            return Ok(());
        }
        let Columns { source, target, sign, time, direction, .. } = self.columns;
        let is_undirected = |kind: &str| kind.eq_ignore_ascii_case("undirected") || kind.eq_ignore_ascii_case("mutual");
        let link = Mention {
            line: row.line,
            source: row.get(source),
            target: row.get(target),
            sign: sign.map(|column| row.get(column)),
            time: time.map_or("", |column| row.get(column)),
            undirected: self.konect.undirected || direction.is_some_and(|column| is_undirected(row.get(column))),
        };
        if self.konect.bipartite {
            let (source, target) = (format!("left {}", link.source), format!("right {}", link.target));
            return out.add(&Mention { source: &source, target: &target, ..link });
        }
        out.add(&link)
    }

    fn note_comment(&mut self, row: &Row) {
        let has_sign = self
            .columns
            .sign
            .is_none_or(|column| matches!(classify(row.get(column)), Value::Number(_) | Value::Word(_)));
        if has_hash_name(row.text) && row.len() == self.frame.width && has_sign {
            self.commented = (self.commented.0 + 1, if self.commented.0 == 0 { row.line } else { self.commented.1 });
        }
    }

    fn conclude(&self, rows: u64, out: &mut Collector) {
        if let (count @ 1.., line) = self.commented
            && out.options.hash_names.is_none()
        {
            out.show(|preview| preview.chosen.hash_names = preview.chosen.hash_names.or(Some(false)));
            out.warn(format!(
                "Skipped as comments {} that would also read as links, the first on line {line}. Say so if names can \
                 begin with # or %.",
                counted(count, "line")
            ));
        }
        if let Some([declared, ..]) = self.konect.counts.filter(|counts| counts[0] > rows) {
            out.warn(format!(
                "The header promises {} rows, but there are {}. The file may be cut off.",
                grouped(declared),
                grouped(rows)
            ));
        }
    }
}

/// Why the cells of a row cannot be trusted to be in their columns.
#[inline]
pub(crate) fn misfit(row: &Row, frame: &Frame, columns: &Columns) -> Option<String> {
    let needed = columns.source.max(columns.target).max(columns.sign.unwrap_or(0));
    if row.len() <= needed || !row.is_blank_from(frame.width) {
        let hint = if row.len() > frame.width { ", perhaps from a separator inside a name" } else { "" };
        return Some(format!(
            "there {} {} instead of {}{hint}",
            if row.len() == 1 { "is" } else { "are" },
            counted(row.len(), "column"),
            frame.width
        ));
    }
    if row.len() < frame.width && columns.time.and(columns.sign).is_some_and(|sign| is_timestamp(row.get(sign))) {
        return Some("a column is missing, so that the time stands in place of the sign".to_owned());
    }
    let is_header = |header: &SampleRow| {
        [columns.source, columns.target, needed].iter().all(|&column| header.get(column) == row.get(column))
    };
    frame.header.is_some_and(is_header).then(|| "the header is repeated".to_owned())
}

fn read_interactions(row: &Row, out: &mut Collector) -> Result<()> {
    if row.is_blank_from(1) {
        return out.nodes.intern(row.get(0)).map(drop);
    }
    if row.is_blank_from(2) {
        out.unreadable(row.line, 1, || (excerpt(row.text), "the target is missing".to_owned()));
    }
    let link = Mention { line: row.line, source: row.get(0), sign: Some(row.get(1)), ..Mention::default() };
    row.cells().skip(2).filter(|target| !target.is_empty()).try_for_each(|target| out.add(&Mention { target, ..link }))
}
