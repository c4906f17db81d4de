//! What the values of a column say about it, and which column holds the sign.

use std::collections::BTreeSet;

use super::headings::{is_time, is_year, sign_rank};
use crate::import::collect::{Collector, DateOrder, DecimalMark, Value, classify};
use crate::import::error::{QuestionTopic, Result};
use crate::import::wording::{listed, quoted};
use crate::import::words::{is_called, mentions};
use crate::import::{ImportError, ImportOptions};

const DISTINCT_KEPT: usize = 1000;
/// As seconds since 1970, this is early 1973.
const SMALLEST_TIMESTAMP: f64 = 1e8;

pub(super) fn is_timestamp(text: &str) -> bool {
    matches!(classify(text), Value::Number(SMALLEST_TIMESTAMP..))
}

#[derive(Clone, Default)]
pub(crate) struct Profile {
    /// Empty for a column without a header.
    pub name: String,
    /// Values other than empty and NA.
    pub filled: usize,
    pub numbers: usize,
    pub sign_words: usize,
    pub negatives: usize,
    pub fractions: usize,
    pub distinct: BTreeSet<String>,
    pub decimal_mark: DecimalMark,
    pub date_order: DateOrder,
    /// Numbers that are −1, 0 or 1.
    units: usize,
    times: usize,
    /// Numbers that are one more than the number before.
    steps: usize,
    last_number: Option<f64>,
}

impl Profile {
    pub fn named(name: &str) -> Self {
        Self { name: name.to_owned(), ..Self::default() }
    }

    pub fn observe(&mut self, text: &str) {
        match classify(text) {
            Value::Missing => return,
            Value::Number(number) => {
                self.numbers += 1;
                self.negatives += usize::from(number < 0.0);
                self.fractions += usize::from(number.fract() != 0.0);
                self.units += usize::from(number == 0.0 || number.abs() == 1.0);
                self.times += usize::from(number >= SMALLEST_TIMESTAMP);
                self.steps += usize::from(self.last_number.replace(number) == Some(number - 1.0));
                self.decimal_mark.observe(text);
            }
            Value::Word(sign) => {
                self.sign_words += 1;
                self.negatives += usize::from(sign < 0);
            }
            Value::Unknown => self.times += usize::from(self.date_order.observe(text)),
        }
        self.filled += 1;
        if self.distinct.len() < DISTINCT_KEPT && text.len() <= 200 && !self.distinct.contains(text) {
            self.distinct.insert(text.to_owned());
        }
    }

    /// Whether most values are numbers or known words.
    pub fn holds_signs(&self) -> bool {
        self.filled > 0 && 2 * (self.numbers + self.sign_words) >= self.filled
    }

    pub fn holds_only_unit_signs(&self) -> bool {
        self.holds_signs() && self.units == self.numbers
    }

    pub fn holds_times(&self) -> bool {
        is_time(&self.name) || sign_rank(&self.name) == 0 && 2 * self.times > self.filled
    }

    /// How strongly this looks like the column of times; 0 if it is not.
    fn time_score(&self) -> usize {
        let is_unix_time = |text: &String| matches!(classify(text), Value::Number(1e8..5e9 | 1e11..5e12));
        let is_quantity = mentions(&self.name, "id amount count number size value");
        let has_moments = 2 * self.times > self.filled && (self.numbers == 0 || self.distinct.iter().any(is_unix_time));
        let has_years = self.filled > 0 && self.distinct.iter().all(|text| is_year(text));

        match (is_time(&self.name), has_moments) {
            (true, true) => 4,
            (true, false) if self.numbers + self.times > 0 => 3,
            (false, true) if self.holds_times() && !is_quantity => 2,
            _ => usize::from(has_years && (self.name.is_empty() || is_called(&self.name, "start begin since"))),
        }
    }

    /// Whether hardly any value is repeated.
    pub fn is_distinct(&self) -> bool {
        10 * self.distinct.len() >= 9 * self.filled
    }

    pub fn counts_rows(&self) -> bool {
        self.numbers >= 2 && self.steps + 1 == self.filled
    }

    /// As Gephi's Type column does.
    pub fn holds_directions(&self) -> bool {
        self.filled > 0 && self.distinct.iter().all(|value| is_called(value, "directed undirected mutual"))
    }

    pub fn overlap(&self, other: &Self) -> usize {
        self.distinct.intersection(&other.distinct).count()
    }

    /// How strongly this looks like the column of signs; 0 if it is not. `is_usual` marks the third of unnamed ones.
    fn sign_score(&self, is_usual: bool) -> usize {
        let rank = sign_rank(&self.name);
        let is_signed = self.holds_signs() && self.negatives > 0;
        let is_other = is_called(&self.name, "id key index x y z lat lon latitude longitude color colour width size");
        let repeats = self.distinct.len() <= 12 && self.distinct.len() < self.filled;
        let score = match rank {
            _ if self.holds_times() || self.holds_directions() || is_other => return 0,
            0 | 1 if self.filled == 0 => return 0,
            _ if self.filled == 0 => 25,
            3 => 100,
            1 | 2 if is_signed => 90 + rank,
            _ if is_signed && self.holds_only_unit_signs() => 80,
            _ if is_signed && is_usual => 75,
            // Many files give every link a weight of 1 and keep its kind elsewhere.
            2 if self.distinct.len() == 1 => 45,
            2 => 70,
            _ if self.holds_signs() && self.sign_words > self.numbers => 65,
            _ if is_signed && self.negatives < self.filled => 60,
            1 if self.distinct.len() > 1 && repeats => 50,
            _ if self.holds_signs() && is_usual => 55,
            1 => 40,
            _ if self.holds_signs() && self.counts_rows() => 15,
            _ if self.holds_signs() => 30,
            _ if repeats || is_usual => 22 - 12 * self.distinct.len().min(self.filled) / self.filled,
            _ => return 0,
        };
        2 * score + usize::from(is_usual)
    }
}

