//! What the parser of a graph format tells its reader.

use crate::import::error::Result;
use crate::import::guess::meaning::MeaningClue;
use crate::import::input::{NamedValues, Text};

pub(super) struct Edge<'a> {
    pub line: u64,
    pub source: &'a str,
    pub target: &'a str,
    /// Absent where the whole graph's direction applies.
    pub directed: Option<bool>,
    pub attributes: &'a NamedValues,
}

pub(super) enum Item<'a> {
    /// The id is empty where links refer to the node by its name or position.
    Node {
        id: &'a str,
        attributes: &'a NamedValues,
    },
    Edge(Edge<'a>),
    Directed(bool),
    /// Links may name nodes that are not declared, and a node may be declared again.
    DeclaresLoosely,
    /// The file turns out to be of a form that this syntax does not read.
    OtherForm,
    /// The value of an attribute on links that do not give it.
    Default {
        name: &'a str,
        value: &'a str,
    },
    /// Likewise on nodes.
    NodeDefault {
        name: &'a str,
        value: &'a str,
    },
    Unreadable {
        line: u64,
        text: &'a str,
        reason: &'a str,
    },
    Warning(&'a str),
    Clue(MeaningClue),
}

pub(super) type Emit<'e> = dyn FnMut(Item) -> Result<()> + 'e;

pub(super) struct Syntax {
    pub name: &'static str,
    pub parse: fn(&mut Text, &mut Emit) -> Result<()>,
    /// Whether links may refer to nodes by position or by name, as well as by id.
    pub has_loose_references: bool,
}
