//! From the links that any format yields to a dataset, with an account of each.

mod attributes;
mod checks;
mod collector;
mod finish;
mod merge;
mod nodes;
mod number;
mod offers;
mod sides;
mod signs;
mod time;

pub(super) use super::input::clean;
pub(super) use attributes::{MOST_ATTRIBUTES, NodeAttributes};
pub(super) use collector::{Collector, Mention};
pub(super) use nodes::normalized;
pub(super) use number::{DecimalMark, parse_number};
pub(super) use signs::{Signs, Value, classify, interpret, is_spreadsheet_error};
pub(super) use time::DateOrder;
