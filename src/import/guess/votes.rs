//! Wide tables of votes: which columns are motions, which names the members, and which describe them.

use std::collections::{BTreeMap, BTreeSet};

use super::headings::{find_ends, kind_of_node};
use super::matrix::labels::TOTALS;
use super::profile::{ColumnProfile, ColumnProfiles};
use super::vocabulary::sign_of_vote;
use super::words::{is_called, mentions, stem_of_series};
use crate::import::collect::{SignReader, Value, interpret};
use crate::import::error::Result;
use crate::import::summary::ColumnRole;
use crate::import::table::{InputTable, SampleRow, usual_width};
use crate::import::{ImportOptions, Shape};

const FEWEST_MOTIONS: usize = 3;
const ROWS_JUDGED: usize = 200;
/// Headings under which 0 and 1 are no votes.
const TRAITS: &str = "id index group cluster class party caucus faction bloc district constituency state region chamber \
    congress session term year age gender sex n num count total sum score";
/// Headings under which yes and no are none either.
const FLAGS: &str = "incumbent female male woman retired retiring veteran freshman elected reelected active married";

/// The way in which a column writes its votes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Ballot {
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

pub(crate) struct VoteTable<'t> {
    pub header: Option<&'t SampleRow>,
    pub body: &'t [SampleRow],
    /// Only the headings, for choosing a column.
    pub headings: ColumnProfiles,
    /// `Source` for the members' names, and else `Vote`, `Attribute` or `Unused`.
    pub roles: Vec<ColumnRole>,
    pub has_codes: bool,
    /// Whether anybody has voted against anything.
    pub is_contested: bool,
}

/// Judges cells, each distinct text once.
struct Judge<'t> {
    answers: SignReader,
    values: BTreeMap<&'t str, Value>,
}

impl<'t> Judge<'t> {
    fn value(&mut self, cell: &'t str) -> Value {
        *self.values.entry(cell).or_insert_with(|| match (interpret(cell, true), self.answers.mapped(cell)) {
            (Value::Unknown, Some(0)) => Value::Missing,
            (Value::Unknown, Some(sign)) => Value::Word(sign),
            (value, _) => value,
        })
    }

