//! The second files that go with a network. They name nodes, so they hold under any selection.

use serde::Deserialize;

use crate::import::{ImportError, ImportOptions, Label, NamedPair, Source, read_labels, read_pairs, read_test_links};

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) enum Attachment {
    Labels,
    Pairs,
    TestLinks,
}

#[derive(Clone, Default)]
pub(crate) struct Lists {
    pub labels: Option<Vec<Label>>,
    pub pairs: Option<Vec<NamedPair>>,
    pub test_links: Option<Vec<NamedPair>>,
    /// Rises with each change, so that nothing is remembered from older lists.
    pub version: u32,
}

impl Lists {
    /// With no file, removes the list. A file that cannot be read changes nothing.
    pub fn set(
        &mut self,
        kind: Attachment,
        file: Option<&dyn Source>,
        options: &ImportOptions,
    ) -> Result<(), ImportError> {
        match kind {
            Attachment::Labels => self.labels = file.map(|file| read_labels(file, options)).transpose()?,
            Attachment::Pairs => self.pairs = file.map(|file| read_pairs(file, options)).transpose()?,
            Attachment::TestLinks => self.test_links = file.map(|file| read_test_links(file, options)).transpose()?,
        }
        self.version += 1;
        Ok(())
    }
}
