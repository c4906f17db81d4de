//! How well a category of the nodes matches the groups that were found. Which camp of one component goes with which of
//! another is arbitrary, so the two are matched within each component.
//!
//! The match is tested by dealing the groups over the nodes at random, in O(n) a draw, and also given as the adjusted
//! Rand index (Hubert and Arabie, 1985).

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::MOST_FACTIONS;
use crate::chance::{AgainstChance, Tail, compare};
use crate::graph::{Components, SignedGraph, seeded, shuffle};

const DEALS: usize = 99;

/// Among the linked nodes that have a category.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Match {
    pub nodes: usize,
    /// The share of nodes that are in their category's commonest group, against categories dealt at random.
    pub placed: AgainstChance,
    /// 1 for the same division, and near 0 for an unrelated one. Absent where neither divides the nodes.
    pub adjusted_rand: Option<f64>,
}

/// The nodes of one component.
#[derive(Default)]
struct Members {
    /// Each category that occurs here, and its row in the table.
    row_of: BTreeMap<u32, usize>,
    rows: Vec<usize>,
    groups: Vec<u8>,
}

impl Members {
    fn table(&self) -> Vec<[f64; MOST_FACTIONS]> {
        let mut table = vec![[0.0; MOST_FACTIONS]; self.row_of.len()];
        self.rows.iter().zip(&self.groups).for_each(|(&row, &group)| table[row][usize::from(group)] += 1.0);
        table
    }
}

/// `group` numbers at most `MOST_FACTIONS` groups.
pub(crate) fn match_groups(graph: &SignedGraph, category: &[Option<u32>], group: &[u8], seed: u32) -> Option<Match> {
    let components = Components::of(graph, |_| true);
    let mut by_component: BTreeMap<u32, Members> = BTreeMap::new();
    for (node, value) in category.iter().enumerate().filter(|&(node, _)| graph.degrees()[node].links > 0) {
        let Some(value) = *value else { continue };
        let members = by_component.entry(components.label[node]).or_default();
        let next_row = members.row_of.len();
        members.rows.push(*members.row_of.entry(value).or_insert(next_row));
        members.groups.push(group[node]);
    }
    let mut all: Vec<Members> = by_component.into_values().collect();
    let nodes = Some(all.iter().map(|members| members.rows.len()).sum::<usize>()).filter(|&nodes| nodes > 0)?;

    let placed = |all: &[Members]| {
        let commonest = all.iter().flat_map(Members::table).map(|row| row.into_iter().fold(0.0, f64::max));
        commonest.sum::<f64>() / nodes as f64
    };
    let (observed, adjusted_rand) = (placed(&all), adjusted_rand(all.iter().map(Members::table)));
    let random = &mut seeded(seed);
    let deal = |_| {
        all.iter_mut().for_each(|members| shuffle(&mut members.groups, random));
        placed(&all)
    };
    let dealt: Vec<f64> = (0..DEALS).map(deal).collect();
    Some(Match { nodes, placed: compare(observed, &dealt, Tail::High), adjusted_rand })
}

/// Only pairs of nodes within one table count.
fn adjusted_rand<const GROUPS: usize>(tables: impl IntoIterator<Item = Vec<[f64; GROUPS]>>) -> Option<f64> {
    let pairs_of = |count: f64| count * (count - 1.0) / 2.0;
    let (mut together, mut expected, mut most) = (0.0, 0.0, 0.0);
    for table in tables {
        let by_row: f64 = table.iter().map(|row| pairs_of(row.iter().sum())).sum();
        let by_column: f64 = (0..GROUPS).map(|column| pairs_of(table.iter().map(|row| row[column]).sum())).sum();
        together += table.iter().flatten().map(|&count| pairs_of(count)).sum::<f64>();
        expected += by_row * by_column / pairs_of(table.iter().flatten().sum()).max(1.0);
        most += (by_row + by_column) / 2.0;
    }
    (most > expected).then(|| (together - expected) / (most - expected))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::testing::assert_close;

    #[test]
    fn the_adjusted_rand_index_runs_from_chance_to_one() {
        assert_eq!(adjusted_rand([vec![[0.0, 3.0], [2.0, 0.0]], vec![[4.0, 0.0], [0.0, 4.0]]]), Some(1.0));
        assert_close(&[adjusted_rand([vec![[2.0, 0.0, 0.0], [0.0, 1.0, 1.0]]]).unwrap()], &[4.0 / 7.0], 1e-12);
        assert_eq!(adjusted_rand([vec![[5.0]]]), None);
    }
}
