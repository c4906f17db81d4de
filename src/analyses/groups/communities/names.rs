//! What to call a community.

use crate::analyses::base::Context;
use crate::dataset::{Attribute, Values};

/// An attribute value names a community if at least this share of its members have it,
const DOMINANT: f64 = 0.6;
/// which is this much more than among the other nodes.
const LEAST_EXCESS: f64 = 0.3;

/// It starts with the community's number, as in the node table.
pub(super) fn name(context: &Context, split: &[u32], community: u32) -> String {
    let members = || context.graph.nodes().filter(|&node| split[node as usize] == community);
    let candidates = context.dataset.attributes().iter().filter_map(|attribute| dominant(attribute, split, community));
    let name = match candidates.max_by(|a, b| a.0.total_cmp(&b.0)) {
        Some((_, value)) => value,
        None => members().take(2).map(|node| context.called(node)).collect::<Vec<_>>().join(", "),
    };
    format!("{}. {name}", community + 1)
}

/// How much commoner the attribute's commonest value is inside than outside, and that value.
fn dominant(attribute: &Attribute, split: &[u32], community: u32) -> Option<(f64, String)> {
    let Values::Categories { names, of } = &attribute.values else { return None };
    let (mut counts, mut totals) = (vec![[0.0; 2]; names.len()], [0.0f64; 2]);
    for (value, &own) in of.iter().zip(split) {
        let place = usize::from(own != community);
        totals[place] += 1.0;
        value.iter().for_each(|&value| counts[value as usize][place] += 1.0);
    }

    let (name, [inside, outside]) = names.iter().zip(counts).max_by(|a, b| f64::total_cmp(&a.1[0], &b.1[0]))?;
    let (share, share_outside) = (inside / totals[0], outside / totals[1].max(1.0));
    let is_dominant = inside > 1.0 && share >= DOMINANT && share - share_outside >= LEAST_EXCESS;
    is_dominant.then(|| (share - share_outside, format!("{}: {name}", attribute.name)))
}
