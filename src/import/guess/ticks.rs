//! Lists that give a link's sign and strength by a tick in one of several columns.

use super::frame::Frame;
use super::headings::sign_rank;
use super::vocabulary::{sign_of_count, sign_of_phrase};
use super::words::mentions;
use crate::import::ImportOptions;
use crate::import::collect::{SignReader, is_ticked, parse_number};
use crate::import::table::SampleRow;

const COLUMNS_TRIED: usize = 40;
/// From the weakest.
const STRENGTHS: [&str; 3] =
    ["l low weak weakly slight slightly somewhat", "m med medium moderate moderately", "h high strong strongly very"];

#[derive(Clone, Copy)]
pub(crate) struct TickColumn {
    pub column: usize,
    /// What a tick in it is worth.
    pub weight: f64,
}

/// The sign that a heading such as "-H" or "++" has as a symbol, and how many times.
fn symbol(heading: &str) -> Option<(i8, usize)> {
    let is_at_edge = |marks: &[char]| heading.starts_with(marks) || heading.trim_end_matches(')').ends_with(marks);
    let found = [(&['+'][..], 1), (&['-', '−', '–'], -1)].into_iter().find(|(marks, _)| is_at_edge(marks));
    found.map(|(marks, sign)| (sign, heading.matches(marks).count()))
}

/// Empty unless ticks give the signs. Two columns with opposite words for headings are left to compete as a difference.
pub(super) fn find(frame: &Frame, taken: &[usize], options: &ImportOptions) -> Vec<TickColumn> {
    let profiles = &frame.columns.0;
    let answers = SignReader::new(options);
    let sign_of = |heading: &str| {
        let by_words = || sign_of_phrase(heading).or_else(|| sign_of_count(heading));
        answers.mapped(heading).or(symbol(heading).map(|(sign, _)| sign)).or_else(by_words).filter(|&sign| sign != 0)
    };
    let free = || (0..profiles.len().min(COLUMNS_TRIED)).filter(|column| !taken.contains(column));
    // A row of units or totals, or a slip, is an unreadable row later.
    let holds_ticks = |column: usize| {
        let others = frame.body.iter().filter(|row| is_ticked(row.get(column)).is_none()).count();
        others <= frame.body.len() / 8
    };
    let signed: Vec<(usize, i8)> = free()
        .filter(|&column| holds_ticks(column))
        .filter_map(|column| Some((column, sign_of(&profiles[column].name)?)))
        .collect();

    let headings = || signed.iter().map(|&(column, _)| profiles[column].name.as_str());
    let ticks_in =
        |row: &SampleRow| signed.iter().filter(|&&(column, _)| is_ticked(row.get(column)) == Some(true)).count();
    let ticked_twice = frame.body.iter().filter(|row| ticks_in(row) > 1).count();
    let has_sign_column = free().any(|column| sign_rank(&profiles[column].name) > 1 && profiles[column].negatives > 0);
    if options.sign_column.is_some()
        || has_sign_column
        || ![1, -1].iter().all(|&sign| signed.iter().any(|&(_, own)| own == sign))
        || signed.len() == 2 && headings().all(|heading| symbol(heading).is_none())
        || 10 * ticked_twice > frame.body.len()
        || frame.body.iter().all(|row| ticks_in(row) == 0)
    {
        return Vec::new();
    }

    // The strengths that the headings name are ranked, with a heading that names none in the middle.
    let level = |heading: &str| STRENGTHS.iter().position(|words| mentions(heading, words)).unwrap_or(1);
    let rank =
        |heading: &str| (0..=level(heading)).filter(|&lower| headings().any(|other| level(other) == lower)).count();
    let strength = |heading: &str| {
        let marks = symbol(heading).map_or(1, |(_, count)| count);
        parse_number(heading, false).map_or((marks * rank(heading)) as f64, f64::abs)
    };
    let weighed = |&(column, sign): &(usize, i8)| TickColumn {
        column,
        weight: f64::from(sign) * strength(&profiles[column].name),
    };
    signed.iter().map(weighed).collect()
}
