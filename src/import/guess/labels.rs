//! Whether a table lists accounts known to be bad, and where it has their labels.

use super::frame::Frame;
use super::words::{is_called, mentions};
use crate::import::Separator;
use crate::import::collect::{Value, classify};
use crate::import::table::{InputTable, SampleRow};

pub(crate) const NAME_HEADINGS: &str =
    "name names id ids node nodes user users username userid nodeid account accounts member trolls";
pub(crate) const BAD: &str = "bad troll fraud fraudulent fraudster spam spammer malicious banned abusive bot fake";
pub(crate) const GOOD: &str = "good benign honest normal legit legitimate fair ok trusted";

const GROUPS: &str = "party camp side faction group team cluster community bloc gender sex ideology leaning stance";

/// A cell of the label column.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum LabelCell {
    Bad,
    Good,
    /// 1 or "yes", whose meaning depends on the heading.
    Yes,
    No,
}

pub(crate) fn label_cell(cell: &str) -> Option<LabelCell> {
    match classify(cell) {
        Value::Number(-1.0) | Value::Word(-1) => Some(LabelCell::Bad),
        Value::Word(_) => Some(LabelCell::Good),
        Value::Number(1.0) => Some(LabelCell::Yes),
        Value::Number(0.0) => Some(LabelCell::No),
        _ => {
            [(BAD, LabelCell::Bad), (GOOD, LabelCell::Good), ("true yes", LabelCell::Yes), ("false no", LabelCell::No)]
                .into_iter()
                .find_map(|(words, verdict)| is_called(cell, words).then_some(verdict))
        }
    }
}

/// The column in which most rows have a label. With spaces between cells it is each row's last.
pub(crate) fn label_column(table: &InputTable) -> Option<usize> {
    let rows = &table.sample.rows;
    let is_mostly_labels = |cell: &dyn Fn(&SampleRow) -> &str| {
        2 * rows.iter().filter(|row| label_cell(cell(row)).is_some()).count() >= rows.len()
    };
    if table.separator() == Some(Separator::Spaces) {
        return is_mostly_labels(&|row| row.get(row.cells.len().max(2) - 1)).then_some(1);
    }
    let width = rows.iter().map(|row| row.cells.len()).max().filter(|&width| width > 1)?;
    (1..width.min(20)).chain([0]).find(|&column| is_mostly_labels(&|row| row.get(column)))
}

/// Whether a table, dropped together with a network, is a list of labels.
pub(crate) fn is_list(table: &InputTable, frame: &Frame) -> bool {
    let rows = &table.sample.rows;
    let lone_names = rows.iter().filter(|row| row.filled() == 1).count();
    let has_two_columns = rows.iter().all(|row| row.filled() <= 2);
    let has_distinct_names = frame.columns.0.first().is_some_and(|names| names.is_distinct());
    let has_bad = rows.iter().any(|row| label_cell(row.get(1)) == Some(LabelCell::Bad));
    let is_named_so = mentions(table.name(), "label labels troll trolls gt truth bad banned fraud");
    2 * lone_names > rows.len()
        || has_two_columns
            && has_distinct_names
            && label_column(table).is_some_and(|column| is_named_so || are_labels(frame, column, has_bad))
        || is_named_so
            && label_column(table).is_none()
            && !frame.columns.0.iter().skip(1).any(|column| column.holds_signs())
}

/// Whether a column in which most cells could be labels is no attribute, such as a class or a gender.
fn are_labels(frame: &Frame, column: usize, has_bad: bool) -> bool {
    let Some(heading) = frame.header.map(|header| header.get(column)) else { return has_bad };
    let cells = || frame.body.iter().map(|row| label_cell(row.get(column)));
    let is_headed_so = [BAD, GOOD, "label labels truth"].iter().any(|words| mentions(heading, words));
    let are_plain = cells().all(|cell| cell.is_some()) && (has_bad || cells().all(|cell| cell != Some(LabelCell::No)));
    is_headed_so || are_plain && !is_called(heading, NAME_HEADINGS) && !mentions(heading, GROUPS)
}
