//! How good a list of scores is. A negative score predicts a foe; any other predicts a friend.
//!
//! The AUC has DeLong's variance (1988), and the share correct Wilson's interval (1927). O(k log k) for k scores.

use serde::{Deserialize, Serialize};

use crate::graph::Link;
use crate::graph::order::ascending;

const CURVE_POINTS: f64 = 150.0;
const Z_95: f64 = 1.96;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Metrics {
    pub share_correct: Estimate,
    /// Absent, like `auc`, unless the test links have both signs.
    pub macro_f1: Option<f64>,
    pub auc: Option<Estimate>,
    /// (share of friends wrongly flagged, share of foes found), flagging from the lowest score up.
    pub roc: Vec<(f64, f64)>,
}

/// A figure between 0 and 1, measured on a sample of links, with its 95% interval.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Estimate {
    pub value: f64,
    pub low: f64,
    pub high: f64,
}

impl Estimate {
    /// Wilson's score interval (1927), which stays wide where a small sample has no error at all.
    pub(crate) fn wilson(value: f64, sample: f64) -> Self {
        let pull = Z_95 * Z_95 / sample;
        let centre = (value + pull / 2.0) / (1.0 + pull);
        let reach = (pull * value * (1.0 - value) + pull * pull / 4.0).sqrt() / (1.0 + pull);
        Self { value, low: (centre - reach).max(0.0), high: (centre + reach).min(1.0) }
    }

    /// Splits of one network share their links, so averaging them does not narrow the interval.
    pub(crate) fn mean(all: &[Self]) -> Option<Self> {
        let mean = |part: fn(&Self) -> f64| all.iter().map(part).sum::<f64>() / all.len() as f64;
        (!all.is_empty()).then(|| Self {
            value: mean(|one| one.value),
            low: mean(|one| one.low),
            high: mean(|one| one.high),
        })
    }

    pub(crate) fn is_clearly_above(&self, other: &Self) -> bool {
        self.low > other.high
    }
}

/// What a predictor's AUC shows, beyond the 95% intervals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Skill {
    /// It is above guessing, and above the baseline.
    BeatsBaseline,
    /// It is above guessing only.
    NoBetterThanBaseline,
    /// It is not above guessing.
    NoSkill,
    /// There are too few links of some sign to train or to test on.
    Untestable,
}

impl Skill {
    pub(crate) fn of(auc: Option<Estimate>, baseline: Option<Estimate>) -> Self {
        match auc.zip(baseline) {
            None => Self::Untestable,
            Some((auc, _)) if auc.low <= 0.5 => Self::NoSkill,
            Some((auc, baseline)) if auc.is_clearly_above(&baseline) => Self::BeatsBaseline,
            Some(_) => Self::NoBetterThanBaseline,
        }
    }
}

/// The paper's scale, from −1 (all wrong) to +1 (all right).
pub(crate) fn accuracy(share_correct: f64) -> f64 {
    2.0 * share_correct - 1.0
}

pub(super) fn is_correct(score: f64, link: &Link) -> bool {
    (score < 0.0) == (link.sign < 0)
}

pub(crate) fn measure(scores: &[f64], test: &[Link]) -> Metrics {
    let count = |sign: i8, correct: bool| {
        let matching = |&(&score, link): &(&f64, &Link)| link.sign == sign && is_correct(score, link) == correct;
        scores.iter().zip(test).filter(matching).count() as f64
    };
    let (right, wrong) = ([count(1, true), count(-1, true)], [count(1, false), count(-1, false)]);
    let share_correct = Estimate::wilson((right[0] + right[1]) / test.len() as f64, test.len() as f64);
    if right[0] + wrong[0] == 0.0 || right[1] + wrong[1] == 0.0 {
        return Metrics { share_correct, macro_f1: None, auc: None, roc: Vec::new() };
    }

    let corners = roc_corners(scores, test);
    let macro_f1 = right.iter().map(|right| right / (2.0 * right + wrong[0] + wrong[1])).sum();
    Metrics { share_correct, macro_f1: Some(macro_f1), auc: Some(area_under(&corners)), roc: thinned(&corners) }
}

