//! The links whose sign the predictor least expects. Each half of the links is judged by trees trained on the other.
//!
//! Cross-fitting as in confident learning (Northcutt, Jiang and Chuang, JAIR 2021). It costs as much as one training.

use serde::{Deserialize, Serialize};

use super::Unavailable;
use super::boosting::Forest;
use super::learned::{TrainingRows, chance};
use crate::graph::order::lowest;
use crate::graph::{Link, SignedGraph, seeded};
use crate::progress::Progress;

const KEPT: usize = 200;
/// A sign is called surprising below this chance.
pub(crate) const RARE: f64 = 0.05;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Surprises {
    /// Links with the less likely sign, each with the chance of that sign, least likely first.
    pub links: Vec<(Link, f64)>,
    pub examined: usize,
    /// How many signs had a chance below `RARE`, and how many would if the chances were right.
    pub rare: usize,
    pub rare_expected: f64,
}

pub(crate) fn surprises(graph: &SignedGraph, seed: u32, progress: Progress) -> Result<Surprises, Unavailable> {
    let random = &mut seeded(seed);
    let TrainingRows { links, rows, .. } = TrainingRows::new(graph, random, progress.stage(0.0, 0.4))?;

    // A pair's two directions fall in the same half.
    let half_of = |index: usize| ((links[index].source ^ links[index].target).count_ones() % 2) as usize;
    let mut chances = vec![0.0; links.len()];
    for half in 0..2 {
        let (judged, learnt): (Vec<usize>, Vec<usize>) = (0..links.len()).partition(|&index| half_of(index) == half);
        let rows_of = |indices: &[usize]| indices.iter().map(|&index| rows[index]).collect::<Vec<_>>();
        let targets: Vec<f32> = learnt.iter().map(|&index| f32::from(links[index].sign > 0)).collect();

        let forest = Forest::fit(&rows_of(&learnt), &targets, random, progress.stage(0.4, 1.0).step(half, 2));
        for (&index, log_odds) in judged.iter().zip(forest.log_odds(&rows_of(&judged))) {
            chances[index] = chance(f64::from(log_odds) * f64::from(links[index].sign));
        }
    }

    let unexpected = (0..).zip(chances.iter().copied()).filter(|&(_, chance)| chance < 0.5);
    let rarer_sign = chances.iter().map(|&chance| chance.min(1.0 - chance));
    Ok(Surprises {
        links: lowest(unexpected, KEPT).into_iter().map(|(index, chance)| (links[index as usize], chance)).collect(),
        examined: links.len(),
        rare: chances.iter().filter(|&&chance| chance < RARE).count(),
        rare_expected: rarer_sign.filter(|&chance| chance < RARE).sum(),
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::chance::traits::TraitPlan;
    use crate::graph::testing::graph_of;

    #[test]
    fn planted_flips_lead_the_list_and_coin_flips_surprise_nobody() {
        let mut links = TraitPlan { camp_effect: 30.0, ..TraitPlan::COIN_FLIPS }.links(1);
        links.iter_mut().step_by(200).for_each(|link| link.2 *= -1);
        let graph = graph_of(200, links.clone(), false);
        let node = |number: u32| graph.find(&number.to_string()).unwrap();
        let flipped: Vec<_> = links.iter().step_by(200).map(|link| graph.orient(node(link.0), node(link.1))).collect();

        let found = surprises(&graph, 1, Progress::SILENT).unwrap();
        assert!(found.links[..flipped.len() - 1].iter().all(|(link, _)| flipped.contains(&(link.source, link.target))));
        assert_eq!(surprises(&TraitPlan::COIN_FLIPS.graph(1), 1, Progress::SILENT).unwrap().rare, 0);
    }
}
