//! The time column: how its dates are ordered, and what it holds.

use super::merge::LinkEntries;
use super::{Noted, Value, classify, parse_number};
use crate::dataset::{TimeScale, parse_date};
use crate::import::guess::times::date_in_numbers;
use crate::import::guess::words::is_one_of;

const OPEN_STARTS: &str = "-inf -infinity";
const OPEN_ENDS: &str = "inf infinity +inf * - present ongoing now today current open 9999 99991231 9999-12-31";

/// Evidence for whether 01/02/2024 starts with the day.
#[derive(Clone, Copy, Default)]
pub(crate) struct DateOrder {
    pub day_first: Option<bool>,
    /// Whether some date can be read both ways.
    pub matters: bool,
    pub has_dates: bool,
}

impl DateOrder {
    /// Says whether `text` is a date.
    pub fn observe(&mut self, text: &str) -> bool {
        match [true, false].map(|day_first| parse_date(text, day_first)) {
            [None, None] => return false,
            [Some(one), Some(other)] => self.matters |= one != other,
            [by_day, _] => self.day_first = Some(by_day.is_some()),
        }
        self.has_dates = true;
        true
    }

    /// The evidence of two columns together.
    pub fn and(self, other: Self) -> Self {
        Self {
            day_first: self.day_first.or(other.day_first),
            matters: self.matters || other.matters,
            has_dates: self.has_dates || other.has_dates,
        }
    }
}

/// Reads times, and keeps track of what it has seen.
#[derive(Default)]
pub(super) struct Times {
    /// The name of the column, if there is one.
    pub heading: String,
    /// Absent while nothing has shown the order, and the month is taken to come first.
    pub day_first: Option<bool>,
    /// What the dates have shown since.
    pub evidence: DateOrder,
    /// Among dates, 2019 is a year.
    pub has_dates: bool,
    /// Whether `<[2010, 2012]>` is two moments, and not the time between them.
    pub lists_moments: bool,
    /// Whether a tie no longer holds at its end, as in R.
    pub excludes_ends: bool,
    /// Links that were given several times or spells.
    pub with_several: Noted,
    /// Ends that cannot be read, or that come before their start.
    pub bad_ends: Noted,
    /// Ties with no start.
    pub open_starts: Noted,
}

impl Times {
    /// A number as it stands, or a date as seconds since 1970.
    #[inline]
    pub fn read(&mut self, text: &str) -> Option<f64> {
        if text.is_empty() {
            return None;
        }
        match parse_number(text, false) {
            Some(number) if self.has_dates => Some(self.dates().moment_of(number).unwrap_or(number)),
            Some(number) => Some(number + 0.0),
            None => self.read_date(text),
        }
    }

    fn read_date(&mut self, text: &str) -> Option<f64> {
        let starts_with_year = text.bytes().take(4).all(|byte| byte.is_ascii_digit());
        if self.day_first.is_none() && !starts_with_year {
            self.evidence.observe(text);
        }
        parse_date(text, self.day_first.unwrap_or(false)).inspect(|_| self.has_dates = true)
    }

    /// The start and the end of a tie, either of which may be infinite.
    pub fn read_spell(&mut self, line: u64, start: &str, end: &str) -> Option<(f64, f64)> {
        let is_open = |text: &str, words: &str| is_one_of(&text.to_lowercase(), words);
        let is_blank = |text: &str| classify(text) == Value::Missing;
        let has_no_start = is_open(start, OPEN_STARTS) || is_blank(start) && !is_blank(end);
        let start = if has_no_start { f64::NEG_INFINITY } else { self.read(start)? };
        if has_no_start {
            self.open_starts.add(line);
        }
        if is_blank(end) || is_open(end, OPEN_ENDS) {
            return Some((start, f64::INFINITY));
        }
        let end = self.read_end(end).filter(|&end| end >= start);
        if end.is_none() {
            self.bad_ends.add(line);
        }
        Some((start, end.unwrap_or(start)))
    }

    fn read_end(&mut self, text: &str) -> Option<f64> {
        let end = self.read(text)?;
        Some(if self.has_dates && !self.excludes_ends { self.dates().last_moment(text, end) } else { end })
    }

    fn dates(&self) -> TimeScale {
        TimeScale::Dates { day_first: self.day_first.unwrap_or(false) }
    }

    /// Once all rows are read, puts their times on one scale and gives that, if there are any times.
    pub fn settle(&self, entries: &mut LinkEntries) -> Option<TimeScale> {
        entries.close_open_starts();
        entries.times().next()?;
        let as_date = date_in_numbers(&self.heading, entries.times()).filter(|_| !self.has_dates);
        if let Some(as_date) = as_date {
            entries.convert_times(as_date);
        }
        if self.excludes_ends {
            entries.exclude_ends();
        }
        Some(if self.has_dates || as_date.is_some() { self.dates() } else { TimeScale::of_numbers(entries.times()) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_clear_date_settles_the_order() {
        let mut order = DateOrder::default();
        assert!(order.observe("01/02/2024") && order.matters && order.day_first.is_none());
        assert!(order.observe("31/01/2024") && !order.observe("friend"));
        assert_eq!(order.day_first, Some(true));
    }
}
