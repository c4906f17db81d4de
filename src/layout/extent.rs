//! How much room some points take.

use super::Point;

/// The range that is left when this share of the values is cut from each end.
pub(crate) fn trimmed_range(values: impl Iterator<Item = f32>, cut: f64) -> (f64, f64) {
    let mut values: Vec<f32> = values.filter(|value| !value.is_nan()).collect();
    let Some(last) = values.len().checked_sub(1) else { return (0.0, 0.0) };
    let skipped = (last as f64 * cut) as usize;
    [skipped, last - skipped].map(|index| f64::from(*values.select_nth_unstable_by(index, f32::total_cmp).1)).into()
}

/// The middle and the size of the box round the points, apart from the farthest thousandth.
pub(super) fn extent(points: &[Point]) -> (Point, Point) {
    let ranges = [0, 1].map(|axis| trimmed_range(points.iter().map(|point| point[axis]), 0.001));
    (ranges.map(|(low, high)| (low + high) as f32 / 2.0), ranges.map(|(low, high)| (high - low) as f32))
}
