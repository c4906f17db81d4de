//! The null model for signs that nodes receive over time. A giver's rows about one node are a *run*, and they hang
//! together: a tie that lasts is not new evidence each time that it is listed.
//!
//! A draw reverses each run with chance ½, and deals runs of equal length anew among the givers. O(rows).

use rand::Rng;

use crate::dataset::Row;
use crate::graph::{Buckets, Random};

/// What one node received.
pub(super) struct Received {
    pub node: u32,
    /// The places of its rows among all the rows, in order of time.
    pub rows: Vec<u32>,
    pub is_positive: Vec<bool>,
    /// Places in `rows`, one run after another, the shortest runs first.
    runs: Vec<u32>,
    /// Each length of run, and how many have it.
    lengths: Vec<(usize, usize)>,
}

/// The nodes that receive both signs. With `at_both_ends`, a row's source receives it too.
pub(super) fn received(rows: &[Row], nodes: usize, at_both_ends: bool) -> Vec<Received> {
    let ends = |(place, row): (u32, &Row)| {
        let both = [(row.target, (row.source, place)), (row.source, (row.target, place))];
        both.into_iter().take(1 + usize::from(at_both_ends))
    };
    let by_node = Buckets::new(nodes, || (0..).zip(rows).filter(|(_, row)| row.weight != 0.0).flat_map(ends));
    (0..).zip(by_node.iter()).filter_map(|(node, own)| Received::new(node, own, rows)).collect()
}

impl Received {
    /// `own` has each row's giver and place.
    fn new(node: u32, own: &[(u32, u32)], all_rows: &[Row]) -> Option<Self> {
        let mut own = own.to_vec();
        own.sort_unstable_by_key(|&(_, place)| place);
        let is_positive: Vec<bool> = own.iter().map(|&(_, place)| all_rows[place as usize].weight > 0.0).collect();
        if !(is_positive.contains(&true) && is_positive.contains(&false)) {
            return None;
        }

        let giver = |place: &u32| own[*place as usize].0;
        let mut by_giver: Vec<u32> = (0..own.len() as u32).collect();
        by_giver.sort_by_key(giver);
        let mut runs: Vec<&[u32]> = by_giver.chunk_by(|a, b| giver(a) == giver(b)).collect();
        runs.sort_by_key(|run| run.len());
        let lengths = runs.chunk_by(|a, b| a.len() == b.len()).map(|alike| (alike[0].len(), alike.len())).collect();
        let rows = own.iter().map(|&(_, place)| place).collect();
        Some(Self { node, rows, is_positive, runs: runs.concat(), lengths })
    }

    pub fn redraw(&mut self, random: &mut Random) {
        let mut rest = self.runs.as_slice();
        for &(length, count) in &self.lengths {
            let alike;
            (alike, rest) = rest.split_at(length * count);
            let run = |index: usize| &alike[index * length..][..length];

            for index in (0..count).rev() {
                let other = random.random_range(0..=index as u32) as usize;
                for (&here, &there) in run(index).iter().zip(run(other)) {
                    self.is_positive.swap(here as usize, there as usize);
                }
                if length > 1 && random.random() {
                    for (&early, &late) in run(index).iter().zip(run(index).iter().rev()).take(length / 2) {
                        self.is_positive.swap(early as usize, late as usize);
                    }
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;
    use crate::graph::seeded;

    #[test]
    fn every_dealing_and_reversal_of_the_runs_is_equally_likely() {
        // Givers 1 and 2 have the runs (+, −) and (+, +), and giver 3 a single −.
        let row = |(time, (source, weight)): (u32, (u32, f64))| Row { source, target: 0, weight, time: time.into() };
        let rows: Vec<Row> = (0..).zip([(1, 1.0), (2, 1.0), (3, -1.0), (1, -1.0), (2, 1.0)]).map(row).collect();
        let (mut node, random) = (received(&rows, 4, false).remove(0), &mut seeded(1));

        let mut seen = BTreeMap::new();
        for _ in 0..4000 {
            node.redraw(random);
            let signs: String = node.is_positive.iter().map(|&positive| if positive { '+' } else { '-' }).collect();
            *seen.entry(signs).or_insert(0) += 1;
        }
        assert_eq!(seen.keys().collect::<Vec<_>>(), ["++-+-", "++--+", "+--++", "-+-++"]);
        assert!(seen.values().all(|count| (900..1100).contains(count)), "{seen:?}");
    }
}
