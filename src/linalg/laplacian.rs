//! The Laplacian `L = Ē − B` of one component, applied as its pseudo-inverse.
//!
//! Trees that hang off the component are eliminated exactly. Conjugate gradients solve for the core that is left.
//!
//! The signed Laplacian is that of Kunegis and others (SDM 2010). An iteration of a solve is O(n + m).

use super::conjugate_gradients::Solver;
use super::vector::{add_scaled, dot, normalise};
use super::{NotConverged, Operator};
use crate::graph::{Components, Rows, SignedGraph, Tie, positions};

const TOLERANCE: f64 = 1e-7;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Signs {
    Kept,
    Ignored,
}

impl Signs {
    pub(super) fn weight(self, graph: &SignedGraph, tie: Tie) -> i8 {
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
    core: Solver,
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
        let null = balanced_sides(n, links);
        let core = Solver::new(core, n, links, null.as_deref());
        Self { members, pendants, core, null }
    }

    pub fn is_balanced(&self) -> bool {
        self.null.is_some()
    }

    /// Whether `L x = current` has a solution.
    pub fn can_carry(&self, current: &[f64]) -> bool {
        self.null.as_ref().is_none_or(|null| dot(null, current).abs() < 1e-9)
    }

    fn remove_null(&self, x: &mut [f64]) {
        if let Some(null) = &self.null {
            let overlap = dot(null, x);
            add_scaled(x, -overlap, null);
        }
    }

    /// `y = L⁺ x`.
    fn solve(&self, x: &[f64], y: &mut [f64], tolerance: f64) -> Result<(), NotConverged> {
        y.copy_from_slice(x);
        self.remove_null(y);
        for pendant in &self.pendants {
            y[pendant.parent as usize] += f64::from(pendant.weight.signum()) * y[pendant.node as usize];
        }
        let solved = self
            .core
            .solve(&self.core.order.iter().map(|&index| y[index as usize]).collect::<Vec<f64>>(), tolerance)?;
        self.core.order.iter().zip(solved).for_each(|(&index, value)| y[index as usize] = value);
        for pendant in self.pendants.iter().rev() {
            let weight = f64::from(pendant.weight);
            y[pendant.node as usize] = (y[pendant.node as usize] + weight * y[pendant.parent as usize]) / weight.abs();
        }
        self.remove_null(y);
        Ok(())
    }
}

impl Operator for Laplacian {
    const NOISE: f64 = TOLERANCE;
    const MOST_STEPS: usize = 1200;
    const STEPS_PER_TEST: usize = 1;

    fn size(&self) -> usize {
        self.members.len()
    }

    fn apply(&self, x: &[f64], y: &mut [f64]) -> Result<(), NotConverged> {
        self.solve(x, y, TOLERANCE)
    }

    fn apply_within(&self, x: &[f64], y: &mut [f64], error: f64) -> Result<(), NotConverged> {
        self.solve(x, y, error.max(TOLERANCE))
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
