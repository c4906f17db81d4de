//! How unlikely a high count of rare events is.

/// −ln P(X ≥ count), for a Poisson variable whose mean has this logarithm. It is 0 up to the mean.
///
/// The tail is bounded by a geometric series, which is close wherever the surprise is large.
pub(crate) fn surprise(count: f64, log_mean: f64) -> f64 {
    let mean = libm::exp(log_mean);
    if mean >= count {
        return 0.0;
    }
    (mean - count * log_mean + libm::lgamma(count + 1.0) + libm::log1p(-mean / (count + 1.0))).max(0.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_is_just_under_the_summed_tail() {
        for (count, mean) in [(3, 0.01f64), (5, 1.0), (40, 8.0), (26, 1e-4)] {
            let chance =
                |events: i32| (1..=events).fold((-mean).exp(), |chance, event| chance * mean / f64::from(event));
            let exact = -(count..count + 100).map(chance).sum::<f64>().ln();
            assert!((-1e-9..0.01).contains(&(exact - surprise(count.into(), mean.ln()))), "{count} against {mean}");
        }
        assert_eq!(surprise(3.0, 2.0), 0.0);
    }
}
