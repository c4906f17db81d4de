//! The measures and attributes that one network has.

use std::collections::HashSet;
use std::sync::Arc;

use super::descriptor::{NodeMeasure, NodeValues};
use super::list::MEASURES;
use crate::analyses::base::Context;
use crate::engine::{Answer, OrAnswer, ready};

/// The file's attributes, and then the measures.
pub(crate) fn all<'a>(context: &Context<'a>) -> Vec<NodeMeasure<'a>> {
    let attributes = context.dataset.attributes().iter().map(NodeMeasure::of_attribute);
    attributes.chain(MEASURES.iter().copied().filter(|measure| (measure.applies)(context))).collect()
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
