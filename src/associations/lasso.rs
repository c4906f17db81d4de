//! The graphical lasso (Friedman, Hastie and Tibshirani, 2008), with its penalty chosen by the extended BIC at γ = ½
//! (Foygel and Drton, 2010).
//!
//! For correlations S, K maximises `ln det K − trace(SK) − λ·Σ|K|`, with the sum off the diagonal. Each variable in turn
//! is regressed on the others by coordinate descent. A sweep over all takes O(p · links).

use super::square::{NotDefinite, Square};
use crate::linalg::vector::{add_scaled, dot};
use crate::progress::Progress;

const PENALTIES: usize = 100;
const SMALLEST_SHARE: f64 = 0.01;
const MOST_SWEEPS: usize = 1000;
/// A smaller penalty can drop a few links while it adds others, but is taken to keep this share of their number.
const LINKS_KEPT: f64 = 0.8;

pub(super) struct Fit {
    /// K.
    pub precision: Square,
    pub penalty: f64,
}

struct Solver<'s> {
    correlations: &'s Square,
    /// The inverse of K.
    covariance: Square,
    /// Each variable's coefficients on the others, a row each.
    coefficients: Square,
    /// Those for the penalty before.
    last_coefficients: Vec<f64>,
    penalty: f64,
    fitted: Vec<f64>,
}

/// `rows` is the number of observations. A solution is final once no entry of its inverse moves by `tolerance`.
pub(super) fn best_fit(
    correlations: &Square,
    rows: f64,
    tolerance: f64,
    progress: Progress,
) -> Result<Fit, NotDefinite> {
    let size = correlations.size as f64;
    let least_misfit = rows * (correlations.log_determinant()? + size);
    let cost_of_link = libm::log(rows) + 2.0 * libm::log(size);

    let mut solver = Solver::new(correlations);
    let largest = solver.penalty;
    let mut best = (rows * size, Fit { precision: Square::identity(correlations.size), penalty: largest });
    for step in (1..PENALTIES).take_while(|_| largest > 0.0) {
        let penalty = largest * libm::pow(SMALLEST_SHARE, step as f64 / (PENALTIES - 1) as f64);
        solver.solve(penalty, tolerance);
        let precision = solver.precision();
        let links = (precision.entries.iter().filter(|&&entry| entry != 0.0).count() - precision.size) as f64 / 2.0;

        let criterion = rows * misfit(correlations, &precision) + cost_of_link * links;
        if criterion < best.0 {
            best = (criterion, Fit { precision, penalty });
        }
        // From here on, the links would cost more than even a perfect fit could gain. Dense solutions are the slow ones.
        if least_misfit + LINKS_KEPT * cost_of_link * links > best.0 {
            break;
        }
        progress.report(step as f64 / PENALTIES as f64);
    }
    Ok(best.1)
}

/// `trace(SK) − ln det K`.
fn misfit(correlations: &Square, precision: &Square) -> f64 {
    let trace = dot(&correlations.entries, &precision.entries);
    precision.log_determinant().map_or(f64::INFINITY, |logarithm| trace - logarithm)
}

impl<'s> Solver<'s> {
    /// At the least penalty that leaves no link.
    fn new(correlations: &'s Square) -> Self {
        let size = correlations.size;
        let below_diagonal = (0..size).flat_map(|row| &correlations.row(row)[..row]);
        Self {
            correlations,
            covariance: Square::identity(size),
            coefficients: Square::zero(size),
            last_coefficients: vec![0.0; size * size],
            penalty: below_diagonal.fold(0.0, |largest, entry| entry.abs().max(largest)),
            fitted: vec![0.0; size],
        }
    }

    /// `penalty` is below the last one.
    fn solve(&mut self, penalty: f64, tolerance: f64) {
        // Moving towards S keeps the start positive definite and within the new penalty of S, which the sweeps need.
        let kept = penalty / self.penalty;
        for (own, given) in self.covariance.entries.iter_mut().zip(&self.correlations.entries) {
            *own = given + kept * (*own - given);
        }
        self.penalty = penalty;

        // Each coefficient starts by going on as it went in the last step, unless that takes it past zero.
        for (own, last) in self.coefficients.entries.iter_mut().zip(&mut self.last_coefficients) {
            let ahead = *own + kept * (*own - *last);
            *last = std::mem::replace(own, if ahead * *own > 0.0 { ahead } else { 0.0 });
        }

        for _ in 0..MOST_SWEEPS {
            let changes = (0..self.correlations.size).map(|variable| self.regress(variable, tolerance));
            if changes.fold(0.0, f64::max) < tolerance {
                break;
            }
        }
    }

