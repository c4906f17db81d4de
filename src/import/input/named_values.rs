//! The named values of one element of a file.

use std::ops::Range;

use super::text::clean;
use crate::import::Limits;

const MOST_VALUES: usize = 2000;

/// Names and values, in buffers that serve one element after another.
#[derive(Clone, Default)]
pub(crate) struct NamedValues {
    text: String,
    spans: Vec<(Range<usize>, Range<usize>)>,
}

impl NamedValues {
    pub fn clear(&mut self) {
        self.text.clear();
        self.spans.clear();
    }

    pub fn push(&mut self, name: &str, value: &str) {
        if self.spans.len() < MOST_VALUES && self.text.len() < 2 * Limits::LINE {
            let (start, middle) = (self.text.len(), self.text.len() + name.len());
            self.text.extend([name, clean(value)]);
            self.spans.push((start..middle, middle..self.text.len()));
        }
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (&str, &str)> {
        self.spans.iter().map(|(name, value)| (&self.text[name.clone()], &self.text[value.clone()]))
    }

    /// The last value under this name, in any letter case.
    pub fn get(&self, name: &str) -> Option<&str> {
        self.iter().rfind(|(other, _)| other.eq_ignore_ascii_case(name)).map(|(_, value)| value)
    }

    pub fn first_of(&self, names: &[&str]) -> Option<&str> {
        names.iter().find_map(|name| self.get(name).filter(|value| !value.is_empty()))
    }
}
