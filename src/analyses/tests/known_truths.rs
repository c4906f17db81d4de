//! Classes, panels, correlations and lists, read as a user's file is: false findings are rare, and true ones are made.

use serde_json::{Value, json};

use super::{assert_rarely, synthetic};
use crate::desk::testing::{open, open_files, query_with, report};

const SEEDS_WITH_AN_EFFECT: std::ops::Range<u32> = 0..5;

fn answer(text: &str, section: &str, changes: Value) -> Value {
    report(&open(text), &query_with(changes), &[section])[section].take()
}

fn verdict(text: &str, section: &str) -> Value {
    answer(text, section, json!({}))["verdict"].take()
}

#[test]
fn the_pupil_whom_all_dislike_is_the_most_disliked() {
    for seed in SEEDS_WITH_AN_EFFECT {
        let standing = answer(&synthetic::classes_with_outcast(seed), "standing", json!({}));
        let first = &standing["most_disliked"][0];
        assert_eq!([&first["node"], &first["positive"], &first["negative"]], [&json!("n0"), &json!(0), &json!(19)]);
        assert_eq!(standing["disliked_beyond_luck"], true);
    }
    assert_rarely(|seed| answer(&synthetic::busy_nodes(seed), "standing", json!({}))["disliked_beyond_luck"] == true);
}

#[test]
fn correlations_are_described_and_not_tested() {
    let noise = synthetic::correlations_of_noise(1);
    for section in ["significance", "groups", "learned"] {
        assert_eq!(verdict(&noise, section), "untestable", "{section}");
    }
}

#[test]
fn a_steady_panel_has_no_turn_and_no_change() {
    assert_rarely(|seed| verdict(&synthetic::steady_panel(seed), "turns") != "no_evidence");
    assert_rarely(|seed| verdict(&synthetic::steady_panel(seed), "timeline") != "no_evidence");
}

#[test]
fn sittings_are_no_change_and_a_step_is_dated() {
    assert_rarely(|seed| verdict(&synthetic::sittings(seed, 0.0), "timeline") != "no_evidence");
    for seed in SEEDS_WITH_AN_EFFECT {
        let timeline = answer(&synthetic::sittings(seed, 0.4), "timeline", json!({}));
        let at = timeline["change_point"]["at"].as_str().unwrap();
        assert!(timeline["verdict"] == "changed" && ("2020-11".."2021-03").contains(&at), "{at}");
    }
}

#[test]
fn factions_are_counted_and_a_small_camp_is_a_camp() {
    for count in 3..=6 {
        let groups = answer(&synthetic::sides(count as u32, &vec![20; count], 250 * count), "groups", json!({}));
        assert_eq!([&groups["verdict"], &groups["count"]], [&json!("factions"), &json!(count)]);
    }
    for seed in SEEDS_WITH_AN_EFFECT {
        let groups = answer(&synthetic::sides(seed, &[88, 12], 1000), "groups", json!({}));
        assert_eq!([&groups["verdict"], &groups["sizes"]], [&json!("camps"), &json!([88, 12])]);
    }
}

#[test]
fn a_tie_listed_once_counts_for_both_ends() {
    let text = synthetic::sides(1, &[30, 10], 300);
    let first = &answer(&text, "standing", json!({}))["most_liked"][0];
    let is_own = |line: &&str| line.split(',').any(|name| first["node"] == name) && line.ends_with(",1");
    assert_eq!(first["positive"], text.lines().filter(is_own).count());
}

#[test]
fn a_disliked_minority_is_found() {
    let category = |seed, negative| {
        let [links, nodes] = synthetic::minority(seed, negative);
        let desk = open_files(&[("links.csv", &links), ("nodes.csv", &nodes)]);
        report(&desk, &query_with(json!({})), &["attributes"])["attributes"]["categories"][0].take()
    };
    for found in SEEDS_WITH_AN_EFFECT.map(|seed| category(seed, 0.6)) {
        let few = found["values"].as_array().unwrap().iter().find(|value| value["value"] == "few").unwrap();
        let [share, p] = ["observed", "p"].map(|key| few["negative_received"][key].as_f64().unwrap());
        assert!(found["verdict"] != "no_evidence" && share > 0.45 && p <= 0.02, "{found}");
    }
    assert_rarely(|seed| category(seed, 0.1)["verdict"] != "no_evidence");
}

#[test]
fn busy_nodes_are_no_suspects() {
    let known: Vec<String> = (0..20).map(|node| format!("n{node}")).collect();
    assert_rarely(|seed| {
        answer(&synthetic::busy_nodes(seed), "suspects", json!({ "known": known }))["verdict"] != "no_evidence"
    });
}

#[test]
fn a_tie_that_is_logged_twice_is_no_forecast() {
    assert_rarely(|seed| verdict(&synthetic::logged_twice(seed), "forecast") == "beats_baseline");
}

#[test]
fn members_who_say_yes_readily_are_no_bloc() {
    let links = |seed| answer(&synthetic::votes_without_blocs(seed), "overview", json!({ "project": "member" }));
    let linked: u64 = (0..20).map(|seed| links(seed)["links"].as_u64().unwrap()).sum();
    let share = linked as f64 / (20 * 30 * 29 / 2) as f64;
    assert!(share < 0.06, "{share} of the pairs are linked, at a level of 5%");
}
