//! Estimates a network from observations, or from a matrix of correlations, with an account of what stood in the way.

mod matrix;
mod network;
mod table;

pub(super) use matrix::from_matrix;
pub(super) use network::Estimated;
pub(super) use table::{ObservedTable, Variable};

use super::ImportError;
use crate::associations::MOST_VARIABLES;
use crate::numbers::grouped;

/// With fewer, no correlation short of a perfect one can pass a test.
pub(super) const FEWEST_ROWS: usize = 4;

pub(super) fn too_many_variables() -> ImportError {
    ImportError::new(format!(
        "There are more than {} variables, which is the limit. Leave out the rare ones with a least prevalence \
         (--min-prevalence), or read the table the other way (--transpose) if these are the samples.",
        grouped(MOST_VARIABLES)
    ))
}
