//! Numbers as people read them.

use std::fmt::Display;

/// The whole number 1234567 as "1,234,567".
pub(crate) fn grouped(number: impl Display) -> String {
    let mut digits = number.to_string();
    for at in (1..digits.len()).rev().skip(2).step_by(3) {
        digits.insert(at, ',');
    }
    digits
}

/// With a true minus sign, and never a negative zero.
pub(crate) fn fixed(value: f64, decimals: usize) -> String {
    let digits = format!("{:.decimals$}", value.abs());
    let (whole, fraction) = digits.split_at(digits.find('.').unwrap_or(digits.len()));
    let minus = if value < 0.0 && digits.bytes().any(|digit| digit > b'0') { "−" } else { "" };
    format!("{minus}{}{fraction}", grouped(whole))
}

/// Whole numbers as they are, and others to four significant digits.
pub(crate) fn score(value: f64) -> String {
    match value.abs() {
        size if size.fract() == 0.0 || size >= 1000.0 => fixed(value, 0),
        size if size < 1e-4 => format!("{value:.2e}").replace('-', "−"),
        size => fixed(value, (3.0 - (size * 1.00005).log10().floor()).max(0.0) as usize),
    }
}

/// For a legend: whole numbers as they are, and others to about two significant digits.
pub(crate) fn brief(value: f64) -> String {
    match value.abs() {
        size if size >= 1e12 || (size > 0.0 && size < 1e-4) => format!("{value:.1e}").replace('-', "−"),
        size if size.fract() == 0.0 => fixed(value, 0),
        size => fixed(value, (1.0 - (size * 1.001).log10().floor()).max(0.0) as usize),
    }
}

/// Three significant digits for small shares, and one decimal for others. Only the whole is rounded to 100%.
pub(crate) fn percent(share: f64) -> String {
    if (0.9995..1.0).contains(&share) {
        return ">99.9%".into();
    }
    let value = 100.0 * share;
    let decimals = if value == 0.0 { 0.0 } else { (2.0 - value.abs().log10().floor()).clamp(1.0, 8.0) };
    format!("{}%", fixed(value, decimals as usize))
}

/// "1 link", "2 links".
pub(crate) fn counted(count: impl Display, noun: &str) -> String {
    let count = grouped(count);
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

/// Up to ten as a word.
pub(crate) fn spelt(count: usize) -> String {
    let words = ["no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"];
    words.get(count).map_or_else(|| grouped(count), |&word| word.into())
}

/// "a, b and c"
pub(crate) fn listed(items: &[String]) -> String {
    match items {
        [first @ .., last] if !first.is_empty() => format!("{} and {last}", first.join(", ")),
        _ => items.concat(),
    }
}

/// Adds the full stop, unless a name such as “Collins, J.” has brought one.
pub(crate) fn sentence(words: String) -> String {
    if words.ends_with('.') { words } else { words + "." }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_read_well() {
        assert_eq!([0, 999, 1000, 1_234_567].map(grouped), ["0", "999", "1,000", "1,234,567"]);
        assert_eq!([fixed(-1234.56, 1), fixed(-0.001, 2)], ["−1,234.6", "0.00"]);
        assert_eq!([percent(0.9996), percent(1.0)], [">99.9%", "100.0%"]);
        assert_eq!([score(0.150_612), score(-495.0), score(-2.5e-7), score(-0.0)], ["0.1506", "−495", "−2.50e−7", "0"]);
        assert_eq!([percent(0.024_067), percent(0.8637), percent(0.000_086_3)], ["2.41%", "86.4%", "0.00863%"]);
        assert_eq!([brief(0.3456), brief(-7.25), brief(1234.5), brief(3e-7)], ["0.35", "−7.2", "1,234", "3.0e−7"]);
        assert_eq!([counted(1, "link"), counted(1200, "link")], ["1 link", "1,200 links"]);
    }
}
