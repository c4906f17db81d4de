//! The part of a scene that is on screen.

use serde::{Deserialize, Serialize};

use super::axes::{Area, plot_area};
use super::spec::{Chart, Surface};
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
    /// All of a chart's ranges. A map has the same scale in both directions, so one of its ranges is widened.
    pub fn of(chart: &Chart, surface: Surface) -> Self {
        let Area { width, height, .. } = plot_area(chart, surface);
        let [mut x, mut y] = [chart.x.range, chart.y.range];
        if chart.is_map {
            let units_per_pixel = ((x.1 - x.0) / width).max((y.1 - y.0) / height);
            let widened = |(low, high): (f64, f64), pixels: f64| {
                let (middle, half) = ((low + high) / 2.0, units_per_pixel * pixels / 2.0);
                (middle - half, middle + half)
            };
            (x, y) = (widened(x, width), widened(y, height));
        }
        Self { x, y, width, height, density: surface.density, dark: surface.dark }
    }

    pub(super) fn locate(&self, point: Point) -> Point {
        self.locate_value(point.map(f64::from).into())
    }

    pub(super) fn locate_value(&self, (x, y): (f64, f64)) -> Point {
        let across = (x - self.x.0) / (self.x.1 - self.x.0) * self.width;
        let down = (self.y.1 - y) / (self.y.1 - self.y.0) * self.height;
        [across as f32, down as f32]
    }

    pub fn value_at(&self, [across, down]: Point) -> (f64, f64) {
        let x = self.x.0 + f64::from(across) / self.width * (self.x.1 - self.x.0);
        (x, self.y.1 - f64::from(down) / self.height * (self.y.1 - self.y.0))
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn clipping_keeps_the_part_inside() {
        assert_eq!(clip([[-10.0, 5.0], [30.0, 5.0]], [10.0, 10.0]), Some([[0.0, 5.0], [10.0, 5.0]]));
        assert_eq!(clip([[-10.0, 5.0], [5.0, 30.0]], [10.0, 10.0]), None);
    }
}
