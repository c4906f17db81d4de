//! Tables of observations: which columns are variables, and whether the table is likelier to be a network as it stands.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use super::headings::{find_ends, sign_rank};
use super::matrix::evidence::{counts_up, is_dash};
use super::matrix::{MatrixForm, number};
use super::shape::TableShape;
use super::words::{is_called, is_one_of, mentions, words};
use crate::import::collect::{Value, classify};
use crate::import::error::Result;
use crate::import::options::DirectionGuess;
use crate::import::summary::ColumnRole;
use crate::import::table::{InputTable, SampleRow, usual_width};
use crate::import::{ImportError, ImportOptions, Shape};
use crate::progress::Progress;

const ROWS_JUDGED: usize = 200;
const TITLE_ROWS: usize = 30;
const FEWEST_GUESSED_VARIABLES: usize = 3;
/// A list of links with unknown headings hardly has this many columns of numbers.
const MANY_VARIABLES: usize = 7;
pub(crate) const ROWS_FOR_EACH_VARIABLE: usize = 3;

const IDS: &str = "id subject subj participant respondent pid caseid userid rowid unnamed0 timestamp date datetime";
/// Ids only where no two rows have the same.
const COUNTERS: &str = "x index row no nr number case record sample person patient student user";
/// What heads the names of variables, in the fields that keep those in rows.
const FEATURES: &str = "otu otus asv asvs zotu taxon taxa taxonomy clade feature gene genes probe transcript";
const BACKGROUND: &str = "age gender sex education edu ethnicity race country group condition cohort site wave year \
    total sum duration progress finished";

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum ColumnKind {
    Numbers,
    /// Numbers that only name the rows.
    Ids,
    Text,
}

pub(crate) struct ObservationTable<'t> {
    /// One for each column, and empty where it has none.
    pub headings: Vec<String>,
    pub header_line: Option<u64>,
    pub body: &'t [SampleRow],
    pub kinds: Vec<ColumnKind>,
    /// Whether each row is a variable.
    pub is_transposed: bool,
}

pub(crate) enum Likelihood<'t> {
    Taken(ObservationTable<'t>),
    /// It is read in another shape, and this one is offered.
    Possible,
    Unlikely,
}

pub(crate) fn is_missing(cell: &str) -> bool {
    cell.is_empty() || is_dash(cell) || cell == "?" || classify(cell) == Value::Missing
}

/// Whether a column's name is that of something about the respondents, or of a sum of other columns.
pub(crate) fn is_background(name: &str) -> bool {
    mentions(name, BACKGROUND)
}

impl ImportOptions {
    pub(crate) fn asks_for_observations(&self) -> bool {
        let has_own_choice = self.correlation.is_some() && self.sample_size.is_none()
            || self.log_ratio.is_some()
            || self.min_prevalence.is_some()
            || self.rows_where.is_some()
            || !self.ignore.is_empty();
        self.shape.map_or(has_own_choice, |shape| shape == Shape::Observations)
    }

    /// Any choice that is about links keeps a table from being guessed, and so does a link from before there was a guess.
    fn leave_observations_open(&self) -> bool {
        self.allows(Shape::Observations)
            && !self.chooses_columns()
            && self.direction_guess != Some(DirectionGuess::Released)
            && (self.two_mode, self.neutral, self.direction, self.sample_size) == (None, None, None, None)
            && [&self.positive, &self.negative, &self.skip, &self.vote_columns].iter().all(|list| list.is_empty())
    }
}

