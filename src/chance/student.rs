//! Student's t distribution (1908), by the finite series for whole degrees of freedom.

use std::f64::consts::FRAC_2_PI;

/// The chance of a value above `t`.
pub(super) fn upper_tail(t: f64, freedom: usize) -> f64 {
    let angle = libm::atan(t / (freedom as f64).sqrt());
    let (sine, cosine) = libm::sincos(angle);
    let is_odd = freedom % 2 == 1;

    let (mut term, mut series) = (if is_odd { cosine } else { 1.0 }, 0.0);
    for power in (freedom % 2..freedom - 1).step_by(2) {
        series += term;
        term *= cosine * cosine * (power + 1) as f64 / (power + 2) as f64;
    }
    let central = if is_odd { FRAC_2_PI * (angle + sine * series) } else { sine * series };
    ((1.0 - central) / 2.0).max(0.0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::testing::assert_close;

    #[test]
    fn the_printed_critical_values_leave_their_tails() {
        let critical = [(12.7062, 1), (4.3027, 2), (3.1824, 3), (2.7764, 4), (2.3646, 7), (2.2281, 10)];
        assert_close(&critical.map(|(t, freedom)| upper_tail(t, freedom)), &[0.025; 6], 1e-5);
        assert_close(&[upper_tail(0.0, 3), upper_tail(-2.3534, 3)], &[0.5, 0.95], 1e-5);
    }
}
