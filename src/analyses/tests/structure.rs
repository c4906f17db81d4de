use serde_json::json;

use super::*;
use crate::chance::traits::TraitPlan;
use crate::desk::testing::{desk_of, finding, open_files, query_with};
use crate::graph::testing::{graph_of, random_graph};

const SMALL: TraitPlan = TraitPlan { nodes: 60, density: 0.2, ..TraitPlan::NODES_ONLY };

/// A triangle with a tail, where each node's counts fix every sign.
fn tiny(directed: bool) -> SignedGraph {
    graph_of(4, [(0, 1, 1), (0, 2, -1), (1, 2, -1), (2, 3, 1)], directed)
}

#[test]
fn balance_is_not_claimed_for_the_nodes_own_friendliness() {
    for directed in [false, true] {
        let verdict = |seed| {
            report_on(TraitPlan { directed, ..TraitPlan::NODES_ONLY }.graph(seed), "significance")["verdict"].take()
        };
        let verdicts: Vec<Value> = (0..NULL_NETWORKS).map(verdict).collect();
        assert_rarely(|seed| verdicts[seed as usize] == "more_balanced" || verdicts[seed as usize] == "less_balanced");
        assert!(verdicts.iter().filter(|verdict| *verdict == "explained_by_nodes").count() > 30);
    }
    assert_eq!(report_on(TraitPlan::COIN_FLIPS.graph(1), "significance")["verdict"], "no_evidence");
}

#[test]
fn no_kind_of_triangle_stands_out_by_luck() {
    assert_rarely(|seed| {
        let kinds = report_on(SMALL.graph(seed), "significance")["node_aware"]["triangles"].take();
        kinds.as_object().unwrap().values().any(|kind| kind["p"].as_f64().unwrap() <= 0.05)
    });
}

#[test]
fn planted_balance_and_its_opposite_are_found() {
    for seed in 0..6 {
        let plan = TraitPlan { directed: seed % 2 == 0, ..TraitPlan::TWO_CAMPS };
        assert_eq!(report_on(plan.graph(seed), "significance")["verdict"], "more_balanced");
        assert_eq!(
            report_on(TraitPlan { camp_effect: -2.0, ..plan }.graph(seed), "significance")["verdict"],
            "less_balanced"
        );
    }
}

#[test]
fn too_little_data_is_untestable() {
    for section in ["significance", "factions", "status", "learned"] {
        for graph in [tiny(true), random_graph(20, 0.4, 1.0, true, 1), graph_of(3, [(0, 1, -1), (1, 2, 1)], true)] {
            assert_eq!(report_on(graph, section)["verdict"], "untestable", "{section}");
        }
    }
}

#[test]
fn factions_are_not_found_in_coin_flips_or_in_friendliness() {
    for traits in [TraitPlan::COIN_FLIPS.traits, SMALL.traits] {
        assert_rarely(|seed| {
            let found = report_on(TraitPlan { nodes: 30, density: 0.3, traits, ..SMALL }.graph(seed), "factions");
            found["verdict"] == "found" || found["groups"]["sizes"] != json!([30])
        });
    }
}

#[test]
fn planted_factions_are_found_and_counted() {
    let five = TraitPlan { camps: 5, camp_effect: 3.0, density: 0.2, ..TraitPlan::COIN_FLIPS };
    for (plan, seed) in
        [TraitPlan::TWO_CAMPS, TraitPlan { directed: true, ..TraitPlan::TWO_CAMPS }, five].into_iter().zip(3..)
    {
        let found = report_on(plan.graph(seed), "factions");
        assert_eq!((&found["verdict"], &found["groups"]["main_body"]), (&json!("found"), &json!(false)));
        assert_eq!(found["groups"]["sizes"].as_array().unwrap().len(), plan.camps as usize);
    }
}

#[test]
fn a_small_side_is_a_camp_only_if_it_holds_together() {
    let groups = |within_the_few: i8| {
        let sign = |a: u32, b: u32| match (a.is_multiple_of(8), b.is_multiple_of(8)) {
            (true, true) => within_the_few,
            (false, false) => 1,
            _ => -1,
        };
        let signed = SMALL.links(1).into_iter().map(|(a, b, _)| (a, b, sign(a, b)));
        report_on(graph_of(60, signed, false), "groups")
    };
    assert_eq!([&groups(1)["verdict"], &groups(1)["sizes"]], [&json!("camps"), &json!([52, 8])]);
    assert_eq!(groups(-1)["count"], 0);
}