impl<'t> ObservationTable<'t> {
    pub fn find(table: &'t InputTable, options: &ImportOptions) -> Result<Likelihood<'t>> {
        if options.asks_for_observations() {
            let problem = "No column of the table holds numbers. Answers in words have to be coded as numbers first.";
            return Self::lay_out(table, options).map(Likelihood::Taken).ok_or_else(|| ImportError::new(problem));
        }
        let found = options.leave_observations_open().then(|| Self::lay_out(table, options)).flatten();
        match found.filter(|found| found.is_named() && !found.is_list_of_links()) {
            Some(found) => found.against_other_shapes(table, options),
            None => Ok(Likelihood::Unlikely),
        }
    }

    pub fn with_kind(&self, kind: ColumnKind) -> impl Iterator<Item = usize> {
        (0..self.kinds.len()).filter(move |&column| self.kinds[column] == kind)
    }

    /// The column that names the rows.
    pub fn labels(&self) -> Option<usize> {
        self.kinds.iter().position(|&kind| kind != ColumnKind::Numbers).filter(|&column| column == 0)
    }

    fn lay_out(table: &'t InputTable, options: &ImportOptions) -> Option<Self> {
        let rows = &table.sample.rows[..];
        let judged = &rows[..rows.len().min(ROWS_JUDGED)];
        let width = usual_width(judged.iter().filter(|row| row.filled() > 1));
        // The later rows show what a column holds, whatever stands above them.
        let later = &judged[(judged.len() / 4).clamp(1, TITLE_ROWS).min(judged.len().checked_sub(1)?)..];
        let numeric: Vec<usize> = (0..width).filter(|&column| holds_numbers(later, column)).collect();

        let is_data = |row: &SampleRow| {
            let filled = numeric.iter().map(|&column| row.get(column)).filter(|cell| !is_missing(cell));
            let numbers = filled.clone().filter(|cell| number(cell).is_some()).count();
            row.filled() > 1 && row.cells.len() + 1 >= width && 2 * numbers > filled.count()
        };
        let first_data = rows.iter().take(TITLE_ROWS).position(is_data)?;
        let (header, body) = split_header(table, first_data, numeric.len(), options);

        let mut headings = header.map(|header| header.cells.clone()).unwrap_or_default();
        if headings.len() + 1 == width && body.iter().any(|row| row.used_width() == width) {
            // R leaves the column of row names out of the header.
            headings.insert(0, String::new());
        }
        headings.resize(width.max(headings.len()), String::new());
        headings[0] = headings[0].trim_start_matches(['#', '%', ' ']).to_owned();

        let judged = &body[..body.len().min(ROWS_JUDGED)];
        let is_transposed = options.transpose.unwrap_or_else(|| has_features_in_rows(&headings[0], judged));
        let kind = |column: usize| match holds_numbers(judged, column) {
            false => ColumnKind::Text,
            true if is_transposed && column > 0 => ColumnKind::Numbers,
            true if is_transposed && header.is_some() && has_features_in_rows(&headings[0], judged) => ColumnKind::Ids,
            true if holds_ids(header.map(|_| headings[column].as_str()), judged, column) => ColumnKind::Ids,
            true => ColumnKind::Numbers,
        };
        let mut kinds: Vec<ColumnKind> = (0..headings.len()).map(kind).collect();
        let is_blank = |column: usize| headings[column].is_empty() && body.iter().all(|row| row.get(column).is_empty());
        kinds.truncate((0..kinds.len()).rfind(|&column| !is_blank(column))? + 1);
        headings.truncate(kinds.len());
        Some(Self { headings, header_line: header.map(|header| header.line), body, kinds, is_transposed })
    }

    fn is_named(&self) -> bool {
        let headings = || self.with_kind(ColumnKind::Numbers).map(|column| &self.headings[column]);
        let names = headings().filter(|heading| !heading.is_empty() && number(heading).is_none()).count();
        let has_names = match self.is_transposed {
            true => self.header_line.is_some() && self.labels().is_some(),
            false => 10 * names >= 9 * headings().count(),
        };
        has_names && headings().count() >= FEWEST_GUESSED_VARIABLES && self.body.len() > 2
    }

    fn is_list_of_links(&self) -> bool {
        let is_wide = self.with_kind(ColumnKind::Numbers).count() >= MANY_VARIABLES;
        let judged = &self.body[..self.body.len().min(ROWS_JUDGED)];
        let is_text = |column: usize| self.kinds[column] == ColumnKind::Text;
        if let Some((source, target)) = find_ends(&self.headings) {
            // Among many items, two may be called u and v.
            return !is_wide || source.max(target) < 4 || is_text(source) && is_text(target);
        }

        let first = usize::from(self.headings[0].is_empty() || counts_rows(judged, 0));
        let cells = |column: usize| judged.iter().map(move |row| row.get(column));
        let could_be_end = |column: usize| is_text(column) || cells(column).all(|cell| cell.parse::<u64>().is_ok());
        let [sources, targets] = [first, first + 1].map(|column| cells(column).collect::<BTreeSet<_>>());
        let self_loops = cells(first).zip(cells(first + 1)).filter(|(source, target)| source == target).count();
        if !could_be_end(first) || !could_be_end(first + 1) || 10 * self_loops > judged.len() {
            return false;
        }

        let shares_names = 3 * sources.intersection(&targets).count() >= sources.len().min(targets.len());
        let are_both_text = is_text(first) && is_text(first + 1);
        if is_wide {
            return are_both_text && shares_names && targets.len() > 4;
        }
        let has_signs = self.headings.iter().any(|heading| sign_rank(heading) == 3)
            || self.headings.get(first + 2).is_some_and(|heading| sign_rank(heading) == 2);
        let is_series = self.headings[first..].iter().take(3).all(|heading| heading.ends_with(char::is_numeric));
        has_signs && (!is_series || are_both_text) || shares_names && !is_series || are_both_text && targets.len() > 6
    }

    fn against_other_shapes(self, table: &InputTable, options: &ImportOptions) -> Result<Likelihood<'t>> {
        let columns = self.with_kind(ColumnKind::Numbers).count();
        let is_two_mode = match TableShape::find(table, options) {
            Ok(TableShape::Nominations(_)) => return Ok(Likelihood::Unlikely),
            Ok(TableShape::Votes(votes)) if 2 * votes.with_role(ColumnRole::Vote).count() > columns => {
                return Ok(Likelihood::Possible);
            }
            Ok(TableShape::Matrix(matrix)) => {
                let is_half = matrix.form != MatrixForm::Full || matrix.is_half_of_union();
                if is_half || matrix.has_row_labels && matrix.is_square() || self.has_even_diagonal() {
                    return Ok(Likelihood::Unlikely);
                }
                if matrix.has_row_labels && matrix.holds_links() {
                    return Ok(Likelihood::Possible);
                }
                matrix.has_row_labels
            }
            _ => false,
        };

        let rows = self.count_rows(table, ROWS_FOR_EACH_VARIABLE * columns)?;
        let is_taken = match self.is_transposed {
            true if has_features_in_rows(&self.headings[0], self.body) => columns > FEWEST_GUESSED_VARIABLES,
            true => columns >= ROWS_FOR_EACH_VARIABLE * rows,
            // With fewer rows, a wide table is still neither a list nor a matrix.
            false => {
                rows >= ROWS_FOR_EACH_VARIABLE * columns || !is_two_mode && columns >= MANY_VARIABLES && rows != columns
            }
        };
        Ok(if is_taken { Likelihood::Taken(self) } else { Likelihood::Possible })
    }

