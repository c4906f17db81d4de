//! The paper's algebraic predictors: functions of a truncated decomposition.
//!
//! Kunegis, Lommatzsch and Bauckhage, WWW 2009. After the decomposition, a pair costs O(rank).

use serde::{Deserialize, Serialize};

use super::Method;
use crate::graph::{Components, Rows, SignedGraph};
use crate::linalg::{NotConverged, Precision, Signs, laplacian_eigenpairs, singular_triplets, symmetric_eigenpairs};
use crate::progress::Progress;

/// The exponential kernels use `c = EXPONENT_SCALE / d₁`.
const EXPONENT_SCALE: f64 = 6.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Decomposition {
    Singular,
    Symmetric,
    Laplacian,
    /// For the principal-component plot only.
    UnsignedLaplacian,
}

impl Decomposition {
    pub const PREDICTIVE: [Self; 3] = [Self::Singular, Self::Symmetric, Self::Laplacian];

    pub fn methods(self) -> &'static [Method] {
        match self {
            Self::Singular => &[Method::A, Method::AExp],
            Self::Symmetric => &[Method::ASym, Method::ASymExp],
            Self::Laplacian => &[Method::LsSym],
            Self::UnsignedLaplacian => &[],
        }
    }
}

/// One side of a decomposition, a row for each node.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Factor {
    rank: usize,
    #[serde(with = "crate::graph::in_bulk")]
    entries: Vec<f32>,
    /// Nodes in different blocks of the matrix know nothing of each other.
    block: Vec<u32>,
}

impl Factor {
    /// A vector's true entries are zero outside its own blocks. The solver leaves noise there, which is cleared.
    fn new(vectors: Vec<Vec<f64>>, block: &[u32]) -> Self {
        let blocks = block.iter().max().map_or(0, |&last| last as usize + 1);
        let own_blocks = |vector: &Vec<f64>| -> Vec<bool> {
            let mut peak = vec![false; blocks];
            vector
                .iter()
                .zip(block)
                .filter(|(x, _)| x.abs() > 1e-5)
                .for_each(|(_, &block)| peak[block as usize] = true);
            peak
        };
        let (rank, own): (usize, Vec<Vec<bool>>) = (vectors.len(), vectors.iter().map(own_blocks).collect());
        let mut entries = vec![0.0; rank * block.len()];
        // A few hundred rows at a time stay in the cache while each vector is written into them.
        for (first, rows) in (0..).step_by(256).zip(entries.chunks_mut(256 * rank.max(1))) {
            for (column, (vector, own)) in vectors.iter().zip(&own).enumerate() {
                for ((row, &x), &block) in rows.chunks_mut(rank).zip(&vector[first..]).zip(&block[first..]) {
                    row[column] = if own[block as usize] & (x.abs() > 1e-12) { x as f32 } else { 0.0 };
                }
            }
        }
        Self { rank, entries, block: block.to_vec() }
    }

    pub fn row(&self, node: u32) -> &[f32] {
        &self.entries[node as usize * self.rank..][..self.rank]
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Factors {
    pub values: Vec<f64>,
    pub left: Factor,
    right: Option<Factor>,
    /// Whether a Laplacian also has the eigenvalue 0, which `values` leaves out.
    pub balanced: bool,
}

impl Factors {
    pub fn new(
        graph: &SignedGraph,
        kind: Decomposition,
        rank: usize,
        progress: Progress,
    ) -> Result<Self, NotConverged> {
        let signs = if kind == Decomposition::UnsignedLaplacian { Signs::Ignored } else { Signs::Kept };
        let (pairs, balanced) = match kind {
            Decomposition::Singular => return Self::singular(graph, rank, Precision::Full, progress),
            Decomposition::Symmetric => (symmetric_eigenpairs(graph, rank, progress)?, false),
            _ => laplacian_eigenpairs(graph, signs, rank, progress)?,
        };
        let left = Factor::new(pairs.vectors, &signs.components(graph).label);
        Ok(Self { values: pairs.values, left, right: None, balanced })
    }

    pub(super) fn singular(
        graph: &SignedGraph,
        rank: usize,
        precision: Precision,
        progress: Progress,
    ) -> Result<Self, NotConverged> {
        let (svd, n) = (singular_triplets(graph, rank, precision, progress)?, graph.node_count() as u32);
        // Each node appears twice: as a giver of ratings, and, n further on, as a receiver.
        let blocks = Components::search(2 * n as usize, |node| {
            let (row, shift) = match node.checked_sub(n) {
                None => (graph.outgoing().neighbours(node), n),
                Some(receiver) => (graph.incoming().neighbours(receiver), 0),
            };
            row.iter().map(move |other| other + shift)
        });
        let (givers, receivers) = blocks.label.split_at(n as usize);
        let (left, right) = (Factor::new(svd.left, givers), Factor::new(svd.right, receivers));
        Ok(Self { values: svd.values, left, right: Some(right), balanced: false })
    }

    pub fn right(&self) -> &Factor {
        self.right.as_ref().unwrap_or(&self.left)
    }

    pub fn kernel(&self, method: Method) -> Kernel<'_> {
        let first = self.values.first().map_or(1.0, |first| first.max(f64::MIN_POSITIVE));
        let weight = |&value: &f64| match method {
            Method::AExp | Method::ASymExp => libm::exp(EXPONENT_SCALE * (value - first) / first),
            Method::LsSym => 1.0 / value,
            _ => value,
        };
        Kernel { factors: self, weights: self.values.iter().map(weight).collect() }
    }
}

pub(crate) struct Kernel<'a> {
    factors: &'a Factors,
    weights: Vec<f64>,
}

