//! A node measure, as the library gives it.

use std::sync::Arc;

use crate::analyses::measures::NodeValues;
use crate::dataset::Dataset;

/// One measure's value for each node.
pub struct Scores {
    pub(super) dataset: Arc<Dataset>,
    pub(super) values: Arc<NodeValues>,
}

impl Scores {
    /// The score of the node with this name, if there is such a node and it has one.
    pub fn get(&self, name: &str) -> Option<f64> {
        let node = self.dataset.graph().find(name)?;
        Some(self.values.numbers[node as usize]).filter(|score| !score.is_nan())
    }

    /// Each node that has a score, with that score, from the best connected down.
    pub fn iter(&self) -> impl Iterator<Item = (&str, f64)> {
        let graph = self.dataset.graph();
        let named = graph.nodes().map(|node| (graph.name(node), self.values.numbers[node as usize]));
        named.filter(|(_, score)| !score.is_nan())
    }

    /// What qualifies the scores, such as "estimate", or "walk" where a ranking has no spectral form.
    pub fn remark(&self) -> Option<&str> {
        self.values.remark.or(self.values.undefined.as_deref())
    }
}
