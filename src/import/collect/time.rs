//! Dates and times, read only well enough to put them in order.

use super::parse_number;

const MONTHS: [&str; 12] = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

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

/// A number as it stands, or a date as seconds since 1970.
pub(crate) fn parse_time(text: &str, day_first: bool) -> Option<f64> {
    parse_number(text, false).or_else(|| parse_date(text, day_first))
}

fn parse_date(text: &str, day_first: bool) -> Option<f64> {
    if !(6..=48).contains(&text.len()) || !text.is_ascii() {
        return None;
    }
    let text = text.to_ascii_lowercase();
    let clock_start = text.find(':').map(|colon| text[..colon].trim_end_matches(|c: char| c.is_ascii_digit()).len());
    let (date, clock) = text.split_at(clock_start.unwrap_or(text.len()));
    let date = date.strip_suffix('t').unwrap_or(date);
    let parts: Vec<&str> = date.split(['-', '/', '.', ',', ' ']).filter(|part| !part.is_empty()).collect();
    let named = |part: &str| MONTHS.iter().position(|month| part.starts_with(month)).map(|index| index as u16 + 1);
    let (year, month, day) = match *parts.as_slice() {
        [year, month] if year.len() == 4 && month.len() == 2 => (year, month, "1"),
        [year, month, day] if year.len() == 4 && named(year).is_none() => (year, month, day),
        [month, day, year] if named(month).is_some() => (year, month, day),
        [day, month, year] if named(month).is_some() || day_first || date.contains('.') => (year, month, day),
        [month, day, year] => (year, month, day),
        _ => return None,
    };
    let month = named(month).or_else(|| month.parse().ok()).filter(|month| (1..=12).contains(month))?;
    let day = day.parse::<u16>().ok().filter(|day| (1..=31).contains(day))?;
    let year = match (year.len(), i64::from(year.parse::<u16>().ok()?)) {
        (4, year) => year,
        (2, year) => year + if year < 69 { 2000 } else { 1900 },
        _ => return None,
    };
    let seconds = if clock.is_empty() { 0.0 } else { parse_clock(clock)? };
    Some(days_since_1970(year, month.into(), day.into()) as f64 * 86_400.0 + seconds)
}

/// Years are taken to start in March, which puts the leap day last.
fn days_since_1970(year: i64, month: i64, day: i64) -> i64 {
    let (year, month) = if month > 2 { (year, month - 3) } else { (year - 1, month + 9) };
    365 * year + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + day - 719_469
}

fn parse_clock(text: &str) -> Option<f64> {
    let (clock, suffix) = text.split_at(text.find(|c: char| !matches!(c, '0'..=':' | '.')).unwrap_or(text.len()));
    let mut seconds = 0.0;
    for (part, unit) in clock.split(':').zip([3600.0, 60.0, 1.0]) {
        seconds += part.parse::<f64>().ok()? * unit;
    }
    match suffix.trim() {
        "" | "z" | "utc" | "gmt" => Some(seconds),
        "am" => Some(seconds % 43_200.0),
        "pm" => Some(seconds % 43_200.0 + 43_200.0),
        zone => {
            let digits = zone.strip_prefix(['+', '-'])?.replace(':', "");
            let offset = u32::from(digits.parse::<u16>().ok()?) * if digits.len() <= 2 { 100 } else { 1 };
            let offset = f64::from(offset / 100 * 3600 + offset % 100 * 60);
            Some(if zone.starts_with('+') { seconds - offset } else { seconds + offset })
        }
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
            "February 29, 2024 13:30:00.0",
        ];
        for text in spellings {
            assert_eq!(parse_time(text, false), Some(1_709_213_400.0), "{text}");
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
