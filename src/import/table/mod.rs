//! Delimited text and spreadsheets. Every guess is made from the first rows; then the table is streamed once.

pub(super) mod dialect;
pub(super) mod konect;
mod list;
mod list_rows;
mod matrix;
mod nominations;
mod numbers;
mod observations;
mod rival_signs;
mod rows;
mod sample;
mod sheets;
mod votes;
mod workbook;

pub(super) use dialect::tuple_length;
use dialect::{Dialect, is_comment, remark_start};
pub(super) use list_rows::misfit;
use rows::VisitRow;
pub(super) use rows::{TableRow, scan, unguarded};
use sample::{SAMPLE_BYTES, SAMPLE_ROWS};
pub(super) use sample::{SampleRow, TableSample, usual_width};
pub(super) use sheets::find as find_sheet;
use workbook::Sheet;

use std::ops::{ControlFlow, Range};

use super::collect::Collector;
use super::error::Result;
use super::guess::observations::{Likelihood, ObservationTable};
use super::guess::profile::ColumnProfiles;
use super::guess::separator;
use super::guess::shape::TableShape;
use super::input::{Container, Decoding, Document, Text};
use super::summary::ColumnRole;
use super::wording::quoted;
use super::{ImportOptions, Preview, Separator};
use crate::progress::Progress;

const ALL_LINES: Range<u64> = 0..u64::MAX;

#[derive(Clone)]
enum Medium {
    Text(Dialect),
    Sheet { sheet: Sheet, width: usize },
}

pub(super) struct InputTable<'a> {
    document: &'a Document<'a>,
    options: &'a ImportOptions,
    medium: Medium,
    hash_names: bool,
    is_beside_links: bool,
    /// The lines that belong to this table, where the file holds two.
    lines: Range<u64>,
    pub sample: TableSample,
}

impl<'a> InputTable<'a> {
    /// Of a workbook, the chosen sheet, or else the first with anything in it.
    pub fn open(document: &'a Document<'a>, options: &'a ImportOptions) -> Result<Self> {
        if document.is_workbook() {
            return sheets::first(document, options);
        }
        let start = first_lines(document, options)?;
        let given = options.separator.or_else(|| start.lines().next().and_then(separator::declared));
        let separator = given.map_or_else(|| separator::guess(&start), Ok)?;
        let dialect = Dialect { has_tuples: dialect::has_tuples(&start), ..separator.into() };
        let plain = Self::sampled(document, options, Medium::Text(dialect), ALL_LINES)?;

        // A # may as well be part of a name, so comments are cut off only if that makes the table tidier.
        let rows = || plain.sample.rows.iter().map(|row| row.text.as_str());
        if !rows().any(|row| remark_start(row, separator).is_some()) {
            return Ok(plain);
        }
        let cut = Self::sampled(document, options, Medium::Text(Dialect { has_remarks: true, ..dialect }), ALL_LINES)?;
        let looks_like_comment = usize::from(separator == Separator::Spaces && rows().any(|row| row.contains(" # ")));
        Ok(if cut.sample.tidiness() + looks_like_comment > plain.sample.tidiness() { cut } else { plain })
    }

    /// The table that these lines make by themselves.
    pub fn part(&self, lines: Range<u64>) -> Result<Self> {
        Self::sampled(self.document, self.options, self.medium.clone(), lines)
    }

