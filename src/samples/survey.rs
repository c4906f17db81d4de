//! A synthetic survey on wellbeing. Sixteen items measure four traits that go with each other, some are worded in
//! reverse, and a few answers are missing. Lying awake is tied to worry beyond that, and so bridges two traits.

use rand::Rng;

use crate::graph::{Random, seeded};

const RESPONDENTS: usize = 600;
const MISSING: f64 = 0.01;

/// For worry, poor sleep, company and drive: the loading on a general distress.
const TRAITS: [f64; 4] = [0.65, 0.55, -0.45, -0.55];

/// Each item's name, its trait and its loading on that.
const ITEMS: [(&str, usize, f64); 16] = [
    ("Worried", 0, 0.86),
    ("Tense", 0, 0.74),
    ("Irritable", 0, 0.58),
    ("Calm", 0, -0.66),
    ("Lies awake", 1, 0.7),
    ("Wakes early", 1, 0.56),
    ("Tired", 1, 0.76),
    ("Rested", 1, -0.72),
    ("Sees friends", 2, 0.72),
    ("Talkative", 2, 0.52),
    ("Supported", 2, 0.66),
    ("Lonely", 2, -0.76),
    ("Motivated", 3, 0.82),
    ("Focused", 3, 0.68),
    ("Curious", 3, 0.5),
    ("Puts off tasks", 3, -0.62),
];

/// An item, an earlier one whose answer bears on it directly, and by how much.
const BRIDGES: [(usize, usize, f64); 3] = [(4, 0, 0.35), (9, 2, -0.18), (13, 6, -0.28)];

/// Nearly normal, from arithmetic that is the same on every platform.
fn normal(random: &mut Random) -> f64 {
    (0..12).map(|_| random.random::<f64>()).sum::<f64>() - 6.0
}

fn mixed(cause: f64, loading: f64, random: &mut Random) -> f64 {
    loading * cause + (1.0 - loading * loading).sqrt() * normal(random)
}

/// On a scale from 1 to 5.
fn respondent(number: usize, random: &mut Random) -> String {
    let distress = normal(random);
    let traits = TRAITS.map(|loading| mixed(distress, loading, random));
    let mut levels = ITEMS.map(|(_, own, loading)| mixed(traits[own], loading, random));
    for (item, earlier, effect) in BRIDGES {
        levels[item] += effect * levels[earlier];
    }
    let answers = levels.map(|level| match random.random_bool(MISSING) {
        true => String::new(),
        false => (3.0 + 1.1 * level).round().clamp(1.0, 5.0).to_string(),
    });
    format!("{number},{}\n", answers.join(","))
}

pub(super) fn answers() -> String {
    let random = &mut seeded(2018);
    let header = format!(",{}\n", ITEMS.map(|(name, ..)| name).join(","));
    std::iter::once(header).chain((1..=RESPONDENTS).map(|number| respondent(number, random))).collect()
}
