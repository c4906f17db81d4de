//! GEXF, Gephi's own format.

use super::element::Element;
use super::syntax::{Emit, Item, Syntax};
use crate::import::error::Result;
use crate::import::input::xml::{Tag, walk};
use crate::import::input::{NamedValues, Text};

pub(super) const SYNTAX: Syntax = Syntax { name: "GEXF", parse, has_loose_references: false };

fn parse(text: &mut Text, emit: &mut Emit) -> Result<()> {
    // Nodes and edges number their attributes separately.
    let mut titles = [NamedValues::default(), NamedValues::default()];
    let (mut title, mut is_for_edges) = (String::new(), false);
    // The specification's defaults: no direction, and a weight of 1, which Gephi leaves out.
    let mut directed = false;
    emit(Item::Default { name: "weight", value: "1" })?;
    let mut element = Element::default();
    walk(text, &mut |tag| {
        match tag {
            Tag::Open { name: "graph", attributes, .. } => {
                directed = attributes.get("defaultedgetype") == Some("directed")
            }
            Tag::Open { name: "attributes", attributes, .. } => is_for_edges = attributes.get("class") == Some("edge"),
            Tag::Open { name: "attribute", attributes, .. } => {
                attributes.first_of(&["title", "id"]).unwrap_or_default().clone_into(&mut title);
                titles[usize::from(is_for_edges)].push(attributes.get("id").unwrap_or_default(), &title);
            }
            Tag::Close { name: "default", text } if is_for_edges => emit(Item::Default { name: &title, value: text })?,
            Tag::Close { name: "default", text } => emit(Item::NodeDefault { name: &title, value: text })?,
            Tag::Open { name: "node", attributes, line } => {
                element.flush(emit)?;
                element.open_node(attributes, line);
            }
            Tag::Open { name: "edge", attributes, line } => {
                element.flush(emit)?;
                element.open_edge(attributes, line, attributes.get("type").map_or(directed, |kind| kind == "directed"));
            }
            Tag::Open { name: "attvalue", attributes, .. } => {
                let id = attributes.first_of(&["for", "id"]).unwrap_or_default();
                let title = titles[usize::from(element.is_edge())].get(id).unwrap_or(id);
                let is_timed = attributes.first_of(&["start", "end", "timestamp"]).is_some();
                if element.is_edge() && is_timed && element.attributes.get(title).is_some() {
                    emit(Item::Warning("Some links have values that change over time. The last one listed is used."))?;
                }
                element.attributes.push(title, attributes.get("value").unwrap_or_default());
            }
            Tag::Close { name: "node" | "edge", .. } => element.flush(emit)?,
            _ => {}
        }
        Ok(())
    })
}
