//! Dividing the nodes into groups that are positive within and negative between.

pub(crate) mod blockmodel;
pub(crate) mod camps;
pub(crate) mod categories;
pub(crate) mod communities;
pub(crate) mod cores;
pub(crate) mod evidence;
pub(crate) mod factions;
pub(crate) mod misfits;
mod moves;
mod multilevel;
pub(crate) mod proof;
mod quick_search;
mod reduction;
mod spins;

pub(crate) const MOST_FACTIONS: usize = 8;
/// One more faction has to remove more than this share of the frustration.
const WORTHWHILE: f64 = 0.05;
