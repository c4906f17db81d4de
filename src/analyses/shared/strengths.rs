//! The sums of each node's weights, and the groups that its bridges and roles are about.

use std::sync::Arc;

use super::communities::communities;
use super::weights::links;
use crate::analyses::base::Context;
use crate::dataset::{Attribute, Values};
use crate::engine::{Answer, OrAnswer, Ready, ready};
use crate::nodes::strength::{self, Roles, Sum};

impl Sum {
    /// Its name as a node measure.
    pub fn key(self) -> &'static str {
        ["strength", "expected_influence", "bridge_strength", "bridge_expected_influence"][self as usize]
    }

    pub fn title(self) -> &'static str {
        ["Strength", "Expected influence", "Bridge strength", "Bridge expected influence"][self as usize]
    }
}

/// Each node's value of the chosen attribute, or else its community.
pub(crate) fn bridged_groups(context: &Context) -> Answer<Arc<Vec<Option<u32>>>> {
    context.remember("bridged groups", || {
        let Some(name) = &context.settings.bridge_by else {
            return Ready(ready!(communities(context)).community.iter().copied().map(Some).collect());
        };
        let attribute = context.dataset.attributes().iter().find(|attribute| attribute.name == *name);
        attribute.or_refuse(|| format!("The nodes have no attribute “{name}” to bridge.")).map(groups_of)
    })
}

fn groups_of(attribute: &Attribute) -> Vec<Option<u32>> {
    let numbers = match &attribute.values {
        Values::Categories { of, .. } => return of.clone(),
        Values::Numbers(numbers) => numbers,
    };
    let mut distinct = numbers.clone();
    distinct.sort_unstable_by(f64::total_cmp);
    let place = |number: &f64| distinct.partition_point(|other| other.total_cmp(number).is_lt()) as u32;
    numbers.iter().map(|number| (!number.is_nan()).then(|| place(number))).collect()
}

pub(crate) fn sums(context: &Context, sum: Sum) -> Answer<Arc<Vec<f64>>> {
    context.remember(sum.key(), || {
        let groups = match sum.is_bridge() {
            true => ready!(bridged_groups(context)),
            false => Arc::new(vec![None; context.graph.node_count()]),
        };
        Ready(sum.by_node(&links(context.dataset), &groups))
    })
}

pub(crate) fn roles(context: &Context) -> Answer<Arc<Roles>> {
    context.remember("roles", || Ready(strength::roles(&links(context.dataset), &ready!(bridged_groups(context)))))
}
