//! Delimited text and spreadsheets. Every guess is made from the first rows; then the table is streamed once.

mod columns;
mod frame;
pub(super) mod headings;
mod konect;
mod list;
mod matrix;
mod numbers;
mod profile;
mod rows;
mod sample;
mod separator;
mod sheets;
mod workbook;

pub(super) use columns::Columns;
pub(super) use frame::Frame;
pub(super) use list::misfit;
pub(super) use matrix::Matrix;
pub(super) use profile::{Profile, Profiles};
pub(super) use rows::{Row, scan};
use rows::{Visit, is_comment};
pub(super) use sample::SampleRow;
use sample::{SAMPLE_BYTES, SAMPLE_ROWS, Sample, usual_width};
pub(super) use sheets::find as find_sheet;

use super::collect::Collector;
use super::error::Result;
use super::input::{Decoding, Document, Text};
use super::{ImportOptions, Separator};
use crate::progress::Progress;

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
            Kind::Text(separator) => self.read_text(progress, |text| scan(text, *separator, self.hash_names, visit)),
            Kind::Sheet { name, width } => {
                workbook::open(self.document, progress)?.scan(name, *width, self.hash_names, visit).map(|()| None)
            }
        }
    }

    fn read_text(&self, progress: Progress, read: impl FnOnce(&mut Text) -> Result<()>) -> Result<Option<Decoding>> {
        self.document.read(progress, |reader| {
            let mut text = Text::new(reader, self.options.encoding.as_deref())?;
            if let Some(length) = text.peek_line()?.filter(|_| separator::declared(text.rest()).is_some()) {
                text.skip_line(length);
            }
            read(&mut text)?;
            Ok(Some(text.decoding))
        })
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
