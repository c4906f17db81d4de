//! The Nodes view: who stands out?

pub(crate) mod all_nodes;
pub(crate) mod each_side;
pub(crate) mod more_like_these;
pub(crate) mod negative_rank;
mod received;
pub(crate) mod signed_rank;
pub(crate) mod standing;
pub(crate) mod weights;
pub(crate) mod which_are_central;
pub(crate) mod which_measure;
pub(crate) mod who_lies_between;
