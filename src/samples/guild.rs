//! A synthetic guild whose members rate each other over four years. Two teams fall out in the third year, and a few
//! members lose everybody's trust in the fourth.

use std::fmt::Write;

use rand::Rng;

use crate::graph::{Random, seeded};

const MEMBERS: u32 = 240;
const RATINGS_A_MONTH: u32 = 75;
const YEARS: std::ops::Range<u32> = 2020..2024;
const FEUD_BEGINS: u32 = 2022;
const DISGRACE_BEGINS: u32 = 2023;
const DISGRACED: [u32; 4] = [3, 10, 17, 26];
const TEAMS: [&str; 3] = ["Harbour", "Hill", "Mill"];
const STAYS_IN_TEAM: f64 = 0.55;

const FIRST_SYLLABLES: [&str; 16] =
    ["Al", "Bren", "Cor", "Dal", "El", "Fen", "Gar", "Hal", "Is", "Jor", "Kel", "Lor", "Mar", "Nor", "Or", "Per"];
const LAST_SYLLABLES: [&str; 15] =
    ["a", "by", "dan", "en", "ford", "ia", "ic", "is", "lin", "mo", "on", "ra", "ta", "ven", "wyn"];

/// The two lists have lengths with no common factor, so every member gets another pair.
fn name(member: u32) -> String {
    let index = member as usize;
    format!("{}{}", FIRST_SYLLABLES[index % FIRST_SYLLABLES.len()], LAST_SYLLABLES[index % LAST_SYLLABLES.len()])
}

fn team(member: u32) -> usize {
    [0, 1, 0, 2, 1, 0, 1, 2, 0][member as usize % 9]
}

/// Members with low numbers are the most active.
fn any_member(random: &mut Random) -> u32 {
    let share: f64 = random.random();
    (f64::from(MEMBERS) * share * (0.3 + 0.7 * share)) as u32
}

fn rating(source: u32, target: u32, year: u32, random: &mut Random) -> i32 {
    let is_feud = year >= FEUD_BEGINS && team(source) + team(target) == 1;
    let is_disgraced = year >= DISGRACE_BEGINS && DISGRACED.contains(&target);
    let in_peace = if team(source) == team(target) { 0.96 } else { 0.8 };
    let chance_of_positive = if is_feud || is_disgraced { 0.07 } else { in_peace };
    let strength = random.random_range(1..=5).min(random.random_range(1..=5)) + i32::from(is_feud || is_disgraced);
    if random.random_bool(chance_of_positive) { strength.min(5) } else { -strength.min(5) }
}

pub(super) fn ratings() -> String {
    let (random, mut text) = (&mut seeded(2020), String::from("source,target,rating,date\n"));
    for (year, month) in YEARS.flat_map(|year| (1..=12).map(move |month| (year, month))) {
        for index in 0..RATINGS_A_MONTH {
            let (source, stays) = (any_member(random), random.random_bool(STAYS_IN_TEAM));
            let mut target = source;
            while target == source || (stays && team(target) != team(source)) {
                target = any_member(random);
            }
            let (rating, day) = (rating(source, target, year, random), 1 + index * 28 / RATINGS_A_MONTH);
            _ = writeln!(text, "{},{},{rating},{year}-{month:02}-{day:02}", name(source), name(target));
        }
    }
    text
}

pub(super) fn members() -> String {
    let rows = (0..MEMBERS).map(|member| format!("{},{}\n", name(member), TEAMS[team(member)]));
    std::iter::once("name,team\n".to_owned()).chain(rows).collect()
}
