//! Streams a table of observations into its variables.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use super::{InputTable, SampleRow, TableRow, unguarded};
use crate::associations::MOST_VARIABLES;
use crate::import::collect::{Collector, DecimalMark, Noted, parse_number};
use crate::import::compared::admits;
use crate::import::error::Result;
use crate::import::estimate::{ObservedTable, Variable, too_many_variables};
use crate::import::guess::matrix::labels::TOTALS;
use crate::import::guess::observations::{ColumnKind, ObservationTable, is_missing};
use crate::import::guess::words::is_called;
use crate::import::summary::{Offer, PreviewVariable, RowExample};
use crate::import::wording::{excerpt, listed, quoted};
use crate::import::{ImportError, ImportOptions, Preview, Shape};
use crate::numbers::counted;
use crate::progress::Progress;

/// A column with more distinct values than this is not offered for choosing the rows by.
const MOST_GROUPS: usize = 8;
/// Each cell is held as a number, and again while it is correlated.
const BYTES_A_CELL: u64 = 16;

struct Reader<'r> {
    options: &'r ImportOptions,
    layout: &'r ObservationTable<'r>,
    /// The columns whose numbers are read.
    columns: Vec<usize>,
    /// The other columns, each with its first few distinct values.
    others: Vec<(usize, BTreeSet<String>)>,
    /// The column and the value that a row needs.
    condition: Option<(usize, &'r str)>,
    /// The column to compare by.
    compared: Option<usize>,
    ignored: Vec<Ignored<'r>>,
    missing_codes: Vec<f64>,
    decimal_comma: bool,
    cells: u64,
    /// Those with no number, which are no observations.
    empty_rows: Noted,
    table: ObservedTable,
}

struct Ignored<'r> {
    name: &'r str,
    is_found: bool,
}

pub(super) fn offer() -> Offer {
    let choice = ImportOptions { shape: Some(Shape::Observations), ..ImportOptions::default() };
    let reason = "The columns could also be variables, to be linked by their correlations.";
    Offer::new(reason, "Read as observations", "--shape observations", choice)
}

impl ObservationTable<'_> {
    pub(super) fn read(&self, table: &InputTable, out: &mut Collector, progress: Progress) -> Result<()> {
        self.show(table, out);
        if out.account.has_several_files() {
            return Err(ImportError::new(
                "A table of observations can be opened only with tables about its variables.",
            ));
        }
        let mut reader = Reader::new(self, out)?;
        let first_line = self.header_line.map(|line| line + 1).or(self.body.first().map(|row| row.line));
        let decoding = table.for_each_row(progress.stage(0.0, 0.5), &mut |row| {
            if Some(row.line) >= first_line && !row.is_comment {
                reader.read_row(row, out)?;
            }
            Ok(ControlFlow::Continue(()))
        })?;
        decoding.inspect(|&decoding| out.account.note_decoding(table.name(), decoding));
        reader.finish(out)?.estimate(out, progress.stage(0.5, 1.0))
    }

    fn title(&self, column: usize) -> String {
        let heading = unguarded(&self.headings[column]);
        if heading.is_empty() { format!("column {}", column + 1) } else { heading.to_owned() }
    }

    /// A name comes before a number, since variables may be numbered.
    fn column_called(&self, name: &str) -> Option<usize> {
        let columns = || 0..self.headings.len();
        let exact = columns().find(|&column| self.title(column) == name);
        let in_any_case = || columns().find(|&column| self.title(column).to_lowercase() == name.to_lowercase());
        let numbered = || name.parse::<usize>().ok()?.checked_sub(1).filter(|column| columns().contains(column));
        exact.or_else(in_any_case).or_else(|| numbered().filter(|_| !self.is_transposed))
    }

    fn show(&self, table: &InputTable, out: &mut Collector) {
        let options = out.options;
        out.account.set_format("Table of observations", "pair");
        out.account.show(|preview| {
            preview.columns = self.headings.iter().take(Preview::COLUMNS).map(|name| excerpt(name)).collect();
            preview.rows = self.body.iter().take(Preview::ROWS).map(SampleRow::preview).collect();
            let chosen = &mut preview.chosen;
            (chosen.shape, chosen.header) = (Some(Shape::Observations), Some(self.header_line.is_some()));
            (chosen.transpose, chosen.min_prevalence) = (Some(self.is_transposed), options.min_prevalence);
            (chosen.missing, chosen.rows_where) = (options.missing.clone(), options.rows_where.clone());
            chosen.min_prevalence = chosen.min_prevalence.or(self.is_transposed.then_some(0.0));
        });

        let first_line = self.header_line.or(self.body.first().map(|row| row.line));
        if let Some(title) = table.sample.rows.first().filter(|row| Some(row.line) < first_line) {
            out.account.notice(format!("Skipped what is above the table, starting with {}.", quoted(&title.text)));
        }
        if !options.asks_for_observations() {
            let choice = ImportOptions { shape: Some(Shape::Matrix), two_mode: Some(true), ..ImportOptions::default() };
            let reason = "The cells were read as observations. They could also be ratings of the columns by the rows.";
            let offer = Offer::new(reason, "Read as two-mode", "--shape matrix --two-mode true", choice);
            out.account.summary.offer(offer, false);
        }
    }
}

