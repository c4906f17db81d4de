//! One run of thick-restart Lanczos (Wu and Simon, SIAM J. Matrix Anal. Appl. 2000), orthogonal to the locked vectors.
//!
//! A step costs one product, and O(nk) more when it reorthogonalises against a basis of k vectors.

use nalgebra::DMatrix;

use super::basis::Basis;
use super::vector::{add_scaled, dot, norm, normalise, scale};
use super::{NotConverged, Operator};
use crate::graph::{Random, seeded};
use crate::progress::Progress;

/// Each pair has `‖Mx − λx‖ ≤ TOLERANCE · |λ|`.
pub(super) const TOLERANCE: f64 = 1e-6;
/// The share of its lead that a hidden eigenvalue may lose when spare Ritz vectors are deflated.
pub(super) const SPARE_SHIFT: f64 = 0.3;
/// Orthogonality is restored when a bound on its loss passes this.
const MOST_DRIFT: f64 = 3e-8;
/// A probe keeps no vector, and needs its one value to a few digits only. So it can bear this much drift,
const PROBE_DRIFT: f64 = 3e-3;
/// and products with this much error.
const PROBE_ERROR: f64 = 1e-4;

#[derive(Clone, Copy)]
pub(super) enum Goal {
    /// Append the largest eigenvectors to the basis, then some spare Ritz vectors, and return the values of the first.
    EigenPairs { wanted: usize, tolerance: f64, spare: usize },
    /// Leave the basis as it is, and return no value if it is clear that none is this large.
    Probe { at_least: f64 },
}

pub(super) struct ThickRestart<'a, M> {
    pub basis: Basis,
    op: &'a M,
    random: Random,
    /// The most vectors that the basis may hold.
    capacity: usize,
    steps: usize,
    /// An estimate of the operator's norm.
    scale: f64,
}

/// The Krylov space of one run. Its vectors follow the locked ones in the basis.
struct Krylov {
    locked: usize,
    capacity: usize,
    /// The lower triangle of the operator's projection on this space.
    projected: DMatrix<f64>,
    /// The Lanczos vector that joins the basis next.
    current: Vec<f64>,
    /// A bound on the loss of orthogonality.
    drift: f64,
    /// What one step adds to that, and how large it may grow.
    noise: f64,
    most_drift: f64,
}

/// The eigenpairs of the projection, largest first.
struct Ritz {
    values: Vec<f64>,
    vectors: DMatrix<f64>,
    /// Each pair's coupling to the next Lanczos vector, whose magnitude is the norm of its residual.
    couplings: Vec<f64>,
}

impl<'a, M: Operator> ThickRestart<'a, M> {
    pub fn new(op: &'a M, capacity: usize) -> Self {
        Self { op, basis: Basis { columns: Vec::new() }, random: seeded(1), capacity, steps: 0, scale: 0.0 }
    }

    /// Values closer than this are copies of each other.
    pub fn margin(&self, value: f64) -> f64 {
        10.0 * TOLERANCE * value.abs().max(1e-4 * self.scale)
    }

