//! Measures of the whole network.

pub(crate) mod clustering;
pub(crate) mod distances;
mod multi_source_bfs;
pub(crate) mod overview;
pub(crate) mod triangles;
