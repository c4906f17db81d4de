//! The forms of JSON that have to be held whole: tables, and those in which networkx lists each node's neighbours.

use serde_json::Value;

use super::input::{JsonInput, JsonPosition, explain};
use super::tables::to_csv;
use super::values::text;
use crate::import::collect::Collector;
use crate::import::error::Result;
use crate::import::formats::attributed;
use crate::import::formats::syntax::{Edge, Emit, Item, Syntax};
use crate::import::input::{Document, NamedValues, Text};
use crate::import::{ImportError, table};
use crate::progress::Progress;

/// Parsed, JSON takes about this many times its size.
const GROWTH: u64 = 10;

const NEIGHBOURS: Syntax = Syntax { name: "JSON", parse, has_loose_references: false };

pub(super) fn read(document: &Document, out: &mut Collector, progress: Progress) -> Result<()> {
    let bytes = document.held_bytes("JSON in this form", GROWTH)?;
    let whole = load(&mut Text::new(&mut bytes.as_slice(), out.options.encoding.as_deref())?)?;
    let Some(csv) = to_csv(&whole) else { return attributed::read(&NEIGHBOURS, document, out, progress) };
    drop((whole, bytes));

    let converted = document.converted(csv);
    table::read(&table::choose(&converted, out)?.links, out, progress)?;
    let unit = out.account.summary.unit.clone();
    out.account.set_format("JSON", &unit);
    out.account.show(|preview| preview.chosen.separator = None);
    Ok(())
}

fn load(text: &mut Text) -> Result<Value> {
    serde_json::from_reader(JsonInput::new(text, &JsonPosition::default())).map_err(explain)
}

fn parse(text: &mut Text, emit: &mut Emit) -> Result<()> {
    let whole = load(text)?;
    let mut walk = HeldWalk { emit, links: 0 };
    if let (Some(nodes), Some(lists)) = (whole["nodes"].as_array(), whole["adjacency"].as_array()) {
        if let Some(directed) = whole["directed"].as_bool() {
            (walk.emit)(Item::Directed(directed))?;
        }
        nodes.iter().zip(lists).try_for_each(|(node, neighbours)| walk.node(&node["id"], node, neighbours))?;
    } else if whole["children"].is_array() {
        walk.tree(&whole)?;
    } else if let Some(nodes) = whole.as_array() {
        nodes.iter().try_for_each(|node| walk.node(&node["id"], &node["data"], &node["adjacencies"]))?;
    } else if let Some(nodes) =
        whole.as_object().filter(|nodes| nodes.values().all(|list| list.is_object() || list.is_array()))
    {
        walk.keyed(nodes)?;
    }

    let message = "The JSON has no list called “links” or “edges”, and is no table, matrix or list of neighbours.";
    if walk.links > 0 { Ok(()) } else { Err(ImportError::new(message)) }
}

struct HeldWalk<'w, 'e> {
    emit: &'w mut Emit<'e>,
    /// Takes the place of a line.
    links: u64,
}

fn attributes_of(element: &Value) -> NamedValues {
    let mut attributes = NamedValues::default();
    for (name, value) in element.as_object().into_iter().flatten() {
        if !value.is_array() && !value.is_object() && name != "id" {
            attributes.push(name, &text(value));
        }
    }
    attributes
}

impl HeldWalk<'_, '_> {
    /// `{"a": {"b": {"weight": -1}}}`, `{"a": {"b": -1}}`, `{"a": ["b"]}` or `{"a": [["b", -1]]}`.
    fn keyed(&mut self, nodes: &serde_json::Map<String, Value>) -> Result<()> {
        (self.emit)(Item::DeclaresLoosely)?;
        for (id, neighbours) in nodes {
            self.node(&id.as_str().into(), &Value::Null, neighbours)?;
            for (target, link) in neighbours.as_object().into_iter().flatten() {
                // In a multigraph, a pair's links are keyed once more.
                match link.as_object().filter(|links| !links.is_empty() && links.values().all(Value::is_object)) {
                    Some(links) => links.values().try_for_each(|link| self.link(id, target, link))?,
                    None => self.link(id, target, link)?,
                }
            }
        }
        Ok(())
    }

    fn node(&mut self, id: &Value, node: &Value, neighbours: &Value) -> Result<()> {
        let id = text(id);
        (self.emit)(Item::Node { id: &id, attributes: &attributes_of(node) })?;
        for neighbour in neighbours.as_array().into_iter().flatten() {
            let (target, link) = match neighbour {
                Value::Array(_) => (&neighbour[0], &neighbour[1]),
                Value::Object(object) if object.contains_key("nodeTo") => (&neighbour["nodeTo"], &neighbour["data"]),
                Value::Object(object) => (
                    ["id", "target", "to", "node"].iter().find_map(|key| object.get(*key)).unwrap_or(&Value::Null),
                    neighbour,
                ),
                _ => (neighbour, &serde_json::json!({})),
            };
            self.link(&id, &text(target), link)?;
        }
        Ok(())
    }

    fn tree(&mut self, node: &Value) -> Result<()> {
        self.node(&node["id"], node, &Value::Null)?;
        for child in node["children"].as_array().into_iter().flatten() {
            self.link(&text(&node["id"]), &text(&child["id"]), &serde_json::json!({}))?;
            self.tree(child)?;
        }
        Ok(())
    }

    fn link(&mut self, source: &str, target: &str, link: &Value) -> Result<()> {
        let mut attributes = attributes_of(link);
        if !link.is_object() {
            attributes.push("weight", &text(link));
        }
        self.links += 1;
        (self.emit)(Item::Edge(Edge { line: self.links, source, target, directed: None, attributes: &attributes }))
    }
}
