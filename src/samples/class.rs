//! A synthetic class that has filled in a nomination form. It has two circles of friends, one pupil whom most would
//! rather not work with, and one whom nobody names. The pupils are called after plants.

use rand::Rng;

use crate::graph::{Random, seeded};

const PUPILS: [&str; 24] = [
    "Alder", "Aster", "Basil", "Birch", "Briar", "Cedar", "Clover", "Dahlia", "Elm", "Fern", "Hazel", "Holly", "Iris",
    "Ivy", "Juniper", "Laurel", "Linden", "Maple", "Olive", "Poppy", "Reed", "Rowan", "Sage", "Willow",
];
const SEATS: [&str; 2] = ["window", "door"];
const BEST_LIKED: usize = 10;
const REJECTED: usize = 21;
const OVERLOOKED: usize = 16;
const LIKED_EACH: usize = 3;
const AVOIDED_EACH: usize = 2;

fn circle(pupil: usize) -> usize {
    pupil % 2
}

/// The chance that `pupil` names `other` once they come to mind.
fn appeal(pupil: usize, other: usize, is_liking: bool) -> f64 {
    match (other, is_liking, circle(pupil) == circle(other)) {
        (OVERLOOKED, ..) => 0.0,
        (BEST_LIKED, true, _) | (REJECTED, false, _) => 1.0,
        (BEST_LIKED, false, _) | (REJECTED, true, _) => 0.0,
        (_, true, true) => 0.4,
        (_, false, false) => 0.12,
        _ => 0.01,
    }
}

fn nominations(pupil: usize, random: &mut Random) -> Vec<usize> {
    let mut named = Vec::new();
    while named.len() < LIKED_EACH + AVOIDED_EACH {
        let other = random.random_range(0..PUPILS.len() as u32) as usize;
        if other != pupil
            && !named.contains(&other)
            && random.random_bool(appeal(pupil, other, named.len() < LIKED_EACH))
        {
            named.push(other);
        }
    }
    named
}

pub(super) fn form() -> String {
    let random = &mut seeded(1934);
    let row = |pupil: usize| {
        let named: Vec<&str> = nominations(pupil, random).into_iter().map(|other| PUPILS[other]).collect();
        format!("{},{},{}\n", PUPILS[pupil], SEATS[circle(pupil)], named.join(","))
    };
    let header = "name,seat,like most 1,like most 2,like most 3,like least 1,like least 2\n".to_owned();
    std::iter::once(header).chain((0..PUPILS.len()).map(row)).collect()
}
