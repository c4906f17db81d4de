//! Finds the lists of nodes and links in streamed JSON, wherever each library puts them.

use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::Value;

use super::reader::{JsonReader, JsonStep};
use super::values::{ends, flatten, is_row_of_table, text};
use crate::import::formats::syntax::Item;
use crate::import::guess::headings::find_ends;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum JsonPlace {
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

pub(super) struct Walk<'r, 'a, 'e>(pub &'r mut JsonReader<'a, 'e>, pub JsonPlace);

impl<'de> DeserializeSeed<'de> for Walk<'_, '_, '_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> JsonStep<D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Walk<'_, '_, '_> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a network")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> JsonStep<A::Error> {
        let Self(reader, place) = self;
        while let Some(key) = map.next_key::<String>()? {
            let inner = match (place, key.to_ascii_lowercase().as_str()) {
                (JsonPlace::Nodes | JsonPlace::Links, _) => {
                    let (value, line) = reader.position.element(|| map.next_value().map(flatten));
                    let outcome = if place == JsonPlace::Nodes {
                        reader.node(&value?, Some(&key))
                    } else {
                        reader.link(&value?, line)
                    };
                    reader.pass(outcome)?;
                    continue;
                }
                (JsonPlace::Top, "columns") => {
                    let (names, _) = reader.position.element(|| map.next_value::<Value>());
                    reader.columns = names?.as_array().into_iter().flatten().map(|name| text(name).into()).collect();
                    continue;
                }
                (JsonPlace::Elsewhere, _) => JsonPlace::Elsewhere,
                (_, "nodes" | "vertices") => JsonPlace::Nodes,
                (_, "links" | "edges" | "relations" | "relationships" | "connections" | "arcs") => JsonPlace::Links,
                (_, "elements") => JsonPlace::Elements,
                (_, "graph" | "network" | "data" | "options") => JsonPlace::Graph,
                (_, "directed") | (JsonPlace::Graph, "type") => JsonPlace::Direction,
                _ => JsonPlace::Elsewhere,
            };
            map.next_value_seed(Walk(reader, inner))?;
        }
        Ok(())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> JsonStep<A::Error> {
        let Self(reader, place) = self;
        if matches!(place, JsonPlace::Elsewhere | JsonPlace::Direction) {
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
            reader.is_table |=
                rows == 1 && place != JsonPlace::Nodes && place != JsonPlace::Links && is_row_of_table(&element);
            // Cytoscape.js may put nodes and links in one list, and Kumu calls its nodes elements.
            let is_node = place == JsonPlace::Nodes
                || place != JsonPlace::Links
                    && (element["data"].is_object() || place == JsonPlace::Elements)
                    && element.as_object().and_then(ends).is_none();
            let outcome = if is_node { reader.node(&element, None) } else { reader.link(&element, line) };
            reader.pass(outcome)?;
        }
        reader.is_table |= rows > 2 && matrix_width == Some(rows);
        reader.has_links |= place == JsonPlace::Links && rows == 0;
        Ok(())
    }

    fn visit_bool<E: de::Error>(self, directed: bool) -> JsonStep<E> {
        let outcome = if self.1 == JsonPlace::Direction { (self.0.emit)(Item::Directed(directed)) } else { Ok(()) };
        self.0.pass(outcome)
    }

    fn visit_str<E: de::Error>(self, word: &str) -> JsonStep<E> {
        if matches!(word, "undirected" | "false") { self.visit_bool(false) } else { Ok(()) }
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> JsonStep<E> {
        self.visit_bool(number != 0)
    }

    fn visit_i64<E: de::Error>(self, _: i64) -> JsonStep<E> {
        Ok(())
    }

    fn visit_f64<E: de::Error>(self, _: f64) -> JsonStep<E> {
        Ok(())
    }

    fn visit_unit<E: de::Error>(self) -> JsonStep<E> {
        Ok(())
    }
}
