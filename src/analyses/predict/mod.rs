//! The Predict view: what sign will a link have?

pub(crate) mod held_out_signs;
pub(crate) mod held_out_weights;
pub(crate) mod list_of_pairs;
pub(crate) mod missing_rating;
pub(crate) mod next_signs;
pub(crate) mod pair;
pub(crate) mod surprising_links;
