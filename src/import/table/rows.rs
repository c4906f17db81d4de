//! Splits text into rows and cells.
//!
//! A CSV library lets one stray quotation mark swallow the rest of a file, and knows nothing of runs of spaces. Here a
//! quotation mark opens a field only if another one properly closes it.

use std::io::BufRead;
use std::ops::{ControlFlow, Range};

use memchr::memchr;

use super::dialect::{Dialect, is_comment};
use crate::import::Separator;
use crate::import::collect::clean;
use crate::import::error::Result;
use crate::import::input::Text;

/// How far past its line a quoted field may run.
const QUOTE_REACH: usize = 1 << 16;

pub(crate) type VisitRow<'v> = dyn FnMut(&TableRow) -> Result<ControlFlow<()>> + 'v;

pub(crate) struct TableRow<'a> {
    pub line: u64,
    /// The row without its quotation marks.
    pub text: &'a str,
    pub is_comment: bool,
    pub(super) spans: &'a [Range<usize>],
}

impl<'a> TableRow<'a> {
    pub fn len(&self) -> usize {
        self.spans.len()
    }

    /// Empty past the end of the row.
    #[inline]
    pub fn get(&self, column: usize) -> &'a str {
        self.spans.get(column).map_or("", |span| clean(&self.text[span.clone()]))
    }

    pub fn cells(&self) -> impl Iterator<Item = &'a str> {
        (0..self.len()).map(|column| self.get(column))
    }

    #[inline]
    pub fn is_blank_from(&self, column: usize) -> bool {
        (column..self.len()).all(|column| self.get(column).is_empty())
    }

    /// Several cells as one text, for a name with spaces in a table separated by spaces.
    pub fn joined(&self, columns: Range<usize>) -> &'a str {
        let spans = self.spans.get(columns).unwrap_or_default();
        spans.first().zip(spans.last()).map_or("", |(first, last)| clean(&self.text[first.start..last.end]))
    }
}

/// A cell without the apostrophe that keeps a spreadsheet from running it, as Frenemy's own tables have it.
#[inline]
pub(crate) fn unguarded(cell: &str) -> &str {
    match cell.as_bytes() {
        [b'\'', b'=' | b'+' | b'-' | b'@', rest @ ..] if !rest.ends_with(b"'") => &cell[1..],
        _ => cell,
    }
}

impl Separator {
    pub(super) fn byte(self) -> u8 {
        match self {
            Self::Tab => b'\t',
            Self::Semicolon => b';',
            Self::Comma => b',',
            Self::Pipe => b'|',
            Self::Spaces => b' ',
        }
    }

    pub(crate) fn character(self) -> char {
        self.byte().into()
    }

    fn splits_at(self, byte: u8) -> bool {
        byte == self.byte() || self == Self::Spaces && byte == b'\t'
    }
}

/// Visits every row that is not blank.
pub(crate) fn scan(text: &mut Text, dialect: Dialect, visit: &mut VisitRow) -> Result<()> {
    let mut scanner = Scanner::new(dialect);
    while scanner.step(text, visit)?.is_continue() {}
    Ok(())
}

pub(super) struct Scanner {
    dialect: Dialect,
    spans: Vec<Range<usize>>,
    unquoted: String,
}

impl Scanner {
    pub fn new(dialect: Dialect) -> Self {
        Self { dialect, spans: Vec::new(), unquoted: String::new() }
    }

    /// Visits the next row unless it is blank, and breaks at the end of the text.
    ///
    /// Not inlined: browsers switch to optimised code only between calls, so one long loop would stay slow to its end.
    #[inline(never)]
    pub fn step(&mut self, text: &mut Text, visit: &mut VisitRow) -> Result<ControlFlow<()>> {
        let Some(length) = text.peek_line()? else { return Ok(ControlFlow::Break(())) };
        let line = text.line();
        let content = &text.rest()[..length];
        let is_comment = is_comment(content, self.dialect.hash_names);
        let separator = self.dialect.separator;
        let mut deliver = |text: &str, spans: &[Range<usize>]| {
            let row = TableRow { line, text, is_comment, spans };
            if row.is_blank_from(0) { Ok(ControlFlow::Continue(())) } else { visit(&row) }
        };
        if let Some(plain) = self.dialect.rewrite(content).filter(|_| !is_comment) {
            split_quoted(&plain, separator, &mut self.unquoted, &mut self.spans);
            text.skip_line(length);
            return deliver(&self.unquoted, &self.spans);
        }
        if split_plain(content, separator, &mut self.spans) {
            let flow = deliver(content, &self.spans);
            text.skip_line(length);
            return flow;
        }
        let reach = if is_comment { length } else { length + QUOTE_REACH };
        text.look_ahead(reach)?;
        let rest = text.rest();
        let end = (length..=reach.min(rest.len())).rfind(|&end| rest.is_char_boundary(end)).unwrap_or(length);
        let used = split_quoted(&rest[..end], separator, &mut self.unquoted, &mut self.spans);
        text.consume(used);
        if text.peek_line()?.is_some() {
            text.skip_line(0);
        }
        deliver(&self.unquoted, &self.spans)
    }
}

