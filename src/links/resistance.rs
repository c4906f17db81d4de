//! The signed resistance distance, `(e_u − e_v)ᵀ L⁺ (e_u − e_v)`.
//!
//! Kunegis and others, SDM 2010. One Laplacian solve for each pair.

use crate::graph::SignedGraph;
use crate::linalg::{Laplacian, NotConverged, Operator, Signs, vector};

/// Absent for nodes in different components of `B`. Infinite for opposite camps of a balanced one, where no potential
/// drives the current.
pub(crate) fn resistance(graph: &SignedGraph, u: u32, v: u32) -> Result<Option<f64>, NotConverged> {
    let components = Signs::Kept.components(graph);
    if components.label[u as usize] != components.label[v as usize] {
        return Ok(None);
    }
    let laplacian = Laplacian::new(graph, components.members(components.label[u as usize]), Signs::Kept);
    let current: Vec<f64> = laplacian.members.iter().map(|&node| f64::from(node == u) - f64::from(node == v)).collect();
    if !laplacian.can_carry(&current) {
        return Ok(Some(f64::INFINITY));
    }
    let mut potential = vec![0.0; current.len()];
    laplacian.apply(&current, &mut potential)?;
    Ok(Some(vector::dot(&current, &potential).max(0.0)))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::graph::testing::*;

    proptest! {
        #[test]
        fn matches_the_dense_pseudo_inverse(graph in any_graph(16)) {
            let last = graph.node_count() - 1;
            let shift = nalgebra::DMatrix::<f64>::identity(last + 1, last + 1);
            let eigen = (dense_laplacian(&dense_b(&graph)) + shift).symmetric_eigen();
            let terms = eigen.eigenvalues.iter().zip(eigen.eigenvectors.column_iter()).filter(|(value, _)| **value > 1.0 + 1e-9);
            let want: f64 = terms.map(|(value, x)| (x[0] - x[last]).powi(2) / (value - 1.0)).sum();
            match resistance(&graph, 0, last as u32).unwrap() {
                Some(f64::INFINITY) => {
                    let null = eigen.eigenvalues.iter().zip(eigen.eigenvectors.column_iter()).filter(|(value, _)| **value < 1.0 + 1e-9);
                    prop_assert!(null.map(|(_, x)| x[0] * x[last]).sum::<f64>() < -1e-3);
                }
                Some(found) => assert_close(&[found], &[want], 1e-7),
                None => prop_assert_eq!(dense_laplacian(&dense_b(&graph)).abs().pow(16)[(0, last)], 0.0),
            }
        }
    }
}
