//! Jobs, and ways of showing them, that several analyses use.

pub(crate) mod communities;
pub(crate) mod comparison;
pub(crate) mod draws;
pub(crate) mod factors;
pub(crate) mod firmness;
pub(crate) mod grouping;
pub(crate) mod groups;
pub(crate) mod known;
pub(crate) mod lineages;
pub(crate) mod observed;
pub(crate) mod predictor;
pub(crate) mod rankings;
pub(crate) mod resampling;
pub(crate) mod resemblance;
pub(crate) mod scatter;
pub(crate) mod scoreboard;
pub(crate) mod shuffled_columns;
pub(crate) mod strengths;
pub(crate) mod time;
pub(crate) mod triangles;
pub(crate) mod two_mode;
pub(crate) mod weights;
