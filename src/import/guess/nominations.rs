//! Nomination forms: a row for each respondent, with the people whom they like and dislike.

use std::collections::BTreeSet;

use super::headings::{find_ends, is_time, sign_rank};
use super::profile::{ColumnProfile, ColumnProfiles};
use super::questions::sign_of_question;
use super::roster::Roster;
use super::words::{is_called, is_one_of, stem_of_series, words};
use crate::import::collect::{SignReader, Value, classify, interpret, is_ticked};
use crate::import::error::Result;
use crate::import::summary::ColumnRole;
use crate::import::table::{InputTable, SampleRow};
use crate::import::{Duplicates, ImportOptions, Shape};

const WIDEST: usize = 200;
const ROWS_JUDGED: usize = 100;
const RESPONDENTS_TRIED: usize = 6;
const RESPONDENTS: &str = "name id respondent pupil student child participant ego";

/// A column of nominations.
pub(crate) struct FormQuestion {
    pub column: usize,
    /// What the user calls it by: its heading, or the stem that it shares with others.
    pub name: String,
    /// +1, −1, 0 if it is left out, or nothing while the user has to say.
    pub sign: Option<i8>,
}

pub(crate) struct NominationForm<'t> {
    pub header: &'t SampleRow,
    pub body: &'t [SampleRow],
    pub columns: ColumnProfiles,
    pub respondent: usize,
    pub questions: Vec<FormQuestion>,
    /// The wave, where respondents answer more than once.
    pub time: Option<usize>,
}

/// What the first answers in one column show.
#[derive(Default)]
struct Answers {
    names: usize,
    respondents: usize,
    cells_with_several: usize,
}

impl Answers {
    fn of(rows: &[SampleRow], column: usize, roster: &Roster) -> Self {
        let mut answers = Self::default();
        for row in rows.iter().take(ROWS_JUDGED) {
            let mut names = roster.split(row.get(column));
            names.retain(|name| !roster.means_nobody(name));
            let respondents = names.iter().filter(|name| roster.knows(name)).count();
            answers.names += names.len();
            answers.respondents += respondents;
            answers.cells_with_several += usize::from(respondents > 1);
        }
        answers
    }
}

impl<'t> NominationForm<'t> {
    pub fn find(table: &'t InputTable, options: &ImportOptions) -> Result<Option<Self>> {
        let is_chosen = options.shape == Some(Shape::Nominations);
        let Some((header, body)) =
            split_header(table.sample.without_titles()).filter(|_| options.allows(Shape::Nominations))
        else {
            return Ok(None);
        };
        let width =
            body.iter().map(SampleRow::used_width).max().unwrap_or(0).clamp(header.used_width(), header.cells.len());
        if width > WIDEST || options.header == Some(false) || !is_chosen && !may_be_header(header, body) {
            return Ok(None);
        }
        let profile = |column: usize| {
            let mut profile = ColumnProfile::named(header.get(column));
            body.iter().for_each(|row| profile.observe(row.get(column)));
            profile
        };
        let columns = ColumnProfiles((0..width).map(profile).collect());
        let mut form = Self { header, body, columns, respondent: 0, questions: Vec::new(), time: None };

        let candidates = match &options.source_column {
            Some(choice) => vec![form.columns.find(choice)?],
            None => form.candidates(),
        };
        let answers = SignReader::new(options);
        let readings =
            candidates.into_iter().map(|respondent| (respondent, form.nominations(respondent, &answers, is_chosen)));
        let best = readings.rev().filter(|(_, (found, _))| !found.is_empty()).max_by_key(|(_, (_, matches))| *matches);
        let Some((respondent, (nominations, _))) = best else { return Ok(None) };
        form.respondent = respondent;
        if !is_chosen && form.is_list(&nominations) {
            return Ok(None);
        }

        form.questions = form.questions_of(&nominations, &answers);
        let needs_time = !form.columns.0[respondent].is_distinct() || options.duplicates == Some(Duplicates::Latest);
        form.time = match &options.time_column {
            Some(choice) => form.columns.find_optional(choice)?,
            None => form.columns.likeliest_time(&nominations).filter(|_| needs_time),
        };
        Ok(Some(form))
    }

    /// Whether most respondents answer at several times. A few who do have only sent the form again.
    pub fn has_waves(&self) -> bool {
        let mut seen = BTreeSet::new();
        let names = self.body.iter().map(|row| row.get(self.respondent)).filter(|name| !name.is_empty());
        let repeated: BTreeSet<&str> = names.filter(|&name| !seen.insert(name)).collect();
        self.time.is_some() && 2 * repeated.len() > seen.len()
    }

