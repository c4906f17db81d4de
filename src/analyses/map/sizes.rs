//! A size for each node, from a node measure.

use super::colours::{Span, legend_number};
use crate::analyses::base::Context;
use crate::analyses::measures;
use crate::charts::{Chart, Glyph};
use crate::engine::{Answer, Ready, ready};
use crate::graph::SignedGraph;

/// By the root of its share of the largest value, so that a disc's area follows its value.
fn radius(graph: &SignedGraph, share: f32) -> f32 {
    let crowding = (graph.node_count() as f32).log10();
    let (least, most) = ((6.8 - 1.5 * crowding).clamp(0.6, 5.0), (13.0 - 1.4 * crowding).clamp(5.0, 11.0));
    least + (most - least) * share.abs().sqrt()
}

/// By the number of links.
pub(super) fn usual_radii(graph: &SignedGraph) -> Vec<f32> {
    let most = graph.degrees()[0].links.max(1) as f32;
    graph.degrees().iter().map(|degrees| radius(graph, degrees.links as f32 / most)).collect()
}

/// Each node's radius, which is NaN where it has no value. Adds the scale to the legend.
pub(super) fn radii(context: &Context, key: &str, chart: &mut Chart) -> Answer<Vec<f32>> {
    let measure = ready!(measures::find(context, key));
    let values = ready!(measure.values(context));
    let span = Span::of(context, measure, &values);
    let size = |value: f64| if value.is_nan() { f32::NAN } else { radius(context.graph, span.lean(value)) };

    let (lowest, highest) = (span.least, span.most);
    if lowest < highest {
        let is_signed = lowest < span.neutral && span.neutral < highest;
        chart.add_caption(&format!("Size: {}", measure.full_title(context)));
        for value in [Some(lowest), is_signed.then_some(span.neutral), Some(highest)].into_iter().flatten() {
            chart.add_size_to_legend(&legend_number(measure, value), Glyph::Disc, size(value).max(1.0).into());
        }
    }
    Ready(values.numbers.iter().map(|&value| size(value)).collect())
}

pub(super) fn smallest_radius(graph: &SignedGraph) -> f32 {
    radius(graph, 0.0)
}
