//! Where each node of a two-mode network stands on its main division: the leading singular vectors of its matrix.
//!
//! Side by side they are the leading eigenvector of `B`, which Lanczos' method finds in O(m) a step.

use crate::graph::SignedGraph;
use crate::linalg::symmetric_eigenpairs;
use crate::progress::Progress;

/// From −1 to 1, with the node that leans furthest at 1. Absent where no one division leads, or the solver fails.
pub(crate) fn leaning(graph: &SignedGraph, progress: Progress) -> Option<Vec<f64>> {
    let found = symmetric_eigenpairs(graph, 2, progress).ok()?;
    if matches!(*found.values, [first, second] if first - second <= 1e-8 * first) {
        return None;
    }
    let vector = found.vectors.first()?;
    let furthest = vector.iter().copied().reduce(|a, b| if b.abs() > a.abs() * (1.0 + 1e-9) { b } else { a })?;
    Some(vector.iter().map(|entry| entry / furthest).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::testing::{assert_close, dense_a, graph_of, two_mode_graph};

    #[test]
    fn the_two_sides_hold_the_leading_singular_vectors() {
        let (graph, _) = two_mode_graph([8, 11], 0.7, 2.0, 1);
        let dense = dense_a(&graph).svd(true, true);
        let both = dense.u.unwrap().column(0) + dense.v_t.unwrap().row(0).transpose();
        assert_close(&leaning(&graph, Progress::SILENT).unwrap(), (&both / both[both.iamax()]).as_slice(), 1e-6);

        assert_eq!(leaning(&graph_of(4, [(0, 1, 1), (2, 3, -1)], true), Progress::SILENT), None);
    }
}
