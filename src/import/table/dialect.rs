//! How the lines of a text table are written.

use crate::import::Separator;
use crate::import::collect::is_spreadsheet_error;

#[derive(Clone, Copy)]
pub(crate) struct Dialect {
    pub separator: Separator,
    /// Whether a line such as "#rust,#go,1" is a row.
    pub hash_names: bool,
    /// Whether a row may end in a comment.
    pub has_remarks: bool,
    /// Whether rows or names are written as Python prints a tuple.
    pub has_tuples: bool,
}

impl From<Separator> for Dialect {
    fn from(separator: Separator) -> Self {
        Self { separator, hash_names: false, has_remarks: false, has_tuples: false }
    }
}

impl Dialect {
    /// A line as a plain table would have it. Nothing if this dialect is plain.
    #[inline]
    pub(crate) fn rewrite(self, line: &str) -> Option<String> {
        if !self.has_remarks && !self.has_tuples {
            return None;
        }
        let end = if self.has_remarks { remark_start(line, self.separator) } else { None };
        let row = line[..end.unwrap_or(line.len())].trim_end_matches(' ');
        let row = if end.is_some() { row.trim_end_matches(['\t', self.separator.character()]) } else { row };
        Some(if self.has_tuples { quote_tuples(row) } else { row.to_owned() })
    }
}

/// Whether the line starts like "#rust", which may be a name, and not like "# rust".
pub(crate) fn has_hash_name(line: &str) -> bool {
    line.trim_start()
        .strip_prefix(['#', '%'])
        .is_some_and(|rest| rest.starts_with(|c: char| c.is_alphanumeric() || c == '_'))
}

#[inline]
pub(crate) fn is_comment(line: &str, hash_names: bool) -> bool {
    match line.bytes().find(|&byte| byte != b' ') {
        Some(b'#') if line.split([',', ';', '\t']).next().is_some_and(is_spreadsheet_error) => false,
        Some(b'#' | b'%') => !(hash_names && has_hash_name(line)),
        // The fence of a code block, and the rule under the header of a Markdown table.
        Some(b'|') => line.contains("---") && line.bytes().all(|byte| b"|-: ".contains(&byte)),
        Some(b'`') => line.starts_with("```"),
        Some(b'/') => line.starts_with("// "),
        _ => false,
    }
}

/// Where a comment could begin: outside quotation marks, and after two cells at least.
pub(crate) fn remark_start(line: &str, separator: Separator) -> Option<usize> {
    let is_start = |&(at, mark): &(usize, &str)| {
        let (before, after) = (&line[..at], &line[at + 1..]);
        let follows_space = before.ends_with([' ', '\t']);
        let is_mark = match mark {
            "#" => follows_space || after.starts_with(' ') || before.ends_with(|c: char| c.is_ascii_digit()),
            "%" => follows_space && after.starts_with(' '),
            _ => follows_space && after.starts_with('/'),
        };
        let separates = |c: char| c == separator.character() || c == '\t';
        is_mark && before.trim().contains(separates) && before.matches('"').count() % 2 == 0
    };
    line.match_indices(['#', '%', '/']).take(20).find(is_start).map(|(at, _)| at)
}

/// Whether most lines start with brackets that hold a comma.
pub(crate) fn has_tuples(text: &str) -> bool {
    let rows = || text.lines().filter(|line| !is_comment(line, false)).map(str::trim_start);
    let starts_with_tuple = |line: &&str| tuple_length(line).is_some();
    2 * rows().filter(starts_with_tuple).count() > rows().count()
}

/// The length of the tuple or list that `text` starts with.
pub(crate) fn tuple_length(text: &str) -> Option<usize> {
    let mut depth = 0;
    let closes = |byte: u8| {
        depth += i32::from(matches!(byte, b'(' | b'[')) - i32::from(matches!(byte, b')' | b']'));
        depth == 0
    };
    let length = text.starts_with(['(', '[']).then(|| text.bytes().take(1000).position(closes))?? + 1;
    text[..length].contains(',').then_some(length)
}

/// `(0, 1) (0, 2) 1` becomes `"(0, 1)" "(0, 2)" 1`, and `('a', 'b', 1),` becomes `"a", "b", 1`.
fn quote_tuples(line: &str) -> String {
    let line = line.trim();
    let whole = tuple_length(line).filter(|&length| matches!(&line[length..], "" | ","));
    let mut rest = whole.map_or(line, |length| &line[1..length - 1]);

    let mut quoted = String::new();
    while let Some(next) = rest.chars().next() {
        let starts_cell = quoted.is_empty() || quoted.ends_with([' ', '\t', ',', ';']);
        let string = || rest.strip_prefix('\'')?.split_once('\'');
        match tuple_length(rest).map(|length| rest.split_at(length)).or_else(string).filter(|_| starts_cell) {
            Some((cell, after)) => {
                quoted.extend(["\"", &cell.replace('"', "\"\""), "\""]);
                rest = after;
            }
            None => {
                quoted.push(next);
                rest = &rest[next.len_utf8()..];
            }
        }
    }
    quoted
}
