//! Lists of pairs of nodes to score, with or without their true signs.

use std::ops::ControlFlow;

use serde::{Deserialize, Serialize};

use crate::import::error::Result;
use crate::import::network::{Value, classify, normalized};
use crate::import::table::headings::sign_rank;
use crate::import::table::{Columns, Frame, Table, misfit};
use crate::import::wording::quoted;
use crate::import::{ImportError, ImportOptions, Source};
use crate::progress::Progress;

const MOST_PAIRS: usize = 5_000_000;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct NamedPair {
    pub source: String,
    pub target: String,
    /// Absent where the file has no signs, or a zero or empty one.
    pub sign: Option<i8>,
    pub line: u64,
}

/// Every row becomes a pair, or else is named in the error.
pub(crate) fn read_pairs(source: &dyn Source) -> Result<Vec<NamedPair>> {
    super::with_only_table(source, read)
}

fn read(table: &Table) -> Result<Vec<NamedPair>> {
    let frame = Frame::find(table, None);
    let mut columns = Columns::choose(&frame, &ImportOptions::default())
        .map_err(|_| ImportError::new("A list of pairs needs two columns of names, the source and the target."))?;
    columns.sign = columns.sign.filter(|&column| {
        let profile = &frame.columns.0[column];
        profile.holds_signs() || sign_rank(&profile.name) > 1
    });
    // Without a header to mark them as titles, short rows at the top are as wrong as any others.
    let first_line = if frame.header.is_some() { frame.first_line() } else { 0 };
    let (mut pairs, mut lowest, mut highest) = (Vec::new(), f64::INFINITY, f64::NEG_INFINITY);
    table.for_each_row(Progress::SILENT, &mut |row| {
        if row.is_comment || row.line < first_line {
            return Ok(ControlFlow::Continue(()));
        }
        let refuse = |problem: &str| Err(ImportError::at(row.line, format!("{problem}: {}", quoted(row.text))));
        if let Some(fault) = misfit(row, &frame, &Columns { sign: None, ..columns }) {
            return refuse(&fault);
        }
        let [source, target] = [columns.source, columns.target].map(|column| normalized(row.get(column)).into_owned());
        let value = match columns.sign.map_or(Value::Missing, |column| classify(row.get(column))) {
            _ if source.is_empty() || target.is_empty() => return refuse("a name is missing"),
            _ if pairs.len() >= MOST_PAIRS => return refuse("the list passes the limit of 5 million pairs"),
            Value::Unknown => return refuse("the sign is neither a number nor a known word"),
            Value::Number(number) => Some(number),
            Value::Word(sign) => Some(sign.into()),
            Value::Missing => None,
        };
        value.inspect(|&value| (lowest, highest) = (lowest.min(value), highest.max(value)));
        let sign = value.filter(|&value| value != 0.0).map(|value| if value > 0.0 { 1 } else { -1 });
        pairs.push(NamedPair { source, target, sign, line: row.line });
        Ok(ControlFlow::Continue(()))
    })?;
    if pairs.is_empty() {
        return Err(ImportError::new("The list of pairs is empty."));
    }
    if 0.0 <= lowest && lowest < highest {
        return Err(ImportError::new(format!(
            "The signs run from {lowest} to {highest}, and none is negative. Write −1 for a negative link and 1 for a \
             positive one, or leave the column out."
        )));
    }
    Ok(pairs)
}
