//! The tokens of Graphviz's DOT language.

use std::io::BufRead;

use crate::import::error::Result;
use crate::import::input::Text;
use crate::import::limits::too_long;
use crate::import::{ImportError, Limits};

#[derive(Clone, PartialEq)]
pub(super) enum DotToken {
    /// A name or a number without quotation marks, which may be a keyword.
    Word(String),
    Quoted(String),
    /// -> or --
    Arrow,
    Mark(char),
    End,
}

pub(super) struct Tokens<'t, 'r> {
    text: &'t mut Text<'r>,
    pub current: DotToken,
    pub line: u64,
}

impl<'t, 'r> Tokens<'t, 'r> {
    pub fn new(text: &'t mut Text<'r>) -> Result<Self> {
        let mut tokens = Self { text, current: DotToken::End, line: 1 };
        tokens.advance()?;
        Ok(tokens)
    }

    /// Gives the current token, and moves on.
    pub fn advance(&mut self) -> Result<DotToken> {
        self.skip_space()?;
        self.line = self.text.line();
        let next = self.read()?;
        Ok(std::mem::replace(&mut self.current, next))
    }

    /// Moves past this mark if it is next.
    pub fn take(&mut self, mark: char) -> Result<bool> {
        let is_next = self.current == DotToken::Mark(mark);
        is_next.then(|| self.advance()).transpose()?;
        Ok(is_next)
    }

    pub fn is_keyword(&self, keyword: &str) -> bool {
        matches!(&self.current, DotToken::Word(word) if word.eq_ignore_ascii_case(keyword))
    }

    pub fn name(&mut self) -> Result<String> {
        let line = self.line;
        match self.advance()? {
            DotToken::Word(name) | DotToken::Quoted(name) => Ok(name),
            DotToken::End => Err(ImportError::at(line, "the DOT ends before its braces close; it may be cut off")),
            _ => Err(ImportError::at(line, "the DOT has a mark where it needs a name")),
        }
    }

    fn skip_space(&mut self) -> Result<()> {
        loop {
            self.text.look_ahead(3)?;
            let rest = self.text.rest();
            let spaces = rest.len() - rest.trim_start().len();
            if spaces > 0 {
                self.text.consume(spaces);
            } else if ["//", "#", "```"].iter().any(|mark| rest.starts_with(mark)) {
                self.text.next_line()?;
            } else if rest.starts_with("/*") {
                let length = self.measure(|rest| Some(rest[2..].find("*/")? + 4))?;
                self.text.consume(length);
            } else {
                return Ok(());
            }
        }
    }

    fn read(&mut self) -> Result<DotToken> {
        let is_letter = |c: char| c.is_alphanumeric() || matches!(c, '_' | '.') || !c.is_ascii() && !c.is_whitespace();
        let rest = self.text.rest();
        let (token, length) = match rest.chars().next() {
            None => (DotToken::End, 0),
            Some('-') if rest[1..].starts_with(['>', '-']) => (DotToken::Arrow, 2),
            Some('"') => {
                let length = self.measure(quoted_length)?;
                let inside = &self.text.rest()[1..length - 1];
                (DotToken::Quoted(inside.replace("\\\n", "").replace("\\\"", "\"").replace("\\n", " ")), length)
            }
            Some('<') => {
                let length = self.measure(html_length)?;
                let pieces =
                    self.text.rest()[1..length - 1].split('<').map(|piece| piece.rsplit('>').next().unwrap_or(piece));
                (DotToken::Quoted(pieces.collect()), length)
            }
            Some(first) if is_letter(first) || matches!(first, '-' | '+') => {
                let start = first.len_utf8();
                // The minus of 1e-3 does not end the number.
                let is_exponent = |rest: &str, at: usize| {
                    rest[at..].starts_with(['-', '+'])
                        && rest[..at].ends_with('e')
                        && rest[..at - 1].parse::<f64>().is_ok()
                        && rest[at + 1..].starts_with(|c: char| c.is_ascii_digit())
                };
                let end = |rest: &str| {
                    rest.char_indices()
                        .find(|&(at, c)| at >= start && !is_letter(c) && !is_exponent(rest, at))
                        .map(|(at, _)| at)
                };
                let length = self.measure(end)?;
                (DotToken::Word(self.text.rest()[..length].to_owned()), length)
            }
            Some(mark) => (DotToken::Mark(mark), mark.len_utf8()),
        };
        self.text.consume(length);
        Ok(token)
    }

    /// Reads ahead until `length` can say where the token ends.
    fn measure(&mut self, length: impl Fn(&str) -> Option<usize>) -> Result<usize> {
        loop {
            let seen = self.text.rest().len();
            if let Some(length) = length(self.text.rest()) {
                return Ok(length);
            } else if seen > Limits::LINE {
                return Err(too_long(self.text.line()));
            }
            self.text.look_ahead(2 * seen)?;
            if self.text.rest().len() == seen {
                return Err(ImportError::at(
                    self.text.line(),
                    "the DOT ends in the middle of a name; it may be cut off",
                ));
            }
        }
    }
}

fn quoted_length(text: &str) -> Option<usize> {
    let mut is_escaped = true;
    let closes = |byte: u8| {
        !std::mem::replace(&mut is_escaped, false)
            && (byte == b'"' || {
                is_escaped = byte == b'\\';
                false
            })
    };
    Some(text.bytes().position(closes)? + 1)
}

fn html_length(text: &str) -> Option<usize> {
    let mut depth = 0;
    let closes = |byte: u8| {
        depth += i32::from(byte == b'<') - i32::from(byte == b'>');
        depth == 0
    };
    Some(text.bytes().position(closes)? + 1)
}
