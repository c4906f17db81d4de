//! Numbers as people read them.

/// With thousands separated.
pub(crate) fn count(value: impl TryInto<u64>) -> String {
    fixed(value.try_into().unwrap_or(0) as f64, 0)
}

/// With a true minus sign, and never a negative zero.
pub(crate) fn fixed(value: f64, decimals: usize) -> String {
    let digits = format!("{:.decimals$}", value.abs());
    let whole = digits.find('.').unwrap_or(digits.len());
    let mut text = String::from(if value < 0.0 && digits.bytes().any(|digit| digit > b'0') { "−" } else { "" });
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && index < whole && (whole - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// Whole numbers as they are, and others to four significant digits.
pub(crate) fn score(value: f64) -> String {
    match value.abs() {
        size if size.fract() == 0.0 || size >= 1000.0 => fixed(value, 0),
        size if size < 1e-4 => format!("{value:.2e}").replace('-', "−"),
        size => fixed(value, (3.0 - (size * 1.00005).log10().floor()).max(0.0) as usize),
    }
}

/// Three significant digits for small shares, one decimal for others.
pub(crate) fn percent(share: f64) -> String {
    let value = 100.0 * share;
    let decimals = if value == 0.0 { 0.0 } else { (2.0 - value.abs().log10().floor()).clamp(1.0, 8.0) };
    format!("{}%", fixed(value, decimals as usize))
}

/// "1 link", "2 links".
pub(crate) fn counted(value: impl TryInto<u64>, noun: &str) -> String {
    let value = value.try_into().unwrap_or(0);
    format!("{} {noun}{}", count(value), if value == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_read_well() {
        assert_eq!([count(516_575), fixed(-1234.56, 1), fixed(-0.001, 2)], ["516,575", "−1,234.6", "0.00"]);
        assert_eq!([score(0.150_612), score(-495.0), score(-2.5e-7), score(-0.0)], ["0.1506", "−495", "−2.50e−7", "0"]);
        assert_eq!([percent(0.024_067), percent(0.8637), percent(0.000_086_3)], ["2.41%", "86.4%", "0.00863%"]);
        assert_eq!([counted(1, "link"), counted(1200, "link")], ["1 link", "1,200 links"]);
    }
}
