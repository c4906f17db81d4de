//! What the values of a column say about it.

use std::collections::{BTreeMap, BTreeSet};

use super::headings::{is_time, sign_rank};
use super::vocabulary::heads_votes;
use super::words::{is_called, mentions};
use crate::dataset::compact_date;
use crate::import::ImportError;
use crate::import::collect::dynamic::{groups, is_dynamic};
use crate::import::collect::{DateOrder, DecimalMark, Value, classify, interpret, is_ticked};
use crate::import::error::{QuestionTopic, Result};
use crate::import::wording::{listed, quoted};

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
    /// Whether cells are lists of values in time.
    pub has_timed_values: bool,
    /// Whether some list of times is no list of spells, which have two times each.
    pub lists_moments: bool,
    /// Numbers that are −1, 0 or 1.
    units: usize,
    pub(super) times: usize,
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
        if !is_dynamic(text) {
            return self.observe_plain(text);
        }
        if is_time(&self.name) || is_called(&self.name, "interval intervals spells") {
            self.lists_moments |= groups(text).any(|group| group.len() != 2);
            (self.times, self.filled) = (self.times + 1, self.filled + 1);
        } else {
            self.has_timed_values = true;
            groups(text).filter_map(|mut group| group.pop()).for_each(|value| self.observe_plain(value));
        }
    }

    fn observe_plain(&mut self, text: &str) {
        match self.value(text) {
            Value::Missing => return,
            Value::Number(number) => {
                self.numbers += 1;
                self.negatives += usize::from(number < 0.0);
                self.fractions += usize::from(number.fract() != 0.0);
                self.units += usize::from(number == 0.0 || number.abs() == 1.0);
                self.times +=
                    usize::from(number >= SMALLEST_TIMESTAMP || number > 1e7 && compact_date(number).is_some());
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
        let are_flags = self.distinct.iter().all(|value| is_ticked(value).is_some());
        self.holds_signs() && self.sign_words == 0 && (self.negatives == 0 || !has_positive()) || are_flags
    }

    /// Whether numbers stand for kinds of vote, as 1, 6 and 9 do in a roll call.
    pub fn holds_codes(&self) -> bool {
        let codes: BTreeSet<u8> = self.distinct.iter().filter_map(|text| text.parse().ok()).collect();
        let are_few = (2..=12).contains(&codes.len()) && codes.len() == self.distinct.len();
        let has_gap = codes.iter().zip(codes.iter().skip(1)).any(|(low, high)| high - low > 2);
        let are_digits = codes.last().is_some_and(|&highest| highest <= 9);
        are_few && (mentions(&self.name, "code codes") || heads_votes(&self.name) && has_gap && are_digits)
    }

    /// Whether the values are all words for and against.
    pub fn holds_vote_words(&self) -> bool {
        let values: Vec<Value> = self.distinct.iter().take(20).map(|text| interpret(text, true)).collect();
        [1, -1].iter().all(|&sign| values.contains(&Value::Word(sign)))
            && values.iter().all(|value| matches!(value, Value::Word(_) | Value::Missing))
    }

    pub fn holds_times(&self) -> bool {
        is_time(&self.name) || sign_rank(&self.name) == 0 && 2 * self.times > self.filled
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
}
