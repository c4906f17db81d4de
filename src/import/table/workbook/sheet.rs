//! What the readers of workbooks share.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::ops::ControlFlow;

use crate::import::ImportError;
use crate::import::error::Result;
use crate::import::wording::excerpt;

/// A row and a column, from 0.
pub(super) type CellPosition = (u32, u32);

/// Is given the cells row by row, from left to right.
pub(super) type VisitCell<'v> = dyn FnMut(CellPosition, &str) -> Result<ControlFlow<()>> + 'v;

#[derive(Clone)]
pub(crate) struct Sheet {
    pub name: String,
    pub is_hidden: bool,
    /// The last row of each cell that is merged with those below it.
    pub(super) merged_down: BTreeMap<CellPosition, u32>,
}

impl Sheet {
    pub(super) fn new(name: &str, is_hidden: bool) -> Self {
        Self { name: name.to_owned(), is_hidden, merged_down: BTreeMap::new() }
    }

    pub(super) fn merge(&mut self, first: CellPosition, last_row: u32) {
        if last_row > first.0 {
            self.merged_down.insert(first, last_row);
        }
    }
}

pub(super) fn damaged(cause: impl Display) -> ImportError {
    let cause = excerpt(&cause.to_string());
    ImportError::new(format!("The workbook could not be read ({cause}). Save it again as .xlsx or CSV."))
}
