//! Signed eigenvector centrality (Bonacich and Lloyd, Social Networks 2004), on `S`. O(m) an iteration.

use crate::graph::SignedGraph;
use crate::linalg::{NoDominant, SignProduct, dominant_eigenvector};

/// The vector of the eigenvalue that is largest in magnitude, with a positive sum and a largest magnitude of 1.
pub(crate) fn signed_eigenvector(graph: &SignedGraph) -> Result<Vec<f64>, NoDominant> {
    let entries = dominant_eigenvector(&SignProduct::of_pair_signs(graph), true)?.vector;
    let largest = entries.iter().fold(0.0, |largest: f64, entry| largest.max(entry.abs()));
    Ok(entries.into_iter().map(|entry| entry / largest).collect())
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::graph::testing::*;

    proptest! {
        #[test]
        fn matches_the_dense_eigenvector(graph in any_graph(14)) {
            let eigen = dense_s(&graph).symmetric_eigen();
            let (top, magnitudes) = (eigen.eigenvalues.iamax(), eigen.eigenvalues.abs());
            let is_clear = magnitudes.iter().filter(|&&magnitude| magnitude > magnitudes[top] - 0.01).count() == 1;
            if is_clear {
                let found = signed_eigenvector(&graph).unwrap();
                let want = eigen.eigenvectors.column(top);
                let scale = found[want.iamax()].signum() / want[want.iamax()];
                assert_close(&found, (want * scale).as_slice(), 1e-5);
            }
        }
    }

    #[test]
    fn a_spectrum_with_zeros_and_opposite_pairs_is_solved() {
        let foes = [(0, 3), (0, 6), (0, 7), (1, 3), (1, 4), (2, 4), (5, 8)].map(|(a, b)| (a, b, -1));
        let graph = graph_of(10, foes.into_iter().chain([(1, 2, 1)]), false);
        let eigen = dense_s(&graph).symmetric_eigen();
        let want = eigen.eigenvectors.column(eigen.eigenvalues.iamax()).abs();
        let found: Vec<f64> = signed_eigenvector(&graph).unwrap().into_iter().map(f64::abs).collect();
        assert_close(&found, (&want / want.max()).as_slice(), 1e-8);
    }

    #[test]
    fn eigenvalues_that_tie_give_no_vector() {
        let pairs = (0..9).flat_map(|a| (0..a).map(move |b| (a, b)));
        let grid =
            pairs.filter_map(|(a, b)| (a / 3 == b / 3).then_some((a, b, 1)).or((a % 3 == b % 3).then_some((a, b, -1))));
        assert!(signed_eigenvector(&graph_of(9, grid, false)).is_err());
    }
}
