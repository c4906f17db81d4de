//! Groups through time, stacked snapshots, and equal teams.

use rand::Rng;
use serde_json::json;

use crate::analyses::base::Query;
use crate::desk::testing::*;
use crate::graph::seeded;

/// Two camps of 20, in which n0 and n2 change sides in 2003. One sign in twenty is wrong.
fn camps_with_defectors(years: std::ops::Range<u32>, density: f64) -> String {
    let random = &mut seeded(1);
    let mut text = "source,target,sign,year\n".to_owned();
    for year in years {
        let side = |node: u32| node % 2 == 1 || (node <= 2 && year >= 2003);
        for (one, other) in (0..40).flat_map(|one| (0..one).map(move |other| (one, other))) {
            if random.random_bool(density) {
                let sign = if (side(one) == side(other)) == random.random_bool(0.95) { 1 } else { -1 };
                text += &format!("n{one},n{other},{sign},{year}\n");
            }
        }
    }
    text
}

#[test]
fn those_who_change_sides_are_found_in_their_period_and_nobody_else() {
    let desk = open(&camps_with_defectors(2000..2007, 0.5));
    let found = &report(&desk, &Query::default(), &["groups_through_time"])["groups_through_time"];
    let mut moves: Vec<String> = found["moves"]
        .as_array()
        .unwrap()
        .iter()
        .map(|moved| format!("{} {}", moved["node"], moved["period"]))
        .collect();
    moves.sort();
    assert_eq!(moves, [r#""n0" "2003""#, r#""n2" "2003""#]);
    assert!(found["share_staying_by_chance"].as_f64().unwrap() < 0.7);
    assert!(finding(&desk, "groups_through_time", &Query::default()).contains("in 2003, when 2, n"));
    assert!(finding(&desk, "memberships", &query_with(json!({ "node": "n2" }))).starts_with("After 1 move"));

    let companions = &section(&desk, "groups_through_time", &query_with(json!({ "companions_of": "n4" })))["blocks"][1];
    let last = companions["table"]["rows"].as_array().unwrap().iter().find(|row| row[0]["text"] == "n0").unwrap();
    assert_eq!(last[2]["text"], "2002");

    let is_with_n1 = |period: usize| {
        let legend = &section(&desk, "map", &query_with(json!({ "period": period })))["blocks"][0]["groups"];
        let members = |name| {
            ask(
                &desk,
                json!({ "kind": "picked_out", "plot": { "section": "map", "key": "map-of-the-network" } }),
                &query_with(json!({ "period": period, "isolate": name })),
            )
        };
        let groups = legend.as_array().unwrap().iter().map(members);
        groups.into_iter().any(|names| ["n0", "n1"].iter().all(|name| names.as_array().unwrap().contains(&json!(name))))
    };
    assert_eq!([2, 3].map(is_with_n1), [false, true]);
}

#[test]
fn a_bloc_that_splits_late_becomes_a_group_of_its_own() {
    let bloc = |node: u32, year: u32| if node >= 18 && year >= 2008 { 2 } else { node / 12 };
    let pairs = || (0..24).flat_map(|one| (0..one).map(move |other| (one, other)));
    let row = |year, (one, other)| {
        format!("n{one},n{other},{},{year}\n", if bloc(one, year) == bloc(other, year) { 1 } else { -1 })
    };
    let rows: String = (2000..2010).flat_map(|year| pairs().map(move |pair| row(year, pair))).collect();
    let found = report(&open(&format!("source,target,sign,year\n{rows}")), &Query::default(), &["groups_through_time"]);
    let moves = found["groups_through_time"]["moves"].as_array().unwrap();
    assert!(moves.len() == 6 && moves.iter().all(|moved| moved["period"] == "2008"), "{moves:?}");
}

#[test]
fn frustration_by_chance_lies_far_above_that_of_real_camps() {
    let timeline = report(&open(&camps_with_defectors(2000..2003, 0.4)), &Query::default(), &["timeline"]);
    for period in timeline["timeline"]["periods"].as_array().unwrap() {
        assert!(period["frustration_by_chance"].as_f64().unwrap() > 3.0 * period["frustration"].as_f64().unwrap());
    }
}

#[test]
fn a_few_stacked_networks_are_snapshots_although_few_pairs_recur() {
    let kind = |years| {
        report(&open(&camps_with_defectors(years, 0.1)), &Query::default(), &["overview"])["import_options"]["time_kind"].clone()
    };
    assert_eq!([kind(2000..2002), kind(2000..2012)], ["snapshots", "events"]);
}

#[test]
fn teams_may_be_more_than_factions_but_not_more_than_nodes() {
    let desk = open(&camps_with_defectors(2000..2001, 0.2));
    let teams = |count: usize| query_with(json!({ "factions": count, "equal_sizes": true }));
    let found = report(&desk, &teams(12), &["factions", "groups"]);
    assert_eq!(found["factions"]["groups"]["sizes"], json!([4, 4, 4, 4, 3, 3, 3, 3, 3, 3, 3, 3]));
    assert_eq!((&found["factions"]["teams"]["negative_inside"], &found["groups"]["count"]), (&json!(0), &json!(2)));
    assert!(finding(&desk, "factions", &teams(5)).starts_with("These five teams of 8 hold"));

    let refusal = |query| section(&desk, "factions", &query)["refusal"].as_str().unwrap().to_owned();
    assert!(refusal(teams(41)).contains("40 nodes"));
    assert!(refusal(query_with(json!({ "factions": 9 }))).contains("from 2 to 8"));
}
