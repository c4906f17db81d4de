//! From a table of observations to the links between its variables: correlations that pass a test, or partial
//! correlations by the graphical lasso.

mod correlations;
mod estimator;
mod false_discovery;
mod lasso;
mod observations;
pub(crate) mod permutation;
mod products;
mod ranks;
mod square;
#[cfg(test)]
pub(crate) mod synthetic;

use serde::{Deserialize, Serialize};

pub(crate) use correlations::Correlations;
pub(crate) use estimator::{Accuracy, Estimate, Estimator, Network};
pub(crate) use observations::Observations;
pub(crate) use square::NotDefinite;

pub(crate) const MOST_VARIABLES: usize = 5_000;
/// The lasso's time grows with about the cube of the variables.
pub(crate) const MOST_PARTIAL_VARIABLES: usize = 500;

/// How two variables are correlated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Correlation {
    /// By their ranks
    Spearman,
    /// By their values
    Pearson,
}

/// What links two variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Association {
    /// Their correlation with all the others held constant, by the graphical lasso
    Partial,
    /// Their correlation, if it passes a test at the false discovery rate
    Correlation,
}

/// Two variables by their columns, the earlier first, and the weight of their link.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct WeightedPair {
    pub ends: [u32; 2],
    pub weight: f64,
}
