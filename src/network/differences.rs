//! What differs between two networks whose nodes are numbered alike.

use crate::dataset::Row;

/// 95% of a normal distribution lies within this many standard deviations of its mean.
const USUAL_REACH: f64 = 1.959_964;
/// With fewer nodes than this, or fewer links or triangles behind a share, its error is far from normal.
const FEWEST_NODES: usize = 8;
const FEWEST_CASES: f64 = 20.0;

/// A pair that is linked in either network, with its weight in each. That is 0 where it has no link.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct PairInBoth {
    pub source: u32,
    pub target: u32,
    pub weights: [f64; 2],
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Change {
    Gained,
    Lost,
    Flipped,
}

impl PairInBoth {
    pub fn change(&self) -> Option<Change> {
        match self.weights {
            [0.0, _] => Some(Change::Gained),
            [_, 0.0] => Some(Change::Lost),
            [before, after] => ((before > 0.0) != (after > 0.0)).then_some(Change::Flipped),
        }
    }
}

/// Merges two lists of links, each in order of source and then target. O(m).
pub(crate) fn pairs_in_either([mut first, mut second]: [&[Row]; 2]) -> Vec<PairInBoth> {
    let mut pairs = Vec::with_capacity(first.len().max(second.len()));
    while let Some((source, target)) = first.first().into_iter().chain(second.first()).map(Row::pair).min() {
        let weights = [&mut first, &mut second].map(|links| match links.split_first() {
            Some((link, rest)) if link.pair() == (source, target) => {
                *links = rest;
                link.weight
            }
            _ => 0.0,
        });
        pairs.push(PairInBoth { source, target, weights });
    }
    pairs
}

/// A share of the links or of the triangles, by the nodes that they touch.
pub(crate) struct Share {
    /// For each node, how many of its cases count, and how many it has.
    pub by_node: Vec<[f64; 2]>,
    /// How many nodes one case has.
    pub corners: f64,
}

/// The second share less the first.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Uncertainty {
    /// The ends of the 95% interval.
    pub low: f64,
    pub high: f64,
    /// Two-sided, for this difference alone.
    pub p: f64,
}

impl Share {
    fn totals(&self) -> [f64; 2] {
        [0, 1].map(|part| self.by_node.iter().map(|counts| counts[part]).sum::<f64>() / self.corners)
    }

    /// NaN where there is no case.
    pub fn value(&self) -> f64 {
        let [counted, all] = self.totals();
        counted / all
    }

    fn without_each_node(&self) -> impl Iterator<Item = f64> {
        let [counted, all] = self.totals();
        self.by_node.iter().map(move |own| (counted - own[0]) / (all - own[1]))
    }
}

/// By leaving each node out of both networks in turn, with all its links (Snijders and Borgatti, 1999). O(n).
/// Absent where the cases are too few, or one node is in all of them.
pub(crate) fn jackknife([first, second]: &[Share; 2]) -> Option<Uncertainty> {
    let left_out: Vec<f64> = first.without_each_node().zip(second.without_each_node()).map(|(a, b)| b - a).collect();
    let nodes = left_out.len() as f64;
    let mean = left_out.iter().sum::<f64>() / nodes;
    let error = ((nodes - 1.0) / nodes * left_out.iter().map(|value| (value - mean).powi(2)).sum::<f64>()).sqrt();

    let has_enough = left_out.len() >= FEWEST_NODES && first.totals()[1].min(second.totals()[1]) >= FEWEST_CASES;
    let difference = second.value() - first.value();
    let p = if difference == 0.0 { 1.0 } else { libm::erfc(difference.abs() / error / std::f64::consts::SQRT_2) };
    let (low, high) = (difference - USUAL_REACH * error, difference + USUAL_REACH * error);
    (has_enough && error.is_finite()).then_some(Uncertainty { low, high, p })
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use proptest::prelude::*;

    use super::*;

    type Signs = BTreeMap<(u32, u32), bool>;
    const NODES: u32 = 12;

    fn signs() -> impl Strategy<Value = Signs> {
        let pair = (0..NODES, 1..NODES).prop_map(|(source, step)| (source, (source + step) % NODES));
        prop::collection::btree_map(pair, any::<bool>(), 30..60)
    }

    fn rows(signs: &Signs) -> Vec<Row> {
        let row = |(&(source, target), &is_negative): (&_, &bool)| Row {
            source,
            target,
            weight: if is_negative { -1.0 } else { 1.0 },
            time: Row::UNTIMED,
        };
        signs.iter().map(row).collect()
    }

    /// The negative links and all links, among those that pass.
    fn tally(signs: &Signs, passes: impl Fn(u32, u32) -> bool) -> [f64; 2] {
        let kept = || signs.iter().filter(|&(&(source, target), _)| passes(source, target));
        [kept().filter(|link| *link.1).count() as f64, kept().count() as f64]
    }

    proptest! {
        #[test]
        fn the_changes_are_those_of_looking_each_pair_up(first in signs(), second in signs()) {
            let pairs = pairs_in_either([&rows(&first), &rows(&second)]);
            let count = |change| pairs.iter().filter(|pair| pair.change() == Some(change)).count();
            prop_assert_eq!(count(Change::Gained), second.keys().filter(|pair| !first.contains_key(pair)).count());
            prop_assert_eq!(count(Change::Lost), first.keys().filter(|pair| !second.contains_key(pair)).count());
            let flipped = first.iter().filter(|&(pair, sign)| second.get(pair) == Some(&!sign)).count();
            prop_assert_eq!(count(Change::Flipped), flipped);
        }

        #[test]
        fn the_interval_is_that_of_removing_each_node(first in signs(), second in signs()) {
            let share = |signs: &Signs| Share {
                by_node: (0..NODES).map(|node| tally(signs, |a, b| a == node || b == node)).collect(),
                corners: 2.0,
            };
            let without = |node: u32| {
                let [before, after] = [&first, &second].map(|signs| tally(signs, |a, b| a != node && b != node));
                after[0] / after[1] - before[0] / before[1]
            };
            let mean = (0..NODES).map(without).sum::<f64>() / 12.0;
            let error = (11.0 / 12.0 * (0..NODES).map(|node| (without(node) - mean).powi(2)).sum::<f64>()).sqrt();
            let found = jackknife(&[share(&first), share(&second)]).unwrap();
            prop_assert!((found.high - found.low - 2.0 * USUAL_REACH * error).abs() < 1e-12);
        }
    }

    #[test]
    fn a_handful_of_cases_gets_no_interval() {
        let share = |counted| Share { by_node: vec![[counted, 1.0]; 12], corners: 3.0 };
        assert!(jackknife(&[share(0.0), share(1.0)]).is_none());
    }
}
