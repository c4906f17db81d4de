//! One side of a two-mode network as an ordinary one, whose links say who agrees with whom.
//!
//! O(Σ d²) over the degrees of the other side. The unanimous rule is that of signnet (Schoch).

use super::build::NodeTable;
use super::selection::{Projected, ProjectionRule, SelectionError};
use super::sides::Sides;
use super::{Dataset, MOST_LINKS};
use crate::graph::{Link, Rows, SignedGraph, positions};
use crate::numbers::grouped;

/// Of one pair, over its shared neighbours.
#[derive(Clone, Copy, Default)]
struct PairAgreement {
    shared: u32,
    agreed: u32,
    expected: f64,
    variance: f64,
}

impl PairAgreement {
    fn sign(&self, rule: ProjectionRule, threshold: f64) -> i8 {
        match rule {
            ProjectionRule::Signnet => i8::from(self.agreed == self.shared) - i8::from(self.agreed == 0),
            ProjectionRule::Agreement => {
                // Where chance could give nothing else, this is NaN and passes neither test.
                let z = (f64::from(self.agreed) - self.expected) / self.variance.sqrt();
                i8::from(z > threshold) - i8::from(z < -threshold)
            }
        }
    }
}

impl Dataset {
    /// Nodes of the side that are left with no link stay, as those of a file would.
    pub(super) fn project(&self, side: &str, rule: ProjectionRule, threshold: f64) -> Result<Self, SelectionError> {
        let no_sides = || SelectionError("Only a two-mode network can be projected.".to_owned());
        let sides = self.sides.as_ref().ok_or_else(no_sides)?;
        let side = sides.find(side)?;

        let members: Vec<u32> = self.graph.nodes().filter(|&node| sides.of[node as usize] == side).collect();
        if has_more_pairs(&self.graph, &members, MOST_LINKS) {
            return Err(SelectionError(format!(
                "More than {} pairs on this side share a neighbour, so the projection could pass the limit on links. \
                 Project the other side, or filter first.",
                grouped(MOST_LINKS)
            )));
        }
        let (links, projected) = links_among(&self.graph, &members, rule, threshold);

        let own = self.attributes.iter().filter(|attribute| attribute.name != Sides::ATTRIBUTE);
        let attributes =
            own.map(|attribute| attribute.select(&members)).filter(|attribute| attribute.has_any(|_| true)).collect();
        let nodes = NodeTable { names: self.graph.names_of(&members), attributes, sides: None };
        let mut dataset = Self::from_signs(nodes, links, false);
        dataset.reading.projected = Some(projected);
        Ok(dataset)
    }
}

/// The later nodes two steps from `node`, each with the neighbour between and whether the two links agree.
fn two_steps(graph: &SignedGraph, node: u32, mut visit: impl FnMut(u32, u32, bool)) {
    for (between, first) in graph.ties().entries(node).filter(|(_, tie)| tie.sign() != 0) {
        let (others, ties) = graph.ties().row(between);
        let later = others.partition_point(|&other| other <= node);
        for (&other, second) in others[later..].iter().zip(&ties[later..]).filter(|(_, tie)| tie.sign() != 0) {
            visit(other, between, first.sign() == second.sign());
        }
    }
}

/// Counts the pairs that share a neighbour, without holding any, and only as far as it has to.
fn has_more_pairs(graph: &SignedGraph, members: &[u32], limit: usize) -> bool {
    if members.len() as u64 * (members.len() as u64).saturating_sub(1) / 2 <= limit as u64 {
        return false;
    }
    let (mut last_seen_from, mut pairs) = (vec![u32::MAX; graph.node_count()], 0);
    members.iter().any(|&node| {
        two_steps(graph, node, |other, _, _| {
            pairs += usize::from(std::mem::replace(&mut last_seen_from[other as usize], node) != node)
        });
        pairs > limit
    })
}

/// The chance that two of a node's links, drawn at random, have the same sign.
fn chance_of_agreeing(graph: &SignedGraph, node: u32) -> f64 {
    let count = |sign: i8| graph.ties().entries(node).filter(|(_, tie)| tie.sign() == sign).count() as f64;
    let pairs = |links: f64| links * (links - 1.0) / 2.0;
    let (positive, negative) = (count(1), count(-1));
    (pairs(positive) + pairs(negative)) / pairs(positive + negative)
}

/// The links are among positions in `members`.
fn links_among(graph: &SignedGraph, members: &[u32], rule: ProjectionRule, threshold: f64) -> (Vec<Link>, Projected) {
    let chances: Vec<f64> = graph.nodes().map(|node| chance_of_agreeing(graph, node)).collect();
    let position = positions(members, graph.node_count());
    let (mut agreements, mut reached) = (vec![PairAgreement::default(); members.len()], Vec::new());
    let (mut links, mut projected) = (Vec::new(), Projected { rule, ..Projected::default() });

    for (source, &node) in (0..).zip(members) {
        two_steps(graph, node, |other, between, agrees| {
            let (target, chance) = (position[other as usize], chances[between as usize]);
            let pair = &mut agreements[target as usize];
            if pair.shared == 0 {
                reached.push(target);
            }
            pair.shared += 1;
            pair.agreed += u32::from(agrees);
            pair.expected += chance;
            pair.variance += chance * (1.0 - chance);
        });

        for target in reached.drain(..) {
            let sign = std::mem::take(&mut agreements[target as usize]).sign(rule, threshold);
            *[&mut projected.negative, &mut projected.ambivalent, &mut projected.positive][(sign + 1) as usize] += 1;
            links.extend((sign != 0).then_some(Link { source, target, sign }));
        }
    }
    (links, projected)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::testing::graph_of;

    #[test]
    fn pairs_are_counted_once_against_the_limit() {
        // Nodes 2 to 5 all rate both 0 and 1, and 7 rates 6 alone.
        let graph = graph_of(8, (2..6).flat_map(|node| [(node, 0, 1), (node, 1, -1)]).chain([(7, 6, 1)]), true);
        let members: Vec<u32> = graph.nodes().filter(|&node| graph.outgoing().degree(node) > 0).collect();
        assert_eq!([5, 6].map(|limit| has_more_pairs(&graph, &members, limit)), [true, false]);
    }
}
