//! The largest eigenpairs of a symmetric operator, by thick-restart Lanczos (Wu and Simon, 2000).
//!
//! One start vector finds each eigenvalue once. So the pairs found are locked, and the search starts again from a
//! fresh vector until it shows that no copy was missed.

use nalgebra::DMatrix;

use super::NotConverged;
use super::basis::Basis;
use super::vector::{add_scaled, dot, norm, normalise, orient, scale};
use crate::graph::{Random, seeded};
use crate::progress::Progress;

pub(crate) trait Operator {
    /// The relative error of one product.
    const NOISE: f64 = 1e-15;
    const MOST_STEPS: usize = 3000;
    /// Steps between tests of convergence, which cost a small dense decomposition.
    const STEPS_PER_TEST: usize = 4;

    fn size(&self) -> usize;
    fn apply(&self, x: &[f64], y: &mut [f64]) -> Result<(), NotConverged>;

    /// Good to a few digits, where that is cheaper.
    fn apply_roughly(&self, x: &[f64], y: &mut [f64]) -> Result<(), NotConverged> {
        self.apply(x, y)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Precision {
    Full,
    /// Enough for a feature of a learned model, with no search for copies.
    Rough,
}

/// Each pair has `‖Mx − λx‖ ≤ TOLERANCE · |λ|`.
const TOLERANCE: f64 = 1e-6;
/// Orthogonality is restored when a bound on its loss passes this.
const MOST_DRIFT: f64 = 3e-8;
const ROUGH_TOLERANCE: f64 = 3e-2;
/// Unconverged vectors that are set aside with the converged ones, during the first search for copies.
const SPARE: usize = 10;
const SPARE_SHIFT: f64 = 0.3;
const BASIS_BYTES: usize = 256 << 20;

pub(crate) type Pairs = Vec<(f64, Vec<f64>)>;

/// The `count` algebraically largest eigenvalues, with unit vectors, largest first. `count` is capped at the size.
pub(crate) fn largest_eigenpairs<M: Operator>(
    op: &M,
    count: usize,
    precision: Precision,
    progress: Progress,
) -> Result<Pairs, NotConverged> {
    let count = count.min(op.size());
    let mut pairs = match count {
        0 => Vec::new(),
        _ if op.size() <= 5 * count + 50 => dense(op, count)?,
        _ => iterate(op, count, precision, progress)?,
    };
    pairs.iter_mut().for_each(|(_, vector)| orient(vector));
    Ok(pairs)
}

fn dense(op: &impl Operator, count: usize) -> Result<Pairs, NotConverged> {
    let n = op.size();
    let mut entries = vec![0.0; n * n];
    for (index, column) in entries.chunks_mut(n).enumerate() {
        let unit: Vec<f64> = (0..n).map(|row| f64::from(row == index)).collect();
        op.apply(&unit, column)?;
    }
    let (values, vectors) = sorted_eigen(DMatrix::from_vec(n, n, entries))?;
    Ok(values.into_iter().zip(vectors.as_slice().chunks(n).map(<[f64]>::to_vec)).take(count).collect())
}

fn sorted_eigen(mut matrix: DMatrix<f64>) -> Result<(Vec<f64>, DMatrix<f64>), NotConverged> {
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

fn iterate<M: Operator>(op: &M, count: usize, precision: Precision, progress: Progress) -> Result<Pairs, NotConverged> {
    let room = (BASIS_BYTES / 8 / op.size()).clamp(2 * count + 2 * SPARE, 5 * count / 2 + 3 * SPARE);
    let mut search = Search { op, basis: Basis { columns: Vec::new() }, random: seeded(1), room, steps: 0, scale: 0.0 };
    let goal = match precision {
        Precision::Full => Goal::Pairs { wanted: count, tolerance: TOLERANCE, spare: SPARE },
        Precision::Rough => Goal::Pairs { wanted: count, tolerance: ROUGH_TOLERANCE, spare: 0 },
    };
    let mut values = search.run(goal, progress.stage(0.0, 0.9))?;
    if precision == Precision::Rough {
        return Ok(values.into_iter().zip(search.basis.columns).collect());
    }
    loop {
        let last = values[count - 1];
        let bar = last + search.margin(last);
        // A missed copy changes the answer only if it is of a value above the last. Setting the spare vectors aside
        // widens the gap below it, and lowers it by at most `SPARE_SHIFT` of its lead.
        let Some(&next) = values.iter().rfind(|&&value| value > bar) else { break };
        if search
            .run(Goal::Probe { at_least: next - SPARE_SHIFT * (next - last) }, progress.stage(0.9, 1.0))?
            .is_empty()
        {
            break;
        }
        search.basis.columns.truncate(count);
        let copy = search.run(Goal::Pairs { wanted: 1, tolerance: TOLERANCE, spare: 0 }, Progress::SILENT)?[0];
        if copy <= bar {
            break;
        }
        let place = values.partition_point(|&value| value >= copy);
        values.insert(place, copy);
        search.basis.columns[place..].rotate_right(1);
        values.truncate(count);
        search.basis.columns.truncate(count);
    }
    Ok(values.into_iter().zip(search.basis.columns).collect())
}

#[derive(Clone, Copy)]
enum Goal {
    /// Append the largest eigenvectors to the basis, then some spare Ritz vectors, and return the values of the first.
    Pairs { wanted: usize, tolerance: f64, spare: usize },
    /// Leave the basis as it is, and return no value if it is clear that none is this large.
    Probe { at_least: f64 },
}

struct Search<'a, M> {
    op: &'a M,
    basis: Basis,
    random: Random,
    room: usize,
    steps: usize,
    /// An estimate of the operator's norm.
    scale: f64,
}

impl<M: Operator> Search<'_, M> {
    /// Values closer than this are copies of each other.
    fn margin(&self, value: f64) -> f64 {
        10.0 * TOLERANCE * value.abs().max(1e-4 * self.scale)
    }

    /// Searches the space orthogonal to the basis.
    fn run(&mut self, goal: Goal, progress: Progress) -> Result<Vec<f64>, NotConverged> {
        let (wanted, tolerance, is_probe) = match goal {
            Goal::Pairs { wanted, tolerance, .. } => (wanted, tolerance, false),
            Goal::Probe { .. } => (1, TOLERANCE, true),
        };
        let (n, locked) = (self.op.size(), self.basis.columns.len());
        let room = self.room - locked;
        let mut projected = DMatrix::<f64>::zeros(room + 1, room + 1);
        let mut current = self.basis.fresh_direction(n, &mut self.random);
        let (mut drift, mut worst_error) = (M::NOISE, 1.0);
        while self.steps < M::MOST_STEPS {
            self.steps += 1;
            let j = self.basis.columns.len() - locked;
            let mut next = vec![0.0; n];
            // An error in a product counts only in proportion to the residuals left (Bouras and Frayssé, 2005).
            let apply = if is_probe || worst_error < 1e-3 { M::apply_roughly } else { M::apply };
            apply(self.op, &current, &mut next)?;
            self.scale = self.scale.max(norm(&next));
            for (i, column) in self.basis.columns[locked..].iter().enumerate() {
                if projected[(j, i)] != 0.0 {
                    add_scaled(&mut next, -projected[(j, i)], column);
                }
            }
            projected[(j, j)] = dot(&current, &next);
            add_scaled(&mut next, -projected[(j, j)], &current);

            let mut coupling = norm(&next);
            drift *= 1.0 + (self.scale + projected[(j, j)].abs()) / coupling.max(f64::MIN_POSITIVE);
            // Locked vectors are not exact, so each product leaks a little of them.
            let is_every_step = locked > 0 || M::NOISE > MOST_DRIFT;
            if is_every_step || drift > MOST_DRIFT || j + 1 == room {
                // The current vector has drifted too, unless the step before cleaned it.
                self.basis.orthogonalise(&mut [&mut next[..], &mut current][..2 - usize::from(is_every_step)]);
                let overlap = dot(&current, &next);
                add_scaled(&mut next, -overlap, &current);
                coupling = norm(&next);
                drift = M::NOISE;
            }
            self.basis.columns.push(current);
            if coupling <= 1e-11 * self.scale {
                // The basis spans an invariant subspace, so carry on outside it.
                (coupling, current) = (0.0, self.basis.fresh_direction(n, &mut self.random));
            } else {
                scale(&mut next, 1.0 / coupling);
                if coupling < 1e-4 * self.scale {
                    self.basis.orthogonalise(&mut [&mut next]);
                    normalise(&mut next);
                }
                current = next;
            }
            projected[(j + 1, j)] = coupling;

            let size = j + 1;
            if size < room && (size < wanted.max(8) || !size.is_multiple_of(M::STEPS_PER_TEST)) {
                continue;
            }
            let mut square = projected.view((0, 0), (size, size)).into_owned();
            square.fill_upper_triangle_with_lower_triangle();
            let (values, vectors) = sorted_eigen(square)?;
            self.scale = self.scale.max(values[0].abs()).max(values[j].abs());
            let residual = |index: usize| (coupling * vectors[(j, index)]).abs();
            let error = |index: usize| residual(index) / values[index].abs().max(1e-4 * self.scale).max(1e-300);
            let done = (0..wanted).map(|index| (error(index).ln() / tolerance.ln()).clamp(0.0, 1.0));
            progress.report(done.sum::<f64>() / wanted as f64);

            worst_error = (0..wanted).map(error).fold(0.0, f64::max);
            let has_converged = worst_error <= tolerance;
            match goal {
                Goal::Probe { at_least } => {
                    // A hidden eigenvalue that large would have grown faster than the leader, and spoilt its residual.
                    let gap = at_least - 1e-4 * at_least.abs() - 1e-9 * self.scale - values[0];
                    let is_clear = residual(0) < 0.03 * gap;
                    if is_clear || has_converged || gap < 0.0 {
                        self.basis.columns.truncate(locked);
                        return Ok(if is_clear { Vec::new() } else { vec![values[0]] });
                    }
                }
                Goal::Pairs { spare, .. } if has_converged => {
                    // A Ritz vector with residual r, a distance g below a hidden eigenvalue, hides r² / g of it.
                    let last = values[wanted - 1];
                    let next =
                        values[..wanted].iter().rfind(|&&value| value > last + self.margin(last)).unwrap_or(&last);
                    let mut allowed = 0.5 * SPARE_SHIFT * (next - last);
                    let is_harmless = |&index: &usize| {
                        allowed -= residual(index).powi(2) / (next - values[index]);
                        allowed > 0.0
                    };
                    let kept = wanted + (wanted..size).take(spare).take_while(is_harmless).count();
                    self.basis.combine(locked, &vectors.columns(0, kept).into_owned());
                    return Ok(values[..wanted].to_vec());
                }
                Goal::Pairs { .. } => {}
            }
            if size == room {
                let kept = wanted + (room - wanted) / 5;
                self.basis.combine(locked, &vectors.columns(0, kept).into_owned());
                projected.fill(0.0);
                for index in 0..kept {
                    projected[(index, index)] = values[index];
                    projected[(kept, index)] = coupling * vectors[(j, index)];
                }
                drift = MOST_DRIFT;
            }
        }
        Err(NotConverged)
    }
}
