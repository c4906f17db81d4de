//! Builds the dataset where the links are estimated, and not read.

use super::Collector;
use super::nodes::Nodes;
use crate::dataset::{Dataset, NodeTable};
use crate::import::ImportOptions;
use crate::import::error::Result;
use crate::import::estimate::from_matrix;

impl Collector<'_> {
    /// `options` are the user's own, which the collector may have been given only a part of.
    pub fn finish_or_estimate(&mut self, options: &ImportOptions) -> Result<Dataset> {
        let Some(estimated) = self.files.current.estimated.take() else {
            let given = self.finish()?;
            return match options.sample_size {
                Some(rows) => from_matrix(&given, rows, options, &mut self.account),
                None => Ok(given),
            };
        };
        let attributes = self.attributes.take(self.nodes.len())?;
        let (names, _) = std::mem::replace(&mut self.nodes, Nodes::new(self.limits, false)).into_names(false);
        self.account.preview.chosen.duplicates = None;
        Ok(estimated.into_dataset(NodeTable { names, attributes, sides: None }, options, &mut self.account))
    }
}
