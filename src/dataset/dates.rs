//! Dates as people and programs write them.

use jiff::civil::{Date, ISOWeekDate, Weekday};

use super::calendar::{compact_date, start_of};

const MONTHS: &str = "january february march april may june july august september october november december";
const WEEKDAYS: [&str; 7] = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];
const FILLERS: [&str; 9] = ["st", "nd", "rd", "th", "of", "at", "t", "z", "utc"];
const HOUR: f64 = 3600.0;
const HALF_DAY: f64 = 12.0 * HOUR;

/// Hours ahead of UTC. Where regions share a name, it is the American zone, as in e-mail, and IST is India's.
const ZONES: [(&str, f64); 19] = [
    ("z ut utc gmt wet", 0.0),
    ("cet mez bst west wat", 1.0),
    ("cest mesz eet sast", 2.0),
    ("eest msk eat", 3.0),
    ("ist", 5.5),
    ("hkt sgt awst", 8.0),
    ("jst kst", 9.0),
    ("acst", 9.5),
    ("aest", 10.0),
    ("aedt", 11.0),
    ("nzst", 12.0),
    ("nzdt", 13.0),
    ("brt adt", -3.0),
    ("edt ast", -4.0),
    ("est cdt", -5.0),
    ("cst mdt", -6.0),
    ("mst pdt", -7.0),
    ("pst akdt", -8.0),
    ("hst", -10.0),
];

/// Seconds since 1970. A month, quarter or week is its first moment. `day_first` settles only what could be read
/// either way, such as 01/02/2024.
pub(crate) fn parse_date(text: &str, day_first: bool) -> Option<f64> {
    if !(4..=100).contains(&text.len()) || !text.contains(char::is_numeric) {
        return None;
    }
    let text = in_plain_letters(text)?;
    let Some(colon) = text.find(':') else {
        return compact_moment(&text).or_else(|| parse_day(&text, day_first).map(start_of));
    };

    let before = text[..colon].trim_end_matches(|c: char| c.is_ascii_digit());
    if colon - before.len() == 4 {
        // A web server's log has a colon between the year and the hour.
        return parse_date(&text.replacen(':', " ", 1), day_first);
    }
    let (mut clock, after) = Clock::read(&text[before.len()..])?;
    let before = clock.take_half_day_before(before);
    let after = clock.take_suffixes(after)?;
    Some(start_of(parse_day(&format!("{before} {after}"), day_first)?) + clock.in_utc())
}

/// In lower case and ASCII, without remarks in brackets, and with East Asian marks as separators.
fn in_plain_letters(text: &str) -> Option<String> {
    let (mut plain, mut is_in_brackets) = (String::with_capacity(text.len()), false);
    let mut characters = text.chars();
    while let Some(character) = characters.next() {
        match character {
            '(' | '[' | '（' => is_in_brackets = true,
            ')' | ']' | '）' => is_in_brackets = false,
            _ if is_in_brackets => {}
            '年' | '년' | '月' | '월' => plain.push('-'),
            '時' | '时' | '点' | '시' | '分' | '분' => plain.push(':'),
            '日' | '일' | '号' | '秒' | '초' | '·' | '\u{a0}' | '\u{202f}' | '\u{3000}' => plain.push(' '),
            // The middle one of the three characters that name a day of the week.
            '曜' | '요' | '期' => _ = (plain.pop(), characters.next()),
            '！'..='～' => plain.push(char::from((character as u32 - 0xfee0) as u8)),
            _ => plain.push(character.to_ascii_lowercase()),
        }
    }
    if !text.is_ascii() {
        for (words, half) in [(["午前", "上午", "오전"], " am "), (["午後", "下午", "오후"], " pm ")] {
            plain = words.iter().fold(plain, |plain, word| plain.replace(word, half));
        }
        plain = plain.replace(": ", ":");
    }
    plain.is_ascii().then_some(plain)
}

/// As in 20191230T090507Z.
fn compact_moment(text: &str) -> Option<f64> {
    let (day, clock) = text.trim_end_matches('z').split_once(['t', '_', '-', ' '])?;
    let is_compact = day.len() == 8 && matches!(clock.len(), 4 | 6);
    is_compact.then(|| compact_date(format!("{day}{clock}").parse().ok()?))?
}

#[derive(Default)]
struct Clock {
    seconds: f64,
    /// Seconds ahead of UTC, as a zone's name has it and as a number does, which counts for more.
    named_offset: f64,
    offset: Option<f64>,
}