impl Kernel<'_> {
    /// The score at rank 1, 2 and so on. Terms that cancel to within rounding give exactly 0.
    pub fn scores_by_rank(&self, source: u32, target: u32) -> impl Iterator<Item = f64> {
        let (left, right) = (&self.factors.left, self.factors.right());
        let related = left.block[source as usize] == right.block[target as usize];
        let (mut sum, mut magnitude) = (0.0, 0.0);
        left.row(source).iter().zip(right.row(target)).zip(&self.weights).map(move |((&u, &v), weight)| {
            let term = f64::from(u) * f64::from(v) * weight;
            sum += term;
            magnitude += term.abs();
            if related && sum.abs() > 1e-6 * magnitude { sum } else { 0.0 }
        })
    }

    pub fn score(&self, source: u32, target: u32) -> f64 {
        self.scores_by_rank(source, target).last().unwrap_or(0.0)
    }

    /// The score as if both nodes' rows had unit length, which puts quiet nodes and hubs on one scale.
    pub fn cosine(&self, source: u32, target: u32) -> f64 {
        let square = |row: &[f32]| row.iter().zip(&self.weights).map(|(&x, w)| f64::from(x).powi(2) * w).sum::<f64>();
        let lengths = (square(self.factors.left.row(source)) * square(self.factors.right().row(target))).sqrt();
        if lengths > 0.0 { self.score(source, target) / lengths } else { 0.0 }
    }
}

#[cfg(test)]
mod tests {
    use nalgebra::DMatrix;
    use proptest::prelude::*;

    use super::*;
    use crate::graph::testing::*;

    fn scores(graph: &SignedGraph, kind: Decomposition, method: Method, rank: usize) -> DMatrix<f64> {
        let (factors, n) = (Factors::new(graph, kind, rank, Progress::SILENT).unwrap(), graph.node_count());
        DMatrix::from_fn(n, n, |u, v| factors.kernel(method).score(u as u32, v as u32))
    }

    proptest! {
        #[test]
        fn full_rank_gives_the_matrix_with_exact_zeros(graph in any_graph(14)) {
            for (kind, method, want) in [
                (Decomposition::Singular, Method::A, dense_a(&graph)),
                (Decomposition::Symmetric, Method::ASym, dense_b(&graph)),
            ] {
                let got = scores(&graph, kind, method, 20);
                assert_close(got.as_slice(), want.as_slice(), 1e-5);
                prop_assert!(got.iter().zip(&want).all(|(got, want)| (*got == 0.0) == (*want == 0.0)));
            }
        }
    }

    #[test]
    fn full_rank_kernels_are_the_matrix_functions() {
        let graph = random_graph(12, 0.4, 0.6, true, 3);
        let b = dense_b(&graph);
        let scaled = &b * (EXPONENT_SCALE / b.symmetric_eigenvalues().max());
        let exponential = scaled.exp() / EXPONENT_SCALE.exp();
        assert_close(
            scores(&graph, Decomposition::Symmetric, Method::ASymExp, 12).as_slice(),
            exponential.as_slice(),
            1e-6,
        );
        let inverse = dense_laplacian(&b).try_inverse().unwrap();
        assert_close(scores(&graph, Decomposition::Laplacian, Method::LsSym, 12).as_slice(), inverse.as_slice(), 1e-6);
    }

    #[test]
    fn a_small_far_component_scores_exactly_zero() {
        let main = random_graph(150, 0.1, 0.7, true, 1);
        let links =
            main.links().map(|l| (l.source, l.target, l.sign)).chain([(150, 151, -1), (151, 152, 1), (150, 152, -1)]);
        let graph = graph_of(153, links, true);
        let [u, v] = ["150", "152"].map(|name| graph.find(name).unwrap() as usize);
        for kind in Decomposition::PREDICTIVE {
            let got = scores(&graph, kind, kind.methods()[0], 4);
            assert_eq!([got[(u, v)], got[(u, 0)], got[(0, v)]], [0.0; 3]);
        }
    }
}
