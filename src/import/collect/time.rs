//! The time column: how its dates are ordered, and what it holds.

use super::parse_number;
use crate::dataset::{TimeScale, parse_date};

/// Evidence for whether 01/02/2024 starts with the day.
#[derive(Clone, Copy, Default)]
pub(crate) struct DateOrder {
    pub day_first: Option<bool>,
    /// Whether some date can be read both ways.
    pub matters: bool,
}

impl DateOrder {
    /// Says whether `text` is a date.
    pub fn observe(&mut self, text: &str) -> bool {
        match [true, false].map(|day_first| parse_date(text, day_first)) {
            [None, None] => return false,
            [Some(one), Some(other)] => self.matters |= one != other,
            [by_day, _] => self.day_first = Some(by_day.is_some()),
        }
        true
    }
}

/// Reads times, and keeps track of what it has seen.
#[derive(Default)]
pub(super) struct Times {
    /// Absent while nothing has shown the order, and the month is taken to come first.
    pub day_first: Option<bool>,
    /// What the dates have shown since.
    pub evidence: DateOrder,
    has_dates: bool,
}

impl Times {
    /// A number as it stands, or a date as seconds since 1970.
    #[inline]
    pub fn read(&mut self, text: &str) -> Option<f64> {
        if text.is_empty() {
            return None;
        }
        parse_number(text, false).map(|number| number + 0.0).or_else(|| self.read_date(text))
    }

    fn read_date(&mut self, text: &str) -> Option<f64> {
        let starts_with_year = text.bytes().take(4).all(|byte| byte.is_ascii_digit());
        if self.day_first.is_none() && !starts_with_year {
            self.evidence.observe(text);
        }
        parse_date(text, self.day_first.unwrap_or(false)).inspect(|_| self.has_dates = true)
    }

    /// The scale of the times that were read, if there are any.
    pub fn scale(&self, times: impl Iterator<Item = f64> + Clone) -> Option<TimeScale> {
        times.clone().next()?;
        let dates = TimeScale::Dates { day_first: self.day_first.unwrap_or(false) };
        Some(if self.has_dates { dates } else { TimeScale::of_numbers(times) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_of_one_moment_agree() {
        let spellings = [
            "1709213400",
            "2024-02-29T13:30:00Z",
            "2024-02-29 15:30+02:00",
            "2024/02/29 13:30",
            "29.02.2024 13:30",
            "2/29/24 1:30 PM",
            "29 Feb 2024 13:30",
            "Thu, 29 Feb 2024 13:30:00 GMT",
            "13:30, 29 February 2024",
            "February 29, 2024 13:30:00.0",
        ];
        for text in spellings {
            assert_eq!(Times::default().read(text), Some(1_709_213_400.0), "{text}");
        }
    }

    #[test]
    fn one_clear_date_settles_the_order() {
        let mut order = DateOrder::default();
        assert!(order.observe("01/02/2024") && order.matters && order.day_first.is_none());
        assert!(order.observe("31/01/2024") && !order.observe("friend"));
        assert_eq!(order.day_first, Some(true));
    }
}