impl Clock {
    /// The time of day that `text` starts with, and what follows it.
    fn read(text: &str) -> Option<(Self, &str)> {
        let is_fraction = |at: usize| at >= 7 && text[at + 1..].starts_with(|c: char| c.is_ascii_digit());
        let is_past = |&(at, c): &(usize, char)| !(matches!(c, '0'..=':' | '.') || c == ',' && is_fraction(at));
        let (digits, rest) = text.split_at(text.char_indices().find(is_past).map_or(text.len(), |(at, _)| at));

        let mut seconds = 0.0;
        let parts = digits.trim_end_matches(':').split(':');
        for (part, (unit, limit)) in parts.zip([(HOUR, 25.0), (60.0, 60.0), (1.0, 61.0)]) {
            seconds += unit * part.replace(',', ".").parse::<f64>().ok().filter(|&count| count < limit)?;
        }
        Some((Self { seconds, ..Self::default() }, rest))
    }

    fn take_half_day(&mut self, word: &str) -> bool {
        let start = match word {
            "am" | "a.m." => 0.0,
            "pm" | "p.m." => HALF_DAY,
            _ => return false,
        };
        self.seconds = self.seconds % HALF_DAY + start;
        true
    }

    fn take_half_day_before<'t>(&mut self, before: &'t str) -> &'t str {
        match before.trim_end().rsplit_once(' ') {
            Some((date, word)) if self.take_half_day(word) => date,
            _ => before,
        }
    }

    /// Takes am or pm and the zone. What is left belongs to the date, as Twitter's year does.
    fn take_suffixes<'t>(&mut self, mut text: &'t str) -> Option<&'t str> {
        loop {
            text = text.trim_start();
            let is_word = |c: char| c.is_ascii_alphabetic() || "./_".contains(c);
            let (word, rest) = text.split_at(text.find(|c| !is_word(c)).unwrap_or(text.len()));
            let zone = ZONES.iter().find(|(names, _)| names.split(' ').any(|name| name == word));
            let offset = text.strip_prefix(['+', '-']).filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));

            if let Some(offset) = offset {
                let (digits, rest) = offset.split_at(offset.find(|c| !matches!(c, '0'..=':')).unwrap_or(offset.len()));
                self.offset = Some(parse_offset(digits)? * if text.starts_with('-') { -1.0 } else { 1.0 });
                text = rest;
            } else if let Some((_, hours)) = zone {
                (self.named_offset, text) = (hours * HOUR, rest);
            } else if self.take_half_day(word) || word.len() > 5 && word.contains('/') {
                // The offset of a region such as Europe/Paris would take a database, so its clock stands as written.
                text = rest;
            } else {
                return Some(text);
            }
        }
    }

    fn in_utc(&self) -> f64 {
        self.seconds - self.offset.unwrap_or(self.named_offset)
    }
}

/// "1", "0530" or "05:30", in seconds.
fn parse_offset(text: &str) -> Option<f64> {
    let digits = text.replace(':', "");
    let number: u16 = digits.parse().ok()?;
    let (hours, minutes) = if digits.len() <= 2 { (number, 0) } else { (number / 100, number % 100) };
    Some(f64::from(hours) * HOUR + f64::from(minutes) * 60.0)
}

/// The runs of digits and of letters, less those that say nothing about the day.
fn parts_of(date: &str) -> Vec<&str> {
    let mut parts = Vec::new();
    for mut word in date.split(['-', '/', '.', ',', ' ', '\'']) {
        while let Some(first) = word.bytes().next() {
            let length = word.bytes().take_while(|byte| byte.is_ascii_digit() == first.is_ascii_digit()).count();
            parts.push(&word[..length]);
            word = &word[length..];
        }
    }
    parts.retain(|part| !FILLERS.contains(part) && !WEEKDAYS.iter().any(|weekday| part.starts_with(weekday)));
    parts
}

