//! Node-link JSON as networkx, d3, graphology and Cytoscape.js write it, and plain lists of links.
//!
//! Only one node or link is in memory at a time.

use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::Value;

use super::json_input::{JsonInput, Position};
use super::json_values::{GRAPHOLOGY_MARK, ends, flatten, is_row_of_table, is_triple, reference, text};
use super::syntax::{Edge, Emit, Item, Syntax};
use crate::import::ImportError;
use crate::import::collect::clean;
use crate::import::error::Result;
use crate::import::input::{Attributes, Text};
use crate::import::table::headings::find_ends;

pub(super) const SYNTAX: Syntax = Syntax { name: "JSON", parse, has_loose_references: true };

pub(super) fn recognises(start: &str) -> bool {
    let mut marks = start.chars().filter(|c| !c.is_whitespace());
    matches!(
        [marks.next(), marks.next(), marks.next()],
        [Some('{'), Some('"' | '\'' | '}' | '/'), _]
            | [Some('['), Some('{' | ']'), _]
            | [Some('['), Some('['), Some('"' | '-' | 'n' | '0'..='9')]
    )
}

fn parse(text: &mut Text, emit: &mut Emit) -> Result<()> {
    text.look_ahead(1 << 16)?;
    let has_link_a_line = has_link_a_line(text.rest());
    let position = Position::default();
    let mut json = serde_json::Deserializer::from_reader(JsonInput::new(text, &position));
    let mut reader = Reader {
        emit,
        position: &position,
        attributes: Attributes::default(),
        failure: None,
        has_links: false,
        is_table: false,
        columns: Vec::new(),
    };
    let outcome = if has_link_a_line {
        reader.read_lines(json.into_iter())
    } else {
        Walk(&mut reader, Place::Top).deserialize(&mut json).and_then(|()| json.end())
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
        serde_json::from_reader(JsonInput::new(&mut Text::new(&mut line, None).ok()?, &Position::default())).ok()
    };
    let Some(Value::Object(link)) = parse(first).map(flatten) else { return false };
    ends(&link)
        .is_some_and(|[source, _]| lines.next().is_some() || !link[source].is_array() && !link[source].is_object())
}

pub(super) fn explain(error: serde_json::Error) -> ImportError {
    match () {
        () if error.is_io() => std::io::Error::from(error).into(),
        () if error.is_eof() => ImportError::at(error.line() as u64, "the JSON is cut off"),
        () => ImportError::new(format!("The JSON is damaged: {error}.")),
    }
}

type Step<E> = std::result::Result<(), E>;

#[derive(Clone, Copy, PartialEq)]
enum Place {
    Top,
    /// An object that may hold the lists.
    Graph,
    /// A `Graph`, or a list in which anything without ends is a node.
    Elements,
    Nodes,
    Links,
    /// Says whether the graph is directed.
    Direction,
    Elsewhere,
}

struct Reader<'a, 'e> {
    emit: &'a mut Emit<'e>,
    position: &'a Position,
    attributes: Attributes,
    /// serde can only carry errors of its own.
    failure: Option<ImportError>,
    has_links: bool,
    /// Whether a list of lists has turned out to be no plain list of links.
    is_table: bool,

    /// The names of the values in each row, which pandas gives apart from the rows.
    columns: Vec<String>,
}

impl Reader<'_, '_> {
    fn pass<E: de::Error>(&mut self, outcome: Result<()>) -> Step<E> {
        outcome.map_err(|failure| E::custom(self.failure.insert(failure)))
    }

    fn read_lines(&mut self, mut lines: impl Iterator<Item = serde_json::Result<Value>>) -> serde_json::Result<()> {
        while let (Some(value), line) = self.position.element(|| lines.next()) {
            let outcome = self.link(&flatten(value?), line);
            self.pass::<serde_json::Error>(outcome)?;
        }
        Ok(())
    }

    fn node(&mut self, node: &Value, key: Option<&str>) -> Result<()> {
        self.attributes.clear();
        for (name, value) in node.as_object().into_iter().flatten() {
            // A tuple may be a node's id, but is no attribute.
            if name == "id" || !(value.is_array() || value.is_object()) {
                self.attributes.push(name, &text(value));
            }
        }
        // graphology's id is called "key"; elsewhere a key beside an id is just another attribute.
        let names = if node.get(GRAPHOLOGY_MARK).is_some() { ["key", "id"] } else { ["id", "key"] };
        let plain = if node.is_object() { "".into() } else { text(node) };
        let id = key.or(self.attributes.first_of(&names)).or(self.attributes.get("_id")).unwrap_or(&plain);
        (self.emit)(Item::Node { id: clean(id), attributes: &self.attributes })
    }

