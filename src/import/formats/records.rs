//! Blocks of `KEY:value` lines, one block a link, as in SNAP's wiki-RfA.

use super::syntax::{Edge, Emit, Item, Syntax};
use crate::import::error::Result;
use crate::import::guess::headings::find_ends;
use crate::import::input::{NamedValues, Text};

pub(super) const SYNTAX: Syntax = Syntax { name: "Records", parse, has_loose_references: false };

fn field(line: &str) -> Option<(&str, &str)> {
    let is_key =
        |key: &str| (1..=30).contains(&key.len()) && key.chars().all(|c| c.is_alphanumeric() || "_/".contains(c));
    line.split_once(':').filter(|(key, _)| is_key(key))
}

/// The keys of the source and the target, if the first lines are fields.
fn end_keys(start: &str) -> Option<[String; 2]> {
    let fields = start.lines().skip_while(|line| {
        field(line).is_none() && !line.contains(char::is_alphanumeric) || line.starts_with(['#', '`'])
    });
    let keys: Vec<String> = fields.map_while(field).take(20).map(|(key, _)| key.to_owned()).collect();
    let (source, target) = find_ends(&keys)?;
    Some([keys[source].clone(), keys[target].clone()])
}

pub(crate) fn recognises(start: &str) -> bool {
    end_keys(start).is_some()
}

fn parse(text: &mut Text, emit: &mut Emit) -> Result<()> {
    text.look_ahead(1 << 16)?;
    let keys = end_keys(text.rest()).unwrap_or_default();
    let (mut ends, mut attributes, mut first_line) = (NamedValues::default(), NamedValues::default(), None);
    loop {
        let next = text.next_line()?;
        let found = next.and_then(|(_, content)| field(content));
        let is_blank = next.is_none_or(|(_, content)| content.trim().is_empty());
        let starts_another = found.is_some_and(|(key, _)| ends.get(key).is_some());

        if let Some(line) = first_line.take_if(|_| is_blank || starts_another) {
            let [source, target] = [0, 1].map(|end| ends.get(&keys[end]).unwrap_or_default());
            emit(Item::Edge(Edge { line, source, target, directed: None, attributes: &attributes }))?;
            ends.clear();
            attributes.clear();
        }
        let Some((line, content)) = next else { return Ok(()) };
        match found {
            Some((key, value)) => {
                first_line.get_or_insert(line);
                if keys.iter().any(|end| end == key) { &mut ends } else { &mut attributes }.push(key, value);
            }
            // A comment may run over several lines.
            None if is_blank || first_line.is_some() || content.starts_with(['#', '`']) => {}
            None => emit(Item::Unreadable { line, text: content, reason: "it is part of no record" })?,
        }
    }
}
