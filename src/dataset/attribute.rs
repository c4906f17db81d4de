//! What is known of each node besides its links.

use std::cmp::Reverse;

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Attribute {
    pub name: String,
    pub values: Values,
}

/// One value for each node.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Values {
    /// NaN where it is missing.
    Numbers(Vec<f64>),
    /// `of` indexes `names`, which has the most frequent first, and ties by name.
    Categories { names: Vec<String>, of: Vec<Option<u32>> },
}

impl Attribute {
    /// Whether any of the nodes that `is_among` accepts has a value.
    pub(super) fn has_any(&self, is_among: impl Fn(usize) -> bool) -> bool {
        match &self.values {
            Values::Numbers(numbers) => {
                numbers.iter().enumerate().any(|(node, number)| !number.is_nan() && is_among(node))
            }
            Values::Categories { of, .. } => of.iter().enumerate().any(|(node, own)| own.is_some() && is_among(node)),
        }
    }

    /// The attribute of just these nodes, in this order.
    pub(super) fn select(&self, nodes: &[u32]) -> Self {
        let values = match &self.values {
            Values::Numbers(numbers) => Values::Numbers(pick(numbers, nodes)),
            Values::Categories { names, of } => ranked_categories(names, pick(of, nodes)),
        };
        Self { name: self.name.clone(), values }
    }
}

pub(super) fn pick<T: Copy>(values: &[T], nodes: &[u32]) -> Vec<T> {
    nodes.iter().map(|&node| values[node as usize]).collect()
}

/// Drops the categories that no node has, and puts the others in order.
fn ranked_categories(names: &[String], mut of: Vec<Option<u32>>) -> Values {
    let mut counts = vec![0u32; names.len()];
    for &category in of.iter().flatten() {
        counts[category as usize] += 1;
    }

    let mut order: Vec<usize> = (0..names.len()).filter(|&category| counts[category] > 0).collect();
    order.sort_unstable_by_key(|&category| (Reverse(counts[category]), &names[category]));

    let mut ranks = vec![0; names.len()];
    for (rank, &category) in (0..).zip(&order) {
        ranks[category] = rank;
    }
    for category in of.iter_mut().flatten() {
        *category = ranks[*category as usize];
    }
    Values::Categories { names: order.into_iter().map(|category| names[category].clone()).collect(), of }
}
