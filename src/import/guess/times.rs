//! Which columns hold a link's times, and what their numbers stand for.

use super::headings::{is_time, is_year};
use super::points::{Points, best};
use super::profile::{ColumnProfile, ColumnProfiles};
use super::words::{is_called, is_one_of, mentions, words};
use crate::dataset::{compact_date, spreadsheet_date};
use crate::import::collect::{Value, classify};

const STARTS: &str = "start starts started st begin began beginning since from onset first formed beginn debut inicio";
const ENDS: &str = "end ends ended ending until till to terminus stop finish last dissolved ende fin";
/// What may stand beside those words, as in "valid_from" and "endyear".
const SPELL_WORDS: &str = "date time year yr day month week wave period valid at on seen tie link edge spell";
const DATE_HEADINGS: &str = "date dates datetime datum fecha data 日付 日期 日時 年月日 날짜 일자";
const TIMES_JUDGED: usize = 200;

impl ColumnProfile {
    fn holds_years(&self) -> bool {
        self.filled > 0 && self.distinct.iter().all(|text| is_year(text))
    }

    /// Whether the values are times by their looks alone.
    pub(super) fn holds_moments(&self) -> bool {
        2 * self.times > self.filled
            || 2 * self.distinct.iter().filter(|text| is_year(text)).count() > self.distinct.len()
    }

    /// How strongly this looks like the column of times; 0 if it is not.
    fn time_points(&self) -> Points {
        let is_moment = |text: &String| match classify(text) {
            Value::Number(1e8..5e9 | 1e11..5e12) => true,
            // Many ids are as long as these.
            Value::Number(1e14..5e15 | 1e17..5e18) => self.name.is_empty() || is_time(&self.name),
            Value::Number(number) => compact_date(number).is_some(),
            _ => false,
        };
        let is_quantity = mentions(&self.name, "id amount count number size value");
        let has_moments = 2 * self.times > self.filled && (self.numbers == 0 || self.distinct.iter().any(is_moment));

        match (is_time(&self.name), has_moments) {
            (true, true) if self.name == "timeset" => 5,
            (true, true) => 4,
            (true, false) if self.numbers + self.times > 0 => 3,
            (false, true) if self.holds_times() && !is_quantity => 2,
            _ => {
                Points::from(self.holds_years() && (self.name.is_empty() || is_called(&self.name, "start begin since")))
            }
        }
    }

    pub fn may_hold_times(&self) -> bool {
        self.time_points() > 0
            || self.holds_years()
            || self.numbers > 0 && (heads(&self.name, STARTS) || heads(&self.name, ENDS))
    }
}

/// Whether a heading is one of `edges`, alone or beside a word for a time.
fn heads(heading: &str, edges: &str) -> bool {
    let words = words(heading);
    let is_joined = |word: &str| {
        edges.split(' ').filter_map(|edge| word.strip_prefix(edge)).any(|rest| is_one_of(rest, SPELL_WORDS))
    };
    let is_edge = |word: &String| is_one_of(word, edges) || is_joined(word);
    words.iter().any(is_edge) && words.iter().all(|word| is_edge(word) || is_one_of(word, SPELL_WORDS) || word == "t")
}

impl ColumnProfiles {
    fn free(&self, taken: &[usize]) -> impl Iterator<Item = usize> {
        (0..self.0.len()).filter(|column| !taken.contains(column))
    }

    pub(super) fn likeliest_time(&self, taken: &[usize]) -> Option<usize> {
        best(self.free(taken).map(|column| (column, self.0[column].time_points())))
    }

    /// The columns of a tie's start and end. Plain numbers count only if `takes_numbers`, since they may be nodes.
    pub fn spell(&self, taken: &[usize], takes_numbers: bool) -> Option<[usize; 2]> {
        let fits = |profile: &ColumnProfile| {
            let are_numbers = profile.numbers > 0 && 2 * profile.numbers >= profile.filled;
            profile.holds_moments() || are_numbers && (takes_numbers || is_called(&profile.name, "onset terminus"))
        };
        let headed = |edges| self.free(taken).filter(move |&column| heads(&self.0[column].name, edges));
        let start = headed(STARTS).find(|&column| fits(&self.0[column]))?;
        // No tie may have ended yet.
        let is_end = |profile: &ColumnProfile| {
            fits(profile) || profile.distinct.len() <= 1 || profile.numbers + profile.times > 0
        };
        let end = headed(ENDS).find(|&column| column != start && is_end(&self.0[column]))?;
        self.0.iter().all(|profile| profile.name != "timeset" || profile.filled == 0).then_some([start, end])
    }
}

/// How to read times that were written as numbers, if they spell dates or are a spreadsheet's days.
pub(crate) fn date_in_numbers(heading: &str, times: impl Iterator<Item = f64>) -> Option<fn(f64) -> Option<f64>> {
    let times: Vec<f64> = times.take(TIMES_JUDGED).collect();
    // One in five may be a slip, or a code for a missing date.
    let fits =
        |read: fn(f64) -> Option<f64>| 5 * times.iter().filter_map(|&time| read(time)).count() >= 4 * times.len();
    if fits(compact_date) {
        return Some(compact_date);
    }
    // Under a vaguer heading, such numbers may as well count seconds. Times of day between 1982 and 2050 tell.
    let are_recent = times.iter().all(|time| (30_000.0..55_000.0).contains(time));
    let has_clock =
        are_recent && times.iter().any(|time| time.fract() != 0.0) && mentions(heading, "timestamp created");
    let is_date = mentions(heading, DATE_HEADINGS) || words(heading).concat().ends_with("date");
    ((is_date || has_clock) && fits(spreadsheet_date)).then_some(spreadsheet_date)
}