    /// Nothing for a column that holds no votes. A few unknown words among votes are asked about later.
    fn ballot(&mut self, cells: impl Iterator<Item = &'t str>) -> Option<Ballot> {
        let (mut words, mut yes_or_no, mut unknown, mut numbers) = (0, 0, 0, None);
        for cell in cells {
            match self.value(cell) {
                Value::Missing => {}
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

    fn is_vote(&mut self, cell: &'t str) -> bool {
        self.ballot([cell].into_iter()).is_some()
    }
}

impl<'t> VoteTable<'t> {
    pub fn find(table: &'t InputTable, options: &ImportOptions) -> Result<Option<Self>> {
        let is_chosen =
            options.shape == Some(Shape::Votes) || options.shape.is_none() && !options.vote_columns.is_empty();
        let rows = table.sample.without_titles();
        let Some((first, below)) = rows.split_first().filter(|_| options.allows(Shape::Votes)) else { return Ok(None) };
        let is_even = first.cells.len() == usual_width(below.iter());
        if !is_chosen
            && (!is_even || first.cells.len() < FEWEST_MOTIONS || below.len() < 2 || find_ends(&first.cells).is_some())
        {
            return Ok(None);
        }

        let mut judge = Judge { answers: SignReader::new(options), values: BTreeMap::new() };
        let judged = |rows: &'t [SampleRow]| {
            rows.iter().take(ROWS_JUDGED).filter(|row| !is_called(row.get(0), TOTALS)).collect::<Vec<_>>()
        };
        let width = rows.iter().take(ROWS_JUDGED).map(SampleRow::used_width).max().unwrap_or(0).min(first.cells.len());
        let ballots_in = |rows: &[&'t SampleRow], judge: &mut Judge<'t>| -> Vec<Option<Ballot>> {
            (0..width).map(|column| judge.ballot(rows.iter().map(|row| row.get(column)))).collect()
        };
        let mut ballots = ballots_in(&judged(below), &mut judge);
        if !is_chosen && ballots.iter().flatten().count() < FEWEST_MOTIONS {
            return Ok(None);
        }
        let has_header = options.header.unwrap_or_else(|| is_header(first, &ballots, &mut judge));
        let (header, body) = if has_header { (Some(first), below) } else { (None, rows) };
        let judged = judged(body);
        if !has_header {
            ballots = ballots_in(&judged, &mut judge);
        }

        let heading = |column: usize| ColumnProfile::named(header.map_or("", |header| header.get(column)));
        let headings = ColumnProfiles((0..width).map(heading).collect());
        let has_against = |column: usize, judge: &mut Judge<'t>| {
            judged.iter().any(|row| matches!(judge.value(row.get(column)), Value::Word(-1) | Value::Number(-1.0 | 6.0)))
        };
        let contested: Vec<bool> = (0..width).map(|column| has_against(column, &mut judge)).collect();
        let (mut roles, ballot) = roles_of(&headings, &ballots, &contested);
        for (choices, role) in
            [(&options.vote_columns, ColumnRole::Vote), (&options.attribute_columns, ColumnRole::Attribute)]
        {
            for choice in choices {
                roles[headings.find(choice)?] = role;
            }
        }

        let is_contested = (0..width).any(|column| roles[column] == ColumnRole::Vote && contested[column]);
        let mut votes = Self { header, body, headings, roles, has_codes: ballot == Ballot::Codes, is_contested };
        let others = votes.other_columns(&judged);
        let motions = votes.with_role(ColumnRole::Vote).count();
        let is_plausible = motions >= FEWEST_MOTIONS
            && 2 * motions >= others.len()
            && !has_two_ends(&others)
            && (is_contested || has_header);
        if motions == 0 || !is_chosen && !is_plausible {
            return Ok(None);
        }
        let names = match &options.source_column {
            Some(choice) => votes.headings.find_optional(choice)?,
            None => votes.names_among(&others, options),
        };
        names.inspect(|&column| votes.roles[column] = ColumnRole::Source);
        Ok(Some(votes))
    }

    pub fn with_role(&self, role: ColumnRole) -> impl Iterator<Item = usize> {
        (0..self.roles.len()).filter(move |&column| self.roles[column] == role)
    }

    pub fn has_attributes(&self) -> bool {
        self.roles.contains(&ColumnRole::Attribute) || self.with_role(ColumnRole::Source).any(|column| column > 0)
    }

    fn other_columns(&self, rows: &[&SampleRow]) -> Vec<(usize, ColumnProfile)> {
        let profile = |column: usize| {
            let mut profile = self.headings.0[column].clone();
            rows.iter().for_each(|row| profile.observe(row.get(column)));
            (column, profile)
        };
        self.with_role(ColumnRole::Attribute).take(ROWS_JUDGED).map(profile).collect()
    }

    /// The first column that tells the members apart, and is not headed as something else.
    fn names_among(&self, others: &[(usize, ColumnProfile)], options: &ImportOptions) -> Option<usize> {
        let is_reserved = |column: usize| {
            options.attribute_columns.iter().any(|choice| self.headings.find(choice).ok() == Some(column))
        };
        let fits = |(column, profile): &&(usize, ColumnProfile)| {
            let is_headed_so = kind_of_node(&profile.name).is_some() || is_called(&profile.name, "name id");
            let is_trait =
                mentions(&profile.name, TRAITS) || profile.fractions > 0 || profile.numbers > 0 && *column > 0;
            let is_full = 10 * profile.filled >= 9 * self.body.len().min(ROWS_JUDGED).saturating_sub(1);
            let is_nearly_distinct = 4 * profile.distinct.len() >= 3 * profile.filled;
            is_full
                && !is_reserved(*column)
                && if is_headed_so { is_nearly_distinct } else { profile.is_distinct() && !is_trait }
        };
        others.iter().find(fits).map(|&(column, _)| column)
    }
}

/// Motions may be numbered from 0, so that some of their headings read as votes.
fn is_header<'t>(first: &'t SampleRow, ballots: &[Option<Ballot>], judge: &mut Judge<'t>) -> bool {
    let above_votes: Vec<&str> =
        (0..ballots.len()).filter(|&column| ballots[column].is_some()).map(|column| first.get(column)).collect();
    let others = above_votes.iter().filter(|cell| !judge.is_vote(cell)).count();
    let are_distinct = above_votes.iter().collect::<BTreeSet<_>>().len() == above_votes.len();
    2 * others > above_votes.len() || others > 0 && are_distinct
}

fn commonest<T: Ord>(items: impl Iterator<Item = T>) -> Option<(T, usize)> {
    let mut counts = BTreeMap::new();
    items.for_each(|item| *counts.entry(item).or_insert(0) += 1);
    counts.into_iter().max_by_key(|&(_, count)| count)
}

/// Each column as a motion or an attribute, and the way in which most of them write their votes.
fn roles_of(headings: &ColumnProfiles, ballots: &[Option<Ballot>], contested: &[bool]) -> (Vec<ColumnRole>, Ballot) {
    let cast = ballots.iter().flatten().copied().filter(|&ballot| ballot != Ballot::Blank);
    let usual = commonest(cast).map_or(Ballot::Blank, |(ballot, _)| ballot);
    let is_usual = |column: usize| {
        // A motion that has passed with one voice has only the code 1.
        ballots[column] == Some(usual) || usual == Ballot::Codes && ballots[column] == Some(Ballot::Units)
    };
    let usual_columns: Vec<usize> = (0..ballots.len()).filter(|&column| is_usual(column)).collect();
    let is_among_motions =
        |column: usize| usual_columns.first() < Some(&column) && Some(&column) < usual_columns.last();
    let stem = |column: usize| stem_of_series(&headings.0[column].name);
    let series = commonest(usual_columns.iter().filter_map(|&column| stem(column)));
    let series = series.filter(|&(_, count)| count > 1 && 2 * count > usual_columns.len()).map(|(stem, _)| stem);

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

/// Whether the first two other columns share names, as the ends of a list with several signs do.
fn has_two_ends(others: &[(usize, ColumnProfile)]) -> bool {
    let [(_, first), (_, second), ..] = others else { return false };
    let is_trait = mentions(&second.name, TRAITS) || mentions(&first.name, TRAITS) && !mentions(&first.name, "id");
    first.overlap(second) > 0 && !is_trait && (first.numbers == 0 || !first.is_distinct())
}
