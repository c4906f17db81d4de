//! The quick way through the rows of most large files, such as `12 7 -1` and `12 7 -1 1289241911.7`. Any other row,
//! `007` included, ends the run and is left to the general reader.

use crate::import::Separator;
use crate::import::collect::Collector;
use crate::import::error::Result;
use crate::import::input::Text;

/// Three numbers of up to seven digits, a minus sign and the bytes that end them fit in this.
const WINDOW: usize = 32;

/// Adds the links of the run of such rows that `text` starts with, as far as it is decoded.
///
/// Not inlined: browsers switch to optimised code only between calls.
#[inline(never)]
pub(super) fn read_run(
    text: &mut Text,
    separator: Separator,
    undirected: bool,
    has_times: bool,
    out: &mut Collector,
) -> Result<()> {
    let (rest, first_line, separator) = (text.rest(), text.line(), separator.byte());
    let (mut used, mut line) = (0, first_line);
    while let Some((numbers, time, length)) = first_row(rest, used, separator, has_times)
        && out.add_numbers(line, numbers, time, undirected)?
    {
        (used, line) = (used + length, line + 1);
    }
    text.skip_lines(line - first_line, used);
    Ok(())
}

/// The source, target and sign of the row at `start`, its time or else "", and its length with its line end.
#[inline]
fn first_row(text: &str, start: usize, separator: u8, has_times: bool) -> Option<([i32; 3], &str, usize)> {
    let row = &text.as_bytes()[start..];
    let (numbers, length) = split(row.first_chunk()?, separator, if has_times { separator } else { b'\n' })?;
    if !has_times {
        return Some((numbers, "", length));
    }
    let end = length + row[length..].iter().position(|byte| !matches!(byte, b'-'..=b'9'))?;
    (row[end] == b'\n').then(|| (numbers, &text[start + length..start + end], end + 1))
}

/// Three numbers, and the place after the `terminator` of the last.
#[inline]
fn split(window: &[u8; WINDOW], separator: u8, terminator: u8) -> Option<([i32; 3], usize)> {
    let (source, second) = number(window, 0, separator)?;
    let (target, third) = number(window, second, separator)?;
    let is_negative = window[third] == b'-';
    let (size, end) = number(window, third + usize::from(is_negative), terminator)?;
    Some(([source, target, size * (1 - 2 * i32::from(is_negative))], end))
}

/// The number at `start`, and the place after its terminator. All its digits are read at once, in one word, because a
/// loop over them ends where the processor cannot foresee.
#[inline]
fn number(window: &[u8; WINDOW], start: usize, terminator: u8) -> Option<(i32, usize)> {
    const EACH_BYTE: u64 = 0x0101_0101_0101_0101;
    let word = u64::from_le_bytes(*window[start..].first_chunk()?);
    let digits = word ^ (EACH_BYTE * u64::from(b'0'));
    let above_nine = (digits.wrapping_add(EACH_BYTE * (0x80 - 10)) | digits) & (EACH_BYTE * 0x80);
    let bits = above_nine.trailing_zeros() & !7;
    let has_leading_zero = (digits as u8 == 0) & (bits > 8);
    if bits.is_multiple_of(64) || (word >> bits) as u8 != terminator || has_leading_zero {
        return None;
    }
    let pairs = ((digits << (64 - bits)).wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
    Some(((fours.wrapping_mul(10_000 << 32 | 1) >> 32) as i32, start + bits as usize / 8 + 1))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(4000))]

        #[test]
        fn takes_exactly_the_plain_rows(cells in ["[0-9]{1,8}|[0-9/:é +-]{0,3}"; 3], minus in "-?") {
            let row = format!("{},{},{minus}{}\n", cells[0], cells[1], cells[2]);
            let plain = |cell: &str| cell.parse::<u32>().ok().filter(|n| n.to_string() == cell && *n < 10_000_000);
            let third = format!("{minus}{}", cells[2]);
            let sign = third.strip_prefix('-').map_or(plain(&third).map(|n| n as i32), |size| plain(size).map(|n| -(n as i32)));
            let expected = plain(&cells[0]).zip(plain(&cells[1])).zip(sign).map(|((a, b), c)| ([a as i32, b as i32, c], row.len()));
            let padded = format!("{row:9<WINDOW$}");
            prop_assert_eq!(split(padded.as_bytes().first_chunk().unwrap(), b',', b'\n'), expected);
        }
    }
}
