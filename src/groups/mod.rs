//! Dividing the nodes into groups that are positive within and negative between.

pub(crate) mod assignment;
pub(crate) mod blockmodel;
pub(crate) mod camps;
pub(crate) mod categories;
pub(crate) mod communities;
pub(crate) mod cores;
pub(crate) mod division;
pub(crate) mod evidence;
pub(crate) mod factions;
pub(crate) mod firmness;
pub(crate) mod matching;
pub(crate) mod misfits;
mod moves;
mod multilevel;
pub(crate) mod proof;
mod quick_search;
mod reduction;
mod spins;
pub(crate) mod teams;
pub(crate) mod value_shares;

pub(crate) const MOST_FACTIONS: usize = 8;
/// The kinds of group are one family of tests, so these add up to its level of 5%.
pub(crate) const LEVEL_FOR_SIDES: f64 = 0.03;
pub(crate) const LEVEL_FOR_COMMUNITIES: f64 = 0.01;
pub(crate) const LEVEL_FOR_CORES: f64 = 0.01;
/// One more faction has to remove more than this share of the frustration.
const WORTHWHILE: f64 = 0.05;
