//! What the text in a sign column means.

use super::{Noted, parse_number};
use crate::import::ImportOptions;
use crate::import::guess::vocabulary::{sign_of_phrase, sign_of_vote};
use crate::import::guess::words::is_one_of;
use crate::import::summary::SignWord;

/// Words so plain that they are signs wherever they stand.
const POSITIVE: &str = "+ ++ ＋ friend friends friendly friendship ally allies allied alliance trust trusts pos positive \
    positif positiv positivo support supports activates activate activation stimulation like likes agree for";
const NEGATIVE: &str = "- -- − – － foe foes enemy enemies enmity hostile distrust distrusts neg negative négative \
    négatif negatif negativ negativo oppose opposes inhibits inhibit inhibition dislike dislikes disagree against";
const NO_LINK: &str = "na n/a n.a #n/a <na> nan null none nil \\n neutral ns n.s np.float64(nan) <empty>";
const SPREADSHEET_ERRORS: &str = "#N/A #REF! #VALUE! #NAME? #DIV/0! #NUM! #NULL!";

/// What the options call an empty cell.
pub(super) const EMPTY: &str = "(empty)";

/// What the options call every word that has no other meaning.
pub(super) const OTHERS: &str = "(others)";

/// More distinct words than this are not a column of signs, unless its heading says so.
const MOST_WORDS: usize = 60;
const MOST_HEADED_WORDS: usize = 300;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Value {
    Number(f64),
    /// +1 or −1.
    Word(i8),
    Missing,
    Unknown,
}

#[inline]
pub(crate) fn is_spreadsheet_error(text: &str) -> bool {
    text.starts_with('#') && is_one_of(text, SPREADSHEET_ERRORS)
}

/// The meaning of a cell that is taken to be a sign. `takes_votes` makes signs of yes and no.
pub(crate) fn interpret(text: &str, takes_votes: bool) -> Value {
    let value = classify(text);
    if value != Value::Unknown {
        return value;
    }
    match sign_of_vote(text).filter(|_| takes_votes).or_else(|| sign_of_phrase(text)) {
        Some(0) => Value::Missing,
        Some(sign) => Value::Word(sign),
        None => Value::Unknown,
    }
}

/// Nothing for a cell that is neither a tick nor the lack of one.
pub(crate) fn is_ticked(text: &str) -> Option<bool> {
    match classify(text) {
        Value::Missing | Value::Number(0.0) => Some(false),
        Value::Number(1.0) => Some(true),
        _ => [("true t yes y x * ✓ ✔ ✔️ √ ☑ ✅ × ✗ ● •", true), ("false f no n ☐", false)]
            .into_iter()
            .find_map(|(marks, is_ticked)| is_one_of(&text.to_lowercase(), marks).then_some(is_ticked)),
    }
}

/// The meaning of a cell that may as well be a name or a heading.
pub(crate) fn classify(text: &str) -> Value {
    if let Some(number) = parse_number(text, false) {
        return Value::Number(number);
    }
    let word = if text.len() <= 16 { text.to_lowercase() } else { return Value::Unknown };
    let is_in = |list: &str| list.split(' ').any(|known| known == word.trim_end_matches('.'));
    match () {
        () if word.is_empty() || word == "." || is_in(NO_LINK) || is_spreadsheet_error(text) => Value::Missing,
        () if is_in(POSITIVE) => Value::Word(1),
        () if is_in(NEGATIVE) => Value::Word(-1),
        () => Value::Unknown,
    }
}

impl ImportOptions {
    /// How far a rating lies above the neutral point, or 0 where it is too near to make a link.
    #[inline]
    pub(crate) fn weigh(&self, rating: f64) -> f64 {
        self.unless_slight(rating - self.neutral.unwrap_or(0.0))
    }

    #[inline]
    pub(super) fn unless_slight(&self, weight: f64) -> f64 {
        // The margin keeps 3.3 − 3 from falling short of 0.3.
        if weight.abs() < self.min_magnitude.unwrap_or(0.0) * (1.0 - 1e-12) { 0.0 } else { weight }
    }
}

