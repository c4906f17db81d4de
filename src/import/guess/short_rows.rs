//! Rows of a list that are not whole links: a first line of counts, lone names, and pairs without a value.

use crate::import::collect::parse_number;
use crate::import::table::SampleRow;

/// A first line that gives the size of the network.
#[derive(Clone, Copy)]
pub(crate) struct Counts {
    pub line: u64,
    pub links: u64,
    /// Whether it gives different numbers of sources and of targets.
    pub has_two_sides: bool,
}

impl Counts {
    /// "nodes links" or "sources targets links", where the rows below bear that out.
    pub fn find(rows: &[SampleRow], is_complete: bool) -> Option<Self> {
        let titles =
            rows.iter().take_while(|row| parse_number(row.get(0), false).is_none() && row.filled() == 1).count();
        let (first, below) = rows[titles..].split_first().filter(|(_, below)| below.len() > 2)?;
        let numbers = first.cells[..first.used_width()].iter().map(|cell| whole_number(cell));
        let numbers: Vec<u64> = numbers.collect::<Option<_>>()?;
        let (sources, targets, links) = match *numbers.as_slice() {
            [nodes, links] => (nodes, nodes, links),
            [sources, targets, links] => (sources, targets, links),
            _ => return None,
        };

        let highest = |column: usize| below.iter().filter_map(|row| whole_number(row.get(column))).max();
        let are_within = highest(0).unwrap_or(0) <= sources && highest(1).unwrap_or(0) <= targets;
        let is_room = links <= sources.saturating_mul(targets) && links >= below.len() as u64;
        let are_signs =
            || below.iter().all(|row| parse_number(row.get(2), false).is_some_and(|value| value.abs() <= 1.0));
        let is_no_link = match numbers.len() {
            2 => below.iter().all(|row| row.filled() > 2) || !is_complete && links > sources + 1,
            _ => below.len() > 20 && are_signs(),
        };
        let is_exact = is_complete && links == below.len() as u64;
        // A rating may happen to be the number of rows, but then it is not far above all the others.
        let stands_out = numbers.len() == 2 || highest(2).unwrap_or(0) < links / 2 + 1;

        let counts = Self { line: first.line, links, has_two_sides: sources != targets };
        (are_within && is_room && (is_exact && stands_out || is_no_link)).then_some(counts)
    }
}

pub(crate) fn whole_number(cell: &str) -> Option<u64> {
    parse_number(cell, false).filter(|number| *number >= 0.0 && number.fract() == 0.0).map(|number| number as u64)
}

/// Whether a cell of the row names an end of another row too.
pub(crate) fn shares_an_end(row: &SampleRow, rows: &[SampleRow]) -> bool {
    let others = rows.iter().filter(|other| other.line != row.line);
    others.flat_map(|other| other.cells.iter().take(2)).any(|end| row.cells.contains(end))
}

/// Whether the list gives a value on only some rows, as networkx writes it. One short row at an end is more likely a
/// title, or cut off.
pub(crate) fn has_optional_values(rows: &[SampleRow]) -> bool {
    let has_value = |row: &SampleRow| parse_number(row.get(2), false).is_some();
    let Some(first_value) = rows.iter().position(has_value) else { return false };
    let are_values =
        rows[first_value..].iter().all(|row| row.cells.len() < 3 || row.cells.len() == 3 && has_value(row));

    let is_pair = |&at: &usize| rows[at].cells.len() == 2 && rows[at].filled() == 2;
    let pairs: Vec<usize> = (0..rows.len()).filter(is_pair).collect();
    let is_habit = match *pairs.as_slice() {
        [only] => only > 0 && only + 1 < rows.len() && rows.len() <= 12,
        _ => true,
    };
    are_values && is_habit && pairs.iter().take(20).any(|&at| shares_an_end(&rows[at], rows))
}

/// What the names in a list look like, which tells a lone name from a footer or a damaged row.
#[derive(Clone, Copy)]
pub(crate) struct NameShape {
    has_numbers: bool,
    has_text: bool,
    most_words: usize,
}

impl NameShape {
    pub fn of<'a>(names: impl Iterator<Item = &'a str> + Clone) -> Self {
        let is_number = |name: &str| name.parse::<f64>().is_ok();
        Self {
            has_numbers: names.clone().any(is_number),
            has_text: !names.clone().all(is_number),
            most_words: names.map(|name| name.split_whitespace().count()).max().unwrap_or(0),
        }
    }

    pub fn fits(self, name: &str) -> bool {
        let is_of_a_kind = if name.parse::<f64>().is_ok() { self.has_numbers } else { self.has_text };
        let is_plain = name.starts_with(char::is_alphanumeric) && !name.contains([',', ';', '\t', '|', ':']);
        is_of_a_kind && is_plain && name.split_whitespace().count() <= self.most_words
    }
}
