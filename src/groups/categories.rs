//! How far a category of the nodes, such as party, accounts for the signs: the share of links that fit it, as in the E-I
//! index of Krackhardt and Stern (1988), against node-aware draws. O(m) a draw.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use crate::chance::{Deal, LaneCounter, pairs};
use crate::dataset::{Attribute, Dataset, Sides, Values};
use crate::graph::SignedGraph;
use crate::progress::Progress;

/// The block table has a row for each of this many categories, the last of which takes all the rarer ones.
pub(crate) const MOST_BLOCKS: usize = 7;
const MOST_CODES: usize = 12;

/// The links between nodes that both have a category, with direction ignored.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct CategoryTally {
    /// `[positive, negative]` links within a category, and then between two.
    pub within: [u64; 2],
    pub between: [u64; 2],
    /// The same for each two blocks, with the later block first.
    pub blocks: [[[u64; 2]; MOST_BLOCKS]; MOST_BLOCKS],
}

impl CategoryTally {
    /// The share of links that are positive within a category or negative between two.
    pub fn fit(&self) -> f64 {
        let all: u64 = self.within.iter().chain(&self.between).sum();
        (self.within[0] + self.between[1]) as f64 / all.max(1) as f64
    }

    fn add(&mut self, (later, earlier, is_within): (usize, usize, bool), [positive, negative]: [u64; 2]) {
        for counts in [&mut self.blocks[later][earlier], if is_within { &mut self.within } else { &mut self.between }] {
            *counts = [counts[0] + positive, counts[1] + negative];
        }
    }
}

/// An attribute that divides the nodes into a few kinds.
pub(crate) struct Category {
    pub name: String,
    /// The most frequent first, or for numbers the lowest.
    pub values: Vec<String>,
    pub of: Vec<Option<u32>>,
    pub is_number: bool,
}

/// Names and measurements, which nearly every node has to itself, are left out. So are the two sides.
pub(crate) fn categories(dataset: &Dataset) -> Vec<Category> {
    let category = |attribute: &Attribute| {
        let (values, of) = match &attribute.values {
            Values::Categories { names, of } => (names.clone(), of.clone()),
            Values::Numbers(numbers) => codes(numbers)?,
        };
        if dataset.sides().is_some() && attribute.name == Sides::ATTRIBUTE {
            return None;
        }
        let is_shared = values.len() >= 2 && 2 * values.len() <= of.iter().flatten().count();
        is_shared.then(|| Category {
            name: attribute.name.clone(),
            values,
            of,
            is_number: matches!(attribute.values, Values::Numbers(_)),
        })
    };
    dataset.attributes().iter().filter_map(category).collect()
}

/// Numbers as categories, if they are a few whole ones.
fn codes(numbers: &[f64]) -> Option<(Vec<String>, Vec<Option<u32>>)> {
    let mut distinct = BTreeSet::new();
    for number in numbers.iter().filter(|number| !number.is_nan()) {
        distinct.insert(*number as i64);
        if number.fract() != 0.0 || distinct.len() > MOST_CODES {
            return None;
        }
    }
    let place = |&number: &f64| distinct.iter().position(|&code| code as f64 == number).map(|place| place as u32);
    Some((distinct.iter().map(i64::to_string).collect(), numbers.iter().map(place).collect()))
}

pub(crate) fn tally_network(graph: &SignedGraph, categories: &[Category]) -> Vec<CategoryTally> {
    let negative: Vec<u64> = pairs(graph).map(|(_, _, tie)| u64::from(tie.sign() < 0)).collect();
    categories.iter().flat_map(|category| tally_by_lane(graph, &category.of, &negative, 1)).collect()
}

/// For each draw, a tally for each category.
pub(crate) fn tally_draws(
    graph: &SignedGraph,
    categories: &[Category],
    deal: &Deal,
    progress: Progress,
) -> Vec<Vec<CategoryTally>> {
    let draws = deal.draws(graph, progress);
    let tallies: Vec<_> =
        categories.iter().map(|category| tally_by_lane(graph, &category.of, &draws.negative, draws.count)).collect();
    (0..draws.count).map(|draw| tallies.iter().map(|by_draw| by_draw[draw].clone()).collect()).collect()
}

fn tally_by_lane(graph: &SignedGraph, category: &[Option<u32>], negative: &[u64], lanes: usize) -> Vec<CategoryTally> {
    let mut cells: BTreeMap<(usize, usize, bool), (u64, LaneCounter)> = BTreeMap::new();
    for ((node, other, tie), &negative) in pairs(graph).zip(negative) {
        let Some((own, others)) = category[node as usize].zip(category[other as usize]) else { continue };
        let [later, earlier] =
            [own.max(others), own.min(others)].map(|category| (category as usize).min(MOST_BLOCKS - 1));
        let (links, negatives) = cells.entry((later, earlier, own == others)).or_default();

        // A pair whose directions disagree has one link of each sign in every draw.
        let signs = if tie.sign() == 0 { [0, u64::MAX] } else { [negative; 2] };
        for &lanes in &signs[..graph.weight(tie.unsigned()) as usize] {
            *links += 1;
            negatives.add(lanes);
        }
    }

    let tally = |lane: usize| {
        let mut tally = CategoryTally::default();
        for (&cell, (links, negatives)) in &cells {
            tally.add(cell, [links - negatives.total(lane), negatives.total(lane)]);
        }
        tally
    };
    (0..lanes).map(tally).collect()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::chance::{Batch, Null, SignDraws};
    use crate::effort::Tier;
    use crate::graph::testing::*;

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(48))]

        #[test]
        fn each_lane_tallies_the_links_of_one_draw(graph in any_graph(24)) {
            let category: Vec<Option<u32>> = graph.nodes().map(|node| (node % 7 > 0).then_some(node % 9)).collect();
            let plain = |graph: &SignedGraph| {
                let mut tally = CategoryTally::default();
                for link in graph.links() {
                    if let Some((a, b)) = category[link.source as usize].zip(category[link.target as usize]) {
                        tally.add((a.max(b).min(6) as usize, a.min(b).min(6) as usize, a == b), [link.sign > 0, link.sign < 0].map(u64::from));
                    }
                }
                tally
            };
            let categories = [Category { name: String::new(), values: Vec::new(), of: category.clone(), is_number: false }];
            prop_assert_eq!(tally_network(&graph, &categories), [plain(&graph)]);

            let batch = Batch::split(3, 3, 1, Tier::Small).next().unwrap();
            let drawn = SignDraws::new(&graph, Null::NodeAware, batch, Progress::SILENT).graph(&graph, 2);
            prop_assert_eq!(&tally_draws(&graph, &categories, &Deal::new(Null::NodeAware, batch), Progress::SILENT)[2][0], &plain(&drawn));
        }
    }
}
