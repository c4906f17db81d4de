//! Predictors side by side, over one or more splits.

use std::sync::Arc;

use super::factors;
use crate::analyses::base::Context;
use crate::dataset::Dataset;
use crate::engine::{Answer, Ready, Refused, job};
use crate::graph::{Link, SignedGraph};
use crate::import::NamedPair;
use crate::links::evaluate::{Evaluation, Family, evaluate};
use crate::links::kernels::Decomposition;
use crate::links::metrics::{Estimate, Metrics, mean_and_spread};
use crate::links::split::{Split, is_mirrored};
use crate::links::{Method, Unavailable};

job! {
    Evaluate { split: Split, family: Family } -> Result<Vec<Evaluation>, Unavailable>, describe(*family),
    |graph: &SignedGraph, progress| evaluate(graph, &split, family, progress)
}

fn describe(family: Family) -> (&'static str, u32) {
    match family {
        Family::Baselines => ("Testing the baselines", 1),
        Family::Kernels { kind, rank } => factors::describe(kind, rank),
        Family::Learned { .. } => ("Training and testing the predictor", 12),
    }
}

/// The user's own test links.
pub(crate) struct TestLinks {
    pub links: Arc<Vec<Link>>,
    /// Links with an end that the network lacks. They are tested too, with nothing known of that end.
    pub with_strangers: usize,
    /// Rows with no sign, or from a node to itself.
    pub skipped: usize,
}

impl TestLinks {
    pub fn new(dataset: &Dataset, pairs: &[NamedPair]) -> Result<Self, String> {
        let stranger = dataset.graph().node_count() as u32;
        let link = |pair: &NamedPair| {
            let [source, target] = [(&pair.source, 0), (&pair.target, 1)]
                .map(|(name, end)| dataset.find_end(name, end).unwrap_or(stranger));
            let is_self_loop = pair.source == pair.target && source == target;
            Some(Link { source, target, sign: pair.sign.filter(|&sign| sign != 0 && !is_self_loop)? })
        };
        let links: Vec<Link> = pairs.iter().filter_map(link).collect();
        let with_strangers = links.iter().filter(|link| link.source.max(link.target) == stranger).count();
        if links.is_empty() {
            return Err("A test file needs a source, a target and a sign on each row, but no row has all three.".into());
        }
        if with_strangers == links.len() {
            return Err("No link in the test file joins two nodes of this network.".into());
        }
        Ok(Self { with_strangers, skipped: pairs.len() - links.len(), links: Arc::new(links) })
    }
}

/// One method's results on the splits that are done.
pub(crate) struct Trials {
    pub method: Method,
    pub done: Vec<Evaluation>,
    pub failure: Option<Unavailable>,
    pub pending: usize,
}

impl Trials {
    pub fn mean(&self, metric: impl Fn(&Metrics) -> Option<f64>) -> Option<(f64, Option<f64>)> {
        let values: Vec<f64> = self.done.iter().filter_map(|evaluation| metric(&evaluation.metrics)).collect();
        (!values.is_empty()).then(|| mean_and_spread(&values))
    }

    pub fn share_correct(&self) -> Option<f64> {
        Some(self.share_with_interval()?.value)
    }

    pub fn share_with_interval(&self) -> Option<Estimate> {
        Estimate::mean(&self.done.iter().map(|done| done.metrics.share_correct).collect::<Vec<_>>())
    }

    pub fn auc(&self) -> Option<Estimate> {
        Estimate::mean(&self.done.iter().filter_map(|done| done.metrics.auc).collect::<Vec<_>>())
    }

    /// The mean share correct at each rank. A split with fewer values than another keeps its last.
    pub fn by_rank(&self) -> Vec<f64> {
        let at = |rank: usize, done: &Evaluation| {
            done.by_rank.get(rank).copied().unwrap_or(done.metrics.share_correct.value)
        };
        let ranks = self.done.iter().map(|done| done.by_rank.len()).max().unwrap_or(0);
        (0..ranks)
            .map(|rank| self.done.iter().map(|done| at(rank, done)).sum::<f64>() / self.done.len() as f64)
            .collect()
    }
}

pub(crate) fn test_links(context: &Context) -> Answer<Option<Arc<TestLinks>>> {
    let Some(pairs) = &context.lists.test_links else { return Ready(None) };
    context.remember("test links", || TestLinks::new(context.dataset, pairs).map_or_else(Refused, Ready)).map(Some)
}

/// Whether the slowest trials wait until the user asks for them.
pub(crate) fn spares_trials(context: &Context) -> bool {
    !context.budget().all_trials && !context.effort.all_trials
}

/// In a mirrored network the link back would give nearly every sign away, so whole pairs are held out.
pub(crate) fn random_splits(context: &Context, share: f64, repeats: u32) -> Vec<Split> {
    splits_of(context, share, repeats, is_mirrored(context.graph))
}

/// Splits whose test links have no link either way to go by.
pub(crate) fn unlinked_splits(context: &Context) -> Vec<Split> {
    let has_links_back = context.graph.is_directed() && context.graph.ties().data().iter().any(|tie| tie.is_mutual());
    splits_of(context, context.settings.learned_holdout, context.settings.learned_repeats, has_links_back)
}

fn splits_of(context: &Context, share: f64, repeats: u32, whole_pairs: bool) -> Vec<Split> {
    let seeds = (0..repeats).map(|repeat| context.settings.seed.wrapping_add(repeat));
    seeds.map(|seed| if whole_pairs { Split::Pairs { share, seed } } else { Split::Random { share, seed } }).collect()
}

/// The learned predictor, and the two-line baseline on the same links.
pub(crate) fn learned_and_baseline(context: &Context, splits: &[Split]) -> [Trials; 2] {
    let mut all = compare(context, &[Family::Baselines, Family::Learned { seed: context.settings.seed }], splits);
    [Method::Learned, Method::Shares]
        .map(|method| all.remove(all.iter().position(|trials| trials.method == method).unwrap_or(0)))
}

pub(crate) fn paper_families(context: &Context) -> Vec<Family> {
    let kernels = Decomposition::PREDICTIVE.map(|kind| Family::Kernels { kind, rank: context.settings.rank });
    [&[Family::Baselines][..], &kernels].concat()
}

/// One entry for each method of the families, whether or not it has a result.
pub(crate) fn compare(context: &Context, families: &[Family], splits: &[Split]) -> Vec<Trials> {
    let mut all = Vec::new();
    for &family in families {
        let outcomes: Vec<_> =
            splits.iter().map(|split| context.get(Evaluate { split: split.clone(), family })).collect();
        for (index, &method) in family.methods().iter().enumerate() {
            let mut trials = Trials { method, done: Vec::new(), failure: None, pending: 0 };
            for outcome in &outcomes {
                match outcome.clone().if_ready().as_deref() {
                    Some(Ok(evaluations)) => trials.done.push(evaluations[index].clone()),
                    Some(Err(failure)) => trials.failure = Some(*failure),
                    None => trials.pending += 1,
                }
            }
            all.push(trials);
        }
    }
    all
}

/// " so far" while some method has no result yet.
pub(crate) fn so_far(all: &[Trials]) -> &'static str {
    if all.iter().any(|trials| trials.done.is_empty() && trials.pending > 0) { " so far" } else { "" }
}
