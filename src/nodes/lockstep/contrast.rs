//! How far a group stands out from the other givers who rate its targets.
//!
//! Draws spread a class's links over the whole school, and a party's votes over both parties. So they would call any
//! close circle a ring. Its own neighbours are the fairer comparison.

use serde::{Deserialize, Serialize};

use super::ratings::Ratings;
use crate::chance::{LEVEL, poisson};

/// The figures of a larger group are those of this many members, evenly spaced.
const MOST_SAMPLED: usize = 24;
/// Below this share, a component is a chain of pairs and no group.
const LEAST_ALIKE: f64 = 1.0 / 3.0;
/// Members are this many times as alike as their neighbours are to them.
const LEAST_CONTRAST: f64 = 2.5;
/// A ring picks its targets. Members agree this many times as often as any other giver rates those at all.
const LEAST_CHOICE: f64 = 1.5;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Contrast {
    /// The share of a member's ratings that another member gives too.
    pub alike: f64,
    /// Where an outsider gives one of a member's ratings, the share of the others that it gives too.
    pub outsiders_alike: f64,
    /// The share of all other givers who rate a member's target, with either sign.
    pub outsiders_rating: f64,
    /// −ln of the chance that so many givers like those outsiders would be so alike.
    pub surprise: f64,
}

impl Contrast {
    /// Any of the network's `givers` could have had such a group round it.
    pub(super) fn stands_out(&self, givers: usize) -> bool {
        let is_rare = self.surprise >= libm::log(givers as f64 / LEVEL);
        let least = LEAST_ALIKE.max(LEAST_CONTRAST * self.outsiders_alike).max(LEAST_CHOICE * self.outsiders_rating);
        is_rare && self.alike >= least
    }
}

/// `members` are in order, and not all of the `givers`. `shared` is room to work in: a zero for each node.
pub(super) fn contrast(ratings: &Ratings, members: &[u32], givers: usize, shared: &mut [u32]) -> Contrast {
    let sampled = members.iter().step_by(members.len().div_ceil(MOST_SAMPLED));
    let (weight, others) = (1.0 / sampled.len() as f64, members.len() as f64 - 1.0);
    let is_member = |giver: &u32| members.binary_search(giver).is_ok();
    // Means over members: of its ratings, and of those that another member shares.
    let (mut size, mut within) = (0.0, 0.0);
    // Sums over outsiders: of the ratings that each shares, of the ordered pairs of those, and of the opposite ratings.
    let (mut singles, mut pairs, mut opposed) = (0.0, 0.0, 0.0);

    let mut met = Vec::new();
    for &member in sampled {
        size += weight * ratings.given.get(member).len() as f64;
        for &rating in ratings.given.get(member) {
            opposed += weight * ratings.givers.get(rating ^ 1).iter().filter(|giver| !is_member(giver)).count() as f64;
            for &giver in ratings.givers.get(rating).iter().filter(|&&giver| giver != member) {
                met.extend((shared[giver as usize] == 0).then_some(giver));
                shared[giver as usize] += 1;
            }
        }
        for giver in met.drain(..) {
            let count = f64::from(std::mem::take(&mut shared[giver as usize]));
            if is_member(&giver) {
                within += weight * count / others;
            } else {
                singles += weight * count;
                pairs += weight * count * (count - 1.0);
            }
        }
    }

    // One imagined pair keeps it above 0 where there are few outsiders.
    let outsiders_alike = (pairs + 1.0) / ((singles + 1.0) * (size - 1.0) + 1.0);
    let candidates = (singles / (outsiders_alike * size)).max(1.0);
    let log_expected = libm::log(candidates) + log_binomial_tail(size.round(), outsiders_alike, within.round());
    Contrast {
        alike: within / size,
        outsiders_alike,
        outsiders_rating: (singles + opposed) / (size * (givers - members.len()) as f64),
        surprise: poisson::surprise(others, log_expected),
    }
}

/// ln P(X ≥ least), bounded by a geometric series.
fn log_binomial_tail(trials: f64, chance: f64, least: f64) -> f64 {
    if least <= trials * chance {
        return 0.0;
    }
    let ways = libm::lgamma(trials + 1.0) - libm::lgamma(least + 1.0) - libm::lgamma(trials - least + 1.0);
    let ratio = (trials - least) / (least + 1.0) * chance / (1.0 - chance);
    (ways + least * libm::log(chance) + (trials - least) * libm::log1p(-chance) - libm::log1p(-ratio)).min(0.0)
}