/// The positive and negative links flagged, from none to all, with tied scores taken together.
fn roc_corners(scores: &[f64], test: &[Link]) -> Vec<(f64, f64)> {
    let mut corners = vec![(0.0, 0.0)];
    for group in ascending(scores).chunk_by(|&a, &b| scores[a as usize] == scores[b as usize]) {
        let negative = group.iter().filter(|&&index| test[index as usize].sign < 0).count() as f64;
        let last = corners[corners.len() - 1];
        corners.push((last.0 + group.len() as f64 - negative, last.1 + negative));
    }
    corners
}

/// The variance is that of DeLong, DeLong and Clarke-Pearson (Biometrics, 1988).
fn area_under(corners: &[(f64, f64)]) -> Estimate {
    let (positive, negative) = corners[corners.len() - 1];
    let segments = || corners.iter().zip(&corners[1..]);
    let area =
        segments().map(|(from, to)| (to.0 - from.0) * (from.1 + to.1) / 2.0).sum::<f64>() / (positive * negative);

    let mut variance = 0.0;
    for (from, to) in segments() {
        let negatives_below = (from.1 + to.1) / 2.0 / negative;
        let positives_above = 1.0 - (from.0 + to.0) / 2.0 / positive;
        variance += (to.0 - from.0) * ((negatives_below - area) / positive).powi(2);
        variance += (to.1 - from.1) * ((positives_above - area) / negative).powi(2);
    }

    // The size of a sample whose share would vary as much. A few links in perfect order are not certain for all that.
    let sample = if variance > 0.0 { area * (1.0 - area) / variance } else { positive.min(negative) };
    Estimate::wilson(area, sample)
}

fn thinned(corners: &[(f64, f64)]) -> Vec<(f64, f64)> {
    let (positive, negative) = corners[corners.len() - 1];
    let mut kept = vec![corners[0]];
    for (&at, &next) in corners.iter().zip(&corners[1..]) {
        let drawn = kept[kept.len() - 1];
        if ((next.0 - drawn.0) / positive + (next.1 - drawn.1) / negative) * CURVE_POINTS > 2.0 {
            kept.extend((at != drawn).then_some(at));
            kept.push(next);
        }
    }
    kept.push((positive, negative));
    kept.into_iter().map(|(flagged, found)| (flagged / positive, found / negative)).collect()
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
        assert_close(&[found.share_correct.value, found.macro_f1.unwrap()], &[0.6, (2.0 / 3.0 + 0.5) / 2.0], 1e-12);
        assert_eq!(measure(&[1.0], &links([1])).auc, None);
    }

    #[test]
    fn the_interval_of_a_guess_holds_one_half_19_times_in_20() {
        let (random, test) =
            (&mut crate::graph::seeded(1), links((0..200).map(|index| if index < 40 { -1 } else { 1 })));
        let mut holds = || {
            let scores: Vec<f64> = test.iter().map(|_| rand::Rng::random(random)).collect();
            let auc = measure(&scores, &test).auc.unwrap();
            (auc.low..auc.high).contains(&0.5)
        };
        let held = (0..1000).filter(|_| holds()).count();
        assert!((930..=970).contains(&held), "{held}");
    }

    proptest! {
        #[test]
        fn auc_is_the_share_of_pairs_in_order(friends in prop::collection::vec(-3..4, 1..20), foes in prop::collection::vec(-3..4, 1..20)) {
            let wins: i32 = friends.iter().flat_map(|friend: &i32| foes.iter().map(move |foe: &i32| (friend - foe).signum() + 1)).sum();
            let scores: Vec<f64> = friends.iter().chain(&foes).map(|&score| f64::from(score)).collect();
            let test = links(friends.iter().map(|_| 1).chain(foes.iter().map(|_| -1)));
            let want = f64::from(wins) / (2 * friends.len() * foes.len()) as f64;
            assert_close(&[measure(&scores, &test).auc.unwrap().value], &[want], 1e-12);
        }
    }
}
