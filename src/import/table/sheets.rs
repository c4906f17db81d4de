//! Chooses among the sheets of a workbook.

use super::headings::find_ends;
use super::{Columns, Frame, Kind, Matrix, Table, workbook};
use crate::import::collect::Collector;
use crate::import::error::{QuestionTopic, Result};
use crate::import::input::Document;
use crate::import::wording::{listed, quoted};
use crate::import::{ImportError, ImportOptions, Limits};
use crate::progress::Progress;

fn names(document: &Document) -> Result<Vec<String>> {
    workbook::check_size(document)?;
    Ok(workbook::open(document, Progress::SILENT)?.sheets())
}

fn sheet<'a>(document: &'a Document<'a>, options: &'a ImportOptions, name: &str) -> Result<Table<'a>> {
    Table::sampled(document, options, Kind::Sheet { name: name.to_owned(), width: 0 })
}

fn filled<'a>(document: &'a Document<'a>, options: &'a ImportOptions, names: &[String]) -> Result<Vec<Table<'a>>> {
    let tables = names.iter().take(Limits::FILES).map(|name| sheet(document, options, name));
    tables.filter(|table| table.as_ref().map_or(true, |table| !table.sample.rows.is_empty())).collect()
}

fn empty() -> ImportError {
    ImportError::new("The workbook is empty.")
}

/// The first sheet that holds links or, failing that, anything.
pub(super) fn first<'a>(document: &'a Document<'a>, options: &'a ImportOptions) -> Result<Table<'a>> {
    let tables = filled(document, options, &names(document)?)?;
    let index = tables.iter().position(holds_links).unwrap_or(0);
    tables.into_iter().nth(index).ok_or_else(empty)
}

pub(super) fn choose<'a, 'o: 'a>(document: &'a Document<'a>, out: &mut Collector<'o>) -> Result<Table<'a>> {
    let (names, options) = (names(document)?, out.options);
    out.show(|preview| preview.sheets = names.clone());
    let table = match &options.sheet {
        Some(choice) => sheet(document, options, &names[find(&names, choice)?])?,
        None => {
            let mut tables = filled(document, options, &names)?;
            let all = listed(tables.iter().map(sheet_name));
            if tables.len() > 1 {
                tables.retain(holds_links);
                let [only] = tables.as_slice() else {
                    return Err(ImportError::ask(
                        QuestionTopic::Sheet,
                        format!("The workbook has several sheets: {all}."),
                    ));
                };
                out.notice(format!("Of the sheets {all}, only {} was read.", quoted(sheet_name(only))));
            }
            tables.pop().ok_or_else(empty)?
        }
    };
    out.show(|preview| preview.chosen.sheet = Some(sheet_name(&table).to_owned()));
    Ok(table)
}

/// The position of the part that `choice` names or numbers.
pub(crate) fn find(names: &[String], choice: &str) -> Result<usize> {
    let named = names.iter().position(|name| name.to_lowercase() == choice.to_lowercase());
    let numbered = || choice.parse::<usize>().ok()?.checked_sub(1).filter(|&index| index < names.len());
    named.or_else(numbered).ok_or_else(|| {
        ImportError::ask(QuestionTopic::Sheet, format!("The file has no {}, only {}.", quoted(choice), listed(names)))
    })
}

fn sheet_name<'t>(table: &'t Table) -> &'t str {
    if let Kind::Sheet { name, .. } = &table.kind { name } else { "" }
}

fn holds_links(table: &Table) -> bool {
    let guesses = ImportOptions::default();
    let frame = Frame::find(table, None);
    let shares_names = |columns: Columns| frame.columns.0[columns.source].overlap(&frame.columns.0[columns.target]) > 0;
    Matrix::find(table, &guesses).is_some()
        || !frame.body.is_empty()
            && (find_ends(&frame.names()).is_some() || Columns::choose(&frame, &guesses).is_ok_and(shares_names))
}
