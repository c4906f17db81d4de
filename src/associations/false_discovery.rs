//! The correlations that pass Benjamini and Hochberg's procedure (1995), with two-sided p-values from Student's t.
//!
//! The procedure keeps the largest set in which every p is at most q · its size / all pairs. Dropping the pairs above
//! that bound until none is left to drop reaches the same set, and needs no sort.

use super::{Correlations, WeightedPair};

pub(super) fn discoveries(correlations: &Correlations, rate: f64) -> Vec<WeightedPair> {
    let tests = correlations.pairs().filter(|pair| !pair.weight.is_nan()).count() as f64;
    let weakest = least_correlation(rate, correlations.most_rows());
    let mut kept: Vec<WeightedPair> =
        correlations.pairs().filter(|pair| pair.weight.abs() >= weakest && pair.weight != 0.0).collect();

    // Where all pairs have the same rows, a bound on p is one on the correlation, and no pair needs a p of its own.
    let own_p = |pair: &WeightedPair| p_value(pair.weight, correlations.rows_of(pair.ends));
    let mut keys: Vec<f64> = match correlations.common_rows() {
        Some(_) => kept.iter().map(|pair| -pair.weight.abs()).collect(),
        None => kept.iter().map(own_p).collect(),
    };
    let bound_for = |count: usize| {
        let p = rate * count as f64 / tests;
        correlations.common_rows().map_or(p, |rows| -least_correlation(p, rows))
    };

    let (mut passing, mut count) = (keys.clone(), usize::MAX);
    let mut bound = f64::NEG_INFINITY;
    while passing.len() < count && !passing.is_empty() {
        count = passing.len();
        bound = bound_for(count);
        passing.retain(|&key| key <= bound);
    }
    keys.reverse();
    kept.retain(|_| keys.pop().is_some_and(|key| key <= bound));
    kept
}

/// The weakest correlation with this p, by bisection.
fn least_correlation(p: f64, rows: u32) -> f64 {
    let (mut low, mut high) = (0.0, 1.0);
    for _ in 0..50 {
        let middle = (low + high) / 2.0;
        *(if p_value(middle, rows) <= p { &mut high } else { &mut low }) = middle;
    }
    high
}

/// The tails of t = r·√((n−2)/(1−r²)) are the incomplete beta function I(1−r²; (n−2)/2, ½).
fn p_value(correlation: f64, rows: u32) -> f64 {
    let (explained, a, b) = (correlation * correlation, f64::from(rows.max(3) - 2) / 2.0, 0.5);
    let logarithm = libm::lgamma(a + b) - libm::lgamma(a) - libm::lgamma(b)
        + a * libm::log1p(-explained)
        + b * libm::log(explained);
    let front = libm::exp(logarithm);
    match 1.0 - explained < (a + 1.0) / (a + b + 2.0) {
        true => front * beta_fraction(1.0 - explained, a, b) / a,
        false => 1.0 - front * beta_fraction(explained, b, a) / b,
    }
}

/// The continued fraction of the incomplete beta function, by Lentz's method.
fn beta_fraction(x: f64, a: f64, b: f64) -> f64 {
    let nonzero = |value: f64| if value.abs() < 1e-300 { 1e-300 } else { value };
    let (mut upper, mut lower) = (1.0, nonzero(1.0 - (a + b) * x / (a + 1.0)).recip());
    let mut fraction = lower;
    for step in (1..1000).map(f64::from) {
        let even = step * (b - step) * x / ((a + 2.0 * step - 1.0) * (a + 2.0 * step));
        let odd = -(a + step) * (a + b + step) * x / ((a + 2.0 * step) * (a + 2.0 * step + 1.0));
        for term in [even, odd] {
            lower = nonzero(1.0 + term * lower).recip();
            upper = nonzero(1.0 + term / upper);
            fraction *= upper * lower;
        }
        if (upper * lower - 1.0).abs() < 1e-14 {
            break;
        }
    }
    fraction
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::associations::Correlation;
    use crate::associations::synthetic::Traits;
    use crate::progress::Progress;

    #[test]
    fn p_is_that_of_students_t() {
        // With four rows the correlation is uniform, and t = 2.228139 is the 5% point for ten degrees of freedom.
        assert!([0.0, 0.1, -0.6, 0.99, 1.0].iter().all(|&r: &f64| (p_value(r, 4) - (1.0 - r.abs())).abs() < 1e-12));
        assert!((p_value(2.228139 / (10.0 + 2.228139f64.powi(2)).sqrt(), 12) - 0.05).abs() < 1e-7);
        assert!((p_value(1.959964 / 1000.0, 1_000_002) - 0.05).abs() < 1e-6);
    }

    #[test]
    fn the_pairs_are_those_of_the_sorted_procedure() {
        for seed in 0..40 {
            let missing = if seed % 2 == 0 { 0.0 } else { 0.2 };
            let table = Traits { rows: 20 + 5 * seed as usize, missing, ..Traits::THREE }.observations(seed);
            let correlations = Correlations::of(&table, Correlation::Pearson, Progress::SILENT);

            let p = |pair: &WeightedPair| p_value(pair.weight, correlations.rows_of(pair.ends));
            let mut sorted: Vec<f64> = correlations.pairs().map(|pair| p(&pair)).collect();
            sorted.sort_by(f64::total_cmp);
            let passes = |&rank: &usize| sorted[rank] <= 0.1 * (rank + 1) as f64 / sorted.len() as f64;
            let largest = (0..sorted.len()).rfind(passes).map_or(-1.0, |rank| sorted[rank]);
            let expected: Vec<WeightedPair> = correlations.pairs().filter(|pair| p(pair) <= largest).collect();
            assert_eq!(discoveries(&correlations, 0.1), expected);
        }
    }
}
