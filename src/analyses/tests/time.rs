use serde_json::json;

use super::*;
use crate::chance::traits::TraitPlan;
use crate::graph::{seeded, shuffle};
use crate::time::testing::timed;

const PLAN: TraitPlan = TraitPlan { nodes: 50, density: 0.3, directed: true, ..TraitPlan::NODES_ONLY };

/// The links in random order over eight periods. `sign` is given each row's target, period and drawn sign.
fn events(plan: TraitPlan, seed: u32, sign: impl Fn(u32, u32, i8) -> i8) -> Dataset {
    let mut links = plan.links(seed);
    shuffle(&mut links, &mut seeded(seed));
    let rows = (0..)
        .zip(links)
        .map(|(index, (source, target, drawn))| (source, target, sign(target, index % 8, drawn), index % 8));
    timed(plan.nodes, rows, true)
}

fn steady(plan: TraitPlan, seed: u32) -> Dataset {
    events(plan, seed, |_, _, drawn| drawn)
}

#[test]
fn a_steady_network_shows_no_change_and_no_balanced_period() {
    let reports: Vec<Value> =
        (0..NULL_NETWORKS).map(|seed| report(steady(TraitPlan { nodes: 22, ..PLAN }, seed), "timeline")).collect();
    assert_rarely(|seed| reports[seed as usize]["verdict"] != "no_evidence");

    let is_clear = |period: &Value| period["node_aware"]["p"].as_f64().is_some_and(|p| p <= 0.05);
    assert_rarely(|seed| reports[seed as usize]["periods"].as_array().unwrap().iter().any(is_clear));
}

#[test]
fn a_planted_change_is_named() {
    let found = report(events(PLAN, 1, |_, period, drawn| if period < 5 { drawn } else { -drawn }), "timeline");
    assert_eq!((&found["verdict"], &found["largest_change"]["periods"]), (&json!("changed"), &json!([4, 5])));
    assert_eq!(report(events(PLAN, 1, |_, _, _| 1), "timeline")["verdict"], "untestable");
}

#[test]
fn only_a_node_that_fell_is_said_to() {
    assert_rarely(|seed| report(steady(PLAN, seed), "turns")["verdict"] != "no_evidence");

    let falls = |target, period, drawn| {
        if target != 7 {
            drawn
        } else if period < 4 {
            1
        } else {
            -1
        }
    };
    let found = report(events(TraitPlan { density: 0.7, ..PLAN }, 1, falls), "turns");
    assert_eq!(
        [&found["fell"][0]["node"], &found["fell"][0]["at"], &found["counts"]],
        [&json!("7"), &json!(4), &json!([1, 0])]
    );
    assert_eq!(report(steady(TraitPlan { nodes: 6, ..PLAN }, 1), "turns")["verdict"], "untestable");
}

#[test]
fn only_signs_with_a_pattern_are_forecast() {
    assert_rarely(|seed| {
        report(steady(TraitPlan { traits: (0.0, 0.0), ..PLAN }, seed), "forecast")["verdict"] != "no_skill"
    });
    assert_eq!(
        report(steady(TraitPlan { nodes: 100, camp_effect: 3.0, ..PLAN }, 1), "forecast")["verdict"],
        "beats_baseline"
    );
    assert_eq!(report(steady(TraitPlan { nodes: 12, ..PLAN }, 1), "forecast")["verdict"], "untestable");
}

#[test]
fn ties_that_only_last_are_no_change_of_reputation() {
    assert_rarely(|seed| {
        let lasting = (0..).zip(PLAN.links(seed)).flat_map(|(index, (source, target, sign))| {
            (index % 12..index % 12 + 8).map(move |time| (source, target, sign, time))
        });
        report(timed(PLAN.nodes, lasting, true), "turns")["verdict"] == "found"
    });
}
