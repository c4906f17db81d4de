//! The links themselves: who acts together, how effects travel, and the table of all links.

pub(super) mod all_links;
pub(crate) mod bursts;
pub(crate) mod columns;
pub(super) mod drivers;
pub(super) mod lockstep;
pub(super) mod loops;
pub(super) mod monotone;
pub(super) mod paths;
pub(crate) mod presets;
mod routes;
pub(crate) mod rows;

use crate::analyses::base::Context;
use crate::dataset::Meaning;

/// Whether a link can lead on to another, so that there may be paths and loops.
fn has_routes(context: &Context) -> bool {
    context.graph.is_directed() && context.dataset.sides().is_none()
}

fn are_influences(context: &Context) -> bool {
    context.dataset.meaning() == Meaning::Influences
}

/// Whether the summary asks about loops, drivers and monotonicity, in place of balance, groups and standing.
pub(crate) fn is_causal_system(context: &Context) -> bool {
    are_influences(context) && has_routes(context)
}
