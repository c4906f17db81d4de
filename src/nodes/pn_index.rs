//! The PN index (Everett and Borgatti, Social Networks 38, 2014).
//!
//! With `M = (P − 2N) / (2n − 2)`, it solves `(I − M) x = 1` in an undirected network. In a directed one the
//! incoming form is `(I − MᵀM) x = (I + Mᵀ) 1`, and the outgoing one transposes `M`. All are solved by conjugate
//! gradients, O(n + m) an iteration.

use serde::{Deserialize, Serialize};

use crate::graph::{Rows, SignedGraph, Tie};
use crate::linalg::{SignProduct, vector};

const MOST_ITERATIONS: usize = 2000;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, thiserror::Error)]
pub(crate) enum NoPnIndex {
    #[error("its equations have no single solution on this network")]
    Singular,
    #[error("the solver did not converge")]
    NotConverged,
}

/// In an undirected network, every mode gives the undirected form.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Mode {
    In,
    Out,
    /// The undirected form, on `S`.
    All,
}

pub(crate) fn pn_index(graph: &SignedGraph, mode: Mode) -> Result<Vec<f64>, NoPnIndex> {
    let (n, is_directed) = (graph.node_count(), graph.is_directed() && mode != Mode::All);
    // M has the norm 1 only if every possible link is negative or, between two nodes, any is.
    let negative = graph.outgoing().data().iter().filter(|&&sign| sign < 0).count() as u64;
    if is_directed && negative > 0 && (n == 2 || negative == n as u64 * (n as u64 - 1)) {
        return Err(NoPnIndex::Singular);
    }

    let product = |sign_of: fn(Tie) -> i8| {
        let entry = move |(column, tie)| (column, if sign_of(tie) < 0 { -2 } else { sign_of(tie) });
        SignProduct::new(n, n, |row| graph.ties().entries(row).map(entry))
    };
    let [given, received]: [fn(Tie) -> i8; 2] = [|tie| tie.given, |tie| tie.received];
    let [forward, backward] = match mode {
        Mode::In => [given, received].map(product),
        Mode::Out => [received, given].map(product),
        Mode::All => [Tie::sign; 2].map(|sign_of| product(sign_of)),
    };
    let times = |matrix: &SignProduct, x: &[f64]| {
        let mut y = matrix.times(x);
        vector::scale(&mut y, 1.0 / (2 * n - 2).max(1) as f64);
        y
    };
    let mut constant = vec![1.0; n];
    if is_directed {
        let received = times(&backward, &constant);
        vector::add_scaled(&mut constant, 1.0, &received);
    }

    let system = |x: &[f64]| {
        let image = times(&forward, x);
        let image = if is_directed { times(&backward, &image) } else { image };
        x.iter().zip(image).map(|(x, image)| x - image).collect()
    };
    conjugate_gradients(system, constant)
}

fn conjugate_gradients(system: impl Fn(&[f64]) -> Vec<f64>, constant: Vec<f64>) -> Result<Vec<f64>, NoPnIndex> {
    let mut square = vector::dot(&constant, &constant);
    let goal = 1e-28 * square;
    let (mut x, mut direction, mut residual) = (vec![0.0; constant.len()], constant.clone(), constant);

    for _ in 0..MOST_ITERATIONS {
        if square <= goal {
            return Ok(x);
        }
        let image = system(&direction);
        let step = square / vector::dot(&direction, &image);
        vector::add_scaled(&mut x, step, &direction);
        vector::add_scaled(&mut residual, -step, &image);

        let previous = std::mem::replace(&mut square, vector::dot(&residual, &residual));
        vector::scale(&mut direction, square / previous);
        vector::add_scaled(&mut direction, 1.0, &residual);
    }
    Err(NoPnIndex::NotConverged)
}

#[cfg(test)]
mod tests {
    use nalgebra::{DMatrix, DVector};
    use proptest::prelude::*;

    use super::*;
    use crate::graph::testing::*;

    fn check(graph: &SignedGraph) {
        let a = dense_a(graph);
        for (mode, signs) in [(Mode::Out, a.transpose()), (Mode::In, a), (Mode::All, dense_s(graph))] {
            check_mode(graph, mode, signs);
        }
    }

    fn check_mode(graph: &SignedGraph, mode: Mode, signs: DMatrix<f64>) {
        let (n, is_directed) = (graph.node_count(), graph.is_directed() && mode != Mode::All);
        let m = signs.map(|sign| if sign < 0.0 { -2.0 } else { sign }) / (2 * n - 2) as f64;
        let (identity, ones) = (DMatrix::<f64>::identity(n, n), DVector::from_element(n, 1.0));
        let (system, constant) = match is_directed {
            true => (&identity - m.transpose() * &m, (&identity + m.transpose()) * ones),
            false => (identity - m, ones),
        };
        if system.symmetric_eigenvalues().min() > 1e-9 {
            assert_close(&pn_index(graph, mode).unwrap(), system.lu().solve(&constant).unwrap().as_slice(), 1e-10);
        } else if is_directed {
            assert_eq!(pn_index(graph, mode), Err(NoPnIndex::Singular));
        }
    }

    proptest! {
        #[test]
        fn matches_the_dense_inverse(graph in any_graph(20)) {
            check(&graph);
        }
    }

    #[test]
    fn a_nearly_singular_system_is_solved() {
        let foes = (0..40).flat_map(|a| (0..40).map(move |b| (a, b, -1))).filter(|link| link.0 != link.1);
        check(&graph_of(40, foes.clone(), true));
        check(&graph_of(40, foes.skip(1), true));
    }
}
