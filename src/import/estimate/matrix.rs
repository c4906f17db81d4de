//! A ready-made matrix of correlations, given the number of observations behind it.

use super::network::{Estimated, Evidence};
use super::{FEWEST_ROWS, too_many_variables};
use crate::associations::{Correlations, MOST_VARIABLES, WeightedPair};
use crate::dataset::{Dataset, NodeTable};
use crate::import::collect::Account;
use crate::import::error::Result;
use crate::import::{ImportError, ImportOptions};
use crate::progress::Progress;

/// `given` has every correlation as a link.
pub(crate) fn from_matrix(
    given: &Dataset,
    rows: u32,
    options: &ImportOptions,
    account: &mut Account,
) -> Result<Dataset> {
    account.preview.chosen.sample_size = Some(rows);
    let graph = given.graph();
    let are_correlations = given.weights().is_some_and(|weights| weights.iter().all(|weight| weight.abs() <= 1.0));
    if !are_correlations || graph.is_directed() || given.sides().is_some() || given.time_scale().is_some() {
        return Err(ImportError::new(
            "The number of observations is for one symmetric matrix of correlations from −1 to 1, which this is not.",
        ));
    }
    if (rows as usize) < FEWEST_ROWS {
        return Err(ImportError::new(format!("Correlations need at least {FEWEST_ROWS} observations.")));
    }
    if graph.node_count() > MOST_VARIABLES {
        return Err(too_many_variables());
    }

    let pairs =
        given.weighted_links().map(|link| WeightedPair { ends: [link.source, link.target], weight: link.weight });
    let evidence = Evidence {
        names: graph.nodes().map(|node| graph.name(node).to_owned()).collect(),
        rows: rows as usize,
        observations: None,
        correlations: Correlations::given(graph.node_count(), pairs, rows),
    };
    let names = graph.names_of(&graph.nodes().collect::<Vec<_>>());
    let nodes = NodeTable { names, attributes: given.attributes().to_vec(), sides: None };
    Ok(Estimated::new(evidence, options, account, Progress::SILENT)?.into_dataset(nodes, options, account))
}
