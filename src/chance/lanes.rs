//! 64 draws to a machine word, one in each bit lane.

use rand::Rng;

use crate::graph::Random;

pub(crate) const LANES: usize = 64;

/// A word for each of `items`. In each of the first `used` lanes, `chosen` of them are picked at random and have their bit set.
pub(crate) fn pick_in_lanes(items: usize, chosen: usize, used: usize, random: &mut Random) -> Vec<u64> {
    // Drawing the rarer kind keeps redraws few.
    let invert = if 2 * chosen > items { u64::MAX } else { 0 };

    // A lane is drawn into bits of its own, which stay in the cache where a word for each item would not.
    let mut lanes = vec![vec![0u64; items.div_ceil(LANES)]; LANES];
    for bits in &mut lanes[..used] {
        let mut left = chosen.min(items - chosen);
        while left > 0 {
            let item = random.random_range(0..items as u32) as usize;
            let (word, bit) = (&mut bits[item / LANES], 1 << (item % LANES));
            left -= usize::from(*word & bit == 0);
            *word |= bit;
        }
    }

    let words = (0..items.div_ceil(LANES)).flat_map(|word| transposed(std::array::from_fn(|lane| lanes[lane][word])));
    words.take(items).map(|word| word ^ invert).collect()
}

/// Swaps the off-diagonal blocks of a square of bits, at every scale.
fn transposed(mut rows: [u64; LANES]) -> [u64; LANES] {
    let (mut width, mut low) = (LANES / 2, u64::from(u32::MAX));
    while width > 0 {
        for row in (0..LANES).filter(|row| row & width == 0) {
            let differing = (rows[row] >> width ^ rows[row + width]) & low;
            rows[row] ^= differing << width;
            rows[row + width] ^= differing;
        }
        width /= 2;
        low ^= low << width;
    }
    rows
}

/// Counts, for each of the 64 bits, the words that had it set. Recent counts sit in bytes, eight to a word.
#[derive(Default)]
pub(crate) struct LaneCounter {
    recent: [u64; 8],
    added: u8,
    earlier: [[u64; 8]; 8],
}

impl LaneCounter {
    #[inline]
    pub fn add(&mut self, lanes: u64) {
        for (bit, bytes) in self.recent.iter_mut().enumerate() {
            *bytes += (lanes >> bit) & 0x0101_0101_0101_0101;
        }
        self.added += 1;
        if self.added == u8::MAX {
            for (totals, bytes) in self.earlier.iter_mut().zip(std::mem::take(&mut self.recent)) {
                totals.iter_mut().zip(bytes.to_le_bytes()).for_each(|(total, byte)| *total += u64::from(byte));
            }
            self.added = 0;
        }
    }

    pub fn total(&self, lane: usize) -> u64 {
        self.earlier[lane % 8][lane / 8] + u64::from(self.recent[lane % 8].to_le_bytes()[lane / 8])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn transposing_moves_each_bit_across_the_diagonal() {
        let rows: [u64; LANES] = std::array::from_fn(|row| 0x9e37_79b9_7f4a_7c15_u64.wrapping_pow(row as u32 + 1));
        let columns = transposed(rows);
        assert!((0..LANES).all(|row| (0..LANES).all(|bit| rows[row] >> bit & 1 == columns[bit] >> row & 1)));
    }
}
