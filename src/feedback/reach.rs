//! The nodes that act directly on most others, and those that most others act on. O(m) for each that is listed.

use serde::{Deserialize, Serialize};

use super::arcs::{Arcs, Step};
use crate::dataset::Regulation;
use crate::graph::order::highest;
use crate::graph::{Buckets, SignedGraph};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Reach {
    pub node: u32,
    /// Its positive, negative and mixed links with other nodes, in one direction.
    pub direct: [u32; 3],
    /// The other nodes at any distance in that direction.
    pub in_all: u32,
}

/// The `count` nodes with most links out, and those with most links in.
pub(crate) fn leaders(graph: &SignedGraph, regulation: &Regulation, count: usize) -> [Vec<Reach>; 2] {
    let arcs = Arcs::new(graph, regulation);
    [&arcs.forward, &arcs.backward].map(|steps| {
        let links = graph.nodes().map(|node| (node, f64::from(direct(steps, node).iter().sum::<u32>())));
        let first = highest(links.filter(|&(_, links)| links > 0.0), count);
        first
            .into_iter()
            .map(|(node, _)| Reach { node, direct: direct(steps, node), in_all: reached(steps, node) })
            .collect()
    })
}

fn direct(steps: &Buckets<Step>, node: u32) -> [u32; 3] {
    let mut counts = [0; 3];
    steps.get(node).iter().filter(|step| step.node() != node).for_each(|step| counts[step.effect().kind()] += 1);
    counts
}

fn reached(steps: &Buckets<Step>, origin: u32) -> u32 {
    let (mut is_reached, mut open, mut count) = (vec![false; steps.count()], vec![origin], 0);
    is_reached[origin as usize] = true;
    while let Some(node) = open.pop() {
        for next in steps.get(node).iter().map(|step| step.node()) {
            if !std::mem::replace(&mut is_reached[next as usize], true) {
                open.push(next);
                count += 1;
            }
        }
    }
    count
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::graph::testing::{dense_a, random_graph};

    proptest! {
        #[test]
        fn reach_is_that_of_the_powers_of_the_matrix(seed in any::<u32>(), density in 0.02..0.3f64) {
            let graph = random_graph(10, density, 0.6, true, seed);
            let a = dense_a(&graph);
            for (list, links) in leaders(&graph, &Regulation::default(), 10).iter().zip([a.clone(), a.transpose()]) {
                let walks = (links.abs() + nalgebra::DMatrix::identity(10, 10)).pow(10);
                prop_assert_eq!(list.len(), links.row_iter().filter(|row| row.amax() > 0.0).count());
                for reach in list {
                    let with = |sign| links.row(reach.node as usize).iter().filter(|&&entry| entry == sign).count() as u32;
                    prop_assert_eq!(reach.direct, [with(1.0), with(-1.0), 0]);
                    let reached = walks.row(reach.node as usize).iter().filter(|&&count| count > 0.0).count();
                    prop_assert_eq!(reach.in_all as usize, reached - 1);
                }
            }
        }
    }
}
