//! GraphML, with the labels that yEd puts in its own elements.

use super::element::Element;
use super::syntax::{Emit, Item, Syntax};
use crate::import::error::Result;
use crate::import::input::xml::{Tag, walk};
use crate::import::input::{NamedValues, Text};

pub(super) const SYNTAX: Syntax = Syntax { name: "GraphML", parse, has_loose_references: false };

fn parse(text: &mut Text, emit: &mut Emit) -> Result<()> {
    let mut names_of_keys = NamedValues::default();
    // The name of the open key or data element, and what a default in it is for.
    let (mut attribute, mut is_for_edges, mut is_for_nodes) = (String::new(), false, false);
    // Graphs can nest, each with its own direction.
    let (mut directions, mut graphs) = (Vec::new(), 0);
    let mut element = Element::default();
    walk(text, &mut |tag| {
        match tag {
            Tag::Open { name: "key", attributes, .. } => {
                attributes.first_of(&["attr.name", "id"]).unwrap_or_default().clone_into(&mut attribute);
                names_of_keys.push(attributes.get("id").unwrap_or_default(), &attribute);
                is_for_edges = matches!(attributes.get("for"), None | Some("edge" | "all"));
                is_for_nodes = attributes.get("for") == Some("node");
            }
            Tag::Close { name: "default", text } if is_for_edges => {
                emit(Item::Default { name: &attribute, value: text })?
            }
            Tag::Close { name: "default", text } if is_for_nodes => {
                emit(Item::NodeDefault { name: &attribute, value: text })?
            }
            Tag::Open { name: "graph", attributes, .. } => {
                graphs += usize::from(directions.is_empty());
                if graphs > 1 {
                    emit(Item::Warning("The file holds several graphs, which were put together as one network."))?;
                }
                directions.push(attributes.get("edgedefault") != Some("undirected"));
            }
            Tag::Close { name: "graph", .. } => drop(directions.pop()),
            Tag::Open { name: "node", attributes, line } => {
                element.flush(emit)?;
                element.open_node(attributes, line);
            }
            Tag::Open { name: "edge", attributes, line } => {
                element.flush(emit)?;
                let own = attributes.get("directed").map(|directed| matches!(directed, "true" | "1"));
                element.open_edge(attributes, line, own.or(directions.last().copied()).unwrap_or(true));
            }
            Tag::Open { name: "hyperedge", line, .. } => {
                emit(Item::Unreadable {
                    line,
                    text: "<hyperedge>",
                    reason: "a hyperedge is not a link between two nodes",
                })?;
            }
            Tag::Open { name: "data", attributes, .. } => {
                let key = attributes.get("key").unwrap_or_default();
                let declared = names_of_keys.iter().find(|&(id, _)| id == key);
                declared.map_or(key, |(_, name)| name).clone_into(&mut attribute);
            }
            Tag::Close { name: "data", text } => element.attributes.push(&attribute, text),
            Tag::Close { name: "NodeLabel" | "EdgeLabel", text } if !text.trim().is_empty() => {
                element.attributes.push("label", text);
            }
            Tag::Close { name: "node" | "edge", .. } => element.flush(emit)?,
            _ => {}
        }
        Ok(())
    })
}