    fn sampled(
        document: &'a Document<'a>,
        options: &'a ImportOptions,
        medium: Medium,
        lines: Range<u64>,
    ) -> Result<Self> {
        let hash_names = options.hash_names == Some(true);
        let mut table = Self {
            document,
            options,
            medium,
            hash_names,
            is_beside_links: false,
            lines,
            sample: TableSample::default(),
        };
        let take = |table: &Self| {
            TableSample::take(SAMPLE_ROWS, |visit| table.for_each_row(Progress::SILENT, visit).map(drop))
        };
        table.sample = take(&table)?;
        if options.hash_names.is_none() && table.sample.has_hash_names() {
            table.hash_names = true;
            table.sample = take(&table)?;
        }
        if let Medium::Sheet { width, .. } = &mut table.medium {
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

    /// The file's name, and the sheet's if the file has a sheet of links too.
    pub fn title(&self) -> String {
        if self.is_beside_links {
            format!("The sheet {}", quoted(sheets::sheet_name(self)))
        } else {
            self.name().to_owned()
        }
    }

    pub fn separator(&self) -> Option<Separator> {
        self.dialect().map(|dialect| dialect.separator)
    }

    fn dialect(&self) -> Option<Dialect> {
        if let Medium::Text(dialect) = self.medium {
            Some(Dialect { hash_names: self.hash_names, ..dialect })
        } else {
            None
        }
    }

    fn format(&self) -> &'static str {
        match self.document.container {
            Some(Container::Ods) => "OpenDocument workbook",
            Some(_) => "Excel workbook",
            None => self.document.format.unwrap_or("Edge list"),
        }
    }

    /// Says how text was decoded.
    pub fn for_each_row(&self, progress: Progress, visit: &mut VisitRow) -> Result<Option<Decoding>> {
        let visit: &mut VisitRow = &mut |row| match row.line {
            line if line < self.lines.start => Ok(ControlFlow::Continue(())),
            line if line < self.lines.end => visit(row),
            _ => Ok(ControlFlow::Break(())),
        };
        match &self.medium {
            &Medium::Text(dialect) => {
                self.read_text(progress, |text| scan(text, Dialect { hash_names: self.hash_names, ..dialect }, visit))
            }
            Medium::Sheet { sheet, width } => {
                workbook::scan(self.document, sheet, (*width, self.hash_names), progress, visit).map(|()| None)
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

/// The table that holds a document's links, and the sheets beside it that describe their nodes.
pub(super) struct Tables<'a> {
    pub links: InputTable<'a>,
    pub nodes: Vec<InputTable<'a>>,
}

pub(super) fn choose<'a, 'o: 'a>(document: &'a Document<'a>, out: &mut Collector<'o>) -> Result<Tables<'a>> {
    let options = out.options;
    let tables = match document.is_workbook() {
        true => sheets::choose(document, out)?,
        false => Tables { links: InputTable::open(document, options)?, nodes: Vec::new() },
    };
    out.account.show(|preview| {
        preview.chosen.separator = tables.links.separator();
        preview.chosen.hash_names = options.hash_names.or(tables.links.hash_names.then_some(true));
    });
    Ok(tables)
}

/// Reads a table of links, in any shape.
pub(super) fn read(table: &InputTable, out: &mut Collector, progress: Progress) -> Result<()> {
    // A shape that was chosen wrongly has to be there to be changed.
    out.account.show(|preview| {
        preview.chosen.shape = out.options.shape;
        preview.rows = table
            .sample
            .rows
            .iter()
            .take(Preview::ROWS)
            .filter(|_| out.options.shape.is_some())
            .map(SampleRow::preview)
            .collect();
    });
    let could_be_observations = match ObservationTable::find(table, out.options)? {
        Likelihood::Taken(observations) => return observations.read(table, out, progress),
        Likelihood::Possible => true,
        Likelihood::Unlikely => false,
    };
    let outcome = match TableShape::find(table, out.options)? {
        TableShape::List => list::read(table, out, progress),
        TableShape::Matrix(matrix) => matrix.read(table, out, progress),
        TableShape::Votes(votes) => votes.read(table, out, progress),
        TableShape::Nominations(form) => form.read(table, out, progress),
    };
    out.account.summary.offers.extend(could_be_observations.then(observations::offer));
    outcome
}

/// Shows a table whose columns each have a role, and says so if lines above it are passed over.
fn show_columns(
    table: &InputTable,
    headings: &ColumnProfiles,
    roles: &[ColumnRole],
    rows: &[SampleRow],
    out: &mut Collector,
) {
    out.account.show(|preview| {
        preview.columns = (0..roles.len().min(Preview::COLUMNS)).map(|column| headings.label(column)).collect();
        preview.roles = roles.iter().take(Preview::COLUMNS).copied().collect();
        preview.rows = rows.iter().take(Preview::ROWS).map(SampleRow::preview).collect();
    });
    if let Some(title) =
        table.sample.rows.first().filter(|_| table.sample.without_titles().len() < table.sample.rows.len())
    {
        out.account.notice(format!("Skipped what is above the table, starting with {}.", quoted(&title.text)));
    }
}
