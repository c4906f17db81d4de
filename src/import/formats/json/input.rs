//! Feeds serde_json, keeping track of lines and sizes, and forgiving what Python and people add to JSON.

use std::cell::Cell;
use std::io::{self, BufRead, Read};

use crate::import::error::Result;
use crate::import::input::Text;
use crate::import::limits::{too_deep, too_long};
use crate::import::{ImportError, Limits};

/// Python writes these bare. As strings they are read like any other sign.
const BARE_WORDS: [&str; 3] = ["\"NaN\"", "\"Infinity\"", "\"-Infinity\""];

/// What the reader and the parser above it tell each other about the node or link being read.
#[derive(Default)]
pub(super) struct JsonPosition {
    /// 0 until its first byte is read.
    line: Cell<u64>,
    /// Absent between elements.
    bytes: Cell<Option<usize>>,
}

impl JsonPosition {
    /// Runs `read`, which holds one element in memory, and says on which line the element starts.
    pub fn element<T>(&self, read: impl FnOnce() -> T) -> (T, u64) {
        self.line.set(0);
        self.bytes.set(Some(0));
        let element = read();
        self.bytes.set(None);
        (element, self.line.get())
    }
}

pub(super) struct JsonInput<'t, 'r> {
    text: &'t mut Text<'r>,
    position: &'t JsonPosition,
    pending: &'static [u8],
    in_string: bool,
    escaped: bool,
    depth: usize,
    token_bytes: usize,
}

impl<'t, 'r> JsonInput<'t, 'r> {
    pub fn new(text: &'t mut Text<'r>, position: &'t JsonPosition) -> Self {
        Self { text, position, pending: &[], in_string: false, escaped: false, depth: 0, token_bytes: 0 }
    }

    #[inline]
    fn next(&mut self) -> Result<Option<u8>> {
        if let Some(&byte) = self.pending.split_off_first() {
            return Ok(Some(byte));
        }
        let Some(&byte) = self.text.fill_buf()?.first() else { return Ok(None) };
        let line = self.text.line();
        self.token_bytes += 1;
        self.position.bytes.set(self.position.bytes.get().map(|bytes| bytes + 1));
        if self.token_bytes.max(self.position.bytes.get().unwrap_or(0)) > Limits::LINE {
            return Err(too_long(line));
        }
        if self.in_string {
            self.in_string = self.escaped || byte != b'"';
            self.escaped = !self.escaped && byte == b'\\';
        } else {
            match byte {
                b'"' => self.in_string = true,
                b',' => self.token_bytes = 0,
                b'[' | b'{' if self.depth >= Limits::NESTING => return Err(too_deep(line)),
                b'[' | b'{' => self.depth += 1,
                b']' | b'}' => self.depth = self.depth.saturating_sub(1),
                b'/' | b'#' | b'`' | b'N' | b'I' | b'-' => {
                    if let Some(replacement) = self.forgive()? {
                        return Ok(Some(replacement));
                    }
                }
                _ => {}
            }
        }
        if self.position.line.get() == 0 && !matches!(byte, b',' | b' ' | b'\t' | b'\n') {
            self.position.line.set(line);
        }
        self.text.consume(1);
        Ok(Some(byte))
    }

    /// Skips a comment or a code fence, or quotes a bare word, and gives the first byte of what replaces it.
    fn forgive(&mut self) -> Result<Option<u8>> {
        self.text.look_ahead(16)?;
        let rest = self.text.rest();
        if ["//", "#", "```"].iter().any(|mark| rest.starts_with(mark)) {
            self.text.next_line()?;
            return Ok(Some(b'\n'));
        }
        let Some(word) = BARE_WORDS.iter().find(|word| rest.starts_with(word.trim_matches('"'))) else {
            return Ok(None);
        };
        self.text.consume(word.len() - 2);
        self.pending = &word.as_bytes()[1..];
        Ok(Some(b'"'))
    }
}

/// One byte at a time, which is how serde_json reads, so that the position is always the parser's.
impl Read for JsonInput<'_, '_> {
    #[inline]
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let Some(slot) = buffer.first_mut() else { return Ok(0) };
        Ok(self.next()?.map(|byte| *slot = byte).map_or(0, |()| 1))
    }
}

pub(super) fn explain(error: serde_json::Error) -> ImportError {
    match () {
        () if error.is_io() => std::io::Error::from(error).into(),
        () if error.is_eof() => ImportError::at(error.line() as u64, "the JSON is cut off"),
        () => ImportError::new(format!("The JSON is damaged: {error}.")),
    }
}
