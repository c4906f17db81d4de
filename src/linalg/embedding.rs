//! Coordinates in which friends lie together and foes lie opposite.
//!
//! Regularised spectral clustering (Qin and Rohe, NeurIPS 2013), with signs. O(k(m + nk)) for k axes.

use super::SignProduct;
use super::vector::{add_scaled, dot, fill_random, normalise};
use crate::graph::{SignedGraph, seeded};
use crate::progress::Progress;

/// Approximations to the leading eigenvectors of `(Ē + τ)^-½ B (Ē + τ)^-½`. They only start a search, so a fixed
/// number of power steps serves. The mean degree τ keeps leaves and small components from taking over.
pub(crate) fn signed_embedding(graph: &SignedGraph, count: usize, progress: Progress) -> Vec<Vec<f64>> {
    const STEPS: usize = 40;
    let matrix = SignProduct::symmetric(graph);
    let degrees = graph.weighted_degrees();
    let mean = degrees.iter().sum::<f64>() / degrees.len() as f64;
    let scales: Vec<f64> = degrees.iter().map(|degree| 1.0 / (degree + mean.max(1.0)).sqrt()).collect();
    let scaled = |x: &[f64]| -> Vec<f64> { x.iter().zip(&scales).map(|(x, scale)| x * scale).collect() };

    let mut random = seeded(1);
    let mut found: Vec<Vec<f64>> = Vec::new();
    for index in 0..count.min(degrees.len()) {
        let mut x = vec![0.0; degrees.len()];
        fill_random(&mut x, &mut random);
        for _ in 0..STEPS {
            let mut next = scaled(&matrix.times(&scaled(&x)));
            // The shift lets the largest eigenvalues outgrow the most negative ones.
            add_scaled(&mut next, 0.5, &x);
            for earlier in &found {
                let overlap = dot(earlier, &next);
                add_scaled(&mut next, -overlap, earlier);
            }
            normalise(&mut next);
            x = next;
        }
        found.push(x);
        progress.report((index + 1) as f64 / count as f64);
    }
    found
}
