//! GDF, from GUESS and Gephi: a table of nodes and a table of links, each under a typed header.

use super::syntax::{Edge, Emit, Item, Syntax};
use crate::import::error::Result;
use crate::import::input::{NamedValues, Text};

pub(super) const SYNTAX: Syntax = Syntax { name: "GDF", parse, has_loose_references: false };

/// Cells between commas, which may be in single or double quotation marks.
fn cells(line: &str) -> impl Iterator<Item = &str> {
    let mut rest = Some(line);
    std::iter::from_fn(move || {
        let text = rest?.trim_start();
        let quoted = text.chars().next().filter(|mark| "'\"".contains(*mark)).and_then(|mark| {
            let closes = |&(at, _): &(usize, &str)| {
                at > 0 && text[at + 1..].trim_start().chars().next().is_none_or(|next| next == ',')
            };
            text.match_indices(mark).find(closes).map(|(at, _)| at)
        });
        let end = quoted.unwrap_or(0);
        let comma = text[end..].find(',').map(|at| end + at);
        rest = comma.map(|at| &text[at + 1..]);
        Some(quoted.map_or_else(|| text[..comma.unwrap_or(text.len())].trim_end(), |end| &text[1..end]))
    })
}

/// The name and the default of a column such as "weight DOUBLE default 1".
fn column(declaration: &str) -> (String, String) {
    let lower = declaration.to_ascii_lowercase();
    let default = lower.find(" default ").map_or("", |at| &declaration[at + " default ".len()..]);
    let name = declaration.split_whitespace().next().unwrap_or_default();
    (name.to_owned(), default.trim_matches([' ', '\'', '"']).to_owned())
}

fn parse(text: &mut Text, emit: &mut Emit) -> Result<()> {
    emit(Item::Directed(false))?;
    let (mut columns, mut holds_links) = (Vec::new(), false);
    let mut attributes = NamedValues::default();

    while let Some((line, content)) = text.next_line()? {
        let header = content.split_once('>').map(|(kind, rest)| (kind.trim().to_ascii_lowercase(), rest));
        if let Some((kind, declarations)) = header.filter(|(kind, _)| kind == "nodedef" || kind == "edgedef") {
            (columns, holds_links) = (cells(declarations).map(column).collect(), kind == "edgedef");
            continue;
        }
        if content.trim().is_empty() || content.starts_with(['#', '`']) || columns.is_empty() {
            continue;
        }

        let row: Vec<&str> = cells(content).collect();
        let ends = 1 + usize::from(holds_links);
        if row.len() < ends || holds_links && row.iter().skip(columns.len()).any(|cell| !cell.is_empty()) {
            emit(Item::Unreadable { line, text: content, reason: "the cells do not fit the header" })?;
            continue;
        }

        attributes.clear();
        let mut directed = None;
        for (at, (name, default)) in columns.iter().enumerate().skip(ends) {
            match row.get(at).copied().filter(|cell| !cell.is_empty()).unwrap_or(default) {
                "" => {}
                value if name.eq_ignore_ascii_case("directed") => directed = Some(value.eq_ignore_ascii_case("true")),
                value => attributes.push(name, value),
            }
        }
        let attributes = &attributes;
        emit(match holds_links {
            true => Item::Edge(Edge { line, source: row[0], target: row[1], directed, attributes }),
            false => Item::Node { id: row[0], attributes },
        })?;
    }
    Ok(())
}
