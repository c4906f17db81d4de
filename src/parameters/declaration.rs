//! What there is to know about one parameter, and the macro that makes a struct of several.

use std::any::Any;
use std::ops::RangeInclusive;

use serde::de::DeserializeOwned;
use serde_json::Value;

use super::field::Field;

type TextCheck = fn(&str) -> Result<(), String>;

/// `Extra` is what only one kind of parameter has, as a filter has its phrase.
#[derive(Clone)]
pub(crate) struct Parameter<Extra = ()> {
    /// Its name in addresses and in the report.
    pub key: &'static str,
    pub help: &'static str,
    pub default: Value,
    pub label: &'static str,
    pub field: Field,
    /// Absent where the command has no flag of its own for it.
    pub flag: Option<Flag>,
    text_check: Option<TextCheck>,
    pub extra: Extra,
}

#[derive(Clone, Default)]
pub(crate) struct Flag {
    /// Where it is not the key with hyphens.
    name: Option<&'static str>,
    pub value_name: &'static str,
    /// The keys of other parameters.
    pub requires: Option<&'static str>,
    pub conflicts_with: Option<&'static str>,
}

impl Parameter {
    pub fn new(label: &'static str, field: Field, value_name: &'static str) -> Self {
        let flag = Some(Flag { value_name, ..Flag::default() });
        Self { key: "", help: "", default: Value::Null, label, field, flag, text_check: None, extra: () }
    }

    pub fn number(label: &'static str, range: RangeInclusive<f64>, step: f64) -> Self {
        let (min, max) = range.into_inner();
        Self::new(label, Field::Number { min, max, step, scale: 1.0, optional: false }, "X")
    }

    pub fn whole(label: &'static str, range: RangeInclusive<u32>) -> Self {
        Self::number(label, f64::from(*range.start())..=f64::from(*range.end()), 1.0).value_name("N")
    }

    /// A share, which the page takes as a percentage.
    pub fn percent(label: &'static str, range: RangeInclusive<f64>) -> Self {
        let (min, max) = range.into_inner();
        Self::new(label, Field::Number { min, max, step: 0.01, scale: 100.0, optional: false }, "SHARE")
    }

    pub fn toggle(label: &'static str) -> Self {
        Self::new(label, Field::Toggle, "")
    }

    pub fn node(label: &'static str) -> Self {
        Self::new(label, Field::Node { placeholder: "A node's name".into() }, "NODE")
    }

    pub fn text(label: &'static str, value_name: &'static str) -> Self {
        Self::new(label, Field::Text, value_name)
    }

    pub fn select(label: &'static str, options: &[(&str, &str)]) -> Self {
        let options = options.iter().map(|&(value, title)| (value.into(), title.into())).collect();
        Self::new(label, Field::Select { options }, "NAME")
    }

    pub fn checked_by(self, check: TextCheck) -> Self {
        Self { text_check: Some(check), ..self }
    }

    pub fn without_flag(self) -> Self {
        Self { flag: None, ..self }
    }

    pub fn flag_name(self, name: &'static str) -> Self {
        Self { flag: self.flag.map(|flag| Flag { name: Some(name), ..flag }), ..self }
    }

    pub fn value_name(self, value_name: &'static str) -> Self {
        Self { flag: self.flag.map(|flag| Flag { value_name, ..flag }), ..self }
    }

    pub fn requires(self, key: &'static str) -> Self {
        Self { flag: self.flag.map(|flag| Flag { requires: Some(key), ..flag }), ..self }
    }

    pub fn conflicts_with(self, key: &'static str) -> Self {
        Self { flag: self.flag.map(|flag| Flag { conflicts_with: Some(key), ..flag }), ..self }
    }
}

impl<Extra> Parameter<Extra> {
    pub fn with<Other>(self, extra: Other) -> Parameter<Other> {
        let Self { key, help, default, label, field, flag, text_check, extra: _ } = self;
        Parameter { key, help, default, label, field, flag, text_check, extra }
    }

