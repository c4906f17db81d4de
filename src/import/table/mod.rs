//! Delimited text and spreadsheets. Every guess is made from the first rows; then the table is streamed once.

mod columns;
mod frame;
pub(super) mod headings;
mod konect;
mod list;
mod matrix;
mod profile;
mod rows;
mod separator;
mod sheets;
mod workbook;

use std::collections::BTreeMap;
use std::ops::ControlFlow;

pub(super) use columns::Columns;
pub(super) use frame::Frame;
pub(super) use list::misfit;
pub(super) use matrix::Matrix;
pub(super) use profile::{Profile, Profiles};
pub(super) use rows::{Row, scan};
use rows::{Visit, has_hash_name, is_comment};
pub(super) use sheets::find as find_sheet;

use super::error::Result;
use super::input::{Decoding, Document, Text};
use super::network::Collector;
use super::summary::PreviewRow;
use super::wording::excerpt;
use super::{ImportOptions, Preview, Separator};
use crate::progress::Progress;

const SAMPLE_ROWS: usize = 1000;
const SAMPLE_BYTES: usize = 1 << 19;
/// Of a row's cells, the sample keeps no more than these.
const SAMPLE_COLUMNS: usize = 100_000;

pub(super) struct SampleRow {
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
    fn used_width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }

    fn preview(&self) -> PreviewRow {
        PreviewRow {
            line: self.line,
            cells: self.cells.iter().take(Preview::COLUMNS).map(|cell| excerpt(cell)).collect(),
        }
    }
}

/// The commonest number of cells, and the smallest of several as common.
fn usual_width<'r>(rows: impl Iterator<Item = &'r SampleRow>) -> usize {
    let mut counts = BTreeMap::new();
    rows.for_each(|row| *counts.entry(row.cells.len()).or_insert(0) += 1);
    // Two cells among rows of three are a row cut short, or a title.
    counts.into_iter().rev().max_by_key(|&(width, count)| (count, width > 2)).map_or(0, |(width, _)| width)
}

/// The first rows of a table.
#[derive(Default)]
pub(super) struct Sample {
    pub rows: Vec<SampleRow>,
    pub comments: Vec<SampleRow>,
    /// Whether these are all the rows.
    pub is_complete: bool,
}

impl Sample {
    fn take(most_rows: usize, scan: impl FnOnce(&mut Visit) -> Result<()>) -> Result<Self> {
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

    fn of_text(text: &str, separator: Separator, hash_names: bool, most_rows: usize) -> Result<Self> {
        let mut bytes = text.as_bytes();
        Self::take(most_rows, |visit| scan(&mut Text::new(&mut bytes, Some("utf-8"))?, separator, hash_names, visit))
    }

    /// Whether names evidently begin with #, as hashtags do.
    fn has_hash_names(&self) -> bool {
        let is_tag = |cell: &str| cell.starts_with('#') && has_hash_name(cell) && !cell.contains(['/', '!', '?']);
        let tagged = || self.comments.iter().filter(|row| has_hash_name(&row.text));
        tagged().next().is_some() && tagged().chain(&self.rows).any(|row| is_tag(row.get(1)))
    }
}

enum Kind {
    Text(Separator),
    Sheet { name: String, width: usize },
}

pub(super) struct Table<'a> {
    document: &'a Document<'a>,
    options: &'a ImportOptions,
    kind: Kind,
    hash_names: bool,
    pub sample: Sample,
}

impl<'a> Table<'a> {
    /// Of a workbook, the chosen sheet, or else the first with anything in it.
    pub fn open(document: &'a Document<'a>, options: &'a ImportOptions) -> Result<Self> {
        if document.is_workbook {
            return sheets::first(document, options);
        }
        let separator = match options.separator {
            Some(separator) => separator,
            None => {
                let start = first_lines(document, options)?;
                start.lines().next().and_then(separator::declared).map_or_else(|| separator::guess(&start), Ok)?
            }
        };
        Self::sampled(document, options, Kind::Text(separator))
    }

    fn sampled(document: &'a Document<'a>, options: &'a ImportOptions, kind: Kind) -> Result<Self> {
        let mut table =
            Self { document, options, kind, hash_names: options.hash_names == Some(true), sample: Sample::default() };
        let take =
            |table: &Self| Sample::take(SAMPLE_ROWS, |visit| table.for_each_row(Progress::SILENT, visit).map(drop));
        table.sample = take(&table)?;
        if options.hash_names.is_none() && table.sample.has_hash_names() {
            table.hash_names = true;
            table.sample = take(&table)?;
        }
        if let Kind::Sheet { width, .. } = &mut table.kind {
            // A sheet does not store the empty cells at the end of a row.
            *width = table.sample.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
            let affordable = (SAMPLE_BYTES / (*width).max(1)).max(4);
            table.sample.is_complete &= table.sample.rows.len() <= affordable;
            table.sample.rows.truncate(affordable);
            table.sample.rows.iter_mut().for_each(|row| row.cells.resize(*width, String::new()));
        }
        Ok(table)
    }

    pub fn name(&self) -> &str {
        self.document.file_name()
    }

    pub fn separator(&self) -> Option<Separator> {
        if let Kind::Text(separator) = self.kind { Some(separator) } else { None }
    }

    fn format(&self) -> &'static str {
        if self.document.is_workbook { "Excel workbook" } else { "Edge list" }
    }

    /// Says how text was decoded.
    pub fn for_each_row(&self, progress: Progress, visit: &mut Visit) -> Result<Option<Decoding>> {
        match &self.kind {
            Kind::Text(separator) => self.document.read(progress, |reader| {
                let mut text = Text::new(reader, self.options.encoding.as_deref())?;
                if let Some(length) = text.peek_line()?.filter(|_| separator::declared(text.rest()).is_some()) {
                    text.skip_line(length);
                }
                scan(&mut text, *separator, self.hash_names, visit)?;
                Ok(Some(text.decoding))
            }),
            Kind::Sheet { name, width } => {
                workbook::open(self.document, progress)?.scan(name, *width, self.hash_names, visit).map(|()| None)
            }
        }
    }
}

fn first_lines(document: &Document, options: &ImportOptions) -> Result<String> {
    document.read(Progress::SILENT, |reader| {
        let mut text = Text::new(reader, options.encoding.as_deref())?;
        let (mut start, mut rows, mut comments) = (String::new(), 0, 0);
        while let Some((_, line)) =
            text.next_line()?.filter(|_| rows < 200 && (start.len() < SAMPLE_BYTES / 4 || rows < 3))
        {
            let is_comment = is_comment(line, false);
            *(if is_comment { &mut comments } else { &mut rows }) += usize::from(!line.is_empty());
            if !line.is_empty() && (!is_comment || comments < 200 && line.len() < 500) {
                start.extend([line, "\n"]);
            }
        }
        Ok(start)
    })
}

/// Reads a table of links, in either shape.
pub(super) fn read(document: &Document, out: &mut Collector, progress: Progress) -> Result<()> {
    let options = out.options;
    let table = if document.is_workbook { sheets::choose(document, out)? } else { Table::open(document, options)? };
    out.show(|preview| {
        preview.chosen.separator = table.separator();
        preview.chosen.hash_names = options.hash_names.or(table.hash_names.then_some(true));
    });
    match Matrix::find(&table, options) {
        Some(matrix) => matrix.read(&table, out, progress),
        None => list::read(&table, out, progress),
    }
}
