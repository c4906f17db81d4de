//! Draws links as lines, with an arrowhead or a bar at the end of those that have a direction.

use plotters::prelude::DrawingBackend;

use super::axes::Area;
use super::palette::Ink;
use super::pen::{At, Drawn, Pen};
use super::picture::Stroke;
use super::spec::Chart;
use super::viewport::clip;

/// Each dash is a shape of its own, so with more negative links than this they are told apart by width.
const MOST_DASHED: usize = 400;
/// An arrowhead needs a link of this many pixels, and longer ones as the links multiply.
const SHORTEST_ARROW: f64 = 16.0;

/// The width of a link with this share of the heaviest weight, among this many.
pub(crate) fn width_by_weight(share: f32, links: usize) -> f64 {
    let widest = (80.0 / (links as f64).sqrt()).clamp(1.2, 5.5);
    0.4 + (widest - 0.4) * f64::from(share)
}

/// The end of a link. It is drawn after the names' backgrounds, which would hide it.
pub(super) struct Head {
    pub corners: Vec<At>,
    ink: Ink,
    opacity: f64,
}

impl Head {
    pub fn draw<B: DrawingBackend>(&self, pen: &Pen<B>) -> Drawn<B> {
        pen.fill(&self.corners, self.ink, self.opacity)
    }
}

struct Style {
    width: f64,
    opacity: f64,
    is_dashed: bool,
    shortest_arrow: f64,
}

impl Style {
    fn of(stroke: &Stroke, links: usize, has_dashes: bool) -> Self {
        let crowding = (links as f64).sqrt();
        let usual_opacity = (11.0 / crowding).clamp(0.07, 0.8);
        let usual_width = (36.0 / crowding).clamp(0.6, 1.4) * if stroke.sign < 0 && !has_dashes { 0.65 } else { 1.0 };
        let by_weight = stroke.weight_share.map(|share| width_by_weight(share, links));
        let shade = stroke.weight_share.map_or(1.0, |share| 0.3 + 1.1 * f64::from(share));
        Self {
            width: stroke.width.or(by_weight).unwrap_or(usual_width),
            opacity: (usual_opacity * shade).min(0.95),
            is_dashed: has_dashes && stroke.sign <= 0,
            shortest_arrow: SHORTEST_ARROW.max(2.0 * (crowding - 20.0)),
        }
    }
}

/// Draws the lines, and leaves their heads to the caller.
pub(super) fn draw_lines<B: DrawingBackend>(
    pen: &Pen<B>,
    (chart, area): (&Chart, Area),
    strokes: &[Stroke],
    heads: &mut Vec<Head>,
) -> Drawn<B> {
    let has_dashes = strokes.iter().filter(|stroke| stroke.sign < 0).count() <= MOST_DASHED;
    for stroke in strokes {
        let style = Style::of(stroke, strokes.len(), has_dashes);
        let draw = if style.is_dashed { Pen::dashes } else { Pen::line };
        if stroke.from == stroke.to {
            let (arc, head) = loop_at(area.locate(chart, stroke.from), stroke, &style);
            if arc.iter().all(|&at| area.contains(at)) {
                pen.line(&arc, Ink::of_sign(stroke.sign), style.opacity, style.width)?;
                heads.extend(head);
            }
            continue;
        }
        let (ends, head) = shape(stroke, [stroke.from, stroke.to].map(|end| area.locate(chart, end)), &style);
        heads.extend(head.filter(|head| area.contains(head.corners[0])));

        let within_area = ends.map(|at| [(at.0 - area.left) as f32, (at.1 - area.top) as f32]);
        let Some(ends) = clip(within_area, [area.width as f32, area.height as f32]) else { continue };
        let ends = ends.map(|[x, y]| (f64::from(x) + area.left, f64::from(y) + area.top));
        draw(pen, &ends, stroke.ink.unwrap_or(Ink::of_sign(stroke.sign)), style.opacity, style.width)?;
    }
    Ok(())
}

/// The link from a node to itself, which leaves it to the right and returns from above.
fn loop_at((x, y): At, stroke: &Stroke, style: &Style) -> (Vec<At>, Option<Head>) {
    let reach = f64::from(stroke.arrow_gap.unwrap_or(8.0)) + 7.0;
    let on_circle = |step: i32| {
        let (sin, cos) = (f64::from(step - 6) * std::f64::consts::PI / 12.0).sin_cos();
        (x + reach * (1.0 + cos), y - reach * (1.0 + sin))
    };
    let mut arc: Vec<At> = [(x, y)].into_iter().chain((0..=18).map(on_circle)).collect();
    let (ends, head) = shape(stroke, [(x, y - reach - 1.0), (x, y)], &Style { shortest_arrow: 0.0, ..*style });
    arc.push(ends[1]);
    (arc, head)
}

fn shape(stroke: &Stroke, [from, to]: [At; 2], style: &Style) -> ([At; 2], Option<Head>) {
    let length = (to.0 - from.0).hypot(to.1 - from.1).max(1e-9);
    let along = ((to.0 - from.0) / length, (to.1 - from.1) / length);
    // The two directions of a returned link run side by side.
    let side = if stroke.returned { 1.2 + style.width / 2.0 } else { 0.0 };
    let point = |ahead: f64, aside: f64| {
        (from.0 + along.0 * ahead - along.1 * (side + aside), from.1 + along.1 * ahead + along.0 * (side + aside))
    };
    let Some(gap) = stroke.arrow_gap.filter(|_| length >= style.shortest_arrow) else {
        return ([point(0.0, 0.0), point(length, 0.0)], None);
    };

    let tip = length - f64::from(gap);
    let (base, corners) = if stroke.ends_in_bar {
        let (base, half) = (tip - 1.2 - style.width, 3.0 + 2.0 * style.width.min(2.0));
        (base, vec![point(tip, half), point(tip, -half), point(base, -half), point(base, half)])
    } else {
        let (base, half) = (tip - 4.5 - 2.0 * style.width, 1.8 + style.width);
        (base, vec![point(tip, 0.0), point(base, half), point(base, -half)])
    };
    let head = Head { corners, ink: Ink::of_sign(stroke.sign), opacity: (style.opacity + 0.25).min(1.0) };
    ([point(0.0, 0.0), point(base, 0.0)], Some(head))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_heavier_link_is_wider_and_darker_at_every_size() {
        for links in [5, 500, 50_000] {
            let style = |share| Style::of(&Stroke { weight_share: Some(share), ..Stroke::default() }, links, true);
            assert!(style(0.9).width > 1.5 * style(0.2).width && style(0.9).opacity > 1.5 * style(0.2).opacity);
        }
    }

    #[test]
    fn a_bar_lies_across_the_link_and_an_arrowhead_points_along_it() {
        let corners_at_the_tip = |ends_in_bar| {
            let stroke = Stroke { arrow_gap: Some(10.0), ends_in_bar, ..Stroke::default() };
            let head = shape(&stroke, [(0.0, 0.0), (100.0, 0.0)], &Style::of(&stroke, 1, true)).1.unwrap();
            head.corners.iter().filter(|corner| corner.0 == 90.0).count()
        };
        assert_eq!([true, false].map(corners_at_the_tip), [2, 1]);
    }
}
