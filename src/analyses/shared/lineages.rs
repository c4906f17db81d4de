//! The groups of each snapshot, followed through time. The Time view, the map's player and the profile read them.

use std::sync::Arc;

use super::grouping::grouping;
use super::time::{are_snapshots, periods, spans_time};
use crate::analyses::base::Context;
use crate::charts::Ink;
use crate::dataset::Dataset;
use crate::engine::{Answer, Ready, job, ready};
use crate::graph::{SignedGraph, seeded};
use crate::groups::MOST_FACTIONS;
use crate::groups::camps::two_camps;
use crate::groups::communities::after_one_pass;
use crate::groups::division::GroupKind;
use crate::groups::factions::{Count, factions};
use crate::progress::Progress;
use crate::time::lineages::{Lineages, Membership, connected_groups};
use crate::time::periods::Period;
use crate::time::timeline::network_of;

/// This many groups get a colour of their own.
pub(crate) const COLOURED: u32 = 7;

const FEWEST_REMOVED: usize = 5;

job! {
GroupPeriod { period: Period, sides: Option<usize>, seed: u32 } -> Membership, ("Finding each period's groups", 3),
    |dataset: &Dataset, progress| groups_of(&network_of(dataset, period), sides, seed, progress)
}

job! {
    FollowGroups { periods: Vec<(Period, Arc<Membership>)>, are_sides: bool, seed: u32 } -> Lineages, ("Following the groups", 2),
    |dataset: &Dataset, _| {
        let (mut lineages, random) = (Lineages::default(), &mut seeded(seed));
        periods.iter().for_each(|(period, groups)| lineages.follow(&network_of(dataset, *period), groups, are_sides, random));
        lineages.sort();
        lineages
    }
}

/// With no number of `sides`, communities. A side more than that number has to halve the frustration.
fn groups_of(graph: &SignedGraph, sides: Option<usize>, seed: u32, progress: Progress) -> Membership {
    let part = match sides.filter(|_| graph.link_count() > 0) {
        Some(usual) => {
            let camps = two_camps(graph, seed, progress.stage(0.0, 0.4));
            let split_into = |most| factions(graph, &camps, Count::Supported(most), seed, Progress::SILENT);
            let mut split = split_into(usual);
            for more in usual + 1..=MOST_FACTIONS {
                let bar = (split.frustration / 2).min(split.frustration.saturating_sub(FEWEST_REMOVED));
                let Some(finer) = (split.frustration >= FEWEST_REMOVED)
                    .then(|| split_into(more))
                    .filter(|finer| finer.frustration <= bar)
                else {
                    break;
                };
                split = finer;
            }
            split.faction.into_iter().map(u32::from).collect()
        }
        None if graph.link_count() > 0 => after_one_pass(graph, 1.0, seed).community,
        None => graph.nodes().collect(),
    };
    connected_groups(graph, &part)
}

pub(crate) fn applies(context: &Context) -> bool {
    are_snapshots(context) && spans_time(context)
}

pub(crate) struct Followed {
    pub lineages: Arc<Lineages>,
    /// "Around Ada", after the member that stands for the group.
    pub names: Vec<String>,
    pub are_sides: bool,
    /// Whether the pooled network has groups beyond chance.
    pub is_supported: bool,
}

impl Followed {
    pub fn ink(group: u32) -> Ink {
        Ink::of_group(group, COLOURED)
    }

    /// "the group around Ada"
    pub fn called(&self, group: u32) -> String {
        format!("the group a{}", &self.names[group as usize][1..])
    }
}

/// Each period gets the kind of group that the pooled network has, or two camps where that has none.
pub(crate) fn followed(context: &Context) -> Answer<Arc<Followed>> {
    context.remember("followed groups", || {
        let (pooled, seed) = (ready!(grouping(context)), context.settings.seed);
        let sides = match &pooled.division {
            Some(division) if division.kind == GroupKind::Communities => None,
            Some(division) => Some(division.count() + usize::from(division.rest() > 0)),
            None => Some(2),
        };
        let sides = sides.map(|count| count.min(MOST_FACTIONS));
        let grouped =
            |&period: &Period| context.get(GroupPeriod { period, sides, seed }).map(|groups| (period, groups));
        let periods = ready!(ready!(periods(context)).iter().map(grouped).collect::<Answer<Vec<_>>>());
        let lineages = ready!(context.get(FollowGroups { periods, are_sides: sides.is_some(), seed }));
        let names = names_of(context, &lineages);
        Ready(Followed { lineages, names, are_sides: sides.is_some(), is_supported: pooled.found().is_some() })
    })
}

/// After the member with most periods in it times links, of those that name no larger group.
fn names_of(context: &Context, lineages: &Lineages) -> Vec<String> {
    let mut members: Vec<Vec<(u32, usize)>> = vec![Vec::new(); lineages.count as usize];
    for node in context.graph.nodes() {
        for group in lineages.periods.iter().filter_map(|period| period[node as usize]) {
            match members[group as usize].last_mut().filter(|(last, _)| *last == node) {
                Some((_, periods)) => *periods += 1,
                None => members[group as usize].push((node, 1)),
            }
        }
    }
    let mut namesakes: Vec<u32> = Vec::new();
    for own in &members {
        let weight = |node: u32, periods: usize| periods * context.graph.degrees()[node as usize].links as usize;
        let longest =
            own.iter().rev().max_by_key(|&&(node, periods)| (!namesakes.contains(&node), weight(node, periods)));
        namesakes.push(longest.map_or(0, |&(node, _)| node));
    }
    namesakes.into_iter().map(|node| format!("Around {}", context.called(node))).collect()
}
