//! The learned sign predictor: boosted trees over cross-fitted features.
//!
//! Gradient boosting (Friedman, 2001). The features take a bounded number of steps for each link, and the fit
//! O(trees × features × rows).

use serde::{Deserialize, Serialize};

use super::Unavailable;
use super::binning::{BinnedRow, Binning};
use super::boosting::Forest;
use super::features::{Evidence, FEATURES, Reason};
use super::folds::describe_folds;
use crate::graph::{Link, Random, SignedGraph, seeded};
use crate::progress::Progress;

pub(crate) const FEWEST_OF_EACH_SIGN: usize = 50;

pub(crate) fn chance(log_odds: f64) -> f64 {
    1.0 / (1.0 + libm::exp(-log_odds))
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Predictor {
    evidence: Evidence,
    binning: Binning<FEATURES>,
    forest: Forest<FEATURES>,
}

/// The links to learn from, each described by a network that lacks it.
pub(super) struct TrainingRows {
    pub links: Vec<Link>,
    pub rows: Vec<BinnedRow<FEATURES>>,
    binning: Binning<FEATURES>,
}

impl TrainingRows {
    pub fn new(graph: &SignedGraph, random: &mut Random, progress: Progress) -> Result<Self, Unavailable> {
        let positive = graph.links().filter(|link| link.sign > 0).count();
        if positive.min(graph.link_count() - positive) < FEWEST_OF_EACH_SIGN {
            return Err(Unavailable::TooFewToLearn);
        }

        let (mut links, mut rows, mut binning) = (Vec::new(), Vec::new(), None);
        describe_folds(graph, random, progress, |held, described| {
            let binning = binning.get_or_insert_with(|| Binning::from_quantiles(&described));
            rows.extend(described.iter().map(|row| binning.bin(row)));
            links.extend(held);
        });
        Ok(Self { links, rows, binning: binning.ok_or(Unavailable::TooFewToLearn)? })
    }
}

impl Predictor {
    pub fn train(graph: &SignedGraph, seed: u32, progress: Progress) -> Result<Self, Unavailable> {
        let random = &mut seeded(seed);
        let TrainingRows { links, rows, binning } = TrainingRows::new(graph, random, progress.stage(0.0, 0.4))?;
        let targets: Vec<f32> = links.iter().map(|link| f32::from(link.sign > 0)).collect();
        let forest = Forest::fit(&rows, &targets, random, progress.stage(0.4, 0.97));
        Ok(Self { evidence: Evidence::gather(graph), binning, forest })
    }

    /// For each pair, the log-odds that a link between them is positive. `graph` is the one trained on.
    pub fn log_odds(&self, graph: &SignedGraph, pairs: impl Iterator<Item = (u32, u32)>) -> Vec<f64> {
        let describe = self.evidence.describer(graph);
        let rows: Vec<_> = pairs.map(|(source, target)| self.binning.bin(&describe(source, target))).collect();
        self.forest.log_odds(&rows).into_iter().map(f64::from).collect()
    }

    /// How far each reason moves the log-odds, strongest first, for the pair as `graph.orient` gives it.
    pub fn reasons(&self, graph: &SignedGraph, source: u32, target: u32) -> Vec<(Reason, f64)> {
        let row = self.binning.bin(&self.evidence.describer(graph)(source, target));
        let mut reasons = Reason::ALL.map(|reason| (reason, 0.0));
        for (feature, effect) in self.forest.effects(&row).into_iter().enumerate() {
            let behind = Reason::behind(feature);
            behind.iter().for_each(|&reason| reasons[reason as usize].1 += f64::from(effect) / behind.len() as f64);
        }
        reasons.sort_by(|a, b| b.1.abs().total_cmp(&a.1.abs()));
        reasons.into_iter().filter(|reason| reason.1 != 0.0).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::CommunityPlan;
    use crate::graph::testing::*;
    use crate::links::metrics::measure;
    use crate::links::split::Split;

    const SPLIT: Split = Split::Random { share: 0.2, seed: 1 };

    fn planted(directed: bool) -> SignedGraph {
        let plan = CommunityPlan { members: 500, links: 8000, trolls: 10, ..CommunityPlan::SAMPLE };
        let links = plan.generate().links.into_iter().filter(|link| directed || link.source < link.target);
        graph_of(500, links.map(|link| (link.source, link.target, link.sign)), directed)
    }

    fn predict(graph: &SignedGraph) -> (Vec<f64>, Vec<Link>) {
        let (training, test) = SPLIT.apply(graph).unwrap();
        let predictor = Predictor::train(&training, 1, Progress::SILENT).unwrap();
        (predictor.log_odds(&training, test.iter().map(|link| (link.source, link.target))), test)
    }

    #[test]
    fn flipping_the_held_out_signs_changes_no_prediction() {
        for graph in [planted(true), planted(false)] {
            let (scores, test) = predict(&graph);
            let flip = |link: Link| Link {
                sign: if test.binary_search(&link).is_ok() { -link.sign } else { link.sign },
                ..link
            };
            let (flipped_scores, flipped_test) =
                predict(&graph.with_links(&graph.links().map(flip).collect::<Vec<_>>()));
            assert!(test.iter().zip(&flipped_test).all(|(a, b)| a.sign == -b.sign));
            assert_eq!(scores, flipped_scores);
            assert!(measure(&scores, &test).auc.unwrap().value > 0.8);
        }
    }

    #[test]
    fn random_signs_cannot_be_predicted() {
        for directed in [true, false] {
            let (scores, test) = predict(&random_graph(400, 0.08, 0.7, directed, 2));
            let auc = measure(&scores, &test).auc.unwrap().value;
            assert!((auc - 0.5).abs() < 0.04, "AUC {auc}");
        }
    }

    #[test]
    fn probabilities_are_calibrated() {
        let (scores, test) = predict(&planted(true));
        for band in [0.0..0.3, 0.3..0.8, 0.8..1.0] {
            let chances = scores.iter().map(|&score| chance(score));
            let inside: Vec<(f64, &Link)> = chances.zip(&test).filter(|(chance, _)| band.contains(chance)).collect();
            let excess: f64 = inside.iter().map(|(chance, link)| f64::from(link.sign > 0) - chance).sum();
            let deviation = inside.iter().map(|(chance, _)| chance * (1.0 - chance)).sum::<f64>().sqrt();
            assert!(inside.len() > 50 && excess.abs() < 3.0 * deviation, "{band:?}: {excess} against {deviation}");
        }
    }

    #[test]
    fn too_few_links_are_refused() {
        let refusal = Predictor::train(&random_graph(60, 0.2, 0.97, true, 1), 1, Progress::SILENT).unwrap_err();
        assert_eq!(refusal, Unavailable::TooFewToLearn);
    }
}
