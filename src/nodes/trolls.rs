//! How well each measure finds accounts that are known to be bad.
//!
//! The experiment of Kunegis, Lommatzsch and Bauckhage, WWW 2009. Each measure is scored in O(n log n).

use serde::{Deserialize, Serialize};

use super::rankings::{Form, Measure, Rankings};
use crate::chance::MatchedLists;
use crate::graph::order::ascending;
use crate::graph::{Link, Rows, SignedGraph, seeded};
use crate::progress::Progress;

const CURVE_POINTS: usize = 200;
const RANDOM_LISTS: usize = 99;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Known {
    pub trolls: Vec<u32>,
    /// Removed with its links before ranking, so that the source of the labels does not give them away.
    pub excluded: Option<u32>,
}

/// The paper's labels: the foes of one account that have at least `least_links` links.
pub(crate) fn foes_of(graph: &SignedGraph, blacklist: u32, least_links: u32) -> Vec<u32> {
    let foes = graph.outgoing().entries(blacklist).filter(|&(_, sign)| sign < 0).map(|(foe, _)| foe);
    foes.filter(|&foe| graph.degrees()[foe as usize].links >= least_links).collect()
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Retrieval {
    pub average_precision: f64,
    /// (recall, precision) as the cut moves up from the lowest score.
    pub curve: Vec<(f64, f64)>,
}

/// One form's results. An entry is absent where the measure does not exist.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Detection {
    /// In the order of `Measure::ALL`.
    pub measures: Vec<Option<Retrieval>>,
    /// (β, average precision of Negative Rank).
    pub by_beta: Vec<(f64, f64)>,
    pub rankings: Rankings,
    pub chance: f64,
    /// The average precision of taking the best-connected nodes first.
    pub by_degree: f64,
    /// The highest average precision of any measure, for each of some random lists of nodes with the same degrees.
    /// Both forms get the same lists.
    pub best_by_luck: Vec<f64>,
}

pub(crate) fn detect(
    whole: &SignedGraph,
    known: &Known,
    form: Form,
    (alpha, beta): (f64, f64),
    progress: Progress,
) -> Detection {
    let kept = |link: &Link| known.excluded.is_none_or(|node| link.source != node && link.target != node);
    let graph = whole.with_links(&whole.links().filter(kept).collect::<Vec<_>>());
    let mut rankings = match form {
        Form::Spectral => Rankings::spectral(&graph, progress.stage(0.0, 0.5)),
        Form::Walk => Rankings::walk(&graph, alpha, progress.stage(0.0, 0.5)),
    };
    let mut labels = vec![Some(false); graph.node_count()];
    known.trolls.iter().for_each(|&troll| labels[troll as usize] = Some(true));
    if let Some(node) = known.excluded {
        rankings.drop_node(node);
        labels[node as usize] = None;
    }
    let score = |measure, beta| Some(retrieve(&rankings.scores(&graph, measure, beta).ok()?, &labels));
    let sweep = (0..=20).map(|step| f64::from(step) / 10.0).inspect(|beta| progress.report(0.5 + beta / 4.0));
    let usable = Measure::ALL.into_iter().filter(|&measure| rankings.obstacle_to(measure).is_none());
    let usable = usable.filter_map(|measure| rankings.scores(&graph, measure, beta).ok());
    Detection {
        measures: Measure::ALL.iter().map(|&measure| score(measure, beta)).collect(),
        by_beta: sweep.filter_map(|beta| Some((beta, score(Measure::Nr, beta)?.average_precision))).collect(),
        chance: known.trolls.len() as f64 / labels.iter().flatten().count() as f64,
        best_by_luck: best_by_luck(&graph, &usable.collect::<Vec<_>>(), &labels),
        by_degree: precision_by_degree(&graph, &labels),
        rankings,
    }
}

fn best_by_luck(graph: &SignedGraph, measures: &[Vec<f64>], labels: &[Option<bool>]) -> Vec<f64> {
    let orders: Vec<Order> = measures.iter().map(|scores| Order::new(scores, labels)).collect();
    let (lists, random) = (MatchedLists::new(graph, labels), &mut seeded(1));
    let best = |list: Vec<u32>| orders.iter().map(|order| order.average_precision(&list)).fold(0.0, f64::max);
    (0..RANDOM_LISTS).map(|_| best(lists.draw(random))).collect()
}

/// For each node, how many labelled nodes score no higher. Any list can then be scored without sorting them again.
pub(super) struct Order(Vec<usize>);

