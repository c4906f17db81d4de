//! The profile of one node, which opens beside any view.

pub(crate) mod history;
pub(crate) mod links_and_scores;
pub(super) mod memberships;
pub(crate) mod new_ties;
pub(crate) mod trust;
