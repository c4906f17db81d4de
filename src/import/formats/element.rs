//! What GraphML and GEXF share in reading one node or edge.

use super::syntax::{Edge, Emit, Item};
use crate::import::error::Result;
use crate::import::input::NamedValues;

/// The node or edge whose tag is open, gathering its attributes.
#[derive(Default)]
pub(super) struct Element {
    kind: Option<ElementKind>,
    line: u64,
    ends: NamedValues,
    pub attributes: NamedValues,
}

enum ElementKind {
    Node,
    Edge { directed: bool },
}

impl Element {
    pub fn open_node(&mut self, tag: &NamedValues, line: u64) {
        self.open(ElementKind::Node, tag, line);
    }

    pub fn open_edge(&mut self, tag: &NamedValues, line: u64, directed: bool) {
        self.open(ElementKind::Edge { directed }, tag, line);
    }

    fn open(&mut self, kind: ElementKind, tag: &NamedValues, line: u64) {
        (self.kind, self.line) = (Some(kind), line);
        self.ends.clear();
        self.attributes.clear();
        for (name, value) in tag.iter() {
            match name {
                "id" | "source" | "target" => self.ends.push(name, value),
                "directed" | "type" | "sourceport" | "targetport" => {}
                _ => self.attributes.push(name, value),
            }
        }
    }

    pub fn is_edge(&self) -> bool {
        matches!(self.kind, Some(ElementKind::Edge { .. }))
    }

    /// Passes the element on, when it closes or when another opens inside it.
    pub fn flush(&mut self, emit: &mut Emit) -> Result<()> {
        let (end, attributes) = (|name| self.ends.get(name).unwrap_or_default(), &self.attributes);
        match self.kind.take() {
            Some(ElementKind::Node) => emit(Item::Node { id: end("id"), attributes }),
            Some(ElementKind::Edge { directed }) => {
                let (source, target) = (end("source"), end("target"));
                emit(Item::Edge(Edge { line: self.line, source, target, directed: Some(directed), attributes }))
            }
            None => Ok(()),
        }
    }
}
