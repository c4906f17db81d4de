//! Clustering coefficients and triangle types, from one listing of the triangles.
//!
//! The signed coefficients are those of Kunegis, Lommatzsch and Bauckhage, WWW 2009. O(m^1.5).

use serde::{Deserialize, Serialize};

use super::dense;
use super::triangles::{ByTies, UpwardTies, transitive_triples};
use crate::graph::bit_rows::is_dense;
use crate::graph::{Rows, SignedGraph, Tie};
use crate::progress::Progress;

/// One clustering coefficient. A value is absent where it would divide by zero.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Coefficient {
    /// The share of two-step paths that a link closes.
    pub unsigned: Option<f64>,
    /// The same, with a closing link counted as −1 where its sign is not the product of the path's.
    pub signed: Option<f64>,
    /// Signed ÷ unsigned, from −1 to 1.
    pub relative: Option<f64>,
    /// The unsigned coefficient of a random graph of the same size.
    pub random: f64,
}

/// The three variants of the clustering coefficient.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Clustering {
    /// Along the direction of the links.
    pub directed: Coefficient,
    /// With direction ignored: the usual transitivity.
    pub undirected: Coefficient,
    /// With a returned closing link counted twice, as "The Slashdot Zoo" does.
    pub mutual_twice: Coefficient,
}

/// Indexed by the number of negative sides.
pub(crate) const TRIANGLE_TYPES: [&str; 4] = ["+++", "++-", "+--", "---"];

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct TriangleCensus {
    pub clustering: Clustering,
    pub triangles: [u64; 4],
    pub(crate) signed_sums: SignedSums,
    pub(crate) directed_paths: f64,
    pub(crate) undirected_paths: f64,
}

/// The numerators of the three variants.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(crate) struct SignedSums {
    pub directed: f64,
    pub undirected: f64,
    pub mutual_twice: f64,
}

impl TriangleCensus {
    pub fn balanced_share(&self) -> Option<f64> {
        super::balance::balanced_share(&self.triangles)
    }
}

pub(crate) fn ratio(part: f64, whole: f64) -> Option<f64> {
    (whole > 0.0).then(|| part / whole)
}

pub(crate) fn census(graph: &SignedGraph, progress: Progress) -> TriangleCensus {
    let counts = count_by_ties(graph, progress);
    let (mut unsigned, mut signed, mut triangles) = (SignedSums::default(), SignedSums::default(), [0; 4]);
    for (sides, count) in counts.kinds() {
        unsigned.add(graph, sides.map(Tie::unsigned), count as f64);
        signed.add(graph, sides, count as f64);
        if sides.iter().all(|tie| tie.sign() != 0) {
            triangles[sides.iter().filter(|tie| tie.sign() < 0).count()] += count;
        }
    }

    let (mut directed_paths, mut undirected_paths) = (0.0, 0.0);
    for node in graph.nodes() {
        let [given, received, neighbours] =
            [graph.outgoing().degree(node), graph.incoming().degree(node), graph.ties().degree(node)].map(|d| d as f64);
        directed_paths += given * received - (given + received - neighbours);
        undirected_paths += neighbours * (neighbours - 1.0);
    }
    let pairs = (graph.node_count() as f64).powi(2);
    let coefficient = |unsigned: f64, signed: f64, paths: f64, entries: usize| Coefficient {
        unsigned: ratio(unsigned, paths),
        signed: ratio(signed, paths),
        relative: ratio(signed, unsigned),
        random: entries as f64 / pairs,
    };
    let clustering = Clustering {
        directed: coefficient(unsigned.directed, signed.directed, directed_paths, graph.outgoing().nnz()),
        undirected: coefficient(unsigned.undirected, signed.undirected, undirected_paths, graph.ties().nnz()),
        mutual_twice: coefficient(unsigned.mutual_twice, signed.mutual_twice, undirected_paths, 2 * graph.link_count()),
    };
    TriangleCensus { clustering, triangles, signed_sums: signed, directed_paths, undirected_paths }
}

