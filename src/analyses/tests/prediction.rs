use rand::Rng;
use serde_json::json;

use super::*;
use crate::chance::traits::TraitPlan;
use crate::desk::testing::{desk_of, finding, query_with};
use crate::graph::seeded;
use crate::graph::testing::graph_of;

const COINS: TraitPlan = TraitPlan { nodes: 60, density: 0.2, directed: true, ..TraitPlan::COIN_FLIPS };

#[test]
fn coin_flips_show_no_skill_and_no_best_method() {
    assert_rarely(|seed| report_on(COINS.graph(seed), "learned")["verdict"] != "no_skill");
    assert_rarely(|seed| !report_on(TraitPlan { nodes: 30, ..COINS }.graph(seed), "prediction")["best"].is_null());
}

#[test]
fn friendliness_is_the_baselines_skill_and_camps_lie_above_it() {
    assert_eq!(report_on(TraitPlan::NODES_ONLY.graph(1), "learned")["verdict"], "no_better_than_baseline");
    assert_eq!(
        report_on(TraitPlan { density: 0.2, ..TraitPlan::TWO_CAMPS }.graph(1), "learned")["verdict"],
        "beats_baseline"
    );
}

/// Coin flips, of which this share are returned with the same sign, less one row.
fn mirrored(share: f64) -> SignedGraph {
    let links = TraitPlan::COIN_FLIPS.links(1);
    let back = links.iter().take((share * links.len() as f64) as usize).skip(1).map(|&(a, b, sign)| (b, a, sign));
    graph_of(200, links.iter().copied().chain(back), true)
}

#[test]
fn mirrored_links_do_not_pass_for_skill() {
    let wholly = report_on(mirrored(1.0), "learned");
    assert_eq!((&wholly["mirrored"], &wholly["verdict"]), (&json!(true), &json!("no_skill")));
    assert!(report_on(mirrored(1.0), "prediction")["auc"]["reverse"] == 0.5);

    let partly = report_on(mirrored(0.6), "learned");
    assert_eq!(
        (&partly["verdict"], &partly["unlinked_pairs"]["verdict"]),
        (&json!("beats_baseline"), &json!("no_skill"))
    );
}

#[test]
fn a_pair_leads_with_its_own_link_or_with_the_record_on_unlinked_pairs() {
    let graph = mirrored(0.6);
    let negative = graph.links().find(|link| link.sign < 0).unwrap();
    let stranger = graph.nodes().skip(1).find(|&node| graph.sign(0, node) == 0 && graph.sign(node, 0) == 0).unwrap();
    let desk = desk_of(graph.clone());
    let ask = |source, target| {
        finding(&desk, "pair", &query_with(json!({ "source": graph.name(source), "target": graph.name(target) })))
    };

    let existing = ask(negative.source, negative.target);
    assert!(existing.contains("exists, and is negative") && !existing.contains("chance"), "{existing}");
    let unlinked = query_with(json!({ "source": graph.name(0), "target": graph.name(stranger) }));
    let evidence = crate::desk::testing::section(&desk, "pair", &unlinked)["evidence"].to_string();
    assert!(evidence.contains("which is no better than guessing"), "{evidence}");
}

#[test]
fn a_pair_tells_of_its_link_back() {
    let ask = |graph: &SignedGraph, source: &str, target: &str| {
        finding(&desk_of(graph.clone()), "pair", &query_with(json!({ "source": source, "target": target })))
    };
    let directed = graph_of(4, [(0, 1, 1), (1, 0, -1), (1, 2, 1), (2, 3, -1)], true);
    assert!(ask(&directed, "0", "1").ends_with("exists, and is positive. There is a negative link back."));
    assert!(ask(&directed, "2", "1").ends_with(" There is a positive link back."));
    assert!(!ask(&directed, "1", "2").contains("link back"));

    let undirected = graph_of(3, [(0, 1, 1), (1, 2, -1)], false);
    assert!(!ask(&undirected, "0", "1").contains("link back"));
}

#[test]
fn the_weights_switch_moves_rankings_and_factions_but_no_test_or_proof() {
    let report_with = |weight: fn(u32) -> f64, use_weights: bool| {
        let links = TraitPlan { camp_effect: 2.0, ..COINS }.links(1).into_iter();
        let links = links.map(|(a, b, sign)| (a.to_string(), b.to_string(), f64::from(sign) * weight(a * b)));
        let (session, query) = (
            Session::of_dataset(Dataset::from_links(links, true).unwrap()),
            query_with(json!({ "use_weights": use_weights })),
        );
        session
            .report(&query, Threads::default(), &["rankings", "factions", "significance"])
            .unwrap()
            .parse::<Value>()
            .unwrap()
    };
    let uneven = |product| f64::from(1 + product % 7).powi(3);
    let (signs, even, weighted) = (report_with(uneven, false), report_with(|_| 3.0, true), report_with(uneven, true));

    for path in ["/rankings/walk", "/rankings/spectral", "/factions/groups"] {
        assert!(even.pointer(path) == signs.pointer(path) && weighted.pointer(path) != signs.pointer(path), "{path}");
    }
    for path in ["/significance/node_aware", "/factions/node_aware", "/factions/frustration", "/factions/lower_bound"] {
        assert_eq!(weighted.pointer(path).unwrap(), signs.pointer(path).unwrap(), "{path}");
    }
    assert_eq!([&weighted["rankings"]["uses_weights"], &weighted["significance"]["uses_weights"]], [true, false]);
}

#[test]
fn weights_are_predicted_only_where_they_have_a_pattern() {
    let verdict = |plan: TraitPlan, seed: u32| {
        let random = &mut seeded(seed);
        let weighted = |(a, b, sign): (u32, u32, i8)| {
            (a.to_string(), b.to_string(), f64::from(sign) * random.random_range(3.0..5.0))
        };
        let dataset = Dataset::from_links(plan.links(seed).into_iter().map(weighted), true).unwrap();
        report(dataset, "weight_prediction")["verdict"].take()
    };
    assert_rarely(|seed| verdict(TraitPlan { nodes: 40, ..COINS }, seed) != "no_skill");
    assert_eq!(verdict(TraitPlan { camp_effect: 4.0, nodes: 100, ..COINS }, 1), "beats_baseline");
    assert_eq!(verdict(TraitPlan { nodes: 12, ..COINS }, 1), "untestable");
}
