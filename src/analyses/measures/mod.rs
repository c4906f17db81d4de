//! Every value that a node has. The table, the map, the profile and the exports all walk this one list.

mod descriptor;
mod list;

pub(crate) use descriptor::{Kind, NodeMeasure, Values};
pub(crate) use list::{all, find, listed, shortest_paths};