/// Reads signs by the user's rules, and keeps track of what it has seen.
#[derive(Default)]
pub(crate) struct SignReader {
    /// In lower case.
    mapping: Vec<(String, i8)>,
    pub maps_numbers: bool,
    pub decimal_comma: bool,
    pub takes_votes: bool,
    /// Whether the heading calls the numbers ratings, so that 1 and 2 are no mere codes.
    pub are_ratings: bool,
    /// Whether numbers stand for words, as those of a roll call do.
    pub are_codes: bool,
    /// The name of the column, where that says that it holds the signs.
    pub heading: Option<String>,
    pub words: Vec<SignWord>,
    pub has_too_many_words: bool,
    pub numbers: u64,
    pub unknown: Noted,
    /// Links whose weight column has no number.
    pub without_size: Noted,
    /// How many signs were left empty.
    pub empty: u64,
    /// Differences have their neutral point at 0, whatever their range.
    pub are_differences: bool,
}

impl SignReader {
    pub fn new(options: &ImportOptions) -> Self {
        let lists = [(&options.positive, 1), (&options.negative, -1), (&options.skip, 0)];
        let given = lists.into_iter().flat_map(|(words, sign)| words.iter().map(move |word| (word.as_str(), sign)));
        // A word may itself hold a comma, so the whole comes before the parts.
        let parts = given.clone().flat_map(|(list, sign)| list.split(',').map(move |word| (word, sign)));
        let mapping: Vec<_> = given.chain(parts).map(|(word, sign)| (word.trim().to_lowercase(), sign)).collect();
        let maps_numbers = mapping.iter().any(|(word, _)| parse_number(word, false).is_some());
        Self { mapping, maps_numbers, decimal_comma: options.decimal_comma.unwrap_or(false), ..Self::default() }
    }

    #[inline]
    pub fn read(&mut self, text: &str) -> Value {
        if let Some(number) = parse_number(text, self.decimal_comma)
            && !self.are_codes
            && !(self.maps_numbers && self.mapping.iter().any(|(word, _)| word == text))
        {
            self.numbers += 1;
            return Value::Number(number);
        }
        match self.read_word(text) {
            Some(0) => Value::Missing,
            Some(sign) => Value::Word(sign),
            None => Value::Unknown,
        }
    }

    /// With `against`, the difference of two counts or flags.
    #[inline]
    pub fn read_pair(&mut self, text: &str, against: Option<&str>) -> Value {
        let Some(against) = against else { return self.read(text) };
        let amount = |text: &str| parse_number(text, self.decimal_comma).or_else(|| is_ticked(text).map(f64::from));
        let difference =
            amount(text).zip(amount(against)).map(|(pro, contra)| pro - contra.abs()).filter(|net| net.is_finite());
        self.numbers += u64::from(difference.is_some());
        self.are_differences = true;
        difference.map_or(Value::Unknown, Value::Number)
    }

    /// What the user says that a word means.
    pub fn mapped(&self, text: &str) -> Option<i8> {
        let lower = if self.mapping.is_empty() { return None } else { text.to_lowercase() };
        self.mapping.iter().find(|(word, _)| *word == lower).map(|&(_, sign)| sign)
    }

    fn read_word(&mut self, text: &str) -> Option<i8> {
        if text.is_empty() {
            return self.mapped(EMPTY).or(Some(0));
        }
        if let Some(seen) = self.words.iter_mut().find(|seen| seen.word.eq_ignore_ascii_case(text)) {
            seen.count += 1;
            return seen.sign;
        }
        let sign = self.mapped(text).or_else(|| match interpret(text, self.takes_votes) {
            Value::Word(sign) => Some(sign),
            Value::Missing => Some(0),
            _ => self.mapped(OTHERS),
        });
        let most = if self.heading.is_some() { MOST_HEADED_WORDS } else { MOST_WORDS };
        if self.words.len() < most && text.len() <= 200 {
            self.words.push(SignWord { word: text.to_owned(), count: 1, sign });
        } else {
            self.has_too_many_words |= sign.is_none();
        }
        sign
    }
}
