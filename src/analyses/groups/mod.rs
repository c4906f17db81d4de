//! The Groups view: who belongs with whom?

pub(crate) mod attributes;
mod belonging;
pub(crate) mod blockmodel;
pub(crate) mod communities;
pub(crate) mod factions;
mod members;
mod misfits;
pub(crate) mod polarised_cores;
mod teams;
pub(crate) mod two_camps;
pub(crate) mod which_groups;
pub(crate) mod who_agrees;
