//! Findings, figures, tables and controls as plain data. The page, the CSV files and the printable report render them.

mod action;
mod control;
mod panel;
mod section;
mod table;

pub(crate) use action::Action;
pub(crate) use control::Control;
pub(crate) use panel::Panel;
pub(crate) use section::{Bar, Block, Figure, Section, Triad, Width, figure};
pub(crate) use table::{Cell, Heading, RowLimit, RowsShown, Table, key_part};
