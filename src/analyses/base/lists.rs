//! The second files that go with a network. They name nodes, so they hold under any selection.
//! The networks that it is compared with are among them.

use std::sync::Arc;

use serde::Deserialize;

use crate::dataset::Dataset;
use crate::import::{
    ImportError, ImportOptions, Label, NamedNetwork, NamedPair, Preview, Source, read_labels, read_pairs, read_second,
    read_test_links,
};

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) enum Attachment {
    Labels,
    Pairs,
    TestLinks,
    Against,
}

#[derive(Clone, Default)]
pub(crate) struct Lists {
    pub labels: Option<Vec<Label>>,
    pub pairs: Option<Vec<NamedPair>>,
    pub test_links: Option<Vec<NamedPair>>,
    /// A second network, and what the open one is called beside it.
    pub against: Option<Arc<NamedNetwork>>,
    pub own_name: String,
    /// The networks of two values of a column.
    pub sides: Option<Arc<[NamedNetwork; 2]>>,
    /// Rises with each change, so that nothing is remembered from older lists.
    pub version: u32,
}

impl Lists {
    pub fn new(labels: Option<Vec<Label>>, sides: Option<[NamedNetwork; 2]>, preview: &Preview) -> Self {
        let files = preview.files.iter().filter(|file| file.role.holds_links());
        let own_name = files.map(|file| file.name.as_str()).collect::<Vec<_>>().join(" + ");
        Self { labels, own_name, sides: sides.map(Arc::new), ..Self::default() }
    }

    /// With no file, removes the list. A file that cannot be read changes nothing.
    pub fn set(
        &mut self,
        kind: Attachment,
        file: Option<&dyn Source>,
        whole: &Dataset,
        options: &ImportOptions,
    ) -> Result<(), ImportError> {
        match kind {
            Attachment::Labels => self.labels = file.map(|file| read_labels(file, options)).transpose()?,
            Attachment::Pairs => self.pairs = file.map(|file| read_pairs(file, options)).transpose()?,
            Attachment::TestLinks => self.test_links = file.map(|file| read_test_links(file, options)).transpose()?,
            Attachment::Against if file.is_some() && self.sides.is_some() => {
                return Err(ImportError::new(
                    "Compare either with a second file or by a column, and not both at once.",
                ));
            }
            Attachment::Against => {
                self.against = file.map(|file| read_second(file, whole, options).map(Arc::new)).transpose()?;
            }
        }
        self.version += 1;
        Ok(())
    }
}
