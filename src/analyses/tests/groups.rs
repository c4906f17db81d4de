//! Communities, cores, triads, walks and suspects.

use serde_json::json;

use super::{assert_rarely, report_on};
use crate::chance::traits::TraitPlan;
use crate::desk::testing::{desk_of, open, query_with};
use crate::engine::Threads;
use crate::graph::testing::{community, graph_of};
use crate::graph::{CommunityPlan, SignedGraph};

const TESTED: [&str; 4] = ["communities", "cores", "triads", "walk_balance"];
const SMALL: TraitPlan = TraitPlan { nodes: 50, density: 0.25, ..TraitPlan::NODES_ONLY };

fn verdict(graph: SignedGraph, section: &str) -> String {
    report_on(graph, section)["verdict"].as_str().unwrap().to_owned()
}

#[test]
fn the_nodes_traits_alone_are_rarely_taken_for_structure() {
    for section in TESTED {
        let network = |seed: u32| TraitPlan { directed: seed.is_multiple_of(2), ..SMALL }.graph(seed);
        let alarms = (0..160).filter(|&seed| verdict(network(seed), section) == "found").count();
        // A test at 5% raises more than 15 alarms among 160 only six times in a thousand.
        assert!(alarms <= 15, "{alarms} alarms from {section}");
    }
}

#[test]
fn planted_camps_are_found_by_every_test() {
    for section in TESTED {
        assert_eq!(verdict(TraitPlan::TWO_CAMPS.graph(1), section), "found", "{section}");
    }
}

#[test]
fn the_communities_of_a_complete_core_are_found_among_many_leaves() {
    let core = (0..60).flat_map(|a| (0..a).map(move |b| (a, b, if a % 4 == b % 4 { 1 } else { -1 })));
    let leaves = (60..560).map(|leaf| (leaf, leaf % 60, 1));
    assert_eq!(verdict(graph_of(560, core.chain(leaves), false), "communities"), "found");
}

#[test]
fn one_triangle_is_too_little_to_tell() {
    for section in TESTED {
        assert_eq!(
            verdict(graph_of(3, [(0, 1, 1), (1, 2, -1), (0, 2, -1)], false), section),
            "untestable",
            "{section}"
        );
    }
}

#[test]
fn the_kind_of_group_that_was_planted_leads() {
    let rivals = |camps| TraitPlan { camps, traits: (0.0, 0.3), camp_effect: 3.0, ..TraitPlan::NODES_ONLY }.graph(1);
    assert_eq!([verdict(rivals(2), "groups"), verdict(rivals(4), "groups")], ["camps", "factions"]);

    let sparse = TraitPlan { nodes: 120, density: 0.3, traits: (1.5, 0.3), ..TraitPlan::NODES_ONLY }.links(1);
    let circles = sparse.into_iter().filter(|&(a, b, _)| a % 4 == b % 4 || (a + b) % 11 == 0);
    assert_eq!(verdict(graph_of(120, circles, false), "groups"), "communities");

    // Three tests at 5% each raise more than 11 alarms among 40 less than once in a hundred times.
    let alarms = (0..40).filter(|&seed| verdict(SMALL.graph(seed), "groups") != "no_evidence").count();
    assert!(alarms <= 11, "{alarms} alarms");
}

#[test]
fn four_links_lead_to_no_kind_of_group() {
    let graph = graph_of(4, [(0, 1, 1), (1, 2, -1), (0, 2, -1), (2, 3, 1)], false);
    assert_eq!(verdict(graph, "groups"), "untestable");
}

#[test]
fn a_projection_of_coin_flips_is_given_no_verdict() {
    let random = &mut crate::graph::seeded(1);
    let pairs = (0..100).flat_map(|user| (0..20).map(move |item| (user, item)));
    let row = |(user, item)| format!("u{user},i{item},{}\n", if rand::Rng::random(random) { 1 } else { -1 });
    let desk = open(&format!("user,item,sign\n{}", pairs.map(row).collect::<String>()));
    for section in TESTED.into_iter().chain(["factions"]) {
        let text =
            desk.session.report(&query_with(json!({ "project": "rows" })), Threads::default(), &[section]).unwrap();
        assert_eq!(text.parse::<serde_json::Value>().unwrap()[section]["verdict"], "untestable", "{section}");
    }
}

fn suspects(graph: SignedGraph, known: &[String]) -> serde_json::Value {
    let text = desk_of(graph)
        .session
        .report(&query_with(json!({ "known": known })), Threads::default(), &["suspects"])
        .unwrap();
    text.parse::<serde_json::Value>().unwrap()["suspects"].take()
}

#[test]
fn planted_bad_nodes_are_found_and_random_labels_score_at_chance() {
    let plan = CommunityPlan { members: 400, links: 4000, trolls: 20, ..CommunityPlan::SAMPLE };
    let (graph, names) = community(&plan);
    let planted: Vec<String> = plan.generate().trolls.iter().map(|&troll| names[troll as usize].clone()).collect();
    let found = suspects(graph.clone(), &planted[..15]);
    assert!(found["verdict"] == "found" && found["average_precision"].as_f64().unwrap() > 0.4, "{found}");
    let top: Vec<&str> =
        found["top"].as_array().unwrap().iter().map(|suspect| suspect["node"].as_str().unwrap()).collect();
    let recovered = planted[15..].iter().filter(|name| top[..10].contains(&name.as_str())).count();
    assert!(recovered >= 3, "{recovered} of the five others are among the first ten of 385");
    assert!(planted[..15].iter().all(|name| !top.contains(&name.as_str())));

    assert_rarely(|seed| {
        let mut names = names.clone();
        crate::graph::shuffle(&mut names, &mut crate::graph::seeded(seed));
        suspects(graph.clone(), &names[..20])["verdict"] == "found"
    });

    let alone = suspects(graph, &planted[..1]);
    assert_eq!([&alone["verdict"], &alone["average_precision"]], [&json!("untestable"), &json!(null)]);
    assert_eq!(alone["top"].as_array().unwrap().len(), 100);
}
