//! The kinds of value that a user can enter.

use serde::Serialize;

#[derive(Clone, Debug, Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) enum Field {
    /// The value is shown multiplied by `scale`. The bounds and the step are those of the value itself.
    Number {
        min: f64,
        max: f64,
        step: f64,
        scale: f64,
        optional: bool,
    },
    /// Each option is a value and its title.
    Select {
        options: Vec<(String, String)>,
    },
    Toggle,
    /// A node's name, or several of them.
    Node {
        placeholder: String,
    },
    Text,
    /// The start of a stretch of time, or its end.
    Time {
        is_end: bool,
    },
    /// Conditions of the form NAME=VALUE.
    Attribute,
    /// A second file; the control's name is its kind.
    File,
}
