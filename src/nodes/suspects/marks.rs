//! What the user knows.

use serde::{Deserialize, Serialize};

/// Nodes in rising order.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct KnownNodes {
    pub known: Vec<u32>,
    pub fine: Vec<u32>,
    /// The source of the labels, which is neither ranked nor counted.
    pub excluded: Option<u32>,
}

impl KnownNodes {
    pub(super) fn is_open(&self, node: u32) -> bool {
        self.known.binary_search(&node).is_err()
            && self.fine.binary_search(&node).is_err()
            && self.excluded != Some(node)
    }
}
