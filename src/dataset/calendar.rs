//! Dates of the Gregorian calendar as seconds since 1970, in UTC.

use jiff::civil::{Date, DateTime};
use jiff::{SignedDuration, Span};

const EPOCH: DateTime = DateTime::constant(1970, 1, 1, 0, 0, 0, 0);
/// Where a spreadsheet starts to count its days, from March 1900 on.
const SPREADSHEET_EPOCH: Date = Date::constant(1899, 12, 30);
/// From 1927 to 2119.
const SPREADSHEET_DAYS: std::ops::Range<f64> = 10_000.0..80_000.0;
const DAY: f64 = 86_400.0;

/// The moment that a number such as 20191230 or 20191230090507 spells, from a year and month down to the second.
pub(crate) fn compact_date(number: f64) -> Option<f64> {
    if number.fract() != 0.0 || !(1e5..1e14).contains(&number) {
        return None;
    }
    let digits = (number as u64).ilog10() + 1;
    let padded = number as u64 * 10u64.pow(14 - digits);
    let two_digits = |after: u32| (padded / 10u64.pow(after) % 100) as i8;
    let year = (padded / 10u64.pow(10)) as i16;
    let day = if digits == 6 { 1 } else { two_digits(6) };
    let moment = DateTime::new(year, two_digits(8), day, two_digits(4), two_digits(2), two_digits(0), 0).ok()?;
    (digits.is_multiple_of(2) && (1800..2100).contains(&year)).then(|| moment.duration_since(EPOCH).as_secs() as f64)
}

/// The moment of a spreadsheet's day number, to the second.
pub(crate) fn spreadsheet_date(days: f64) -> Option<f64> {
    SPREADSHEET_DAYS.contains(&days).then(|| start_of(SPREADSHEET_EPOCH) + (days * DAY).round())
}

/// The last second of the year, quarter, month or week that `text` names and `start` begins. Nothing for any other date.
pub(super) fn end_of_stretch(text: &str, start: f64) -> Option<f64> {
    let runs = |fits: fn(&char) -> bool| text.split(move |c| !fits(&c)).filter(|run| !run.is_empty());
    let digits = text.bytes().filter(u8::is_ascii_digit).count();
    let parts =
        runs(char::is_ascii_digit).count() + runs(char::is_ascii_alphabetic).filter(|run| run.len() > 2).count();
    let has_mark = |mark: &str| runs(char::is_ascii_alphabetic).any(|run| run.eq_ignore_ascii_case(mark));
    let length = match (parts, digits) {
        (1, 4) => Span::new().years(1),
        (2, ..=6) if has_mark("q") => Span::new().months(3),
        (2, ..=6) if has_mark("w") => Span::new().weeks(1),
        (2, ..=6) | (1, 6) if !text.contains('.') || text.parse::<f64>().is_err() => Span::new().months(1),
        _ => return None,
    };
    Some(start_of(moment(start).date().checked_add(length).ok()?) - 1.0)
}

pub(super) fn start_of(date: Date) -> f64 {
    DateTime::from(date).duration_since(EPOCH).as_secs() as f64
}

pub(super) fn start_of_year(year: i16) -> Option<f64> {
    Date::new(year, 1, 1).ok().map(start_of)
}

/// The year of a moment, with the share of it that has passed.
pub(super) fn year_of(seconds: f64) -> f64 {
    let date = moment(seconds).date();
    let length = f64::from(date.days_in_year()) * DAY;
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
