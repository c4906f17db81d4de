//! The first release.

mod command;
mod library;

/// Values that a later release may give differently. They keep their keys and their types.
const MAY_DIFFER: &[&str] = &[
    ".version",
    // An undirected link counts at both its ends, as it always did in the medians.
    ".overview.mean",
    // Cycles now prove what only a full search could.
    ".factions.exact",
    ".balance.frustrated_share_exact",
    // A faction that null draws would give too is no longer counted.
    ".factions.groups",
    // Each link is judged by trees that did not train on it.
    ".surprises.links",
];
