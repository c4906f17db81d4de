//! The network comparison test (van Borkulo and others, 2023): the rows are dealt between two groups at random, and both
//! networks are estimated anew each time.

use super::{Accuracy, Estimator, Observations, WeightedPair};
use crate::graph::{Random, shuffle};

/// The rows of two groups in one table.
pub(crate) struct Pooled {
    estimator: Estimator,
    table: Observations,
    /// This many rows, from the start, are the first group's.
    first_rows: usize,
}

impl Pooled {
    pub fn new(estimator: Estimator, table: &Observations, first_rows: usize) -> Self {
        Self { estimator, table: estimator.prepare(table), first_rows }
    }

    /// The `statistics` of one deal. Absent where either group has no network.
    pub fn dealt(&self, random: &mut Random) -> Option<[f64; 2]> {
        let mut rows: Vec<u32> = (0..self.table.rows() as u32).collect();
        shuffle(&mut rows, random);
        let (first, second) = rows.split_at(self.first_rows);
        let links = |rows| self.estimator.links_of(&self.table.with_rows(rows), Accuracy::Draw).ok();
        Some(statistics([&links(first)?, &links(second)?], self.table.variables()))
    }
}

/// The largest difference in any weight, and the difference in the sum of `|w|`, both without sign.
pub(crate) fn statistics(networks: [&[WeightedPair]; 2], variables: usize) -> [f64; 2] {
    let mut differences = vec![0.0; variables * variables.saturating_sub(1) / 2];
    let mut strength = 0.0;
    for (links, sign) in networks.into_iter().zip([-1.0, 1.0]) {
        for &WeightedPair { ends: [one, other], weight } in links {
            let (low, high) = (one.min(other) as usize, one.max(other) as usize);
            differences[high * (high - 1) / 2 + low] += sign * weight;
            strength += sign * weight.abs();
        }
    }
    [differences.into_iter().map(f64::abs).fold(0.0, f64::max), f64::abs(strength)]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_link_that_one_network_lacks_weighs_nothing_there() {
        let link = |ends, weight| WeightedPair { ends, weight };
        let (first, second) = ([link([0, 1], 0.5), link([1, 2], -0.25)], [link([1, 0], 0.375), link([0, 2], -0.125)]);
        assert_eq!(statistics([&first, &second], 3), [0.25, 0.25]);
    }
}
