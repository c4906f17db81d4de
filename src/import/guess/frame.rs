//! Finds where a table's data begins, how wide it is, and what its columns are called.

use super::headings::{find_ends, find_plain_ends, is_kind_of_node, is_time, is_year, sign_rank};
use super::profile::{ColumnProfile, ColumnProfiles};
use super::short_rows::{Counts, has_optional_values, shares_an_end, whole_number};
use super::words::is_called;
use crate::import::Separator;
use crate::import::collect::{Value, classify, interpret, parse_number};
use crate::import::table::{InputTable, SampleRow, usual_width};

const TITLE_ROWS: usize = 30;
/// Columns beyond these are not considered.
const WIDEST: usize = 1000;

pub(crate) struct Frame<'t> {
    pub counts: Option<Counts>,
    /// Whether rows of two cells are links among rows of three.
    pub has_optional_values: bool,
    pub titles: &'t [SampleRow],
    pub header: Option<&'t SampleRow>,
    /// Whether the header was recognised by its words, and not only by differing from the rows below.
    pub has_known_header: bool,
    pub body: &'t [SampleRow],
    pub width: usize,
    pub columns: ColumnProfiles,
}

impl<'t> Frame<'t> {
    pub fn find(table: &'t InputTable, has_header: Option<bool>) -> Self {
        let rows = table.sample.rows.as_slice();
        let counts = Counts::find(rows, table.sample.is_complete).filter(|_| has_header != Some(true));
        let rows = &rows[rows.partition_point(|row| counts.is_some_and(|counts| row.line <= counts.line))..];
        let has_optional_values = has_optional_values(rows);
        let width_of = |rows: &[SampleRow]| {
            if has_optional_values { 3 } else { usual_width(rows.iter().filter(|row| row.filled() > 1)) }
        };
        let usual = width_of(rows);

        let before_links = || rows.iter().take(TITLE_ROWS).take_while(|row| !looks_like_link(row));
        let known = (before_links().position(|row| find_ends(&row.cells).is_some() && !has_value(row)))
            .or_else(|| rows.first().filter(|row| names_ends_and_years(row)).and(Some(0)))
            .or_else(|| before_links().position(|row| row.cells.len() >= usual && has_known_name(row)))
            .or_else(|| rows.first().filter(|row| usual == 2 && names_two_kinds(row, &rows[1..])).and(Some(0)))
            .filter(|&index| {
                let (row, below) = (&rows[index], &rows[index + 1..]);
                has_header.unwrap_or_else(|| heads_numbers(row, below) || !recurs(row, below))
            });
        let starts_table = |row: &SampleRow| {
            row.filled() > 1
                && (row.cells.len() >= usual || looks_like_link(row) || has_optional_values && shares_an_end(row, rows))
        };
        let start = known.or_else(|| rows.iter().take(TITLE_ROWS).position(starts_table)).unwrap_or(0);
        let (titles, rest) = rows.split_at(start);

        let split = rest.split_first().filter(|(first, below)| {
            has_header.unwrap_or_else(|| known.is_some() || differs_from(first, below, usual))
        });
        let (header, body) = split.map_or((None, rest), |(header, body)| (Some(header), body));
        let body_width = width_of(body).max(1);
        let mut names = header.map_or_else(|| names_in_comment(table, body, body_width), |row| row.cells.clone());
        if header.is_some() && names.len() + 1 == body_width && profiles(&[], body, 1).0[0].counts_rows() {
            // R leaves the column of row numbers out of the header.
            names.insert(0, String::new());
        } else if table.separator() == Some(Separator::Spaces) && names.len() > body_width && !body.is_empty() {
            names.clear();
        }
        // A cell beyond a known header is a sign of a separator inside a name or a number.
        let width = if known.is_some() && !names.is_empty() { names.len() } else { names.len().max(body_width) };
        Self {
            counts,
            has_optional_values,
            titles,
            header,
            has_known_header: known.is_some(),
            body,
            width,
            columns: profiles(&names, body, width),
        }
    }

    pub fn first_line(&self) -> u64 {
        let above = self.header.or(self.titles.last());
        above.map(|row| row.line).or(self.counts.map(|counts| counts.line)).map_or(0, |line| line + 1)
    }

    pub fn names(&self) -> Vec<String> {
        self.columns.0.iter().map(|column| column.name.clone()).collect()
    }
}

fn profiles(names: &[String], body: &[SampleRow], width: usize) -> ColumnProfiles {
    let profile = |column: usize| {
        let mut profile = ColumnProfile::named(names.get(column).map_or("", String::as_str));
        body.iter().for_each(|row| profile.observe(row.get(column)));
        profile
    };
    ColumnProfiles((0..width.min(WIDEST)).map(profile).collect())
}

fn has_value(row: &SampleRow) -> bool {
    row.cells.iter().any(|cell| matches!(classify(cell), Value::Number(_)) || matches!(cell.as_str(), "+" | "-"))
}

fn looks_like_link(row: &SampleRow) -> bool {
    // R prints the size of a sparse matrix above its entries.
    row.filled() > 2 && has_value(row) && !row.text.contains(" sparse Matrix of class ")
}

