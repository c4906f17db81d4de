//! Follows groups from one period to the next, by the members that they have in common (Greene, Doyle and Cunningham,
//! 2010). O(m) a period.

use serde::{Deserialize, Serialize};

use crate::graph::order::highest;
use crate::graph::{Components, Random, Rows, SignedGraph, positions, shuffle};
use crate::groups::assignment::continued_groups;

/// Smaller groups are not followed, nor more than this many in one period.
const SMALLEST_GROUP: usize = 3;
const MOST_GROUPS: usize = 40;

/// Each node's group. A node has none where it has no link, or its group is tiny.
pub(crate) type Membership = Vec<Option<u32>>;

#[derive(Debug, Default, Serialize, Deserialize)]
pub(crate) struct Lineages {
    /// By period. A group keeps its number throughout.
    pub periods: Vec<Membership>,
    pub count: u32,
    /// Of the nodes that are in a group in two periods running: all, those who stay, and those who would if each
    /// period's groups were dealt at random and then matched.
    pub steps: usize,
    pub stayed: usize,
    pub stayed_by_chance: usize,
}

/// Cuts the parts of a split where no link joins them, since which side of one component goes with which of another is
/// arbitrary. The groups are numbered from the largest.
pub(crate) fn connected_groups(graph: &SignedGraph, part: &[u32]) -> Membership {
    let components = Components::of(graph, |_| true);
    let mut first_of = std::collections::HashMap::new();
    let first: Vec<u32> = graph
        .nodes()
        .map(|node| *first_of.entry((components.label[node as usize], part[node as usize])).or_insert(node))
        .collect();
    among_largest(&first.into_iter().map(Some).collect::<Membership>(), SMALLEST_GROUP).0
}

/// The membership in the largest groups, numbered from the largest, and their former numbers.
fn among_largest(membership: &Membership, smallest: usize) -> (Membership, Vec<u32>) {
    let mut sizes = vec![0.0; membership.iter().flatten().max().map_or(0, |&last| last as usize + 1)];
    membership.iter().flatten().for_each(|&group| sizes[group as usize] += 1.0);
    let sizeable = (0..).zip(sizes.iter().copied()).filter(|&(_, size)| size >= smallest as f64);
    let largest: Vec<u32> = highest(sizeable, MOST_GROUPS).into_iter().map(|(group, _)| group).collect();
    let place = positions(&largest, sizes.len());
    let renumbered = membership.iter().map(|group| Some(place[(*group)? as usize]).filter(|&place| place != u32::MAX));
    (renumbered.collect(), largest)
}

impl Lineages {
    /// Adds the next period. With `are_sides`, a node whose links favour neither its old group nor its new one stays.
    pub fn follow(&mut self, graph: &SignedGraph, groups: &Membership, are_sides: bool, random: &mut Random) {
        let last_known = |node: usize| self.periods.iter().rev().find_map(|period| period[node]);
        let earlier: Membership = (0..groups.len()).map(|node| groups[node].and_then(|_| last_known(node))).collect();
        let mut dealt: Vec<u32> = groups.iter().flatten().copied().collect();
        shuffle(&mut dealt, random);
        let dealt: Membership = groups.iter().map(|group| group.and_then(|_| dealt.pop())).collect();

        let (mut now, by_chance) = (self.renumbered(&earlier, groups), self.renumbered(&earlier, &dealt));
        if are_sides {
            keep_the_indifferent(graph, &earlier, &mut now);
        }
        if let Some(before) = self.periods.last() {
            let steps =
                |now: &Membership| before.iter().zip(now).filter_map(|(old, new)| old.zip(*new)).collect::<Vec<_>>();
            let stayed = |now: &Membership| steps(now).iter().filter(|(old, new)| old == new).count();
            self.steps += steps(&now).len();
            self.stayed += stayed(&now);
            self.stayed_by_chance += stayed(&by_chance);
        }
        self.count = now.iter().flatten().fold(self.count, |count, &group| count.max(group + 1));
        self.periods.push(now);
    }

    /// A group takes the number of the one that it continues, or a new one.
    fn renumbered(&self, earlier: &Membership, groups: &Membership) -> Membership {
        let (compact, numbers) = among_largest(earlier, 1);
        let mut unused = self.count..;
        let number = |continued: Option<u32>| continued.map(|old| numbers[old as usize]).or_else(|| unused.next());
        let numbers: Vec<Option<u32>> = continued_groups(&compact, groups).into_iter().map(number).collect();
        groups.iter().map(|group| numbers[(*group)? as usize]).collect()
    }

    /// Numbers the groups from the one with the most members over all periods.
    pub fn sort(&mut self) {
        let mut sizes = vec![0.0; self.count as usize];
        self.periods.iter().flatten().flatten().for_each(|&group| sizes[group as usize] += 1.0);
        let order = highest((0..).zip(sizes).filter(|&(_, size)| size > 0.0), usize::MAX);
        let place = positions(&order.iter().map(|&(group, _)| group).collect::<Vec<_>>(), self.count as usize);
        self.periods.iter_mut().flatten().flatten().for_each(|group| *group = place[*group as usize]);
        self.count = order.len() as u32;
    }
}

fn keep_the_indifferent(graph: &SignedGraph, earlier: &Membership, now: &mut Membership) {
    let mut is_present =
        vec![false; earlier.iter().chain(now.iter()).flatten().max().map_or(0, |&last| last as usize + 1)];
    now.iter().flatten().for_each(|&group| is_present[group as usize] = true);
    for node in graph.nodes() {
        let Some((old, new)) = earlier[node as usize].zip(now[node as usize]) else { continue };
        let pull = |group: u32| -> i32 {
            let members = graph.ties().entries(node).filter(|&(other, _)| now[other as usize] == Some(group));
            members.map(|(_, tie)| i32::from(graph.weight(tie))).sum()
        };
        if old != new && is_present[old as usize] && pull(old) >= pull(new) {
            now[node as usize] = Some(old);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::seeded;
    use crate::graph::testing::graph_of;

    #[test]
    fn groups_keep_their_numbers_when_they_swap_sizes_and_after_a_gap() {
        let graph = graph_of(7, [], false);
        let periods = [[0, 0, 0, 0, 1, 1, 1].map(Some), [None; 7], [1, 1, 1, 0, 0, 0, 0].map(Some)];
        let mut lineages = Lineages::default();
        periods.iter().for_each(|groups| lineages.follow(&graph, &groups.to_vec(), false, &mut seeded(1)));
        assert_eq!((lineages.count, &lineages.periods[2][..]), (2, &[0, 0, 0, 1, 1, 1, 1].map(Some)[..]));
    }

    #[test]
    fn the_sides_of_two_components_are_four_groups_and_a_lone_node_is_in_none() {
        let chain = |first: u32| (first..first + 5).map(|node| (node, node + 1, 1));
        let graph = graph_of(13, chain(0).chain(chain(6)), false);
        let side: Vec<u32> = graph.nodes().map(|node| graph.name(node).parse::<u32>().unwrap() / 3 % 2).collect();
        let groups = connected_groups(&graph, &side);
        assert_eq!((groups.iter().flatten().max(), groups[12]), (Some(&3), None));
    }
}
