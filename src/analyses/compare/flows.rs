//! The flows between the groups of two networks, as a diagram.

use super::switchers::MatchedGroups;
use crate::analyses::map::pair::ink_of_group;
use crate::charts::{Axis, Chart, Dot, Look, Marks, Scale, Stroke};
use crate::document::{Cell, Panel, Table};
use crate::numbers::grouped;

const KEY: &str = "flows";
const WIDEST: f64 = 34.0;
const NARROWEST: f64 = 1.5;
/// The groups of each side that are drawn. The table has all.
const MOST_DRAWN: usize = 10;
/// How far each side lies from the middle, where the height is 2.
const REACH: f64 = 1.1;

/// `firm` has the two groups of each node that counts.
pub(super) fn diagram(groups: &MatchedGroups, firm: &[[u32; 2]], names: &[String; 2]) -> Panel {
    let count = firm.iter().flatten().max().map_or(0, |&last| last as usize + 1);
    let (mut flows, mut sizes) = (vec![0usize; count * count], [vec![0usize; count], vec![0; count]]);
    for &[before, after] in firm {
        flows[before as usize * count + after as usize] += 1;
        sizes[0][before as usize] += 1;
        sizes[1][after as usize] += 1;
    }
    let drawn =
        sizes.each_ref().map(|own| (0..count).filter(|&group| own[group] > 0).take(MOST_DRAWN).collect::<Vec<_>>());
    let place = |side: usize, group: usize| {
        let row = drawn[side].iter().position(|&own| own == group)? as f64;
        Some(([-REACH, REACH][side], 1.0 - (2.0 * row + 1.0) / drawn[side].len() as f64))
    };
    let rows = drawn[0].len().max(drawn[1].len()).max(4) as f64;
    let largest = sizes.iter().flatten().max().map_or(1.0, |&size| size as f64);
    let width = |nodes: usize| (WIDEST * 4.0 / rows * nodes as f64 / largest).max(NARROWEST);

    let title = format!("Flows of the firm nodes, from {} to {}", names[0], names[1]);
    let mut table = Table::with_columns(KEY, &title, 2, &["From", "To", "Firm in both"]);
    let mut marks = Marks { names_all: true, ..Marks::default() };
    for (cell, &nodes) in flows.iter().enumerate().filter(|(_, nodes)| **nodes > 0) {
        let (before, after) = (cell / count, cell % count);
        let [from, to] = [groups.name(0, before as u32), groups.name(1, after as u32)].map(Cell::text);
        table.push([from, to, Cell::count(nodes)]);
        if let Some((from, to)) = place(0, before).zip(place(1, after)) {
            let (width, ink) = (Some(width(nodes)), Some(ink_of_group(before as u32)));
            marks.strokes.push(Stroke { from, to, sign: 1, width, ink, ..Stroke::default() });
        }
    }
    for (side, group) in (0..2).flat_map(|side| (0..count).map(move |group| (side, group))) {
        let Some(at) = place(side, group) else { continue };
        let look = Look::disc(width(sizes[side][group]) as f32 / 2.0 + 4.0, ink_of_group(group as u32));
        let label = Some(format!("{}: {}", groups.name(side, group as u32), grouped(sizes[side][group])));
        marks.dots.push(Dot { at, look, label, selected: false });
    }

    let axis = |title, reach: f64| Axis { range: (-reach, reach), ..Axis::new(title, Scale::Linear) };
    let chart = Chart { is_map: true, ..Chart::new(KEY, title, axis("x", 1.6 * REACH), axis("y", 1.05)) };
    Panel::of_drawing(chart, marks, Vec::new(), table)
}
