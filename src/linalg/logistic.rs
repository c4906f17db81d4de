//! Logistic regression with a Gaussian prior, by Newton's method with step halving. O(examples × features²) a step.

use nalgebra::{DMatrix, DVector};
use serde::{Deserialize, Serialize};

const MOST_STEPS: usize = 30;
/// The fit ends when a step lowers the loss by less than this share.
const TOLERANCE: f64 = 1e-5;
/// The intercept's prior is all but flat.
const INTERCEPT_PRECISION: f64 = 1e-6;

pub(crate) struct Example<'a> {
    pub row: &'a [f32],
    pub target: f64,
    pub weight: f64,
}

/// A weight for each feature, and then the intercept.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Model(Vec<f64>);

impl Model {
    /// The model that no example has moved.
    pub fn of_prior(prior: &[f64]) -> Self {
        Self(prior.to_vec())
    }

    pub fn log_odds(&self, row: &[f32]) -> f64 {
        row.iter().chain([&1.0]).zip(&self.0).map(|(&feature, weight)| f64::from(feature) * weight).sum::<f64>()
    }
}

/// Each weight has a prior of unit variance about its entry in `prior`.
pub(crate) fn fit(examples: &[Example], prior: &[f64]) -> Model {
    let features = prior.len();
    let entry = |feature: usize, example: usize| examples[example].row.get(feature).map_or(1.0, |&value| value.into());
    let columns = DMatrix::from_fn(features + 1, examples.len(), entry);
    let rows = columns.transpose();
    let centre = DVector::from_fn(features + 1, |feature, _| prior.get(feature).copied().unwrap_or(0.0));
    let precision =
        DVector::from_fn(features + 1, |feature, _| if feature < features { 1.0 } else { INTERCEPT_PRECISION });

    let loss = |weights: &DVector<f64>| {
        let misfit = |(example, &odds): (&Example, &f64)| example.weight * (softplus(odds) - example.target * odds);
        let offset = weights - &centre;
        examples.iter().zip(&(&rows * weights)).map(misfit).sum::<f64>()
            + offset.component_mul(&precision).dot(&offset) / 2.0
    };

    let [hits, all] = [true, false]
        .map(|hit| examples.iter().map(|example| example.weight * if hit { example.target } else { 1.0 }).sum::<f64>());
    let mut weights = DVector::zeros(features + 1);
    weights[features] = libm::log((hits + 0.5) / (all - hits + 0.5));
    let mut current = loss(&weights);

    for _ in 0..MOST_STEPS {
        let chances = (&rows * &weights).map(probability);
        let (mut residuals, mut curved) = (DVector::zeros(examples.len()), columns.clone());
        for (index, (example, chance)) in examples.iter().zip(&chances).enumerate() {
            residuals[index] = example.weight * (example.target - chance);
            curved.column_mut(index).scale_mut(example.weight * chance * (1.0 - chance));
        }
        let descent = &columns * residuals - (&weights - &centre).component_mul(&precision);
        let Some(curvature) = (curved * &rows + DMatrix::from_diagonal(&precision)).cholesky() else { break };

        let step = curvature.solve(&descent);
        let mut halved =
            (0..20).map(|halvings| &weights + &step / f64::from(1 << halvings)).map(|next| (loss(&next), next));
        let Some((lower, next)) = halved.find(|(lower, _)| *lower < current) else { break };
        let gain = std::mem::replace(&mut current, lower) - lower;
        weights = next;
        if gain < TOLERANCE * current {
            break;
        }
    }
    Model(weights.as_slice().to_vec())
}

pub(crate) fn probability(log_odds: f64) -> f64 {
    1.0 / (1.0 + libm::exp(-log_odds))
}

fn softplus(value: f64) -> f64 {
    value.max(0.0) + libm::log1p(libm::exp(-value.abs()))
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::graph::seeded;
    use crate::graph::testing::assert_close;

    #[test]
    fn newton_ends_where_plain_gradient_descent_does() {
        let random = &mut seeded(1);
        let rows: Vec<[f32; 2]> = (0..60).map(|_| [random.random(), random.random()]).collect();
        let mut example = |row: &'_ [f32; 2]| (f64::from(random.random_bool(row[0].into())), 1.0 + f64::from(row[1]));
        let examples: Vec<_> = rows
            .iter()
            .map(|row| (row, example(row)))
            .map(|(row, (target, weight))| Example { row, target, weight })
            .collect();

        let mut plain = Model(vec![0.0; 3]);
        for _ in 0..20_000 {
            let mut descent = DVector::from_vec(vec![0.5 - plain.0[0], -plain.0[1], 0.0]);
            for Example { row, target, weight } in &examples {
                let residual = weight * (target - 1.0 / (1.0 + (-plain.log_odds(row)).exp()));
                descent += DVector::from_vec(vec![row[0].into(), row[1].into(), 1.0]) * residual;
            }
            plain.0.iter_mut().zip(&descent).for_each(|(weight, step)| *weight += 0.01 * step);
        }
        assert_close(fit(&examples, &[0.5, 0.0]).0.as_slice(), plain.0.as_slice(), 1e-4);
    }
}
