//! The Laplacian `L = Ē − B` of one component, applied as its pseudo-inverse.
//!
//! Trees that hang off the component are eliminated exactly. Conjugate gradients, with a diagonal preconditioner,
//! solve for the core that is left.

use super::vector::{add_scaled, dot, normalise};
use super::{NotConverged, Operator, SignProduct};
use crate::graph::{Components, Rows, SignedGraph, Tie, positions};

const TOLERANCE: f64 = 1e-8;
const MOST_ITERATIONS: usize = 4000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Signs {
    Kept,
    Ignored,
}

impl Signs {
    fn weight(self, graph: &SignedGraph, tie: Tie) -> i8 {
        match self {
            Self::Kept => graph.weight(tie),
            Self::Ignored => graph.weight(tie.unsigned()),
        }
    }

    pub fn components(self, graph: &SignedGraph) -> Components {
        Components::of(graph, |tie| self.weight(graph, tie) != 0)
    }
}

struct Pendant {
    node: u32,
    parent: u32,
    weight: i8,
}

/// Vectors are indexed by position in `members`.
pub(crate) struct Laplacian {
    pub members: Vec<u32>,
    /// Children before their parents.
    pendants: Vec<Pendant>,
    core: Vec<u32>,
    core_links: SignProduct,
    core_degrees: Vec<f64>,
    /// The unit null vector, which exists exactly when the component is balanced.
    null: Option<Vec<f64>>,
}

impl Laplacian {
    /// `members` is one of `signs.components(graph)`.
    pub fn new(graph: &SignedGraph, members: Vec<u32>, signs: Signs) -> Self {
        let (position, ties, n) = (positions(&members, graph.node_count()), graph.ties(), members.len());
        let links = |index: u32| {
            ties.entries(members[index as usize])
                .map(|(node, tie)| (position[node as usize], signs.weight(graph, tie)))
                .filter(|&(_, weight)| weight != 0)
        };

        let mut remaining: Vec<u32> = (0..n as u32).map(|index| links(index).count() as u32).collect();
        let mut leaves: Vec<u32> = (0..n as u32).filter(|&index| remaining[index as usize] == 1).collect();
        let mut removed = vec![false; n];
        let mut pendants = Vec::new();
        while let Some(node) = leaves.pop() {
            let Some((parent, weight)) = links(node).find(|&(other, _)| !removed[other as usize]) else { continue };
            removed[node as usize] = true;
            pendants.push(Pendant { node, parent, weight });
            remaining[parent as usize] -= 1;
            if remaining[parent as usize] == 1 {
                leaves.push(parent);
            }
        }

        let core: Vec<u32> = (0..n as u32).filter(|&index| !removed[index as usize]).collect();
        let core_position = positions(&core, n);
        let core_row = |row: u32| {
            links(core[row as usize])
                .map(|(other, weight)| (core_position[other as usize], weight))
                .filter(|&(column, _)| column != u32::MAX)
        };
        let core_links = SignProduct::new(core.len(), core.len(), core_row);
        let core_degrees =
            (0..core.len() as u32).map(|row| core_row(row).map(|(_, weight)| f64::from(weight.abs())).sum()).collect();
        let null = balanced_sides(n, links);
        Self { members, pendants, core, core_links, core_degrees, null }
    }

    pub fn is_balanced(&self) -> bool {
        self.null.is_some()
    }

    fn remove_null(&self, x: &mut [f64]) {
        if let Some(null) = &self.null {
            let overlap = dot(null, x);
            add_scaled(x, -overlap, null);
        }
    }

    fn solve_core(&self, mut residual: Vec<f64>) -> Result<Vec<f64>, NotConverged> {
        let n = residual.len();
        let mut solution = vec![0.0; n];
        if n == 1 {
            return Ok(solution);
        }
        let inverse: Vec<f64> = self.core_degrees.iter().map(|degree| 1.0 / degree).collect();
        let core_null: Option<Vec<f64>> = self
            .null
            .as_ref()
            .map(|null| self.core.iter().map(|&index| null[index as usize].signum() / (n as f64).sqrt()).collect());
        let (mut direction, mut image, mut scaled) = (vec![0.0; n], vec![0.0; n], vec![0.0; n]);
        let (mut goal, mut previous) = (None, f64::INFINITY);
        for _ in 0..MOST_ITERATIONS {
            if let Some(null) = &core_null {
                // Rounding leaves a part that a singular system could never remove.
                let overlap = dot(null, &residual);
                add_scaled(&mut residual, -overlap, null);
            }
            scaled.iter_mut().zip(&residual).zip(&inverse).for_each(|((z, r), inverse)| *z = r * inverse);
            let energy = dot(&residual, &scaled);
            if energy <= *goal.get_or_insert((energy * TOLERANCE * TOLERANCE).max(1e-28)) {
                return Ok(solution);
            }
            let carry = energy / previous;
            direction.iter_mut().zip(&scaled).for_each(|(p, z)| *p = z + carry * *p);
            self.core_links.multiply(&direction, &mut image);
            image.iter_mut().zip(&direction).zip(&self.core_degrees).for_each(|((q, p), degree)| *q = degree * p - *q);
            let step = energy / dot(&direction, &image);
            add_scaled(&mut solution, step, &direction);
            add_scaled(&mut residual, -step, &image);
            previous = energy;
        }
        Err(NotConverged)
    }
}

impl Operator for Laplacian {
    const NOISE: f64 = TOLERANCE;
    const MOST_STEPS: usize = 1200;
    const STEPS_PER_TEST: usize = 1;

    fn size(&self) -> usize {
        self.members.len()
    }

    /// `y = L⁺ x`.
    fn apply(&self, x: &[f64], y: &mut [f64]) -> Result<(), NotConverged> {
        y.copy_from_slice(x);
        self.remove_null(y);
        for pendant in &self.pendants {
            y[pendant.parent as usize] += f64::from(pendant.weight.signum()) * y[pendant.node as usize];
        }
        let solved = self.solve_core(self.core.iter().map(|&index| y[index as usize]).collect())?;
        self.core.iter().zip(solved).for_each(|(&index, value)| y[index as usize] = value);
        for pendant in self.pendants.iter().rev() {
            let weight = f64::from(pendant.weight);
            y[pendant.node as usize] = (y[pendant.node as usize] + weight * y[pendant.parent as usize]) / weight.abs();
        }
        self.remove_null(y);
        Ok(())
    }
}

/// Each node's side, scaled to unit length, if two sides can satisfy every link.
fn balanced_sides<I: Iterator<Item = (u32, i8)>>(n: usize, links: impl Fn(u32) -> I) -> Option<Vec<f64>> {
    let mut side = vec![0.0; n];
    *side.first_mut()? = 1.0;
    let mut stack = vec![0];
    while let Some(node) = stack.pop() {
        for (other, weight) in links(node) {
            let implied = side[node as usize] * f64::from(weight.signum());
            if side[other as usize] == 0.0 {
                side[other as usize] = implied;
                stack.push(other);
            } else if side[other as usize] != implied {
                return None;
            }
        }
    }
    normalise(&mut side);
    Some(side)
}