    /// Searches the space orthogonal to the basis.
    pub fn run(&mut self, goal: Goal, progress: Progress) -> Result<Vec<f64>, NotConverged> {
        let (wanted, tolerance, is_probe) = match goal {
            Goal::EigenPairs { wanted, tolerance, .. } => (wanted, tolerance, false),
            Goal::Probe { .. } => (1, TOLERANCE, true),
        };
        let mut krylov = self.start(is_probe);
        let mut worst_error: f64 = 1.0;

        while self.steps < M::MOST_STEPS {
            // An error in a product counts only in proportion to the residuals left (Bouras and Frayssé, 2005).
            let error = if is_probe { PROBE_ERROR } else { (0.2 * TOLERANCE / worst_error.min(1.0)).min(1e-3) };
            let size = self.extend(&mut krylov, error)?;
            let is_full = size == krylov.capacity;
            let is_test_due = size >= wanted.max(8) && size.is_multiple_of(M::STEPS_PER_TEST);
            if !is_full && !is_test_due {
                continue;
            }

            let ritz = self.rayleigh_ritz(&krylov, size)?;
            let errors = (0..wanted).map(|index| self.relative_residual(&ritz, index));
            let done = errors.clone().map(|error| (error.ln() / tolerance.ln()).clamp(0.0, 1.0));
            progress.report(done.sum::<f64>() / wanted as f64);
            worst_error = errors.fold(0.0, f64::max);
            let has_converged = worst_error <= tolerance;

            match goal {
                Goal::Probe { at_least } => {
                    // A hidden eigenvalue that large would have grown faster than the leader, and spoilt its residual.
                    let gap = at_least - 1e-4 * at_least.abs() - 1e-9 * self.scale - ritz.values[0];
                    let is_clear = ritz.couplings[0].abs() < 0.03 * gap;
                    if is_clear || has_converged || gap < 0.0 {
                        self.basis.columns.truncate(krylov.locked);
                        return Ok(if is_clear { Vec::new() } else { vec![ritz.values[0]] });
                    }
                }
                Goal::EigenPairs { spare, .. } if has_converged => {
                    self.keep_ritz_vectors(&krylov, &ritz, wanted + self.harmless_spares(&ritz, wanted, spare));
                    return Ok(ritz.values[..wanted].to_vec());
                }
                Goal::EigenPairs { .. } => {}
            }
            if is_full {
                self.restart(&mut krylov, &ritz, wanted + (size - wanted) / 5);
            }
        }
        Err(NotConverged)
    }

    fn start(&mut self, is_probe: bool) -> Krylov {
        let locked = self.basis.columns.len();
        let capacity = self.capacity - locked;
        let current = self.basis.fresh_direction(self.op.size(), &mut self.random);
        let projected = DMatrix::zeros(capacity + 1, capacity + 1);

        // Locked vectors are not exact, so each product leaks a little of them.
        let noise = if locked > 0 { TOLERANCE.max(1e3 * M::NOISE) } else { M::NOISE };
        let most_drift = if is_probe { PROBE_DRIFT } else { MOST_DRIFT };
        Krylov { locked, capacity, projected, current, drift: noise, noise, most_drift }
    }

    /// One Lanczos step. Returns the size of the Krylov space after it.
    fn extend(&mut self, krylov: &mut Krylov, error: f64) -> Result<usize, NotConverged> {
        self.steps += 1;
        let row = self.basis.columns.len() - krylov.locked;
        let mut next = vec![0.0; self.op.size()];
        self.op.apply_within(&krylov.current, &mut next, error)?;
        self.scale = self.scale.max(norm(&next));

        // The three-term recurrence, which has a term for each kept vector just after a restart.
        for (column, vector) in self.basis.columns[krylov.locked..].iter().enumerate() {
            if krylov.projected[(row, column)] != 0.0 {
                add_scaled(&mut next, -krylov.projected[(row, column)], vector);
            }
        }
        krylov.projected[(row, row)] = dot(&krylov.current, &next);
        add_scaled(&mut next, -krylov.projected[(row, row)], &krylov.current);

        let length = self.reorthogonalise_if_due(krylov, row, &mut next);
        self.basis.columns.push(std::mem::take(&mut krylov.current));
        (krylov.projected[(row + 1, row)], krylov.current) = self.next_direction(next, length);
        Ok(row + 1)
    }

    /// Partial reorthogonalisation. Returns the length of `next` afterwards.
    fn reorthogonalise_if_due(&self, krylov: &mut Krylov, row: usize, next: &mut [f64]) -> f64 {
        let length = norm(next);
        krylov.drift *= 1.0 + (self.scale + krylov.projected[(row, row)].abs()) / length.max(f64::MIN_POSITIVE);

        let is_every_step = 100.0 * krylov.noise > krylov.most_drift;
        if is_every_step {
            self.basis.orthogonalise(&mut [next]);
        } else if krylov.drift > krylov.most_drift || row + 1 == krylov.capacity {
            self.basis.orthogonalise(&mut [next, &mut krylov.current]);
        } else {
            return length;
        }

        let overlap = dot(&krylov.current, next);
        add_scaled(next, -overlap, &krylov.current);
        krylov.drift = krylov.noise;
        norm(next)
    }

