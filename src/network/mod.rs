//! Measures of the whole network.

pub(crate) mod balance;
pub(crate) mod butterflies;
pub(crate) mod clustering;
mod dense;
pub(crate) mod differences;
pub(crate) mod distances;
pub(crate) mod link_shuffle;
mod multi_source_bfs;
pub(crate) mod overview;
pub(crate) mod rewired;
pub(crate) mod status;
pub(crate) mod triad_census;
pub(crate) mod triad_classes;
pub(crate) mod triangles;
pub(crate) mod walk_balance;
