//! Two-step paths between a pair of nodes.
//!
//! The 16 kinds of Leskovec, Huttenlocher and Kleinberg (WWW 2010), in O(degree) for a pair.

use crate::graph::{Rows, SignedGraph, Sparse, Tie};

/// Each of a path's two steps has a direction and a sign.
pub(crate) const PATH_KINDS: usize = 16;

/// Visits the kind of each path through a shared neighbour, given its ties as the two ends see them.
#[inline]
pub(crate) fn for_each_path_kind(from_source: Tie, from_target: Tie, mut visit: impl FnMut(usize)) {
    let steps = |tie: Tie| [tie.given, tie.received].into_iter().enumerate().filter(|&(_, sign)| sign != 0);
    for (first_direction, first_sign) in steps(from_source) {
        for (second_direction, second_sign) in steps(from_target) {
            let directions = 2 * first_direction + second_direction;
            let signs = 2 * usize::from(first_sign < 0) + usize::from(second_sign < 0);
            visit(4 * directions + signs);
        }
    }
}

/// Visits each column that two sorted rows share.
fn intersect<T: Copy + 'static>(a: (&[u32], &[T]), b: (&[u32], &[T]), mut visit: impl FnMut(u32, T, T)) {
    let (mut i, mut j) = (0, 0);
    // Against a hub's row, searching beats merging.
    let (skip_in_a, skip_in_b) = (a.0.len() > 16 * b.0.len(), b.0.len() > 16 * a.0.len());
    while i < a.0.len() && j < b.0.len() {
        let (left, right) = (a.0[i], b.0[j]);
        if left == right {
            visit(left, a.1[i], b.1[j]);
        }
        i += if skip_in_a && left < right {
            a.0[i..].partition_point(|&x| x < right)
        } else {
            usize::from(left <= right)
        };
        j += if skip_in_b && right < left {
            b.0[j..].partition_point(|&x| x < left)
        } else {
            usize::from(right <= left)
        };
    }
}

/// `A²[source, target]`.
pub(crate) fn square(graph: &SignedGraph, source: u32, target: u32) -> f64 {
    let mut sum = 0;
    intersect(graph.outgoing().row(source), graph.incoming().row(target), |_, a, b| sum += i32::from(a * b));
    f64::from(sum)
}

/// Visits each shared neighbour, with its ties as `source` and `target` see them.
pub(crate) fn shared_neighbours(ties: &Sparse<Tie>, source: u32, target: u32, visit: impl FnMut(u32, Tie, Tie)) {
    intersect(ties.row(source), ties.row(target), visit);
}

#[derive(Default)]
pub(super) struct TwoSteps {
    pub kinds: [f32; PATH_KINDS],
    pub shared: f32,
    /// The shared neighbours that both ends sign alike, less those that they sign differently.
    pub agreement: f32,
    /// The same, with hubs counting for less.
    pub close_agreement: f32,
}

impl TwoSteps {
    pub fn between(graph: &SignedGraph, source: u32, target: u32) -> Self {
        let mut found = Self::default();
        shared_neighbours(graph.ties(), source, target, |middle, from_source, from_target| {
            for_each_path_kind(from_source, from_target, |kind| found.kinds[kind] += 1.0);

            let sign = f32::from(from_source.sign() * from_target.sign());
            found.shared += 1.0;
            found.agreement += sign;
            found.close_agreement += sign / (graph.ties().degree(middle) as f32).sqrt();
        });
        found
    }
}

/// Row `source` of `A²`.
pub(crate) fn square_row(graph: &SignedGraph, source: u32) -> Vec<f64> {
    let mut row = vec![0.0; graph.node_count()];
    for (middle, first) in graph.outgoing().entries(source) {
        graph.outgoing().entries(middle).for_each(|(end, second)| row[end as usize] += f64::from(first * second));
    }
    row
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::testing::*;

    #[test]
    fn square_matches_the_dense_product_with_and_without_hubs() {
        let hubs = (2..80).flat_map(|leaf| [(0, leaf, 1), (leaf, 1, -1), (leaf, 2 + (leaf + 7) % 78, -1)]);
        for graph in
            [random_graph(25, 0.3, 0.6, true, 1), graph_of(80, hubs, true), random_graph(9, 0.5, 0.5, false, 2)]
        {
            let dense = dense_a(&graph).pow(2);
            for u in graph.nodes() {
                let want: Vec<f64> = dense.row(u as usize).iter().copied().collect();
                assert_eq!(graph.nodes().map(|v| square(&graph, u, v)).collect::<Vec<_>>(), want);
                assert_eq!(square_row(&graph, u), want);
            }
        }
    }
}
