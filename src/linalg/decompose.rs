//! Truncated decompositions of `A`, `B` and `L`, with vectors over all of a graph's nodes.

use std::cell::RefCell;

use serde::{Deserialize, Serialize};

use super::vector::{dot, normalise};
use super::{Laplacian, NotConverged, Operator, Precision, SignProduct, Signs, largest_eigenpairs};
use crate::graph::{Components, Rows, SignedGraph, positions};
use crate::progress::Progress;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Eigenpairs {
    pub values: Vec<f64>,
    pub vectors: Vec<Vec<f64>>,
}

pub(crate) struct SingularTriplets {
    pub values: Vec<f64>,
    pub left: Vec<Vec<f64>>,
    pub right: Vec<Vec<f64>>,
}

impl Operator for SignProduct {
    fn size(&self) -> usize {
        self.rows()
    }

    fn apply(&self, x: &[f64], y: &mut [f64]) -> Result<(), NotConverged> {
        self.multiply(x, y);
        Ok(())
    }
}

/// `M Mᵀ`.
struct Gram {
    matrix: SignProduct,
    transpose: SignProduct,
    between: RefCell<Vec<f64>>,
}

impl Operator for Gram {
    fn size(&self) -> usize {
        self.matrix.rows()
    }

    fn apply(&self, x: &[f64], y: &mut [f64]) -> Result<(), NotConverged> {
        let between = &mut self.between.borrow_mut();
        self.transpose.multiply(x, between);
        self.matrix.multiply(between, y);
        Ok(())
    }
}

/// The `count` largest singular values of `A`, leaving out zeros, whose vectors would be arbitrary.
pub(crate) fn singular_triplets(
    graph: &SignedGraph,
    count: usize,
    precision: Precision,
    progress: Progress,
) -> Result<SingularTriplets, NotConverged> {
    let n = graph.node_count();
    let mut sides = [graph.outgoing(), graph.incoming()]
        .map(|matrix| (matrix, graph.nodes().filter(|&node| matrix.degree(node) > 0).collect::<Vec<u32>>()));
    // Empty rows and columns are dropped, and the Lanczos vectors take the shorter side.
    let swapped = sides[1].1.len() < sides[0].1.len();
    sides.rotate_left(usize::from(swapped));
    let [matrix, transpose] = [0, 1].map(|side| {
        let ((matrix, rows), columns) = (&sides[side], &sides[1 - side].1);
        let position = positions(columns, n);
        SignProduct::new(rows.len(), columns.len(), |row| {
            matrix.entries(rows[row as usize]).map(|(column, sign)| (position[column as usize], sign))
        })
    });
    let gram = Gram { between: RefCell::new(vec![0.0; transpose.rows()]), matrix, transpose };

    let pairs = largest_eigenpairs(&gram, count, precision, progress)?;
    let zero = 1e-10 * pairs.first().map_or(0.0, |pair| pair.0);
    let (mut values, mut left, mut right) = (Vec::new(), Vec::new(), Vec::new());
    for (_, vector) in pairs.into_iter().filter(|pair| pair.0 > zero) {
        let mut partner = gram.transpose.times(&vector);
        values.push(normalise(&mut partner));
        left.push(spread(&vector, &sides[0].1, n));
        right.push(spread(&partner, &sides[1].1, n));
    }
    if swapped {
        std::mem::swap(&mut left, &mut right);
    }
    Ok(SingularTriplets { values, left, right })
}

/// The `count` algebraically largest eigenvalues of `B`.
pub(crate) fn symmetric_eigenpairs(
    graph: &SignedGraph,
    count: usize,
    progress: Progress,
) -> Result<Eigenpairs, NotConverged> {
    let pairs = largest_eigenpairs(&SignProduct::symmetric(graph), count, Precision::Full, progress)?;
    let zero = 1e-9 * pairs.first().map_or(0.0, |pair| pair.0.abs());
    let exact_zero = |value: f64| if value.abs() <= zero { 0.0 } else { value };
    let (values, vectors) = pairs.into_iter().map(|(value, vector)| (exact_zero(value), vector)).unzip();
    Ok(Eigenpairs { values, vectors })
}

/// The `count` smallest nonzero eigenvalues of `L` on the largest component, and whether that is balanced.
pub(crate) fn laplacian_eigenpairs(
    graph: &SignedGraph,
    signs: Signs,
    count: usize,
    progress: Progress,
) -> Result<(Eigenpairs, bool), NotConverged> {
    let laplacian = Laplacian::new(graph, Components::largest(&signs.components(graph)), signs);
    let count = count.min(laplacian.size() - usize::from(laplacian.is_balanced()));
    let pairs = largest_eigenpairs(&laplacian, count, Precision::Full, progress)?;

    // The solves behind `pairs` are inexact. A Rayleigh quotient with `L` itself squares their error.
    let (n, ties) = (graph.node_count(), graph.ties());
    let weights = |node| ties.entries(node).map(|(other, tie)| (other, signs.weight(graph, tie)));
    let product = SignProduct::new(n, n, weights);
    let degrees: Vec<f64> =
        graph.nodes().map(|node| weights(node).map(|entry| f64::from(entry.1.abs())).sum()).collect();
    let refine = |(_, compact): (f64, Vec<f64>)| {
        let x = spread(&compact, &laplacian.members, n);
        let terms = x.iter().zip(product.times(&x)).zip(&degrees).map(|((x, image), degree)| x * (degree * x - image));
        (terms.sum::<f64>() / dot(&x, &x), x)
    };
    let mut pairs: Vec<_> = pairs.into_iter().map(refine).collect();
    pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (values, vectors) = pairs.into_iter().unzip();
    Ok((Eigenpairs { values, vectors }, laplacian.is_balanced()))
}

fn spread(compact: &[f64], members: &[u32], nodes: usize) -> Vec<f64> {
    let mut whole = vec![0.0; nodes];
    members.iter().zip(compact).for_each(|(&node, &value)| whole[node as usize] = value);
    whole
}
