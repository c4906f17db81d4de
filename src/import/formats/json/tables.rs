//! JSON that holds a table or a matrix, as pandas writes them. It is turned into CSV and read as any other table.

use serde_json::{Map, Value};

use super::values::{ends, text};
use crate::import::guess::headings::find_ends;

type Object = Map<String, Value>;

/// Nothing if the JSON is no table.
pub(super) fn to_csv(json: &Value) -> Option<Vec<u8>> {
    let rows = match json {
        Value::Object(object) => split(object).or_else(|| by_columns(object)).or_else(|| by_keys(object))?,
        Value::Array(items) => arrays(items).or_else(|| records(items.iter()))?,
        _ => return None,
    };
    // The mark settles the encoding, and the quotation marks keep a name from passing for a comment.
    let mut writer = csv::WriterBuilder::new();
    let mut writer = writer.flexible(true).quote_style(csv::QuoteStyle::Always).from_writer(Vec::from("\u{feff}"));
    rows.iter().try_for_each(|row| writer.write_record(row)).ok()?;
    writer.into_inner().ok()
}

fn is_scalar(value: &Value) -> bool {
    !value.is_array() && !value.is_object()
}

fn cells<'v>(values: impl IntoIterator<Item = &'v Value>) -> Vec<String> {
    values.into_iter().map(|value| text(value).into_owned()).collect()
}

fn counts_up<'k>(keys: impl Iterator<Item = &'k String>) -> bool {
    keys.zip(0u64..).all(|(key, at)| key.parse() == Ok(at))
}

/// `[[…], […]]`
fn arrays(items: &[Value]) -> Option<Vec<Vec<String>>> {
    items.iter().map(|item| item.as_array().map(cells)).collect()
}

/// `[{"a": …, "b": …}, …]`
fn records<'v>(items: impl Iterator<Item = &'v Value> + Clone) -> Option<Vec<Vec<String>>> {
    let names: Vec<String> = items.clone().next()?.as_object()?.keys().cloned().collect();
    let row = |item: &Value| {
        let object = item.as_object().filter(|object| object.len() == names.len())?;
        let values: Vec<&Value> =
            names.iter().map(|name| object.get(name).filter(|value| is_scalar(value))).collect::<Option<_>>()?;
        Some(cells(values))
    };
    [Some(names.clone())].into_iter().chain(items.map(row)).collect()
}

/// `{"columns": […], "index": […], "data": [[…], …]}`, or a matrix beside a list of its nodes.
fn split(object: &Object) -> Option<Vec<Vec<String>>> {
    let list = |keys: &[&str]| keys.iter().find_map(|key| object.get(*key)?.as_array());
    let data = list(&["data", "matrix", "adjacency", "values"])?;
    if let Some(rows) = records(data.iter()) {
        return Some(rows);
    }
    let mut rows = arrays(data).filter(|_| data.iter().filter_map(Value::as_array).flatten().all(is_scalar))?;
    let Some(columns) = list(&["columns", "labels", "names", "nodes"]).map(cells) else { return Some(rows) };

    let index = list(&["index"]).map_or_else(|| columns.clone(), cells);
    let is_matrix = index.len() == rows.len() && (index == columns || !counts_up(index.iter()) && !has_text(&rows));
    rows.insert(0, columns);
    Some(if is_matrix { labelled(rows, index) } else { rows })
}

fn has_text(rows: &[Vec<String>]) -> bool {
    rows.iter().flatten().any(|cell| !cell.is_empty() && cell.parse::<f64>().is_err())
}

/// Puts a label before each row below the header.
fn labelled(mut rows: Vec<Vec<String>>, labels: impl IntoIterator<Item = String>) -> Vec<Vec<String>> {
    for (row, label) in rows.iter_mut().zip([String::new()].into_iter().chain(labels)) {
        row.insert(0, label);
    }
    rows
}

/// `{"source": […], "target": […]}`
fn by_columns(object: &Object) -> Option<Vec<Vec<String>>> {
    let names: Vec<String> = object.keys().cloned().collect();
    let columns: Vec<Vec<String>> =
        object.values().map(|column| column.as_array().map(cells)).collect::<Option<_>>()?;
    let length = columns.first()?.len();

    // Else each key is a node, with a list of its neighbours.
    let is_matrix = length == names.len() && !has_text(&columns) && !counts_up(names.iter());
    let names_its_keys = columns.iter().flatten().take(1000).any(|cell| object.contains_key(cell));
    let is_table = find_ends(&names).is_some() || is_matrix || length > names.len() && !names_its_keys;
    let rows = (0..length).map(|row| columns.iter().map(|column| column[row].clone()).collect());
    (is_table && columns.iter().all(|column| column.len() == length)).then(|| [names].into_iter().chain(rows).collect())
}

/// `{"source": {"0": …}, …}` and `{"0": {"source": …}, …}`, and a matrix in either form.
fn by_keys(object: &Object) -> Option<Vec<Vec<String>>> {
    let inner = object.values().next()?.as_object().filter(|inner| !inner.is_empty())?;
    let has_ends = |object: &Object| ends(object).is_some();
    let Some(rows) = records(object.values()) else {
        // With the ends named, a gap is only an empty cell.
        return match () {
            () if has_ends(object) && inner.values().all(is_scalar) => {
                Some(with_gaps(object, longest(object)?, |name, row| &object[name][row]))
            }
            () if has_ends(inner) && inner.values().all(is_scalar) && counts_up(object.keys()) => {
                Some(with_gaps(inner, object, |name, row| &object[row][name]))
            }
            () => None,
        };
    };

    let is_square = object.len() == inner.len() && inner.keys().all(|key| object.contains_key(key));
    let is_named = has_ends(object) || has_ends(inner) || counts_up(object.keys()) || counts_up(inner.keys());
    if is_square && !has_text(&rows[1..]) || !is_named {
        return Some(labelled(rows, object.keys().cloned()));
    }

    let is_by_rows = has_ends(inner) || !has_ends(object) && inner.len() < object.len();
    let transposed = (0..inner.len()).map(|at| rows[1..].iter().map(|column| column[at].clone()).collect());
    Some(if is_by_rows { rows } else { [object.keys().cloned().collect()].into_iter().chain(transposed).collect() })
}

fn longest(columns: &Object) -> Option<&Object> {
    columns.values().filter_map(Value::as_object).max_by_key(|column| column.len())
}

fn with_gaps<'v>(names: &Object, rows: &Object, cell: impl Fn(&str, &str) -> &'v Value) -> Vec<Vec<String>> {
    let body = rows.keys().map(|row| cells(names.keys().map(|name| cell(name, row))));
    [names.keys().cloned().collect()].into_iter().chain(body).collect()
}
