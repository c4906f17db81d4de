//! Wide tables of votes: which columns are motions, which names the members, and which describe them.

use std::collections::BTreeSet;

use super::ballots::{Ballot, Judge, TRAITS, roles_of};
use super::ends::holds_whole_links;
use super::headings::{find_ends, is_time, kind_of_node};
use super::matrix::labels::TOTALS;
use super::profile::{ColumnProfile, ColumnProfiles};
use super::words::{is_called, mentions};
use crate::import::collect::Value;
use crate::import::error::Result;
use crate::import::summary::ColumnRole;
use crate::import::table::{InputTable, SampleRow, usual_width};
use crate::import::{ImportOptions, Shape};

const FEWEST_MOTIONS: usize = 3;
const ROWS_JUDGED: usize = 200;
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
    /// Whether the columns are the members themselves, as in a form's grid.
    pub is_grid: bool,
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

        let mut judge = Judge::new(options);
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
        let mut votes =
            Self { header, body, headings, roles, has_codes: ballot == Ballot::Codes, is_contested, is_grid: false };
        let others = votes.other_columns(&judged);
        let motions = votes.with_role(ColumnRole::Vote).count();
        let is_plausible = motions >= FEWEST_MOTIONS
            && 2 * motions >= others.len()
            && !has_two_ends(&others)
            && !others.iter().any(|(_, profile)| holds_whole_links(profile))
            && (is_contested || has_header);
        if motions == 0 || !is_chosen && !is_plausible {
            return Ok(None);
        }
        let raters = votes.raters_among(&others).filter(|_| options.two_mode != Some(true));
        let names = match &options.source_column {
            Some(choice) => votes.headings.find_optional(choice)?,
            None => raters.or_else(|| votes.names_among(&others, options)),
        };
        votes.is_grid = raters.is_some() && names == raters;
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

    /// The person whom a column of a grid is about: Ava, under "How do you get on with [Ava]".
    pub fn person_in(&self, column: usize) -> &str {
        let heading = self.headings.0[column].name.as_str();
        heading.strip_suffix(']').and_then(|rest| rest.rsplit_once('[')).map_or(heading, |(_, name)| name.trim())
    }

    /// The column that mostly names those whom the votes are about. Numbers would match by chance.
    fn raters_among(&self, others: &[(usize, ColumnProfile)]) -> Option<usize> {
        let rated: BTreeSet<&str> = self.with_role(ColumnRole::Vote).map(|column| self.person_in(column)).collect();
        let fits = |profile: &ColumnProfile| {
            let known = profile.distinct.iter().filter(|name| rated.contains(name.as_str())).count();
            profile.numbers == 0 && known > 1 && 2 * known > profile.distinct.len().max(profile.filled / 2)
        };
        others.iter().find(|(_, profile)| fits(profile)).map(|&(column, _)| column)
    }

    /// The first column that tells the members apart, and is not headed as something else.
    fn names_among(&self, others: &[(usize, ColumnProfile)], options: &ImportOptions) -> Option<usize> {
        let is_reserved = |column: usize| {
            options.attribute_columns.iter().any(|choice| self.headings.find(choice).ok() == Some(column))
        };
        let fits = |(column, profile): &&(usize, ColumnProfile)| {
            let is_headed_so = kind_of_node(&profile.name).is_some() || is_called(&profile.name, "name id");
            let is_trait = mentions(&profile.name, TRAITS)
                || profile.fractions > 0
                || profile.numbers > 0 && *column > 0
                || is_time(&profile.name)
                || profile.date_order.has_dates && profile.holds_times();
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

/// Whether the first two other columns share names, as the ends of a list with several signs do.
fn has_two_ends(others: &[(usize, ColumnProfile)]) -> bool {
    let [(_, first), (_, second), ..] = others else { return false };
    let is_trait = mentions(&second.name, TRAITS) || mentions(&first.name, TRAITS) && !mentions(&first.name, "id");
    first.overlap(second) > 0 && !is_trait && (first.numbers == 0 || !first.is_distinct())
}