fn has_known_name(row: &SampleRow) -> bool {
    let is_known = |cell: &String| {
        let is_common = is_called(cell, "id name label source target from to type relation interaction");
        classify(cell) == Value::Unknown && !cell.contains(' ') && (is_common || sign_rank(cell) > 1 || is_time(cell))
    };
    !has_value(row) && row.filled() > 1 && row.cells.iter().any(is_known)
}

/// As "user,friend" or "node1,node2" do, unless the nodes themselves are called node3, node4 and so on.
fn names_two_kinds(row: &SampleRow, below: &[SampleRow]) -> bool {
    let mut names = below.iter().take(20).flat_map(|row| &row.cells);
    row.filled() == 2
        && row.cells.iter().all(|cell| cell.is_empty() || is_kind_of_node(cell))
        && !names.any(|name| is_kind_of_node(name))
}

/// As "source,target,2019,2020" and "from,to,-1,+1" do.
fn names_ends_and_years(row: &SampleRow) -> bool {
    let has_ticks = ['+', '-'].iter().all(|&sign| row.cells.iter().any(|cell| cell.starts_with(sign)));
    let is_heading =
        |cell: &String| has_ticks || is_year(cell) || matches!(classify(cell), Value::Unknown | Value::Missing);
    find_plain_ends(&row.cells).is_some() && row.cells.iter().all(is_heading)
}

/// Whether a word such as "sign" stands above a number.
fn heads_numbers(row: &SampleRow, below: &[SampleRow]) -> bool {
    let is_number = |column| below.iter().take(5).all(|row| matches!(classify(row.get(column)), Value::Number(_)));
    row.cells.iter().take(WIDEST).enumerate().any(|(column, name)| sign_rank(name) > 1 && is_number(column))
}

/// Whether a cell of `row` turns up again as data, and not merely in a repeated header.
fn recurs(row: &SampleRow, below: &[SampleRow]) -> bool {
    let is_name = |cell: &&String| classify(cell) != Value::Missing;
    let data = || below.iter().filter(|other| other.cells != row.cells).flat_map(|other| &other.cells);
    let turns_up = |cell: &String| data().any(|other| other == cell);
    if let Some(ends) = find_plain_ends(&row.cells) {
        // One node may well be called "Target", and a column called "trust" may hold that word.
        return ends.iter().all(|&end| turns_up(&row.cells[end]));
    }
    let recurring = row.cells.iter().take(8).filter(is_name).filter(|&cell| turns_up(cell)).count();
    recurring
        > usize::from(find_ends(&row.cells).is_some() && row.cells.iter().all(|cell| classify(cell) == Value::Unknown))
}

/// Whether `first` is the 0, 1, 2 that pandas writes above unnamed columns, and no link from 0 to 1.
fn is_default_header(first: &SampleRow, below: &[SampleRow]) -> bool {
    let has_index = first.get(0).is_empty();
    let labels = first.cells.get(usize::from(has_index)..first.used_width()).unwrap_or_default();
    if labels.len() < 2 || below.is_empty() || !labels.iter().zip(0..).all(|(cell, at)| whole_number(cell) == Some(at))
    {
        return false;
    }
    let ends = || below.iter().flat_map(|row| row.cells.iter().take(2));
    let has_text_ends = ends().all(|end| parse_number(end, false).is_none());
    let has_other_ends = !ends().any(|end| matches!(whole_number(end), Some(0 | 1)));
    let is_rating = |row: &SampleRow| {
        parse_number(row.get(2), false).is_some_and(|value| value.fract() == 0.0 && value.abs() > 1.0)
    };
    has_index
        || has_text_ends
        || labels.len() > 2 && below.len() > 3 && (has_other_ends || !below.iter().any(is_rating))
}

/// Whether `first` has text above a column of numbers, dates or signs.
fn differs_from(first: &SampleRow, below: &[SampleRow], width: usize) -> bool {
    if is_default_header(first, below) {
        return true;
    }
    let is_text = |column| {
        classify(first.get(column)) == Value::Unknown && !ColumnProfile::default().date_order.observe(first.get(column))
    };
    if has_value(first) {
        return false;
    }
    let profiles = profiles(&[], below, width);
    let columns = || profiles.0.iter().enumerate();
    let has_sign_word = columns()
        .any(|(at, column)| column.sign_words > 0 && matches!(interpret(first.get(at), false), Value::Word(_)));
    let heads_values = columns().any(|(at, column)| (column.holds_signs() || column.holds_times()) && is_text(at));
    heads_values && !has_sign_word && !recurs(first, below)
}

/// SNAP names the columns in the last comment above the data.
fn names_in_comment(table: &InputTable, body: &[SampleRow], width: usize) -> Vec<String> {
    let first_line = body.first().map_or(0, |row| row.line);
    let Some(comment) = table.sample.comments.iter().rfind(|comment| comment.line < first_line) else { return vec![] };
    let unmarked = |text: &str| text.trim_start_matches(['#', '%', ' ']).to_owned();
    let by_separator: Vec<String> = comment.cells.iter().map(|cell| unmarked(cell)).collect();
    let by_spaces: Vec<String> = unmarked(&comment.text).split_whitespace().map(String::from).collect();
    let fits = |names: &Vec<String>| names.len() == width && find_ends(names).is_some();
    [by_separator, by_spaces].into_iter().find(fits).unwrap_or_default()
}