    /// A heading that is merged over several columns stands only over the first.
    fn heading(&self, column: usize) -> &'t str {
        (0..=column).rev().map(|column| self.header.get(column)).find(|heading| !heading.is_empty()).unwrap_or_default()
    }

    fn are_of_one_series(&self, one: usize, other: usize) -> bool {
        let stem = |column| stem_of_series(self.heading(column));
        one != other && stem(one).is_some() && stem(one) == stem(other)
    }

    fn is_in_series(&self, column: usize) -> bool {
        (0..self.columns.0.len()).any(|other| self.are_of_one_series(column, other))
    }

    /// The columns that may name the respondents: some that are headed so, and the first few others.
    fn candidates(&self) -> Vec<usize> {
        let is_headed_so =
            |&column: &usize| words(self.heading(column)).iter().any(|word| is_one_of(word, RESPONDENTS));
        let possible = (0..self.columns.0.len()).filter(|&column| self.may_name_respondents(column));
        let (headed, others): (Vec<usize>, Vec<usize>) = possible.partition(is_headed_so);
        [headed, others].into_iter().flat_map(|columns| columns.into_iter().take(RESPONDENTS_TRIED)).collect()
    }

    fn may_name_respondents(&self, column: usize) -> bool {
        let profile = &self.columns.0[column];
        let has_waves = self.columns.0.iter().any(|other| is_time(&other.name) && !other.is_distinct());
        let is_full = 10 * profile.filled >= 9 * self.body.len();
        let is_varied = 2 * profile.distinct.len() > profile.filled || has_waves && profile.distinct.len() > 2;
        let are_votes =
            profile.distinct.iter().all(|cell| matches!(interpret(cell, true), Value::Word(_) | Value::Missing));
        let is_answer =
            are_votes || sign_of_question(&profile.name).is_some() || column > 0 && self.is_in_series(column);
        is_full && is_varied && !is_answer && !is_time(&profile.name) && profile.fractions == 0
    }

    /// The columns of nominations if this one names the respondents, and how many of their names are of respondents.
    fn nominations(&self, respondent: usize, answers: &SignReader, is_chosen: bool) -> (Vec<usize>, usize) {
        let mut roster = Roster::default();
        self.body.iter().for_each(|row| roster.add(row.get(respondent)));
        let others = || (0..self.columns.0.len()).filter(|&column| column != respondent);
        let seen: Vec<Answers> =
            (0..self.columns.0.len()).map(|column| Answers::of(self.body, column, &roster)).collect();
        let signs: Vec<Option<i8>> =
            (0..self.columns.0.len()).map(|column| sign_of_question(self.heading(column))).collect();
        let has_both_signs = signs.contains(&Some(1)) && signs.contains(&Some(-1));

        let holds_names = |&column: &usize| {
            let (profile, Answers { names, respondents, cells_with_several }) =
                (&self.columns.0[column], &seen[column]);
            let are_known = *names > 0 && 2 * respondents >= *names;
            // Ages, counts and ratings are among the ids too.
            if roster.is_numbered() {
                let is_numbered =
                    stem_of_series(&profile.name).is_some() && (signs[column].is_some() || self.is_in_series(column));
                let is_question = signs[column].is_some()
                    && (words(&profile.name).len() > 1
                        || is_called(&profile.name, "ml lm ll friend foe enemy like dislike liked disliked avoid"));
                return are_known
                    && (is_numbered
                        || *cells_with_several > 0
                        || is_question && self.are_choices(respondent, &[column]));
            }
            let is_text = !profile.holds_signs() && !profile.distinct.iter().all(|cell| is_ticked(cell).is_some());
            are_known || has_both_signs && signs[column].is_some() && is_text && *names > 0
        };
        let named: Vec<usize> = others().filter(holds_names).collect();
        let is_given = |column: usize| answers.mapped(self.heading(column)).is_some_and(|sign| sign != 0);
        let is_like_named = |column: usize| {
            let is_unanswered = seen[column].names == 0 && signs[column].is_some();
            let has_names = seen[column].names == 0 || seen[column].respondents > 0 || signs[column].is_some();
            is_unanswered || has_names && named.iter().any(|&other| self.are_of_one_series(column, other))
        };
        let found: Vec<usize> =
            others().filter(|&column| named.contains(&column) || is_given(column) || is_like_named(column)).collect();

        let has_several =
            named.iter().any(|&column| 4 * seen[column].cells_with_several >= self.body.len().min(ROWS_JUDGED));
        let is_credible =
            (named.len() > 1 || has_several) && (!roster.is_numbered() || self.are_choices(respondent, &named));
        let matches = named.iter().map(|&column| seen[column].respondents).sum();
        (if is_credible || is_chosen { found } else { Vec::new() }, matches)
    }

    /// People seldom name themselves, or one person twice under one question. Ratings repeat all the time.
    fn are_choices(&self, respondent: usize, columns: &[usize]) -> bool {
        let question =
            |column: usize| columns.iter().position(|&other| other == column || self.are_of_one_series(column, other));
        let questions: Vec<Option<usize>> = columns.iter().map(|&column| question(column)).collect();
        let is_id = |cell: &str| matches!(classify(cell), Value::Number(id) if id > 0.0 && id != 99.0 && id != 999.0);
        let has_repeat = |row: &&SampleRow| {
            let mut seen = BTreeSet::new();
            let answers = columns.iter().map(|&column| row.get(column)).zip(&questions);
            answers
                .filter(|(id, _)| is_id(id))
                .any(|(id, question)| id == row.get(respondent) || !seen.insert((question, id)))
        };
        let named: BTreeSet<&String> = columns.iter().flat_map(|&column| &self.columns.0[column].distinct).collect();
        let is_spread = 4 * named.len() >= self.body.len().min(ROWS_JUDGED) && named.len() > 2;
        is_spread && 5 * self.body.iter().filter(has_repeat).count() <= self.body.len()
    }

    /// A list has a column of signs, or a header that names just one target.
    fn is_list(&self, nominations: &[usize]) -> bool {
        let sign = |column: usize| sign_of_question(self.heading(column));
        let asks_for_dislikes = nominations.iter().any(|&column| sign(column) == Some(-1));
        let holds_signs = |column: usize| {
            let profile = &self.columns.0[column];
            let is_headed_so = sign_rank(&profile.name) > 1 && profile.holds_signs();
            let has_sign_words = profile.sign_words > 0 && profile.holds_only_unit_signs();
            // A form may ask for a rating too, of the class or the day.
            is_headed_so && (profile.negatives > 0 || !asks_for_dislikes)
                || has_sign_words && profile.negatives > 0 && !asks_for_dislikes
        };
        let is_one_target = |(source, target): (usize, usize)| {
            let is_question = nominations.contains(&target) && (self.is_in_series(target) || sign(target).is_some());
            source != self.respondent || self.are_of_one_series(source, target) || !is_question
        };
        let mut others = (0..self.columns.0.len()).filter(|column| !nominations.contains(column));
        // Among long questions, "to" and "from" are mere words.
        let ends =
            find_ends(&self.header.cells).filter(|&(source, target)| sign(source).is_none() || sign(target).is_none());
        ends.is_some_and(is_one_target) || others.any(holds_signs)
    }

    fn questions_of(&self, nominations: &[usize], answers: &SignReader) -> Vec<FormQuestion> {
        let stem = |column: usize| stem_of_series(self.heading(column)).filter(|stem| !stem.is_empty());
        // Of "choice 1" to "choice 6", some may be positive and others negative.
        let has_several_series = nominations.iter().any(|&column| stem(column) != stem(nominations[0]));
        let question = |&column: &usize| {
            let (label, series) = (self.columns.label(column), stem(column).filter(|_| self.is_in_series(column)));
            let spellings = [Some(label.as_str()), Some(self.heading(column)), stem(column)];
            let given = spellings.into_iter().flatten().find_map(|name| answers.mapped(name));
            let by_number = || answers.mapped(&(column + 1).to_string());
            let sign = given.or_else(by_number).or_else(|| sign_of_question(self.heading(column)));
            let name =
                series.filter(|_| has_several_series).or(Some(self.heading(column))).filter(|name| !name.is_empty());
            FormQuestion { column, name: name.map_or(label, str::to_owned), sign }
        };
        nominations.iter().map(question).collect()
    }

    pub fn roles(&self) -> Vec<ColumnRole> {
        let mut roles: Vec<ColumnRole> = (self.columns.0.iter())
            .map(|profile| {
                if profile.filled == 0 || is_time(&profile.name) && profile.is_distinct() {
                    ColumnRole::Unused
                } else {
                    ColumnRole::Attribute
                }
            })
            .collect();
        self.time.inspect(|&column| roles[column] = ColumnRole::Time);
        for question in &self.questions {
            roles[question.column] = match question.sign {
                Some(1) => ColumnRole::Positive,
                Some(-1) => ColumnRole::Negative,
                _ => ColumnRole::Unused,
            };
        }
        roles[self.respondent] = ColumnRole::Source;
        roles
    }
}

/// Qualtrics heads a column with a code, the question and an id, in three rows.
fn split_header(rows: &[SampleRow]) -> Option<(&SampleRow, &[SampleRow])> {
    match rows {
        [_, questions, ids, body @ ..] if ids.get(0).starts_with("{\"ImportId\"") => Some((questions, body)),
        _ => rows.split_first(),
    }
}

/// A header has no number but a signed rank in it, and none of its cells comes again below.
fn may_be_header(first: &SampleRow, below: &[SampleRow]) -> bool {
    let is_heading = |cell: &String| {
        let recurs = || below.iter().take(ROWS_JUDGED).any(|row| row.cells.contains(cell));
        let is_number = matches!(classify(cell), Value::Number(_)) && !cell.starts_with(['+', '-']);
        cell.is_empty() || !is_number && !recurs()
    };
    let is_plain_list = first.cells.len() <= 3 && find_ends(&first.cells).is_some();
    below.len() > 1 && !is_plain_list && first.cells.iter().all(is_heading)
}
