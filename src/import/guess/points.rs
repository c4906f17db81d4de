//! How competing guesses are settled: each gets points for its evidence, and the most points win.

pub(super) type Points = i32;

/// The candidate with the most points, and the first of equals. One with no points is no candidate.
pub(super) fn best<T>(candidates: impl IntoIterator<Item = (T, Points)>) -> Option<T> {
    let plausible = candidates.into_iter().filter(|&(_, points)| points > 0);
    plausible.reduce(|best, next| if next.1 > best.1 { next } else { best }).map(|(candidate, _)| candidate)
}

/// The points of the strongest evidence that holds.
pub(super) fn strongest<const N: usize>(evidence: [(bool, Points); N]) -> Points {
    evidence.into_iter().filter(|&(holds, _)| holds).map(|(_, points)| points).max().unwrap_or(0)
}
