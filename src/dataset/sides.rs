//! The two sides of a two-mode network.

use serde::{Deserialize, Serialize};

use super::attribute::pick;
use super::selection::SelectionError;

/// Every link joins a node of side 0 to one of side 1.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Sides {
    /// What a node of each side is called, such as "user" and "item".
    pub names: [String; 2],
    pub of: Vec<u8>,
}

impl Sides {
    /// The attribute that repeats the sides, for tables, maps and filters.
    pub const ATTRIBUTE: &str = "side";

    pub fn sizes(&self) -> [usize; 2] {
        [0, 1].map(|side| self.of.iter().filter(|&&own| own == side).count())
    }

    /// The side that is called so, in the singular or the plural.
    pub(super) fn find(&self, name: &str) -> Result<u8, SelectionError> {
        let name = name.to_lowercase();
        let [first, second] = self.names.each_ref().map(String::as_str);
        let known = [(first, 0), (second, 1), ("row", 0), ("column", 1), ("source", 0), ("target", 1)];
        let found = known.into_iter().find(|&(known, _)| name == known || name.strip_suffix('s') == Some(known));
        let unknown = || SelectionError(format!("There is no side “{name}”. The sides are “{first}” and “{second}”."));
        found.map(|(_, side)| side).ok_or_else(unknown)
    }

    pub(super) fn select(&self, nodes: &[u32]) -> Self {
        Self { names: self.names.clone(), of: pick(&self.of, nodes) }
    }
}
