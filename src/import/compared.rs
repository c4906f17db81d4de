//! Reads the networks that are to be compared: a second file, or the rows with each of two values in a column.

use super::collect::Collector;
use super::error::Result;
use super::table::TableRow;
use super::wording::{listed, quoted};
use super::{Direction, ImportError, ImportOptions, Imported, Limits, Source, import};
use crate::dataset::Dataset;
use crate::progress::Progress;

/// A column's values are listed up to this many. Any other can still be named.
const MOST_VALUES: usize = 200;

#[derive(Debug)]
pub(crate) struct NamedNetwork {
    pub name: String,
    pub dataset: Dataset,
    /// Those of its own import.
    pub warnings: Vec<String>,
}

/// Lets through the rows of one side, or lets all through and notes their values.
pub(super) fn admits(row: &TableRow, column: Option<usize>, out: &mut Collector) -> bool {
    let Some(cell) = column.map(|column| row.get(column)) else { return true };
    if let Some(wanted) = &out.options.compared_value {
        return is_same(cell, wanted);
    }
    let values = &mut out.account.preview.compared_values;
    let is_new = values.len() < MOST_VALUES && !values.iter().any(|known| is_same(known, cell));
    if is_new && !super::guess::observations::is_missing(cell) {
        let place = values.partition_point(|known| comes_before(known, cell));
        values.insert(place, cell.to_owned());
    }
    true
}

fn is_same(one: &str, other: &str) -> bool {
    one.eq_ignore_ascii_case(other) || one.parse::<f64>().is_ok_and(|number| other.parse() == Ok(number))
}

/// Numbers go by size, and words stay in the order of the file, so that "before" precedes "after".
fn comes_before(known: &str, new: &str) -> bool {
    known.parse::<f64>().ok().zip(new.parse::<f64>().ok()).is_none_or(|(known, new)| known < new)
}

/// Adds the two sides to the network of all the rows.
pub(super) fn with_sides(whole: Imported, files: &[&dyn Source], limits: &Limits) -> Result<Imported> {
    let (options, preview) = (&whole.options, &whole.preview);
    let Some(column) = options.compare_by.as_deref().filter(|_| options.compared_value.is_none()) else {
        return Ok(whole);
    };
    let values = two_values(column, &options.compare_values, &preview.compared_values);
    let values = values.map_err(|error| ImportError { preview: Some(Box::new(preview.clone())), ..error })?;

    let chosen = &preview.chosen;
    let alike = ImportOptions {
        shape: chosen.shape,
        neutral: chosen.neutral,
        two_mode: chosen.two_mode,
        day_first: chosen.day_first,
        ..like(&whole.dataset, options)
    };
    let read = |value: &String| {
        let name = format!("{column} = {value}");
        let options = ImportOptions { compared_value: Some(value.clone()), ..alike.clone() };
        match import(files, &options, limits, Progress::SILENT) {
            Ok(side) => {
                let mut warnings = side.summary.warnings;
                warnings.retain(|warning| !whole.summary.warnings.contains(warning));
                Ok(NamedNetwork { name, dataset: side.dataset, warnings })
            }
            Err(error) => Err(ImportError::new(format!("The rows with {name} give no network. {}", error.message))),
        }
    };
    let sides = Some([read(&values[0])?, read(&values[1])?]);
    Ok(Imported { sides, ..whole })
}

fn two_values<'v>(column: &str, named: &'v [String], found: &'v [String]) -> Result<&'v [String]> {
    let (column, all) = (quoted(column), listed(found));
    let is_absent = |name: &&String| found.len() < MOST_VALUES && !found.iter().any(|value| is_same(value, name));
    let problem = match (named, found.len()) {
        (_, 0) => format!(
            "There are no values of {column} to compare by. That takes a list of links, or observations with a row each."
        ),
        (_, 1) => format!("Every row has the same {column}, {all}, so there is nothing to compare."),
        ([], 2) => return Ok(found),
        ([first, second], _) if !is_same(first, second) => match named.iter().find(is_absent) {
            Some(absent) => format!("No row has {} as its {column}. There are {all}.", quoted(absent)),
            None => return Ok(named),
        },
        _ => format!("Name two different values of {column} to compare (--compare-values A B). There are {all}."),
    };
    Err(ImportError::new(problem))
}

/// The user's choices, with the guesses settled that would otherwise make two networks differ in kind.
fn like(first: &Dataset, options: &ImportOptions) -> ImportOptions {
    let mut alike = ImportOptions { meaning: Some(first.meaning()), ..options.clone() };
    match first.estimate() {
        Some(estimate) => alike.association = Some(estimate.estimator.association),
        None if first.sides().is_some() => alike.two_mode = Some(true),
        None if first.graph().is_directed() => alike.direction = Some(Direction::Directed),
        None => alike.direction = Some(Direction::Undirected),
    }
    alike
}

/// Reads a second network as the first was read. Choices that do not fit its columns are left to be guessed.
pub(crate) fn read_second(file: &dyn Source, first: &Dataset, options: &ImportOptions) -> Result<NamedNetwork> {
    let limits = if cfg!(target_arch = "wasm32") { &Limits::BROWSER } else { &Limits::COMMAND_LINE };
    let read = |options: &ImportOptions| import(&[file], &like(first, options), limits, Progress::SILENT);
    let same = ImportOptions { roles: Vec::new(), compare_by: None, ..options.clone() };
    let Imported { dataset, summary, .. } = read(&same).or_else(|error| {
        let guessed = read(&ImportOptions::default()).map_err(|_| error.in_file(file.name()));
        guessed.map(|mut second| {
            second
                .summary
                .warnings
                .push("The choices for the first file do not fit it, so it was read by guess.".into());
            second
        })
    })?;
    Ok(NamedNetwork { name: file.name().into(), dataset, warnings: summary.warnings })
}
