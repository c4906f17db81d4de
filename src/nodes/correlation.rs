//! Spearman's rank correlation (1904), and Pearson's.
//!
//! O(n log n) for each list, and O(n) for each pair of lists.

use crate::graph::order::ascending;
use crate::linalg::vector;

/// The correlation of each list of scores with each other. It is absent where a list is constant.
pub(crate) fn rank_correlations(lists: &[Vec<f64>]) -> Vec<Vec<Option<f64>>> {
    let ranks: Vec<Option<Vec<f64>>> = lists.iter().map(|scores| standard_ranks(scores)).collect();
    let correlate = |a: &Option<Vec<f64>>, b: &Option<Vec<f64>>| Some(vector::dot(a.as_ref()?, b.as_ref()?));
    ranks.iter().map(|a| ranks.iter().map(|b| correlate(a, b)).collect()).collect()
}

/// Absent where a list is constant.
pub(crate) fn pearson(a: &[f64], b: &[f64]) -> Option<f64> {
    let [a, b] = [a, b].map(|scores| {
        let mean = scores.iter().sum::<f64>() / scores.len() as f64;
        let mut centred: Vec<f64> = scores.iter().map(|score| score - mean).collect();
        (vector::normalise(&mut centred) > 1e-12 * mean.abs()).then_some(centred)
    });
    Some(vector::dot(&a?, &b?))
}

/// Ranks with ties averaged, centred and scaled to unit length.
fn standard_ranks(scores: &[f64]) -> Option<Vec<f64>> {
    let mut ranks = vec![0.0; scores.len()];
    let mut below = 0;
    for group in ascending(scores).chunk_by(|&a, &b| scores[a as usize] == scores[b as usize]) {
        let rank = (2 * below + group.len()) as f64 - scores.len() as f64;
        group.iter().for_each(|&node| ranks[node as usize] = rank);
        below += group.len();
    }
    (vector::normalise(&mut ranks) > 0.0).then_some(ranks)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::testing::assert_close;

    #[test]
    fn ties_share_their_mean_rank() {
        // Ranks 1 2 3 4 against 1 2.5 2.5 4 give 4.5 / √(5 · 4.5).
        let found = rank_correlations(&[vec![1.0, 5.0, 7.0, 90.0], vec![0.0, 2.0, 2.0, 3.0], vec![4.0; 4]]);
        assert_close(&[found[0][1].unwrap(), found[1][1].unwrap()], &[4.5 / 22.5f64.sqrt(), 1.0], 1e-12);
        assert_eq!(found[0][2], None);
    }
}
