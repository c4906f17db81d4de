//! The second release.

mod command;
mod library;

/// Values that a later release may give differently. They keep their keys and their types.
const MAY_DIFFER: &[&str] = &[
    ".version",
    // Random lists match the known one in degree.
    ".trolls.highest",
    ".paper_trolls.highest",
    // A projection allows for each node's own rate of positive links.
    ".projection.negative",
    ".projection.ambivalent",
    // The sentence that describes a column.
    "].meaning",
];
