//! Tables about a network that are not the network: attributes, labels and pairs of nodes.

pub(super) mod labels;
pub(super) mod node_table;
mod pairs;

pub(crate) use labels::{Label, read_labels};
pub(crate) use pairs::{NamedPair, read_pairs, read_test_links};

use super::error::Result;
use super::formats::Format;
use super::guess::node_table::describes_nodes;
use super::input::unpack;
use super::table::InputTable;
use super::{ImportError, ImportOptions, Limits, Source};
use crate::dataset::Dataset;

/// `network` holds the user's choices for the network that the list goes with.
fn with_only_table<T>(
    source: &dyn Source,
    network: &ImportOptions,
    read: impl FnOnce(&InputTable) -> Result<T>,
) -> Result<T> {
    let options = network.for_side_table();
    let attempt = || {
        let documents = unpack(source, &Limits::BROWSER)?;
        let [document] = documents.as_slice() else {
            return Err(ImportError::new("The archive should hold exactly one file."));
        };
        if Format::detect(document, &options)? != Format::Table {
            return Err(ImportError::new("This list has to be a table, such as a CSV file."));
        }
        read(&InputTable::open(document, &options)?)
    };
    attempt().map_err(|error| error.in_file(source.name()))
}

/// Whether a file is a table about the nodes of a network that is already open.
pub(crate) fn describes_nodes_of(dataset: &Dataset, source: &dyn Source) -> bool {
    let is_node = |name: &str| [0, 1].into_iter().any(|end| dataset.find_end(name, end).is_some());
    with_only_table(source, &ImportOptions::default(), |table| Ok(describes_nodes(table, &is_node))).unwrap_or(false)
}
