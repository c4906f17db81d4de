//! What a network's links stand for.

use serde::{Deserialize, Serialize};

/// What the links mean. It chooses the words of a finding, the questions that are asked and the null model.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Meaning {
    /// What one thinks of another: ratings, trust, likes
    Opinions,
    /// How two stand with each other: alliances and wars
    Relations,
    /// How two things vary together: correlations
    Associations,
    /// What one thing does to another: activation and inhibition
    Influences,
}

impl Meaning {
    /// The meaning of links of which nothing else is known.
    pub(crate) fn usual(directed: bool) -> Self {
        if directed { Self::Opinions } else { Self::Relations }
    }
}
