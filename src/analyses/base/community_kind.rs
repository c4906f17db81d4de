//! What a negative link does to communities.

use serde::{Deserialize, Serialize};

pub(super) const COMMUNITY_KINDS: [(&str, &str); 2] = [("signed", "Signed"), ("magnitude", "By magnitude")];

/// What a negative link does to communities.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum CommunityKind {
    /// It keeps its ends apart.
    Signed,
    /// It ties them as a positive one does.
    Magnitude,
}
