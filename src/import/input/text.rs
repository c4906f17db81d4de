//! Any encoding and any line ending, streamed as UTF-8 with `\n`.

use std::io::{self, BufRead, Read};

use encoding_rs::{Decoder, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use memchr::{memchr, memchr_iter};

use crate::import::error::Result;
use crate::import::wording::{quoted, size};
use crate::import::{ImportError, Limits};

const BLOCK: u64 = 1 << 17;

/// Strips spaces, and the invisible characters that copying and fixed-width exports leave.
#[inline]
pub(crate) fn clean(text: &str) -> &str {
    match text.as_bytes() {
        [] | [b'!'..=b'~'] | [b'!'..=b'~', .., b'!'..=b'~'] => text,
        _ => text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\0' | '\u{1a}' | '\u{200b}' | '\u{feff}')),
    }
}

/// How the bytes were understood.
#[derive(Clone, Copy)]
pub(crate) struct Decoding {
    pub encoding: &'static Encoding,
    /// The first line with bytes that are not valid in `encoding`. In UTF-8 they are read as Windows-1252.
    pub first_invalid_line: Option<u64>,
    /// Western text has an accent here and there; other alphabets make whole words invalid.
    pub has_invalid_words: bool,
}

pub(crate) struct Text<'r> {
    reader: &'r mut dyn Read,
    /// Absent for UTF-8.
    decoder: Option<Decoder>,
    pub decoding: Decoding,
    undecoded: Vec<u8>,
    buffer: String,
    position: usize,
    line: u64,
    after_carriage_return: bool,
    ended: bool,
}

impl<'r> Text<'r> {
    /// A byte-order mark decides the encoding, then `label`, then the content.
    pub fn new(reader: &'r mut dyn Read, label: Option<&str>) -> Result<Self> {
        let mut head = Vec::new();
        (&mut *reader).take(1024).read_to_end(&mut head)?;
        let named = label.map(|label| {
            Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
                ImportError::new(format!("{} is not a known encoding. Try utf-8 or windows-1252.", quoted(label)))
            })
        });
        let (encoding, mark) = Encoding::for_bom(&head).unwrap_or((named.transpose()?.unwrap_or(guess(&head)), 0));
        head.drain(..mark);
        Ok(Self {
            reader,
            decoder: (encoding != UTF_8).then(|| encoding.new_decoder_without_bom_handling()),
            decoding: Decoding { encoding, first_invalid_line: None, has_invalid_words: false },
            undecoded: head,
            buffer: String::new(),
            position: 0,
            line: 1,
            after_carriage_return: false,
            ended: false,
        })
    }

    /// The number of the line that `rest` starts in.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// What has been decoded and not yet consumed.
    #[inline]
    pub fn rest(&self) -> &str {
        self.buffer.get(self.position..).unwrap_or_default()
    }

    /// Makes `rest` hold at least `bytes`, or all that is left.
    pub fn look_ahead(&mut self, bytes: usize) -> Result<()> {
        while self.buffer.len() - self.position < bytes && !self.ended {
            self.refill()?;
        }
        Ok(())
    }

    /// Makes `rest` hold a whole line, and gives its length.
    #[inline]
    pub fn peek_line(&mut self) -> Result<Option<usize>> {
        let mut searched = 0;
        loop {
            let rest = &self.buffer.as_bytes()[self.position..];
            if let Some(at) = memchr(b'\n', &rest[searched..]) {
                return Ok(Some(searched + at));
            }
            searched = rest.len();
            if self.ended {
                return Ok((searched > 0).then_some(searched));
            }
            if searched > Limits::LINE {
                let problem = format!("the line is longer than {}, which is the limit", size(Limits::LINE as u64));
                return Err(ImportError::at(self.line, problem));
            }
            self.refill()?;
        }
    }

    /// Consumes the line that `peek_line` measured.
    #[inline]
    pub fn skip_line(&mut self, length: usize) {
        self.skip_lines(1, length + 1);
    }

    /// Consumes `bytes`, which the caller knows to be `lines` whole lines.
    #[inline]
    pub fn skip_lines(&mut self, lines: u64, bytes: usize) {
        self.position = (self.position + bytes).min(self.buffer.len());
        self.line += lines;
    }

    pub fn next_line(&mut self) -> Result<Option<(u64, &str)>> {
        let Some(length) = self.peek_line()? else { return Ok(None) };
        let (line, start) = (self.line, self.position);
        self.skip_line(length);
        Ok(Some((line, self.buffer.get(start..start + length).unwrap_or_default())))
    }

    fn refill(&mut self) -> Result<()> {
        let consumed = (0..=self.position).rev().find(|&at| self.buffer.is_char_boundary(at)).unwrap_or(0);
        self.buffer.drain(..consumed);
        self.position -= consumed;
        self.ended = (&mut *self.reader).take(BLOCK).read_to_end(&mut self.undecoded)? == 0;

        let mut bytes = std::mem::take(&mut self.undecoded);
        let mut used = bytes.len();
        if let Some(decoder) = &mut self.decoder {
            let mut text = String::with_capacity(3 * bytes.len() + 16);
            let (_, _, replaced) = decoder.decode_to_string(&bytes, &mut text, self.ended);
            let (valid, rest) = text.split_at(text.find('\u{fffd}').filter(|_| replaced).unwrap_or(text.len()));
            self.append(valid);
            if replaced {
                self.note_invalid();
            }
            self.append(rest);
        } else if let Ok(text) = std::str::from_utf8(&bytes) {
            self.append(text);
        } else {
            used = self.append_mixed(&bytes);
        }
        bytes.drain(..used);
        self.undecoded = bytes;
        Ok(())
    }

    /// Returns how many bytes it used: the block may end inside a character.
    fn append_mixed(&mut self, bytes: &[u8]) -> usize {
        let (mut used, mut run) = (0, 0);
        for chunk in bytes.utf8_chunks() {
            self.append(chunk.valid());
            used += chunk.valid().len();
            if chunk.invalid().is_empty() || !self.ended && used + chunk.invalid().len() == bytes.len() {
                break;
            }
            run = chunk.invalid().len() + if chunk.valid().bytes().any(|byte| byte.is_ascii()) { 0 } else { run };
            self.decoding.has_invalid_words |= run >= 4;
            self.note_invalid();
            self.append(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
            used += chunk.invalid().len();
        }
        used
    }

    fn note_invalid(&mut self) {
        let (line, rest) = (self.line, &self.buffer.as_bytes()[self.position..]);
        self.decoding.first_invalid_line.get_or_insert_with(|| line + memchr_iter(b'\n', rest).count() as u64);
    }

    fn append(&mut self, mut text: &str) {
        while !text.is_empty() {
            if std::mem::take(&mut self.after_carriage_return) {
                text = text.strip_prefix('\n').unwrap_or(text);
            }
            let Some(at) = memchr(b'\r', text.as_bytes()) else { return self.buffer.push_str(text) };
            self.buffer.push_str(&text[..at]);
            self.buffer.push('\n');
            self.after_carriage_return = true;
            text = &text[at + 1..];
        }
    }
}

