//! How a column writes its votes, and whether that makes it a motion like the others.

use std::collections::BTreeMap;

use super::profile::ColumnProfiles;
use super::vocabulary::sign_of_vote;
use super::words::{is_called, mentions, stem_of_series};
use crate::import::ImportOptions;
use crate::import::collect::{SignReader, Value, interpret};
use crate::import::summary::ColumnRole;

/// Headings under which 0 and 1 are no votes.
pub(super) const TRAITS: &str = "id index group cluster class party caucus faction bloc district constituency state region chamber \
    congress session term year age gender sex n num count total sum score";
/// Headings under which yes and no are none either.
const FLAGS: &str = "incumbent female male woman retired retiring veteran freshman elected reelected active married";

/// Words are slow to look up, so a column of names is given up after this many.
const MOST_STRAY_WORDS: usize = 10;

/// The way in which a column writes its votes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Ballot {
    /// 1, −1 and 0.
    Units,
    /// Voteview's 1, 6 and 9.
    Codes,
    YesOrNo,
    /// Yea and Nay, for and against, and the like.
    Words,
    /// Nobody has voted.
    Blank,
}

/// Judges cells, each distinct text once.
pub(super) struct Judge<'t> {
    answers: SignReader,
    values: BTreeMap<&'t str, Value>,
}

impl<'t> Judge<'t> {
    pub fn new(options: &ImportOptions) -> Self {
        Self { answers: SignReader::new(options), values: BTreeMap::new() }
    }

    pub fn value(&mut self, cell: &'t str) -> Value {
        *self.values.entry(cell).or_insert_with(|| match (interpret(cell, true), self.answers.mapped(cell)) {
            (Value::Unknown, Some(0)) => Value::Missing,
            (Value::Unknown, Some(sign)) => Value::Word(sign),
            (value, _) => value,
        })
    }

    /// Nothing for a column that holds no votes. A few unknown words among votes are asked about later.
    pub fn ballot(&mut self, cells: impl Iterator<Item = &'t str>) -> Option<Ballot> {
        let (mut words, mut yes_or_no, mut unknown, mut numbers) = (0, 0, 0, None);
        for cell in cells {
            match self.value(cell) {
                Value::Missing => {}
                Value::Unknown if unknown > words + MOST_STRAY_WORDS => return None,
                Value::Unknown => unknown += 1,
                Value::Word(_) => {
                    (words, yes_or_no) = (words + 1, yes_or_no + usize::from(sign_of_vote(cell).is_some()))
                }
                Value::Number(-1.0 | 0.0 | 1.0) => numbers = numbers.max(Some(Ballot::Units)),
                Value::Number(6.0 | 7.0 | 8.0 | 9.0) => numbers = Some(Ballot::Codes),
                Value::Number(_) => return None,
            }
        }
        match numbers {
            _ if unknown > words => None,
            Some(numbers) => Some(numbers),
            None if words == 0 => Some(Ballot::Blank),
            None => Some(if yes_or_no == words { Ballot::YesOrNo } else { Ballot::Words }),
        }
    }

    pub fn is_vote(&mut self, cell: &'t str) -> bool {
        self.ballot([cell].into_iter()).is_some()
    }
}

fn commonest<T: Ord>(items: impl Iterator<Item = T>) -> Option<(T, usize)> {
    let mut counts = BTreeMap::new();
    items.for_each(|item| *counts.entry(item).or_insert(0) += 1);
    counts.into_iter().max_by_key(|&(_, count)| count)
}

/// Each column as a motion or an attribute, and the way in which most of them write their votes.
pub(super) fn roles_of(
    headings: &ColumnProfiles,
    ballots: &[Option<Ballot>],
    contested: &[bool],
) -> (Vec<ColumnRole>, Ballot) {
    let cast = ballots.iter().flatten().copied().filter(|&ballot| ballot != Ballot::Blank);
    let usual = commonest(cast).map_or(Ballot::Blank, |(ballot, _)| ballot);
    let is_usual = |column: usize| {
        // A motion that has passed with one voice has only the code 1.
        ballots[column] == Some(usual) || usual == Ballot::Codes && ballots[column] == Some(Ballot::Units)
    };
    let usual_columns: Vec<usize> = (0..ballots.len()).filter(|&column| is_usual(column)).collect();
    let stem = |column: usize| stem_of_series(&headings.0[column].name);
    let series = commonest(usual_columns.iter().filter_map(|&column| stem(column)));
    let series = series.filter(|&(_, count)| count > 1 && 2 * count > usual_columns.len()).map(|(stem, _)| stem);
    // Flags before a series are written like its votes, and must not widen it.
    let is_sure =
        |&column: &usize| series.is_none() || stem(column) == series || contested[column] && usual != Ballot::YesOrNo;
    let sure: Vec<usize> = usual_columns.iter().copied().filter(is_sure).collect();
    let is_among_motions = |column: usize| sure.first() < Some(&column) && Some(&column) < sure.last();

    let role = |column: usize| {
        let heading = &headings.0[column].name;
        let is_outside_series = series.is_some() && stem(column).is_none() && !is_among_motions(column);
        let is_motion = match ballots[column] {
            _ if series.is_some() && stem(column) == series => true,
            None => false,
            Some(Ballot::Blank) if heading.is_empty() && !is_among_motions(column) => return ColumnRole::Unused,
            Some(Ballot::Blank) => {
                is_among_motions(column)
                    || !is_outside_series
                        && !mentions(heading, TRAITS)
                        && !is_called(heading, "note notes comment comments remarks")
            }
            Some(Ballot::Units | Ballot::Codes) if is_usual(column) => {
                !is_called(heading, TRAITS) && (contested[column] || !is_outside_series && !mentions(heading, TRAITS))
            }
            Some(Ballot::YesOrNo) if is_usual(column) => !is_outside_series && !is_called(heading, FLAGS),
            Some(Ballot::Words) => {
                is_usual(column) || is_among_motions(column) || usual == Ballot::YesOrNo && !is_outside_series
            }
            Some(_) => is_among_motions(column) && !mentions(heading, TRAITS),
        };
        if is_motion { ColumnRole::Vote } else { ColumnRole::Attribute }
    };
    ((0..ballots.len()).map(role).collect(), usual)
}
