//! GML: nested lists of keys and values, in square brackets.

use std::io::BufRead;

use super::syntax::{Edge, Emit, Item, Syntax};
use crate::import::error::Result;
use crate::import::input::{NamedValues, Text};
use crate::import::limits::{too_deep, too_long};
use crate::import::{ImportError, Limits};

pub(super) const SYNTAX: Syntax = Syntax { name: "GML", parse, has_loose_references: false };

/// `start` is in lower case.
pub(crate) fn recognises(start: &str) -> bool {
    let opens_graph = |(at, _): (usize, &str)| start[at + "graph".len()..].trim_start().starts_with('[');
    ["graph", "creator", "version"].iter().any(|key| start.starts_with(key))
        && start.match_indices("graph").take(5).any(opens_graph)
}

#[derive(PartialEq)]
enum GmlToken {
    Open,
    Close,
    Value,
    End,
}

/// Reads the next token, and its text into `value`.
fn next(text: &mut Text, value: &mut String) -> Result<GmlToken> {
    loop {
        text.look_ahead(1)?;
        let spaces = text.rest().len() - text.rest().trim_start().len();
        match text.rest().bytes().next() {
            None => return Ok(GmlToken::End),
            Some(_) if spaces > 0 => text.consume(spaces),
            Some(b'#' | b'`') => drop(text.next_line()?),
            Some(bracket @ (b'[' | b']')) => {
                text.consume(1);
                return Ok(if bracket == b'[' { GmlToken::Open } else { GmlToken::Close });
            }
            Some(first) => return read_value(text, first == b'"', value).map(|()| GmlToken::Value),
        }
    }
}

fn read_value(text: &mut Text, is_quoted: bool, value: &mut String) -> Result<()> {
    let quote = usize::from(is_quoted);
    let ends = |c: char| if is_quoted { c == '"' } else { c.is_whitespace() || matches!(c, '[' | ']') };
    let length = loop {
        let seen = text.rest().len();
        if let Some(length) = text.rest()[quote..].find(ends) {
            break length;
        } else if seen > Limits::LINE {
            return Err(too_long(text.line()));
        }
        text.look_ahead(2 * seen)?;
        if text.rest().len() == seen {
            return Err(ImportError::at(text.line(), "the GML ends in the middle of a value; it may be cut off"));
        }
    };
    let raw = &text.rest()[quote..quote + length];
    value.clear();
    value.push_str(&quick_xml::escape::unescape(raw).unwrap_or(raw.into()));
    text.consume(length + 2 * quote);
    Ok(())
}

#[derive(Clone, Copy, PartialEq)]
enum List {
    Graph,
    Node,
    Edge,
    Other,
}

fn parse(text: &mut Text, emit: &mut Emit) -> Result<()> {
    let (mut key, mut value) = (String::new(), String::new());
    let (mut ends, mut attributes) = (NamedValues::default(), NamedValues::default());
    let (mut open, mut line, mut graphs) = (Vec::new(), 0, 0);
    emit(Item::Directed(false))?;
    loop {
        let end = |name| ends.get(name).unwrap_or_default();
        match (next(text, &mut key)?, open.last()) {
            (GmlToken::Value, _) => {}
            (GmlToken::End, None) => return Ok(()),
            (GmlToken::Close, Some(list)) => {
                match list {
                    List::Node => emit(Item::Node { id: end("id"), attributes: &attributes })?,
                    List::Edge => {
                        let directed = end("directed").parse::<u8>().ok().map(|directed| directed == 1);
                        let (source, target) = (end("source"), end("target"));
                        emit(Item::Edge(Edge { line, source, target, directed, attributes: &attributes }))?;
                    }
                    List::Graph | List::Other => {}
                }
                open.pop();
                continue;
            }
            (GmlToken::End, _) => {
                return Err(ImportError::at(text.line(), "a [ is never closed; the GML may be cut off"));
            }
            _ => return Err(ImportError::at(text.line(), "a bracket stands where the GML needs a key")),
        }
        key.make_ascii_lowercase();
        match (next(text, &mut value)?, open.last(), key.as_str()) {
            (GmlToken::Open, ..) if open.len() >= Limits::NESTING => return Err(too_deep(text.line())),
            (GmlToken::Open, None, "graph") => {
                graphs += 1;
                if graphs == 2 {
                    emit(Item::Warning("The file holds several graphs, which were put together as one network."))?;
                }
                open.push(List::Graph);
            }
            (GmlToken::Open, Some(List::Graph), kind @ ("node" | "edge")) => {
                line = text.line();
                ends.clear();
                attributes.clear();
                open.push(if kind == "node" { List::Node } else { List::Edge });
            }
            (GmlToken::Open, ..) => open.push(List::Other),
            (GmlToken::Value, Some(List::Graph), "directed") => emit(Item::Directed(value != "0"))?,
            (GmlToken::Value, Some(List::Node | List::Edge), "id" | "source" | "target" | "directed") => {
                ends.push(&key, &value)
            }
            (GmlToken::Value, Some(List::Node | List::Edge), _) => attributes.push(&key, &value),
            (GmlToken::Value, ..) => {}
            _ => return Err(ImportError::at(text.line(), "a key in the GML has no value")),
        }
    }
}