impl<'r> Reader<'r> {
    fn new<'o: 'r>(layout: &'r ObservationTable<'r>, out: &mut Collector<'o>) -> Result<Self> {
        let options = out.options;
        let mut mark = DecimalMark::default();
        let cells =
            layout.body.iter().flat_map(|row| layout.with_kind(ColumnKind::Numbers).map(|column| row.get(column)));
        cells.take(10_000).filter(|cell| parse_number(cell, false).is_some()).for_each(|cell| mark.observe(cell));
        out.use_decimal_mark(mark);

        let mut is_read: Vec<bool> = layout.kinds.iter().map(|&kind| kind == ColumnKind::Numbers).collect();
        for name in &options.variables {
            is_read[layout.column_called(name).ok_or_else(|| no_such_column(name, layout))?] = true;
        }
        let mut ignored = Vec::new();
        for given in &options.ignore {
            let is_one_name = layout.is_transposed || layout.column_called(given).is_some();
            for name in given.split(|letter| letter == ',' && !is_one_name).map(str::trim) {
                let column = layout.column_called(name).inspect(|&column| is_read[column] = false);
                ignored.push(Ignored { name, is_found: column.is_some() });
            }
        }
        let condition = options.rows_where.as_deref().map(|written| condition_in(written, layout)).transpose()?;
        condition.inspect(|&(column, _)| is_read[column] = false);
        let find = |name| layout.column_called(name).ok_or_else(|| no_such_column(name, layout));
        let compared = options.compare_by.as_deref().filter(|_| !layout.is_transposed).map(find).transpose()?;
        compared.inspect(|&column| is_read[column] = false);

        let (columns, others): (Vec<usize>, Vec<usize>) = (0..is_read.len()).partition(|&column| is_read[column]);
        let mut table = ObservedTable { is_transposed: layout.is_transposed, ..ObservedTable::default() };
        if layout.is_transposed {
            table.rows = columns.len();
        } else if columns.len() > MOST_VARIABLES && options.min_prevalence.is_none() {
            return Err(too_many_variables());
        } else {
            table.variables = columns.iter().map(|&column| Variable::named(layout.title(column))).collect();
            let listed = (0..is_read.len()).filter(|&column| layout.kinds[column] != ColumnKind::Text);
            let entry = |column| PreviewVariable { name: layout.title(column), is_used: is_read[column] };
            out.account.show(|preview| preview.variables = listed.take(Preview::VARIABLES).map(entry).collect());
        }

        let decimal_comma = out.signs.decimal_comma;
        Ok(Self {
            options,
            layout,
            columns,
            others: others.into_iter().map(|column| (column, BTreeSet::new())).collect(),
            condition,
            compared,
            ignored,
            missing_codes: options.missing.iter().filter_map(|code| parse_number(code, decimal_comma)).collect(),
            decimal_comma,
            cells: 0,
            empty_rows: Noted::default(),
            table,
        })
    }

    /// Nothing for text that is neither a number nor a way to write a gap.
    #[inline]
    fn value(&self, cell: &str) -> Option<f64> {
        match parse_number(cell, self.decimal_comma) {
            Some(number) => Some(if self.missing_codes.contains(&number) { f64::NAN } else { number }),
            None => (is_missing(cell) || self.options.missing.iter().any(|code| code == cell)).then_some(f64::NAN),
        }
    }

    fn read_row(&mut self, row: &TableRow, out: &mut Collector) -> Result<()> {
        let values: Vec<Option<f64>> = self.columns.iter().map(|&column| self.value(row.get(column))).collect();
        if let Some(reason) = self.reason_to_skip(row, &values) {
            let example = || RowExample { file: None, line: row.line, text: excerpt(row.text), reason };
            self.table.skipped.add(1, example);
            return Ok(());
        }
        if self.layout.is_transposed {
            self.add_variable(row, &values, out)?;
        } else if admits(row, self.compared, out) {
            self.add_observation(row, &values);
        }
        if self.cells * BYTES_A_CELL > out.limits.held_bytes {
            return Err(out.limits.too_much_to_hold("The table of observations"));
        }
        Ok(())
    }

    fn reason_to_skip(&self, row: &TableRow, values: &[Option<f64>]) -> Option<String> {
        let width = self.layout.kinds.len();
        let is_short = self.columns.last().is_some_and(|&last| row.len() <= last);
        let texts = values.iter().filter(|value| value.is_none()).count();
        match () {
            () if is_short || !row.is_blank_from(width) => Some(format!("it has {} cells, not {width}", row.len())),
            () if 2 * texts > values.len() => Some("it holds text in place of numbers".into()),
            () => is_called(row.get(0), TOTALS).then(|| "it holds totals or means".into()),
        }
    }

