//! Each tier of effort, forced on small networks, gives the same verdicts.

use serde_json::json;

use super::*;
use crate::chance::traits::TraitPlan;
use crate::desk::testing::{desk_of, query_with, report, section};
use crate::effort::Tier;

const TESTED: [&str; 7] = ["significance", "groups", "factions", "communities", "cores", "triads", "walk_balance"];

fn at(tier: Tier) -> Query {
    Query { tier: Some(tier), ..Query::default() }
}

#[test]
fn a_network_gets_the_tier_of_its_size() {
    let tiers = [0, 7_500, 7_501, 150_000, 150_001, 1_000_000, 1_000_001].map(|links| Tier::of(links) as usize);
    assert_eq!(tiers, [0, 0, 1, 1, 2, 2, 3]);
}

#[test]
fn every_tier_finds_the_same_planted_sides() {
    for (camps, directed) in [(2, false), (2, true), (4, false), (5, true)] {
        let plan = TraitPlan { camps, directed, nodes: 120, density: 0.3, traits: (0.0, 0.3), camp_effect: 3.0 };
        let answers = Tier::ALL.map(|tier| {
            let desk = desk_of(plan.graph(1));
            let found = report(&desk, &at(tier), &TESTED);
            let legend = section(&desk, "map", &at(tier))["blocks"][0]["groups"].take();
            (TESTED.map(|key| found[key]["verdict"].clone()), found["factions"]["groups"]["sizes"].clone(), legend)
        });
        assert_eq!(answers[0].0[1], if camps == 2 { "camps" } else { "factions" });
        assert_eq!(answers[0].1.as_array().unwrap().len(), camps as usize);
        assert!(answers.iter().all(|answer| *answer == answers[0]), "{answers:#?}");
    }
}

#[test]
fn no_tier_takes_the_nodes_own_friendliness_for_structure() {
    let plan = TraitPlan { nodes: 60, density: 0.25, ..TraitPlan::NODES_ONLY };
    for tier in Tier::ALL {
        let found = |seed| report(&desk_of(plan.graph(seed)), &at(tier), &["significance", "factions"]);
        let reports: Vec<Value> = (0..NULL_NETWORKS).map(found).collect();
        let p = |seed: u32| reports[seed as usize]["significance"]["node_aware"]["balanced_share"]["p"].as_f64();
        assert_rarely(|seed| p(seed).unwrap() <= 0.05);
        assert_rarely(|seed| reports[seed as usize]["factions"]["verdict"] == "found");
    }
}

#[test]
fn a_test_with_few_draws_says_so_and_offers_them_all() {
    let desk = desk_of(TraitPlan::TWO_CAMPS.graph(1));
    let shown = |settings| {
        section(&desk, "significance", &Query { tier: Some(Tier::Huge), ..query_with(settings) }).to_string()
    };

    let few = shown(json!({}));
    assert!(["estimated from 8 draws", "Take all the draws"].iter().all(|text| few.contains(text)), "{few}");
    let all = shown(json!({ "all_draws": true, "shuffles": 39 }));
    assert!(all.contains("p = 0.025, from 39 draws") && !all.contains("Take all the draws"), "{all}");
}
