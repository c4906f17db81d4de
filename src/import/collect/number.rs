//! Numbers as people and spreadsheets write them.

/// Evidence for which of `.` and `,` a column uses for fractions.
#[derive(Clone, Copy, Default)]
pub(crate) struct DecimalMark {
    comma: bool,
    point: bool,
    /// Whether some number, such as 1,250, could be read either way.
    unclear_comma: bool,
}

impl DecimalMark {
    pub fn observe(&mut self, number: &str) {
        let Some(at) = memchr::memrchr2(b'.', b',', number.as_bytes()) else { return };
        let is_comma = number[at..].starts_with(',');
        if parse_number(number, true) != parse_number(number, false) {
            self.unclear_comma |= is_comma;
        } else if number.matches(&number[at..=at]).count() == 1 {
            *(if is_comma { &mut self.comma } else { &mut self.point }) = true;
        }
    }

    /// Nothing when no number has a comma.
    pub fn is_comma(self) -> Option<bool> {
        (self.comma || self.unclear_comma).then_some(self.comma && !self.point)
    }

    pub fn is_unclear(self) -> bool {
        self.unclear_comma && self.comma == self.point
    }
}

/// A finite number. `decimal_comma` settles only what could be read either way, such as 1,250 and 1.250.
#[inline]
pub(crate) fn parse_number(text: &str, decimal_comma: bool) -> Option<f64> {
    match *text.as_bytes() {
        [digit @ b'0'..=b'9'] | [b'+', digit @ b'0'..=b'9'] => Some(f64::from(digit - b'0')),
        [b'-', digit @ b'0'..=b'9'] => Some(-f64::from(digit - b'0')),
        _ => parse_long(text, decimal_comma).filter(|number| number.is_finite()),
    }
}

fn parse_long(text: &str, decimal_comma: bool) -> Option<f64> {
    if !(decimal_comma && text.contains('.'))
        && let Ok(number) = text.parse()
    {
        return Some(number);
    }
    let mut buffer = [0; 64];
    let text = to_ascii(without_wrapping(text), &mut buffer)?;
    let (text, scale) = text.strip_suffix('%').map_or((text, 1.0), |share| (share.trim_end(), 100.0));
    let negated = (text.strip_prefix('-').or_else(|| text.strip_suffix('-')))
        .or_else(|| text.strip_prefix('(')?.strip_suffix(')'));
    let digits = negated.or_else(|| text.strip_prefix('+')).unwrap_or(text).trim();
    let magnitude = parse_magnitude(digits, decimal_comma)? / scale;
    Some(if negated.is_some() { -magnitude } else { magnitude })
}

/// The number in "0.45**", where stars mark significance, in "0.45 (0.01)", and in "np.float64(0.45)".
fn without_wrapping(text: &str) -> &str {
    let marks = ['*', '∗', '†', '‡', ' '];
    let is_type = |name: &str| ["np.", "numpy.", "tensor", "Decimal"].iter().any(|start| name.starts_with(start));
    match text.strip_suffix(')').and_then(|call| call.split_once('(')) {
        Some((name, number)) if is_type(name) => number.trim_matches('\''),
        Some((number, error)) if !number.is_empty() && error.parse::<f64>().is_ok() => number.trim_end_matches(marks),
        _ => text.trim_end_matches(marks),
    }
}

fn to_ascii<'b>(text: &str, buffer: &'b mut [u8]) -> Option<&'b str> {
    let mut length = 0;
    for character in text.chars() {
        *buffer.get_mut(length)? = match character {
            '−' | '‐'..='—' => b'-',
            '\u{a0}' | '\u{2009}' | '\u{202f}' | '\'' | '’' => b' ',
            '！'..='～' => (character as u32 - 0xfee0) as u8,
            ' '..='9' | 'e' | 'E' => character as u8,
            _ => return None,
        };
        length += 1;
    }
    std::str::from_utf8(&buffer[..length]).ok()
}

fn parse_magnitude(text: &str, decimal_comma: bool) -> Option<f64> {
    let marks = if decimal_comma { [b',', b'.'] } else { [b'.', b','] };
    marks.into_iter().find_map(|decimal| {
        let (whole, fraction) = text.split_at(text.find([char::from(decimal), 'e', 'E']).unwrap_or(text.len()));
        let grouping = whole.chars().find(|character| !character.is_ascii_digit());
        if let Some(grouping) = grouping {
            let mut groups = whole.split(grouping);
            let first = groups.next()?;
            let starts_well = "., ".contains(grouping) && (1..=3).contains(&first.len()) && !first.starts_with('0');
            if !starts_well || !groups.all(|group| group.len() == 3 && group.bytes().all(|byte| byte.is_ascii_digit()))
            {
                return None;
            }
        }
        let fraction = fraction.bytes().map(|byte| if byte == decimal { b'.' } else { byte });
        let mut buffer = [0; 64];
        let plain = whole.bytes().filter(u8::is_ascii_digit).chain(fraction);
        let length = buffer.iter_mut().zip(plain).map(|(slot, byte)| *slot = byte).count();
        std::str::from_utf8(&buffer[..length]).ok()?.parse().ok()
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_the_ways_numbers_are_written() {
        let cases = [
            ("+1", 1.0),
            ("−1", -1.0),
            ("1e-3", 0.001),
            ("-0,5", -0.5),
            ("0,125", 0.125),
            ("1,5E+01", 15.0),
            ("(2.5)", -2.5),
            ("3-", -3.0),
            ("－１", -1.0),
            ("1,234.5", 1234.5),
            ("1.234,5", 1234.5),
            ("1\u{a0}234,5", 1234.5),
            ("-50%", -0.5),
            ("-.45**", -0.45),
            ("np.int64(-2)", -2.0),
        ];
        for (text, number) in cases {
            assert_eq!([true, false].map(|comma| parse_number(text, comma)), [Some(number); 2], "{text}");
        }
    }

    #[test]
    fn the_decimal_mark_settles_only_what_is_ambiguous() {
        assert_eq!([true, false].map(|comma| parse_number("1,250", comma)), [Some(1.25), Some(1250.0)]);
        assert_eq!([true, false].map(|comma| parse_number("1.250", comma)), [Some(1250.0), Some(1.25)]);
    }

    #[test]
    fn refuses_what_only_resembles_a_number() {
        for text in ["", "-", "--1", "inf", "NaN", "1e999", "2024-01-02", "1.2.3", "1 2", "1/2", "e", "about 1"] {
            assert_eq!(parse_number(text, false), None, "{text}");
        }
    }
}
