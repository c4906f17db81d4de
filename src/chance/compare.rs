//! A statistic against its values on null draws: Monte Carlo tests, alone or as a family.
//!
//! A family is judged by the single-step max-T method of Westfall and Young (1993). O(draws × tests).
//! With too few draws for any rank to be significant, p is estimated by a t-test, with Bonferroni's correction.

use serde::{Deserialize, Serialize};

use super::student::upper_tail;

/// A p at or below this is called significant.
pub(crate) const LEVEL: f64 = 0.05;
/// The fewest draws among which a rank can reach that level.
pub(crate) const FEWEST_RANKED: usize = 19;

/// Which departures from chance count as extreme.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Tail {
    Low,
    High,
    Both,
}

impl Tail {
    fn extremity(self, deviation: f64) -> f64 {
        match self {
            Self::Low => -deviation,
            Self::High => deviation,
            Self::Both => deviation.abs(),
        }
    }
}

/// A value beside what a null model gives.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct AgainstChance {
    /// The value in the real network.
    pub observed: f64,
    /// Its mean over the draws.
    pub expected: f64,
    /// Their difference in standard deviations of the draws. Absent when every draw gives the same value.
    pub z: Option<f64>,
    /// Never below 1 / (draws + 1), unless it is estimated.
    pub p: f64,
    /// Whether p comes from a t-test on a few draws, as it does on a network of over a million links.
    pub p_is_estimated: bool,
}

impl AgainstChance {
    pub(crate) fn is_significant(&self) -> bool {
        self.p <= LEVEL
    }

    /// For a one-sided test that has only a share of the level. Where the draws are too few for any rank to reach that,
    /// the network has to pass them all, and by a t-test too.
    pub(crate) fn is_significant_at(&self, level: f64, draws: usize) -> bool {
        let passes_all = !self.p_is_estimated && self.p * (draws + 1) as f64 <= 1.5;
        self.p <= level || passes_all && self.z.is_some_and(|z| by_t_test(z.abs(), draws, Tail::High) <= level)
    }

    /// Whether no draw differs from the real network, so that the test could not have failed.
    pub(crate) fn is_fixed(&self) -> bool {
        self.z.is_none() && self.p == 1.0
    }
}

/// The share of the draws, with the real network among them, that are at least as high as it.
pub(crate) fn p_by_rank(observed: f64, draws: &[f64]) -> f64 {
    (1 + draws.iter().filter(|&&drawn| drawn >= observed - 1e-9).count()) as f64 / (1 + draws.len()) as f64
}

/// `draws` is not empty.
pub(crate) fn compare(observed: f64, draws: &[f64], tail: Tail) -> AgainstChance {
    compare_family(&[observed], &draws.iter().map(|&draw| [draw]).collect::<Vec<_>>(), tail)[0]
}

/// Each draw holds a value for each test. A p is the chance that *any* test of the family is as extreme as this one.
pub(crate) fn compare_family(observed: &[f64], draws: &[impl AsRef<[f64]>], tail: Tail) -> Vec<AgainstChance> {
    let column = |test: usize| draws.iter().map(move |draw| draw.as_ref()[test]);

    // The real network helps to set the scale, so under the null it is exchangeable with the draws, and p is exact.
    let scales: Vec<_> =
        (0..observed.len()).map(|test| mean_and_deviation(column(test).chain([observed[test]]))).collect();
    let extremity = |test: usize, value: f64| match scales[test] {
        (mean, Some(deviation)) => tail.extremity((value - mean) / deviation),
        (_, None) => f64::NEG_INFINITY,
    };
    let most_extreme =
        |draw: &[f64]| (0..).zip(draw).map(|(test, &value)| extremity(test, value)).fold(f64::MIN, f64::max);
    let extremes: Vec<f64> = draws.iter().map(|draw| most_extreme(draw.as_ref())).collect();

    let tests = observed.len() as f64;
    let judge = |(test, &observed): (usize, &f64)| {
        let own = extremity(test, observed);
        let as_extreme = extremes.iter().filter(|&&extreme| extreme >= own - 1e-9).count();
        let (expected, deviation) = mean_and_deviation(column(test));
        let z = deviation.map(|deviation| (observed - expected) / deviation);
        let by_rank = (as_extreme + 1) as f64 / (draws.len() + 1) as f64;

        let can_estimate = draws.len() < FEWEST_RANKED && is_fine_grained(column(test));
        let estimate = z.filter(|_| can_estimate).map(|z| (tests * by_t_test(z, draws.len(), tail)).min(1.0));
        AgainstChance { observed, expected, z, p: estimate.unwrap_or(by_rank), p_is_estimated: estimate.is_some() }
    };
    observed.iter().enumerate().map(judge).collect()
}

