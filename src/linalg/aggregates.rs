//! A coarse-grid correction by aggregation, as in adaptive multigrid (Brezina and others, SIAM J. Sci. Comput. 2004).
//!
//! An aggregate is a small group of nodes that are tied far more to each other than to the rest. Each gives the
//! Laplacian a nearly null vector, and those are what slows conjugate gradients on a social network. They are found
//! where relaxation leaves an error, in O(n + m), and each is then corrected as a whole.

/// What is left of an error of size 1 at a node, above which the node counts as slow.
const SLOW: f64 = 0.02;
/// The share of an aggregate's own weight that its energy may be.
const MOST_ENERGY: f64 = 0.4;
const MOST_MEMBERS: usize = 100;

/// An aggregate's vector `z`, as the entries of `(D − Upper) z` that the solver works with, scaled to unit energy.
pub(super) struct Aggregate(Vec<(u32, f64)>);

impl Aggregate {
    /// Adds to `correction` what removes this aggregate's part of `residual`.
    pub fn correct(&self, residual: &[f64], correction: &mut [f64]) {
        let overlap: f64 = self.0.iter().map(|&(node, value)| value * residual[node as usize]).sum();
        self.0.iter().for_each(|&(node, value)| correction[node as usize] += overlap * value);
    }
}

/// The aggregates among the connected parts of `error` that are still large.
pub(super) fn find<I: Iterator<Item = (u32, i8)>>(
    error: &[f64],
    degrees: &[f64],
    row: impl Fn(u32) -> I,
) -> Vec<Aggregate> {
    let is_slow = |node: u32| error[node as usize].abs() * degrees[node as usize].sqrt() > SLOW;
    let (mut seen, mut aggregates) = (vec![false; error.len()], Vec::new());
    for first in (0..error.len() as u32).filter(|&node| is_slow(node)) {
        if std::mem::replace(&mut seen[first as usize], true) {
            continue;
        }
        let (mut members, mut visited, mut entries) = (vec![first], 0, Vec::new());
        let (mut weight, mut within) = (0.0, 0.0);
        while let Some(&node) = members.get(visited) {
            visited += 1;
            let (value, degree) = (error[node as usize], degrees[node as usize]);
            weight += degree * value * value;
            entries.push((node, degree * value));
            for (other, tie) in row(node) {
                entries.extend((other < node).then(|| (other, -f64::from(tie) * value)));
                if is_slow(other) {
                    within += f64::from(tie) * value * error[other as usize];
                    members.extend((!std::mem::replace(&mut seen[other as usize], true)).then_some(other));
                }
            }
        }
        let energy = weight - within;
        if members.len() <= MOST_MEMBERS && (1e-6 * weight..MOST_ENERGY * weight).contains(&energy) {
            aggregates
                .push(Aggregate(entries.into_iter().map(|(node, value)| (node, value / energy.sqrt())).collect()));
        }
    }
    aggregates
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_hanging_triangle_is_an_aggregate_and_a_lone_node_is_not() {
        // The triangle 0, 1, 2 hangs from 3, which lies on the square 3, 4, 5, 6.
        let rows: [&[u32]; 7] = [&[1, 2], &[0, 2], &[0, 1, 3], &[2, 4, 6], &[3, 5], &[4, 6], &[3, 5]];
        let row = |node: u32| rows[node as usize].iter().map(|&other| (other, 1));
        let aggregates = find(&[1.0, 1.0, 1.0, 0.0, 0.0, 1.0, 0.0], &rows.map(|row| row.len() as f64), row);
        let [aggregate] = aggregates.as_slice() else { panic!("{} aggregates", aggregates.len()) };
        // Its energy is 1, and (D − Upper) z is (0, 1, 3).
        let mut correction = [0.0; 7];
        aggregate.correct(&[0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 0.0], &mut correction);
        assert_eq!(correction, [0.0, 1.0, 3.0, 0.0, 0.0, 0.0, 0.0]);
    }
}
