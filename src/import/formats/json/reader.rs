//! Passes on each node or link that is found in streamed JSON.

use serde::de;
use serde_json::Value;

use super::input::JsonPosition;
use super::values::{GRAPHOLOGY_MARK, ends, flatten, is_triple, reference, text};
use crate::import::ImportError;
use crate::import::collect::clean;
use crate::import::error::Result;
use crate::import::formats::syntax::{Edge, Emit, Item};
use crate::import::input::NamedValues;

pub(super) type JsonStep<E> = std::result::Result<(), E>;

pub(super) struct JsonReader<'a, 'e> {
    pub emit: &'a mut Emit<'e>,
    pub position: &'a JsonPosition,
    attributes: NamedValues,
    /// serde can only carry errors of its own.
    pub failure: Option<ImportError>,
    pub has_links: bool,
    /// Whether a list of lists has turned out to be no plain list of links.
    pub is_table: bool,
    /// The names of the values in each row, which pandas gives apart from the rows.
    pub columns: Vec<String>,
}

impl<'a, 'e> JsonReader<'a, 'e> {
    pub fn new(emit: &'a mut Emit<'e>, position: &'a JsonPosition) -> Self {
        let attributes = NamedValues::default();
        Self { emit, position, attributes, failure: None, has_links: false, is_table: false, columns: Vec::new() }
    }

    pub fn pass<E: de::Error>(&mut self, outcome: Result<()>) -> JsonStep<E> {
        outcome.map_err(|failure| E::custom(self.failure.insert(failure)))
    }

    pub fn read_lines(&mut self, mut lines: impl Iterator<Item = serde_json::Result<Value>>) -> serde_json::Result<()> {
        while let (Some(value), line) = self.position.element(|| lines.next()) {
            let outcome = self.link(&flatten(value?), line);
            self.pass::<serde_json::Error>(outcome)?;
        }
        Ok(())
    }

    pub fn node(&mut self, node: &Value, key: Option<&str>) -> Result<()> {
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

    pub fn link(&mut self, link: &Value, line: u64) -> Result<()> {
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
