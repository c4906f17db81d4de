//! Scatter plots of the nodes.

use crate::analyses::base::Context;
use crate::charts::{Chart, Glyph, Ink, Look, Scale, Scene};
use crate::graph::Degrees;
use crate::graph::order::highest;
use crate::layout::Point;

pub(crate) fn points(x: &[f64], y: &[f64]) -> Vec<Point> {
    x.iter().zip(y).map(|(&x, &y)| [x as f32, y as f32]).collect()
}

/// Fits the chart's axes to the points, which are marked by whether a node receives more negative links than positive.
/// About `labels` of the outermost are named; with none, the plot is a small one and has no legend.
pub(crate) fn scatter(context: &Context, mut chart: Chart, points: Vec<Point>, labels: usize) -> (Chart, Scene) {
    let coordinates = |axis: usize| points.iter().map(move |point| f64::from(point[axis])).filter(|x| !x.is_nan());
    chart.x.fit(coordinates(0));
    chart.y.fit(coordinates(1));
    if labels > 0 {
        chart.add_to_legend("Mostly negative", Ink::Negative, Glyph::Diamond);
        chart.add_to_legend("Others", Ink::Positive, Glyph::Disc);
    }

    let radius = (6.5 - (points.len() as f32).log10()).clamp(1.5, 4.5);
    let look = |degrees: &Degrees| match degrees.freaks > degrees.fans {
        true => Look { shape: Glyph::Diamond, ..Look::disc(radius, Ink::Negative) },
        false => Look::disc(radius, Ink::Positive),
    };
    let mut looks: Vec<Look> = context.graph.degrees().iter().map(look).collect();

    // The nodes farthest right, up and down are worth naming. A log plot's bottom holds only the least connected.
    let edges: &[(usize, f64)] = match chart.x.scale {
        Scale::Log => &[(0, 1.0), (1, 1.0)],
        _ => &[(0, 1.0), (1, 1.0), (1, -1.0)],
    };
    for &(axis, direction) in edges {
        let reach = (0..).zip(&points).map(|(node, point)| (node, direction * f64::from(point[axis])));
        for (node, _) in highest(reach, labels / 3) {
            looks[node as usize].pinned = true;
        }
    }
    let labels = looks.iter().filter(|look| look.pinned).count();
    (chart, Scene { points, looks, labels, ..Scene::default() })
}
