//! Gephi's lists of times, `<[2010, 2012]; [2014, 2015]>`, and of values in time, `<[2010, 2]; [2011, -4]>`.
//!
//! The readers of GEXF and Pajek write their times in this form too.

use super::{Collector, Mention};
use crate::import::error::Result;

#[inline]
pub(crate) fn is_dynamic(cell: &str) -> bool {
    matches!(cell.as_bytes(), [b'<', b'[' | b'(', .., b'>'])
}

/// The items between each pair of brackets.
pub(crate) fn groups(cell: &str) -> impl Iterator<Item = Vec<&str>> {
    let trimmed = |text| str::trim_matches(text, ['<', '>', '[', ']', '(', ')', ' ', '"']);
    cell.split(';').map(move |group| group.split(',').map(trimmed).collect())
}

/// A list that is being written.
#[derive(Default)]
pub(crate) struct DynamicList(String);

impl DynamicList {
    pub const EVER: &str = "-inf";
    pub const FOR_EVER: &str = "inf";

    pub fn push(&mut self, items: &[&str]) {
        let items: Vec<String> = items.iter().map(|item| item.replace([',', ';'], " ")).collect();
        self.0.extend([if self.0.is_empty() { "<[" } else { "; [" }, &items.join(", "), "]"]);
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Leaves the list empty.
    pub fn take(&mut self) -> Option<String> {
        (!self.0.is_empty()).then(|| std::mem::take(&mut self.0) + ">")
    }
}

impl Mention<'_> {
    #[inline]
    pub(super) fn is_dynamic(&self) -> bool {
        is_dynamic(self.time) || self.sign.is_some_and(is_dynamic) || self.size.is_some_and(is_dynamic)
    }
}

impl Collector<'_> {
    /// Adds a row for each time or spell of a link.
    #[cold]
    pub(super) fn add_dynamic(&mut self, link: &Mention) -> Result<()> {
        let mut rows = Vec::new();
        if let Some(values) = link.sign.into_iter().chain(link.size).find(|cell| is_dynamic(cell)) {
            for group in groups(values) {
                let (time, end, value) = match *group.as_slice() {
                    [time, value] => (time, None, value),
                    [time, end, value] => (time, Some(end), value),
                    _ => ("", None, values),
                };
                let replaced = |cell| if cell == values { value } else { cell };
                rows.push(Mention { time, end, sign: link.sign.map(replaced), size: link.size.map(replaced), ..*link });
            }
        } else {
            for group in groups(link.time) {
                match *group.as_slice() {
                    [time, end] if !self.times.lists_moments => rows.push(Mention { time, end: Some(end), ..*link }),
                    _ => rows.extend(group.iter().map(|time| Mention { time, end: None, ..*link })),
                }
            }
        }

        if rows.len() > 1 {
            self.times.with_several.add(link.line);
        }
        let is_untimed = self.options.time_column.as_ref().is_some_and(|choice| choice.eq_ignore_ascii_case("none"));
        rows.into_iter()
            .try_for_each(|row| self.add_row(&if is_untimed { Mention { time: "", end: None, ..row } } else { row }))
    }
}
