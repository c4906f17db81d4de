//! The flags that make a query, from the declarations of its parameters.

use clap::error::ErrorKind;
use clap::parser::ValueSource;
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};
use serde_json::{Value, json};

use crate::analyses::base::{MapLayout, Query, Settings, setting, subject};
use crate::dataset::filter;
use crate::parameters::{Field, Parameter};

const SUBJECT: &str = "What to look at";

/// The flags that set two parameters at once: each one's name, its values' names, their keys, and its help.
const DOUBLE_FLAGS: [(&str, [&str; 2], [&str; 2], &str); 2] = [
    (
        "pair",
        ["FROM", "TO"],
        ["source", "target"],
        "Add the paths from one node to another, and the predictions for a link",
    ),
    ("compare", ["TIME", "TIME"], ["before", "after"], "Add a comparison of the two periods that hold these times"),
];

/// The key and the text of each parameter that was given.
pub(super) struct QueryFlags(Vec<(&'static str, String)>);

impl QueryFlags {
    /// Lays the flags over a query. What a flag requires may be in that query, so clap cannot check it.
    pub fn over(&self, mut query: Query) -> Result<Query, clap::Error> {
        let usage = |kind, message: String| clap::Error::raw(kind, format!("{message}\n"));
        let is_given = |key: &str| self.0.iter().any(|(given, _)| *given == key);
        for (key, text) in &self.0 {
            query.set_by_key(key, text).map_err(|why| usage(ErrorKind::InvalidValue, why))?;
        }
        if is_given("centre") && !query.subject.centre.is_empty() {
            query.choices.layout = MapLayout::Centred;
        }
        let Settings { known, fine, .. } = &mut query.settings;
        if is_given("known") && !is_given("fine") {
            fine.retain(|name| !known.contains(name));
        }

        let parts = [json!(query.selection), json!(query.settings), json!(query.subject)];
        for (_, parameter) in flagged().filter(|(_, parameter)| is_given(parameter.key)) {
            let required =
                flagged().find(|(_, other)| parameter.flag.iter().any(|flag| flag.requires == Some(other.key)));
            let Some((_, required)) = required else { continue };
            if !is_given(required.key) && parts.iter().any(|part| part.get(required.key) == Some(&required.default)) {
                let message = format!("--{} needs --{}.", parameter.name(), required.name());
                return Err(usage(ErrorKind::MissingRequiredArgument, message));
            }
        }
        Ok(query)
    }
}

/// Each parameter that has a flag, under its heading in the help.
fn flagged() -> impl Iterator<Item = (&'static str, Parameter)> {
    let filters = filter::all().iter().map(|filter| ("Filters", filter.clone().with(())));
    let settings = setting::all().iter().map(|setting| ("Analysis", setting.clone()));
    let subjects = subject::all().iter().map(|subject| (SUBJECT, subject.clone()));
    filters.chain(settings).chain(subjects).filter(|(_, parameter)| parameter.flag.is_some())
}

fn argument(heading: &'static str, parameter: Parameter) -> Arg {
    let flag = parameter.flag.clone().unwrap_or_default();
    let mut help = parameter.help.to_owned();
    if let Field::Select { options } = &parameter.field {
        help += &format!(": {}", options.iter().map(|(value, _)| &**value).collect::<Vec<_>>().join(" or "));
    }
    let argument = Arg::new(parameter.key).long(parameter.name()).help(help).help_heading(heading);
    let argument = argument.conflicts_with_all(flag.conflicts_with);

    // A pattern of signs may start with a minus.
    let takes_value = argument.clone().value_name(flag.value_name).allow_negative_numbers(true);
    let takes_value = takes_value.allow_hyphen_values(parameter.key == "pattern");
    match parameter.default {
        Value::Bool(_) => argument.action(ArgAction::SetTrue),
        Value::Array(_) => takes_value.action(ArgAction::Append),
        Value::Number(number) => takes_value.default_value(number.as_f64().unwrap_or_default().to_string()),
        Value::String(text) if !text.is_empty() => takes_value.default_value(text),
        _ => takes_value,
    }
}

impl Args for QueryFlags {
    fn augment_args(command: Command) -> Command {
        let double = |(name, value_names, _, help): (&'static str, [&'static str; 2], _, &'static str)| {
            Arg::new(name).long(name).num_args(2).value_names(value_names).help(help).help_heading(SUBJECT)
        };
        command.args(flagged().map(|(heading, parameter)| argument(heading, parameter))).args(DOUBLE_FLAGS.map(double))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for QueryFlags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut flags = Self(Vec::new());
        flags.update_from_arg_matches(matches)?;
        Ok(flags)
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        let texts = |id: &str| matches.get_many::<String>(id).into_iter().flatten().cloned();
        let given = &mut self.0;
        for (_, Parameter { key, default, .. }) in flagged() {
            match default {
                _ if matches.value_source(key) != Some(ValueSource::CommandLine) => {}
                Value::Bool(_) => given.push((key, "true".into())),
                Value::Array(_) => given.push((key, texts(key).collect::<Value>().to_string())),
                _ => given.extend(texts(key).map(|text| (key, text))),
            }
        }
        for (name, _, keys, _) in DOUBLE_FLAGS {
            given.extend(keys.into_iter().zip(texts(name)));
        }
        Ok(())
    }
}
