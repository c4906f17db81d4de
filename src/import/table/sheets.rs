//! Chooses among the sheets of a workbook.

use super::{ALL_LINES, InputTable, Medium, Sheet, Tables, workbook};
use crate::import::collect::Collector;
use crate::import::error::{QuestionTopic, Result};
use crate::import::guess::tables::{describes_nodes_of, holds_links, holds_observations};
use crate::import::input::Document;
use crate::import::wording::{listed, quoted};
use crate::import::{ImportError, ImportOptions, Limits};

fn open<'a>(document: &'a Document<'a>, options: &'a ImportOptions, sheet: &Sheet) -> Result<InputTable<'a>> {
    InputTable::sampled(document, options, Medium::Sheet { sheet: sheet.clone(), width: 0 }, ALL_LINES)
}

/// The sheets with anything in them. Hidden ones count only if no other has.
fn filled<'a>(document: &'a Document<'a>, options: &'a ImportOptions, sheets: &[Sheet]) -> Result<Vec<InputTable<'a>>> {
    let among = |is_hidden: bool| -> Result<Vec<InputTable<'a>>> {
        let sheets = sheets.iter().take(Limits::FILES).filter(|sheet| sheet.is_hidden == is_hidden);
        let tables = sheets.map(|sheet| open(document, options, sheet));
        tables.filter(|table| table.as_ref().map_or(true, |table| !table.sample.rows.is_empty())).collect()
    };
    among(false).and_then(|visible| if visible.is_empty() { among(true) } else { Ok(visible) })
}

fn empty() -> ImportError {
    ImportError::new("The workbook is empty.")
}

/// The first sheet that holds links or, failing that, anything.
pub(super) fn first<'a>(document: &'a Document<'a>, options: &'a ImportOptions) -> Result<InputTable<'a>> {
    let tables = filled(document, options, &workbook::sheets(document)?)?;
    let index = tables.iter().position(holds_links).unwrap_or(0);
    tables.into_iter().nth(index).ok_or_else(empty)
}

pub(super) fn choose<'a, 'o: 'a>(document: &'a Document<'a>, out: &mut Collector<'o>) -> Result<Tables<'a>> {
    let (sheets, options) = (workbook::sheets(document)?, out.options);
    let names: Vec<String> = sheets.iter().map(|sheet| sheet.name.clone()).collect();
    out.account.show(|preview| preview.sheets = names.clone());
    let (links, mut others) = match &options.sheet {
        Some(choice) => {
            let chosen = &sheets[find(&names, choice)?];
            let others: Vec<Sheet> =
                sheets.iter().filter(|sheet| sheet.name != chosen.name && !sheet.is_hidden).cloned().collect();
            // The sheet that was asked for opens whatever is wrong with another.
            (open(document, options, chosen)?, filled(document, options, &others).unwrap_or_default())
        }
        None => guess_sheet(filled(document, options, &sheets)?, &sheets, out)?,
    };
    out.account.show(|preview| preview.chosen.sheet = Some(sheet_name(&links).to_owned()));

    others.iter_mut().for_each(|other| other.is_beside_links = true);
    let nodes: Vec<InputTable> =
        others.extract_if(.., |other| describes_nodes_of(other, [&links].into_iter())).collect();
    if options.sheet.is_none() && !others.is_empty() {
        let (read, unread) = (quoted(sheet_name(&links)), listed(others.iter().map(sheet_name)));
        out.account.notice(format!("The links were read from the sheet {read}. Not read: {unread}."));
    }
    Ok(Tables { links, nodes })
}

/// The one sheet that holds links, and the others.
fn guess_sheet<'a>(
    mut tables: Vec<InputTable<'a>>,
    sheets: &[Sheet],
    out: &mut Collector,
) -> Result<(InputTable<'a>, Vec<InputTable<'a>>)> {
    let is_passed_over = |sheet: &&Sheet| sheet.is_hidden && tables.iter().all(|table| sheet_name(table) != sheet.name);
    let hidden: Vec<&String> = sheets.iter().filter(is_passed_over).map(|sheet| &sheet.name).collect();
    if !hidden.is_empty() {
        out.account.notice(format!("Hidden sheets were not read: {}.", listed(hidden)));
    }
    if tables.len() <= 1 {
        return Ok((tables.pop().ok_or_else(empty)?, Vec::new()));
    }

    let mut candidates: Vec<usize> = (0..tables.len()).filter(|&index| holds_links(&tables[index])).collect();
    if candidates.is_empty() {
        candidates.extend((0..tables.len()).filter(|&index| holds_observations(&tables[index])));
    }
    if candidates.len() > 1 {
        let rivals = candidates.clone();
        let others = |index: usize| rivals.iter().filter(move |&&other| other != index).map(|&other| &tables[other]);
        candidates.retain(|&index| !describes_nodes_of(&tables[index], others(index)));
    }
    let &[only] = candidates.as_slice() else {
        let all = listed(tables.iter().map(sheet_name));
        return Err(ImportError::ask(QuestionTopic::Sheet, format!("The workbook has several sheets: {all}.")));
    };
    Ok((tables.remove(only), tables))
}

/// The position of the part that `choice` names or numbers.
pub(crate) fn find(names: &[String], choice: &str) -> Result<usize> {
    let named = names.iter().position(|name| name.to_lowercase() == choice.to_lowercase());
    let numbered = || choice.parse::<usize>().ok()?.checked_sub(1).filter(|&index| index < names.len());
    named.or_else(numbered).ok_or_else(|| {
        ImportError::ask(QuestionTopic::Sheet, format!("The file has no {}, only {}.", quoted(choice), listed(names)))
    })
}

pub(super) fn sheet_name<'t>(table: &'t InputTable) -> &'t str {
    if let Medium::Sheet { sheet, .. } = &table.medium { &sheet.name } else { "" }
}
