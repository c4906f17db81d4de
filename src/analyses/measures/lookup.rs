//! The measures and attributes that one network has.

use std::collections::HashSet;
use std::sync::Arc;

use super::descriptor::{NodeMeasure, NodeValues};
use super::list::MEASURES;
use crate::analyses::base::Context;
use crate::dataset::Meaning;
use crate::engine::{Answer, OrAnswer, ready};

/// The file's attributes, and then the measures.
pub(crate) fn all<'a>(context: &Context<'a>) -> Vec<NodeMeasure<'a>> {
    let attributes = context.dataset.attributes().iter().map(NodeMeasure::of_attribute);
    let measures = MEASURES.iter().copied().filter(|measure| (measure.applies)(context));
    attributes.chain(measures.map(|measure| as_suits(context, measure))).collect()
}

/// Among associations, the sums of weights are the usual centralities, and every export has them.
fn as_suits<'a>(context: &Context, measure: NodeMeasure<'a>) -> NodeMeasure<'a> {
    match measure.name {
        _ if context.dataset.meaning() != Meaning::Associations => measure,
        "strength" | "expected_influence" => NodeMeasure { is_usual: true, ..measure },
        "bridge_strength" | "bridge_expected_influence" | "within_group" | "participation" => {
            NodeMeasure { section: "", ..measure }
        }
        _ => measure,
    }
}

/// Those that the page offers: of two that are the same in an undirected network, only the first.
pub(crate) fn listed<'a>(context: &Context<'a>) -> Vec<NodeMeasure<'a>> {
    let mut titles = HashSet::new();
    let is_new = |measure: &NodeMeasure<'a>| titles.insert((measure.is_attribute(), measure.title(context)));
    all(context).into_iter().filter(is_new).collect()
}

pub(crate) fn find<'a>(context: &Context<'a>, key: &str) -> Answer<NodeMeasure<'a>> {
    let found = all(context).into_iter().find(|measure| measure.key() == key);
    found.or_refuse(|| format!("This network has no measure or attribute called “{key}”."))
}

pub(crate) fn values(context: &Context, key: &str) -> Answer<Arc<NodeValues>> {
    ready!(find(context, key)).values(context)
}
