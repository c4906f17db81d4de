//! What the analyses of a two-mode network share.

use crate::analyses::base::Context;
use crate::dataset::Sides;
use crate::engine::{Answer, OrAnswer, job};
use crate::graph::SignedGraph;
use crate::nodes::leaning::leaning;

job! {
    pub(crate) SolveLeaning {} -> Option<Vec<f64>>, ("Finding the main division", 2),
    |graph: &SignedGraph, progress| leaning(graph, progress)
}

pub(crate) fn applies(context: &Context) -> bool {
    context.dataset.sides().is_some()
}

pub(crate) fn sides<'a>(context: &Context<'a>) -> Answer<&'a Sides> {
    let why =
        "This network does not have two sides. If its sources and targets are different nodes, read it as two-mode.";
    context.dataset.sides().or_refuse(|| why.into())
}
