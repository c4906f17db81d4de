//! The frame of a chart: its plot area, grid and ticks.

use plotters::coord::ranged1d::Ranged;
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::DrawingBackend;
use plotters::style::text_anchor::HPos;
use serde::Serialize;

use super::heading::Heading;
use super::pen::{At, Drawn, Pen, TEXT_SIZE};
use super::rows::{row_margin, row_names};
use super::{Axis, Chart, Ink, Scale, Surface};
use crate::numbers::{fixed, grouped};

/// A rectangle in CSS pixels.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Area {
    pub left: f64,
    pub top: f64,
    pub width: f64,
    pub height: f64,
}

impl Area {
    pub(super) fn locate(&self, chart: &Chart, (x, y): At) -> At {
        let share = |value: f64, axis: &Axis| (value - axis.range.0) / (axis.range.1 - axis.range.0);
        (self.left + self.width * share(x, &chart.x), self.top + self.height * (1.0 - share(y, &chart.y)))
    }

    pub(super) fn contains(&self, (x, y): At) -> bool {
        (self.left..=self.left + self.width).contains(&x) && (self.top..=self.top + self.height).contains(&y)
    }

    pub(super) fn nearest_to(&self, (x, y): At) -> At {
        (x.clamp(self.left, self.left + self.width), y.clamp(self.top, self.top + self.height))
    }
}

/// The room that a matrix keeps for names, to its left and above it. On a phone that is less than they need.
pub(super) fn margins(chart: &Chart, surface: Surface) -> At {
    let (left, top) = chart.matrix_margins.unwrap_or_default();
    (left.min(0.26 * surface.width), top.min(0.26 * surface.width))
}

/// It does not depend on the axes' ranges, so it holds still while a plot zooms.
pub(crate) fn plot_area(chart: &Chart, surface: Surface) -> Area {
    let (beside, above) = margins(chart, surface);
    let top = Heading::of(chart, surface).height + above;
    let (left, right, bottom) = match chart.matrix_margins {
        // On the right lie the page's buttons, except on a phone.
        Some(_) => (beside, if surface.width > 500.0 { 44.0 } else { 8.0 }, 8.0),
        None if chart.is_map => (0.0, 0.0, 0.0),
        None => (row_margin(chart).unwrap_or(70.0), 14.0, 44.0),
    };
    Area { left, top, width: (surface.width - left - right).max(1.0), height: (surface.height - top - bottom).max(1.0) }
}

pub(super) fn draw_axes<B: DrawingBackend>(pen: &Pen<B>, chart: &Chart, area: Area) -> Drawn<B> {
    let (right, bottom) = (area.left + area.width, area.top + area.height);
    let strength = |value: f64, axis: &Axis| if value == 0.0 && axis.scale == Scale::Linear { 0.5 } else { 0.14 };
    for (value, label) in ticks(&chart.x, (area.width / 64.0) as usize) {
        let x = area.locate(chart, (value, 0.0)).0;
        if !matches!(chart.x.scale, Scale::Named(_)) {
            pen.line(&[(x, area.top), (x, bottom)], Ink::Muted, strength(value, &chart.x), 1.0)?;
        }
        pen.text(&label, (x, bottom + 13.0), TEXT_SIZE - 1.0, Ink::Muted, HPos::Center)?;
    }
    for (value, label) in row_names(chart).unwrap_or_else(|| ticks(&chart.y, (area.height / 32.0) as usize)) {
        let y = area.locate(chart, (0.0, value)).1;
        pen.line(&[(area.left, y), (right, y)], Ink::Muted, strength(value, &chart.y), 1.0)?;
        pen.text(&label, (area.left - 6.0, y), TEXT_SIZE - 1.0, Ink::Muted, HPos::Right)?;
    }
    pen.line(&[(area.left, area.top), (area.left, bottom), (right, bottom)], Ink::Muted, 0.6, 1.0)?;
    pen.text(&chart.x.title, (area.left + area.width / 2.0, bottom + 33.0), TEXT_SIZE, Ink::Text, HPos::Center)?;
    pen.upright_text(&chart.y.title, (9.0, area.top + area.height / 2.0), TEXT_SIZE, Ink::Text, HPos::Center)
}

fn ticks(axis: &Axis, most: usize) -> Vec<(f64, String)> {
    let ((low, high), most) = (axis.range, most.clamp(3, 10));
    if !(high - low).is_normal() || high - low < 1e-12 * high.abs() {
        return Vec::new();
    }
    let round = || RangedCoordf64::from(low..high).key_points(most);
    let values: Vec<f64> = match &axis.scale {
        Scale::Named(names) => {
            // A tick has room for about eight characters.
            let widest = names.iter().map(|name| name.chars().count() + 2).max().unwrap_or(1);
            let stride = (names.len() * widest).div_ceil(8 * most.max(1)).max(1);
            return (0..).map(f64::from).zip(names.iter().cloned()).step_by(stride).collect();
        }
        Scale::Log => {
            let steps: &[f64] = if high - low < (most as f64 / 3.0).max(1.8) { &[1.0, 2.0, 5.0] } else { &[1.0] };
            let values = (0..10).flat_map(|power| steps.iter().map(move |step| step * 10f64.powi(power)));
            return values.map(|x| (x.log10(), compact(x))).filter(|tick| (low..=high).contains(&tick.0)).collect();
        }
        Scale::Whole => round().into_iter().filter(|x| (x - x.round()).abs() < 1e-6).collect(),
        _ => round(),
    };
    let factor = if axis.scale == Scale::Percent { 100.0 } else { 1.0 };
    let step = factor * values.get(1).map_or(high - low, |second| second - values[0]);
    let decimals = if axis.scale == Scale::Whole { 0 } else { (-(step * 1.001).log10().floor()).max(0.0) as usize };
    let label = |x: f64| match axis.scale {
        Scale::Percent => format!("{}%", fixed(x * factor, decimals)),
        _ if x == 0.0 => "0".into(),
        _ if step >= 1e4 && x > 0.0 => compact(x),
        _ if decimals > 4 && x.abs() < 20.0 * step => {
            format!("{}e−{decimals}", fixed(x * 10f64.powi(decimals as i32), 0))
        }
        _ => fixed(x, decimals),
    };
    let snapped = values.into_iter().map(|x| if (x * factor).abs() < 1e-6 * step { 0.0 } else { x });
    snapped.map(|x| (x, label(x))).collect()
}

fn compact(value: f64) -> String {
    match value.round() {
        value if value >= 1e6 => format!("{}M", value / 1e6),
        value if value >= 1e4 => format!("{}k", value / 1e3),
        value => grouped(value as u64),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(scale: Scale, range: (f64, f64)) -> Vec<String> {
        ticks(&Axis { title: String::new(), scale, range }, 6).into_iter().map(|tick| tick.1).collect()
    }

    #[test]
    fn ticks_are_round_and_short() {
        assert_eq!(labels(Scale::Linear, (-0.06, 0.16)), ["−0.05", "0", "0.05", "0.10", "0.15"]);
        assert_eq!(labels(Scale::Log, (-0.2, 4.5)), ["1", "10", "100", "1,000", "10k"]);
        assert_eq!(labels(Scale::Percent, (0.0, 0.45)), ["0%", "10%", "20%", "30%", "40%"]);
        assert_eq!(labels(Scale::Whole, (0.9, 2.1)), ["1", "2"]);
        assert_eq!(labels(Scale::Linear, (-1e-7, 3.1e-6)), ["0", "1e−6", "2e−6", "3e−6"]);
        assert!(labels(Scale::Linear, (1.0, 1.0)).is_empty());
    }
}