    /// The off-diagonal entry of the projection, and the unit vector that it leads to.
    fn next_direction(&mut self, mut next: Vec<f64>, length: f64) -> (f64, Vec<f64>) {
        if length <= 1e-11 * self.scale {
            // Breakdown: the basis spans an invariant subspace, so carry on outside it.
            return (0.0, self.basis.fresh_direction(next.len(), &mut self.random));
        }

        scale(&mut next, 1.0 / length);
        if length < 1e-4 * self.scale {
            self.basis.orthogonalise(&mut [&mut next]);
            normalise(&mut next);
        }
        (length, next)
    }

    fn rayleigh_ritz(&mut self, krylov: &Krylov, size: usize) -> Result<Ritz, NotConverged> {
        let mut projected = krylov.projected.view((0, 0), (size, size)).into_owned();
        projected.fill_upper_triangle_with_lower_triangle();
        let (values, vectors) = sorted_eigen(projected)?;

        let last = size - 1;
        self.scale = self.scale.max(values[0].abs()).max(values[last].abs());
        let couplings = vectors.row(last).iter().map(|entry| krylov.projected[(size, last)] * entry).collect();
        Ok(Ritz { values, vectors, couplings })
    }

    fn relative_residual(&self, ritz: &Ritz, index: usize) -> f64 {
        ritz.couplings[index].abs() / ritz.values[index].abs().max(1e-4 * self.scale).max(1e-300)
    }

    /// How many unconverged Ritz vectors can be deflated without hiding a missed copy. One with residual r, a distance g
    /// below a hidden eigenvalue, hides r² / g of it.
    fn harmless_spares(&self, ritz: &Ritz, wanted: usize, most: usize) -> usize {
        let last = ritz.values[wanted - 1];
        let above_last = last + self.margin(last);
        let next = ritz.values[..wanted].iter().rfind(|&&value| value > above_last).unwrap_or(&last);

        let mut allowed = 0.5 * SPARE_SHIFT * (next - last);
        let is_harmless = |&index: &usize| {
            allowed -= ritz.couplings[index].powi(2) / (next - ritz.values[index]);
            allowed > 0.0
        };
        (wanted..ritz.values.len()).take(most).take_while(is_harmless).count()
    }

    fn keep_ritz_vectors(&mut self, krylov: &Krylov, ritz: &Ritz, count: usize) {
        self.basis.combine(krylov.locked, &ritz.vectors.columns(0, count).into_owned());
    }

    /// Shrinks the space to its leading Ritz vectors, on which the projection is diagonal with one full row.
    fn restart(&mut self, krylov: &mut Krylov, ritz: &Ritz, kept: usize) {
        self.keep_ritz_vectors(krylov, ritz, kept);
        krylov.projected.fill(0.0);
        for index in 0..kept {
            krylov.projected[(index, index)] = ritz.values[index];
            krylov.projected[(kept, index)] = ritz.couplings[index];
        }
        krylov.drift = krylov.most_drift;
    }
}

pub(super) fn sorted_eigen(mut matrix: DMatrix<f64>) -> Result<(Vec<f64>, DMatrix<f64>), NotConverged> {
    let n = matrix.nrows();
    // nalgebra's test for a negligible entry is relative to its neighbours, and stalls among zero eigenvalues.
    let shift = 2.0 * matrix.norm();
    (0..n).for_each(|index| matrix[(index, index)] += shift);
    let eigen = matrix.try_symmetric_eigen(f64::EPSILON, 200 * n).ok_or(NotConverged)?;
    let mut order: Vec<usize> = (0..n).collect();
    order.sort_by(|&a, &b| eigen.eigenvalues[b].total_cmp(&eigen.eigenvalues[a]));
    let values = order.iter().map(|&index| eigen.eigenvalues[index] - shift).collect();
    Ok((values, eigen.eigenvectors.select_columns(&order)))
}
