//! Measures of single nodes.

pub(crate) mod betweenness;
pub(crate) mod correlation;
pub(crate) mod eigenvector;
pub(crate) mod fairness;
pub(crate) mod leaning;
pub(crate) mod lockstep;
pub(crate) mod pn_index;
pub(crate) mod rankings;
pub(crate) mod standing;
pub(crate) mod strength;
pub(crate) mod suspects;
pub(crate) mod trolls;
pub(crate) mod walk;