/// Gives up, and returns false, at a quotation mark.
#[inline]
fn split_plain(line: &str, separator: Separator, spans: &mut Vec<Range<usize>>) -> bool {
    spans.clear();
    let keeps_empty = separator != Separator::Spaces;
    let (one, other) = (separator.byte(), if keeps_empty { separator.byte() } else { b'\t' });
    let mut start = 0;
    for (at, byte) in line.bytes().enumerate() {
        if byte == one || byte == other {
            if keeps_empty || start < at {
                spans.push(start..at);
            }
            start = at + 1;
        } else if byte == b'"' {
            return false;
        }
    }
    if keeps_empty || start < line.len() {
        spans.push(start..line.len());
    }
    true
}

/// Copies the first row of `text` into `row`, and returns where it ends.
fn split_quoted(text: &str, separator: Separator, row: &mut String, spans: &mut Vec<Range<usize>>) -> usize {
    row.clear();
    spans.clear();
    let bytes = text.as_bytes();
    let find =
        |from: usize, stop: &dyn Fn(u8) -> bool| (from..bytes.len()).find(|&at| stop(bytes[at])).unwrap_or(bytes.len());
    let ends_cell = |byte: u8| byte == b'\n' || separator.splits_at(byte);
    let mut at = 0;
    loop {
        at = find(at, &|byte| byte != b' ' && !(separator == Separator::Spaces && byte == b'\t'));
        let start = row.len();
        let closing =
            closing_quote(bytes, at).map(|quote| (quote, find(quote + 1, &|byte| byte != b' ' || ends_cell(byte))));
        if let Some((quote, end)) = closing.filter(|&(_, end)| bytes.get(end).is_none_or(|&byte| ends_cell(byte))) {
            for (index, part) in text[at + 1..quote].split("\"\"").enumerate() {
                row.extend([if index > 0 { "\"" } else { "" }, part]);
            }
            spans.push(start..row.len());
            at = end;
        } else {
            let end = find(at, &ends_cell);
            row.push_str(&text[at..end]);
            if end > at || separator != Separator::Spaces {
                spans.push(start..row.len());
            }
            at = end;
        }
        if bytes.get(at).is_none_or(|&byte| byte == b'\n') {
            return at;
        }
        row.push(separator.character());
        at += 1;
    }
}

fn closing_quote(bytes: &[u8], opening: usize) -> Option<usize> {
    let mut at = opening + 1;
    bytes.get(opening).filter(|&&byte| byte == b'"')?;
    loop {
        at += memchr(b'"', &bytes[at..])?;
        if bytes.get(at + 1) != Some(&b'"') {
            return Some(at);
        }
        at += 2;
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn rows(content: &str, separator: Separator) -> Vec<(u64, Vec<String>)> {
        let (mut bytes, mut rows) = (content.as_bytes(), Vec::new());
        let mut collect = |row: &TableRow| {
            rows.push((row.line, row.cells().map(String::from).collect()));
            Ok(ControlFlow::Continue(()))
        };
        scan(&mut Text::new(&mut bytes, None).unwrap(), separator.into(), &mut collect).unwrap();
        rows
    }

    #[test]
    fn a_stray_quotation_mark_stays_in_its_own_row() {
        let found = rows("\"Al,b\n\"c\" , \"d,\ne\"\n\"Weird\" Al,f", Separator::Comma);
        let expected = [(1, ["\"Al", "b"]), (2, ["c", "d,\ne"]), (4, ["\"Weird\" Al", "f"])];
        assert_eq!(found, expected.map(|(line, cells)| (line, cells.map(String::from).to_vec())));
    }

    #[test]
    fn runs_of_spaces_are_one_separator() {
        assert_eq!(rows("  a \t \"b c\"   1  ", Separator::Spaces)[0].1, ["a", "b c", "1"]);
    }

    proptest! {
        #[test]
        fn reads_what_the_csv_crate_writes(table in prop::collection::vec(["[a\",]([aé,\" \n]{0,4}[b\",])?"; 3], 1..6)) {
            let mut writer = csv::Writer::from_writer(Vec::new());
            table.iter().for_each(|row| writer.write_record(row).unwrap());
            let content = String::from_utf8(writer.into_inner().unwrap()).unwrap();
            let found: Vec<_> = rows(&content, Separator::Comma).into_iter().map(|(_, cells)| cells).collect();
            prop_assert_eq!(found, table);
        }
    }
}
