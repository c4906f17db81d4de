//! The edge list that networkx writes by default: `a b {'weight': -1}`.

use super::attributed::{Attributes, Edge, Emit, Item, Syntax};
use crate::import::error::Result;
use crate::import::input::Text;

pub(super) const SYNTAX: Syntax = Syntax { name: "networkx edge list", parse, has_loose_references: false };

pub(super) fn recognises(start: &str) -> bool {
    start.lines().next().and_then(split).is_some_and(|(_, _, items)| items.is_empty() || items.starts_with('\''))
}

/// The source, the target, and what is inside the braces.
fn split(line: &str) -> Option<(&str, &str, &str)> {
    let (ends, items) = line.trim().strip_suffix('}')?.split_once('{')?;
    let separator = ends.chars().next_back().filter(|separator| " \t,;".contains(*separator))?;
    let (source, target) = ends.strip_suffix(separator)?.split_once(separator)?;
    (!target.contains(separator)).then_some((source.trim(), target.trim(), items))
}

fn parse(text: &mut Text, emit: &mut Emit) -> Result<()> {
    let mut attributes = Attributes::default();
    while let Some((line, content)) = text.next_line()? {
        if let Some((source, target, items)) = split(content) {
            attributes.clear();
            for (name, value) in items.split(", '").filter_map(|item| item.split_once("':")) {
                // NumPy's numbers print as np.float64(0.5).
                let number = value.trim().strip_prefix("np.").and_then(|call| call.split(['(', ')']).nth(1));
                attributes.push(name.trim_start_matches('\''), number.unwrap_or(value).trim_matches([' ', '\'']));
            }
            emit(Item::Edge(Edge { line, source, target, directed: None, attributes: &attributes }))?;
        } else if !content.trim().is_empty() && !content.starts_with(['#', '`']) {
            emit(Item::Unreadable { line, text: content, reason: "there are not two names before the braces" })?;
        }
    }
    Ok(())
}
