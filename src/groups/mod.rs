//! Dividing the nodes into groups that are positive within and negative between.

pub(crate) mod camps;
pub(crate) mod factions;
mod reduction;
