//! Communities on weights: signed ones by the same formula with weighted `B⁺` and `B⁻`, and those by magnitude by
//! ordinary modularity on `|w|` (Newman, Phys. Rev. E 2004).
//!
//! The search adds whole numbers, which no order of moves can round differently. The modularity is then taken from the
//! weights themselves.

use serde::{Deserialize, Serialize};

use super::level::Level;
use super::{CommunitySplit, PASSES_PER_START, WORK, full_passes, search};
use crate::dataset::Row;
use crate::graph::Buckets;
use crate::progress::Progress;

/// The whole numbers that stand for the weights have about this mean, and a total within these bounds.
const MEAN_UNITS: f64 = 1024.0;
const TOTAL_UNITS: [f64; 2] = [1e6, 1e9];

#[derive(Clone, Copy, Serialize, Deserialize)]
pub(crate) struct WeightedSearch {
    pub by_magnitude: bool,
    pub resolution: f64,
    pub seed: u32,
}

/// Each node's neighbours, with the entry of `B` for each.
type WeightedRows = Vec<Vec<(u32, f64)>>;

impl WeightedSearch {
    pub fn thorough(self, nodes: usize, links: &[Row], progress: Progress) -> CommunitySplit {
        self.run(nodes, links, full_passes(links.len()), progress)
    }

    /// From one start, for each of many draws.
    pub fn quick(self, nodes: usize, links: &[Row]) -> CommunitySplit {
        let passes = (WORK / 100 / links.len().max(1)).clamp(2, PASSES_PER_START / 2);
        self.run(nodes, links, passes, Progress::SILENT)
    }

    fn run(self, nodes: usize, links: &[Row], passes: usize, progress: Progress) -> CommunitySplit {
        let rows = self.rows(nodes, links);
        let total: f64 = rows.iter().flatten().map(|(_, weight)| weight.abs()).sum();
        let units = (MEAN_UNITS * 2.0 * links.len() as f64).clamp(TOTAL_UNITS[0], TOTAL_UNITS[1]);
        let whole = |&(other, weight): &(u32, f64)| {
            (other, (weight.abs() / total * units).round().max(1.0).copysign(weight) as i32)
        };

        let level = Level::of_rows(rows.iter().map(|row| row.iter().map(whole)), self.resolution);
        let found = search(level, passes, self.seed, progress);
        let modularity = if total > 0.0 { self.excess(&rows, &found.community) / total } else { 0.0 };
        CommunitySplit { modularity, ..found }
    }

    /// Scaled to a largest weight of 1, so that no sum overflows.
    fn rows(self, nodes: usize, links: &[Row]) -> WeightedRows {
        let largest = links.iter().fold(0.0, |largest, link| link.weight.abs().max(largest));
        let both_ways = |link: &Row| {
            let weight = if self.by_magnitude { link.weight.abs() } else { link.weight } / largest;
            [(link.source, (link.target, weight)), (link.target, (link.source, weight))]
        };
        let entries = Buckets::new(nodes, || links.iter().flat_map(both_ways));

        let mut sums = vec![0.0; nodes];
        let mut merged = |row: &[(u32, f64)]| {
            row.iter().for_each(|&(other, weight)| sums[other as usize] += weight);
            let taken = row.iter().map(|&(other, _)| (other, std::mem::take(&mut sums[other as usize])));
            taken.filter(|&(_, weight)| weight != 0.0).collect()
        };
        entries.iter().map(&mut merged).collect()
    }

    /// The net weight inside the communities, less what chance would put there.
    fn excess(self, rows: &WeightedRows, community: &[u32]) -> f64 {
        let (mut within, mut strengths) = (0.0, [vec![0.0; rows.len()], vec![0.0; rows.len()]]);
        for (row, &own) in rows.iter().zip(community) {
            for &(other, weight) in row {
                within += if community[other as usize] == own { weight } else { 0.0 };
                strengths[usize::from(weight < 0.0)][own as usize] += weight.abs();
            }
        }
        let [positive, negative] = strengths.map(|sums| {
            sums.iter().map(|sum| sum * sum).sum::<f64>() / sums.iter().sum::<f64>().max(f64::MIN_POSITIVE)
        });
        within - self.resolution * (positive - negative)
    }
}

#[cfg(test)]
mod tests {
    use nalgebra::DMatrix;
    use proptest::prelude::*;

    use super::super::tests::plain_modularity_of;
    use super::*;
    use crate::graph::testing::*;

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(60))]

        #[test]
        fn the_modularity_is_the_dense_one_and_no_move_to_a_neighbour_raises_it(
            graph in any_graph(12), sizes in prop::collection::vec(0.01..3.0, 132), by_magnitude: bool,
        ) {
            let row = |(link, size): (crate::graph::Link, f64)| Row {
                source: link.source, target: link.target, weight: f64::from(link.sign) * size, time: Row::UNTIMED,
            };
            let links: Vec<Row> = graph.links().zip(sizes).map(row).collect();
            let mut a = DMatrix::zeros(graph.node_count(), graph.node_count());
            for link in &links {
                a[(link.source as usize, link.target as usize)] = if by_magnitude { link.weight.abs() } else { link.weight };
            }
            let b = 1000.0 * (&a + a.transpose());

            let search = WeightedSearch { by_magnitude, resolution: 1.0, seed: 1 };
            let found = search.thorough(graph.node_count(), &links, Progress::SILENT);
            assert_close(&[found.modularity], &[plain_modularity_of(&b, &found.community, 1.0)], 1e-12);
            for link in &links {
                let mut moved = found.community.clone();
                moved[link.source as usize] = moved[link.target as usize];
                prop_assert!(plain_modularity_of(&b, &moved, 1.0) <= found.modularity + 1e-4);
            }
        }
    }
}
