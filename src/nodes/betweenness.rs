//! Shortest-path betweenness (Brandes, 2001), split by the product of the signs along each path.
//!
//! O(m) for each source.

use serde::{Deserialize, Serialize};

use crate::graph::{Rows, SignedGraph, seeded, shuffle};
use crate::progress::Progress;

/// Links followed in all; a few seconds' work.
const BUDGET: usize = 250_000_000;
const FEWEST_SOURCES: usize = 48;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Betweenness {
    pub positive: Vec<f64>,
    pub negative: Vec<f64>,
    /// The number of sources sampled, or none if the values are exact.
    pub sampled_sources: Option<usize>,
}

/// Unsigned and signed: counts of paths on the way out, and shares of them on the way back.
#[derive(Clone, Copy, Default)]
struct Visit {
    paths: [f64; 2],
    onward: [f64; 2],
}

/// Paths follow the links' direction. Absent if the number of shortest paths overflows, as in a very large grid.
pub(crate) fn betweenness(graph: &SignedGraph, seed: u32, progress: Progress) -> Option<Betweenness> {
    let (n, links) = (graph.node_count(), graph.outgoing());
    let mut sources: Vec<u32> = graph.nodes().filter(|&node| links.degree(node) > 0).collect();
    let all_sources = sources.len();
    shuffle(&mut sources, &mut seeded(seed));
    sources.truncate((BUDGET / (links.nnz() + n)).max(FEWEST_SOURCES));

    let (mut totals, mut visits, mut depth) = (vec![[0.0; 2]; n], vec![Visit::default(); n], vec![u32::MAX; n]);
    let (mut queue, mut steps) = (Vec::new(), Vec::new());
    for (index, &source) in sources.iter().enumerate() {
        (depth[source as usize], visits[source as usize].paths) = (0, [1.0; 2]);
        queue.push(source);
        let mut head = 0;
        while let Some(&node) = queue.get(head) {
            head += 1;
            let ([paths, signed_paths], next_depth) = (visits[node as usize].paths, depth[node as usize] + 1);
            for (next, sign) in links.entries(node) {
                if depth[next as usize] == u32::MAX {
                    depth[next as usize] = next_depth;
                    queue.push(next);
                }
                if depth[next as usize] == next_depth {
                    visits[next as usize].paths[0] += paths;
                    visits[next as usize].paths[1] += signed_paths * f64::from(sign);
                    steps.push((node, next, sign));
                }
            }
        }
        for (node, next, sign) in steps.drain(..).rev() {
            let Visit { paths, onward } = visits[next as usize];
            visits[node as usize].onward[0] += 1.0 / paths[0] + onward[0];
            visits[node as usize].onward[1] += (1.0 / paths[0] + onward[1]) * f64::from(sign);
        }
        for node in queue.drain(..) {
            let Visit { paths, onward } = std::mem::take(&mut visits[node as usize]);
            depth[node as usize] = u32::MAX;
            if node != source {
                (0..2).for_each(|kind| totals[node as usize][kind] += paths[kind] * onward[kind]);
            }
        }
        progress.report((index + 1) as f64 / sources.len() as f64);
    }

    let scale = all_sources as f64 / sources.len().max(1) as f64 / if graph.is_directed() { 2.0 } else { 4.0 };
    let part = |sign: f64| totals.iter().map(|[all, net]| ((all + sign * net) * scale).max(0.0)).collect();
    totals.iter().flatten().all(|total| total.is_finite()).then(|| Betweenness {
        positive: part(1.0),
        negative: part(-1.0),
        sampled_sources: (sources.len() < all_sources).then_some(sources.len()),
    })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::graph::testing::*;

    proptest! {
        #[test]
        fn matches_a_listing_of_every_shortest_path(graph in any_graph(9)) {
            let mut want = [vec![0.0; graph.node_count()], vec![0.0; graph.node_count()]];
            for source in graph.nodes() {
                let (mut paths, mut reached) = (vec![vec![source]], vec![source]);
                while !paths.is_empty() {
                    let extend = |path: &Vec<u32>| -> Vec<Vec<u32>> {
                        let onward = graph.outgoing().neighbours(path[path.len() - 1]).iter();
                        onward.filter(|next| !reached.contains(next)).map(|&next| [path.clone(), vec![next]].concat()).collect()
                    };
                    paths = paths.iter().flat_map(extend).collect();
                    for path in &paths {
                        let rivals = paths.iter().filter(|other| other.last() == path.last()).count() as f64;
                        let sign: i8 = path.windows(2).map(|step| graph.sign(step[0], step[1])).product();
                        for &node in &path[1..path.len() - 1] {
                            want[usize::from(sign < 0)][node as usize] += if graph.is_directed() { 1.0 } else { 0.5 } / rivals;
                        }
                        reached.push(path[path.len() - 1]);
                    }
                }
            }
            let found = betweenness(&graph, 1, Progress::SILENT).unwrap();
            prop_assert_eq!(found.sampled_sources, None);
            assert_close(&found.positive, &want[0], 1e-10);
            assert_close(&found.negative, &want[1], 1e-10);
        }
    }
}
