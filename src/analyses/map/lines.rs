//! The links that a picture draws, with their weights.

use crate::analyses::base::{Context, LinksShown};
use crate::charts::{Chart, DrawnLink, Glyph, Ink, width_by_weight};
use crate::dataset::Row;
use crate::layout::trimmed_range;
use crate::numbers::brief;

/// The few heaviest links of a large network do not set the scale, or all others would be hairlines.
const OUTLIERS: f64 = 0.005;

pub(super) struct Lines {
    pub links: Vec<DrawnLink>,
    /// The least and the greatest magnitude of the whole selection, where they differ.
    range: Option<(f64, f64)>,
    shown: LinksShown,
}

impl Lines {
    /// Among influences, a mixed link is drawn with no sign, and a node that acts on itself with a link of its own.
    pub fn of(context: &Context, shown: LinksShown) -> Self {
        let regulation = context.dataset.regulation();
        let is_plain = |row: &Row| !regulation.is_mixed(row.source, row.target);
        let mut lines = Self::of_rows(context, &mut context.dataset.weighted_links().filter(is_plain), shown);

        let mixed = regulation.mixed.iter().map(|&(source, target)| (source, target, 0));
        let own = regulation.own.iter().map(|&(node, sign)| (node, node, sign));
        let magnitude = lines.heaviest().map_or(1.0, |heaviest| heaviest / 2.0);
        let others = mixed.chain(own).filter(|&(.., sign)| shown.includes(sign));
        lines.links.extend(others.map(|(source, target, sign)| DrawnLink { source, target, sign, magnitude }));
        lines
    }

    pub fn of_rows(context: &Context, rows: &mut dyn Iterator<Item = Row>, shown: LinksShown) -> Self {
        let drawn = |row: Row| DrawnLink { magnitude: row.weight.abs() as f32, ..row.link().into() };
        let links = rows.map(drawn).filter(|link| shown.includes(link.sign)).collect();
        let magnitudes = context.dataset.weights().unwrap_or_default().iter().map(|weight| weight.abs() as f32);
        let range = Some(trimmed_range(magnitudes, OUTLIERS)).filter(|(least, most)| least < most && most.is_finite());
        Self { links, range, shown }
    }

    pub fn heaviest(&self) -> Option<f32> {
        self.range.map(|(_, most)| most as f32)
    }

    /// `shapes` are those of a positive link and of a negative one.
    fn add_signs(&self, chart: &mut Chart, shapes: [Glyph; 2]) {
        for ((sign, name), shape) in [(1, "Positive link"), (-1, "Negative link")].into_iter().zip(shapes) {
            if self.shown.includes(sign) {
                chart.add_to_legend(name, Ink::of_sign(sign), shape);
            }
        }
        if self.links.iter().any(|link| link.sign == 0) {
            chart.add_to_legend("Mixed link", Ink::of_sign(0), shapes[1]);
        }
    }

    pub fn add_to_legend(&self, chart: &mut Chart) {
        self.add_signs(chart, [Glyph::Line, Glyph::DashedLine]);
        let Some((least, most)) = self.range.filter(|_| !self.links.is_empty()) else { return };
        chart.add_caption("Weight, ±");
        for weight in [least, most] {
            let width = width_by_weight((weight / most) as f32, self.links.len().min(1000));
            chart.add_size_to_legend(&brief(weight), Glyph::Line, width);
        }
    }

    pub fn add_to_legend_as_cells(&self, chart: &mut Chart) {
        let Some((_, most)) = self.range else { return self.add_signs(chart, [Glyph::Bar; 2]) };
        chart.add_caption("Weight");
        for share in [-1.0, -0.5, 0.5, 1.0] {
            chart.add_to_legend(&brief(f64::from(share) * most), Ink::Tint(share), Glyph::Bar);
        }
    }
}
