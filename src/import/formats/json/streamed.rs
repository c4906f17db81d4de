//! Node-link JSON as networkx, d3, graphology and Cytoscape.js write it, and plain lists of links.
//!
//! Only one node or link is in memory at a time.

use serde::de::DeserializeSeed;
use serde_json::Value;

use super::input::{JsonInput, JsonPosition, explain};
use super::reader::JsonReader;
use super::values::{ends, flatten};
use super::walk::{JsonPlace, Walk};
use crate::import::error::Result;
use crate::import::formats::syntax::{Emit, Item, Syntax};
use crate::import::input::Text;

pub(super) const SYNTAX: Syntax = Syntax { name: "JSON", parse, has_loose_references: true };

fn parse(text: &mut Text, emit: &mut Emit) -> Result<()> {
    text.look_ahead(1 << 16)?;
    let has_link_a_line = has_link_a_line(text.rest());
    let position = JsonPosition::default();
    let mut json = serde_json::Deserializer::from_reader(JsonInput::new(text, &position));
    let mut reader = JsonReader::new(emit, &position);
    let outcome = if has_link_a_line {
        reader.read_lines(json.into_iter())
    } else {
        Walk(&mut reader, JsonPlace::Top).deserialize(&mut json).and_then(|()| json.end())
    };
    match (reader.failure, outcome) {
        (Some(failure), _) => Err(failure),
        (None, Err(error)) => Err(explain(error)),
        (None, Ok(())) if reader.has_links && !reader.is_table => Ok(()),
        (None, Ok(())) => (reader.emit)(Item::OtherForm),
    }
}

/// Whether the first line is one link, and not a table whose columns are called as a link's ends are.
fn has_link_a_line(start: &str) -> bool {
    let mut lines = start.lines().filter(|line| !line.trim().is_empty());
    let first = lines.next().unwrap_or_default().as_bytes();
    let parse = |mut line: &[u8]| {
        serde_json::from_reader(JsonInput::new(&mut Text::new(&mut line, None).ok()?, &JsonPosition::default())).ok()
    };
    let Some(Value::Object(link)) = parse(first).map(flatten) else { return false };
    ends(&link)
        .is_some_and(|[source, _]| lines.next().is_some() || !link[source].is_array() && !link[source].is_object())
}
