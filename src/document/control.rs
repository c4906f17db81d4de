//! The fields that stand beside a section. Each names the parameter that it changes.

use serde::Serialize;

use crate::parameters::{Field, Parameter};

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Control {
    pub name: String,
    pub label: String,
    pub field: Field,
    /// In a list of options, those from this one on are seldom wanted.
    pub more_from: Option<usize>,
}

impl Control {
    pub fn of<Extra>(parameter: Parameter<Extra>) -> Self {
        Self { name: parameter.key.into(), label: parameter.label.into(), field: parameter.field, more_from: None }
    }

    /// For a parameter whose options depend on the network.
    pub fn select(parameter: Parameter, options: impl IntoIterator<Item = (impl ToString, impl ToString)>) -> Self {
        let options = options.into_iter().map(|(value, title)| (value.to_string(), title.to_string())).collect();
        Self { field: Field::Select { options }, ..Self::of(parameter) }
    }

    pub fn file(name: &str, label: &str) -> Self {
        Self { name: name.into(), label: label.into(), field: Field::File, more_from: None }
    }

    pub fn labelled(self, label: &str) -> Self {
        Self { label: label.into(), ..self }
    }

    /// `placeholder` says which node is taken while none is named.
    pub fn or_node(self, placeholder: &str) -> Self {
        Self { field: Field::Node { placeholder: placeholder.into() }, ..self }
    }
}
