//! How far a category of the nodes, such as party, accounts for the signs and for the groups that were found.
//!
//! Signs are tested against node-aware draws, in O(m) a draw. The match with groups is tested by dealing the categories
//! over the nodes at random, in O(n) a draw, and also given as the adjusted Rand index (Hubert and Arabie, 1985).

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use crate::chance::{AgainstChance, Deal, LaneCounter, Tail, compare, pairs};
use crate::dataset::{Attribute, Dataset, Sides, Values};
use crate::graph::{SignedGraph, seeded, shuffle};
use crate::progress::Progress;

/// The block table has a row for each of this many categories, the last of which takes all the rarer ones.
pub(crate) const MOST_BLOCKS: usize = 7;
const MOST_CODES: usize = 12;
const DEALS: usize = 99;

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

/// How well the categories match some groups, among the linked nodes that have a category.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Match {
    pub nodes: usize,
    /// The share of nodes that are in their category's commonest group, against categories dealt at random.
    pub placed: AgainstChance,
    /// 1 for the same division, and near 0 for an unrelated one. Absent where neither divides the nodes.
    pub adjusted_rand: Option<f64>,
}

pub(crate) fn match_groups(graph: &SignedGraph, category: &[Option<u32>], group: &[u8], seed: u32) -> Option<Match> {
    let linked = graph.nodes().map(|node| node as usize).filter(|&node| graph.degrees()[node].links > 0);
    let (categories, mut groups): (Vec<u32>, Vec<u8>) =
        linked.filter_map(|node| Some((category[node]?, group[node]))).unzip();
    let rows = *categories.iter().max()? as usize + 1;
    let cross = |groups: &[u8]| {
        let mut table = vec![[0.0; super::MOST_FACTIONS]; rows];
        categories.iter().zip(groups).for_each(|(&category, &group)| table[category as usize][group as usize] += 1.0);
        table
    };
    let placed = |groups: &[u8]| {
        cross(groups).into_iter().map(|row| row.into_iter().fold(0.0, f64::max)).sum::<f64>() / groups.len() as f64
    };

    let (observed, adjusted_rand) = (placed(&groups), adjusted_rand(&cross(&groups)));
    let random = &mut seeded(seed);
    let deal = |_| {
        shuffle(&mut groups, random);
        placed(&groups)
    };
    let dealt: Vec<f64> = (0..DEALS).map(deal).collect();
    Some(Match { nodes: categories.len(), placed: compare(observed, &dealt, Tail::High), adjusted_rand })
}

fn adjusted_rand<const GROUPS: usize>(table: &[[f64; GROUPS]]) -> Option<f64> {
    let pairs_of = |count: f64| count * (count - 1.0) / 2.0;
    let together: f64 = table.iter().flatten().map(|&count| pairs_of(count)).sum();
    let by_row: f64 = table.iter().map(|row| pairs_of(row.iter().sum())).sum();
    let by_column: f64 = (0..GROUPS).map(|column| pairs_of(table.iter().map(|row| row[column]).sum())).sum();

    let expected = by_row * by_column / pairs_of(table.iter().flatten().sum());
    let most = (by_row + by_column) / 2.0;
    (most > expected).then(|| (together - expected) / (most - expected))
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

    #[test]
    fn the_adjusted_rand_index_runs_from_chance_to_one() {
        assert_eq!(adjusted_rand(&[[0.0, 3.0], [2.0, 0.0]]), Some(1.0));
        assert_close(&[adjusted_rand(&[[2.0, 0.0, 0.0], [0.0, 1.0, 1.0]]).unwrap()], &[4.0 / 7.0], 1e-12);
        assert_eq!(adjusted_rand(&[[5.0]]), None);
    }
}
