//! Checks the signed numbers of a list against a column of words that could give the signs as well.

use std::collections::BTreeMap;

use super::rows::TableRow;
use crate::import::collect::{Collector, Noted, Value, classify, interpret};
use crate::import::guess::columns::ListColumns;
use crate::import::guess::frame::Frame;
use crate::import::wording::quoted;
use crate::numbers::counted;

pub(super) struct RivalSigns {
    numbers: usize,
    words: usize,
    /// Words are slow to look up, so only those of the first rows are compared.
    signs: BTreeMap<String, i8>,
    disagreeing: Noted,
}

impl RivalSigns {
    pub fn find(frame: &Frame, columns: &ListColumns) -> Option<Self> {
        let profiles = &frame.columns.0;
        let has_signed_numbers =
            |&column: &usize| profiles.get(column).is_some_and(|sign| sign.sign_words == 0 && sign.negatives > 0);
        let numbers = columns.values.sign.filter(has_signed_numbers)?;
        let words = (0..profiles.len()).find(|&column| {
            let profile = &profiles[column];
            column != columns.source
                && column != columns.target
                && 2 * profile.sign_words > profile.filled
                && profile.negatives > 0
        })?;
        let signed = |word: &String| match interpret(word, false) {
            Value::Word(sign) => Some((word.clone(), sign)),
            _ => None,
        };
        let signs = profiles[words].distinct.iter().filter_map(signed).collect();
        Some(Self { numbers, words, signs, disagreeing: Noted::default() })
    }

    pub fn compare(&mut self, row: &TableRow) {
        if let Some(&sign) = self.signs.get(row.get(self.words))
            && let Value::Number(number) = classify(row.get(self.numbers))
            && number * f64::from(sign) < 0.0
        {
            self.disagreeing.add(row.line);
        }
    }

    pub fn conclude(&self, frame: &Frame, out: &mut Collector) {
        if let Noted { count: count @ 1.., first_line } = self.disagreeing
            && out.options.sign_column.is_none()
        {
            let [numbers, words] = [self.numbers, self.words].map(|column| quoted(&frame.columns.label(column)));
            out.account.warn(format!(
                "The signs come from {numbers}, but {words} says the opposite in {}, the first on line {first_line}.",
                counted(count, "row")
            ));
        }
    }
}
