//! Guesses what separates the columns.

use super::headings::{find_ends, sign_rank};
use super::points::{Points, best};
use crate::import::Separator;
use crate::import::collect::{Value, classify, interpret};
use crate::import::error::Result;
use crate::import::table::dialect::{Dialect, has_tuples, is_comment};
use crate::import::table::{SampleRow, TableSample, usual_width};

/// In order of preference.
const CANDIDATES: [Separator; 5] =
    [Separator::Tab, Separator::Semicolon, Separator::Comma, Separator::Pipe, Separator::Spaces];
const ROWS_TRIED: usize = 200;

/// The separator that Excel's `sep=;` line names.
pub(crate) fn declared(line: &str) -> Option<Separator> {
    let line = line.trim_start_matches('"');
    let character =
        line.get(..4).filter(|start| start.eq_ignore_ascii_case("sep=")).and(line.get(4..))?.chars().next()?;
    CANDIDATES.into_iter().find(|separator| separator.character() == character)
}

/// The separator that cuts the most rows to one width, and leaves a header or a column of signs.
pub(crate) fn guess(start: &str) -> Result<Separator> {
    let has_tuples = has_tuples(start);
    // What follows such a mark is a comment, whatever the separator.
    let start: String = start.lines().flat_map(|line| [line.split(" # ").next().unwrap_or(line), "\n"]).collect();

    let mut scored = Vec::new();
    let mut steady = Vec::new();
    for separator in CANDIDATES {
        let dialect = Dialect { has_tuples, ..separator.into() };
        let mut rows = TableSample::of_text(&start, dialect, ROWS_TRIED)?.rows;
        if rows.len() < 2 {
            rows = TableSample::of_text(&start, Dialect { hash_names: true, ..dialect }, ROWS_TRIED)?.rows;
        }
        let split: Vec<&SampleRow> = rows.iter().filter(|row| row.cells.len() > 1).collect();
        let width = usual_width(split.iter().copied());
        let share = |count: usize| count as f64 / rows.len().max(1) as f64;
        let (split_share, regular_share) =
            (share(split.len()), share(split.iter().filter(|row| row.cells.len() == width).count()));
        if separator == Separator::Spaces
            && !has_tuples
            && steady.iter().any(|&rival| cuts_through_cells(&split, rival))
        {
            continue;
        }
        if separator == Separator::Spaces && has_blanks_between_tabs(&start) {
            continue;
        }
        if separator == Separator::Pipe && split.iter().all(|row| is_inhibition(row)) {
            continue;
        }
        if split_share > 0.6 {
            steady.push(separator);
        }
        let has_meaning = |cell: &str| {
            is_sign(cell) || !cell.contains([',', ';']) && matches!(interpret(cell, false), Value::Word(_))
        };
        let has_signs = |column| 2 * split.iter().filter(|row| has_meaning(row.get(column))).count() >= split.len();
        let has_header = split.iter().take(10).any(|row| {
            find_ends(&row.cells).is_some() || row.cells.len() > 2 && row.cells.iter().any(|cell| sign_rank(cell) > 1)
        });
        let bonus = f64::from(u8::from(width > 2 && (0..width.min(20)).any(has_signs)) + u8::from(has_header));
        let score = split_share * (1.0 + 0.4 * bonus) + regular_share;
        scored.push((separator, (1e6 * score) as Points));
    }
    Ok(best(scored).unwrap_or(Separator::Comma))
}

/// Whether rows leave cells empty under a full header, and so do not merely use tabs to line up.
fn has_blanks_between_tabs(start: &str) -> bool {
    let mut rows = start.lines().filter(|line| !is_comment(line, false));
    let Some(header) = rows.next().filter(|header| !header.contains("\t\t") && !header.ends_with('\t')) else {
        return false;
    };
    let tabs = |line: &str| line.matches('\t').count();
    tabs(header) > 2 && start.contains("\t\t") && rows.all(|row| tabs(row) == tabs(header))
}

/// As in "a -t| b", where the pipe is the blunt end of an arrow.
fn is_inhibition(row: &SampleRow) -> bool {
    row.cells.len() == 2 && row.get(0).split_whitespace().nth(1).is_some_and(|arrow| arrow.starts_with('-'))
}

fn is_sign(cell: &str) -> bool {
    matches!(classify(cell), Value::Number(_) | Value::Word(_))
}

/// Whether the spaces in these rows belong to names that `rival` separates, as in "Team 1,Team 2".
fn cuts_through_cells(rows: &[&SampleRow], rival: Separator) -> bool {
    let cuts = |row: &&&SampleRow| match rival {
        Separator::Tab => {
            row.text.contains('\t') && row.text.contains(' ') && !row.cells.iter().all(|cell| is_sign(cell))
        }
        _ => row.cells.iter().any(|cell| cell.contains(rival.character()) && !is_sign(cell)),
    };
    2 * rows.iter().filter(cuts).count() > rows.len()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn separators_inside_names_and_numbers_do_not_mislead() {
        let cases = [
            ("a;b;1,5\nb;c;-0,5\n", Separator::Semicolon),
            ("a b 1,5\nb c -0,5\n", Separator::Spaces),
            ("Lee, A;Ray, B;1\nRay, B;Fox, C;-1\n", Separator::Semicolon),
            ("a,b,x;y,1\nb,c,x;z,-1\n", Separator::Comma),
            ("Team 1,Team 2\nTeam 2,Team 3\n", Separator::Comma),
            ("Team 1\tTeam 2\nTeam 2\tTeam 3\n", Separator::Tab),
            ("1 2\t1\n2 3\t-1\n", Separator::Spaces),
            ("1, 2, 1\n2, 3, -1\n", Separator::Comma),
            ("a | b | 1\nb | c | -1\n", Separator::Pipe),
            ("a -a| b\nb -t| c\n", Separator::Spaces),
        ];
        for (text, separator) in cases {
            assert_eq!(guess(text).unwrap(), separator, "{text}");
        }
    }
}
