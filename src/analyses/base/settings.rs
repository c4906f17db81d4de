//! The numbers that results depend on.

use std::fmt::Display;
use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use crate::groups::MOST_FACTIONS;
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
    /// The most factions to look for; 0 finds their number
    #[cfg_attr(feature = "cli", arg(long, default_value_t = Self::default().factions))]
    pub factions: usize,
    /// Multiplies the steps that the proof of the frustration may take
    #[cfg_attr(feature = "cli", arg(long, value_name = "N", default_value_t = Self::default().proof_effort))]
    pub proof_effort: u32,
    /// Let the rankings, the factions and the map use the links' weights; tests and proofs stay on signs
    #[cfg_attr(feature = "cli", arg(long))]
    pub use_weights: bool,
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
            factions: 0,
            proof_effort: 1,
            use_weights: false,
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
        if self.factions == 0 { Ok(()) } else { within("factions", self.factions, 2..=MOST_FACTIONS) }
    }
}

fn within<T: PartialOrd + Display>(name: &str, value: T, range: RangeInclusive<T>) -> Result<(), String> {
    if range.contains(&value) {
        return Ok(());
    }
    Err(format!("The setting {name} must be from {} to {}, but is {value}.", range.start(), range.end()))
}
