//! GEXF, Gephi's own format.

use super::element::Element;
use super::gexf_times::{EdgeTimes, spell_of};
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
    let (mut element, mut times) = (Element::default(), EdgeTimes::default());
    walk(text, &mut |tag| {
        match tag {
            Tag::Open { name: "graph", attributes, .. } => {
                directed = attributes.get("defaultedgetype") == Some("directed");
                if attributes.get("mode") == Some("slice") {
                    times.of_slice(attributes, emit)?;
                }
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
                times.open_edge(attributes);
            }
            Tag::Open { name: "spell" | "slice", attributes, line } if element.is_edge() => {
                times.add_spell(attributes, line)?
            }
            Tag::Open { name: "attvalue", attributes, line } => {
                let id = attributes.first_of(&["for", "id"]).unwrap_or_default();
                let title = titles[usize::from(element.is_edge())].get(id).unwrap_or(id);
                let value = attributes.get("value").unwrap_or_default();
                match spell_of(attributes).filter(|_| element.is_edge()) {
                    Some(spell) => times.add_value(title, spell, value, line)?,
                    None => element.attributes.push(title, value),
                }
            }
            Tag::Close { name: "node" | "edge", .. } => {
                if element.is_edge() {
                    times.close_edge(&mut element.attributes, emit)?;
                }
                element.flush(emit)?;
            }
            _ => {}
        }
        Ok(())
    })
}
