//! The signed resistance distance of one pair.

use crate::analyses::base::Context;
use crate::document::{Figure, figure};
use crate::engine::job;
use crate::graph::SignedGraph;
use crate::linalg::NotConverged;
use crate::links::resistance::resistance;
use crate::numbers::score;

job! {
    MeasureResistance { source: u32, target: u32 } -> Result<Option<f64>, NotConverged>, ("Measuring resistance", 2),
    |graph: &SignedGraph, _| resistance(graph, source, target)
}

pub(super) fn finite_distance(context: &Context, source: u32, target: u32) -> Option<f64> {
    let measured = context.get(MeasureResistance { source, target }).if_ready()?;
    (*measured).ok()?.filter(|distance| distance.is_finite())
}

pub(super) fn as_figure(context: &Context, (source, target): (u32, u32)) -> Figure {
    let (value, detail) = match context.get(MeasureResistance { source, target }).if_ready().as_deref() {
        Some(Ok(Some(f64::INFINITY))) => ("∞".into(), "every path between them is negative"),
        Some(Ok(Some(distance))) => (score(*distance), "lower is closer"),
        Some(Ok(None)) => ("–".into(), "no signed path joins them"),
        Some(Err(_)) => ("–".into(), "the solver did not converge"),
        None => ("…".into(), "lower is closer"),
    };
    figure("Signed resistance", value, detail)
}
