//! Predicts a link's weight with boosted trees, over the sign predictor's features and summaries of the weights.
//!
//! A weight is scaled to a share between 0 and 1, and learnt with the logistic loss (Papke and Wooldridge, 1996).
//! It costs about as much as training the sign predictor.

use serde::{Deserialize, Serialize};

use super::Unavailable;
use super::binning::Binning;
use super::boosting::Forest;
use super::features::{Evidence, FEATURES as SIGN_FEATURES};
use super::learned::chance;
use super::split::choose;
use crate::dataset::Row;
use crate::graph::{SignedGraph, seeded, shuffle};
use crate::nodes::fairness::{Ratings, Reputation, scale_of};
use crate::progress::Progress;

const FEWEST_LINKS: usize = 200;
const FOLDS: usize = 10;
const ENOUGH_ROWS: usize = 300_000;
const PER_NODE: usize = 10;
const FEATURES: usize = SIGN_FEATURES + 2 * PER_NODE + 4;

/// How near the predicted weights come, on the scale from −1 to 1.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Accuracy {
    pub rmse: f64,
    /// Half the width of its 95% interval.
    pub rmse_error: f64,
    /// Pearson's. Absent where either side is constant.
    pub correlation: Option<f64>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct WeightTest {
    pub test_links: usize,
    pub learned: Accuracy,
    /// The source's fairness times the target's goodness.
    pub fairness_goodness: Accuracy,
    /// The mean weight, plus how far the source gives and the target receives above it.
    pub additive: Accuracy,
    pub mean: Accuracy,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct WeightPredictor {
    binning: Binning<FEATURES>,
    forest: Forest<FEATURES>,
    scale: f64,
}

impl WeightPredictor {
    /// `links` are among `graph`'s nodes, in order of source and then target.
    pub fn train(graph: &SignedGraph, links: &[Row], seed: u32, progress: Progress) -> Result<Self, Unavailable> {
        if links.len() < FEWEST_LINKS {
            return Err(Unavailable::TooFewWeights);
        }
        let (random, scale) = (&mut seeded(seed), scale_of(links));
        let mut fold_of: Vec<usize> = (0..links.len()).map(|index| index % FOLDS).collect();
        shuffle(&mut fold_of, random);

        let folds = ENOUGH_ROWS.div_ceil(links.len() / FOLDS).min(FOLDS);
        let (mut binning, mut rows, mut targets) = (None, Vec::new(), Vec::new());
        for fold in 0..folds {
            let (mut held, rest) = divide(links, fold_of.iter().map(|&own| own == fold));
            shuffle(&mut held, random);
            let described = WeightEvidence::new(graph, &rest, scale).describe(held.iter().map(Row::pair));

            let binning = binning.get_or_insert_with(|| Binning::from_quantiles(&described));
            rows.extend(described.iter().map(|row| binning.bin(row)));
            targets.extend(held.iter().map(|link| (1.0 + link.weight / scale) as f32 / 2.0));
            progress.stage(0.0, 0.5).report((fold + 1) as f64 / folds as f64);
        }

        let forest = Forest::fit(&rows, &targets, random, progress.stage(0.5, 1.0));
        Ok(Self { binning: binning.ok_or(Unavailable::TooFewWeights)?, forest, scale })
    }

    /// In the file's own unit. `links` are those trained on.
    pub fn predict(&self, graph: &SignedGraph, links: &[Row], pairs: impl Iterator<Item = (u32, u32)>) -> Vec<f64> {
        let described = WeightEvidence::new(graph, links, self.scale).describe(pairs);
        let rows: Vec<_> = described.iter().map(|row| self.binning.bin(row)).collect();
        self.forest
            .log_odds(&rows)
            .into_iter()
            .map(|log_odds| self.scale * (2.0 * chance(log_odds.into()) - 1.0))
            .collect()
    }
}

/// Holds out a share of the links. With `whole_pairs`, the links back leave the training too.
pub(crate) fn test_weights(
    graph: &SignedGraph,
    links: &[Row],
    (share, whole_pairs): (f64, bool),
    seed: u32,
    progress: Progress,
) -> Result<WeightTest, Unavailable> {
    let (test, mut training) = divide(links, choose(links.len(), share, seed)?.into_iter());
    training.retain(|link| !whole_pairs || test.binary_search_by_key(&(link.target, link.source), Row::pair).is_err());
    let predictor = WeightPredictor::train(graph, &training, seed, progress)?;
    let learned = predictor.predict(graph, &training, test.iter().map(Row::pair));

    let scale = scale_of(links);
    let known = Summaries::new(&Ratings::new(graph, &training, scale));
    let actual: Vec<f64> = test.iter().map(|link| link.weight / scale).collect();
    let score = |predict: &dyn Fn(usize, usize) -> f64| {
        accuracy(
            &test.iter().map(|link| predict(link.source as usize, link.target as usize)).collect::<Vec<f64>>(),
            &actual,
        )
    };
    Ok(WeightTest {
        test_links: test.len(),
        learned: accuracy(&learned.iter().map(|weight| weight / scale).collect::<Vec<f64>>(), &actual),
        fairness_goodness: score(&|source, target| known.fairness_times_goodness(source, target)),
        additive: score(&|source, target| known.additive(source, target)),
        mean: score(&|_, _| known.mean),
    })
}

/// The links that are marked, and the others.
fn divide(links: &[Row], mut is_held: impl Iterator<Item = bool>) -> (Vec<Row>, Vec<Row>) {
    links.iter().partition(|_| is_held.next() == Some(true))
}

fn accuracy(predicted: &[f64], actual: &[f64]) -> Accuracy {
    let count = actual.len() as f64;
    let mean = |values: &[f64]| values.iter().sum::<f64>() / count;
    let covariance = |a: &[f64], b: &[f64]| {
        let (mean_a, mean_b) = (mean(a), mean(b));
        a.iter().zip(b).map(|(a, b)| (a - mean_a) * (b - mean_b)).sum::<f64>() / count
    };

    let squares: Vec<f64> =
        predicted.iter().zip(actual).map(|(predicted, actual)| (predicted - actual).powi(2)).collect();
    let rmse = mean(&squares).sqrt();
    let spreads = (covariance(predicted, predicted) * covariance(actual, actual)).sqrt();
    Accuracy {
        rmse,
        rmse_error: 1.96 * (covariance(&squares, &squares) / count).sqrt() / (2.0 * rmse).max(f64::MIN_POSITIVE),
        correlation: (spreads > 1e-12).then(|| covariance(predicted, actual) / spreads),
    }
}

/// What the weights say about each node.
struct Summaries {
    mean: f64,
    reputation: Reputation,
    /// The terms of a ridge regression of weights on their two ends.
    giving: Vec<f64>,
    receiving: Vec<f64>,
}

impl Summaries {
    fn new(ratings: &Ratings) -> Self {
        const PRIOR: f64 = 2.0;
        let mean = ratings.arcs.iter().map(|arc| arc.2).sum::<f64>() / ratings.arcs.len() as f64;
        let (mut giving, mut receiving) = (vec![0.0; ratings.nodes], Vec::new());
        for _ in 0..6 {
            receiving = ratings.means(PRIOR, |source, target, weight| (target, weight - mean - giving[source]));
            giving = ratings.means(PRIOR, |source, target, weight| (source, weight - mean - receiving[target]));
        }
        Self { mean, reputation: ratings.reputation(1e-4), giving, receiving }
    }

    fn additive(&self, source: usize, target: usize) -> f64 {
        self.mean + self.giving[source] + self.receiving[target]
    }

    fn fairness_times_goodness(&self, source: usize, target: usize) -> f64 {
        self.reputation.fairness[source] * self.reputation.goodness[target]
    }
}

/// Some links, as the evidence about other pairs.
struct WeightEvidence<'a> {
    graph: SignedGraph,
    links: &'a [Row],
    scale: f64,
}

