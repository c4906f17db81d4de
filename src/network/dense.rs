//! Counts triangles with a row of bits for each node, where a network is too dense to list them.
//!
//! Shared neighbours are the set bits of two rows' intersection (Alon, Yuster and Zwick, 1997). O(mn / 64) a count.

use super::triangles::{ByTies, TriangleCounts};
use crate::chance::pairs;
use crate::graph::bit_rows::{BitRows, shared};
use crate::graph::{SignedGraph, Tie};

/// The pairs of `S`, ready to be counted under many signings.
pub(super) struct DenseTriangles {
    nodes: usize,
    /// For each of `pairs`: its later node, its earlier one, and the triangles that it is in. Absent with no sign.
    sides: Vec<Option<(u32, u32, u32)>>,
}

impl DenseTriangles {
    pub fn new(graph: &SignedGraph) -> Self {
        let signed = || pairs(graph).map(|(node, other, tie)| (tie.sign() != 0).then_some((node, other)));
        let rows = BitRows::of(graph, |tie| tie.sign() != 0);
        let side = |(node, other)| (node, other, shared(rows.row(node), rows.row(other)));
        Self { nodes: graph.node_count(), sides: signed().map(|pair| pair.map(side)).collect() }
    }

    /// `is_negative` has an entry for each of `pairs`.
    ///
    /// Only the triangles of one sign are counted. The mixed ones follow from the total, and from the negative sides.
    pub fn count(&self, is_negative: impl Iterator<Item = bool>) -> TriangleCounts {
        // Each row holds a node's earlier neighbours, and is complete before any later row needs it.
        let mut rows = [(); 2].map(|_| BitRows::empty(self.nodes));
        let (mut sides, mut negative_sides, mut of_one_sign) = (0, 0, [0; 2]);

        for (side, is_negative) in self.sides.iter().zip(is_negative) {
            let Some((node, other, triangles)) = *side else { continue };
            let sign = usize::from(is_negative);
            let (rows, used) = (&mut rows[sign], other as usize / 64 + 1);

            of_one_sign[sign] += u64::from(shared(&rows.row(node)[..used], rows.row(other)));
            rows.set(node, other, true);
            sides += u64::from(triangles);
            negative_sides += u64::from(triangles) * sign as u64;
        }

        let mixed = sides / 3 - of_one_sign[0] - of_one_sign[1];
        let two_negative = negative_sides - 3 * of_one_sign[1] - mixed;
        [of_one_sign[0], mixed - two_negative, two_negative, of_one_sign[1]]
    }
}

/// The triangles with each combination of ties. `ties` has an entry for each of `pairs`.
pub(super) fn count_by_ties(graph: &SignedGraph, ties: &[Tie]) -> ByTies {
    let mut codes: Vec<u8> = ties.iter().copied().map(ByTies::code).collect();
    codes.sort_unstable();
    codes.dedup();
    let mut kinds: Vec<(u8, BitRows)> = codes.iter().map(|&code| (code, BitRows::empty(graph.node_count()))).collect();

    let mut counts = ByTies::default();
    for ((u, v, _), &tie) in pairs(graph).zip(ties) {
        let (uv, used) = (ByTies::code(tie), v as usize / 64 + 1);
        for (vw, from_v) in &kinds {
            for (uw, from_u) in &kinds {
                counts.add([uv, *vw, *uw], shared(&from_v.row(v)[..used], from_u.row(u)).into());
            }
        }
        kinds.iter_mut().for_each(|(code, rows)| rows.set(u, v, *code == uv));
    }
    counts
}

/// For each node, how many of its triangles are `[balanced, unbalanced]`.
pub(super) fn by_node(graph: &SignedGraph) -> Vec<[u32; 2]> {
    let rows_of = |wanted: fn(i8) -> bool| BitRows::of(graph, |tie| wanted(tie.sign()));
    let (signed, positive, negative) = (rows_of(|sign| sign != 0), rows_of(|sign| sign > 0), rows_of(|sign| sign < 0));

    let mut counts = vec![[0; 2]; graph.node_count()];
    for (node, other, tie) in pairs(graph).filter(|(_, _, tie)| tie.sign() != 0) {
        let [all, positive, negative] =
            [&signed, &positive, &negative].map(|rows| shared(rows.row(node), rows.row(other)));
        let balanced = if tie.sign() > 0 { positive + negative } else { all - positive - negative };
        for end in [node as usize, other as usize] {
            counts[end] = [counts[end][0] + balanced, counts[end][1] + all - balanced];
        }
    }
    // A node meets each of its triangles on two sides.
    counts.into_iter().map(|counts| counts.map(|twice| twice / 2)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::testing::*;
    use crate::network::triangles::UpwardTies;
    use crate::progress::Progress;

    #[test]
    fn rows_of_several_words_match_the_matrix_traces() {
        for directed in [true, false] {
            let graph = random_graph(150, 0.6, 0.6, directed, 1);
            let s = dense_b(&graph).map(|entry| entry.clamp(-1.0, 1.0));
            let (p, n) = (s.map(|sign| sign.max(0.0)), s.map(|sign| (-sign).max(0.0)));
            let want =
                [p.dot(&(&p * &p)) / 6.0, n.dot(&(&p * &p)) / 2.0, p.dot(&(&n * &n)) / 2.0, n.dot(&(&n * &n)) / 6.0];
            let found = DenseTriangles::new(&graph).count(pairs(&graph).map(|(_, _, tie)| tie.sign() < 0));
            assert_eq!(found.map(|count| count as f64), want);

            let upward = UpwardTies::new(&graph);
            assert!(count_by_ties(&graph, &upward.ties).kinds().eq(upward.count_by_ties(Progress::SILENT).kinds()));

            let (all, net) = (s.abs().pow(3), s.pow(3));
            for (node, counts) in by_node(&graph).into_iter().enumerate() {
                let (all, net) = (all[(node, node)], net[(node, node)]);
                assert_eq!(counts.map(|count| 4.0 * f64::from(count)), [all + net, all - net]);
            }
        }
    }
}
