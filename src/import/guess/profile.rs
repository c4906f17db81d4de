//! What the values of a column say about it.

use std::collections::{BTreeMap, BTreeSet};

use super::headings::{is_time, is_year, sign_rank};
use super::points::{Points, best};
use super::vocabulary::heads_votes;
use super::words::{is_called, mentions};
use crate::import::collect::{DateOrder, DecimalMark, Value, classify, interpret};
use crate::import::error::{QuestionTopic, Result};
use crate::import::wording::{listed, quoted};
use crate::import::{ImportError, ImportOptions};

const DISTINCT_KEPT: usize = 1000;
const MEANINGS_KEPT: usize = 100;
/// As seconds since 1970, this is early 1973.
const SMALLEST_TIMESTAMP: f64 = 1e8;

pub(crate) fn is_timestamp(text: &str) -> bool {
    matches!(classify(text), Value::Number(SMALLEST_TIMESTAMP..))
}

#[derive(Clone, Default)]
pub(crate) struct ColumnProfile {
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
    /// Words are slow to look up, and a column of signs has few.
    meanings: BTreeMap<String, Value>,
}

impl ColumnProfile {
    pub fn named(name: &str) -> Self {
        Self { name: name.to_owned(), ..Self::default() }
    }

    fn value(&mut self, text: &str) -> Value {
        let value = self.meanings.get(text).copied().unwrap_or_else(|| classify(text));
        if value != Value::Unknown || self.meanings.len() == MEANINGS_KEPT || text.len() > 200 {
            return value;
        }
        *self.meanings.entry(text.to_owned()).or_insert_with(|| interpret(text, heads_votes(&self.name)))
    }

    pub fn observe(&mut self, text: &str) {
        match self.value(text) {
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

    /// Whether the values are flags, or amounts that are all on one side of zero.
    pub fn holds_counts(&self) -> bool {
        let has_positive =
            || self.distinct.iter().any(|text| matches!(classify(text), Value::Number(number) if number > 0.0));
        let are_flags = self.distinct.iter().all(|value| is_called(value, "true false yes no t f y n x 0 1"));
        self.holds_signs() && self.sign_words == 0 && (self.negatives == 0 || !has_positive()) || are_flags
    }

    pub fn holds_times(&self) -> bool {
        is_time(&self.name) || sign_rank(&self.name) == 0 && 2 * self.times > self.filled
    }

    /// How strongly this looks like the column of times; 0 if it is not.
    fn time_points(&self) -> Points {
        let is_unix_time = |text: &String| matches!(classify(text), Value::Number(1e8..5e9 | 1e11..5e12));
        let is_quantity = mentions(&self.name, "id amount count number size value");
        let has_moments = 2 * self.times > self.filled && (self.numbers == 0 || self.distinct.iter().any(is_unix_time));
        let has_years = self.filled > 0 && self.distinct.iter().all(|text| is_year(text));

        match (is_time(&self.name), has_moments) {
            (true, true) => 4,
            (true, false) if self.numbers + self.times > 0 => 3,
            (false, true) if self.holds_times() && !is_quantity => 2,
            _ => Points::from(has_years && (self.name.is_empty() || is_called(&self.name, "start begin since"))),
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
}

/// The columns of a table, or the attributes of a graph format's links.
pub(crate) struct ColumnProfiles(pub Vec<ColumnProfile>);

impl ColumnProfiles {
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

    pub(crate) fn find_optional(&self, choice: &str) -> Result<Option<usize>> {
        if choice.eq_ignore_ascii_case("none") { Ok(None) } else { self.find(choice).map(Some) }
    }

    pub fn time(&self, options: &ImportOptions, taken: &[usize]) -> Result<Option<usize>> {
        if let Some(choice) = &options.time_column {
            return self.find_optional(choice);
        }
        let free = (0..self.0.len()).filter(|column| !taken.contains(column));
        Ok(best(free.map(|column| (column, self.0[column].time_points()))))
    }
}
