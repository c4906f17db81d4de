//! More like these: ranks all nodes by how much their ties resemble those of some known ones.
//!
//! Logistic regression sets the known nodes against all others. Each known node is described as if it were unknown, so
//! the model learns what a node that is yet to be found looks like. The features take O(m), and the fit O(1) in n.

mod features;
mod marks;

use rand::seq::index::sample;
use serde::{Deserialize, Serialize};

pub(crate) use self::features::{Shared, Way, evidence};
use self::features::{describe, prior};
pub(crate) use self::marks::KnownNodes;
use super::rankings::{Form, Measure, Rankings};
use super::trolls::{Order, average_precision, precision_by_degree};
use crate::chance::MatchedLists;
use crate::graph::order::highest;
use crate::graph::{SignedGraph, seeded, shuffle};
use crate::linalg::logistic::{self, Example, Model};
use crate::progress::Progress;

pub(crate) const FOLDS: usize = 5;
/// With fewer, a known node has next to no others to resemble, and a fit would learn that resemblance counts against.
const FEWEST_TO_LEARN: usize = FOLDS - 1;
const RANDOM_ORDERS: usize = 199;
/// The best-connected nodes are all examples, and as many again stand for the rest.
const EXAMPLES_IN_FULL: usize = 4000;
/// A node that the user has cleared counts as this many that nobody has looked at.
const FINE_WEIGHT: f64 = 10.0;

/// Each node's sr, pr and nr, which no mark changes.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Reputations(Vec<[f32; 3]>);

impl Reputations {
    pub fn of(graph: &SignedGraph, alpha: f64, progress: Progress) -> Self {
        let spectral = Rankings::spectral(graph, progress);
        let rankings = match Form::Spectral.or_walk(&spectral) {
            Form::Spectral => spectral,
            Form::Walk => Rankings::walk(graph, alpha, Progress::SILENT),
        };
        let scores = [Measure::Sr, Measure::Pr, Measure::Nr]
            .map(|measure| rankings.scores(graph, measure, 1.0).unwrap_or_default());
        let of_node = |node: usize| scores.each_ref().map(|scores| scores.get(node).map_or(0.0, |&score| score as f32));
        Self((0..graph.node_count()).map(of_node).collect())
    }
}

/// Log-odds of being known, and NaN for a node that is marked or excluded.
pub(crate) fn resemblance(graph: &SignedGraph, reputations: &Reputations, marks: &KnownNodes) -> Vec<f64> {
    let rows = describe(graph, &reputations.0, marks);
    let example = |node: u32, target: f64, weight: f64| Example { row: &rows[node as usize], target, weight };

    let stride = graph.node_count().saturating_sub(EXAMPLES_IN_FULL).div_ceil(EXAMPLES_IN_FULL).max(1);
    let in_full = graph.nodes().take(EXAMPLES_IN_FULL).map(|node| (node, 1.0));
    let sampled = graph.nodes().skip(EXAMPLES_IN_FULL).step_by(stride).map(|node| (node, stride as f64));
    let open = in_full.chain(sampled).filter(|&(node, _)| marks.is_open(node));
    let mut examples: Vec<Example> = open.map(|(node, weight)| example(node, 0.0, weight)).collect();
    examples.extend(marks.known.iter().map(|&node| example(node, 1.0, 1.0)));
    examples.extend(marks.fine.iter().map(|&node| example(node, 0.0, FINE_WEIGHT)));

    let can_learn = marks.known.len() >= FEWEST_TO_LEARN;
    let model = if can_learn { logistic::fit(&examples, &prior()) } else { Model::of_prior(&prior()) };
    graph
        .nodes()
        .map(|node| if marks.is_open(node) { model.log_odds(&rows[node as usize]) } else { f64::NAN })
        .collect()
}

/// How well one fifth of the known nodes is found from the other four.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct FoldScore {
    pub hidden: usize,
    pub average_precision: f64,
    /// That of Negative Rank.
    pub baseline: f64,
    /// That of taking the best-connected nodes first.
    pub by_degree: f64,
    /// That of random nodes with the degrees of the hidden ones, for each of some draws.
    pub of_matched_lists: Vec<f64>,
    /// The nodes that were ranked, the hidden ones among them.
    pub candidates: usize,
    /// The hidden nodes among as many of the first as there are hidden ones.
    pub found_at_top: usize,
}

