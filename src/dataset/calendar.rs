//! Dates of the Gregorian calendar as seconds since 1970, in UTC.

use jiff::SignedDuration;
use jiff::civil::{Date, DateTime};

const EPOCH: DateTime = DateTime::constant(1970, 1, 1, 0, 0, 0, 0);
const MONTHS: [&str; 12] = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const WEEKDAYS: [&str; 7] = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];

/// `day_first` settles only what could be read either way, such as 01/02/2024.
pub(crate) fn parse_date(text: &str, day_first: bool) -> Option<f64> {
    if !(6..=48).contains(&text.len()) || !text.is_ascii() {
        return None;
    }
    let text = text.to_ascii_lowercase();
    let clock_start = text.find(':').map(|colon| text[..colon].trim_end_matches(|c: char| c.is_ascii_digit()).len());
    let (date, clock) = match clock_start {
        // Wikipedia signs with "13:30, 29 February 2024".
        Some(0) => text.split_once([',', ' ']).map(|(clock, date)| (date, clock))?,
        _ => text.split_at(clock_start.unwrap_or(text.len())),
    };
    let date = date.strip_suffix('t').filter(|rest| rest.ends_with(char::is_numeric)).unwrap_or(date);
    let is_part = |part: &&str| !part.is_empty() && !WEEKDAYS.iter().any(|weekday| part.starts_with(weekday));
    let parts: Vec<&str> = date.split(['-', '/', '.', ',', ' ']).filter(is_part).collect();

    let named = |part: &str| MONTHS.iter().position(|month| part.starts_with(month)).map(|index| index as i8 + 1);
    let (year, month, day) = match *parts.as_slice() {
        [year, month] if year.len() == 4 && month.len() == 2 => (year, month, "1"),
        [year, month, day] if year.len() == 4 && named(year).is_none() => (year, month, day),
        [month, day, year] if named(month).is_some() => (year, month, day),
        [day, month, year] if named(month).is_some() || day_first || date.contains('.') => (year, month, day),
        [month, day, year] => (year, month, day),
        _ => return None,
    };
    let month = named(month).or_else(|| month.parse().ok())?;
    let year = match (year.len(), year.parse::<i16>().ok()?) {
        (4, year) => year,
        (2, year) => year + if year < 69 { 2000 } else { 1900 },
        _ => return None,
    };
    let seconds = if clock.is_empty() { 0.0 } else { parse_clock(clock)? };
    Some(start_of(Date::new(year, month, day.parse().ok()?).ok()?) + seconds)
}

fn start_of(date: Date) -> f64 {
    DateTime::from(date).duration_since(EPOCH).as_secs() as f64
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

pub(super) fn start_of_year(year: i16) -> Option<f64> {
    Date::new(year, 1, 1).ok().map(start_of)
}

/// The year of a moment, with the share of it that has passed.
pub(super) fn year_of(seconds: f64) -> f64 {
    let date = moment(seconds).date();
    let length = f64::from(date.days_in_year()) * 86_400.0;
    f64::from(date.year()) + (seconds - start_of(date.first_of_year())) / length
}

pub(super) fn write_date(seconds: f64) -> String {
    let moment = moment(seconds);
    let date = format!("{:04}-{:02}-{:02}", moment.year(), moment.month(), moment.day());
    match (moment.hour(), moment.minute(), moment.second()) {
        (0, 0, 0) => date,
        (hour, minute, second) => format!("{date} {hour:02}:{minute:02}:{second:02}"),
    }
}

/// To the second, and within the years that the calendar has.
fn moment(seconds: f64) -> DateTime {
    EPOCH.saturating_add(SignedDuration::from_secs(seconds.floor() as i64))
}
