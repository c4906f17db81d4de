//! Predictors side by side, over one or more splits.

use std::rc::Rc;

use super::context::{Answer, Context};
use super::jobs::Evaluate;
use crate::graph::{Link, SignedGraph};
use crate::import::NamedPair;
use crate::links::evaluate::{Evaluation, Family};
use crate::links::kernels::Decomposition;
use crate::links::metrics::{Metrics, mean_and_spread};
use crate::links::split::Split;
use crate::links::{Method, Unavailable};

/// The user's own test links.
pub(super) struct TestLinks {
    pub links: Rc<Vec<Link>>,
    /// Links with an end that the network lacks. They are tested too, with nothing known of that end.
    pub with_strangers: usize,
    /// Rows with no sign, or from a node to itself.
    pub skipped: usize,
}

impl TestLinks {
    pub fn new(graph: &SignedGraph, pairs: &[NamedPair]) -> Result<Self, String> {
        let stranger = graph.node_count() as u32;
        let link = |pair: &NamedPair| {
            let [source, target] = [&pair.source, &pair.target].map(|name| graph.find(name).unwrap_or(stranger));
            Some(Link { source, target, sign: pair.sign.filter(|&sign| sign != 0 && pair.source != pair.target)? })
        };
        let links: Vec<Link> = pairs.iter().filter_map(link).collect();
        let with_strangers = links.iter().filter(|link| link.source.max(link.target) == stranger).count();
        if links.is_empty() {
            return Err("A test file needs a source, a target and a sign on each row, but no row has all three.".into());
        }
        if with_strangers == links.len() {
            return Err("No link in the test file joins two nodes of this network.".into());
        }
        Ok(Self { with_strangers, skipped: pairs.len() - links.len(), links: Rc::new(links) })
    }
}

/// One method's results on the splits that are done.
pub(super) struct Trials {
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
        Some(self.mean(|metrics| Some(metrics.share_correct))?.0)
    }

    /// The mean share correct at each rank. A split with fewer values than another keeps its last.
    pub fn by_rank(&self) -> Vec<f64> {
        let at = |rank: usize, done: &Evaluation| done.by_rank.get(rank).copied().unwrap_or(done.metrics.share_correct);
        let ranks = self.done.iter().map(|done| done.by_rank.len()).max().unwrap_or(0);
        (0..ranks)
            .map(|rank| self.done.iter().map(|done| at(rank, done)).sum::<f64>() / self.done.len() as f64)
            .collect()
    }
}

impl Context<'_> {
    pub fn paper_splits(&self) -> Vec<Split> {
        self.random_splits(self.settings.holdout, self.settings.repeats)
    }

    pub fn learned_splits(&self) -> Vec<Split> {
        match &self.engine.test_links {
            Some(test) => vec![Split::Given(Rc::clone(&test.links))],
            None => self.random_splits(self.settings.learned_holdout, self.settings.learned_repeats),
        }
    }

    fn random_splits(&self, share: f64, repeats: u32) -> Vec<Split> {
        (0..repeats).map(|repeat| Split::Random { share, seed: self.settings.seed.wrapping_add(repeat) }).collect()
    }

    pub fn paper_families(&self) -> Vec<Family> {
        let kernels = Decomposition::PREDICTIVE.map(|kind| Family::Kernels { kind, rank: self.settings.rank });
        [&[Family::Baselines][..], &kernels].concat()
    }

    pub fn compare(&self, families: &[Family], splits: &[Split]) -> Answer<Vec<Trials>> {
        let methods = families.iter().flat_map(|family| family.methods());
        let mut all: Vec<Trials> =
            methods.map(|&method| Trials { method, done: Vec::new(), failure: None, pending: 0 }).collect();
        for split in splits {
            let mut rest = all.as_mut_slice();
            for &family in families {
                let (own, later) = rest.split_at_mut(family.methods().len());
                rest = later;
                let outcome = self.get(Evaluate { split: split.clone(), family });
                for (index, trials) in own.iter_mut().enumerate() {
                    match outcome.as_deref() {
                        Ok(Ok(evaluations)) => trials.done.push(evaluations[index].clone()),
                        Ok(Err(Unavailable::NothingToHoldOut)) => return Err(Unavailable::NothingToHoldOut.into()),
                        Ok(Err(failure)) => trials.failure = Some(*failure),
                        Err(_) => trials.pending += 1,
                    }
                }
            }
        }
        Ok(all)
    }
}
