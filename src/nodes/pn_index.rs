//! The PN index (Everett and Borgatti, Social Networks 38, 2014).
//!
//! With `M = (P − 2N) / (2n − 2)`, it solves `(I − M) x = 1` in an undirected network. In a directed one it is the
//! incoming form, `(I − MᵀM) x = (I + Mᵀ) 1`.

use crate::graph::{Rows, SignedGraph, Sparse};
use crate::linalg::{SignProduct, vector};

/// Absent where the system is singular, as it is when everybody is everybody's foe in a directed network.
pub(crate) fn pn_index(graph: &SignedGraph) -> Option<Vec<f64>> {
    let n = graph.node_count();
    let product = |matrix: &Sparse<i8>| {
        SignProduct::new(n, n, |row| matrix.entries(row).map(|(column, sign)| (column, if sign < 0 { -2 } else { 1 })))
    };
    let (forward, backward) = (product(graph.outgoing()), product(graph.incoming()));
    let times = |matrix: &SignProduct, x: &[f64]| {
        let mut y = matrix.times(x);
        vector::scale(&mut y, 1.0 / (2 * n - 2).max(1) as f64);
        y
    };
    let mut constant = vec![1.0; n];
    if graph.is_directed() {
        let received = times(&backward, &constant);
        vector::add_scaled(&mut constant, 1.0, &received);
    }

    let mut x = constant.clone();
    for _ in 0..2000 {
        let image = times(&forward, &x);
        let mut step = if graph.is_directed() { times(&backward, &image) } else { image };
        vector::add_scaled(&mut step, 1.0, &constant);
        vector::add_scaled(&mut step, -1.0, &x);
        if vector::norm(&step) < 1e-13 * (n as f64).sqrt() {
            return Some(x);
        }
        // A short step also converges where M has the eigenvalue −1.
        vector::add_scaled(&mut x, 0.8, &step);
    }
    None
}

#[cfg(test)]
mod tests {
    use nalgebra::{DMatrix, DVector};
    use proptest::prelude::*;

    use super::*;
    use crate::graph::testing::*;

    proptest! {
        #[test]
        fn matches_the_dense_inverse(graph in any_graph(20)) {
            let n = graph.node_count();
            let m = dense_a(&graph).map(|sign| if sign < 0.0 { -2.0 } else { sign }) / (2 * n - 2) as f64;
            let (identity, ones) = (DMatrix::<f64>::identity(n, n), DVector::from_element(n, 1.0));
            let (system, constant) = match graph.is_directed() {
                true => (&identity - m.transpose() * &m, (&identity + m.transpose()) * ones),
                false => (identity - m, ones),
            };
            prop_assume!(system.symmetric_eigenvalues().min() > 0.05);
            assert_close(&pn_index(&graph).unwrap(), system.lu().solve(&constant).unwrap().as_slice(), 1e-10);
        }
    }
}
