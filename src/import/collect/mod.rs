//! From the links that any format yields to a dataset, with an account of each.

mod account;
mod attributes;
mod checks;
mod collector;
mod columns;
mod direction;
pub(super) mod dynamic;
mod estimated;
mod files;
mod finish;
mod mention;
mod merge;
mod nodes;
mod number;
mod offers;
mod sides;
mod signs;
mod time;
mod time_notes;

pub(super) use super::input::clean;
pub(super) use account::{Account, Noted};
pub(super) use attributes::{MOST_ATTRIBUTES, NodeAttributes};
pub(super) use collector::Collector;
pub(super) use mention::Mention;
pub(super) use nodes::normalized;
pub(super) use number::{DecimalMark, parse_number};
pub(super) use signs::{SignReader, Value, classify, interpret, is_spreadsheet_error, is_ticked};
pub(super) use time::DateOrder;
