//! Which group of one division is which of another: the pairing with the most members in common.
//!
//! The Hungarian method (Kuhn, 1955), in O(k³) for k groups.

/// For each group of `later`, the group of `earlier` that it continues, if it shares a node with one that is free. Each
/// division has every node's group, numbered from 0 with no large gaps.
pub(crate) fn continued_groups(earlier: &[Option<u32>], later: &[Option<u32>]) -> Vec<Option<u32>> {
    let count = |division: &[Option<u32>]| division.iter().flatten().max().map_or(0, |&last| last as usize + 1);
    let size = count(earlier).max(count(later));
    let mut shared = vec![vec![0; size]; size];
    for (before, after) in earlier.iter().zip(later).filter_map(|(before, after)| before.zip(*after)) {
        shared[after as usize][before as usize] += 1;
    }
    let partners = best_pairing(&shared).into_iter().enumerate().take(count(later));
    partners.map(|(group, partner)| (shared[group][partner] > 0).then_some(partner as u32)).collect()
}

/// The column of each row of a square table, so that the chosen gains have the largest sum.
fn best_pairing(gains: &[Vec<i64>]) -> Vec<usize> {
    let size = gains.len();
    // The last column is a spare one, from which each row sets out.
    let mut owner: Vec<Option<usize>> = vec![None; size + 1];
    let (mut row_price, mut column_price) = (vec![0; size], vec![0; size + 1]);
    for row in 0..size {
        owner[size] = Some(row);
        let (mut slack, mut came_from, mut is_seen) = (vec![i64::MAX; size], vec![size; size], vec![false; size + 1]);
        let mut column = size;
        while let Some(current) = owner[column] {
            is_seen[column] = true;
            let (mut least, mut next) = (i64::MAX, size);
            for other in (0..size).filter(|&other| !is_seen[other]) {
                let cost = -gains[current][other] - row_price[current] - column_price[other];
                if cost < slack[other] {
                    (slack[other], came_from[other]) = (cost, column);
                }
                (least, next) = (least, next).min((slack[other], other));
            }
            for other in 0..=size {
                match owner[other].filter(|_| is_seen[other]) {
                    Some(held) => {
                        (row_price[held], column_price[other]) = (row_price[held] + least, column_price[other] - least)
                    }
                    None => slack[other] -= least,
                }
            }
            column = next;
        }
        while column != size {
            owner[column] = owner[came_from[column]];
            column = came_from[column];
        }
    }
    (0..size).filter_map(|row| owner[..size].iter().position(|&held| held == Some(row))).collect()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn best_sum(gains: &[Vec<i64>], taken: u32) -> i64 {
        let Some((row, rest)) = gains.split_first() else { return 0 };
        let free = (0..row.len()).filter(|column| taken >> column & 1 == 0);
        free.map(|column| row[column] + best_sum(rest, taken | 1 << column)).max().unwrap()
    }

    proptest! {
        #[test]
        fn no_other_pairing_gains_more(cells in prop::collection::vec(0..9i64, 36), size in 1..=6usize) {
            let gains: Vec<Vec<i64>> = cells.chunks(6).take(size).map(|row| row[..size].to_vec()).collect();
            let columns = best_pairing(&gains);
            prop_assert!((0..size).all(|column| columns.contains(&column)));
            prop_assert_eq!(columns.iter().zip(&gains).map(|(&column, row)| row[column]).sum::<i64>(), best_sum(&gains, 0));
        }
    }

    #[test]
    fn a_group_that_splits_off_or_is_all_new_continues_none() {
        let earlier = [Some(1), Some(1), Some(1), Some(0), None];
        let later = [Some(0), Some(0), Some(1), Some(2), Some(3)];
        assert_eq!(continued_groups(&earlier, &later), [Some(1), None, Some(0), None]);
    }
}
