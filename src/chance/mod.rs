//! Null models, and a statistic against them.

pub(crate) mod closed_walks;
mod compare;
mod deal;
mod draws;
mod lanes;
mod matched_lists;
mod pair_set;
mod pairs;
mod parallel_walks;
pub(crate) mod poisson;
pub(crate) mod rewiring;
mod slots;
mod student;
mod trades;
#[cfg(test)]
pub(crate) mod traits;

pub use compare::AgainstChance;
pub(crate) use compare::{FEWEST_RANKED, LEVEL, Tail, compare, compare_family, p_by_rank, two_proportions};
pub(crate) use deal::Deal;
pub(crate) use draws::{Batch, Null, SignDraws};
pub(crate) use lanes::{LANES, LaneCounter, pick_in_lanes};
pub(crate) use matched_lists::MatchedLists;
pub(crate) use pairs::pairs;
