//! The columns of a Krylov basis, and the dense work on them.

use nalgebra::DMatrix;
use wide::{f64x2, f64x4};

use super::vector::{add_scaled, dot, fill_random, normalise};
use crate::graph::Random;

/// Rows handled together, so that the pieces in use stay in the nearest cache.
const BLOCK: usize = 64;
const TILE: usize = 4;

pub(super) struct Basis {
    pub columns: Vec<Vec<f64>>,
}

impl Basis {
    /// One pass of Gram–Schmidt on each vector. Fetching from memory costs most, so they share each column, and the
    /// columns come a few at a time.
    pub fn orthogonalise(&self, vectors: &mut [&mut [f64]]) {
        let negligible: Vec<f64> = vectors.iter().map(|vector| 1e-14 * dot(vector, vector).sqrt()).collect();
        let (groups, rest) = self.columns.as_chunks::<TILE>();
        for group in groups {
            for (vector, &negligible) in vectors.iter_mut().zip(&negligible) {
                remove_overlaps(vector, group, negligible);
            }
        }
        for column in rest {
            vectors.iter_mut().for_each(|vector| add_scaled(vector, -dot(column, vector), column));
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
        let (rows, inputs) = (columns[0].len(), columns.len());
        let weight = |input, output| f64x2::splat(if output < mix.ncols() { mix[(input, output)] } else { 0.0 });
        let weights: Vec<[f64x2; TILE]> = (0..mix.ncols().div_ceil(TILE) * inputs)
            .map(|at| std::array::from_fn(|lane| weight(at % inputs, at / inputs * TILE + lane)))
            .collect();
        let mut tiles = vec![[0.0; TILE]; BLOCK / TILE * inputs];
        for start in (0..rows).step_by(BLOCK) {
            let block = start..rows.min(start + BLOCK);
            for (input, column) in columns.iter().enumerate() {
                for (row, &value) in column[block.clone()].iter().enumerate() {
                    tiles[row / TILE * inputs + input][row % TILE] = value;
                }
            }
            for (outputs, weights) in columns[..mix.ncols()].chunks_mut(TILE).zip(weights.chunks(inputs)) {
                for (row, tile) in block.clone().step_by(TILE).zip(tiles.chunks(inputs)) {
                    for (output, sums) in outputs.iter_mut().zip(mix_tile(tile, weights)) {
                        output[row..].iter_mut().zip(sums).for_each(|(value, sum)| *value = sum);
                    }
                }
            }
        }
        self.columns.truncate(first + mix.ncols());
    }
}

fn remove_overlaps(vector: &mut [f64], columns: &[Vec<f64>; TILE], negligible: f64) {
    let [a, b, c, d] = columns.each_ref().map(|column| &column[..vector.len()]);
    let fours = |column| <[f64]>::as_chunks::<4>(column).0.iter().map(|&four| f64x4::from(four));
    let mut sums = [f64x4::ZERO; TILE];
    for (x, ((a, b), (c, d))) in fours(vector).zip(fours(a).zip(fours(b)).zip(fours(c).zip(fours(d)))) {
        sums = [sums[0] + x * a, sums[1] + x * b, sums[2] + x * c, sums[3] + x * d];
    }
    let done = vector.len() / 4 * 4;
    let overlap = |at: usize| sums[at].to_array().iter().sum::<f64>() + dot(&vector[done..], &columns[at][done..]);
    let overlaps: [f64; TILE] = std::array::from_fn(overlap);

    if overlaps.iter().any(|overlap| overlap.abs() > negligible) {
        for (x, ((a, b), (c, d))) in vector.iter_mut().zip(a.iter().zip(b).zip(c.iter().zip(d))) {
            *x -= overlaps[0] * a + overlaps[1] * b + (overlaps[2] * c + overlaps[3] * d);
        }
    }
}

/// Four rows of four combinations. This measures faster in wasm than nalgebra's product.
#[inline]
fn mix_tile(inputs: &[[f64; TILE]], weights: &[[f64x2; TILE]]) -> [[f64; TILE]; TILE] {
    let mut sums = [[f64x2::ZERO; 2]; TILE];
    for (&[a, b, c, d], weights) in inputs.iter().zip(weights) {
        for ([upper, lower], &weight) in sums.iter_mut().zip(weights) {
            *upper += f64x2::from([a, b]) * weight;
            *lower += f64x2::from([c, d]) * weight;
        }
    }
    sums.map(|halves| {
        let [[a, b], [c, d]] = halves.map(f64x2::to_array);
        [a, b, c, d]
    })
}
