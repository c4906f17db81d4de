//! Walk balance (Estrada and Benzi, Phys. Rev. E 2014): `trace exp(S) / trace exp(|S|)`, which is 1 when balanced.
//!
//! A small network is solved densely, in O(n³). In a large one the leading eigenvalues are solved for, and what they
//! leave is estimated by stochastic Lanczos quadrature (Ubaru, Chen and Saad, 2017), in O(m) for each step of a probe.

use nalgebra::DMatrix;
use rand::Rng;
use serde::{Deserialize, Serialize};

use crate::graph::{Rows, SignedGraph, seeded};
use crate::linalg::{Precision, SignProduct, largest_eigenpairs, vector};
use crate::progress::Progress;

const MOST_DENSE: usize = 300;
const SOLVED: usize = 4;
const PROBES: usize = 24;
const QUADRATURE_STEPS: usize = 30;
/// Where all other eigenvalues together cannot add this share, they are not estimated.
const NEGLIGIBLE: f64 = 1e-7;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct WalkBalance {
    pub value: f64,
    /// Its logarithm, which does not underflow.
    pub logarithm: f64,
    /// The logarithm of its denominator, which no change of signs moves.
    pub log_unsigned: f64,
    /// Half the width of its 95% interval, or a bound where nothing was sampled. It is 0 where it was solved densely.
    pub error: f64,
}

/// The logarithm of a trace, and its relative error.
#[derive(Clone, Copy)]
pub(crate) struct LogTrace {
    pub value: f64,
    error: f64,
}

pub(crate) fn walk_balance(graph: &SignedGraph) -> WalkBalance {
    let [signed, unsigned] = [signed_trace(graph), log_trace(graph, i8::abs)];
    let logarithm = (signed.value - unsigned.value).min(0.0);
    let value = libm::exp(logarithm);
    WalkBalance {
        value,
        logarithm,
        log_unsigned: unsigned.value,
        error: value * libm::hypot(signed.error, unsigned.error),
    }
}

/// The numerator, which is all that a change of signs can move.
pub(crate) fn signed_trace(graph: &SignedGraph) -> LogTrace {
    log_trace(graph, |sign| sign)
}

fn log_trace(graph: &SignedGraph, entry: fn(i8) -> i8) -> LogTrace {
    let n = graph.node_count();
    let row = |node: u32| graph.ties().entries(node).map(move |(other, tie)| (other, entry(tie.sign())));
    if n > MOST_DENSE {
        return estimate(&SignProduct::new(n, n, row));
    }
    let mut matrix = DMatrix::<f64>::zeros(n, n);
    for node in graph.nodes() {
        row(node).for_each(|(other, value)| matrix[(node as usize, other as usize)] = value.into());
    }
    let values = matrix.symmetric_eigenvalues();
    let shifted: f64 = values.iter().map(|value| libm::exp(value - values.max())).sum();
    LogTrace { value: values.max() + libm::log(shifted), error: 0.0 }
}

fn estimate(matrix: &SignProduct) -> LogTrace {
    // Without the leading pairs, the probes estimate it all, and their spread says how poorly.
    let leading = largest_eigenpairs(matrix, SOLVED, Precision::Full, Progress::SILENT).unwrap_or_default();
    let shift = leading.first().map_or(0.0, |(value, _)| *value);
    let solved: f64 = leading.iter().map(|(value, _)| libm::exp(value - shift)).sum();
    let most_left = leading.last().map_or(f64::INFINITY, |(value, _)| matrix.rows() as f64 * libm::exp(value - shift));
    if most_left < NEGLIGIBLE * solved {
        return LogTrace { value: shift + libm::log(solved), error: most_left / solved };
    }

    let random = &mut seeded(1);
    let mut probe = |_| {
        let mut signs: Vec<f64> = (0..matrix.rows()).map(|_| if random.random() { 1.0 } else { -1.0 }).collect();
        for (_, direction) in &leading {
            let overlap = vector::dot(direction, &signs);
            vector::add_scaled(&mut signs, -overlap, direction);
        }
        quadrature(matrix, signs, shift)
    };
    let samples: Vec<f64> = (0..PROBES).map(&mut probe).collect();
    let mean = samples.iter().sum::<f64>() / PROBES as f64;
    let variance = samples.iter().map(|sample| (sample - mean).powi(2)).sum::<f64>() / (PROBES - 1) as f64;
    const STUDENT_T: f64 = 2.07;
    LogTrace {
        value: shift + libm::log(solved + mean),
        error: STUDENT_T * (variance / PROBES as f64).sqrt() / (solved + mean),
    }
}

/// `xᵀ exp(M − shift) x`, from the tridiagonal matrix of a Lanczos run that starts at x.
fn quadrature(matrix: &SignProduct, mut current: Vec<f64>, shift: f64) -> f64 {
    let length = vector::normalise(&mut current);
    let mut tridiagonal = DMatrix::<f64>::zeros(QUADRATURE_STEPS + 1, QUADRATURE_STEPS + 1);
    let (mut previous, mut coupling, mut steps) = (vec![0.0; current.len()], 0.0, 0);
    while steps < QUADRATURE_STEPS && (steps == 0 || coupling > 1e-9) {
        let mut next = matrix.times(&current);
        let diagonal = vector::dot(&current, &next);
        vector::add_scaled(&mut next, -diagonal, &current);
        vector::add_scaled(&mut next, -coupling, &previous);
        coupling = vector::normalise(&mut next);
        (tridiagonal[(steps, steps)], tridiagonal[(steps + 1, steps)]) = (diagonal, coupling);
        (previous, current, steps) = (current, next, steps + 1);
    }
    // nalgebra reads only the lower triangle.
    let eigen = tridiagonal.view((0, 0), (steps, steps)).into_owned().symmetric_eigen();
    let terms = eigen.eigenvalues.iter().zip(eigen.eigenvectors.row(0));
    length * length * terms.map(|(value, first)| first * first * libm::exp(value - shift)).sum::<f64>()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::graph::testing::*;

    /// By the exponential's power series, which shares no step with the eigenvalues.
    fn by_counting_walks(graph: &SignedGraph) -> f64 {
        let trace = |matrix: DMatrix<f64>| {
            let (mut term, mut sum) = (DMatrix::identity(matrix.nrows(), matrix.nrows()), 0.0);
            for length in 1..80 {
                sum += term.trace();
                term = term * &matrix / f64::from(length);
            }
            sum
        };
        trace(dense_s(graph)) / trace(dense_s(graph).abs())
    }

    proptest! {
        #[test]
        fn a_small_network_is_exact(graph in any_graph(12)) {
            assert_close(&[walk_balance(&graph).value], &[by_counting_walks(&graph)], 1e-9);
        }
    }

    #[test]
    fn a_large_network_is_within_its_stated_error() {
        for (density, positive) in [(0.008, 0.7), (0.02, 0.9), (0.15, 0.97)] {
            let graph = random_graph(320, density, positive, false, 1);
            let trace = |matrix: DMatrix<f64>| matrix.symmetric_eigenvalues().map(f64::exp).sum();
            let (found, exact) = (walk_balance(&graph), trace(dense_s(&graph)) / trace(dense_s(&graph).abs()));
            assert!((found.value - exact).abs() <= 1.5 * found.error + 1e-7 * exact, "{found:?} for {exact}");
            assert!(found.error < 0.1 * exact);
        }
    }
}