impl Order {
    pub fn new(scores: &[f64], labels: &[Option<bool>]) -> Self {
        let mut sorted: Vec<f64> =
            scores.iter().zip(labels).filter_map(|(&score, label)| label.map(|_| score)).collect();
        sorted.sort_unstable_by(f64::total_cmp);
        Self(scores.iter().map(|score| sorted.partition_point(|other| other <= score)).collect())
    }

    pub fn average_precision(&self, list: &[u32]) -> f64 {
        let mut ranks: Vec<usize> = list.iter().map(|&node| self.0[node as usize]).collect();
        ranks.sort_unstable();
        let precision_at = |&rank: &usize| ranks.partition_point(|&other| other <= rank) as f64 / rank as f64;
        ranks.iter().map(precision_at).sum::<f64>() / list.len() as f64
    }
}

pub(super) fn precision_by_degree(graph: &SignedGraph, labels: &[Option<bool>]) -> f64 {
    average_precision(&graph.degrees().iter().map(|node| -f64::from(node.links)).collect::<Vec<f64>>(), labels)
}

pub(super) fn average_precision(scores: &[f64], labels: &[Option<bool>]) -> f64 {
    retrieve(scores, labels).average_precision
}

/// Ranks from the lowest score up, taking tied scores as one group, as scikit-learn does.
fn retrieve(scores: &[f64], labels: &[Option<bool>]) -> Retrieval {
    let total = labels.iter().filter(|&&label| label == Some(true)).count() as f64;
    let (mut seen, mut found, mut average_precision, mut curve) = (0.0, 0.0, 0.0, Vec::new());
    for group in ascending(scores).chunk_by(|&a, &b| scores[a as usize] == scores[b as usize]) {
        let labelled = group.iter().filter_map(|&node| labels[node as usize]);
        let hits = labelled.clone().filter(|&bad| bad).count() as f64;
        seen += labelled.count() as f64;
        found += hits;
        if hits > 0.0 {
            average_precision += hits / total * found / seen;
            if found == total || found / total * CURVE_POINTS as f64 >= curve.len() as f64 {
                curve.push((found / total, found / seen));
            }
        }
    }
    Retrieval { average_precision, curve }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::graph::CommunityPlan;
    use crate::graph::testing::*;

    proptest! {
        #[test]
        fn average_precision_is_the_mean_precision_at_each_troll(rows in prop::collection::vec((0..5, any::<bool>()), 1..30)) {
            let precision_at = |cut: i32| {
                rows.iter().filter(|row| row.0 <= cut && row.1).count() as f64 / rows.iter().filter(|row| row.0 <= cut).count() as f64
            };
            let precisions: Vec<f64> = rows.iter().filter(|row| row.1).map(|row| precision_at(row.0)).collect();
            let (scores, labels): (Vec<f64>, Vec<_>) = rows.iter().map(|row| (f64::from(row.0), Some(row.1))).unzip();
            let want = precisions.iter().sum::<f64>() / precisions.len().max(1) as f64;
            assert_close(&[retrieve(&scores, &labels).average_precision], &[want], 1e-12);
        }
    }

    #[test]
    fn the_excluded_account_gives_nothing_away() {
        let graph = graph_of(5, [(0, 1, -1), (0, 2, -1), (3, 4, -1), (1, 3, 1)], true);
        let blacklist = graph.find("0").unwrap();
        let known = Known { trolls: foes_of(&graph, blacklist, 2), excluded: Some(blacklist) };
        assert_eq!(known.trolls, [graph.find("1").unwrap()]);
        let found = detect(&graph, &known, Form::Walk, (0.15, 1.0), Progress::SILENT);
        assert_eq!(
            (found.measures[Measure::Freaks as usize].as_ref().unwrap().average_precision, found.chance),
            (0.25, 0.25)
        );
    }

    #[test]
    fn negative_rank_finds_the_planted_trolls_of_the_sample() {
        let plan = CommunityPlan::SAMPLE;
        let (graph, names) = community(&plan);
        let trolls = plan.generate().trolls.iter().map(|&troll| graph.find(&names[troll as usize]).unwrap()).collect();
        let found = detect(&graph, &Known { trolls, excluded: None }, Form::Spectral, (0.15, 1.0), Progress::SILENT);
        let precision = found.measures[Measure::Nr as usize].as_ref().unwrap().average_precision;
        assert!(precision > 0.7, "{precision}");
    }
}
