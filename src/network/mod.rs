//! Measures of the whole network.

pub(crate) mod camps;
pub(crate) mod clustering;
pub(crate) mod distances;
pub(crate) mod factions;
mod flood;
pub(crate) mod overview;
mod reduction;
pub(crate) mod shuffles;
mod triangles;
