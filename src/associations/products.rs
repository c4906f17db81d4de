//! The inner product of every two columns. O(np²).
//!
//! Many columns are multiplied in single precision, four to a SIMD register, over blocks of rows that stay in the cache.
//! The blocks are summed in double precision, so the error stays near 10⁻⁷ however many rows there are.

use wide::f32x4;

use super::MOST_PARTIAL_VARIABLES;
use crate::linalg::vector::dot;
use crate::progress::Progress;

const BLOCK_ROWS: usize = 256;
const PANEL_WIDTH: usize = 8;
/// So many panels stay in the second-level cache while all others pass by.
const PANELS_HELD: usize = 24;

/// One row of eight columns.
type PanelRow = [f32; PANEL_WIDTH];

/// The place of a pair in a lower triangle without its diagonal, row after row.
pub(super) fn place(later: usize, earlier: usize) -> usize {
    later * later.saturating_sub(1) / 2 + earlier
}

/// In the order of `place`. Whatever the lasso may get is exact, since it has to tell a singular matrix.
pub(super) fn products(columns: &[Vec<f64>], progress: Progress) -> Vec<f64> {
    if columns.len() > MOST_PARTIAL_VARIABLES {
        return in_blocks(columns, progress);
    }
    let mut products = Vec::with_capacity(place(columns.len(), 0));
    for (later, column) in columns.iter().enumerate() {
        products.extend(columns[..later].iter().map(|earlier| dot(column, earlier)));
    }
    products
}

fn in_blocks(columns: &[Vec<f64>], progress: Progress) -> Vec<f64> {
    let (rows, panel_count) = (columns[0].len(), columns.len().div_ceil(PANEL_WIDTH));
    let mut products = vec![0.0; place(columns.len(), 0)];
    let mut packed = Vec::new();

    for start in (0..rows).step_by(BLOCK_ROWS) {
        let height = BLOCK_ROWS.min(rows - start);
        packed.resize(panel_count * height, [0.0; PANEL_WIDTH]);
        packed.fill([0.0; PANEL_WIDTH]);
        for (index, column) in columns.iter().enumerate() {
            let panel = &mut packed[index / PANEL_WIDTH * height..][..height];
            panel.iter_mut().zip(&column[start..]).for_each(|(row, &value)| row[index % PANEL_WIDTH] = value as f32);
        }

        let panel = |index: usize| &packed[index * height..][..height];
        for first_held in (0..panel_count).step_by(PANELS_HELD) {
            for later in first_held..panel_count {
                for earlier in first_held..(first_held + PANELS_HELD).min(later + 1) {
                    let tile = multiply(panel(later), panel(earlier));
                    add_tile(&mut products, columns.len(), [later, earlier].map(|index| index * PANEL_WIDTH), &tile);
                }
            }
        }
        progress.report((start + height) as f64 / rows as f64);
    }
    products
}

/// Not inlined: browsers switch to optimised code only between calls.
#[inline(never)]
fn multiply(left: &[PanelRow], right: &[PanelRow]) -> [PanelRow; PANEL_WIDTH] {
    bytemuck::cast([multiply_half::<0>(left, right), multiply_half::<4>(left, right)])
}

/// Four columns by eight: as many sums as leave registers for their factors.
#[inline]
fn multiply_half<const FIRST: usize>(left: &[PanelRow], right: &[PanelRow]) -> [[f32x4; 2]; 4] {
    let mut sums = [[f32x4::ZERO; 2]; 4];
    for (left, &right) in left.iter().zip(right) {
        let [low, high]: [f32x4; 2] = bytemuck::cast(right);
        for column in 0..4 {
            let factor = f32x4::splat(left[FIRST + column]);
            sums[column][0] += factor * low;
            sums[column][1] += factor * high;
        }
    }
    sums
}

fn add_tile(products: &mut [f64], columns: usize, [first_later, first_earlier]: [usize; 2], tile: &[PanelRow]) {
    for (later, sums) in (first_later..columns).zip(tile) {
        let row = &mut products[place(later, first_earlier)..place(later, later)];
        row.iter_mut().zip(sums).for_each(|(product, &sum)| *product += f64::from(sum));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::seeded;
    use crate::linalg::vector::{fill_random, normalise};

    #[test]
    fn blocks_give_the_plain_products_whatever_is_left_over() {
        let random = &mut seeded(1);
        for (count, rows) in [(2, 3), (8, 256), (9, 257), (21, 700), (203, 40)] {
            let mut columns = vec![vec![0.0; rows]; count];
            for column in &mut columns {
                fill_random(column, random);
                normalise(column);
            }
            let (fast, plain) = (in_blocks(&columns, Progress::SILENT), products(&columns, Progress::SILENT));
            assert_eq!(fast.len(), plain.len());
            assert!(fast.iter().zip(plain).all(|(fast, plain)| (fast - plain).abs() < 1e-6), "{count} by {rows}");
        }
    }
}