    fn add_observation(&mut self, row: &TableRow, values: &[Option<f64>]) {
        for (column, seen) in &mut self.others {
            let cell = row.get(*column);
            if seen.len() <= MOST_GROUPS && !seen.contains(cell) && !is_missing(cell) {
                seen.insert(cell.to_owned());
            }
        }
        let is_same = |cell: &str, wanted: &str| {
            cell.eq_ignore_ascii_case(wanted) || self.value(cell).is_some_and(|own| Some(own) == self.value(wanted))
        };
        if self.condition.is_some_and(|(column, wanted)| !is_same(row.get(column), wanted)) {
            return;
        }
        if !values.is_empty() && values.iter().flatten().all(|value| value.is_nan()) {
            self.empty_rows.add(row.line);
            return;
        }
        for ((variable, &value), &column) in self.table.variables.iter_mut().zip(values).zip(&self.columns) {
            variable.push(value, row, column);
        }
        self.table.rows += 1;
        self.cells += values.len() as u64;
    }

    fn add_variable(&mut self, row: &TableRow, values: &[Option<f64>], out: &mut Collector) -> Result<()> {
        let label = self.layout.labels().map(|column| unguarded(row.get(column))).filter(|label| !label.is_empty());
        let mut variable = Variable::named(label.map_or_else(|| format!("line {}", row.line), String::from));
        let mut is_used = true;
        for ignored in self.ignored.iter_mut().filter(|ignored| ignored.name == variable.name) {
            (ignored.is_found, is_used) = (true, false);
        }
        if out.account.preview.variables.len() < Preview::VARIABLES {
            out.account.preview.variables.push(PreviewVariable { name: variable.name.clone(), is_used });
        }
        if !is_used {
            return Ok(());
        }

        values.iter().zip(&self.columns).for_each(|(&value, &column)| variable.push(value, row, column));
        // Rare taxa go at once, so that a table of very many can still be read.
        if variable.is_rarer_than(self.options.min_prevalence) {
            self.table.rare += 1;
            return Ok(());
        }
        let described = self.layout.with_kind(ColumnKind::Text).filter(|&column| Some(column) != self.layout.labels());
        variable.attributes = described.map(|column| (self.layout.title(column), row.get(column).into())).collect();
        self.table.variables.push(variable);
        self.cells += values.len() as u64;
        if self.table.variables.len() > MOST_VARIABLES { Err(too_many_variables()) } else { Ok(()) }
    }

    fn finish(self, out: &mut Collector) -> Result<ObservedTable> {
        let layout = self.layout;
        if let Some(stray) = self.ignored.iter().find(|ignored| !ignored.is_found) {
            return Err(no_such_column(stray.name, layout));
        }
        out.account.preview.chosen.ignore = self.ignored.iter().map(|ignored| ignored.name.to_owned()).collect();

        for (column, seen) in self.others.iter().filter(|(_, seen)| (2..=MOST_GROUPS).contains(&seen.len())) {
            let groups = seen.iter().map(|value| format!("{}={value}", layout.title(*column)));
            out.account.preview.row_groups.extend(groups);
        }
        let is_told = |&column: &usize| {
            let is_chosen = self.condition.is_some_and(|(chosen, _)| chosen == column) || self.compared == Some(column);
            layout.kinds[column] != ColumnKind::Numbers && !layout.headings[column].is_empty() && !is_chosen
        };
        let described: Vec<usize> = self.others.iter().map(|&(column, _)| column).filter(is_told).collect();
        if !described.is_empty() && !layout.is_transposed {
            let titles = listed(described.iter().map(|&column| layout.title(column)));
            out.account.notice(format!("Left out as ids or text: {titles}."));
        }
        if let Noted { count: count @ 1.., first_line } = self.empty_rows {
            out.account
                .notice(format!("Skipped {} with no number, the first on line {first_line}.", counted(count, "row")));
        }
        if let Some((column, wanted)) = self.condition.filter(|_| self.table.rows == 0) {
            return Err(ImportError::new(format!(
                "No row has {} as its {}.",
                quoted(wanted),
                quoted(&layout.title(column))
            )));
        }
        Ok(self.table)
    }
}

fn condition_in<'w>(written: &'w str, layout: &ObservationTable) -> Result<(usize, &'w str)> {
    if layout.is_transposed {
        return Err(ImportError::new("Rows can be chosen by a value only where the variables are in columns."));
    }
    let malformed = || ImportError::new(format!("Write the condition {} as NAME=VALUE.", quoted(written)));
    let (name, value) = written.split_once('=').ok_or_else(malformed)?;
    Ok((layout.column_called(name.trim()).ok_or_else(|| no_such_column(name, layout))?, value.trim()))
}

fn no_such_column(name: &str, layout: &ObservationTable) -> ImportError {
    if layout.is_transposed {
        return ImportError::new(format!("No row or column is called {}.", quoted(name)));
    }
    let known = listed((0..layout.headings.len()).map(|column| layout.title(column)));
    ImportError::new(format!("There is no column {}. There are {known}.", quoted(name)))
}
