//! Dates of the Gregorian calendar as seconds since 1970, in UTC.

const MONTHS: [&str; 12] = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const WEEKDAYS: [&str; 7] = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];
const DAY: f64 = 86_400.0;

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
    Some(days_since_1970(year, month.into(), day.into()) as f64 * DAY + seconds)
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

pub(super) fn start_of_year(year: i64) -> f64 {
    days_since_1970(year, 1, 1) as f64 * DAY
}

/// The year of a moment, with the share of it that has passed.
pub(super) fn year_of(seconds: f64) -> f64 {
    let (year, ..) = date_of(seconds);
    let (start, end) = (start_of_year(year), start_of_year(year + 1));
    year as f64 + (seconds - start) / (end - start)
}

pub(super) fn write_date(seconds: f64) -> String {
    let (year, month, day) = date_of(seconds);
    let date = format!("{year:04}-{month:02}-{day:02}");
    match seconds.rem_euclid(DAY) as u32 {
        0 => date,
        clock => format!("{date} {:02}:{:02}:{:02}", clock / 3600, clock / 60 % 60, clock % 60),
    }
}

/// The year, month and day.
fn date_of(seconds: f64) -> (i64, i64, i64) {
    let days = (seconds / DAY).floor().clamp(-7e5, 3e6) as i64;
    let estimate = 1970 + (days as f64 / 365.2425).floor() as i64;

    let year = (estimate - 1..=estimate + 1).rfind(|&year| days_since_1970(year, 1, 1) <= days).unwrap_or(estimate);
    let month = (1..=12).rfind(|&month| days_since_1970(year, month, 1) <= days).unwrap_or(1);
    (year, month, days - days_since_1970(year, month, 1) + 1)
}
