//! Which columns of a list name the two ends of its links, where the header does not say.

use super::frame::Frame;
use super::headings::sign_rank;
use super::profile::ColumnProfile;
use super::words::is_called;
use crate::import::collect::{Value, interpret};

/// The source, the interaction and the target of a cell such as Cytoscape's "a (activates) b".
pub(crate) fn split_joined(cell: &str) -> Option<[&str; 3]> {
    let (close, _) = cell.match_indices(") ").find(|&(at, _)| !cell[at + 2..].starts_with('('))?;
    let (source, interaction) = cell[..close].rsplit_once(" (")?;
    Some([source.trim(), interaction, cell[close + 2..].trim()])
}

/// The column that has both ends in each cell.
pub(super) fn joined_column(frame: &Frame) -> Option<usize> {
    frame.columns.0.iter().position(joins_ends)
}

fn joins_ends(column: &ColumnProfile) -> bool {
    is_called(&column.name, "name sharedname canonicalname edge edgename id label")
        && !column.distinct.is_empty()
        && column.distinct.iter().all(|cell| split_joined(cell).is_some())
}

/// Whether the cells are links such as "a (inhibits) b", and not members such as "Smith (R) Ohio".
pub(super) fn holds_whole_links(column: &ColumnProfile) -> bool {
    let is_sign = |[_, interaction, _]: [&str; 3]| matches!(interpret(interaction, false), Value::Word(_));
    joins_ends(column) && column.distinct.iter().filter_map(|cell| split_joined(cell)).any(is_sign)
}

/// Whether the interactions between the joined ends are signs, and not all of one.
pub(super) fn has_signed_interactions(column: &ColumnProfile) -> bool {
    let mut interactions = column.distinct.iter().filter_map(|cell| split_joined(cell));
    interactions
        .any(|[_, interaction, _]| matches!(interpret(interaction, false), Value::Word(-1) | Value::Number(..0.0)))
}

/// Roll calls are numbered afresh in each congress and chamber.
pub(super) fn scope_of(frame: &Frame, target: usize) -> Vec<usize> {
    let is_headed = |column: usize, headings| is_called(&frame.columns.0[column].name, headings);
    let is_renumbered = is_headed(target, "rollnumber rollnum rollcallnumber votenumber");
    (0..frame.columns.0.len())
        .filter(|&column| is_renumbered && is_headed(column, "congress chamber session"))
        .collect()
}

/// Whether a column that was taken for one end holds values. `other` is the other end.
pub(super) fn holds_values(column: &ColumnProfile, other: &ColumnProfile) -> bool {
    let are_fractions = |end: &ColumnProfile| end.numbers == end.filled && 2 * end.fractions > end.filled;
    let are_unrelated_fractions = are_fractions(column) && are_fractions(other) && column.overlap(other) == 0;
    is_measure(column, other) || are_unrelated_fractions || column.holds_vote_words()
}

/// Ids may be negative or have a point, but then the other end has such ids too.
fn is_measure(column: &ColumnProfile, other: &ColumnProfile) -> bool {
    let (has_fractions, has_both_signs) = (column.fractions > 0, (1..column.filled).contains(&column.negatives));
    let is_alike = other.fractions + other.negatives > 0;
    column.numbers == column.filled
        && (has_fractions && has_both_signs
            || (has_fractions || has_both_signs) && !is_alike && column.overlap(other) == 0)
}

/// Two columns are the two ends, and so are the first two of three when the third is a time.
pub(super) fn has_room_for_sign(frame: &Frame, filled: &[usize]) -> bool {
    let profile = |index: usize| &frame.columns.0[filled[index]];
    let names_a_sign = (0..filled.len()).any(|index| sign_rank(&profile(index).name) > 1);
    let ends_with_time = filled.len() == 3 && profile(2).holds_times();
    names_a_sign || filled.len() > 2 && !ends_with_time
}

/// Sources can count upwards too, but then the signs are already in the third column.
fn starts_with_row_numbers(frame: &Frame) -> bool {
    matches!(frame.columns.0.as_slice(), [first, _, third, ..] if first.counts_rows() && third.negatives == 0 && (frame.header.is_some() || !third.holds_only_unit_signs()))
}

/// The third column, not counting row numbers; or the second, where it stands between two columns of names.
pub(super) fn usual_sign(frame: &Frame, filled: &[usize]) -> Option<usize> {
    let profile = |column: usize| &frame.columns.0[column];
    match *filled {
        [_, _, _, fourth, ..] if starts_with_row_numbers(frame) && !profile(fourth).holds_times() => Some(fourth),
        [first, second, third, ..] => {
            let (first, middle, last) = (profile(first), profile(second), profile(third));
            let is_between =
                first.overlap(middle) == 0 && (first.overlap(last) > 0 && middle.distinct.len() <= last.distinct.len());
            Some(if is_between && (!last.holds_signs() || !middle.holds_signs()) { second } else { third })
        }
        _ => None,
    }
}

/// The first two free columns, unless another pair has far more names in common.
pub(super) fn guess_ends(
    frame: &Frame,
    mut free: Vec<usize>,
    source: Option<usize>,
    target: Option<usize>,
) -> Option<(usize, usize)> {
    let profile = |column: usize| &frame.columns.0[column];
    if free.iter().filter(|&&column| !profile(column).holds_times()).count() > 2
        && free[0] == 0
        && starts_with_row_numbers(frame)
    {
        free.remove(0);
    }
    let candidates = |known: Option<usize>| known.map_or_else(|| free.clone(), |column| vec![column]);
    let targets = candidates(target);
    let pairs: Vec<(usize, usize)> = (candidates(source).into_iter())
        .flat_map(|first| targets.iter().map(move |&second| (first, second)))
        .filter(|(first, second)| first < second || source.or(target).is_some())
        .collect();
    let overlap = |&(first, second): &(usize, usize)| profile(first).overlap(profile(second));
    let plain = *pairs.first()?;
    let best = pairs.into_iter().rev().max_by_key(overlap)?;
    Some(if overlap(&best) > 4 * overlap(&plain) + 1 { best } else { plain })
}