    /// Gives the largest change in the variable's covariances.
    #[inline(never)]
    fn regress(&mut self, variable: usize, tolerance: f64) -> f64 {
        let Self { correlations, covariance, coefficients, penalty, fitted, .. } = self;
        let (target, coefficients, penalty) = (correlations.row(variable), coefficients.row_mut(variable), *penalty);
        fitted.fill(0.0);
        for (other, &coefficient) in coefficients.iter().enumerate().filter(|(_, coefficient)| **coefficient != 0.0) {
            add_scaled(fitted, coefficient, covariance.row(other));
        }

        for _ in 0..MOST_SWEEPS {
            let mut has_moved = false;
            for (other, coefficient) in coefficients.iter_mut().enumerate() {
                let free = target[other] - fitted[other] + *coefficient;
                let shrunk = if free.abs() > penalty { free - penalty.copysign(free) } else { 0.0 };
                let step = shrunk - *coefficient;
                if step != 0.0 && other != variable {
                    add_scaled(fitted, step, covariance.row(other));
                    *coefficient = shrunk;
                    has_moved |= step.abs() >= tolerance;
                }
            }
            if !has_moved {
                break;
            }
        }

        fitted[variable] = 1.0;
        let mut largest_change = 0.0;
        for (other, &value) in fitted.iter().enumerate() {
            let change = (value - covariance.get(variable, other)).abs();
            largest_change = if change > largest_change { change } else { largest_change };
            covariance.set_both(variable, other, value);
        }
        largest_change
    }

    fn precision(&self) -> Square {
        let Self { covariance, coefficients, .. } = self;
        let mut precision = Square::zero(covariance.size);
        for later in 0..covariance.size {
            let own = 1.0 / (1.0 - dot(covariance.row(later), coefficients.row(later)));
            precision.set_both(later, later, own);
            for earlier in 0..later {
                let theirs = coefficients.get(earlier, later) * precision.get(earlier, earlier);
                precision.set_both(later, earlier, -(coefficients.get(later, earlier) * own + theirs) / 2.0);
            }
        }
        precision
    }
}

#[cfg(test)]
mod tests {
    use nalgebra::DMatrix;
    use proptest::prelude::*;

    use super::*;
    use crate::associations::synthetic::Traits;
    use crate::associations::{Correlation, Correlations};

    fn any_correlations() -> impl Strategy<Value = (Square, f64)> {
        (1..4usize, 2..5usize, 20..400usize, 0.0..0.95, any::<u32>()).prop_map(
            |(traits, items, rows, loading, seed)| {
                let table = Traits { traits, items, rows, loading, ..Traits::THREE }.observations(seed);
                (Correlations::of(&table, Correlation::Pearson, Progress::SILENT).to_square(), rows as f64)
            },
        )
    }

    fn dense(square: &Square) -> DMatrix<f64> {
        DMatrix::from_row_slice(square.size, square.size, &square.entries)
    }

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(24))]

        /// K⁻¹ − S is 0 on the diagonal, λ times the sign of K where that is not 0, and within λ elsewhere.
        #[test]
        fn the_fit_meets_the_conditions_of_an_optimum((correlations, rows) in any_correlations()) {
            let Fit { precision, penalty } = best_fit(&correlations, rows, 1e-8, Progress::SILENT).unwrap();
            let slope = dense(&precision).try_inverse().unwrap() - dense(&correlations);
            for (row, column) in (0..precision.size).flat_map(|row| (0..=row).map(move |column| (row, column))) {
                let excess = match precision.get(row, column) {
                    _ if row == column => slope[(row, column)].abs(),
                    0.0 => slope[(row, column)].abs() - penalty,
                    entry => (slope[(row, column)] - penalty.copysign(entry)).abs(),
                };
                prop_assert!(excess < 1e-5, "{excess} at {row}, {column}");
            }
        }

        #[test]
        fn no_penalty_on_the_whole_path_has_a_lower_criterion((correlations, rows) in any_correlations()) {
            let criterion = |precision: &Square| {
                let (k, s) = (dense(precision), dense(&correlations));
                let links = precision.partial_correlations().len() as f64;
                -rows * (k.determinant().ln() - (s * &k).trace()) + links * (rows.ln() + 2.0 * (k.nrows() as f64).ln())
            };
            let chosen = criterion(&best_fit(&correlations, rows, 1e-7, Progress::SILENT).unwrap().precision);
            let mut solver = Solver::new(&correlations);
            let largest = solver.penalty;
            for step in 1..100 {
                solver.solve(largest * 0.01f64.powf(f64::from(step) / 99.0), 1e-7);
                prop_assert!(criterion(&solver.precision()) > chosen - 1e-4);
            }
        }

        #[test]
        fn the_inverse_is_the_dense_one((correlations, _) in any_correlations()) {
            let product = dense(&correlations.inverse().unwrap()) * dense(&correlations);
            prop_assert!(product.is_identity(1e-9));
        }
    }
}
