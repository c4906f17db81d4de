//! Null draws that stream in a batch at a time, and how a test against them is shown.

use serde::Serialize;

use crate::analyses::base::Context;
use crate::chance::{AgainstChance, Batch, Deal, MANY_LINKS, Null, Tail, compare};
use crate::document::Cell;
use crate::engine::{Answer, Halt, Job, job};
use crate::graph::SignedGraph;
use crate::numbers::{counted, fixed};

/// The node-aware null, as a sentence calls it, and as a bar or a column does.
pub(crate) const NODE_AWARE: &str = "when each node's signs are dealt anew";
pub(crate) const NODE_AWARE_TITLE: &str = "Node-aware";
pub(crate) const ABOUT_NODE_AWARE: &str = "The node-aware draws deal the signs out again over the same links, but \
    every node keeps its numbers of positive and negative ones: given, received and returned. So they show what the \
    nodes' own friendliness would give, with no structure on top of it.";

/// How many of a test's draws to ask for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Extent {
    Full,
    /// For the summary and the map: on a large network, only the first batch.
    Quick,
}

pub(crate) fn is_large(context: &Context) -> bool {
    context.graph.link_count() > MANY_LINKS
}

/// The links of a projection come from the same ratings, so no draw of independent signs is a fair test of them.
fn can_draw(context: &Context) -> bool {
    context.dataset.projected().is_none()
}

pub(crate) fn batches_of(context: &Context, wanted: usize, size: usize) -> impl Iterator<Item = Batch> + use<> {
    Batch::affordable(wanted, size, context.settings.seed, context.is_hurried())
}

/// The draws of the batches that are done. A report waits for them all.
pub(crate) struct DrawsSoFar<T> {
    pub draws: Vec<T>,
    pub is_provisional: bool,
}

job! {
    MakeDraws { deal: Deal } -> Deal, ("Dealing the signs anew", cost_of(&deal.batch) - 1),
    |graph: &SignedGraph, progress| deal.made(graph, progress)
}

/// The draws for a test's job, which waits here for those that it shares with other tests.
pub(crate) fn deal(context: &Context, null: Null, batch: Batch) -> Answer<Deal> {
    let deal = Deal::new(null, batch);
    Ok(if deal.is_worth_sharing() { Deal::clone(&*context.get(MakeDraws { deal })?) } else { deal })
}

/// Halts until the first batch is done. Only then are the others asked for, so that every first verdict comes early.
pub(crate) fn gather<T: Clone, J: Job<Output = Vec<T>>>(
    context: &Context,
    extent: Extent,
    null: Null,
    batches: impl Iterator<Item = Batch>,
    job: impl Fn(Deal) -> J,
) -> Answer<DrawsSoFar<T>> {
    let mut drawn = DrawsSoFar { draws: Vec::new(), is_provisional: false };
    for batch in batches.filter(|_| can_draw(context)) {
        if extent == Extent::Quick && is_large(context) && !batch.is_first() {
            return Ok(DrawsSoFar { is_provisional: true, ..drawn });
        }
        match deal(context, null, batch).and_then(|deal| context.get(job(deal))) {
            Ok(draws) => drawn.draws.extend_from_slice(&draws),
            Err(Halt::Pending) if !batch.is_first() => drawn.is_provisional = true,
            Err(halt) => return Err(halt),
        }
    }
    Ok(drawn)
}

/// A job's cost: later batches only firm up a verdict, so they give way to other first results.
pub(crate) fn cost_of(batch: &Batch) -> u32 {
    if batch.is_first() { 2 } else { 8 }
}

/// What follows a finding while draws are still coming in.
pub(crate) fn provisional(is_provisional: bool, draws: usize) -> String {
    if is_provisional { format!(" Provisional, from {}.", counted(draws, "draw")) } else { String::new() }
}

/// The same for a card, which does not wait for the others.
pub(crate) fn provisional_on_card(is_provisional: bool) -> &'static str {
    if is_provisional { " Provisional: its view has the full test." } else { "" }
}

/// "p = 0.004"
pub(crate) fn p_value(p: f64) -> String {
    if p < 0.001 { "p < 0.001".into() } else { format!("p = {}", fixed(p, if p < 0.1 { 3 } else { 2 })) }
}

/// A test's p, which says so where it is an estimate.
pub(crate) fn p_of(test: &AgainstChance) -> String {
    p_value(test.p) + if test.p_is_estimated { ", estimated from a few draws" } else { "" }
}

/// The same with the number of draws, for a sentence that will be quoted.
pub(crate) fn p_with_draws(test: &AgainstChance, draws: usize) -> String {
    let estimated = if test.p_is_estimated { "estimated " } else { "" };
    format!("{}, {estimated}from {}", p_value(test.p), counted(draws, "draw"))
}

pub(crate) fn p_cell(p: Option<f64>) -> Cell {
    match p.is_some_and(|p| p < 0.001) {
        true => Cell { text: "<0.001".into(), ..Cell::fixed(p, 3) },
        false => Cell::fixed(p, 3),
    }
}

/// The cells for what chance gives, z and p.
pub(crate) fn against_chance(test: Answer<Option<AgainstChance>>, expected: fn(Option<f64>) -> Cell) -> [Cell; 3] {
    let Ok(test) = test else { return std::array::from_fn(|_| Cell::pending()) };
    [
        expected(test.map(|test| test.expected)),
        Cell::fixed(test.and_then(|test| test.z), 1),
        p_cell(test.map(|test| test.p)),
    ]
}

/// Whether a statistic stands out from chance.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Verdict {
    Found,
    NoEvidence,
    /// No draw differs from the network, or there is too little to test.
    Untestable,
}

impl Verdict {
    pub fn of(test: Option<AgainstChance>) -> Self {
        match test {
            None => Self::Untestable,
            Some(test) if test.is_significant() => Self::Found,
            Some(_) => Self::NoEvidence,
        }
    }
}

#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct Tested {
    pub verdict: Verdict,
    pub draws: usize,
    pub against_chance: Option<AgainstChance>,
}

/// The batches for a statistic that is costly to take. On a large network they are the fewest that can reach
/// p = 0.05.
pub(crate) fn costly_batches(context: &Context) -> impl Iterator<Item = Batch> + use<> {
    let (draws, size) = match context.graph.link_count() {
        _ if context.is_hurried() => (4, 2),
        links if links > MANY_LINKS => (19, 10),
        links if links > MANY_LINKS / 20 => (39, 20),
        _ => (99, 50),
    };
    batches_of(context, draws, size)
}

/// Halts until every draw is done, since a part of so few could not be significant.
pub(crate) fn all_draws<T: Clone, J: Job<Output = Vec<T>>>(
    context: &Context,
    job: impl Fn(Batch) -> J,
) -> Answer<Vec<T>> {
    let batches: Vec<_> =
        costly_batches(context).filter(|_| can_draw(context)).map(|batch| context.get(job(batch))).collect();
    Ok(batches.into_iter().collect::<Answer<Vec<_>>>()?.iter().flat_map(|draws| draws.iter().cloned()).collect())
}

/// A one-sided test of a costly statistic.
pub(crate) fn test_against<J: Job<Output = Vec<f64>>>(
    context: &Context,
    observed: f64,
    job: impl Fn(Batch) -> J,
) -> Answer<Tested> {
    let draws = all_draws(context, job)?;
    let against_chance = (!draws.is_empty()).then(|| compare(observed, &draws, Tail::High));
    Ok(Tested { verdict: Verdict::of(against_chance), draws: draws.len(), against_chance })
}
