use nalgebra::{DMatrix, DVector};
use proptest::prelude::*;

use super::*;
use crate::graph::SignedGraph;
use crate::graph::testing::*;
use crate::progress::Progress;

fn descending(matrix: &DMatrix<f64>) -> Vec<f64> {
    let shifted = matrix + DMatrix::identity(matrix.nrows(), matrix.nrows()) * 1000.0;
    let mut values: Vec<f64> = shifted.symmetric_eigenvalues().iter().map(|value| value - 1000.0).collect();
    values.sort_by(|a, b| b.total_cmp(a));
    values
}

#[track_caller]
fn assert_eigenvectors(matrix: &DMatrix<f64>, values: &[f64], vectors: &[Vec<f64>]) {
    for (i, (value, x)) in values.iter().zip(vectors).enumerate() {
        let column = DVector::from_column_slice(x);
        let residual = (matrix * &column - &column * *value).norm();
        assert!(residual < 2e-5 * matrix.norm().max(1.0), "pair {i} has the residual {residual}");
        for (j, y) in vectors.iter().enumerate() {
            assert!((vector::dot(x, y) - f64::from(i == j)).abs() < 1e-5, "vectors {i} and {j} are not orthonormal");
        }
    }
}

fn check_decompositions(graph: &SignedGraph, k: usize) {
    let (a, b) = (dense_a(graph), dense_b(graph));

    let svd = singular_triplets(graph, k, Precision::Full, Progress::SILENT).unwrap();
    let squares: Vec<f64> = descending(&(&a * a.transpose())).into_iter().filter(|&s| s > 1e-8).take(k).collect();
    assert_close(&svd.values.iter().map(|s| s * s).collect::<Vec<_>>(), &squares, 1e-6);
    assert_eigenvectors(&(&a * a.transpose()), &squares, &svd.left);
    for ((value, left), right) in svd.values.iter().zip(&svd.left).zip(&svd.right) {
        let image = &a * DVector::from_column_slice(right) / *value;
        assert_close(image.as_slice(), left, 1e-4);
    }

    let symmetric = symmetric_eigenpairs(graph, k, Progress::SILENT).unwrap();
    assert_close(&symmetric.values, &descending(&b)[..k.min(b.nrows())], 1e-6);
    assert_eigenvectors(&b, &symmetric.values, &symmetric.vectors);

    let members: Vec<usize> = Signs::Kept.components(graph).largest().into_iter().map(|node| node as usize).collect();
    let mut spectrum = descending(&dense_laplacian(&b.select_rows(&members).select_columns(&members)));
    spectrum.reverse();
    let (laplacian, balanced) = laplacian_eigenpairs(graph, Signs::Kept, k, Progress::SILENT).unwrap();
    assert_eq!(balanced, spectrum[0] < 1e-9);
    let nonzero: Vec<f64> = spectrum.into_iter().skip(usize::from(balanced)).take(k).collect();
    assert_close(&laplacian.values, &nonzero, 1e-6);
    assert_eigenvectors(&dense_laplacian(&b), &laplacian.values, &laplacian.vectors);
}

#[test]
fn decompositions_keep_repeated_eigenvalues() {
    for (nodes, k) in [(10, 20), (30, 5), (121, 1), (121, 8), (181, 20)] {
        for (name, graph) in awkward_graphs(nodes) {
            println!("{name}, {nodes} nodes, k = {k}");
            check_decompositions(&graph, k);
        }
    }
}

#[test]
fn decompositions_find_the_copies_in_twin_networks() {
    let one = random_graph(90, 0.06, 0.7, true, 4);
    let twins = one.links().flat_map(|l| [0, 90, 180].map(|shift| (l.source + shift, l.target + shift, l.sign)));
    check_decompositions(&graph_of(270, twins, true), 10);
}

#[test]
fn decompositions_find_the_copies_among_many_small_components() {
    for seed in 0..150 {
        check_decompositions(&random_graph(110, 0.004, 0.7, seed % 2 == 0, seed), 2 + seed as usize % 9);
    }
}

