//! The communities as a small network of their own.

use crate::charts::{Axis, Chart, Dot, Glyph, Ink, Look, Marks, Scale, Stroke};
use crate::document::{Action, Cell, Panel, Table};
use crate::layout::polar;

const KEY: &str = "ties-between-communities";
const TITLE: &str = "Ties between communities";
const WIDEST_LINK: f64 = 9.0;
const LARGEST_RADIUS: f64 = 26.0;
/// Ties with under this share of the strongest one's links are left to the table.
const FAINTEST: f64 = 0.02;

/// A name, a size, and the positive and negative links with each of the others.
pub(super) type Circle<'a> = (&'a str, usize, &'a [[usize; 2]]);

pub(super) fn diagram(groups: &[Circle]) -> Panel {
    let place = |index: usize| {
        let [x, y] = polar(1.0, 0.5 - index as f32 / groups.len() as f32);
        (f64::from(x), f64::from(y))
    };
    let pairs = || (0..groups.len()).flat_map(|later| (0..later).map(move |earlier| (earlier, later)));
    let strongest = pairs().flat_map(|(one, other)| groups[one].2[other]).max().unwrap_or(0).max(1) as f64;

    let mut strokes = Vec::new();
    let mut table = Table::with_columns(KEY, TITLE, 2, &["Between", "And", "Positive", "Negative"]);
    for (one, other) in pairs() {
        let [positive, negative] = groups[one].2[other];
        table.push([
            Cell::text(groups[one].0),
            Cell::text(groups[other].0),
            Cell::count(positive),
            Cell::count(negative),
        ]);
        // The two signs run in opposite directions, which sets them side by side.
        for (links, sign, from, to) in [(positive, 1, one, other), (negative, -1, other, one)] {
            let share = links as f64 / strongest;
            let width = Some(WIDEST_LINK * share.sqrt());
            strokes.extend((share >= FAINTEST).then_some(Stroke {
                from: place(from),
                to: place(to),
                sign,
                returned: true,
                width,
                ..Stroke::default()
            }));
        }
    }

    let dot = |(index, &(name, size, _)): (usize, &Circle)| {
        let radius = (LARGEST_RADIUS * (size as f64 / groups[0].1 as f64).sqrt()).max(6.0);
        Dot {
            at: place(index),
            look: Look::disc(radius as f32, Ink::Category(index as u8)),
            label: Some(name.into()),
            selected: false,
        }
    };
    let marks =
        Marks { dots: groups.iter().enumerate().map(dot).collect(), strokes, names_all: true, ..Marks::default() };

    let axis = |title| Axis { range: (-1.4, 1.4), ..Axis::new(title, Scale::Linear) };
    let mut chart = Chart { is_map: true, ..Chart::new(KEY, TITLE, axis("x"), axis("y")) };
    chart.add_to_legend("Positive links", Ink::Positive, Glyph::Line);
    chart.add_to_legend("Negative links", Ink::Negative, Glyph::DashedLine);
    let actions = (1..=groups.len()).map(|number| Action::filter_to("community", number)).collect();
    Panel::of_drawing(chart, marks, actions, table)
}
