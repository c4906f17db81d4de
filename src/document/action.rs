//! What a button in a table, or a shape in a drawing, does.

use serde::Serialize;

#[derive(Clone, Debug, Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) enum Action {
    /// Adds a name to the setting `known` or `fine` and takes it out of the other, or takes it out if it is there.
    Toggle { label: String, setting: String, name: String },
    /// Saves another table of the section as CSV.
    Save { section: String, key: String, title: String },
    /// Filters to the nodes that have this value of a node measure.
    FilterTo { measure: String, group: usize },
    /// Gives some keys of the address these values, and opens a view.
    Set { label: String, values: Vec<(String, String)>, view: String },
}

impl Action {
    pub fn toggle(label: &str, setting: &str, name: &str) -> Self {
        Self::Toggle { label: label.into(), setting: setting.into(), name: name.into() }
    }

    pub fn set(label: &str, view: &str, values: &[(&str, String)]) -> Self {
        let values = values.iter().map(|(key, value)| ((*key).into(), value.clone())).collect();
        Self::Set { label: label.into(), values, view: view.into() }
    }

    pub fn filter_to(measure: &str, group: usize) -> Self {
        Self::FilterTo { measure: measure.into(), group }
    }
}
