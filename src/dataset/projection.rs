//! One side of a two-mode network as an ordinary one, whose links say who agrees with whom.
//!
//! O(Σ d²) over the degrees of the other side. The unanimous rule is that of signnet (Schoch).

use super::build::NodeTable;
use super::rates::Rates;
use super::selection::{Projected, ProjectionRule, SelectionError};
use super::sides::Sides;
use super::{Dataset, MOST_LINKS};
use crate::graph::{Link, Rows, SignedGraph, positions};
use crate::numbers::grouped;

/// Where chance leaves less room than this, as on a few unanimous votes, a pair is too little known to stand out.
const LEAST_VARIANCE: f64 = 0.02;

/// Of one pair, over its shared neighbours.
#[derive(Clone, Copy, Default)]
struct PairAgreement {
    shared: u32,
    agreed: u32,
    /// The sum of the products of how far the two signs lie from their chances, less what chance gives.
    excess: f64,
    variance: f64,
}

impl PairAgreement {
    fn sign(&self, rule: ProjectionRule, threshold: f64) -> i8 {
        match rule {
            ProjectionRule::Signnet => i8::from(self.agreed == self.shared) - i8::from(self.agreed == 0),
            ProjectionRule::Agreement => {
                let z = self.excess / self.variance.max(LEAST_VARIANCE).sqrt();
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

/// The later nodes two steps from `node`, each with the neighbour between and the signs of the two links.
fn two_steps(graph: &SignedGraph, node: u32, mut visit: impl FnMut(u32, u32, [i8; 2])) {
    for (between, first) in graph.ties().entries(node).filter(|(_, tie)| tie.sign() != 0) {
        let (others, ties) = graph.ties().row(between);
        let later = others.partition_point(|&other| other <= node);
        for (&other, second) in others[later..].iter().zip(&ties[later..]).filter(|(_, tie)| tie.sign() != 0) {
            visit(other, between, [first.sign(), second.sign()]);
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

/// One link beside the chance that it is positive.
#[derive(Clone, Copy)]
struct Residual {
    residual: f64,
    /// The variance of its sign, and the share of that in all of its neighbour's links.
    variance: f64,
    leverage: f64,
}

impl Residual {
    /// Fitting the neighbour's own rate takes some of each link's variance, and sets any two of them slightly apart.
    fn covariance_and_variance(self, other: Self) -> (f64, f64) {
        let covariance = -self.leverage * other.variance;
        let [own, others] = [self, other].map(|link| link.variance * (1.0 - link.leverage));
        (covariance, own * others + covariance * covariance)
    }
}

/// The links are among positions in `members`.
fn links_among(graph: &SignedGraph, members: &[u32], rule: ProjectionRule, threshold: f64) -> (Vec<Link>, Projected) {
    let rates = Rates::fit(graph);
    let variance = |node: u32, other: u32| {
        let chance = rates.chance(node, other);
        chance * (1.0 - chance)
    };
    let signed = |node: u32| graph.ties().entries(node).filter(|(_, tie)| tie.sign() != 0);
    let totals: Vec<f64> =
        graph.nodes().map(|node| signed(node).map(|(other, _)| variance(node, other)).sum()).collect();
    let surprise = |node: u32, between: u32, sign: i8| {
        let chance = rates.chance(node, between);
        let variance = chance * (1.0 - chance);
        Residual { residual: f64::from(sign > 0) - chance, variance, leverage: variance / totals[between as usize] }
    };

    let position = positions(members, graph.node_count());
    let (mut agreements, mut reached) = (vec![PairAgreement::default(); members.len()], Vec::new());
    let (mut links, mut projected) = (Vec::new(), Projected { rule, ..Projected::default() });

    for (source, &node) in (0..).zip(members) {
        two_steps(graph, node, |other, between, signs| {
            let (own, others) = (surprise(node, between, signs[0]), surprise(other, between, signs[1]));
            let (covariance, variance) = own.covariance_and_variance(others);
            let target = position[other as usize];
            let pair = &mut agreements[target as usize];
            if pair.shared == 0 {
                reached.push(target);
            }
            pair.shared += 1;
            pair.agreed += u32::from(signs[0] == signs[1]);
            pair.excess += own.residual * others.residual - covariance;
            pair.variance += variance;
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
