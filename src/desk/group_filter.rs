//! The filter to a group. The group is found by a query of its own, so that later filters and settings leave it as it is.

use crate::analyses::base::{Context, Query};
use crate::analyses::measures::{self, Kind};
use crate::dataset::Selection;
use crate::engine::{Answer, OrAnswer, Ready, Refused, ready};

/// The query under which the group in a query's selection was found.
pub(super) fn finding_query(query: &Query) -> Result<Query, String> {
    let mut earlier = Query { effort: query.effort.clone(), tier: query.tier, ..Query::default() };
    for condition in &query.selection.group_under {
        let (key, text) = condition.split_once('=').ok_or_else(|| format!("Write “{condition}” as KEY=VALUE."))?;
        earlier.set_by_key(key, text)?;
    }
    Ok(earlier)
}

/// What each group of a node measure is called, in the order of their numbers, with the value that its members have.
pub(super) fn groups(context: &Context, key: &str) -> Answer<Vec<(String, f64)>> {
    let measure = ready!(measures::find(context, key));
    if !measure.is_grouping() {
        return Refused(format!("The measure “{key}” does not put the nodes in groups."));
    }
    let values = ready!(measure.values(context));
    let numbered = |number: usize| format!("{} {number}", measure.title(context));
    let highest = values.numbers.iter().copied().fold(0.0, f64::max) as usize;
    Ready(match measure.kind {
        Kind::Side => vec![(numbered(1), 1.0), (numbered(2), -1.0)],
        _ => (1..=highest)
            .map(|number| (values.names.get(number - 1).cloned().unwrap_or_else(|| numbered(number)), number as f64))
            .collect(),
    })
}

/// The names in the group that `selection` keeps. The context is that of the finding query.
pub(super) fn members(context: &Context, selection: &Selection) -> Answer<Vec<String>> {
    let (wanted, graph) = (selection.group.as_deref().unwrap_or_default(), context.graph);
    let groups = ready!(groups(context, &selection.group_by));
    let values = ready!(measures::values(context, &selection.group_by));
    ready!(context.work.when_complete());

    let exact = groups.iter().find(|(name, _)| name == wanted);
    let found = exact.or_else(|| groups.iter().find(|(name, _)| name.eq_ignore_ascii_case(wanted)));
    let &(_, value) = ready!(found.or_refuse(|| match groups.first() {
        Some((first, _)) => format!("This network has no group called “{wanted}”. Its first is “{first}”."),
        None => format!("This network has no group called “{wanted}”, nor any other."),
    }));
    let members = graph.nodes().filter(|&node| values.numbers[node as usize] == value);
    Ready(members.map(|node| graph.name(node).into()).collect())
}
