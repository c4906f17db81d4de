//! The dominant eigenvector of a matrix that need not be symmetric, or the reason why it has none.
//!
//! Power iteration serves where the spectrum has a gap. Where it is slow, Arnoldi's method looks at the leading
//! eigenvalues, and either names the obstacle or jumps ahead.
//!
//! Both are as in Saad, Numerical Methods for Large Eigenvalue Problems (2011). A product is O(n + m).

use nalgebra::{Complex, DMatrix, DVector};
use serde::{Deserialize, Serialize};

use super::SignProduct;
use super::thick_restart::sorted_eigen;
use super::vector::{add_scaled, dot, fill_random, normalise, orient};
use crate::graph::seeded;

const TOLERANCE: f64 = 1e-10;
/// Each test of convergence follows three products.
const TESTS_PER_ROUND: usize = 50;
const ARNOLDI_STEPS: usize = 30;
const MOST_ROUNDS: usize = 13;
/// From this test on, a change that does not halve shows that Arnoldi's method would be quicker.
const FIRST_TELLING_TEST: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, thiserror::Error)]
pub(crate) enum NoDominant {
    #[error("every eigenvalue is zero, as in any network with no cycle")]
    AllZero,
    #[error("the largest eigenvalues are a complex pair")]
    ComplexPair,
    #[error("the largest eigenvalues are a pair of opposite sign")]
    OppositePair,
    #[error("the largest eigenvalue is repeated, so no one vector belongs to it")]
    Repeated,
    #[error("the largest eigenvalues lie too close together for the solver to converge")]
    NotConverged,
    /// The vector exists, and is reported, but it is no ranking.
    #[error("the largest eigenvalue is negative, which would rank the most disliked highest")]
    Negative,
}

/// The eigenvalue that is largest in magnitude, and its unit vector, which has a positive sum.
#[derive(Debug)]
pub(crate) struct Dominant {
    pub value: f64,
    pub vector: Vec<f64>,
}

pub(crate) fn dominant_eigenvector(matrix: &SignProduct, is_symmetric: bool) -> Result<Dominant, NoDominant> {
    let mut random = seeded(1);
    let mut near = |centre: &[f64], reach: f64| {
        let mut x = vec![0.0; centre.len()];
        fill_random(&mut x, &mut random);
        normalise(&mut x);
        add_scaled(&mut x, 1.0 / reach, centre);
        normalise(&mut x);
        x
    };
    let uniform = vec![1.0 / (matrix.rows() as f64).sqrt(); matrix.rows()];
    let Dominant { value, mut vector } = converge(matrix, is_symmetric, near(&uniform, 0.9), None)?;
    // A push away from the vector dies out, unless the eigenvalue is repeated.
    if !is_parallel(&converge(matrix, is_symmetric, near(&vector, 2.0), Some(&vector))?.vector, &vector) {
        return Err(NoDominant::Repeated);
    }
    orient(&mut vector);
    Ok(Dominant { value, vector })
}

fn is_parallel(a: &[f64], b: &[f64]) -> bool {
    1.0 - dot(a, b).abs() < 1e-9
}

fn converge(
    matrix: &SignProduct,
    is_symmetric: bool,
    mut x: Vec<f64>,
    known: Option<&[f64]>,
) -> Result<Dominant, NoDominant> {
    let (mut next, mut square) = (vec![0.0; x.len()], vec![0.0; x.len()]);
    for round in 0..MOST_ROUNDS {
        let mut filter = Filter::default();
        for test in 0..TESTS_PER_ROUND {
            matrix.multiply(&x, &mut next);
            matrix.multiply(&next, &mut square);
            add_scaled(&mut square, -filter.shift, &x);
            std::mem::swap(&mut x, &mut square);
            normalise(&mut x);
            matrix.multiply(&x, &mut next);
            let growth = normalise(&mut next);
            // A matrix of whole numbers with a nonzero eigenvalue has one of magnitude 1 or more.
            if growth < 1e-9 {
                return Err(NoDominant::AllZero);
            }
            let direction = dot(&x, &next).signum();
            add_scaled(&mut x, -direction, &next);
            let change = dot(&x, &x).sqrt();
            std::mem::swap(&mut x, &mut next);
            if change < TOLERANCE || known.is_some_and(|known| is_parallel(&x, known)) {
                return Ok(Dominant { value: direction * growth, vector: x });
            }
            // Without symmetry, Arnoldi's method can mistake a transient for an eigenvalue, so that has to die out first.
            if is_symmetric && round == 0 && test >= FIRST_TELLING_TEST && change > 0.5 * filter.last_change {
                break;
            }
            filter.observe(change, growth);
        }
        x = arnoldi(matrix, is_symmetric, x)?;
    }
    Err(NoDominant::NotConverged)
}

