//! The view that follows “The Slashdot Zoo”, in its order and notation.

pub(crate) mod agreement;
pub(crate) mod popularity;
pub(crate) mod principal_components;
pub(crate) mod sign_prediction;
pub(crate) mod statistics;
pub(crate) mod trolls;
