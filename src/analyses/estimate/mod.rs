//! The Estimate view: how were the associations found, and how far can they be trusted?

pub(crate) mod firm_communities;
pub(crate) mod intervals;
pub(crate) mod stability;
pub(crate) mod strongest_links;
