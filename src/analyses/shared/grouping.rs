//! The one answer on groups. The summary, the map, the Groups view and every export read it.

use std::sync::Arc;

use super::communities::{communities, cores, test_communities, test_cores};
use super::draws::{Tested, Verdict};
use super::groups::{camps, factions, test};
use super::shuffled_columns::can_shuffle;
use crate::analyses::base::{CommunityKind, Context, Settings};
use crate::dataset::Meaning;
use crate::engine::{Answer, Ready, Waiting, ready};
use crate::groups::division::{Division, GroupKind};
use crate::groups::evidence::FactionsVerdict;

pub(crate) struct Grouping {
    /// It has at least two groups.
    pub division: Option<Division>,
    /// That of the kind that was found. Where it is untestable, the groups stand as a description.
    pub test: Tested,
}

impl Grouping {
    pub fn found(&self) -> Option<&Division> {
        self.division.as_ref().filter(|_| self.test.verdict == Verdict::Found)
    }
}

/// Gives `ask` a context in which nothing that the user tries in the sections on each kind can change the answer.
pub(crate) fn undisturbed<T>(context: &Context, ask: impl FnOnce(&Context) -> T) -> T {
    let Settings { factions, equal_sizes, block_alpha, resolution, .. } = Settings::default();
    // Only among associations are communities by magnitude an answer on groups.
    let is_signed = !are_variables(context) && context.settings.communities == Some(CommunityKind::Magnitude);
    let communities = if is_signed { Some(CommunityKind::Signed) } else { context.settings.communities };
    let settings =
        &Settings { factions, equal_sizes, block_alpha, resolution, communities, ..context.settings.clone() };
    ask(&Context { settings, is_summary: false, ..*context })
}

/// Whether the nodes are variables, whose only groups are communities.
pub(crate) fn are_variables(context: &Context) -> bool {
    let dataset = context.dataset;
    dataset.estimate().is_some() || dataset.meaning() == Meaning::Associations && dataset.sides().is_none()
}

pub(crate) fn grouping(context: &Context) -> Answer<Arc<Grouping>> {
    undisturbed(context, |context| context.remember("grouping", || decide(context)))
}

/// The first kind that beats chance. The kinds share the level, so that together they are one test.
fn decide(context: &Context) -> Answer<Grouping> {
    if can_shuffle(context) {
        let test = ready!(test_communities(context));
        let division = Some(ready!(community_division(context))).filter(|_| test.verdict == Verdict::Found);
        let verdict = if division.is_some() { Verdict::Found } else { Verdict::NoEvidence };
        return Ready(Grouping { division, test: Tested { verdict, ..test } });
    }
    if are_variables(context) {
        return Ready(described(ready!(community_division(context))));
    }

    let (camps, sides_test) = (camps(context), test(context));
    let (sides_test, is_provisional) = ready!(sides_test);
    if is_provisional {
        return Waiting;
    }
    if sides_test.verdict == FactionsVerdict::Found {
        let split = ready!(factions(context));
        let division = Division::of_sides(context.graph, &split.faction);
        if division.count() >= 2 {
            let against_chance = sides_test.deciding(split.sizes.len());
            let test = Tested { verdict: Verdict::Found, draws: sides_test.draws, against_chance };
            return Ready(Grouping { division: Some(division), test });
        }
    }

    if context.dataset.sides().is_none() {
        let test = ready!(test_communities(context));
        if test.verdict == Verdict::Found {
            return Ready(Grouping { division: Some(ready!(community_division(context))), test });
        }
    }

    let test = ready!(test_cores(context));
    if let Some(pair) = ready!(cores(context)).substantial.as_ref().filter(|_| test.verdict == Verdict::Found) {
        return Ready(Grouping { division: Some(Division::of_cores(&pair.side)), test });
    }

    Ready(match sides_test.verdict {
        FactionsVerdict::Untestable => described(Division::of_sides(context.graph, &ready!(camps).camp)),
        _ => Grouping { division: None, test: Tested { verdict: Verdict::NoEvidence, draws: 0, against_chance: None } },
    })
}

fn community_division(context: &Context) -> Answer<Division> {
    communities(context).map(|found| Division::of_communities(&found.community, &found.sizes))
}

fn described(division: Division) -> Grouping {
    Grouping { division: Some(division).filter(|division| division.count() >= 2), test: Tested::UNTESTABLE }
}

/// The words for each kind of group.
impl Division {
    pub fn noun(&self) -> &'static str {
        ["Camp", "Faction", "Community", "Core"][self.kind as usize]
    }

    pub fn plural(&self) -> &'static str {
        ["camps", "factions", "communities", "cores"][self.kind as usize]
    }

    /// "Camp 1", as the legend and the exports have it.
    pub fn name(&self, group: usize) -> String {
        format!("{} {}", self.noun(), group + 1)
    }

    /// What the nodes in no group are called.
    pub fn rest_name(&self) -> &'static str {
        match self.kind {
            GroupKind::Camps | GroupKind::Factions => "Outcasts",
            GroupKind::Communities => "In tiny communities",
            GroupKind::Cores => "Neutral",
        }
    }

    /// "two camps"
    pub fn in_words(&self) -> String {
        format!("{} {}", crate::numbers::spelt(self.count()), self.plural())
    }
}
