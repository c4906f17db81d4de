//! The learned predictor, trained on the whole network.

use std::sync::Arc;

use crate::analyses::base::Context;
use crate::engine::{Answer, job};
use crate::graph::SignedGraph;
use crate::links::Unavailable;
use crate::links::learned::{FEWEST_OF_EACH_SIGN, Predictor};

job! {
    Learn { seed: u32 } -> Result<Predictor, Unavailable>, ("Training the predictor", 14),
    |graph: &SignedGraph, progress| Predictor::train(graph, seed, progress)
}

pub(crate) fn trained(context: &Context) -> Answer<Arc<Result<Predictor, Unavailable>>> {
    context.get(Learn { seed: context.settings.seed })
}

pub(crate) fn has_enough_links(context: &Context) -> bool {
    let has_enough = |sign: i8| context.graph.links().filter(|link| link.sign == sign).nth(FEWEST_OF_EACH_SIGN - 1);
    has_enough(1).is_some() && has_enough(-1).is_some()
}

pub(crate) fn has_enough_rows(context: &Context) -> bool {
    let has_enough =
        |sign: f64| context.dataset.rows().filter(|row| sign * row.weight > 0.0).nth(FEWEST_OF_EACH_SIGN - 1);
    has_enough(1.0).is_some() && has_enough(-1.0).is_some()
}
