//! The nodes that the user knows to be bad or fine: from a list, a blacklist account, an attribute, or marks.

use crate::analyses::base::{Context, Missing};
use crate::dataset::Values;
use crate::engine::{Answer, Ready, Refused, ready};
use crate::nodes::suspects::KnownNodes;
use crate::nodes::trolls::foes_of;

pub(crate) fn are_given(context: &Context) -> bool {
    let settings = context.settings;
    let has_list = context.lists.labels.is_some() || settings.blacklist.is_some();
    has_list || settings.known_where.is_some() || !settings.known.is_empty()
}

pub(crate) fn missing(context: &Context, prompt: &'static str) -> Option<Missing> {
    let flags = "known bad nodes: give --labels, --blacklist, --known or --known-where";
    (!are_given(context)).then_some(Missing { prompt, flags })
}

/// The marks, of which at least one is bad, and the names given as bad that the network lacks.
pub(crate) fn marks(context: &Context) -> Answer<(KnownNodes, Vec<String>)> {
    let (marks, unknown_names) = ready!(gather(context));
    match unknown_names.first() {
        _ if !marks.known.is_empty() => Ready((marks, unknown_names)),
        Some(name) if context.filters.is_empty() => {
            Refused(format!("None of the names labelled as bad is in this network; the first is “{name}”."))
        }
        Some(name) => Refused(format!("The filters leave none of the names labelled as bad; the first is “{name}”.")),
        None => Refused("No node is marked as bad. A list has one name a line, or name,label with −1 for bad.".into()),
    }
}

/// The marks in the whole network, whatever the filters hide.
pub(crate) fn unfiltered(context: &Context) -> Answer<KnownNodes> {
    let dataset = context.work.whole();
    gather(&Context { dataset, graph: dataset.graph(), filters: "", ..*context }).map(|(marks, _)| marks)
}

/// A mark on the page overrides the other sources.
fn gather(context: &Context) -> Answer<(KnownNodes, Vec<String>)> {
    let (graph, settings) = (context.graph, context.settings);
    let excluded = ready!(Answer::if_asked(
        settings.blacklist.as_ref().or(settings.exclude.as_ref()).map(|name| context.node(name))
    ));
    let mut is_bad: Vec<Option<bool>> = vec![None; graph.node_count()];
    let mut unknown_names = Vec::new();

    for node in ready!(blacklisted(context, excluded)).into_iter().chain(ready!(with_attribute(context))) {
        is_bad[node as usize] = Some(true);
    }
    let labels = context.lists.labels.iter().flatten().filter(|_| settings.blacklist.is_none());
    let listed = |bad: bool| labels.clone().filter(move |label| label.bad == bad).map(move |label| (&label.name, bad));
    let marked = settings.known.iter().map(|name| (name, true)).chain(settings.fine.iter().map(|name| (name, false)));
    for (name, bad) in listed(false).chain(listed(true)).chain(marked) {
        match graph.find(name) {
            Some(node) => is_bad[node as usize] = Some(bad),
            None => unknown_names.extend(bad.then(|| name.clone())),
        }
    }

    let with = |bad: bool| {
        graph.nodes().filter(|&node| is_bad[node as usize] == Some(bad) && Some(node) != excluded).collect()
    };
    Ready((KnownNodes { known: with(true), fine: with(false), excluded }, unknown_names))
}

/// A sentence on the names that were left out, if any were.
pub(crate) fn left_out(unknown_names: &[String]) -> Option<String> {
    let examples: Vec<String> = unknown_names.iter().take(10).map(|name| format!("“{name}”")).collect();
    let more = if unknown_names.len() > examples.len() { ", and more" } else { "" };
    let names = crate::numbers::counted(unknown_names.len(), "labelled name");
    (!examples.is_empty())
        .then(|| format!("Left out, because the network lacks them: {names} ({}{more}).", examples.join(", ")))
}

fn blacklisted(context: &Context, account: Option<u32>) -> Answer<Vec<u32>> {
    let (Some(name), Some(account)) = (&context.settings.blacklist, account) else { return Ready(Vec::new()) };
    let least = context.settings.min_links;
    let foes = foes_of(context.graph, account, least);
    if foes.is_empty() { Refused(format!("“{name}” has no foe with {least} links or more.")) } else { Ready(foes) }
}

fn with_attribute(context: &Context) -> Answer<Vec<u32>> {
    let Some(condition) = &context.settings.known_where else { return Ready(Vec::new()) };
    let (name, value) = condition.split_once('=').unwrap_or((condition, ""));
    let attribute = context.dataset.attributes().iter().find(|attribute| attribute.name == name.trim());
    let has_value = |&node: &u32| match attribute.map(|attribute| &attribute.values) {
        Some(Values::Numbers(numbers)) => value.trim().parse() == Ok(numbers[node as usize]),
        Some(Values::Categories { names, of }) => {
            of[node as usize].is_some_and(|own| names[own as usize] == value.trim())
        }
        None => false,
    };
    let nodes: Vec<u32> = context.graph.nodes().filter(has_value).collect();
    if nodes.is_empty() { Refused(format!("No node has the attribute value “{condition}”.")) } else { Ready(nodes) }
}
