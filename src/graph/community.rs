//! A synthetic community with heavy-tailed degrees, factions and planted trolls.

use std::collections::BTreeMap;

use rand::Rng;

use super::{Link, Random, seeded, shuffle};

pub(crate) struct CommunityPlan {
    pub members: usize,
    pub links: usize,
    /// The share of members in each faction.
    pub factions: &'static [f64],
    pub trolls: usize,
    /// The chance that a link has the opposite sign to the one its ends suggest.
    pub noise: f64,
    pub seed: u32,
}

pub(crate) struct Community {
    pub names: Vec<String>,
    pub links: Vec<Link>,
    pub trolls: Vec<u32>,
}

const STAYS_IN_FACTION: f64 = 0.85;
const ANSWERS_A_TROLL: f64 = 0.14;
const CLOSES_TRIANGLE: f64 = 0.3;
const IS_RETURNED: f64 = 0.2;

const ADJECTIVES: &str = "amber bold brisk calm clever coral crimson dapper dusky eager early fabled fleet frosty gentle \
    golden hardy hazel hidden humble ivory jade jolly keen lively lucky lunar mellow merry misty nimble noble olive \
    patient plucky polar proud quick quiet rapid rosy rustic sandy silver sleepy snowy solar spry steady stormy sunny \
    swift tawny tidy velvet vivid wary wild windy witty young zesty";
const ANIMALS: &str = "badger beaver bison crane cricket dingo dolphin eagle egret falcon ferret finch fox gecko gull \
    hare hawk heron ibex ibis jackal jay koala lark lemur llama lynx magpie marten mole moose moth newt okapi orca osprey \
    otter owl panda petrel pika plover puffin quail raven robin salmon seal shrew sparrow stoat swan tapir tern tiger \
    toad trout vole walrus weasel wolf wren yak zebra";

impl CommunityPlan {
    pub const SAMPLE: Self =
        Self { members: 3000, links: 30_000, factions: &[0.55, 0.27, 0.18], trolls: 45, noise: 0.06, seed: 2009 };

    /// Factions are consecutive runs of members.
    pub fn faction_of(&self, member: u32) -> usize {
        let mut place = (f64::from(member) + 0.5) / self.members as f64;
        let found = self.factions.iter().position(|share| {
            place -= share;
            place < 0.0
        });
        found.unwrap_or(self.factions.len() - 1)
    }

    pub fn generate(&self) -> Community {
        let random = &mut seeded(self.seed);
        let mut order: Vec<u32> = (0..self.members as u32).collect();
        shuffle(&mut order, random);
        // Trolls are active, but are not the very best connected.
        let trolls: Vec<u32> = order.iter().copied().skip(self.members / 100).step_by(7).take(self.trolls).collect();

        // Drawing from an urn with many tickets for a few members gives the heavy tail.
        let mut urn = Vec::new();
        for (rank, &member) in order.iter().enumerate() {
            let tickets = libm::pow(self.members as f64 / (rank + 2) as f64, 0.75) * 2.0;
            urn.extend(std::iter::repeat_n(member, tickets as usize));
        }
        let draw = |random: &mut Random, from: &[u32]| from[random.random_range(0..from.len() as u32) as usize];

        let (mut signs, mut arrived) = (BTreeMap::new(), 0);
        let mut rated = vec![Vec::new(); self.members];
        while signs.len() < self.links {
            // Everybody first makes one link, so that nobody is missing from the edge list.
            let newcomer = order[arrived..].iter().position(|&member| Vec::is_empty(&rated[member as usize]));
            arrived += newcomer.unwrap_or(order.len() - arrived);
            let source = order.get(arrived).copied().unwrap_or_else(|| draw(random, &urn));
            let mut target = draw(random, &urn);
            if !trolls.is_empty() && random.random_bool(ANSWERS_A_TROLL) {
                target = draw(random, &trolls);
            } else if random.random_bool(CLOSES_TRIANGLE) && !rated[source as usize].is_empty() {
                let onward: &[u32] = &rated[draw(random, &rated[source as usize]) as usize];
                target = if onward.is_empty() { target } else { draw(random, onward) };
            } else if random.random_bool(STAYS_IN_FACTION) {
                while self.faction_of(target) != self.faction_of(source) {
                    target = draw(random, &urn);
                }
            }
            let directions = 1 + usize::from(random.random_bool(IS_RETURNED));
            for (from, to) in [(source, target), (target, source)].into_iter().take(directions) {
                let friendly = match (trolls.contains(&from), trolls.contains(&to)) {
                    (true, true) => true,
                    (false, true) => random.random_bool(0.35),
                    (true, false) => random.random_bool(0.4),
                    (false, false) => self.faction_of(from) == self.faction_of(to),
                };
                let sign = if friendly != random.random_bool(self.noise) { 1 } else { -1 };
                if from != to && signs.len() < self.links && signs.insert((from, to), sign).is_none() {
                    rated[from as usize].push(to);
                }
            }
        }
        let links = signs.into_iter().map(|((source, target), sign)| Link { source, target, sign }).collect();
        Community { names: handles(self.members, random), links, trolls }
    }
}

fn handles(count: usize, random: &mut Random) -> Vec<String> {
    let mut pairs: Vec<String> = ADJECTIVES
        .split_whitespace()
        .flat_map(|adjective| ANIMALS.split_whitespace().map(move |animal| format!("{adjective}_{animal}")))
        .collect();
    shuffle(&mut pairs, random);
    (0..count)
        .map(|index| match index / pairs.len() {
            0 => pairs[index].clone(),
            round => format!("{}{round}", pairs[index % pairs.len()]),
        })
        .collect()
}