    /// As a matrix has, even one that was cut off.
    fn has_even_diagonal(&self) -> bool {
        let mut diagonal =
            self.body.iter().zip(self.with_kind(ColumnKind::Numbers)).map(|(row, column)| row.get(column));
        let first = diagonal.next();
        self.labels().is_none() && self.body.len() <= self.kinds.len() && diagonal.all(|cell| Some(cell) == first)
    }

    /// Stops at `enough`.
    fn count_rows(&self, table: &InputTable, enough: usize) -> Result<usize> {
        if table.sample.is_complete || self.body.len() >= enough {
            return Ok(self.body.len());
        }
        let (first_line, mut rows) = (self.body[0].line, 0);
        table.for_each_row(Progress::SILENT, &mut |row| {
            rows += usize::from(row.line >= first_line && !row.is_comment);
            Ok(if rows < enough { ControlFlow::Continue(()) } else { ControlFlow::Break(()) })
        })?;
        Ok(rows)
    }
}

/// The header is the first full row above the data. Survey tools put the questions' wording between the two.
fn split_header<'t>(
    table: &'t InputTable,
    first_data: usize,
    numeric_columns: usize,
    options: &ImportOptions,
) -> (Option<&'t SampleRow>, &'t [SampleRow]) {
    let (above, body) = table.sample.rows.split_at(first_data);
    if options.header == Some(false) {
        return (None, body);
    }
    let first = &body[0];
    let is_full = |row: &&SampleRow| row.filled() > 1 && 5 * row.filled() >= 4 * numeric_columns.min(first.filled());
    let fits = |row: &&SampleRow| row.cells.len().abs_diff(first.cells.len()) <= 1;
    // QIIME and others begin the header with #.
    let comment = || table.sample.comments.iter().rfind(|row| row.line < first.line).filter(fits).filter(is_full);
    if let Some(header) = above.iter().filter(fits).find(is_full).or_else(comment) {
        return (Some(header), body);
    }

    let has_labels = body.get(1).is_some_and(|second| !second.get(0).is_empty());
    let has_corner =
        has_labels && (first.get(0).is_empty() || mentions(first.get(0), FEATURES) && !has_digit(first.get(0)));
    let is_header = options.header == Some(true) || has_corner || first.cells.len() > 3 && counts_up(&first.cells);
    if is_header { (Some(first), &body[1..]) } else { (None, body) }
}

