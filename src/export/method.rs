//! A paragraph on what was computed, for the methods section of a paper.

use serde_json::{Value, json};

use super::estimate::on_the_estimate;
use super::report::Origin;
use crate::analyses::base::{Context, Entry, Settings};
use crate::analyses::shared::shuffled_columns::can_shuffle;
use crate::analyses::shared::time::{are_snapshots, spans_time};
use crate::numbers::{counted, grouped, listed};

const NULL_MODEL: &str = "In a randomised network, every node keeps its numbers of positive and negative links.";

/// The import choices that decide what a link is, and what a sentence calls them. The others only find the columns.
const IMPORT_CHOICES: [(&str, &str); 10] = [
    ("sign_column", "signs from the column"),
    ("weight_column", "weights from the column"),
    ("positive", "positive:"),
    ("negative", "negative:"),
    ("skip", "no link:"),
    ("neutral", "a neutral point of"),
    ("min_magnitude", "no link for a magnitude below"),
    ("duplicates", "repeated pairs by the rule"),
    ("time_column", "times from the column"),
    ("transpose", "transposed:"),
];

pub(crate) fn method(context: &Context, origin: &Origin, entries: &[&Entry]) -> String {
    let mut sentences = match context.dataset.estimate() {
        Some(estimate) => [on_the_estimate(estimate, &origin.preview.chosen), vec![on_the_network(context)]].concat(),
        None => [on_the_network(context)].into_iter().chain(on_the_import(origin)).collect(),
    };
    sentences.extend((!context.filters.is_empty()).then(|| format!("Filters: {}.", context.filters)));

    for method in entries.iter().map(|entry| (entry.method)(context)) {
        sentences.extend(Some(method).filter(|method| !sentences.iter().any(|said| said.contains(method))));
    }
    if entries.iter().any(|entry| entry.uses_draws && !(entry.shuffles_columns && can_shuffle(context))) {
        sentences.push(context.obstacle_to_tests().unwrap_or(NULL_MODEL).into());
    }
    sentences.push(on_the_settings(context));
    sentences.join(" ")
}

fn on_the_network(context: &Context) -> String {
    let (graph, words) = (context.graph, context.words());
    let negative = graph.links().filter(|link| link.sign < 0).count();
    let direction = if graph.is_directed() { "directed link" } else { "undirected link" };
    let pooled = if are_snapshots(context) && spans_time(context) { ", pooled over its periods" } else { "" };
    if context.dataset.estimate().is_some() {
        let (links, negative) = (counted(graph.link_count(), "link"), grouped(negative));
        let version = env!("CARGO_PKG_VERSION");
        return format!("The network has {links} ({negative} negative), and was analysed with Frenemy {version}.");
    }
    format!(
        "The signed network has {} and {} ({} negative){pooled}, read as {}. It was analysed with Frenemy {}, which \
         follows Kunegis, Lommatzsch and Bauckhage (2009).",
        counted(graph.node_count(), words.node),
        counted(graph.link_count(), direction),
        grouped(negative),
        words.links,
        env!("CARGO_PKG_VERSION"),
    )
}

fn on_the_import(origin: &Origin) -> Option<String> {
    let chosen = json!(origin.preview.chosen);
    let is_idle = |key: &str, value: &Value| {
        value == "none" || value.as_f64() == Some(0.0) || key == "duplicates" && origin.summary.merged.count == 0
    };
    let phrase = |(key, words): (&str, &str)| {
        chosen.get(key).filter(|value| !is_idle(key, value)).map(|value| format!("{words} {}", written(value)))
    };
    let phrases: Vec<String> = IMPORT_CHOICES.into_iter().filter_map(phrase).collect();
    (!phrases.is_empty()).then(|| format!("The file was read with {}.", phrases.join("; ")))
}

/// The marks are nodes of the user's own, so they are counted and not named.
fn on_the_settings(context: &Context) -> String {
    // The sentences before have said these, and weights go without saying for an estimate.
    let is_said = |key: &str| {
        ["seed", "communities", "bridge_by", "resamples"].contains(&key)
            || key == "use_weights" && context.dataset.estimate().is_some()
    };
    let settings = context.settings;
    let (own, usual) = (json!(settings), json!(Settings::default()));
    let changed = own.as_object().into_iter().flatten().filter(|&(key, value)| !is_said(key) && usual[key] != *value);
    let phrase = |(key, value): (&String, &Value)| match value {
        Value::Array(names) => format!("{key} = {}", counted(names.len(), "node")),
        _ => format!("{key} = {}", written(value)),
    };
    let changed: Vec<String> = changed.map(phrase).collect();
    let exceptions = if changed.is_empty() { String::new() } else { format!(" but for {}", listed(&changed)) };
    format!("The seed was {}, and the settings were the defaults{exceptions}.", settings.seed)
}

fn written(value: &Value) -> String {
    match value {
        Value::String(text) => format!("“{text}”"),
        Value::Array(values) => listed(&values.iter().map(written).collect::<Vec<_>>()),
        Value::Number(number) => number.as_f64().unwrap_or_default().to_string(),
        other => other.to_string(),
    }
}