fn guess(head: &[u8]) -> &'static Encoding {
    let zeros = |offset| head.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        (even, odd) if odd > head.len() / 8 && even <= odd / 8 => UTF_16LE,
        (even, odd) if even > head.len() / 8 && odd <= even / 8 => UTF_16BE,
        _ => declared_in_xml(head).unwrap_or(UTF_8),
    }
}

fn declared_in_xml(head: &[u8]) -> Option<&'static Encoding> {
    let declaration = head.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let start = memchr::memmem::find(declaration, b"encoding")?;
    let label = declaration[start..].split(|byte| b"\"'".contains(byte)).nth(1)?;
    // A declaration that reads as ASCII is not in UTF-16, whatever it says.
    Encoding::for_label_no_replacement(label).map(Encoding::output_encoding)
}

impl Read for Text<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}

impl BufRead for Text<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        self.look_ahead(1)?;
        Ok(&self.buffer.as_bytes()[self.position..])
    }

    fn consume(&mut self, bytes: usize) {
        let consumed = &self.buffer.as_bytes()[self.position..self.position + bytes];
        self.line += consumed.iter().filter(|&&byte| byte == b'\n').count() as u64;
        self.position += bytes;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lines(mut bytes: &[u8]) -> (Vec<String>, Option<u64>) {
        let mut text = Text::new(&mut bytes, None).unwrap();
        let mut lines = Vec::new();
        while let Some((_, line)) = text.next_line().unwrap() {
            lines.push(line.to_owned());
        }
        (lines, text.decoding.first_invalid_line)
    }

    #[test]
    fn characters_and_line_ends_survive_every_block_boundary() {
        for shift in 0..10 {
            let content = "x".repeat(shift) + "\r\n" + &"é😀\r\n".repeat(20_000);
            let (lines, invalid) = lines(content.as_bytes());
            assert_eq!((lines.len(), invalid), (20_001, None));
            assert!(lines[1..].iter().all(|line| line == "é😀"));
        }
    }

    #[test]
    fn bytes_that_are_not_utf8_are_read_as_windows_1252() {
        assert_eq!(lines(b"Zo\xc3\xab\rJos\xe9"), (vec!["Zoë".to_owned(), "José".to_owned()], Some(2)));
    }
}
