//! Lists of pairs of nodes to score, with or without their true signs.

use std::ops::ControlFlow;

use serde::{Deserialize, Serialize};

use crate::import::collect::{SignReader, Value, classify, normalized};
use crate::import::error::Result;
use crate::import::guess::columns::ListColumns;
use crate::import::guess::frame::Frame;
use crate::import::guess::headings::{find_ends, sign_rank};
use crate::import::guess::values::ValueColumns;
use crate::import::guess::vocabulary::heads_votes;
use crate::import::table::{InputTable, misfit, unguarded};
use crate::import::wording::quoted;
use crate::import::{ImportError, ImportOptions, Source};
use crate::progress::Progress;

const MOST_PAIRS: usize = 5_000_000;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct NamedPair {
    pub source: String,
    pub target: String,
    /// Only test links have one, and not where it is zero or empty.
    pub sign: Option<i8>,
    pub line: u64,
}

/// Every row becomes a pair, or else is named in the error.
pub(crate) fn read_pairs(source: &dyn Source, network: &ImportOptions) -> Result<Vec<NamedPair>> {
    super::with_only_table(source, network, |table| Ok(read(table, &ImportOptions::default())?.0))
}

/// A test file is usually a part of the network's file, so the choices made for that hold here where they fit.
pub(crate) fn read_test_links(source: &dyn Source, network: &ImportOptions) -> Result<Vec<NamedPair>> {
    super::with_only_table(source, network, |table| {
        let (mut pairs, values) = read(table, network)?;
        let numbers =
            || values.iter().filter_map(|value| if let Value::Number(number) = value { Some(*number) } else { None });
        let are_signs =
            numbers().any(|number| number == -1.0) && numbers().all(|number| [-1.0, 0.0, 1.0].contains(&number));
        let (lowest, highest) = (numbers().fold(f64::INFINITY, f64::min), numbers().fold(0.0, f64::max));
        if network.neutral.is_none() && 0.0 <= lowest && lowest < highest {
            return Err(ImportError::new(format!(
                "The signs run from {lowest} to {highest}, and none is negative. Write −1 for a negative link and 1 for a \
                 positive one."
            )));
        }
        for (pair, &value) in pairs.iter_mut().zip(&values) {
            let weight = match value {
                Value::Number(number) if are_signs => number,
                Value::Number(number) => network.weigh(number),
                Value::Word(sign) => sign.into(),
                Value::Missing | Value::Unknown => 0.0,
            };
            pair.sign = (weight != 0.0).then_some(weight.signum() as i8);
        }
        Ok(pairs)
    })
}

/// The pairs, as yet without signs, and the value of each.
fn read(table: &InputTable, options: &ImportOptions) -> Result<(Vec<NamedPair>, Vec<Value>)> {
    let frame = Frame::find(table, None);
    let mut columns = ListColumns::choose(&frame, &fitting_columns(&frame, options))
        .map_err(|_| ImportError::new("A list of pairs needs two columns of names, the source and the target."))?;
    let mut signs = SignReader::new(options);
    signs.decimal_comma |=
        columns.values.sign.is_some_and(|column| frame.columns.0[column].decimal_mark.is_comma() == Some(true));
    signs.takes_votes = columns.values.sign.is_some_and(|column| heads_votes(&frame.columns.0[column].name));
    columns.values.sign = columns.values.sign.filter(|&column| {
        let profile = &frame.columns.0[column];
        let is_mapped = |word: &String| classify(word) == Value::Unknown && signs.read(word) != Value::Unknown;
        columns.values.against.is_some()
            || profile.holds_signs()
            || sign_rank(&profile.name) > 1
            || profile.distinct.iter().any(is_mapped)
    });
    // Without a header to mark them as titles, short rows at the top are as wrong as any others.
    let first_line = if frame.header.is_some() || frame.counts.is_some() { frame.first_line() } else { 0 };
    let ends = ListColumns { values: ValueColumns::default(), ..columns.clone() };
    let (mut pairs, mut values) = (Vec::new(), Vec::new());
    table.for_each_row(Progress::SILENT, &mut |row| {
        if row.is_comment || row.line < first_line {
            return Ok(ControlFlow::Continue(()));
        }
        let refuse = |problem: &str| Err(ImportError::at(row.line, format!("{problem}: {}", quoted(row.text))));
        if let Some(fault) = misfit(row, &frame, &ends) {
            return refuse(&fault);
        }
        let [source, target] =
            [columns.source, columns.target].map(|column| normalized(unguarded(row.get(column))).into_owned());
        values.push(
            match columns.values.sign.map_or(Value::Missing, |column| {
                signs.read_pair(row.get(column), columns.values.against.map(|against| row.get(against)))
            }) {
                _ if source.is_empty() || target.is_empty() => return refuse("a name is missing"),
                _ if pairs.len() >= MOST_PAIRS => return refuse("the list passes the limit of 5 million pairs"),
                Value::Unknown => return refuse("the sign is neither a number nor a known word"),
                value => value,
            },
        );
        pairs.push(NamedPair { source, target, sign: None, line: row.line });
        Ok(ControlFlow::Continue(()))
    })?;
    if pairs.is_empty() {
        return Err(ImportError::new("The list of pairs is empty."));
    }
    Ok((pairs, values))
}

/// The chosen columns that this table has. A number means nothing where the table's own header names the ends.
fn fitting_columns(frame: &Frame, options: &ImportOptions) -> ImportOptions {
    let names_ends = find_ends(&frame.names()).is_some();
    let fitting = |choice: &Option<String>| {
        choice
            .clone()
            .filter(|choice| frame.columns.find(choice).is_ok() && !(names_ends && choice.parse::<usize>().is_ok()))
    };
    ImportOptions {
        source_column: fitting(&options.source_column),
        target_column: fitting(&options.target_column),
        sign_column: fitting(&options.sign_column),
        ..ImportOptions::default()
    }
}
