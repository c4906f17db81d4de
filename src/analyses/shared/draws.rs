//! Null draws that stream in a batch at a time, and how a test against them is shown.

use serde::Serialize;

use crate::analyses::base::Context;
use crate::chance::{AgainstChance, Batch, Deal, Null, Tail, compare};
use crate::document::Cell;
use crate::engine::{Answer, Job, Ready, Refused, Waiting, job, ready};
use crate::graph::SignedGraph;
use crate::numbers::{counted, fixed};

/// The node-aware null, as a sentence calls it, and as a bar or a column does.
pub(crate) const NODE_AWARE: &str = "in randomised networks";
pub(crate) const NODE_AWARE_TITLE: &str = "Randomised";
pub(crate) const NULL_MODEL: &str = "In those, every node keeps its numbers of positive and negative links.";
pub(crate) const ABOUT_NODE_AWARE: &str = "A randomised network has the same links with their signs drawn anew, but \
    every node keeps its numbers of positive and negative ones: given, received and returned. So this null model shows \
    what the nodes' own friendliness would give, with no structure on top of it.";

/// There are none where no draw of independent signs would be a fair test.
pub(crate) fn batches_of(context: &Context, wanted: usize, size: usize) -> impl Iterator<Item = Batch> + use<> {
    let wanted = if context.obstacle_to_tests().is_some() { 0 } else { wanted };
    Batch::split(wanted, size, context.settings.seed, context.draw_tier())
}

/// The draws of the batches that are done. A report waits for them all.
pub(crate) struct DrawsSoFar<T> {
    pub draws: Vec<T>,
    pub is_provisional: bool,
}

job! {
    MakeDraws { deal: Deal } -> Deal, ("Randomising the signs", cost_of(&deal.batch) - 1),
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
    for batch in batches {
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

/// What follows a test while draws are still coming in, or are left to a card's view.
pub(crate) fn provisional(context: &Context, is_provisional: bool) -> &'static str {
    match is_provisional {
        true if context.defers_to_view() => " Provisional: its view has the full test.",
        true => " Provisional: more draws are coming.",
        false => "",
    }
}

/// "p = 0.004"
pub(crate) fn p_value(p: f64) -> String {
    if p < 0.001 { "p < 0.001".into() } else { format!("p = {}", fixed(p, if p < 0.1 { 3 } else { 2 })) }
}

/// "z = 3.1, p = 0.004, from 255 draws"
pub(crate) fn quoted(test: &AgainstChance, draws: usize) -> String {
    let z = test.z.map(|z| format!("z = {}, ", fixed(z, 1))).unwrap_or_default();
    let estimated = if test.p_is_estimated { "estimated " } else { "" };
    format!("{z}{}, {estimated}from {}", p_value(test.p), counted(draws, "draw"))
}

/// The line below a finding that speaks of randomised networks.
pub(crate) fn evidence(context: &Context, test: &AgainstChance, draws: usize) -> String {
    match context.is_summary {
        true => format!("{}.", quoted(test, draws)),
        false => format!("{} of randomised networks. {NULL_MODEL}", quoted(test, draws)),
    }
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

#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct Tested {
    pub verdict: Verdict,
    pub draws: usize,
    pub against_chance: Option<AgainstChance>,
}

impl Tested {
    pub const UNTESTABLE: Self = Self { verdict: Verdict::Untestable, draws: 0, against_chance: None };

    /// Whether `observed` is higher than the draws.
    pub fn of(observed: f64, draws: &[f64], level: f64) -> Self {
        if draws.is_empty() {
            return Self::UNTESTABLE;
        }
        let test = compare(observed, draws, Tail::High);
        let verdict = if test.is_significant_at(level, draws.len()) { Verdict::Found } else { Verdict::NoEvidence };
        Self { verdict, draws: draws.len(), against_chance: Some(test) }
    }
}

/// Waits until every draw is done, since a part of so few could not be significant.
pub(crate) fn all_draws<T: Clone, J: Job<Output = Vec<T>>>(
    context: &Context,
    job: impl Fn(Batch) -> J,
) -> Answer<Vec<T>> {
    let budget = context.draw_tier().budget();
    let batches = batches_of(context, budget.costly_draws, budget.costly_batch);
    let done: Vec<_> = ready!(batches.map(|batch| context.get(job(batch))).collect::<Answer<_>>());
    Ready(done.iter().flat_map(|draws| draws.iter().cloned()).collect())
}

/// A one-sided test of a costly statistic.
pub(crate) fn test_against<J: Job<Output = Vec<f64>>>(
    context: &Context,
    observed: f64,
    level: f64,
    job: impl Fn(Batch) -> J,
) -> Answer<Tested> {
    Ready(Tested::of(observed, &ready!(all_draws(context, job)), level))
}