#[test]
fn decompositions_hold_where_small_groups_hang_off_a_core() {
    for positive in [0.7, 1.0] {
        let core = random_graph(100, 0.15, positive, false, 3);
        let group = |at: u32| {
            let (first, size) = (100 + 6 * at, 3 + at % 4);
            let within = (0..size).flat_map(move |a| (0..a).map(move |b| (first + a, first + b, 1)));
            within.chain([(at, first, 1)])
        };
        let links = core.links().map(|link| (link.source, link.target, link.sign)).chain((0..20).flat_map(group));
        check_decompositions(&graph_of(220, links, false), 8);
    }
}

#[test]
fn dominant_eigenvector_names_each_obstacle() {
    let obstacle = |nodes, links: &[(u32, u32, i8)], directed| {
        let graph = graph_of(nodes, links.to_vec(), directed);
        dominant_eigenvector(&SignProduct::signed(graph.incoming()), !directed).unwrap_err()
    };
    assert_eq!(obstacle(3, &[(0, 1, 1), (1, 2, 1)], true), NoDominant::AllZero);
    assert_eq!(obstacle(2, &[(0, 1, 1), (1, 0, -1)], true), NoDominant::ComplexPair);
    assert_eq!(obstacle(3, &[(0, 1, 1), (1, 2, 1)], false), NoDominant::OppositePair);
    let triangles = [(0, 1, 1), (1, 2, 1), (0, 2, 1), (3, 4, 1), (4, 5, 1), (3, 5, 1)];
    assert_eq!(obstacle(6, &triangles, false), NoDominant::Repeated);
    let hub = |at: u32| (1..60).map(move |leaf| (at, at + leaf, 1)).chain([(at + 1, at + 2, 1)]);
    assert_eq!(obstacle(120, &hub(0).chain(hub(60)).collect::<Vec<_>>(), false), NoDominant::Repeated);
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(48))]

    #[test]
    fn decompositions_match_dense(graph in any_graph(150), k in 1..12usize) {
        check_decompositions(&graph, k);
    }

    #[test]
    fn a_hub_with_a_near_opposite_pair_matches_dense(
        leaves in 40..90u32,
        others in prop::collection::btree_map((1..20u32, 20..40u32), prop::sample::select(vec![-1, 1]), 1..60),
    ) {
        let spokes = (1..=leaves).map(|leaf| (0, leaf, 1));
        let graph = graph_of(leaves + 1, spokes.chain(others.into_iter().map(|((a, b), sign)| (a, b, sign))), false);
        let dense = dense_b(&graph).symmetric_eigen();
        let (leader, is_tied) = (dense.eigenvalues.iamax(), (dense.eigenvalues.max() + dense.eigenvalues.min()).abs() < 1e-4);
        prop_assume!(!is_tied);
        let found = dominant_eigenvector(&SignProduct::symmetric(&graph), true).unwrap();
        prop_assert!((found.value - dense.eigenvalues[leader]).abs() < 1e-8);
        prop_assert!(1.0 - DVector::from_vec(found.vector).dot(&dense.eigenvectors.column(leader)).abs() < 1e-12);
    }

    #[test]
    fn dominant_eigenvector_matches_dense(graph in any_graph(40)) {
        // Repeated squaring leaves only the dominant part, which has rank one exactly when the vector exists.
        let transpose = dense_a(&graph).transpose();
        let found = CyclicCore::of(&graph).dominant_eigenvector(Signs::Kept).map(|found| found.vector);
        let mut power = transpose.clone();
        for _ in 0..14 {
            power = &power * &power;
            power /= power.amax().max(f64::MIN_POSITIVE);
        }
        let is_simple = power.trace().abs() > 1e-3 && (&power * &power - &power * power.trace()).amax() < 1e-12;
        if is_simple {
            let x = DVector::from_vec(found.unwrap());
            prop_assert!((&power * &x / power.trace() - &x).norm() < 1e-6);
        } else if let Ok(x) = found {
            let x = DVector::from_vec(x);
            let image = &transpose * &x;
            prop_assert!((&image - &x * x.dot(&image)).norm() < 1e-8);
        }
    }
}
