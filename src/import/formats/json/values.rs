//! What single values of JSON say as nodes and links.

use std::borrow::Cow;

use serde_json::{Map, Value};

use crate::import::collect::{Value as Sign, interpret};
use crate::import::guess::headings::find_ends;

/// Whether the sign stands between the two ends.
pub(super) fn is_triple(cells: &[Value]) -> bool {
    let is_sign = |cell: &Value| !matches!(interpret(&text(cell), false), Sign::Unknown);
    cells[0].is_string() && cells[2].is_string() && is_sign(&cells[1]) && !is_sign(&cells[2])
}

/// Whether the first item of a list shows that its columns have to be worked out, as those of any table are.
pub(super) fn is_row_of_table(item: &Value) -> bool {
    let Some(cells) = item.as_array() else {
        return item.as_object().is_some_and(|row| row.contains_key("index") && ends(row).is_none());
    };
    let is_word = |cell: &Value| cell.as_str().is_some_and(|cell| interpret(cell, false) == Sign::Unknown);
    let is_no_id =
        |cell: &Value| cell.is_null() || cell.as_f64().is_some_and(|number| number < 0.0 || number.fract() != 0.0);
    cells.len() > 4 || cells.get(2).is_some_and(is_word) || cells.iter().take(2).any(is_no_id)
}

/// The key under which graphology keeps attributes.
pub(super) const GRAPHOLOGY_MARK: &str = "attributes";

/// Lifts the attributes that some libraries keep one level down.
pub(super) fn flatten(mut element: Value) -> Value {
    if let Value::Object(object) = &mut element {
        for key in [GRAPHOLOGY_MARK, "data", "properties", "metadata"] {
            if let Some(Value::Object(inner)) = object.get_mut(key) {
                for (name, value) in std::mem::take(inner) {
                    object.entry(name).or_insert(value);
                }
            }
        }
    }
    element
}

/// The keys of the source and the target.
pub(super) fn ends(link: &Map<String, Value>) -> Option<[&str; 2]> {
    if link.contains_key("source") && link.contains_key("target") {
        return Some(["source", "target"]);
    }
    let (source, target) = find_ends(&link.keys().cloned().collect::<Vec<_>>())?;
    Some([link.keys().nth(source)?, link.keys().nth(target)?])
}

pub(super) fn text(value: &Value) -> Cow<'_, str> {
    match value {
        Value::String(string) => string.into(),
        Value::Null => "".into(),
        other => other.to_string().into(),
    }
}

/// d3 replaces each end of a link with the node itself.
pub(super) fn reference(end: &Value) -> Cow<'_, str> {
    text(["id", "key", "name", "index"].iter().find_map(|key| end.get(key)).unwrap_or(end))
}
