//! How a network changes, and what comes next.

pub(crate) mod bursts;
pub(crate) mod change_points;
pub(crate) mod forecast;
mod history;
pub(crate) mod lineages;
pub(crate) mod periods;
mod record;
mod runs;
pub(crate) mod surprise;
#[cfg(test)]
pub(crate) mod testing;
pub(crate) mod timeline;
pub(crate) mod turns;
