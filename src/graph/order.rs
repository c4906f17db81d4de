//! Putting nodes in order of their scores.

use super::Buckets;

/// For a longer list, sorting everything is quicker.
const MOST_INSERTED: usize = 1000;

/// Nodes from the lowest score to the highest; ties keep the best connected first.
pub(crate) fn ascending(scores: &[f64]) -> Vec<u32> {
    let mut keyed: Vec<(f64, u32)> = scores.iter().map(|score| score + 0.0).zip(0..).collect();
    keyed.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    keyed.into_iter().map(|(_, node)| node).collect()
}

/// The same order for millions of scores, in linear time. It skips the digits that all of them share.
pub(crate) fn ascending_by_radix(scores: Vec<f64>) -> Vec<u32> {
    const DIGIT_BITS: usize = 11;
    const DIGIT: u64 = (1 << DIGIT_BITS) - 1;

    // Subtracting keeps the zeros at the end of a whole number, whatever its sign.
    let sortable = |score: f64| (1u64 << 63).wrapping_add_signed(score.abs().to_bits() as i64 * score.signum() as i64);
    let keys: Vec<u64> = scores.into_iter().map(sortable).collect();
    let differing = keys.iter().fold(0, |bits, key| bits | (key ^ keys[0]));

    let mut order: Vec<u32> = (0..keys.len() as u32).collect();
    for shift in
        (differing.trailing_zeros()..u64::BITS).step_by(DIGIT_BITS).filter(|shift| differing >> shift & DIGIT != 0)
    {
        let digits: Vec<u16> = order.iter().map(|&place| (keys[place as usize] >> shift & DIGIT) as u16).collect();
        order = Buckets::new(1 << DIGIT_BITS, || digits.iter().map(|&digit| digit.into()).zip(order.iter().copied()))
            .into_items();
    }
    order
}

/// The `count` entries with the highest scores, highest first; ties keep the best connected first.
pub(crate) fn highest(scores: impl Iterator<Item = (u32, f64)>, count: usize) -> Vec<(u32, f64)> {
    if count > MOST_INSERTED {
        let mut all: Vec<(u32, f64)> = scores.collect();
        all.sort_by(|a, b| (b.1 + 0.0).total_cmp(&(a.1 + 0.0)));
        all.truncate(count);
        return all;
    }
    let mut best: Vec<(u32, f64)> = Vec::new();
    for (node, score) in scores {
        if best.len() < count || best.last().is_some_and(|last| score > last.1) {
            best.insert(best.partition_point(|kept| kept.1 >= score), (node, score));
            best.truncate(count);
        }
    }
    best
}

/// The `count` entries with the lowest scores, lowest first.
pub(crate) fn lowest(scores: impl Iterator<Item = (u32, f64)>, count: usize) -> Vec<(u32, f64)> {
    highest(scores.map(|(node, score)| (node, -score)), count).into_iter().map(|(node, score)| (node, -score)).collect()
}

/// Whether the first two of a list are level, to within what the solvers can tell apart.
pub(crate) fn is_tied(list: &[(u32, f64)]) -> bool {
    matches!(list, [(_, first), (_, second), ..] if (first - second).abs() <= 1e-7 * first.abs())
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn the_radix_sort_gives_the_same_order(
            scores in prop::collection::vec(prop_oneof![-1e9..1e9f64, (-3..3).prop_map(f64::from), Just(f64::INFINITY), Just(-0.0)], 0..60),
        ) {
            prop_assert_eq!(ascending_by_radix(scores.clone()), ascending(&scores));
        }
    }

    #[test]
    fn orders_break_ties_by_node() {
        let scores = [1.0, 0.0, 3.0, -0.0, 3.0];
        assert_eq!(ascending(&scores), [1, 3, 0, 2, 4]);
        assert_eq!(highest((0..).zip(scores), 3), [(2, 3.0), (4, 3.0), (0, 1.0)]);
        assert_eq!(highest((0..).zip(scores), usize::MAX), highest((0..).zip(scores), 5));
        assert_eq!(lowest((0..).zip(scores), 1), [(1, 0.0)]);
    }
}