/// The columns of a table, or the attributes of a graph format's links.
pub(crate) struct Profiles(pub Vec<Profile>);

impl Profiles {
    /// The name by which options choose a column: its header where that is clear, else its number.
    pub fn label(&self, column: usize) -> String {
        let name = &self.0[column].name;
        let is_unique = self.0.iter().filter(|other| other.name.eq_ignore_ascii_case(name)).count() == 1;
        let is_clear =
            is_unique && !name.is_empty() && name.parse::<usize>().is_err() && !name.eq_ignore_ascii_case("none");
        if is_clear { name.clone() } else { (column + 1).to_string() }
    }

    pub fn find(&self, choice: &str) -> Result<usize> {
        let choice = choice.trim();
        let numbered = choice.parse::<usize>().ok().filter(|number| (1..=self.0.len()).contains(number));
        let named = || self.0.iter().position(|column| column.name.to_lowercase() == choice.to_lowercase());
        numbered.map(|number| number - 1).or_else(named).ok_or_else(|| {
            let known = listed((0..self.0.len().min(100)).map(|column| self.label(column)));
            let others = if self.0.is_empty() { String::new() } else { format!(" There are {known}.") };
            ImportError::ask(QuestionTopic::Columns, format!("There is no column {}.{others}", quoted(choice)))
        })
    }

    fn find_optional(&self, choice: &str) -> Result<Option<usize>> {
        if choice.eq_ignore_ascii_case("none") { Ok(None) } else { self.find(choice).map(Some) }
    }

    /// The column of signs, among those not `taken`.
    pub fn sign(&self, options: &ImportOptions, taken: &[usize], usual: Option<usize>) -> Result<Option<usize>> {
        if let Some(choice) = &options.sign_column {
            return self.find_optional(choice);
        }
        let free = (0..self.0.len()).rev().filter(|column| !taken.contains(column));
        let scored = free.map(|column| {
            let score = self.0[column].sign_score(usual == Some(column));
            (if self.shares_words(column) { score / 4 } else { score }, column)
        });
        Ok(scored.filter(|&(score, _)| score > 0).max_by_key(|&(score, _)| score).map(|(_, column)| column))
    }

    /// Words that also turn up in another column are probably the names of nodes.
    fn shares_words(&self, column: usize) -> bool {
        let profile = &self.0[column];
        let mut others = self.0.iter().enumerate().take(10).filter(|&(other, _)| other != column);
        !profile.holds_signs() && sign_rank(&profile.name) == 0 && others.any(|(_, other)| profile.overlap(other) > 0)
    }

    pub fn time(&self, options: &ImportOptions, taken: &[usize]) -> Result<Option<usize>> {
        if let Some(choice) = &options.time_column {
            return self.find_optional(choice);
        }
        let free = (0..self.0.len()).rev().filter(|column| !taken.contains(column));
        Ok(free.max_by_key(|&column| self.0[column].time_score()).filter(|&column| self.0[column].time_score() > 0))
    }

    /// Tells the collector, and through it the user, which columns hold the sign and the time.
    pub fn explain(
        &self,
        sign: Option<usize>,
        time: Option<usize>,
        taken: &[usize],
        out: &mut Collector,
    ) -> Result<()> {
        let label = |column: Option<usize>| Some(column.map_or_else(|| "none".to_owned(), |column| self.label(column)));
        out.show(|preview| (preview.chosen.sign_column, preview.chosen.time_column) = (label(sign), label(time)));
        match sign {
            None => out.note_unsigned(),
            Some(sign) => {
                out.use_decimal_mark(self.0[sign].decimal_mark);
                if let Some(rivals) = self.rivals(sign, taken).filter(|_| out.options.sign_column.is_none()) {
                    out.notice(rivals);
                }
            }
        }
        out.use_times(time.map(|column| self.0[column].date_order))
    }

    /// A sentence on the other columns that could hold the signs, if any.
    fn rivals(&self, sign: usize, taken: &[usize]) -> Option<String> {
        let is_rival = |&column: &usize| {
            let profile = &self.0[column];
            let is_better_named = sign_rank(&profile.name) > 1 && sign_rank(&self.0[sign].name) == 0;
            let could_be_signs = profile.negatives > 0 || is_better_named && profile.distinct.len() > 1;
            column != sign && !taken.contains(&column) && could_be_signs && profile.sign_score(false) > 0
        };
        let rivals: Vec<String> =
            (0..self.0.len().min(100)).filter(is_rival).map(|column| self.label(column)).collect();
        let chosen = quoted(&self.label(sign));
        (!rivals.is_empty())
            .then(|| format!("The signs come from column {chosen}, but could be in {}.", listed(rivals)))
    }
}
