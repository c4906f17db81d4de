//! The first two principal components.
//!
//! As in the paper's figures of the spectrum. O(n) once the decomposition is there.

use super::Point;
use crate::links::kernels::Factors;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum ComponentsOf {
    /// `U D`.
    Given,
    /// `V D`.
    Received,
    /// `U D^-½`.
    Laplacian,
}

/// A component that does not exist is 0.
pub(crate) fn principal_components(
    factors: &Factors,
    ratings: ComponentsOf,
    nodes: std::ops::Range<u32>,
) -> Vec<Point> {
    let side = if ratings == ComponentsOf::Received { factors.right() } else { &factors.left };
    let weight = |value: f64| if ratings == ComponentsOf::Laplacian { 1.0 / value.sqrt() } else { value } as f32;
    let component =
        |node, axis: usize| factors.values.get(axis).map_or(0.0, |&value| side.row(node)[axis] * weight(value));
    nodes.map(|node| [component(node, 0), component(node, 1)]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::testing::*;
    use crate::links::kernels::Decomposition;
    use crate::progress::Progress;

    #[test]
    fn ratings_given_are_the_rows_projected_on_the_leading_directions() {
        let graph = random_graph(20, 0.3, 0.7, true, 1);
        let factors = Factors::new(&graph, Decomposition::Singular, 2, Progress::SILENT).unwrap();
        let svd = dense_a(&graph).svd(false, true);
        let want = dense_a(&graph) * svd.v_t.unwrap().transpose();
        let got = principal_components(&factors, ComponentsOf::Given, graph.nodes());
        for axis in 0..2 {
            let sizes: Vec<f64> = got.iter().map(|point| f64::from(point[axis].abs())).collect();
            assert_close(&sizes, want.column(axis).abs().as_slice(), 1e-5);
        }
    }
}
