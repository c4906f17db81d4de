//! Are there groups at all, and how many? The same quick search runs on the network and on node-aware draws.
//!
//! The number of groups is chosen as by the gap statistic (Tibshirani, Walther and Hastie, 2001), with each step tested
//! against the draws. O(draws × (n + m)).

use serde::{Deserialize, Serialize};

pub(crate) use super::quick_search::LeastFrustration;
use super::quick_search::{TieWeights, quick_search};
use super::{LEVEL_FOR_SIDES, MOST_FACTIONS, WORTHWHILE};
use crate::chance::{AgainstChance, Deal, Tail, compare_family};
use crate::graph::{SignedGraph, seeded};
use crate::progress::Progress;

/// One more group has to remove at least this many links, however few there are.
const FEWEST_REMOVED: usize = 3;

pub(crate) fn search_network(graph: &SignedGraph, seed: u32) -> LeastFrustration {
    quick_search(&TieWeights::new(graph), &mut seeded(seed), |_, _, _| {})
}

/// Empty where the nodes' counts pin every sign down.
pub(crate) fn search_draws(graph: &SignedGraph, deal: &Deal, progress: Progress) -> Vec<LeastFrustration> {
    let draws = deal.draws(graph, progress.stage(0.0, 0.3));
    if !draws.differ_from(graph) {
        return Vec::new();
    }

    let (mut weights, mut random) = (TieWeights::new(graph), deal.batch.random());
    let search = |draw: usize| {
        progress.stage(0.3, 1.0).report(draw as f64 / draws.count as f64);
        weights.set_signs(&draws.negative_in(draw));
        quick_search(&weights, &mut random, |_, _, _| {})
    };
    (0..draws.count).map(search).collect()
}

/// Whether the nodes fall into groups.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum FactionsVerdict {
    /// Groups leave fewer links frustrated than they do on node-aware draws, at p ≤ 0.03, which is their share of the
    /// 5% for all kinds of group.
    Found,
    /// The same search does about as well on node-aware draws.
    NoEvidence,
    /// Each node's counts leave the signs no room to vary, or the links are not independent of each other.
    Untestable,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct GroupsTest {
    pub verdict: FactionsVerdict,
    pub draws: usize,
    /// The quick search's frustration with 2, 3, … groups, tested as one family. Empty if untestable.
    pub frustration: Vec<AgainstChance>,
    /// The most groups that the draws give grounds for. With no test, the two camps stand as a description.
    pub supported: usize,
}

impl GroupsTest {
    pub fn new(observed: &LeastFrustration, draws: &[LeastFrustration]) -> Self {
        if draws.is_empty() {
            return Self { verdict: FactionsVerdict::Untestable, draws: 0, frustration: Vec::new(), supported: 2 };
        }
        let test = |statistics: fn(&LeastFrustration) -> Vec<f64>, tail| {
            compare_family(&statistics(observed), &draws.iter().map(statistics).collect::<Vec<_>>(), tail)
        };

        let frustration = test(|profile| profile[1..].iter().map(|&links| links as f64).collect(), Tail::Low);
        let Some(first_found) = frustration.iter().position(|test| test.p <= LEVEL_FOR_SIDES) else {
            return Self { verdict: FactionsVerdict::NoEvidence, draws: draws.len(), frustration, supported: 1 };
        };

        let gains = test(relative_gains, Tail::High);
        let is_supported = |&groups: &usize| {
            let (before, after) = (observed[groups - 2], observed[groups - 1]);
            let is_sizeable = before - after >= FEWEST_REMOVED && (before - after) as f64 > WORTHWHILE * before as f64;
            is_sizeable && gains[groups - 3].is_significant()
        };
        let supported = (3..=MOST_FACTIONS).rfind(is_supported).unwrap_or(2).max(first_found + 2);
        Self { verdict: FactionsVerdict::Found, draws: draws.len(), frustration, supported }
    }

    /// The test of this many groups if they beat chance, and otherwise the clearest.
    pub fn deciding(&self, groups: usize) -> Option<AgainstChance> {
        let clearest = || self.frustration.iter().copied().min_by(|a, b| a.p.total_cmp(&b.p));
        self.of(groups).filter(|test| test.p <= LEVEL_FOR_SIDES).or_else(clearest)
    }

    /// The test of this many groups, or of two for fewer.
    pub fn of(&self, groups: usize) -> Option<AgainstChance> {
        self.frustration.get(groups.saturating_sub(2)).copied()
    }
}

/// How far the third group, the fourth and so on each lower the logarithm of the frustration.
fn relative_gains(profile: &LeastFrustration) -> Vec<f64> {
    profile[1..].windows(2).map(|step| libm::log((step[0] + 1) as f64 / (step[1] + 1) as f64)).collect()
}
