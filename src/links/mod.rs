//! Predicting the sign of a link.

mod biases;
pub(crate) mod binning;
pub(crate) mod boosting;
mod columns;
mod dense_paths;
pub(crate) mod evaluate;
pub(crate) mod features;
pub(crate) mod folds;
pub(crate) mod kernels;
pub(crate) mod learned;
pub(crate) mod metrics;
pub(crate) mod paths;
pub(crate) mod resistance;
mod sampling;
pub(crate) mod split;
pub(crate) mod surprises;
pub(crate) mod three_steps;
#[cfg(feature = "bench")]
pub(crate) mod training_rows;
mod tree;
pub(crate) mod weight;

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) enum Method {
    AlwaysPositive,
    Reverse,
    Square,
    A,
    AExp,
    ASym,
    ASymExp,
    LsSym,
    Learned,
    /// The positive share that the source gives, and that the target receives.
    Shares,
}

impl Method {
    pub fn key(self) -> &'static str {
        ["always_positive", "reverse", "square", "a", "a_exp", "a_sym", "a_sym_exp", "ls_sym", "learned", "shares"]
            [self as usize]
    }
}

/// Why a method has no result on this network.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, thiserror::Error)]
pub(crate) enum Unavailable {
    #[error("a hold-out needs at least two links")]
    NothingToHoldOut,
    #[error("there are too few links to learn from: it needs {} of each sign", learned::FEWEST_OF_EACH_SIGN)]
    TooFewToLearn,
    #[error("there are too few links to learn weights from")]
    TooFewWeights,
    #[error(transparent)]
    Solver(#[from] crate::linalg::NotConverged),
}
