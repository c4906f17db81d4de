//! Solves a signed Laplacian system by conjugate gradients with a symmetric Gauss–Seidel preconditioner.
//!
//! With `L = D − Lower − Upper`, Eisenstat's form (1981) applies the preconditioned matrix with one sweep of each
//! triangle, which costs no more than a product with `L`. Nodes are coloured so that the rows of a colour do not
//! depend on each other, and can be summed side by side.
//! `aggregates` deals with the errors that sweeps are slow to remove. Each iteration is O(n + m).

use super::aggregates::{self, Aggregate};
use super::vector::{add_scaled, dot, fill_random, normalise};
use super::{NotConverged, SignProduct};
use crate::graph::{Random, positions, seeded};

/// Each search for aggregates sees only what those found before it leave.
const AGGREGATE_ROUNDS: usize = 3;
const RELAXATIONS: usize = 6;
/// Overlapping aggregates correct too much, so a full step could make an error grow.
const DAMPING: f64 = 0.8;
const MOST_ITERATIONS: usize = 3000;

pub(super) struct Solver {
    /// The nodes in the order of the vectors that `solve` takes and gives.
    pub order: Vec<u32>,
    lower: SignProduct,
    upper: SignProduct,
    diagonal: Vec<f64>,
    inverse: Vec<f64>,
    aggregates: Vec<Aggregate>,
    /// The unit null vector of the preconditioned matrix, if `L` has one.
    null: Option<Vec<f64>>,
}

impl Solver {
    /// `members` are connected by `links`, and are among `nodes` nodes; links to others are ignored.
    pub fn new<I: Iterator<Item = (u32, i8)>>(
        mut members: Vec<u32>,
        nodes: usize,
        links: impl Fn(u32) -> I,
        null: Option<&[f64]>,
    ) -> Self {
        // From the least connected up, so that most nodes take the first colours and are eliminated first.
        let (mut colour, mut taken_for) = (vec![usize::MAX; nodes], vec![u32::MAX; members.len() + 1]);
        for &node in members.iter().rev() {
            for (other, _) in links(node) {
                taken_for[colour[other as usize].min(members.len())] = node;
            }
            colour[node as usize] = taken_for.iter().position(|&taker| taker != node).unwrap_or(0);
        }
        members.sort_by_key(|&node| colour[node as usize]);
        let classes = members.chunk_by(|&a, &b| colour[a as usize] == colour[b as usize]);
        let stages: Vec<_> =
            classes.scan(0, |end, class| Some(std::mem::replace(end, *end + class.len() as u32)..*end)).collect();

        let (n, position) = (members.len(), positions(&members, nodes));
        let row = |row: u32| {
            let placed = links(members[row as usize]).map(|(other, weight)| (position[other as usize], weight));
            placed.filter(|&(column, _)| column != u32::MAX)
        };
        let lower =
            SignProduct::in_stages(n, n, stages.iter().cloned(), |at| row(at).filter(move |entry| entry.0 < at));
        let upper =
            SignProduct::in_stages(n, n, stages.into_iter().rev(), |at| row(at).filter(move |entry| entry.0 > at));
        let diagonal: Vec<f64> = (0..n as u32).map(|at| row(at).map(|entry| f64::from(entry.1.abs())).sum()).collect();
        let null = null.map(|null| {
            let own: Vec<f64> = members.iter().map(|&node| null[node as usize]).collect();
            // (D − Upper) z equals Lower z, because L z is 0.
            let mut image = lower.times(&own);
            normalise(&mut image);
            image
        });
        let inverse = diagonal.iter().map(|sum| 1.0 / sum).collect();
        let mut solver = Self { order: members.clone(), lower, upper, diagonal, inverse, aggregates: Vec::new(), null };
        let mut random = seeded(1);
        for _ in 0..AGGREGATE_ROUNDS {
            let found = aggregates::find(&solver.relaxed_error(&mut random), &solver.diagonal, row);
            if found.is_empty() {
                break;
            }
            solver.aggregates.extend(found);
        }
        solver
    }

    /// What a few sweeps leave of a random error.
    fn relaxed_error(&self, random: &mut Random) -> Vec<f64> {
        let [mut error, mut image, mut correction] = [(); 3].map(|_| vec![0.0; self.diagonal.len()]);
        fill_random(&mut error, random);
        error.iter_mut().zip(&self.diagonal).for_each(|(error, degree)| *error *= degree.sqrt());
        for _ in 0..RELAXATIONS {
            self.multiply(&error, &mut image);
            self.precondition(&image, &mut correction);
            add_scaled(&mut error, -DAMPING, &correction);
        }
        self.upper.substitute(&self.inverse, &error).to_vec()
    }

    /// `image = (D − Lower)⁻¹ L (D − Upper)⁻¹ x`.
    fn multiply(&self, x: &[f64], image: &mut [f64]) {
        let back = self.upper.substitute(&self.inverse, x);
        image.iter_mut().zip(x).zip(back.iter().zip(&self.diagonal)).for_each(|((q, p), (t, d))| *q = p - d * t);
        let forward = self.lower.substitute(&self.inverse, image);
        image.iter_mut().zip(back.iter().zip(forward.iter())).for_each(|(q, (t, s))| *q = t + s);
    }

    fn precondition(&self, residual: &[f64], correction: &mut [f64]) {
        correction.iter_mut().zip(residual).zip(&self.diagonal).for_each(|((z, r), d)| *z = r * d);
        self.aggregates.iter().for_each(|aggregate| aggregate.correct(residual, correction));
    }

    pub fn solve(&self, b: &[f64], tolerance: f64) -> Result<Vec<f64>, NotConverged> {
        let n = b.len();
        if n == 1 {
            return Ok(vec![0.0]);
        }
        let mut residual = self.lower.substitute(&self.inverse, b).to_vec();
        let [mut solution, mut direction, mut image, mut correction] = [(); 4].map(|_| vec![0.0; n]);
        let (mut goal, mut previous) = (None, f64::INFINITY);
        for _ in 0..MOST_ITERATIONS {
            if let Some(null) = &self.null {
                // Rounding leaves a part that a singular system could never remove.
                let overlap = dot(null, &residual);
                add_scaled(&mut residual, -overlap, null);
            }
            self.precondition(&residual, &mut correction);
            let energy = dot(&residual, &correction);
            if energy <= *goal.get_or_insert((energy * tolerance * tolerance).max(1e-28)) {
                return Ok(self.upper.substitute(&self.inverse, &solution).to_vec());
            }
            let carry = energy / previous;
            direction.iter_mut().zip(&correction).for_each(|(p, z)| *p = z + carry * *p);
            self.multiply(&direction, &mut image);
            let step = energy / dot(&direction, &image);
            add_scaled(&mut solution, step, &direction);
            add_scaled(&mut residual, -step, &image);
            previous = energy;
        }
        Err(NotConverged)
    }
}
