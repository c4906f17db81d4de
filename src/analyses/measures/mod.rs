//! Every value that a node has. The table, the map, the profile and the exports all walk this one list.

mod descriptor;
mod list;
mod lookup;
mod sources;

pub(crate) use descriptor::{Kind, NodeMeasure, NodeValues};
pub(crate) use lookup::{all, find, listed, values};
pub(crate) use sources::shortest_paths;
