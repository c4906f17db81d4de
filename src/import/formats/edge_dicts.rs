//! The edge list that networkx writes by default: `a b {'weight': -1}`.

use super::syntax::{Edge, Emit, Item, Syntax};
use crate::import::error::Result;
use crate::import::input::{NamedValues, Text};
use crate::import::table::tuple_length;

pub(super) const SYNTAX: Syntax = Syntax { name: "networkx edge list", parse, has_loose_references: false };

pub(crate) fn recognises(start: &str) -> bool {
    start.lines().next().and_then(split).is_some_and(|(_, _, items)| items.is_empty() || items.starts_with('\''))
}

/// The source, the target, and what is inside the braces.
fn split(line: &str) -> Option<(&str, &str, &str)> {
    let line = line.split_once("} #").map_or(line, |(row, _)| &line[..=row.len()]);
    let (ends, items) = line.trim().strip_suffix('}')?.split_once('{')?;
    let separator = ends.chars().next_back().filter(|separator| " \t,;".contains(*separator))?;
    let ends = ends.strip_suffix(separator)?;
    let (source, rest) = ends.split_at(tuple_length(ends).or_else(|| ends.find(separator))?);
    let target = rest.strip_prefix(separator)?;
    let is_one_name = tuple_length(target) == Some(target.len()) || !target.contains(separator);
    is_one_name.then_some((source.trim(), target.trim(), items))
}

fn parse(text: &mut Text, emit: &mut Emit) -> Result<()> {
    let mut attributes = NamedValues::default();
    while let Some((line, content)) = text.next_line()? {
        if let Some((source, target, items)) = split(content) {
            attributes.clear();
            for (name, value) in items.split(", '").filter_map(|item| item.split_once("':")) {
                attributes.push(name.trim_start_matches('\''), value.trim_matches([' ', '\'']));
            }
            emit(Item::Edge(Edge { line, source, target, directed: None, attributes: &attributes }))?;
        } else if !content.trim().is_empty() && !content.starts_with(['#', '`']) {
            emit(Item::Unreadable { line, text: content, reason: "there are not two names before the braces" })?;
        }
    }
    Ok(())
}
