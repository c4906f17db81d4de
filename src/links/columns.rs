//! Binned rows, stored a feature at a time. A tree then reads only its own features, and sixteen rows in one step.

use bytemuck::{cast, cast_slice_mut};
use wide::u8x16;

use super::binning::BinnedRow;

/// The rows in a block.
pub(super) const BLOCK: usize = 64;

/// One byte for each row of a block.
pub(super) type RowBlock = [u8x16; BLOCK / 16];

/// The last block is filled up with zeros.
pub(super) struct FeatureColumns {
    blocks: usize,
    bins: Vec<RowBlock>,
}

impl FeatureColumns {
    pub fn new<const FEATURES: usize>(rows: &[BinnedRow<FEATURES>]) -> Self {
        let blocks = rows.len().div_ceil(BLOCK);
        let mut bins = vec![RowBlock::default(); FEATURES * blocks];
        for (block, rows) in rows.chunks(BLOCK).enumerate() {
            for feature in 0..FEATURES {
                let column: &mut [u8] = cast_slice_mut(&mut bins[feature * blocks + block]);
                column.iter_mut().zip(rows).for_each(|(bin, row)| *bin = row[feature]);
            }
        }
        Self { blocks, bins }
    }

    pub fn of(&self, feature: u8) -> &[RowBlock] {
        &self.bins[usize::from(feature) * self.blocks..][..self.blocks]
    }
}

/// From eight features of sixteen rows, each row's eight bins. Three perfect shuffles make a transpose.
#[inline(always)]
pub(super) fn as_rows(features: [u8x16; 8]) -> [[u8; 8]; 16] {
    let (low, high) = (u8x16::unpack_low, u8x16::unpack_high);
    let shuffled = |[a, b, c, d, e, f, g, h]: [u8x16; 8]| {
        [low(a, e), high(a, e), low(b, f), high(b, f), low(c, g), high(c, g), low(d, h), high(d, h)]
    };
    cast(shuffled(shuffled(shuffled(features))))
}
