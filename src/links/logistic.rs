//! Logistic regression with a ridge penalty, by Newton's method. A step is O(rows × features²).

use nalgebra::{DMatrix, DVector};
use serde::{Deserialize, Serialize};

const MOST_STEPS: usize = 30;
/// Each weight has a standard normal prior, which keeps it finite where the classes can be separated.
const PENALTY: f64 = 1.0;

/// One for each feature, and the intercept last.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Weights(Vec<f64>);

impl Weights {
    pub fn log_odds(&self, row: &[f64]) -> f64 {
        row.iter().chain([&1.0]).zip(&self.0).map(|(feature, weight)| feature * weight).sum()
    }
}

pub(crate) fn probability(log_odds: f64) -> f64 {
    1.0 / (1.0 + libm::exp(-log_odds))
}

pub(crate) fn fit(rows: &[Vec<f64>], is_positive: &[bool]) -> Weights {
    let size = rows.first().map_or(0, Vec::len) + 1;
    let mut weights = Weights(vec![0.0; size]);
    for _ in 0..MOST_STEPS {
        let mut gradient = DVector::from_iterator(size, weights.0.iter().map(|weight| -PENALTY * weight));
        let mut curvature = DMatrix::from_diagonal_element(size, size, PENALTY);
        for (row, &is_positive) in rows.iter().zip(is_positive) {
            let features = DVector::from_iterator(size, row.iter().copied().chain([1.0]));
            let chance = probability(weights.log_odds(row));
            gradient.axpy(f64::from(u8::from(is_positive)) - chance, &features, 1.0);
            curvature.syger(chance * (1.0 - chance), &features, &features, 1.0);
        }

        let Some(step) = curvature.cholesky().map(|factors| factors.solve(&gradient)) else { break };
        weights.0.iter_mut().zip(&step).for_each(|(weight, step)| *weight += step);
        if step.amax() < 1e-8 {
            break;
        }
    }
    weights
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn recovers_the_shares_of_two_groups() {
        let rows: Vec<Vec<f64>> = (0..20_000).map(|row| vec![f64::from(row % 2)]).collect();
        let is_positive: Vec<bool> = (0..20_000).map(|row| row / 2 % 10 < [2, 7][row % 2]).collect();
        let weights = fit(&rows, &is_positive);
        crate::graph::testing::assert_close(
            &[0.0, 1.0].map(|group| probability(weights.log_odds(&[group]))),
            &[0.2, 0.7],
            1e-3,
        );
    }
}
