//! How good a list of scores is. A negative score predicts a foe; any other predicts a friend.

use serde::{Deserialize, Serialize};

use crate::graph::Link;
use crate::graph::order::ascending;

const CURVE_POINTS: f64 = 150.0;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Metrics {
    pub share_correct: f64,
    /// Absent, like `auc`, unless the test links have both signs.
    pub macro_f1: Option<f64>,
    pub auc: Option<f64>,
    /// (share of friends wrongly flagged, share of foes found), flagging from the lowest score up.
    pub roc: Vec<(f64, f64)>,
}

/// The paper's scale, from −1 (all wrong) to +1 (all right).
pub(crate) fn accuracy(share_correct: f64) -> f64 {
    2.0 * share_correct - 1.0
}

pub(super) fn is_correct(score: f64, link: &Link) -> bool {
    (score < 0.0) == (link.sign < 0)
}

pub(super) fn measure(scores: &[f64], test: &[Link]) -> Metrics {
    let count = |sign: i8, correct: bool| {
        let matching = |&(&score, link): &(&f64, &Link)| link.sign == sign && is_correct(score, link) == correct;
        scores.iter().zip(test).filter(matching).count() as f64
    };
    let (right, wrong) = ([count(1, true), count(-1, true)], [count(1, false), count(-1, false)]);
    let share_correct = (right[0] + right[1]) / test.len() as f64;
    let (friends, foes) = (right[0] + wrong[0], right[1] + wrong[1]);
    if friends == 0.0 || foes == 0.0 {
        return Metrics { share_correct, macro_f1: None, auc: None, roc: Vec::new() };
    }

    // Counted in links, not shares, so that the area is exact.
    let (mut area, mut at, mut roc) = (0.0, (0.0, 0.0), vec![(0.0, 0.0)]);
    for group in ascending(scores).chunk_by(|&a, &b| scores[a as usize] == scores[b as usize]) {
        let found = group.iter().filter(|&&index| test[index as usize].sign < 0).count() as f64;
        let next = (at.0 + group.len() as f64 - found, at.1 + found);
        area += (next.0 - at.0) * (next.1 + at.1) / 2.0;
        let drawn = roc[roc.len() - 1];
        if ((next.0 - drawn.0) / friends + (next.1 - drawn.1) / foes) * CURVE_POINTS > 2.0 {
            roc.extend((at != drawn).then_some(at));
            roc.push(next);
        }
        at = next;
    }
    let roc = roc.into_iter().chain([at]).map(|(flagged, found)| (flagged / friends, found / foes)).collect();
    let macro_f1 = right.iter().map(|right| right / (2.0 * right + wrong[0] + wrong[1])).sum();
    Metrics { share_correct, macro_f1: Some(macro_f1), auc: Some(area / (friends * foes)), roc }
}

/// The mean, and the sample standard deviation where there is more than one value.
pub(crate) fn mean_and_spread(values: &[f64]) -> (f64, Option<f64>) {
    let count = values.len() as f64;
    let mean = values.iter().sum::<f64>() / count;
    let squares: f64 = values.iter().map(|value| (value - mean).powi(2)).sum();
    (mean, (count > 1.0).then(|| (squares / (count - 1.0)).sqrt()))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::graph::testing::assert_close;

    fn links(signs: impl IntoIterator<Item = i8>) -> Vec<Link> {
        signs.into_iter().map(|sign| Link { source: 0, target: 1, sign }).collect()
    }

    #[test]
    fn a_zero_score_predicts_a_friend() {
        let found = measure(&[0.0, 2.0, -1.0, -1.0, 0.0], &links([1, 1, 1, -1, -1]));
        assert_close(&[found.share_correct, found.macro_f1.unwrap()], &[0.6, (2.0 / 3.0 + 0.5) / 2.0], 1e-12);
        assert_eq!(measure(&[1.0], &links([1])).auc, None);
    }

    proptest! {
        #[test]
        fn auc_is_the_share_of_pairs_in_order(friends in prop::collection::vec(-3..4, 1..20), foes in prop::collection::vec(-3..4, 1..20)) {
            let wins: i32 = friends.iter().flat_map(|friend: &i32| foes.iter().map(move |foe: &i32| (friend - foe).signum() + 1)).sum();
            let scores: Vec<f64> = friends.iter().chain(&foes).map(|&score| f64::from(score)).collect();
            let test = links(friends.iter().map(|_| 1).chain(foes.iter().map(|_| -1)));
            let want = f64::from(wins) / (2 * friends.len() * foes.len()) as f64;
            assert_close(&[measure(&scores, &test).auc.unwrap()], &[want], 1e-12);
        }
    }
}
