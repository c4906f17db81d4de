//! Null models, and a statistic against them.

pub(crate) mod shuffles;
