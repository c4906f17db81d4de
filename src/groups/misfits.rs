//! The links that break a split's pattern, ranked by how much of the pattern each contradicts. O(m^1.5).

use serde::{Deserialize, Serialize};

use super::camps::is_frustrated;
use crate::graph::{Link, Rows, SignedGraph, Tie};

/// So that one hub does not fill the head of the list.
const LEADING_LINKS_PER_NODE: u8 = 2;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Misfit {
    pub link: Link,
    /// Shared neighbours whose two ties both fit the groups, and point to the opposite sign.
    pub witnesses: u32,
}

/// The most contradicted first, and among equals those whose ends are both well connected. A node's links after its
/// first two follow all the others.
pub(crate) fn misfits(graph: &SignedGraph, group: &[u8]) -> Vec<Misfit> {
    let mut all = count_witnesses(graph, group);
    all.sort_by_key(|misfit| (std::cmp::Reverse(misfit.witnesses), misfit.link.source.max(misfit.link.target)));

    let mut listed = vec![0; graph.node_count()];
    let (mut leading, rest): (Vec<Misfit>, Vec<Misfit>) = all.into_iter().partition(|misfit| {
        let ends = [misfit.link.source as usize, misfit.link.target as usize];
        let has_room = ends.iter().all(|&end| listed[end] < LEADING_LINKS_PER_NODE);
        ends.into_iter().for_each(|end| listed[end] += u8::from(has_room));
        has_room
    });
    leading.extend(rest);
    leading
}

fn count_witnesses(graph: &SignedGraph, group: &[u8]) -> Vec<Misfit> {
    let fitting_sign = |source: u32, target: u32, tie: Tie| {
        let sign = tie.sign();
        if is_frustrated(Link { source, target, sign }, group) { 0 } else { sign }
    };
    let ties = graph.ties();

    // Each link is reached from its better-connected end, whose ties are spread out for the other end to look up.
    let (mut found, mut sign_from_hub) = (Vec::new(), vec![0; graph.node_count()]);
    for hub in graph.nodes() {
        ties.entries(hub).for_each(|(other, tie)| sign_from_hub[other as usize] = fitting_sign(hub, other, tie));
        for (node, tie) in ties.entries(hub).filter(|&(node, _)| node > hub) {
            let back = if graph.is_directed() { tie.received } else { 0 };
            let links =
                [Link { source: hub, target: node, sign: tie.given }, Link { source: node, target: hub, sign: back }];
            for link in links.into_iter().filter(|&link| link.sign != 0 && is_frustrated(link, group)) {
                let paths = ties
                    .entries(node)
                    .map(|(third, tie)| sign_from_hub[third as usize] * fitting_sign(node, third, tie));
                found.push(Misfit { link, witnesses: paths.filter(|&sign| sign == -link.sign).count() as u32 });
            }
        }
        ties.neighbours(hub).iter().for_each(|&other| sign_from_hub[other as usize] = 0);
    }
    found
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::graph::testing::*;
    use crate::groups::camps::frustration;

    proptest! {
        #[test]
        fn every_frustrated_link_is_listed_with_its_witnesses(graph in any_graph(14)) {
            let group: Vec<u8> = graph.nodes().map(|node| (node % 3) as u8).collect();
            let b = dense_b(&graph);
            let fitting = b.map_with_location(|u, v, entry| if entry != 0.0 && (group[u] == group[v]) == (entry > 0.0) { entry.signum() } else { 0.0 });
            let found = misfits(&graph, &group);
            prop_assert_eq!(found.len(), frustration(&graph, &group));
            for Misfit { link, witnesses } in found {
                let paths = fitting.column(link.source as usize).component_mul(&fitting.column(link.target as usize));
                prop_assert_eq!(witnesses as usize, paths.iter().filter(|&&sign| sign == -f64::from(link.sign)).count());
            }
        }
    }

    #[test]
    fn one_node_does_not_lead_the_list_alone() {
        // Among 12 friends, node 0 has fallen out with four, and 10 with 11. The last two have fewer friends.
        let pairs = (0..12).flat_map(|a| (0..a).map(move |b| (a, b))).filter(|&(a, b)| a < 10 || b > 7);
        let graph = graph_of(12, pairs.map(|(a, b)| (a, b, if (b == 0 && a < 5) || b == 10 { -1 } else { 1 })), false);
        let witnesses: Vec<u32> = misfits(&graph, &[0; 12]).iter().map(|misfit| misfit.witnesses).collect();
        assert_eq!(witnesses, [5, 5, 2, 5, 5]);
    }
}
