//! The numbers that results depend on.

use super::community_kind::{COMMUNITY_KINDS, CommunityKind};
use crate::feedback::routes::LONGEST;
use crate::groups::blockmodel::Pattern;
use crate::groups::proof::MOST_EFFORT;
use crate::groups::teams::MOST_TEAMS;
use crate::parameters::{Parameter, parameters};

parameters! {
    /// The settings of an analysis. Start from [`Settings::default`], and change the fields that you need.
    pub struct Settings, declared in setting as Parameter {
        /// Seeds every split, shuffle, sample and search
        pub seed: u32 = 1 => Parameter::whole("Seed", 0..=u32::MAX);

        /// The chance that a random walk restarts
        pub alpha: f64 = 0.15 => Parameter::number("α, in the walk", 0.01..=1.0, 0.01);

        /// The weight of pr in Negative Rank
        pub beta: f64 = 1.0 => Parameter::number("β, in Negative Rank", 0.0..=10.0, 0.1);

        /// k, the number of eigenvalues or singular values kept
        pub rank: usize = 20 => Parameter::whole("k", 1..=100);

        /// The share of links held out to test the paper's predictors
        pub holdout: f64 = 0.3 => Parameter::percent("Held out, %", 0.01..=0.9);

        /// The number of splits that test the paper's predictors
        pub repeats: u32 = 3 => Parameter::whole("Splits", 1..=20);

        /// The share of links held out to test the learned predictor
        pub learned_holdout: f64 = 0.2 => Parameter::percent("Held out, %", 0.01..=0.9);

        /// The number of splits that test the learned predictor
        pub learned_repeats: u32 = 1 => Parameter::whole("Splits", 1..=20);

        /// How many randomised networks the test of balance takes
        pub shuffles: usize = 255 => Parameter::whole("Draws", 20..=10_000);

        /// Take every draw of each test even in the largest networks, where otherwise a few serve and p is estimated
        pub all_draws: bool = false => Parameter::toggle("Take all the draws");

        /// The most factions to look for, up to 8, or the number of teams; 0 finds their number
        pub factions: usize = 0 => Parameter::whole("Number of factions", 2..=MOST_TEAMS as u32);

/// In place of factions, make teams whose sizes differ by at most one; without a number, of about five
pub equal_sizes: bool = false => Parameter::toggle("Teams of equal size");

        /// The weight of a negative link inside a faction; a positive link between two has the rest of 1
        pub block_alpha: f64 = 0.5 => Parameter::number("α, the weight of hostility inside", 0.01..=0.99, 0.01);

        /// The signs between blocks for a generalised blockmodel, row by row, such as +--,-++,-+-
        pub pattern: Option<String> = None => Parameter::text("", "ROWS")
            .checked_by(|text| Pattern::parse(text).map(drop).map_err(|why| why.to_string()));

        /// Above 1, communities are more and smaller
        pub resolution: f64 = 1.0 => Parameter::number("Resolution", 0.1..=10.0, 0.1);

        /// Whether communities heed the signs of the links, or only their magnitudes, as they do by default for observations
        pub communities: Option<CommunityKind> = None => Parameter::select("Communities", &COMMUNITY_KINDS);

        /// The attribute whose values are the groups that bridges join; without it, the communities
        pub bridge_by: Option<String> = None => Parameter::text("Bridges between", "NAME");

        /// How many times the rows of a table of observations are resampled
        pub resamples: usize = 1000 => Parameter::whole("Resamples", 100..=10_000);

        /// How many times the rows of two groups of observations are dealt between them
        pub permutations: usize = 999 => Parameter::whole("Permutations", 19..=9_999);

        /// Take the cores with the highest polarity, even if one side is nearly empty
        pub lopsided_cores: bool = false => Parameter::toggle("Show the highest polarity, however lopsided");

        /// Multiplies the steps that the proof of the frustration may take
        pub proof_effort: u32 = 1 => Parameter::whole("Effort of the proof", 1..=MOST_EFFORT);

        /// Let the rankings, the factions, the map and --communities signed use the links' weights; tests and proofs stay on signs
        pub use_weights: bool = false => Parameter::toggle("Use weights");

        /// The most links in a feedback loop or a path
        pub max_length: u32 = 6 => Parameter::whole("Most links", 1..=LONGEST);

        /// A node that is known to be bad; give the flag once for each
        pub known: Vec<String> = Vec::new() => Parameter::node("Mark a node as bad");

        /// The nodes with this attribute value are known to be bad
        pub known_where: Option<String> = None => Parameter::text("Or an attribute", "NAME=VALUE");

        /// A node that is known to be fine; give the flag once for each
        pub fine: Vec<String> = Vec::new() => Parameter::node("Fine");

        /// A node to remove before the known bad nodes are looked for
        pub exclude: Option<String> = None => Parameter::node("Leave out a node");

        /// A node whose foes are known to be bad; it is removed before ranking
        pub blacklist: Option<String> = None => Parameter::node("Or a blacklist account").conflicts_with("exclude");

        /// The fewest links that a foe of the blacklist needs to count as known
        pub min_links: u32 = 20 => Parameter::whole("Fewest links", 0..=u32::MAX);

        /// A node whose trust in the others is reported
        pub trust_from: Option<String> = None => Parameter::node("");
    }
}
