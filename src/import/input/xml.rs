//! A walk over XML that never fetches or expands an entity, and bounds what it holds.

use std::io::{self, BufRead, Read};

use quick_xml::escape::{resolve_xml_entity, unescape_with};
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Error, Reader};

use super::{NamedValues, Text};
use crate::import::error::Result;
use crate::import::limits::{too_deep, too_long};
use crate::import::wording::excerpt;
use crate::import::{ImportError, Limits};

/// Names are given without their namespace prefix.
pub(crate) enum Tag<'a> {
    Open {
        name: &'a str,
        attributes: &'a NamedValues,
        line: u64,
    },
    /// `text` is what stands in the element before any child.
    Close {
        name: &'a str,
        text: &'a str,
    },
    /// A piece of text, wherever it stands.
    Text(&'a str),
}

pub(crate) fn walk(text: &mut Text, visit: &mut dyn FnMut(Tag) -> Result<()>) -> Result<()> {
    let mut reader = Reader::from_reader(Bounded { text, since_tag: 0 });
    reader.config_mut().expand_empty_elements = true;
    reader.config_mut().allow_dangling_amp = true;
    let (mut buffer, mut attributes) = (Vec::new(), NamedValues::default());
    // The texts of all open elements, one after another, and where each starts.
    let (mut texts, mut starts, mut before_child) = (String::new(), Vec::new(), false);
    loop {
        buffer.clear();
        let line = reader.get_ref().text.line();
        let is_too_long = texts.len() > 2 * Limits::LINE;
        let mut add_text = |text: &str| {
            texts.push_str(if before_child { text } else { "" });
            visit(Tag::Text(text))
        };
        match reader.read_event_into(&mut buffer).map_err(|error| malformed(line, &error))? {
            Event::Start(_) if starts.len() >= Limits::NESTING => return Err(too_deep(line)),
            Event::Start(tag) => {
                starts.push(texts.len());
                (before_child, reader.get_mut().since_tag) = (true, 0);
                read_attributes(&tag, line, &mut attributes)?;
                let name = String::from_utf8_lossy(tag.local_name().into_inner());
                visit(Tag::Open { name: &name, attributes: &attributes, line })?;
            }
            Event::End(tag) => {
                let start = starts.pop().unwrap_or(0);
                (before_child, reader.get_mut().since_tag) = (false, 0);
                let name = String::from_utf8_lossy(tag.local_name().into_inner());
                visit(Tag::Close { name: &name, text: &texts[start..] })?;
                texts.truncate(start);
            }
            _ if is_too_long => return Err(too_long(line)),
            Event::Text(text) => add_text(&String::from_utf8_lossy(&text))?,
            Event::CData(text) => add_text(&String::from_utf8_lossy(&text))?,
            Event::GeneralRef(name) => match unescape(&format!("&{};", String::from_utf8_lossy(&name)), line) {
                Ok(text) => add_text(&text)?,
                Err(error) if before_child => return Err(error),
                Err(_) => {}
            },
            Event::Eof if starts.is_empty() => return Ok(()),
            Event::Eof => return Err(ImportError::at(line, "the XML ends before its tags close; it may be cut off")),
            _ => {}
        }
    }
}

fn read_attributes(tag: &BytesStart, line: u64, attributes: &mut NamedValues) -> Result<()> {
    attributes.clear();
    for attribute in tag.attributes().with_checks(false) {
        let attribute = attribute.map_err(|error| malformed(line, &error.into()))?;
        let value = String::from_utf8_lossy(&attribute.value);
        attributes.push(&String::from_utf8_lossy(attribute.key.local_name().into_inner()), &unescape(&value, line)?);
    }
    Ok(())
}

fn unescape(text: &str, line: u64) -> Result<std::borrow::Cow<'_, str>> {
    unescape_with(text, resolve_xml_entity).map_err(|_| {
        let problem = "has an entity or a bare &. Only XML's own entities, such as &amp;, are read";
        ImportError::at(line, format!("“{}” {problem}", excerpt(text)))
    })
}

fn malformed(line: u64, error: &Error) -> ImportError {
    let ours = if let Error::Io(error) = error { ImportError::inside(error) } else { None };
    ours.unwrap_or_else(|| {
        ImportError::at(line, format!("the XML is damaged or cut off ({})", excerpt(&error.to_string())))
    })
}

/// quick-xml holds a whole tag or text in memory, however long.
struct Bounded<'t, 'r> {
    text: &'t mut Text<'r>,
    since_tag: usize,
}

impl Read for Bounded<'_, '_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}

impl BufRead for Bounded<'_, '_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.since_tag > Limits::LINE {
            return Err(too_long(self.text.line()).into());
        }
        self.text.fill_buf()
    }

    fn consume(&mut self, bytes: usize) {
        self.since_tag += bytes;
        self.text.consume(bytes);
    }
}
