//! Dense vector kernels. Sums are spelt out in SIMD lanes, because the compiler may not reorder them itself.

use rand::Rng;
use wide::f64x4;

use crate::graph::Random;

pub(crate) fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a_blocks, a_rest), (b_blocks, b_rest)) = (a.as_chunks::<8>(), b.as_chunks::<8>());
    let (mut low, mut high) = (f64x4::ZERO, f64x4::ZERO);
    for (x, y) in a_blocks.iter().zip(b_blocks) {
        low += f64x4::from([x[0], x[1], x[2], x[3]]) * f64x4::from([y[0], y[1], y[2], y[3]]);
        high += f64x4::from([x[4], x[5], x[6], x[7]]) * f64x4::from([y[4], y[5], y[6], y[7]]);
    }
    (low + high).to_array().iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(x, y)| x * y).sum::<f64>()
}

pub(crate) fn norm(x: &[f64]) -> f64 {
    dot(x, x).sqrt()
}

/// `y += factor · x`.
pub(crate) fn add_scaled(y: &mut [f64], factor: f64, x: &[f64]) {
    y.iter_mut().zip(x).for_each(|(y, x)| *y += factor * x);
}

pub(crate) fn scale(x: &mut [f64], factor: f64) {
    x.iter_mut().for_each(|x| *x *= factor);
}

/// Scales to unit length, and returns the length before. A zero vector stays zero.
pub(crate) fn normalise(x: &mut [f64]) -> f64 {
    let length = norm(x);
    if length > 0.0 {
        scale(x, 1.0 / length);
    }
    length
}

pub(crate) fn distance(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum::<f64>().sqrt()
}

/// Makes the sum positive or, where the sum is zero, the first entry that is not.
pub(crate) fn orient(x: &mut [f64]) {
    let sum: f64 = x.iter().sum();
    let guide = if sum.abs() > 1e-7 { sum } else { x.iter().copied().find(|x| x.abs() > 1e-7).unwrap_or(1.0) };
    if guide < 0.0 {
        scale(x, -1.0);
    }
}

pub(crate) fn fill_random(x: &mut [f64], random: &mut Random) {
    x.iter_mut().for_each(|x| *x = f64::from(random.random::<i32>()) / f64::from(i32::MAX));
}