/// Every figure depends only on these counts.
fn count_by_ties(graph: &SignedGraph, progress: Progress) -> ByTies {
    let upward = UpwardTies::new(graph);
    if is_dense(graph) { dense::count_by_ties(graph, &upward.ties) } else { upward.count_by_ties(progress) }
}

impl SignedSums {
    fn add(&mut self, graph: &SignedGraph, sides: [Tie; 3], count: f64) {
        let [uv, vw, uw] = sides.map(|tie| [tie.given, tie.received]);
        let triples: i8 = transitive_triples(uv, vw, uw).iter().map(|[a, b, c]| a * b * c).sum();
        let sign = f64::from(sides.iter().map(|tie| tie.sign()).product::<i8>());
        let closing_links: i8 = sides.iter().map(|&tie| graph.weight(tie).abs()).sum();
        self.directed += count * f64::from(triples);
        self.undirected += count * sign * 6.0;
        self.mutual_twice += count * sign * 2.0 * f64::from(closing_links);
    }
}

/// For each node, how many of its triangles are `[balanced, unbalanced]`.
pub(crate) fn triangles_by_node(graph: &SignedGraph, progress: Progress) -> Vec<[u32; 2]> {
    if is_dense(graph) {
        return dense::by_node(graph);
    }
    let upward = UpwardTies::new(graph);
    let mut counts = vec![[0u32; 2]; graph.node_count()];
    upward.for_each_triangle(progress, |nodes, sides| {
        let sign: i8 = sides.iter().map(|&side| upward.ties[side].sign()).product();
        if sign != 0 {
            nodes.iter().for_each(|&node| counts[node][usize::from(sign < 0)] += 1);
        }
    });
    counts
}

#[cfg(test)]
mod tests {
    use nalgebra::DMatrix;
    use proptest::prelude::*;

    use super::*;
    use crate::graph::testing::*;

    fn sign(matrix: &DMatrix<f64>) -> DMatrix<f64> {
        matrix.map(|entry| if entry == 0.0 { 0.0 } else { entry.signum() })
    }

    proptest! {
        #[test]
        fn matches_the_matrix_definitions(graph in any_graph(14)) {
            let (a, b) = (dense_a(&graph), dense_b(&graph));
            let b_bar = if graph.is_directed() { a.abs() + a.abs().transpose() } else { a.abs() };
            let (u, s) = (sign(&b_bar), sign(&b));
            let paths = |x: &DMatrix<f64>| (x * x).sum() - (x * x).trace();
            let closed = |closing: &DMatrix<f64>, x: &DMatrix<f64>| closing.dot(&(x * x));
            let found = census(&graph, Progress::SILENT);
            for (got, unsigned, signed, paths) in [
                (found.clustering.directed, closed(&a.abs(), &a.abs()), closed(&a, &a), paths(&a.abs())),
                (found.clustering.undirected, closed(&u, &u), closed(&s, &s), paths(&u)),
                (found.clustering.mutual_twice, closed(&b_bar, &u), closed(&b, &s), paths(&u)),
            ] {
                prop_assert_eq!(got.unsigned, ratio(unsigned, paths));
                prop_assert_eq!(got.signed, ratio(signed, paths));
                prop_assert_eq!(got.relative, ratio(signed, unsigned));
            }

            let (p, n) = (s.map(|x| x.max(0.0)), s.map(|x| (-x).max(0.0)));
            let types = [closed(&p, &p) / 6.0, closed(&n, &p) / 2.0, closed(&p, &n) / 2.0, closed(&n, &n) / 6.0];
            prop_assert_eq!(found.triangles.map(|count| count as f64), types);

            let (all, net) = (s.abs().pow(3), s.pow(3));
            for (node, [balanced, unbalanced]) in triangles_by_node(&graph, Progress::SILENT).into_iter().enumerate() {
                prop_assert_eq!(f64::from(balanced) * 4.0, all[(node, node)] + net[(node, node)]);
                prop_assert_eq!(f64::from(unbalanced) * 4.0, all[(node, node)] - net[(node, node)]);
            }
        }
    }
}
