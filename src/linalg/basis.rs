//! The columns of a Krylov basis, and the dense work on them.

use nalgebra::DMatrix;

use super::vector::{add_scaled, dot, fill_random, normalise};
use crate::graph::Random;

/// Rows handled together, so that the pieces in use stay in the nearest cache.
const BLOCK: usize = 256;

pub(super) struct Basis {
    pub columns: Vec<Vec<f64>>,
}

impl Basis {
    /// One pass of Gram–Schmidt on each vector. Fetching a column from memory costs most, so they share it.
    pub fn orthogonalise(&self, vectors: &mut [&mut [f64]]) {
        let negligible: Vec<f64> = vectors.iter().map(|vector| 1e-14 * dot(vector, vector).sqrt()).collect();
        for column in &self.columns {
            for (vector, &negligible) in vectors.iter_mut().zip(&negligible) {
                let overlap = dot(column, vector);
                if overlap.abs() > negligible {
                    add_scaled(vector, -overlap, column);
                }
            }
        }
    }

    /// A random unit vector orthogonal to the basis.
    pub fn fresh_direction(&self, rows: usize, random: &mut Random) -> Vec<f64> {
        let mut vector = vec![0.0; rows];
        fill_random(&mut vector, random);
        for _ in 0..2 {
            self.orthogonalise(&mut [&mut vector]);
            normalise(&mut vector);
        }
        vector
    }

    /// Replaces the columns from `first` on by their combinations `mix`, in place.
    pub fn combine(&mut self, first: usize, mix: &DMatrix<f64>) {
        let columns = &mut self.columns[first..];
        for block in blocks(columns[0].len()) {
            let mut piece = Vec::with_capacity(block.len() * columns.len());
            columns.iter().for_each(|column| piece.extend_from_slice(&column[block.clone()]));
            let mixed = DMatrix::from_vec(block.len(), columns.len(), piece) * mix;
            for (column, values) in columns.iter_mut().zip(mixed.as_slice().chunks(block.len())) {
                column[block.clone()].copy_from_slice(values);
            }
        }
        self.columns.truncate(first + mix.ncols());
    }
}

fn blocks(rows: usize) -> impl Iterator<Item = std::ops::Range<usize>> {
    (0..rows).step_by(BLOCK).map(move |start| start..rows.min(start + BLOCK))
}