#[test]
fn hubs_do_not_make_a_small_world_and_a_rewired_ring_does() {
    let hubs = (0..5).flat_map(|hub| {
        (hub + 1..300).filter(move |node| node < &5 || (node + hub) % 5 < 3).map(move |node| (hub, node, 1))
    });
    assert_eq!(report_on(graph_of(300, hubs, false), "distances")["verdict"], "explained_by_degrees");
    assert_rarely(|seed| report_on(random_graph(60, 0.07, 0.5, false, seed), "distances")["verdict"] == "small_world");

    let ring = || (0..300).flat_map(|node| (1..4).map(move |step| (node, (node + step) % 300, 1)));
    let shortcuts = TraitPlan { nodes: 300, density: 0.007, ..SMALL }
        .links(1)
        .into_iter()
        .filter(|link| (4..297).contains(&(link.1 - link.0)));
    assert_eq!(report_on(graph_of(300, ring(), false), "distances")["verdict"], "long_paths");
    assert_eq!(report_on(graph_of(300, ring().chain(shortcuts), false), "distances")["verdict"], "small_world");
}

#[test]
fn status_tells_a_pecking_order_from_camps_and_from_nothing() {
    let plan = TraitPlan { directed: true, ..SMALL };
    assert_rarely(|seed| report_on(plan.graph(seed), "status")["verdict"] != "no_evidence");
    assert_eq!(report_on(TraitPlan { camp_effect: 2.0, ..plan }.graph(1), "status")["verdict"], "balance");

    let upward =
        plan.links(1).into_iter().map(|(source, target, _)| (source, target, if source < target { 1 } else { -1 }));
    assert_eq!(report_on(graph_of(60, upward, true), "status")["verdict"], "status");
}

#[test]
fn an_attribute_explains_only_the_camps_that_follow_it() {
    let verdicts = |plan: TraitPlan, seed: u32| {
        let links: String = plan.links(seed).iter().map(|(a, b, sign)| format!("n{a},n{b},{sign}\n")).collect();
        let nodes: String = (0..plan.nodes).map(|node| format!("n{node},p{},t{}\n", node % 2, node / 2 % 3)).collect();
        let desk = open_files(&[
            ("links.csv", &format!("source,target,sign\n{links}")),
            ("nodes.csv", &format!("id,party,town\n{nodes}")),
        ]);
        let report: Value =
            serde_json::from_str(&desk.session.report(&Query::default(), Threads::default(), &["attributes"]).unwrap())
                .unwrap();
        (
            [0, 1].map(|index| report["attributes"]["categories"][index]["verdict"].clone()),
            finding(&desk, "attributes", &Query::default()),
        )
    };
    assert_rarely(|seed| verdicts(TraitPlan { nodes: 24, density: 0.4, ..SMALL }, seed).0 != ["no_evidence"; 2]);

    let (planted, sentence) = verdicts(TraitPlan { camp_effect: 4.0, ..SMALL }, 1);
    assert_eq!(planted, ["aligned", "no_evidence"]);
    assert!(sentence.starts_with("The two camps largely follow “party”"), "{sentence}");
}

#[test]
fn nobody_is_distrusted_beyond_luck_until_somebody_is() {
    assert_rarely(|seed| report_on(random_graph(60, 0.2, 0.7, true, seed), "distrusted")["beyond_luck"] == true);

    let graph = random_graph(60, 0.3, 0.85, true, 1);
    let links = graph.links().map(|link| (link.source, link.target, if link.target == 5 { -1 } else { link.sign }));
    assert_eq!(report_on(graph_of(60, links, true), "distrusted")["beyond_luck"], true);
}

#[test]
fn the_highest_signed_rank_says_when_its_foes_outnumber_its_friends() {
    // Nodes 1 and 2 have ten fans each, and like node 0. Its foes have no fans.
    let finding_with = |foes: u32| {
        let fans = (3..23).map(|fan| (fan, 1 + fan % 2, 1));
        let links = fans.chain([(1, 0, 1), (2, 0, 1)]).chain((23..23 + foes).map(|foe| (foe, 0, -1)));
        finding(&desk_of(graph_of(23 + foes, links, true)), "popular", &query_with(json!({ "form": "walk" })))
    };
    let (outnumbered, even) = (finding_with(3), finding_with(2));
    assert!(outnumbered.contains("2 positive links and 3 negative. By the links received, node 1"), "{outnumbered}");
    assert!(even.starts_with("Node 0 has the highest signed rank, with 2 positive links and 2 negative."), "{even}");
}

#[test]
fn no_measure_finds_a_list_of_arbitrary_nodes() {
    let p = |graph: SignedGraph| {
        let mut session = Session::of_dataset(Dataset::from_graph(graph));
        session.lists.labels =
            Some((0..6).map(|node| crate::import::Label { name: node.to_string(), bad: true }).collect());
        let report: Value =
            serde_json::from_str(&session.report(&Query::default(), Threads::default(), &["trolls"]).unwrap()).unwrap();
        report["trolls"]["highest"]["p"].as_f64().unwrap()
    };
    assert_rarely(|seed| p(SMALL.graph(seed)) <= 0.05);

    let disliked = SMALL.links(1).into_iter().map(|(a, b, sign)| (a, b, if a < 6 { -1 } else { sign }));
    assert!(p(graph_of(60, disliked, false)) <= 0.05);
}
