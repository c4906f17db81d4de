//! The largest eigenpairs of a symmetric operator, by thick-restart Lanczos (Wu and Simon, 2000).
//!
//! One start vector finds each eigenvalue once. So the pairs found are locked, and the search starts again from a
//! fresh vector until it shows that no copy was missed.
//!
//! For k pairs, it holds O(k) vectors and takes some multiple of k products.

use nalgebra::DMatrix;

use super::thick_restart::{Goal, SPARE_SHIFT, TOLERANCE, ThickRestart, sorted_eigen};
use super::vector::orient;
use super::{NotConverged, Operator};
use crate::progress::Progress;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Precision {
    Full,
    /// Enough for a feature of a learned model, with no search for copies.
    Rough,
}

const ROUGH_TOLERANCE: f64 = 3e-2;
/// Unconverged vectors that are set aside with the converged ones, during the first search for copies.
const SPARE: usize = 10;
const BASIS_BYTES: usize = 256 << 20;

pub(crate) type EigenPairs = Vec<(f64, Vec<f64>)>;

/// The `count` algebraically largest eigenvalues, with unit vectors, largest first. `count` is capped at the size.
pub(crate) fn largest_eigenpairs<M: Operator>(
    op: &M,
    count: usize,
    precision: Precision,
    progress: Progress,
) -> Result<EigenPairs, NotConverged> {
    let count = count.min(op.size());
    let mut pairs = match count {
        0 => Vec::new(),
        _ if op.size() <= 5 * count + 50 => dense(op, count)?,
        _ => iterate(op, count, precision, progress)?,
    };
    pairs.iter_mut().for_each(|(_, vector)| orient(vector));
    Ok(pairs)
}

fn dense(op: &impl Operator, count: usize) -> Result<EigenPairs, NotConverged> {
    let n = op.size();
    let mut entries = vec![0.0; n * n];
    for (index, column) in entries.chunks_mut(n).enumerate() {
        let unit: Vec<f64> = (0..n).map(|row| f64::from(row == index)).collect();
        op.apply(&unit, column)?;
    }
    let (values, vectors) = sorted_eigen(DMatrix::from_vec(n, n, entries))?;
    Ok(values.into_iter().zip(vectors.as_slice().chunks(n).map(<[f64]>::to_vec)).take(count).collect())
}

fn iterate<M: Operator>(
    op: &M,
    count: usize,
    precision: Precision,
    progress: Progress,
) -> Result<EigenPairs, NotConverged> {
    let capacity = (BASIS_BYTES / 8 / op.size()).clamp(2 * count + 2 * SPARE, 5 * count / 2 + 3 * SPARE);
    let mut lanczos = ThickRestart::new(op, capacity);
    let goal = match precision {
        Precision::Full => Goal::EigenPairs { wanted: count, tolerance: TOLERANCE, spare: SPARE },
        Precision::Rough => Goal::EigenPairs { wanted: count, tolerance: ROUGH_TOLERANCE, spare: 0 },
    };

    let mut values = lanczos.run(goal, progress.stage(0.0, 0.9))?;
    if precision == Precision::Full {
        add_missed_copies(&mut lanczos, &mut values, progress.stage(0.9, 1.0))?;
    }
    Ok(values.into_iter().zip(lanczos.basis.columns).collect())
}

fn add_missed_copies<M: Operator>(
    lanczos: &mut ThickRestart<M>,
    values: &mut Vec<f64>,
    progress: Progress,
) -> Result<(), NotConverged> {
    let count = values.len();
    loop {
        // A missed copy changes the answer only if it is of a value above the last.
        let last = values[count - 1];
        let above_last = last + lanczos.margin(last);
        let Some(&next) = values.iter().rfind(|&&value| value > above_last) else { return Ok(()) };

        // Deflating the spare vectors widens the gap below the copy, and lowers it by at most `SPARE_SHIFT` of its lead.
        let probe = Goal::Probe { at_least: next - SPARE_SHIFT * (next - last) };
        if lanczos.run(probe, progress)?.is_empty() {
            return Ok(());
        }

        lanczos.basis.columns.truncate(count);
        let copy = lanczos.run(Goal::EigenPairs { wanted: 1, tolerance: TOLERANCE, spare: 0 }, Progress::SILENT)?[0];
        if copy <= above_last {
            return Ok(());
        }

        let place = values.partition_point(|&value| value >= copy);
        values.insert(place, copy);
        values.truncate(count);
        lanczos.basis.columns[place..].rotate_right(1);
        lanczos.basis.columns.truncate(count);
    }
}