/// Turns three products into `M (M² − shift)`, the Chebyshev polynomial that damps real eigenvalues fastest. A shift
/// below the square of the dominant eigenvalue never lets a smaller real one overtake it.
#[derive(Default)]
struct Filter {
    shift: f64,
    last_change: f64,
    /// How much the change shrank from test to test without a shift, once that has been measured.
    plain_rate: Option<f64>,
}

impl Filter {
    fn observe(&mut self, change: f64, eigenvalue: f64) {
        let rate = change / std::mem::replace(&mut self.last_change, change);
        match self.plain_rate {
            None if change < 1e-2 && rate < 0.7 => {
                let runner_up = eigenvalue * libm::cbrt(rate);
                (self.plain_rate, self.shift) = (Some(rate), 0.75 * runner_up * runner_up);
            }
            // Complex eigenvalues are damped less than before.
            Some(plain) if rate > plain => self.shift = 0.0,
            _ => {}
        }
    }
}

/// The leading Ritz vector of the Krylov space of `start`.
fn arnoldi(matrix: &SignProduct, is_symmetric: bool, start: Vec<f64>) -> Result<Vec<f64>, NoDominant> {
    let mut basis = vec![start];
    let mut hessenberg = DMatrix::zeros(ARNOLDI_STEPS + 1, ARNOLDI_STEPS);
    let mut size = 0;
    while size < ARNOLDI_STEPS && size < basis.len() {
        let mut next = matrix.times(&basis[size]);
        // With symmetry, only the last two columns overlap it by more than rounding.
        for first in [if is_symmetric { size.saturating_sub(1) } else { 0 }, 0] {
            for (row, column) in basis.iter().enumerate().skip(first) {
                let overlap = dot(column, &next);
                hessenberg[(row, size)] += overlap;
                add_scaled(&mut next, -overlap, column);
            }
        }
        hessenberg[(size + 1, size)] = normalise(&mut next);
        if hessenberg[(size + 1, size)] > 1e-11 * hessenberg.column(size).norm() {
            basis.push(next);
        }
        size += 1;
    }
    let projected = hessenberg.view((0, 0), (size, size)).into_owned();
    let mut values = eigenvalues(&projected, is_symmetric).ok_or(NoDominant::NotConverged)?;
    let magnitude = |value: &Complex<f64>| value.re.hypot(value.im);
    values.sort_by(|a, b| magnitude(b).total_cmp(&magnitude(a)));

    let leader = values[0];
    if let Some(rival) = values.get(1).filter(|rival| magnitude(rival) > magnitude(&leader) * (1.0 - 1e-7)) {
        return Err(if leader.im.abs().max(rival.im.abs()) > 1e-5 * magnitude(&leader) {
            NoDominant::ComplexPair
        } else if leader.re * rival.re < 0.0 {
            NoDominant::OppositePair
        } else {
            NoDominant::Repeated
        });
    }

    let shifted = (projected - DMatrix::identity(size, size) * leader.re * (1.0 + 1e-12)).lu();
    let mut mix = DVector::from_element(size, 1.0);
    for _ in 0..2 {
        mix = shifted.solve(&mix).ok_or(NoDominant::NotConverged)?.normalize();
    }
    let mut vector = vec![0.0; matrix.rows()];
    basis.iter().zip(mix.iter()).for_each(|(column, &weight)| add_scaled(&mut vector, weight, column));
    normalise(&mut vector);
    Ok(vector)
}

/// nalgebra's QR iteration stalls among zero eigenvalues, which a shift removes, and on a few regular patterns, which
/// the transpose breaks.
fn eigenvalues(matrix: &DMatrix<f64>, is_symmetric: bool) -> Option<Vec<Complex<f64>>> {
    if is_symmetric {
        return Some(sorted_eigen(matrix.clone()).ok()?.0.into_iter().map(Complex::from).collect());
    }
    let shift = 2.0 * matrix.norm();
    let shifted = matrix + DMatrix::identity(matrix.nrows(), matrix.nrows()) * shift;
    let schur = [shifted.clone(), shifted.transpose()].into_iter().find_map(|form| form.try_schur(1e-15, 10_000))?;
    Some(schur.complex_eigenvalues().iter().map(|value| value - shift).collect())
}