/// There have to be at least `FOLDS` known nodes. Nodes that are marked as fine count as any others here.
pub(crate) fn score_fold(
    graph: &SignedGraph,
    reputations: &Reputations,
    marks: &KnownNodes,
    fold: usize,
    seed: u32,
) -> FoldScore {
    let mut dealt = marks.known.clone();
    shuffle(&mut dealt, &mut seeded(seed));
    let hidden: Vec<u32> = dealt.into_iter().skip(fold).step_by(FOLDS).collect();
    let mut labels = vec![Some(false); graph.node_count()];
    marks.known.iter().chain(&marks.excluded).for_each(|&node| labels[node as usize] = None);
    hidden.iter().for_each(|&node| labels[node as usize] = Some(true));

    let known = marks.known.iter().copied().filter(|&node| labels[node as usize].is_none()).collect();
    let scores = resemblance(graph, reputations, &KnownNodes { known, fine: Vec::new(), excluded: marks.excluded });
    let top = highest((0..).zip(scores.iter().copied()).filter(|(_, score)| !score.is_nan()), hidden.len());
    let worst_first: Vec<f64> = scores.iter().map(|score| if score.is_nan() { 0.0 } else { -score }).collect();
    let negative_ranks: Vec<f64> = reputations.0.iter().map(|&[.., nr]| nr.into()).collect();
    let (order, lists) = (Order::new(&worst_first, &labels), MatchedLists::new(graph, &labels));
    let random = &mut seeded(seed.wrapping_add(fold as u32 + 1));
    FoldScore {
        hidden: hidden.len(),
        by_degree: precision_by_degree(graph, &labels),
        of_matched_lists: (0..RANDOM_ORDERS).map(|_| order.average_precision(&lists.draw(random))).collect(),
        average_precision: average_precision(&worst_first, &labels),
        baseline: average_precision(&negative_ranks, &labels),
        candidates: labels.iter().flatten().count(),
        found_at_top: top.iter().filter(|&&(node, _)| labels[node as usize] == Some(true)).count(),
    }
}

/// The mean average precision over these folds, for each of some lists that match the hidden nodes in degree.
pub(crate) fn of_matched_lists(folds: &[FoldScore]) -> Vec<f64> {
    let mean = |values: &[f64]| values.iter().sum::<f64>() / values.len() as f64;
    let draw = |draw: usize| mean(&folds.iter().map(|fold| fold.of_matched_lists[draw]).collect::<Vec<f64>>());
    let draws: Vec<f64> = (0..RANDOM_ORDERS).map(draw).collect();

    // Two known nodes that are alike by luck find each other in both their folds, so only half count as independent.
    let widening = (folds.len() as f64 / (folds.len() / 2) as f64).sqrt();
    let centre = mean(&draws);
    draws.iter().map(|draw| centre + widening * (draw - centre)).collect()
}

/// The mean average precision over these folds, for each of some rankings in random order.
pub(crate) fn by_luck(folds: &[FoldScore], seed: u32) -> Vec<f64> {
    let random = &mut seeded(seed);
    // As above, only half count as independent.
    let folds = &folds[..folds.len() / 2];
    let mut precision = |fold: &FoldScore| {
        let mut ranks = sample(random, fold.candidates, fold.hidden).into_vec();
        ranks.sort_unstable();
        (1..).zip(ranks).map(|(found, rank)| f64::from(found) / (rank + 1) as f64).sum::<f64>() / fold.hidden as f64
    };
    (0..RANDOM_ORDERS).map(|_| folds.iter().map(&mut precision).sum::<f64>() / folds.len() as f64).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::testing::*;

    /// Ten nodes dislike a ring of ten others, in a random network.
    fn with_a_ring() -> (SignedGraph, Vec<u32>) {
        let background = random_graph(200, 0.04, 0.75, true, 1);
        let is_planted = |source: u32, target: u32| (100..110).contains(&source) && (150..160).contains(&target);
        let others = background
            .links()
            .map(|link| (link.source, link.target, link.sign))
            .filter(|link| !is_planted(link.0, link.1));
        let planted = (100..110).flat_map(|source| (150..160).map(move |target| (source, target, -1)));
        let graph = graph_of(200, others.chain(planted.filter(|link| (link.0 + link.1) % 3 > 0)), true);
        let mut ring: Vec<u32> = (150..160).map(|node| graph.find(&node.to_string()).unwrap()).collect();
        ring.sort_unstable();
        (graph, ring)
    }

    fn top(graph: &SignedGraph, marks: &KnownNodes) -> Vec<u32> {
        let scores = resemblance(graph, &Reputations::of(graph, 0.15, Progress::SILENT), marks);
        highest((0..).zip(scores).filter(|(_, score)| !score.is_nan()), 9).into_iter().map(|(node, _)| node).collect()
    }

    #[test]
    fn one_known_node_leads_to_its_ring_and_a_cleared_one_leaves_the_list() {
        let (graph, ring) = with_a_ring();
        let marks = KnownNodes { known: vec![ring[0]], ..KnownNodes::default() };
        let first = top(&graph, &marks);
        assert!(first.iter().filter(|node| ring[1..].contains(node)).count() >= 6, "{first:?} for {ring:?}");
        assert!(!top(&graph, &KnownNodes { fine: vec![first[0]], ..marks }).contains(&first[0]));
    }

    #[test]
    fn chance_is_the_mean_over_every_order() {
        let placings = (0..6).flat_map(|later| (0..later).map(move |earlier| (earlier, later)));
        let precisions: Vec<f64> =
            placings.map(|(a, b)| (1.0 / f64::from(a + 1) + 2.0 / f64::from(b + 1)) / 2.0).collect();
        let fold = FoldScore { hidden: 2, candidates: 6, ..FoldScore::default() };
        let drawn = by_luck(&vec![fold; 50], 1);
        assert_close(&[drawn.iter().sum::<f64>() / drawn.len() as f64], &[precisions.iter().sum::<f64>() / 15.0], 0.01);
    }
}
