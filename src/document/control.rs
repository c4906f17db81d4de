//! The fields that stand beside a section. Each names the setting or choice that it changes.

use serde::Serialize;

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Control {
    pub name: String,
    pub label: String,
    pub field: Field,
}

#[derive(Debug, Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) enum Field {
    /// The value is shown multiplied by `scale`, and the other three are in those units.
    Number {
        min: f64,
        max: f64,
        step: f64,
        scale: f64,
    },
    /// Each option is a value and its title.
    Select {
        options: Vec<(String, String)>,
    },
    Toggle,
    Node {
        placeholder: String,
    },
    /// A second file; the control's name is its kind.
    File,
}

impl Control {
    fn new(name: &str, label: &str, field: Field) -> Self {
        Self { name: name.into(), label: label.into(), field }
    }

    pub fn number(name: &str, label: &str, [min, max, step]: [f64; 3]) -> Self {
        Self::new(name, label, Field::Number { min, max, step, scale: 1.0 })
    }

    /// A share, typed as a percentage from `min` to `max`.
    pub fn percent(name: &str, label: &str, [min, max]: [f64; 2]) -> Self {
        Self::new(name, label, Field::Number { min, max, step: 1.0, scale: 100.0 })
    }

    pub fn seed() -> Self {
        Self::number("seed", "Seed", [0.0, f64::from(u32::MAX), 1.0])
    }

    pub fn select(name: &str, label: &str, options: impl IntoIterator<Item = (impl ToString, impl ToString)>) -> Self {
        let options = options.into_iter().map(|(value, title)| (value.to_string(), title.to_string())).collect();
        Self::new(name, label, Field::Select { options })
    }

    pub fn toggle(name: &str, label: &str) -> Self {
        Self::new(name, label, Field::Toggle)
    }

    pub fn node(name: &str, label: &str) -> Self {
        Self::node_or(name, label, "A node's name")
    }

    /// `placeholder` says which node is taken while none is named.
    pub fn node_or(name: &str, label: &str, placeholder: &str) -> Self {
        Self::new(name, label, Field::Node { placeholder: placeholder.into() })
    }

    pub fn file(name: &str, label: &str) -> Self {
        Self::new(name, label, Field::File)
    }
}
