//! Trains a family of methods on one split, and measures them on its test links.

use serde::{Deserialize, Serialize};

use super::dense_paths::DensePaths;
use super::kernels::{Decomposition, Factors};
use super::learned::Predictor;
use super::metrics::{Metrics, is_correct, measure};
use super::split::Split;
use super::{Method, Unavailable, paths};
use crate::graph::{Link, SignedGraph};
use crate::progress::Progress;

/// Methods that share their training.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Family {
    Baselines,
    Kernels { kind: Decomposition, rank: usize },
    Learned { seed: u32 },
}

impl Family {
    pub fn methods(self) -> &'static [Method] {
        match self {
            Self::Baselines => &[Method::AlwaysPositive, Method::Reverse, Method::Square, Method::Shares],
            Self::Kernels { kind, .. } => kind.methods(),
            Self::Learned { .. } => &[Method::Learned],
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Evaluation {
    pub metrics: Metrics,
    /// For a kernel, the share correct at rank 1, 2 and so on.
    pub by_rank: Vec<f64>,
}

pub(crate) fn baseline(graph: &SignedGraph, method: Method, source: u32, target: u32) -> f64 {
    match method {
        Method::Reverse => f64::from(graph.sign(target, source)),
        Method::Square => paths::square(graph, source, target),
        Method::Shares => {
            let (from, to) = (graph.degrees()[source as usize], graph.degrees()[target as usize]);
            smoothed_log_odds(from.friends, from.foes) + smoothed_log_odds(to.fans, to.freaks)
        }
        _ => 1.0,
    }
}

/// The logit of the share (positive + 1) / (all + 2).
pub(crate) fn smoothed_log_odds(positive: u32, negative: u32) -> f64 {
    libm::log(f64::from(positive + 1)) - libm::log(f64::from(negative + 1))
}

/// One evaluation for each of the family's methods.
pub(crate) fn evaluate(
    graph: &SignedGraph,
    split: &Split,
    family: Family,
    progress: Progress,
) -> Result<Vec<Evaluation>, Unavailable> {
    let (training, test) = split.apply(graph)?;
    let judge = |score: &dyn Fn(&Link) -> f64, by_rank| Evaluation {
        metrics: measure(&test.iter().map(score).collect::<Vec<f64>>(), &test),
        by_rank,
    };
    let methods = family.methods().iter().copied();
    Ok(match family {
        Family::Baselines => {
            let dense = DensePaths::of(&training);
            let score = |method, link: &Link| match &dense {
                Some(dense) if method == Method::Square => dense.square(link.source, link.target),
                _ => baseline(&training, method, link.source, link.target),
            };
            methods.map(|method| judge(&|link| score(method, link), Vec::new())).collect()
        }
        Family::Kernels { kind, rank } => {
            let factors = Factors::new(&training, kind, rank, progress)?;
            let evaluate_kernel = |method| {
                let kernel = factors.kernel(method);
                let mut correct = vec![0u32; factors.values.len()];
                for link in &test {
                    let scores = kernel.scores_by_rank(link.source, link.target);
                    correct
                        .iter_mut()
                        .zip(scores)
                        .for_each(|(count, score)| *count += u32::from(is_correct(score, link)));
                }
                let by_rank = correct.into_iter().map(|count| f64::from(count) / test.len() as f64).collect();
                judge(&|link| kernel.score(link.source, link.target), by_rank)
            };
            methods.map(evaluate_kernel).collect()
        }
        Family::Learned { seed } => {
            let predictor = Predictor::train(&training, seed, progress)?;
            let scores = predictor.log_odds(&training, test.iter().map(|link| (link.source, link.target)));
            vec![Evaluation { metrics: measure(&scores, &test), by_rank: Vec::new() }]
        }
    })
}
