//! The splits into camps and into factions.

use std::rc::Rc;

use crate::analyses::base::Context;
use crate::engine::{Answer, job};
use crate::graph::SignedGraph;
use crate::groups::camps::{Camps, two_camps};
use crate::groups::factions::{self, Factions};

/// A group with this share of the nodes is nearly everybody.
pub(crate) const NEARLY_ALL: f64 = 0.85;

job! {
    FindCamps { seed: u32 } -> Camps, ("Finding two camps", 5),
    |graph: &SignedGraph, progress| two_camps(graph, seed, progress)
}

job! {
    FindFactions { camps: Rc<Camps>, wanted: Option<usize>, seed: u32 } -> Factions, ("Finding factions", 6),
    |graph: &SignedGraph, progress| factions::factions(graph, &camps, wanted, seed, progress)
}

pub(crate) fn camps(context: &Context) -> Answer<Rc<Camps>> {
    context.get(FindCamps { seed: context.settings.seed })
}

pub(crate) fn factions(context: &Context) -> Answer<Rc<Factions>> {
    let wanted = Some(context.settings.factions).filter(|&wanted| wanted > 0);
    context.get(FindFactions { camps: camps(context)?, wanted, seed: context.settings.seed })
}

/// The key of the node measure that holds the network's groups, if it has any worth colouring a map by.
pub(crate) fn worth_colouring(context: &Context) -> Answer<Option<&'static str>> {
    let largest = factions(context)?.sizes[0] as f64 / context.graph.node_count() as f64;
    Ok((largest <= NEARLY_ALL).then_some("faction"))
}
