//! Every heuristic that decides what a file or a column is, with its evidence. Nothing here adds a link.

pub(super) mod columns;
pub(super) mod direction;
pub(super) mod ends;
mod foreign;
mod format;
pub(super) mod frame;
pub(super) mod headings;
pub(super) mod labels;
pub(super) mod matrix;
pub(super) mod meaning;
pub(super) mod node_table;
pub(super) mod nominations;
mod points;
pub(super) mod profile;
pub(super) mod roles;
pub(super) mod roster;
pub(super) mod separator;
pub(super) mod shape;
pub(super) mod short_rows;
pub(super) mod sign_column;
pub(super) mod tables;
pub(super) mod ticks;
pub(super) mod times;
pub(super) mod values;
pub(super) mod vocabulary;
pub(super) mod votes;
pub(super) mod words;