impl<'a> WeightEvidence<'a> {
    fn new(graph: &SignedGraph, links: &'a [Row], scale: f64) -> Self {
        Self { graph: graph.with_links(&links.iter().map(Row::link).collect::<Vec<_>>()), links, scale }
    }

    fn describe(&self, pairs: impl Iterator<Item = (u32, u32)>) -> Vec<[f32; FEATURES]> {
        let ratings = Ratings::new(&self.graph, self.links, self.scale);
        let summaries = Summaries::new(&ratings);
        let magnitudes = |sign: f64, of_source: bool| {
            let at = |source, target| if of_source { source } else { target };
            let sums = ratings.means(1.0, |source, target, weight| (at(source, target), (sign * weight).max(0.0)));
            let shares =
                ratings.means(1.0, |source, target, weight| (at(source, target), f64::from(sign * weight > 0.0)));
            sums.iter().zip(shares).map(|(sum, share)| sum / share.max(1e-9)).collect::<Vec<f64>>()
        };
        let by_node: [&[f64]; PER_NODE] = [
            &summaries.reputation.fairness,
            &summaries.reputation.goodness,
            &summaries.giving,
            &summaries.receiving,
            &magnitudes(1.0, true),
            &magnitudes(-1.0, true),
            &magnitudes(1.0, false),
            &magnitudes(-1.0, false),
            &ratings.means(0.01, |source, _, weight| (source, weight)),
            &ratings.means(0.01, |_, target, weight| (target, weight)),
        ];

        let evidence = Evidence::gather(&self.graph);
        let describe_signs = evidence.describer(&self.graph);
        let describe = |(source, target): (u32, u32)| {
            let (source, target) = self.graph.orient(source, target);
            let found = self.links.binary_search_by_key(&(target, source), Row::pair).ok();
            let back = found.map(|index| self.links[index].weight / self.scale);
            let (from, to) = (source as usize, target as usize);
            let of_pair = [
                summaries.additive(from, to),
                summaries.fairness_times_goodness(from, to),
                back.unwrap_or(0.0),
                back.map_or(0.0, |back| back - summaries.additive(to, from)),
            ];

            let of_ends = by_node.iter().flat_map(|values| [values[from], values[to]]);
            let mut features =
                describe_signs(source, target).into_iter().chain(of_ends.chain(of_pair).map(|value| value as f32));
            std::array::from_fn(|_| features.next().unwrap_or(0.0))
        };
        pairs.map(describe).collect()
    }
}