    fn link(&mut self, link: &Value, line: u64) -> Result<()> {
        self.attributes.clear();
        let mut directed = None;
        let found = match link {
            Value::Object(object) => ends(object).map(|[source, target]| {
                for (name, value) in
                    object.iter().filter(|(name, _)| ![source, target, GRAPHOLOGY_MARK].contains(&name.as_str()))
                {
                    match (name.as_str(), value) {
                        ("directed", Value::Bool(truth)) => directed = Some(*truth),
                        ("direction", Value::String(kind)) if kind == "undirected" || kind == "mutual" => {
                            directed = Some(false)
                        }
                        ("undirected", Value::Bool(truth)) => directed = Some(!truth),
                        (_, Value::Array(_) | Value::Object(_)) => {}
                        _ => self.attributes.push(name, &text(value)),
                    }
                }
                (&object[source], &object[target])
            }),
            Value::Array(cells) if cells.len() == 3 && is_triple(cells) => {
                self.attributes.push("value", &text(&cells[1]));
                Some((&cells[0], &cells[2]))
            }
            Value::Array(cells) if cells.len() > 1 => {
                // A multigraph puts a key before the attributes.
                match cells[2..].last() {
                    Some(Value::Object(object)) => {
                        object.iter().for_each(|(name, value)| self.attributes.push(name, &text(value)))
                    }
                    _ => ["value", "time"]
                        .iter()
                        .zip(&cells[2..])
                        .for_each(|(name, value)| self.attributes.push(name, &text(value))),
                }
                (cells.len() <= 4).then(|| (&cells[0], &cells[1]))
            }
            _ => None,
        };
        let Some((source, target)) = found else {
            return (self.emit)(Item::Unreadable {
                line,
                text: &link.to_string(),
                reason: "there is no source and target",
            });
        };
        self.has_links = true;
        let (source, target) = (reference(source), reference(target));
        let attributes = &self.attributes;
        (self.emit)(Item::Edge(Edge { line, source: clean(&source), target: clean(&target), directed, attributes }))
    }
}

struct Walk<'r, 'a, 'e>(&'r mut Reader<'a, 'e>, Place);

impl<'de> DeserializeSeed<'de> for Walk<'_, '_, '_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Step<D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Walk<'_, '_, '_> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a network")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Step<A::Error> {
        let Self(reader, place) = self;
        while let Some(key) = map.next_key::<String>()? {
            let inner = match (place, key.to_ascii_lowercase().as_str()) {
                (Place::Nodes | Place::Links, _) => {
                    let (value, line) = reader.position.element(|| map.next_value().map(flatten));
                    let outcome = if place == Place::Nodes {
                        reader.node(&value?, Some(&key))
                    } else {
                        reader.link(&value?, line)
                    };
                    reader.pass(outcome)?;
                    continue;
                }
                (Place::Top, "columns") => {
                    let (names, _) = reader.position.element(|| map.next_value::<Value>());
                    reader.columns = names?.as_array().into_iter().flatten().map(|name| text(name).into()).collect();
                    continue;
                }
                (Place::Elsewhere, _) => Place::Elsewhere,
                (_, "nodes" | "vertices") => Place::Nodes,
                (_, "links" | "edges" | "relations" | "relationships" | "connections" | "arcs") => Place::Links,
                (_, "elements") => Place::Elements,
                (_, "graph" | "network" | "data" | "options") => Place::Graph,
                (_, "directed") | (Place::Graph, "type") => Place::Direction,
                _ => Place::Elsewhere,
            };
            map.next_value_seed(Walk(reader, inner))?;
        }
        Ok(())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Step<A::Error> {
        let Self(reader, place) = self;
        if matches!(place, Place::Elsewhere | Place::Direction) {
            while list.next_element::<de::IgnoredAny>()?.is_some() {}
            return Ok(());
        }
        let names_ends = find_ends(&reader.columns).is_some();
        let (mut rows, mut matrix_width, mut diagonal) = (0, None, None);
        loop {
            let (element, line) = reader.position.element(|| list.next_element());
            let element = match element?.map(flatten) {
                None => break,
                Some(Value::Array(cells)) if names_ends => reader.columns.iter().cloned().zip(cells).collect(),
                Some(element) => element,
            };
            let on_diagonal = element.get(rows).and_then(Value::as_f64);
            diagonal = if rows == 0 { on_diagonal } else { diagonal };
            let width = element
                .as_array()
                .filter(|_| on_diagonal == diagonal && matches!(diagonal, Some(0.0 | 1.0)))
                .map(Vec::len);
            matrix_width = width.filter(|_| rows == 0 || width == matrix_width);
            rows += 1;
            reader.is_table |= rows == 1 && place != Place::Nodes && place != Place::Links && is_row_of_table(&element);
            // Cytoscape.js may put nodes and links in one list, and Kumu calls its nodes elements.
            let is_node = place == Place::Nodes
                || place != Place::Links
                    && (element["data"].is_object() || place == Place::Elements)
                    && element.as_object().and_then(ends).is_none();
            let outcome = if is_node { reader.node(&element, None) } else { reader.link(&element, line) };
            reader.pass(outcome)?;
        }
        reader.is_table |= rows > 2 && matrix_width == Some(rows);
        reader.has_links |= place == Place::Links && rows == 0;
        Ok(())
    }

    fn visit_bool<E: de::Error>(self, directed: bool) -> Step<E> {
        let outcome = if self.1 == Place::Direction { (self.0.emit)(Item::Directed(directed)) } else { Ok(()) };
        self.0.pass(outcome)
    }

    fn visit_str<E: de::Error>(self, word: &str) -> Step<E> {
        if matches!(word, "undirected" | "false") { self.visit_bool(false) } else { Ok(()) }
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Step<E> {
        self.visit_bool(number != 0)
    }

    fn visit_i64<E: de::Error>(self, _: i64) -> Step<E> {
        Ok(())
    }

    fn visit_f64<E: de::Error>(self, _: f64) -> Step<E> {
        Ok(())
    }

    fn visit_unit<E: de::Error>(self) -> Step<E> {
        Ok(())
    }
}
