//! The Time view: what changed?

pub(crate) mod how_it_changed;
pub(crate) mod reputations;
pub(crate) mod two_periods;