fn parse_day(date: &str, day_first: bool) -> Option<Date> {
    let named = |part: &str| MONTHS.split(' ').position(|month| part.starts_with(&month[..3])).map(|at| at as i8 + 1);
    // Without a day to go with it, "Mark 2019" must not pass for March.
    let is_month = |part: &str| part.len() >= 3 && MONTHS.split(' ').any(|month| month.starts_with(part));
    let is_parted = date.contains(['-', ' ', '\'']);

    let (year, month, day) = match *parts_of(date).as_slice() {
        [year, "q", quarter] if year.len() == 4 => return start_of_quarter(year, quarter),
        ["q", quarter, year] | [quarter, "q", year] => return start_of_quarter(year, quarter),
        [year, "w", week] if year.len() == 4 => {
            return ISOWeekDate::new(parse_year(year)?, week.parse().ok()?, Weekday::Monday)
                .ok()
                .map(ISOWeekDate::date);
        }
        [year, "m", month] if year.len() == 4 => (year, month, "1"),
        [year, month] if year.len() == 4 && named(year).is_none() && (month.len() <= 2 || is_month(month)) => {
            (year, month, "1")
        }
        [month, year] if year.len() == 4 && (month.len() <= 2 || is_month(month)) => (year, month, "1"),
        [month, year] if is_month(month) && is_parted => (year, month, "1"),
        [year, month, day] if year.len() == 4 && named(year).is_none() => (year, month, day),
        [month, day, year] if named(month).is_some() => (year, month, day),
        [day, month, year] if named(month).is_some() || day_first || date.contains('.') => (year, month, day),
        [month, day, year] => (year, month, day),
        _ => return None,
    };
    Date::new(parse_year(year)?, named(month).or_else(|| month.parse().ok())?, day.parse().ok()?).ok()
}

fn start_of_quarter(year: &str, quarter: &str) -> Option<Date> {
    let quarter = quarter.parse::<i8>().ok().filter(|quarter| (1..=4).contains(quarter))?;
    Date::new(parse_year(year)?, 3 * quarter - 2, 1).ok()
}

fn parse_year(text: &str) -> Option<i16> {
    match (text.len(), text.parse::<i16>().ok()?) {
        (4, year) => Some(year),
        (2, year) => Some(year + if year < 69 { 2000 } else { 1900 }),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[track_caller]
    fn assert_all_are(moment: f64, spellings: &[&str]) {
        for text in spellings {
            assert_eq!(parse_date(text, false), Some(moment), "{text}");
        }
    }

    #[test]
    fn spellings_of_one_moment_agree() {
        assert_all_are(
            1_709_213_400.0,
            &[
                "2024-02-29T13:30:00Z",
                "2024-02-29 15:30+02:00",
                "2024-02-29 13:30:00,000",
                "2024-02-29 14:30:00 +0100 CET",
                "2024-02-29 08:30:00 EST",
                "2024-02-29T14:30+01:00[Europe/Paris]",
                "20240229T133000Z",
                "29.02.2024 13:30",
                "2/29/24 1:30 PM",
                "2/29/2024, 1:30:00\u{202f}PM",
                "2024/02/29 2:30:00 PM GMT+1",
                "2024/02/29 7:00:00 pm GMT+5:30",
                "Thu, 29 Feb 2024 13:30:00 GMT",
                "Thu Feb 29 13:30:00 +0000 2024",
                "Thu Feb 29 05:30:00 PST 2024",
                "Thu Feb 29 2024 14:30:00 GMT+0100 (Central European Standard Time)",
                "13:30, 29 February 2024 (UTC)",
                "1:30 PM · Feb 29, 2024",
                "February 29th, 2024 at 1:30 p.m.",
                "29/Feb/2024:06:30:00 -0700",
                "2024年2月29日(木) 13時30分",
                "2024年2月29日 星期四 下午1:30",
                "2024. 2. 29. 오후 1:30:00",
                "2024년 2월 29일 목요일 13시 30분",
            ],
        );
    }

    #[test]
    fn a_stretch_of_time_is_its_first_day() {
        let months = ["Jul 2019", "July 2019", "Jul-19", "07/2019", "2019-07", "2019-Jul", "2019M07", "2019年7月"];
        assert_all_are(1_561_939_200.0, &months);
        assert_all_are(1_561_939_200.0, &["2019Q3", "2019-Q3", "Q3 2019", "3Q19", "2019-W27", "01jul2019"]);
    }

    #[test]
    fn what_only_resembles_a_date_is_none() {
        for text in
            ["2023-02-31", "31 Apr 2023", "2019Q5", "Mark 2019", "may99", "2019-20", "12:30", "2020-01-01 27:00"]
        {
            assert_eq!(parse_date(text, false), None, "{text}");
        }
    }
}
