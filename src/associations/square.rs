//! A small symmetric matrix, and what its Cholesky factor gives. O(p³).
//!
//! nalgebra's factorisation does not say where it failed, which is what tells the user the variable to leave out.

use super::WeightedPair;
use crate::linalg::vector::{add_scaled, dot};

/// A variable with less of its variance left by the earlier ones is determined by them, to within rounding.
const LEAST_VARIANCE: f64 = 1e-9;

#[derive(Clone, Debug)]
pub(super) struct Square {
    pub size: usize,
    pub entries: Vec<f64>,
}

/// Why a matrix is not positive definite.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum NotDefinite {
    /// This variable is a weighted sum of earlier ones.
    Redundant(usize),
    /// No complete table could have given these correlations.
    Inconsistent,
}

impl Square {
    pub fn zero(size: usize) -> Self {
        Self { size, entries: vec![0.0; size * size] }
    }

    pub fn identity(size: usize) -> Self {
        let mut square = Self::zero(size);
        (0..size).for_each(|index| square.set_both(index, index, 1.0));
        square
    }

    #[inline]
    pub fn row(&self, index: usize) -> &[f64] {
        &self.entries[index * self.size..][..self.size]
    }

    #[inline]
    pub fn row_mut(&mut self, index: usize) -> &mut [f64] {
        &mut self.entries[index * self.size..][..self.size]
    }

    #[inline]
    pub fn get(&self, row: usize, column: usize) -> f64 {
        self.entries[row * self.size + column]
    }

    #[inline]
    pub fn set_both(&mut self, row: usize, column: usize, value: f64) {
        self.entries[row * self.size + column] = value;
        self.entries[column * self.size + row] = value;
    }

    /// The lower triangular L with LLᵀ equal to this.
    fn factor(&self) -> Result<Self, NotDefinite> {
        let mut factor = Self::zero(self.size);
        for row in 0..self.size {
            for column in 0..=row {
                let rest = self.get(row, column) - dot(&factor.row(row)[..column], &factor.row(column)[..column]);
                factor.row_mut(row)[column] = match rest {
                    _ if column < row => rest / factor.get(column, column),
                    LEAST_VARIANCE.. => rest.sqrt(),
                    _ if rest > -1e-6 => return Err(NotDefinite::Redundant(row)),
                    _ => return Err(NotDefinite::Inconsistent),
                };
            }
        }
        Ok(factor)
    }

    pub fn log_determinant(&self) -> Result<f64, NotDefinite> {
        let factor = self.factor()?;
        Ok((0..self.size).map(|index| 2.0 * libm::log(factor.get(index, index))).sum())
    }

    /// The sum of the outer products of the rows of L⁻¹.
    pub fn inverse(&self) -> Result<Self, NotDefinite> {
        let factor = self.factor()?;
        let (mut undone, mut inverse) = (Self::zero(self.size), Self::zero(self.size));
        for row in 0..self.size {
            let mut own = vec![0.0; row + 1];
            own[row] = 1.0 / factor.get(row, row);
            for earlier in 0..row {
                let share = -factor.get(row, earlier) / factor.get(row, row);
                add_scaled(&mut own, share, &undone.row(earlier)[..=earlier]);
            }
            undone.row_mut(row)[..=row].copy_from_slice(&own);
            (0..=row).for_each(|index| add_scaled(inverse.row_mut(index), own[index], &own));
        }
        Ok(inverse)
    }

    /// Those that are not 0, where this is the inverse of a matrix of correlations.
    pub fn partial_correlations(&self) -> Vec<WeightedPair> {
        let mut pairs = Vec::new();
        for later in 0..self.size {
            for earlier in (0..later).filter(|&earlier| self.get(later, earlier) != 0.0) {
                let weight = -self.get(later, earlier) / (self.get(later, later) * self.get(earlier, earlier)).sqrt();
                pairs.push(WeightedPair { ends: [earlier as u32, later as u32], weight });
            }
        }
        pairs
    }
}