/// The chance that one more draw lies this far from the mean of the others, if all are normal.
fn by_t_test(z: f64, draws: usize, tail: Tail) -> f64 {
    let t = tail.extremity(z) / (1.0 + 1.0 / draws as f64).sqrt();
    upper_tail(t, draws - 1) * if tail == Tail::Both { 2.0 } else { 1.0 }
}

/// A statistic that takes only a value or two is far from normal.
fn is_fine_grained(draws: impl Iterator<Item = f64>) -> bool {
    let mut values: Vec<f64> = draws.collect();
    values.sort_by(f64::total_cmp);
    values.dedup();
    values.len() >= 3
}

/// Fisher's exact test (1935), as twice the smaller tail. Each argument is a count and the total that it is among.
pub(crate) fn two_proportions(first: (f64, f64), second: (f64, f64)) -> f64 {
    let (first, second) = if first.0 * second.1 >= second.0 * first.1 { (first, second) } else { (second, first) };
    let log_choose =
        |all: f64, some: f64| libm::lgamma(all + 1.0) - libm::lgamma(some + 1.0) - libm::lgamma(all - some + 1.0);
    let (both, all) = (first.0 + second.0, first.1 + second.1);

    let chance =
        |count: f64| libm::exp(log_choose(first.1, count) + log_choose(second.1, both - count) - log_choose(all, both));
    let tail = (first.0 as u32..=both.min(first.1) as u32).map(|count| chance(f64::from(count)));
    2.0 * tail.take_while(|&chance| chance > 1e-300).sum::<f64>()
}

/// The sample standard deviation is absent where the values differ by no more than rounding.
fn mean_and_deviation(values: impl Iterator<Item = f64> + Clone) -> (f64, Option<f64>) {
    let count = values.clone().count() as f64;
    let mean = values.clone().sum::<f64>() / count;
    let deviation = (values.map(|value| (value - mean).powi(2)).sum::<f64>() / (count - 1.0)).sqrt();
    (mean, (deviation > 1e-11 * mean.abs()).then_some(deviation))
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::graph::seeded;
    use crate::graph::testing::assert_close;

    #[test]
    fn the_lady_tasting_tea_gets_her_p() {
        let tails = [two_proportions((4.0, 4.0), (0.0, 4.0)), two_proportions((1.0, 4.0), (3.0, 4.0))];
        assert_close(&tails, &[2.0 / 70.0, 34.0 / 70.0], 1e-12);
    }

    #[test]
    fn p_counts_the_draws_in_the_tail() {
        let draws: Vec<f64> = (1..=19).map(f64::from).collect();
        assert_eq!([Tail::Low, Tail::High, Tail::Both].map(|tail| compare(2.0, &draws, tail).p), [0.15, 0.95, 0.25]);
        assert!(compare(0.1, &[0.1; 30], Tail::Both).is_fixed());
        assert_eq!(compare(0.2, &[0.1; 19], Tail::Both).p, 0.05);
    }

    #[test]
    fn a_few_draws_raise_one_false_alarm_in_twenty_and_find_a_wide_gap() {
        let random = &mut seeded(1);
        let mut count = || (0..400).filter(|_| random.random_bool(0.3)).count() as f64;
        for (draws, tail) in [(4, Tail::Both), (4, Tail::Low), (8, Tail::High)] {
            let mut test = |gap: f64| compare(count() + gap, &(0..draws).map(|_| count()).collect::<Vec<_>>(), tail);
            let alarms = (0..3000).filter(|_| test(0.0).is_significant()).count();
            assert!((110..=185).contains(&alarms), "{alarms} false alarms in 3,000, with {draws} draws");

            let far = test(if tail == Tail::Low { -200.0 } else { 200.0 });
            assert!(far.is_significant() && far.p_is_estimated);
        }
        assert_eq!(compare(9.0, &[1.0, 1.0, 2.0, 1.0], Tail::High).p, 0.2);
    }

    #[test]
    fn exactly_one_in_twenty_exchangeable_rows_is_significant_anywhere() {
        let random = &mut seeded(1);
        let mut rows: Vec<[f64; 6]> =
            (0..40).map(|_| std::array::from_fn(|test| random.random::<f64>().powi(test as i32 + 1))).collect();
        let mut alarms = 0;
        for _ in 0..rows.len() {
            rows.rotate_left(1);
            alarms +=
                usize::from(compare_family(&rows[0], &rows[1..], Tail::Both).iter().any(|test| test.is_significant()));
        }
        assert_eq!(alarms, 2);
    }
}
