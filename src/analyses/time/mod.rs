//! The Time view: what changed?

pub(super) mod groups_through_time;
pub(crate) mod how_it_changed;
pub(crate) mod reputations;
pub(crate) mod two_periods;
