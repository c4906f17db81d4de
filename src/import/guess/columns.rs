//! Decides which columns of a list of links hold what.

use super::frame::Frame;
use super::headings::{find_ends, is_time, is_year, sign_rank};
use super::profile::ColumnProfile;
use super::sign_column::SignColumn;
use super::words::{is_called, words};
use crate::import::error::{QuestionTopic, Result};
use crate::import::wording::quoted;
use crate::import::{ImportError, ImportOptions};

#[derive(Clone, Copy)]
pub(crate) struct ListColumns {
    pub source: usize,
    pub target: usize,
    pub sign: Option<usize>,
    /// What to subtract from `sign`.
    pub against: Option<usize>,
    pub time: Option<usize>,
    /// Says "Directed" or "Undirected" for each link.
    pub direction: Option<usize>,
    /// Whether the source and the target were guessed from the content.
    pub has_guessed_ends: bool,
}

impl ListColumns {
    pub fn choose(frame: &Frame, options: &ImportOptions) -> Result<Self> {
        let profiles = &frame.columns;
        let chosen = |choice: &Option<String>| choice.as_deref().map(|choice| profiles.find(choice)).transpose();
        let (mut source, mut target) = (chosen(&options.source_column)?, chosen(&options.target_column)?);
        let given_sign = options.sign_column.as_deref().and_then(|choice| profiles.find(choice).ok());
        if let Some((first, second)) = find_ends(&frame.names()) {
            source = source.or([first, second].into_iter().find(|&end| Some(end) != target && Some(end) != given_sign));
            target = target.or([second, first].into_iter().find(|&end| Some(end) != source && Some(end) != given_sign));
        }
        let mut taken: Vec<usize> = source.into_iter().chain(target).collect();
        let (has_guessed_ends, given) = (taken.len() < 2, taken.clone());

        let filled: Vec<usize> =
            (0..profiles.0.len()).filter(|&column| frame.body.iter().any(|row| !row.get(column).is_empty())).collect();
        let sign = if has_guessed_ends && options.sign_column.is_none() && !has_room_for_sign(frame, &filled) {
            None
        } else {
            let usual = if has_guessed_ends { usual_sign(frame, &filled) } else { None };
            profiles.sign(options, &taken, usual)?
        };
        taken.extend(sign.into_iter().flat_map(SignColumn::columns));
        let (sign, against) = (sign.map(|sign| sign.column), sign.and_then(|sign| sign.against));

        let free = filled.into_iter().filter(|column| !taken.contains(column) && !is_time(&profiles.0[*column].name));
        let (source, target) = guess_ends(frame, free.take(10).collect(), source, target).ok_or_else(|| {
            ImportError::ask(QuestionTopic::Columns, "The table does not seem to have two columns of node names.")
        })?;
        if source == target || sign == Some(source) || sign == Some(target) {
            return Err(ImportError::ask(QuestionTopic::Columns, "One column cannot serve two purposes."));
        }
        let is_measure = |end: usize, other: usize| is_measure(&profiles.0[end], &profiles.0[other]);
        if let Some(end) = [(source, target), (target, source)]
            .into_iter()
            .find(|&(end, other)| !given.contains(&end) && is_measure(end, other))
        {
            let message =
                format!("Column {} holds values rather than the names of nodes.", quoted(&profiles.label(end.0)));
            return Err(ImportError::ask(QuestionTopic::Columns, message));
        }
        taken.extend([source, target]);
        let direction =
            (0..profiles.0.len()).find(|column| !taken.contains(column) && profiles.0[*column].holds_directions());
        Ok(Self { source, target, sign, against, time: profiles.time(options, &taken)?, direction, has_guessed_ends })
    }

    /// Two columns of text that have far more names in common than the source and the target.
    pub fn likelier_ends(&self, frame: &Frame) -> Option<(usize, usize)> {
        let profile = |column: usize| &frame.columns.0[column];
        let overlap = |&(first, second): &(usize, usize)| profile(first).overlap(profile(second));
        let ends = [self.source, self.target].map(|end| words(&profile(end).name));
        // As "voter_party" does beside "voter".
        let describes_an_end = |name: &str| {
            ends.iter().any(|end| !end.is_empty() && words(name) != *end && words(name).starts_with(&end[..1]))
        };
        let is_text = |&column: &usize| {
            let profile = profile(column);
            Some(column) != self.sign
                && !profile.holds_signs()
                && !profile.holds_times()
                && !describes_an_end(&profile.name)
        };
        let texts: Vec<usize> = (0..frame.columns.0.len()).filter(is_text).take(10).collect();
        let pairs = texts.iter().flat_map(|&first| texts.iter().map(move |&second| (first, second)));
        let best = pairs.filter(|(first, second)| first < second).max_by_key(overlap)?;
        let is_period = |&end: &usize| {
            is_called(&profile(end).name, "from to") && profile(end).distinct.iter().all(|cell| is_year(cell))
        };
        let are_years = [self.source, self.target].iter().all(is_period);
        let own = if are_years { 0 } else { overlap(&(self.source, self.target)) };
        (overlap(&best) > 4 * own + 1).then_some(best)
    }

    pub fn taken(&self) -> Vec<usize> {
        [self.source, self.target].into_iter().chain(self.sign).chain(self.against).chain(self.time).collect()
    }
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
fn has_room_for_sign(frame: &Frame, filled: &[usize]) -> bool {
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
fn usual_sign(frame: &Frame, filled: &[usize]) -> Option<usize> {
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
fn guess_ends(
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