fn has_digit(text: &str) -> bool {
    text.contains(|letter: char| letter.is_ascii_digit())
}

/// A column that is empty so far may yet hold numbers.
fn holds_numbers(rows: &[SampleRow], column: usize) -> bool {
    let others = rows.iter().map(|row| row.get(column)).filter(|cell| number(cell).is_none());
    let (count, texts) =
        others.fold((0, 0), |(count, texts), cell| (count + 1, texts + usize::from(!is_missing(cell))));
    texts <= rows.len() - count
}

fn counts_rows(rows: &[SampleRow], column: usize) -> bool {
    let value = |row: &SampleRow| number(row.get(column));
    let follows = |pair: &[SampleRow]| value(&pair[0]).is_some_and(|last| value(&pair[1]) == Some(last + 1.0));
    rows.len() >= if column == 0 { 8 } else { 20 } && rows.windows(2).all(follows)
}

fn holds_ids(heading: Option<&str>, rows: &[SampleRow], column: usize) -> bool {
    let are_distinct = || {
        let whole = rows.iter().map(|row| row.get(column)).filter(|cell| cell.parse::<u64>().is_ok());
        whole.collect::<BTreeSet<_>>().len() == rows.len()
    };
    let is_headed_so = |heading: &str| {
        let words = words(heading);
        let whole = words.concat();
        heading.is_empty() && column == 0
            || is_one_of(&whole, IDS)
            || words.last().is_some_and(|last| last == "id")
            || is_one_of(&whole, COUNTERS) && are_distinct()
    };
    heading.is_some_and(is_headed_so) || counts_rows(rows, column)
}

/// By the corner, such as "#OTU ID", or by names such as ASV_12 and k__Bacteria.
fn has_features_in_rows(corner: &str, rows: &[SampleRow]) -> bool {
    let is_taxon = |row: &SampleRow| {
        let name = row.get(0);
        name.get(1..3) == Some("__") || is_called(name.trim_end_matches(char::is_numeric), "otu asv zotu")
    };
    let are_distinct = || rows.iter().map(|row| row.get(0)).collect::<BTreeSet<_>>().len() == rows.len();
    let is_corner = mentions(corner, FEATURES) && !has_digit(corner) && words(corner).len() <= 2;
    let are_names = || rows.iter().all(|row| number(row.get(0)).is_none()) || mentions(corner, "id");
    !rows.is_empty() && (is_corner && are_names() && are_distinct() || rows.iter().all(is_taxon))
}
