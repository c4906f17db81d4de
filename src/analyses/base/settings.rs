//! The numbers that results depend on.

use std::fmt::Display;
use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use crate::groups::MOST_FACTIONS;
use crate::groups::blockmodel::Pattern;
use crate::groups::proof::MOST_EFFORT;

/// The settings of an analysis. Start from [`Settings::default`], and change the fields that you need.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[cfg_attr(feature = "cli", derive(clap::Args), command(next_help_heading = "Analysis"))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Settings {
    /// Seeds every split, shuffle, sample and search
    #[cfg_attr(feature = "cli", arg(long, default_value_t = Self::default().seed))]
    pub seed: u32,
    /// The chance that a random walk restarts
    #[cfg_attr(feature = "cli", arg(long, default_value_t = Self::default().alpha))]
    pub alpha: f64,
    /// The weight of pr in Negative Rank
    #[cfg_attr(feature = "cli", arg(long, default_value_t = Self::default().beta))]
    pub beta: f64,
    /// k, the number of eigenvalues or singular values kept
    #[cfg_attr(feature = "cli", arg(long, default_value_t = Self::default().rank))]
    pub rank: usize,
    /// The share of links held out to test the paper's predictors
    #[cfg_attr(feature = "cli", arg(long, default_value_t = Self::default().holdout))]
    pub holdout: f64,
    /// The number of splits that test the paper's predictors
    #[cfg_attr(feature = "cli", arg(long, default_value_t = Self::default().repeats))]
    pub repeats: u32,
    /// The share of links held out to test the learned predictor
    #[cfg_attr(feature = "cli", arg(long, default_value_t = Self::default().learned_holdout))]
    pub learned_holdout: f64,
    /// The number of splits that test the learned predictor
    #[cfg_attr(feature = "cli", arg(long, default_value_t = Self::default().learned_repeats))]
    pub learned_repeats: u32,
    /// How many times the signs are drawn anew to test balance
    #[cfg_attr(feature = "cli", arg(long, default_value_t = Self::default().shuffles))]
    pub shuffles: usize,
    /// Take every draw of each test even above a million links, where otherwise a few serve and p is estimated
    #[cfg_attr(feature = "cli", arg(long))]
    pub all_draws: bool,
    /// The most factions to look for; 0 finds their number
    #[cfg_attr(feature = "cli", arg(long, default_value_t = Self::default().factions))]
    pub factions: usize,
    /// The weight of a negative link inside a faction; a positive link between two has the rest of 1
    #[cfg_attr(feature = "cli", arg(long, value_name = "ALPHA", default_value_t = Self::default().block_alpha))]
    pub block_alpha: f64,
    /// The signs between blocks for a generalised blockmodel, row by row, such as +--,-++,-+-
    #[cfg_attr(feature = "cli", arg(long, value_name = "ROWS", allow_hyphen_values = true))]
    pub pattern: Option<String>,
    /// Above 1, communities are more and smaller
    #[cfg_attr(feature = "cli", arg(long, default_value_t = Self::default().resolution))]
    pub resolution: f64,
    /// Take the cores with the highest polarity, even if one side is nearly empty
    #[cfg_attr(feature = "cli", arg(long))]
    pub lopsided_cores: bool,
    /// Multiplies the steps that the proof of the frustration may take
    #[cfg_attr(feature = "cli", arg(long, value_name = "N", default_value_t = Self::default().proof_effort))]
    pub proof_effort: u32,
    /// Let the rankings, the factions and the map use the links' weights; tests and proofs stay on signs
    #[cfg_attr(feature = "cli", arg(long))]
    pub use_weights: bool,
    /// A node that is known to be bad; give the flag once for each
    #[cfg_attr(feature = "cli", arg(long, value_name = "NODE"))]
    pub known: Vec<String>,
    /// The nodes with this attribute value are known to be bad
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME=VALUE"))]
    pub known_where: Option<String>,
    /// A node that is known to be fine; give the flag once for each
    #[cfg_attr(feature = "cli", arg(long, value_name = "NODE"))]
    pub fine: Vec<String>,
    /// A node to remove before trolls are ranked
    #[cfg_attr(feature = "cli", arg(long, value_name = "NODE"))]
    pub exclude: Option<String>,
    /// A node whose foes are the known trolls; it is removed before ranking
    #[cfg_attr(feature = "cli", arg(long, value_name = "NODE", conflicts_with = "exclude"))]
    pub blacklist: Option<String>,
    /// The fewest links that a foe of the blacklist needs to count as a troll
    #[cfg_attr(feature = "cli", arg(long, default_value_t = Self::default().min_links))]
    pub min_links: u32,
    /// A node whose trust in the others is reported
    #[cfg_attr(feature = "cli", arg(long, value_name = "NODE"))]
    pub trust_from: Option<String>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            seed: 1,
            alpha: 0.15,
            beta: 1.0,
            rank: 20,
            holdout: 0.3,
            repeats: 3,
            learned_holdout: 0.2,
            learned_repeats: 1,
            shuffles: 255,
            all_draws: false,
            factions: 0,
            block_alpha: 0.5,
            pattern: None,
            resolution: 1.0,
            lopsided_cores: false,
            proof_effort: 1,
            use_weights: false,
            known: Vec::new(),
            known_where: None,
            fine: Vec::new(),
            exclude: None,
            blacklist: None,
            min_links: 20,
            trust_from: None,
        }
    }
}

impl Settings {
    pub(crate) fn check(&self) -> Result<(), String> {
        within("alpha", self.alpha, 0.01..=1.0)?;
        within("beta", self.beta, 0.0..=10.0)?;
        within("rank", self.rank, 1..=100)?;
        within("holdout", self.holdout, 0.01..=0.9)?;
        within("repeats", self.repeats, 1..=20)?;
        within("learned-holdout", self.learned_holdout, 0.01..=0.9)?;
        within("learned-repeats", self.learned_repeats, 1..=20)?;
        within("shuffles", self.shuffles, 20..=10_000)?;
        within("proof-effort", self.proof_effort, 1..=MOST_EFFORT)?;
        within("block-alpha", self.block_alpha, 0.01..=0.99)?;
        within("resolution", self.resolution, 0.1..=10.0)?;
        if let Some(Err(why)) = self.pattern.as_deref().map(Pattern::parse) {
            return Err(format!("The setting pattern cannot be read: {why}."));
        }
        if self.factions == 0 { Ok(()) } else { within("factions", self.factions, 2..=MOST_FACTIONS) }
    }
}

fn within<T: PartialOrd + Display>(name: &str, value: T, range: RangeInclusive<T>) -> Result<(), String> {
    if range.contains(&value) {
        return Ok(());
    }
    Err(format!("The setting {name} must be from {} to {}, but is {value}.", range.start(), range.end()))
}
