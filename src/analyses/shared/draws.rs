//! Null draws that stream in a batch at a time, and how a test against them is shown.

use serde::Serialize;

use crate::analyses::base::Context;
use crate::chance::{AgainstChance, Batch, Deal, Null, Tail, compare};
use crate::document::Cell;
use crate::engine::{Answer, Job, Ready, Refused, Waiting, job, ready};
use crate::graph::SignedGraph;
use crate::numbers::{counted, fixed};

/// The node-aware null, as a sentence calls it, and as a bar or a column does.
pub(crate) const NODE_AWARE: &str = "when each node's signs are dealt anew";
pub(crate) const NODE_AWARE_TITLE: &str = "Node-aware";
pub(crate) const ABOUT_NODE_AWARE: &str = "The node-aware draws deal the signs out again over the same links, but \
    every node keeps its numbers of positive and negative ones: given, received and returned. So they show what the \
    nodes' own friendliness would give, with no structure on top of it.";

/// The links of a projection come from the same ratings, so no draw of independent signs is a fair test of them.
fn can_draw(context: &Context) -> bool {
    context.dataset.projected().is_none()
}

pub(crate) fn batches_of(context: &Context, wanted: usize, size: usize) -> impl Iterator<Item = Batch> + use<> {
    Batch::split(wanted, size, context.settings.seed, context.draw_tier())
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
    Ready(if deal.is_worth_sharing() { Deal::clone(&*ready!(context.get(MakeDraws { deal }))) } else { deal })
}

/// Waits until the first batch is done. Only then are the others asked for, so that every first verdict comes early.
pub(crate) fn gather<T: Clone, J: Job<Output = Vec<T>>>(
    context: &Context,
    null: Null,
    batches: impl Iterator<Item = Batch>,
    job: impl Fn(Deal) -> J,
) -> Answer<DrawsSoFar<T>> {
    let mut drawn = DrawsSoFar { draws: Vec::new(), is_provisional: false };
    for batch in batches.filter(|_| can_draw(context)) {
        if context.defers_to_view() && !batch.is_first() {
            return Ready(DrawsSoFar { is_provisional: true, ..drawn });
        }
        match deal(context, null, batch).and_then(|deal| context.get(job(deal))) {
            Ready(draws) => drawn.draws.extend_from_slice(&draws),
            Waiting if !batch.is_first() => drawn.is_provisional = true,
            Waiting => return Waiting,
            Refused(why) => return Refused(why),
        }
    }
    Ready(drawn)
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
    let Ready(test) = test else { return std::array::from_fn(|_| Cell::pending()) };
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

/// Waits until every draw is done, since a part of so few could not be significant.
pub(crate) fn all_draws<T: Clone, J: Job<Output = Vec<T>>>(
    context: &Context,
    job: impl Fn(Batch) -> J,
) -> Answer<Vec<T>> {
    let budget = context.draw_tier().budget();
    let batches = batches_of(context, budget.costly_draws, budget.costly_batch).filter(|_| can_draw(context));
    let done: Vec<_> = ready!(batches.map(|batch| context.get(job(batch))).collect::<Answer<_>>());
    Ready(done.iter().flat_map(|draws| draws.iter().cloned()).collect())
}

/// A one-sided test of a costly statistic.
pub(crate) fn test_against<J: Job<Output = Vec<f64>>>(
    context: &Context,
    observed: f64,
    job: impl Fn(Batch) -> J,
) -> Answer<Tested> {
    let draws = ready!(all_draws(context, job));
    let against_chance = (!draws.is_empty()).then(|| compare(observed, &draws, Tail::High));
    Ready(Tested { verdict: Verdict::of(against_chance), draws: draws.len(), against_chance })
}
