//! Who changed sides? The groups of each network alone, matched by their members.

use serde::{Serialize, Serializer};

use super::sides::Sides;
use crate::analyses::base::{Context, Settings};
use crate::analyses::shared::firmness;
use crate::analyses::shared::grouping::grouping;
use crate::engine::{Answer, Ready, ready};
use crate::groups::assignment::continued_groups;
use crate::groups::division::{Division, GroupKind};
use crate::groups::firmness::{FIRM, REPEATS};
use crate::numbers::{counted, grouped, listed, sentence};

/// A finding names up to this many.
const NAMED: usize = 3;

/// All is by the joint network's nodes. A group of the second network has the number of the one that it continues.
pub(super) struct MatchedGroups {
    pub divisions: [Option<Division>; 2],
    pub of: [Vec<Option<u32>>; 2],
    /// The sizes of the groups, in the order of their matched numbers.
    pub sizes: [Vec<usize>; 2],
}

#[derive(Serialize)]
pub(super) struct Switcher {
    pub node: String,
    pub before: String,
    pub after: String,
    pub firmness: [f64; 2],
    #[serde(skip)]
    pub index: u32,
}

pub(super) struct Switching {
    pub switchers: Vec<Switcher>,
    /// The groups of each node that is firm in both.
    pub firm: Vec<[u32; 2]>,
    /// The nodes whose group differs, but that are not firm in both.
    pub unsure: usize,
}

impl MatchedGroups {
    pub fn of(sides: &Sides) -> Answer<Self> {
        let division = |side: usize| match sides.side(side) {
            own if own.graph.link_count() == 0 => Ready(None),
            own => grouping(&own).map(|grouping| grouping.division.clone()),
        };
        let (first, second) = (division(0), division(1));
        let divisions = [ready!(first), ready!(second)];
        let [before, after] = [0, 1].map(|side| match &divisions[side] {
            Some(division) => sides.matching.aligned(side, &division.of, None),
            None => vec![None; sides.matching.own[side].len()],
        });

        let mut unused = divisions[0].as_ref().map_or(0, Division::count) as u32..;
        let number = |continued: Option<u32>| continued.or_else(|| unused.next());
        let numbers: Vec<Option<u32>> = continued_groups(&before, &after).into_iter().map(number).collect();
        let of = [before, after.into_iter().map(|group| numbers[group? as usize]).collect()];
        let sizes = of.each_ref().map(|groups: &Vec<Option<u32>>| {
            let mut sizes = vec![0; unused.start as usize];
            groups.iter().flatten().for_each(|&group| sizes[group as usize] += 1);
            sizes.into_iter().filter(|&size| size > 0).collect()
        });
        Ready(Self { divisions, of, sizes })
    }

    pub fn name(&self, side: usize, group: u32) -> String {
        self.divisions[side].as_ref().map(|division| division.name(group as usize)).unwrap_or_default()
    }

    /// Absent unless both networks have groups, and a firmness for them.
    pub fn switching(&self, sides: &Sides) -> Answer<Option<Switching>> {
        if self.divisions.iter().any(Option::is_none) {
            return Ready(None);
        }
        let firmness = |side: usize| {
            // Observations get as many resamples as links do, which keeps their comparison quick.
            let own = sides.side(side);
            let settings = &Settings { resamples: REPEATS, ..own.settings.clone() };
            let own = if own.dataset.estimate().is_some() { Context { settings, ..own } } else { own };
            firmness::of_groups(&own).map(|shares| Some(sides.matching.aligned(side, &shares?, f64::NAN)))
        };
        let (first, second) = (firmness(0), firmness(1));
        let Some((first, second)) = ready!(first).zip(ready!(second)) else { return Ready(None) };

        let (graph, mut found) =
            (sides.joint().graph, Switching { switchers: Vec::new(), firm: Vec::new(), unsure: 0 });
        for index in graph.nodes() {
            let Some((before, after)) = self.of[0][index as usize].zip(self.of[1][index as usize]) else { continue };
            let firmness = [first[index as usize], second[index as usize]];
            if !firmness.iter().all(|&share| share >= FIRM) {
                found.unsure += usize::from(before != after);
                continue;
            }
            found.firm.push([before, after]);
            if before != after {
                let (node, before, after) = (graph.name(index).into(), self.name(0, before), self.name(1, after));
                found.switchers.push(Switcher { node, before, after, firmness, index });
            }
        }
        Ready(Some(found))
    }

    /// Says which of them has no groups, if one has and the other has not.
    pub fn lacking(&self, names: &[String; 2]) -> String {
        match &self.divisions {
            [Some(own), None] => {
                format!("There are {} in {}, and no groups in {}.", own.in_words(), names[0], names[1])
            }
            [None, Some(own)] => {
                format!("There are no groups in {}, and {} in {}.", names[0], own.in_words(), names[1])
            }
            _ => String::new(),
        }
    }
}

impl Switching {
    pub fn finding(&self, joint: &Context, groups: &MatchedGroups) -> String {
        let firm = counted(self.firm.len(), joint.words().node);
        let are_sides = groups.divisions.iter().flatten().all(|own| own.kind != GroupKind::Communities);
        let verb = if are_sides { "changed sides" } else { "changed groups" };
        let names: Vec<String> = self.switchers.iter().take(NAMED).map(|own| joint.called(own.index)).collect();
        sentence(match self.switchers.len() {
            _ if self.firm.is_empty() => format!("No {} is firm in its group in both", joint.words().node),
            0 => format!("Of the {firm} firm in both, none {verb}"),
            1..=NAMED => format!("Of the {firm} firm in both, {} {verb}", listed(&names)),
            count => format!("Of the {firm} firm in both, {} {verb}, among them {}", grouped(count), listed(&names)),
        }) + &self.on_merger(groups)
    }

    /// Says so where all the firm nodes of a group went to the same other one.
    fn on_merger(&self, groups: &MatchedGroups) -> String {
        let went_whole = |&&[from, to]: &&[u32; 2]| {
            let mut members = self.firm.iter().filter(|[before, _]| *before == from);
            members.clone().nth(NAMED).is_some() && members.all(|[_, after]| *after == to)
        };
        let mut moves: Vec<&[u32; 2]> = Vec::new();
        for moved in self.firm.iter().filter(|[from, to]| from != to) {
            moves.extend((!moves.contains(&moved)).then_some(moved));
        }
        let said = |&[from, to]: &[u32; 2]| {
            format!(" {} merged into {} as a whole.", groups.name(0, from), groups.name(1, to))
        };
        moves.into_iter().find(went_whole).map(said).unwrap_or_default()
    }
}

/// The report's keys, which are there even where the networks have no groups to change.
pub(super) fn reported<S: Serializer>(switching: &Option<Switching>, serializer: S) -> Result<S::Ok, S::Error> {
    #[derive(Serialize)]
    struct Keys<'s> {
        switchers: &'s [Switcher],
        firm_in_both: Option<usize>,
        unsure_switchers: Option<usize>,
    }
    let own = switching.as_ref();
    let keys = Keys {
        switchers: own.map_or(&[], |own| &own.switchers),
        firm_in_both: own.map(|own| own.firm.len()),
        unsure_switchers: own.map(|own| own.unsure),
    };
    keys.serialize(serializer)
}
