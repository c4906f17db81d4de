//! The rows that one tree is grown on. The sample favours large gradients, and is weighted to stay unbiased (Ibragimov
//! and Gusev, NeurIPS 2019).

use rand::Rng;

use super::columns::{BLOCK, FeatureColumns, RowBlock, as_rows};
use super::tree::{Packed, SEEN, Sampled, pack};
use crate::graph::Random;

/// A row whose gradient is at least this large is always sampled.
const ALWAYS_SAMPLED: f32 = 0.6;
const LEAST_CHANCE: f32 = 0.01;
/// A chance of 1, in fixed point.
const ONE: u32 = 1 << 16;

/// What the rows have to teach: the odds of a negative sign so far, and the targets.
#[derive(Clone, Copy)]
pub(super) struct Lessons<'a> {
    pub odds: &'a [f32],
    pub targets: &'a [f32],
    /// The unit of the packed derivatives.
    pub unit: f32,
}

/// Systematic sampling: the chances add up, and a row is drawn each time that their sum passes a whole number.
pub(super) fn draw(
    columns: &FeatureColumns,
    seen: &[u8; SEEN],
    lessons: Lessons,
    random: &mut Random,
    sample: &mut Vec<Sampled>,
) {
    let columns = seen.map(|feature| columns.of(feature));
    let mut sum = random.random_range(0..ONE);
    sample.clear();
    for (block, (odds, targets)) in lessons.odds.chunks(BLOCK).zip(lessons.targets.chunks(BLOCK)).enumerate() {
        sum = draw_block(&columns, block, Lessons { odds, targets, ..lessons }, sum, sample);
    }
}

/// Not inlined: a browser swaps in optimised code only between calls.
#[inline(never)]
fn draw_block(
    columns: &[&[RowBlock]; SEEN],
    block: usize,
    lessons: Lessons,
    mut sum: u32,
    sample: &mut Vec<Sampled>,
) -> u32 {
    let (mut steps, mut derivatives) = ([0; BLOCK], [0; BLOCK]);
    weigh(lessons, &mut steps, &mut derivatives);

    let (mut drawn, mut count) = ([0u8; BLOCK], 0);
    for (row, step) in steps.into_iter().enumerate() {
        sum = sum % ONE + step;
        drawn[count % BLOCK] = row as u8;
        count += (sum / ONE) as usize;
    }

    let mut bins = [[[[0; 8]; 16]; BLOCK / 16]; SEEN / 8];
    for (bins, columns) in bins.iter_mut().zip(columns.as_chunks::<8>().0) {
        let blocks = columns.map(|column| &column[block]);
        for (part, bins) in bins.iter_mut().enumerate() {
            *bins = as_rows(std::array::from_fn(|feature| blocks[feature][part]));
        }
    }
    sample.extend(drawn[..count].iter().map(|&row| {
        let row = usize::from(row) % BLOCK;
        let own: [[u8; 8]; SEEN / 8] = std::array::from_fn(|group| bins[group][row / 16][row % 16]);
        Sampled { bins: bytemuck::cast(own), derivatives: derivatives[row] }
    }));
    sum
}

/// Each row's chance of being drawn, and its derivatives divided by that chance. The compiler does four rows at a time.
#[inline]
fn weigh(lessons: Lessons, steps: &mut [u32; BLOCK], derivatives: &mut [Packed; BLOCK]) {
    let rows = lessons.odds.iter().zip(lessons.targets);
    for ((odds, target), (step, derivatives)) in rows.zip(steps.iter_mut().zip(derivatives)) {
        let chance = 1.0 / (1.0 + odds);
        let gradient = target - chance;
        let kept = (gradient.abs() / ALWAYS_SAMPLED).clamp(LEAST_CHANCE, 1.0);
        let unit = lessons.unit * kept;
        *step = nearest((kept * ONE as f32).floor()) as u32;
        *derivatives = pack(nearest(gradient / unit), nearest(chance * (1.0 - chance) / unit));
    }
}

/// Rounds a value below 2²² in size, with no check of its range: adding 1.5 × 2²³ leaves it in the low bits.
#[inline]
fn nearest(value: f32) -> i32 {
    const SHIFT: f32 = 12_582_912.0;
    ((value + SHIFT).to_bits() as i32).wrapping_sub(SHIFT.to_bits() as i32)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::seeded;

    #[test]
    fn rows_are_drawn_in_proportion_to_their_chances_with_their_own_bins() {
        let rows: Vec<[u8; 48]> = (0..4001).map(|row| std::array::from_fn(|feature| (row + feature) as u8)).collect();
        let seen: [u8; SEEN] = std::array::from_fn(|index| (47 - index * 7 % 48) as u8);
        let odds: Vec<f32> = (0..4001).map(|row| if row < 2001 { 9.0 } else { 0.1 }).collect();
        let (lessons, mut sample) = (Lessons { odds: &odds, targets: &[1.0; 4001], unit: 1e-4 }, Vec::new());
        draw(&FeatureColumns::new(&rows), &seen, lessons, &mut seeded(1), &mut sample);

        for (sampled, row) in sample.iter().zip(&rows[..2001]) {
            assert_eq!(sampled.bins, seen.map(|feature| row[feature as usize]));
            assert_eq!(sampled.derivatives, pack(9000, 900));
        }
        let expected = 2000.0 * (0.1 / 1.1) / ALWAYS_SAMPLED;
        assert!((sample.len() as f32 - 2001.0 - expected).abs() < 2.0);
    }
}
