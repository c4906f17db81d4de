//! The part of a scene that is on screen.

use serde::{Deserialize, Serialize};

use crate::layout::Point;

/// The ranges in view, and the size of the plot area in CSS pixels.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Viewport {
    pub x: (f64, f64),
    pub y: (f64, f64),
    pub width: f64,
    pub height: f64,
    pub density: f64,
    pub dark: bool,
}

impl Viewport {
    pub(super) fn locate(&self, [x, y]: Point) -> Point {
        let across = (f64::from(x) - self.x.0) / (self.x.1 - self.x.0) * self.width;
        let down = (self.y.1 - f64::from(y)) / (self.y.1 - self.y.0) * self.height;
        [across as f32, down as f32]
    }

    pub(super) fn contains(&self, [x, y]: Point) -> bool {
        (0.0..=self.width as f32).contains(&x) && (0.0..=self.height as f32).contains(&y)
    }
}

/// The part of a segment within `0..size` (Liang and Barsky).
pub(super) fn clip([from, to]: [Point; 2], size: Point) -> Option<[Point; 2]> {
    let (mut enter, mut leave) = (0.0f32, 1.0f32);
    for axis in 0..2 {
        let run = to[axis] - from[axis];
        if run != 0.0 {
            let (low, high) = (-from[axis] / run, (size[axis] - from[axis]) / run);
            (enter, leave) = (enter.max(low.min(high)), leave.min(low.max(high)));
        } else if !(0.0..=size[axis]).contains(&from[axis]) {
            return None;
        }
    }
    (enter < leave).then(|| [enter, leave].map(|t| [0, 1].map(|axis| from[axis] + t * (to[axis] - from[axis]))))
}

/// The range that is left when this share of the values is cut from each end.
pub(crate) fn trimmed_range(values: impl Iterator<Item = f32>, cut: f64) -> (f64, f64) {
    let mut values: Vec<f32> = values.filter(|value| !value.is_nan()).collect();
    let Some(last) = values.len().checked_sub(1) else { return (0.0, 0.0) };
    let skipped = (last as f64 * cut) as usize;
    [skipped, last - skipped].map(|index| f64::from(*values.select_nth_unstable_by(index, f32::total_cmp).1)).into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn clipping_keeps_the_part_inside() {
        assert_eq!(clip([[-10.0, 5.0], [30.0, 5.0]], [10.0, 10.0]), Some([[0.0, 5.0], [10.0, 5.0]]));
        assert_eq!(clip([[-10.0, 5.0], [5.0, 30.0]], [10.0, 10.0]), None);
    }
}
