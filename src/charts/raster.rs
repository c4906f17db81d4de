//! Paints dense layers by density, so that half a million links show structure and not a blot.

use super::palette::Ink;
use super::picture::{Look, Pixels, Tile, speck_opacity};
use super::spec::Glyph;
use super::viewport::{Viewport, clip};
use crate::layout::Point;

/// Samples along links, in all. A link gets at most its share, so long links are fainter and the cost is bounded.
const LINK_SAMPLES: usize = 20_000_000;
const MOST_PIXELS: f64 = 9e6;

pub(super) struct Raster {
    width: usize,
    height: usize,
    density: f32,
    dark: bool,
    /// Premultiplied red, green, blue and opacity.
    colours: Vec<[f32; 4]>,
}

impl Raster {
    pub fn new(viewport: &Viewport) -> Self {
        let density = viewport.density.min((MOST_PIXELS / (viewport.width * viewport.height)).sqrt());
        let [width, height] = [viewport.width, viewport.height].map(|side| ((side * density).round() as usize).max(1));
        Self { width, height, density: density as f32, dark: viewport.dark, colours: vec![[0.0; 4]; width * height] }
    }

    fn colour(&self, ink: Ink) -> [f32; 3] {
        ink.rgb(self.dark).map(f32::from)
    }

    /// Each segment comes with its sign and its share of the heaviest weight.
    pub fn paint_links(&mut self, segments: impl Iterator<Item = ([Point; 2], i8, f32)>, count: usize) {
        let (most_samples, size) =
            ((LINK_SAMPLES / count).max(2) as f32, [self.width as f32 - 1.0, self.height as f32 - 1.0]);
        let mut ink = vec![[0.0f32; 2]; self.colours.len()];
        let (mut phase, mut sampled) = (0.0f32, false);
        for (ends, sign, share) in segments {
            let Some([from, to]) = clip(ends.map(|end| end.map(|x| x * self.density)), size) else { continue };
            let length = (to[0] - from[0]).abs().max((to[1] - from[1]).abs());
            let samples = length.ceil().clamp(1.0, most_samples);
            let (step, weight) =
                ([(to[0] - from[0]) / samples, (to[1] - from[1]) / samples], (length / samples).sqrt());
            sampled |= weight > 1.5;
            // Each link starts at another offset, or the samples of neighbouring links would line up.
            phase = (phase + 0.618_034).fract();
            let dash = (5.0 * self.density) as usize + 1;
            let (mut x, mut y) = (from[0] + phase * step[0], from[1] + phase * step[1]);
            for sample in 0..samples as usize {
                if (sign > 0 || count > 5000 || sample % (2 * dash) < dash)
                    && let Some(cell) = ink.get_mut(y as usize * self.width + x as usize)
                {
                    cell[usize::from(sign < 0)] += weight * (0.1 + 0.9 * share);
                }
                (x, y) = (x + step[0], y + step[1]);
            }
        }
        for _ in 0..1 + usize::from(sampled) {
            [1, self.width].into_iter().for_each(|stride| soften(&mut ink, stride));
        }

        let mut levels: Vec<f32> =
            ink.iter().step_by(17).map(|cell| cell[0] + cell[1]).filter(|&sum| sum > 0.0).collect();
        levels.sort_unstable_by(f32::total_cmp);
        let level = |share: f32| levels.get((levels.len() as f32 * share) as usize).copied().unwrap_or(1.0);
        // Shade follows the logarithm of the density, so both the fringe and the core keep their detail.
        let faint = (0.7 * level(0.5)).max(0.3);
        let full = (1.0 + level(0.995).max(2.0) / faint).ln();
        let (positive, negative) = (self.colour(Ink::Positive), self.colour(Ink::Negative));
        for (colour, [friendly, hostile]) in
            self.colours.iter_mut().zip(ink).filter(|(_, cell)| cell[0] + cell[1] > 0.0)
        {
            let opacity = (0.92 * (1.0 + (friendly + hostile) / faint).ln() / full).min(1.0);
            // Squaring lets the commoner sign show, where an even mix of the two colours would be mud.
            let lean = hostile * hostile / (hostile * hostile + friendly * friendly).max(f32::MIN_POSITIVE);
            let mix = |i: usize| opacity * (positive[i] + lean * (negative[i] - positive[i]));
            *colour = [mix(0), mix(1), mix(2), opacity];
        }
    }

    pub fn paint_dots(&mut self, dots: impl Iterator<Item = (Point, Look)>, count: usize) {
        let opacity = speck_opacity(count);
        for (at, look) in dots {
            let ([x, y], radius) = (at.map(|x| x * self.density), look.radius * self.density);
            let [red, green, blue] = self.colour(look.ink);
            let span = |centre: f32, size: usize| {
                (centre - 1.3 * radius) as usize..((centre + 1.3 * radius + 1.0) as usize).min(size)
            };
            for row in span(y, self.height) {
                for column in span(x, self.width) {
                    let (across, down) = ((column as f32 + 0.5 - x).abs(), (row as f32 + 0.5 - y).abs());
                    let distance = match look.shape {
                        Glyph::Diamond => (across + down) / 1.3,
                        Glyph::Ring => radius - 0.5 + ((across * across + down * down).sqrt() - radius + 0.5).abs(),
                        _ => (across * across + down * down).sqrt(),
                    };
                    let cover = opacity * look.opacity() * (radius + 0.5 - distance).clamp(0.0, 1.0);
                    let pixel = &mut self.colours[row * self.width + column];
                    pixel.iter_mut().zip([red, green, blue, 1.0]).for_each(|(old, new)| *old += cover * (new - *old));
                }
            }
        }
    }

    pub fn paint_tiles(&mut self, viewport: &Viewport, tiles: &[Tile]) {
        for tile in tiles {
            let [from, to] = tile.corners.map(|corner| viewport.locate_value(corner).map(|x| x * self.density));
            let span = |axis: usize, size: usize| {
                let (start, end) = (from[axis].round(), to[axis].round());
                start as usize..(end.max(start + 1.0) as usize).min(size)
            };
            let [red, green, blue] = self.colour(tile.ink);
            for row in span(1, self.height) {
                for column in span(0, self.width) {
                    let channels = self.colours[row * self.width + column].iter_mut().zip([red, green, blue, 1.0]);
                    channels.for_each(|(old, new)| *old += tile.opacity * (new - *old));
                }
            }
        }
    }

    pub fn finish(self) -> Pixels {
        let straight = |[red, green, blue, opacity]: [f32; 4]| {
            let inverse = 1.0 / opacity.max(1e-6);
            [red * inverse, green * inverse, blue * inverse, opacity * 255.0].map(|channel| channel as u8)
        };
        let rgba = self.colours.into_iter().map(straight).collect::<Vec<[u8; 4]>>().into_flattened();
        Pixels { width: self.width, height: self.height, rgba }
    }
}

/// Averages each cell with the one `stride` further on.
fn soften(ink: &mut [[f32; 2]], stride: usize) {
    for index in 0..ink.len().saturating_sub(stride) {
        ink[index] = [0, 1].map(|sign| (ink[index][sign] + ink[index + stride][sign]) / 2.0);
    }
}
