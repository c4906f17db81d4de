//! Draws nodes, links and names as shapes.

use plotters::prelude::DrawingBackend;
use plotters::style::text_anchor::HPos;

use super::axes::Area;
use super::labels::{Node, place};
use super::palette::Ink;
use super::pen::{At, Drawn, Pen, TEXT_SIZE};
use super::picture::{Dot, Marks, speck_opacity};
use super::rulers::draw_rulers;
use super::spec::{Chart, Glyph};
use super::strokes::draw_lines;

/// Marks that lie dimmed beneath others have no names.
pub(super) fn draw_marks<B: DrawingBackend>(
    pen: &Pen<B>,
    (chart, area): (&Chart, Area),
    marks: &Marks,
    has_names: bool,
) -> Drawn<B> {
    for tile in &marks.tiles {
        let [from, to] = tile.corners.map(|corner| area.nearest_to(area.locate(chart, corner)));
        pen.rectangle(from, to, tile.ink, tile.opacity.into())?;
    }
    if let Some(rulers) = &marks.rulers {
        draw_rulers(pen, (chart, area), rulers)?;
    }
    let mut heads = Vec::new();
    draw_lines(pen, (chart, area), &marks.strokes, &mut heads)?;
    for Dot { at, look, .. } in &marks.specks {
        let opacity = speck_opacity(marks.specks.len()) * look.opacity();
        pen.marker(area.locate(chart, *at), look.radius.into(), look.ink, opacity.into(), look.shape)?;
    }

    let placed = marks.dots.iter().map(|dot| (dot, area.locate(chart, dot.at)));
    let visible: Vec<(&Dot, At)> = placed.filter(|&(_, at)| area.contains(at)).collect();
    let standing_out = visible.iter().filter(|(dot, _)| has_names && (!dot.look.faint || dot.label.is_some()));
    let nodes = standing_out.map(|&(dot, at)| Node { name: dot.label.as_deref(), at, radius: dot.look.radius.into() });
    let tips: Vec<At> = heads.iter().map(|head| head.corners[1]).collect();
    let labels = place(&nodes.collect::<Vec<_>>(), &tips, area, marks.names_all);

    visible.iter().rev().try_for_each(|&(dot, at)| draw_dot(pen, dot, at, chart.is_map))?;
    labels.iter().try_for_each(|label| pen.fill(&label.frame.corners(), Ink::Paper, 0.75))?;
    heads.iter().try_for_each(|head| head.draw(pen))?;

    for label in &labels {
        label.leader.iter().try_for_each(|leader| pen.line(leader, Ink::Text, 0.7, 0.8))?;
        let (x, y) = label.frame.centre;
        pen.text(&label.text, (x, y + 0.5), TEXT_SIZE, Ink::Text, HPos::Center)?;
    }
    Ok(())
}

fn draw_dot<B: DrawingBackend>(pen: &Pen<B>, dot: &Dot, at: At, is_map: bool) -> Drawn<B> {
    let (look, radius) = (dot.look, f64::from(dot.look.radius));
    let opacity = f64::from(look.opacity()) * if is_map { 1.0 } else { 0.8 };
    if (is_map || look.shape != Glyph::Disc) && !look.faint && radius > 2.0 {
        let halo = if look.shape == Glyph::Ring { Glyph::Disc } else { look.shape };
        pen.marker(at, radius + 1.0, Ink::Paper, 0.9, halo)?;
    }
    pen.marker(at, radius, look.ink, opacity, look.shape)?;
    if dot.selected { pen.marker(at, radius + 4.0, Ink::Text, 1.0, Glyph::Ring) } else { Ok(()) }
}
