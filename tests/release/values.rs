//! Compares a report with one that the release wrote.

use serde_json::Value;

/// The report may have more keys than the released one, but no fewer, and no other values. The values under the paths
/// in `corrected` keep only their types.
#[track_caller]
pub fn assert_keeps(released: &str, report: &str, corrected: &[&str]) {
    let [released, report] = [released, report].map(|text| serde_json::from_str::<Value>(text).unwrap());
    let mut differences = Vec::new();
    compare(&released, Some(&report), "", corrected, &mut differences);
    assert!(differences.is_empty(), "{}", differences.join("\n"));
}

fn compare(released: &Value, found: Option<&Value>, path: &str, corrected: &[&str], differences: &mut Vec<String>) {
    let Some(found) = found else {
        return differences.push(format!("{path} is missing"));
    };
    let may_differ = corrected.iter().any(|part| path.starts_with(part) || path.ends_with(part));
    match (released, found) {
        (Value::Object(fields), Value::Object(_)) => {
            for (key, value) in fields {
                compare(value, found.get(key), &format!("{path}.{key}"), corrected, differences);
            }
        }
        // A list of named things may gain more of them.
        (Value::Array(old), Value::Array(new))
            if !old.is_empty() && old.iter().all(|item| item["name"].is_string()) =>
        {
            for (index, item) in old.iter().enumerate() {
                let namesake = new.iter().find(|other| other["name"] == item["name"]);
                compare(item, namesake, &format!("{path}[{index}]"), corrected, differences);
            }
        }
        (Value::Array(old), Value::Array(new)) if may_differ || old.len() == new.len() => {
            for (index, (old, new)) in old.iter().zip(new).enumerate() {
                compare(old, Some(new), &format!("{path}[{index}]"), corrected, differences);
            }
        }
        _ if may_differ && std::mem::discriminant(released) == std::mem::discriminant(found) => {}
        _ if is_same(released, found) => {}
        _ => differences.push(format!("{path} was {released}, and is {found}")),
    }
}

/// Numbers agree to within what the iterative solvers guarantee.
fn is_same(released: &Value, found: &Value) -> bool {
    match released.as_f64().zip(found.as_f64()) {
        Some((old, new)) => (old - new).abs() <= 1e-7 * old.abs().max(1.0),
        None => released == found,
    }
}
