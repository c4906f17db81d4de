//! The two sides of a two-mode network.

use serde::{Deserialize, Serialize};

use super::attribute::pick;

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

    pub(super) fn select(&self, nodes: &[u32]) -> Self {
        Self { names: self.names.clone(), of: pick(&self.of, nodes) }
    }
}