    /// Adds what the macro knows.
    pub fn declared(mut self, key: &'static str, help: &'static str, default: Value) -> Self {
        if let Field::Number { optional, .. } = &mut self.field {
            *optional = default.is_null();
        }
        Self { key: key.trim_start_matches("r#"), help: help.trim(), default, ..self }
    }

    /// Its flag without the leading hyphens, which is also how messages call it.
    pub fn name(&self) -> String {
        self.flag.as_ref().and_then(|flag| flag.name).unwrap_or(self.key).replace('_', "-")
    }

    /// The default is allowed even outside the range, where it stands for "find it yourself".
    pub fn check(&self, value: &dyn Any) -> Result<(), String> {
        if let (Some(check), Some(Some(text))) = (self.text_check, value.downcast_ref::<Option<String>>()) {
            return check(text).map_err(|why| format!("The setting {} cannot be read: {why}.", self.name()));
        }
        let (&Field::Number { min, max, .. }, Some(number)) = (&self.field, as_number(value)) else { return Ok(()) };
        if (min..=max).contains(&number) || self.default.as_f64() == Some(number) {
            return Ok(());
        }
        let range = if max >= u32::MAX.into() { format!("{min} or more") } else { format!("from {min} to {max}") };
        Err(format!("The setting {} must be {range}, but is {number}.", self.name()))
    }
}

fn as_number(value: &dyn Any) -> Option<f64> {
    let whole = value.downcast_ref::<u32>().or_else(|| value.downcast_ref::<Option<u32>>()?.as_ref());
    let fractional = value.downcast_ref::<f64>().or_else(|| value.downcast_ref::<Option<f64>>()?.as_ref());
    let size = value.downcast_ref::<usize>().map(|&size| size as f64);
    whole.map(|&whole| f64::from(whole)).or(fractional.copied()).or(size)
}

/// A value from its text, which may stand for itself, for a number, or as JSON for a truth value or a list.
pub(crate) fn read<T: DeserializeOwned>(text: &str) -> Option<T> {
    let whole = text.parse::<u64>().ok().map(Value::from);
    let fractional = text.parse::<f64>().ok().filter(|number| number.is_finite()).map(Value::from);
    let readings = [Some(text.into()), whole, fractional, text.parse().ok()];
    readings.into_iter().flatten().find_map(|reading| serde_json::from_value(reading).ok())
}

/// Makes a struct, and a module with a function for each field that gives its [`Parameter`].
macro_rules! parameters {
    (
        $(#[$note:meta])*
        $visibility:vis struct $name:ident, declared in $module:ident as $declaration:ty {
            $(
                $(#[doc = $help:literal])+
                $field_visibility:vis $field:ident: $kind:ty = $default:expr => $parameter:expr;
            )*
        }
    ) => {
        $(#[$note])*
        #[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
        #[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
        #[serde(default)]
        #[non_exhaustive]
        $visibility struct $name {
            $($(#[doc = $help])+ $field_visibility $field: $kind,)*
        }

        impl Default for $name {
            fn default() -> Self {
                Self { $($field: $default,)* }
            }
        }

        pub(crate) mod $module {
            use super::*;

            $(pub fn $field() -> $declaration {
                let default: $kind = $default;
                $parameter.declared(stringify!($field), concat!($($help),+), serde_json::json!(default))
            })*

            pub fn all() -> &'static [$declaration] {
                static ALL: std::sync::OnceLock<Vec<$declaration>> = std::sync::OnceLock::new();
                ALL.get_or_init(|| vec![$($field()),*])
            }
        }

        impl $name {
            pub(crate) fn check(&self) -> Result<(), String> {
                let values: &[&dyn std::any::Any] = &[$(&self.$field),*];
                $module::all().iter().zip(values).try_for_each(|(parameter, &value)| parameter.check(value))
            }

            /// Whether the text could be read as that field's value. Absent if no field has the key.
            pub(crate) fn set(&mut self, key: &str, text: &str) -> Option<bool> {
                $(if key == stringify!($field).trim_start_matches("r#") {
                    return Some($crate::parameters::read(text).map(|value| self.$field = value).is_some());
                })*
                None
            }
        }
    };
}
pub(crate) use parameters;
