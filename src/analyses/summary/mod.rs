//! The Summary view: what is there to know first?

pub(crate) mod links_per_node;
pub(crate) mod size;
pub(crate) mod small_world;
