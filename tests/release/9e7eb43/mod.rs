//! The second release.

mod command;
mod library;

/// Values that a later release may give differently. They keep their keys and their types.
const MAY_DIFFER: &[&str] = &[".version"];
