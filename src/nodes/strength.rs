//! Sums of a node's weights, in all and across groups, and its role within and between them. A link counts at both its
//! ends. O(n + m).
//!
//! Strength is that of Barrat and others (2004), expected influence that of Robinaugh, Millner and McNally (2016), and
//! their bridge forms those of Jones, Ma and McNally (2021). The roles follow Guimerà and Amaral (2005).

use crate::dataset::Row;
use crate::graph::Buckets;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Sum {
    Strength,
    ExpectedInfluence,
    BridgeStrength,
    BridgeExpectedInfluence,
}

impl Sum {
    pub const ALL: [Self; 4] =
        [Self::Strength, Self::ExpectedInfluence, Self::BridgeStrength, Self::BridgeExpectedInfluence];

    pub fn is_bridge(self) -> bool {
        matches!(self, Self::BridgeStrength | Self::BridgeExpectedInfluence)
    }

    /// `groups` has each node's group. One that has none bridges nothing, and its bridge forms are NaN.
    pub fn by_node(self, links: &[Row], groups: &[Option<u32>]) -> Vec<f64> {
        let start = |group: &Option<u32>| if self.is_bridge() && group.is_none() { f64::NAN } else { 0.0 };
        let mut sums: Vec<f64> = groups.iter().map(start).collect();
        for link in links {
            let ends = [link.source as usize, link.target as usize];
            if !self.is_bridge() || matches!(ends.map(|end| groups[end]), [Some(from), Some(to)] if from != to) {
                let is_signed = matches!(self, Self::ExpectedInfluence | Self::BridgeExpectedInfluence);
                ends.into_iter().for_each(|end| sums[end] += if is_signed { link.weight } else { link.weight.abs() });
            }
        }
        sums
    }
}

/// Both are NaN for a node with no group, or with no link to one.
pub(crate) struct Roles {
    /// Its strength inside its group, in standard deviations from the mean of the group's members.
    pub within: Vec<f64>,
    /// 1 less the sum of the squared shares of its strength that go to each group.
    pub participation: Vec<f64>,
}

/// Groups are numbered below the number of nodes.
pub(crate) fn roles(links: &[Row], groups: &[Option<u32>]) -> Roles {
    let towards = |node: u32, other: u32, weight: f64| Some((node, (groups[other as usize]?, weight.abs())));
    let both_ways =
        |link: &Row| [towards(link.source, link.target, link.weight), towards(link.target, link.source, link.weight)];
    let entries = Buckets::new(groups.len(), || links.iter().flat_map(both_ways).flatten());

    let (mut inside, mut participation) = (vec![f64::NAN; groups.len()], vec![f64::NAN; groups.len()]);
    let mut sums = vec![0.0; groups.len()];
    for (node, (row, own)) in entries.iter().zip(groups).enumerate() {
        let Some(own) = own.filter(|_| !row.is_empty()) else { continue };
        row.iter().for_each(|&(group, size)| sums[group as usize] += size);
        inside[node] = sums[own as usize];

        let total: f64 = row.iter().map(|&(_, size)| size).sum();
        let shares = row.iter().map(|&(group, _)| std::mem::take(&mut sums[group as usize]) / total);
        participation[node] = (1.0 - shares.map(|share| share * share).sum::<f64>()).max(0.0);
    }
    Roles { within: standardised_by_group(&inside, groups), participation }
}

/// 0 where all of a group have the same value.
fn standardised_by_group(values: &[f64], groups: &[Option<u32>]) -> Vec<f64> {
    let mean_by_group = |measure: &dyn Fn(f64, usize) -> f64| -> Vec<f64> {
        let mut sums = vec![(0.0, 0.0); groups.len()];
        for (&value, group) in values.iter().zip(groups).filter(|(value, _)| !value.is_nan()) {
            let group = group.unwrap_or_default() as usize;
            sums[group] = (sums[group].0 + measure(value, group), sums[group].1 + 1.0);
        }
        sums.into_iter().map(|(sum, count)| sum / count).collect()
    };
    let means = mean_by_group(&|value, _| value);
    let variances = mean_by_group(&|value, group| (value - means[group]).powi(2));

    let score = |(value, group): (&f64, &Option<u32>)| {
        let group = group.unwrap_or_default() as usize;
        let deviation = variances[group].sqrt();
        if deviation > 1e-9 * means[group] || value.is_nan() { (value - means[group]) / deviation } else { 0.0 }
    };
    values.iter().zip(groups).map(score).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::testing::assert_close;

    #[test]
    fn a_small_network_has_the_sums_and_roles_worked_out_on_paper() {
        let links = [(0, 1, 2.0), (0, 2, -1.0), (2, 3, -3.0), (3, 4, 1.0), (4, 5, 5.0)]
            .map(|(source, target, weight)| Row { source, target, weight, time: Row::UNTIMED });
        let groups = [Some(0), Some(0), Some(0), Some(1), Some(1), None];

        let [strength, influence, bridge, signed_bridge] = Sum::ALL.map(|sum| sum.by_node(&links, &groups));
        assert_eq!(strength, [3.0, 2.0, 4.0, 4.0, 6.0, 5.0]);
        assert_eq!(influence, [1.0, 2.0, -4.0, -2.0, 6.0, 5.0]);
        assert_eq!([&bridge[..5], &signed_bridge[..5]], [[0.0, 0.0, 3.0, 3.0, 0.0], [0.0, 0.0, -3.0, -3.0, 0.0]]);

        let Roles { within, participation } = roles(&links, &groups);
        assert_close(&within[..5], &[1.5f64.sqrt(), 0.0, -1.5f64.sqrt(), 0.0, 0.0], 1e-12);
        assert_close(&participation[..5], &[0.0, 0.0, 0.375, 0.375, 0.0], 1e-12);
        assert!([bridge[5], within[5], participation[5]].iter().all(|value| value.is_nan()));
    }
}
