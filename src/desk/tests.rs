//! What the page is told, on networks whose answers are known.

use proptest::prelude::*;
use serde_json::{Value, json};

use super::Desk;
use super::testing::*;
use crate::analyses::base::Query;
use crate::analyses::{self, VIEWS};
use crate::graph::testing::*;
use crate::import::Label;
use crate::samples::Sample;

const INTERNAL_KEYS: [&str; 12] =
    ["fmf", "pr", "sr", "ssr", "nr", "a_exp", "a_sym", "a_sym_exp", "ls_sym", "always_positive", "freaks", "fans"];

/// All the text in a section that a user can read.
fn texts(value: &Value) -> Vec<&str> {
    let is_read = |key: &str| {
        ["finding", "evidence", "about", "title", "caption", "text", "label", "detail", "meaning"].contains(&key)
    };
    match value {
        Value::Object(fields) => fields
            .iter()
            .filter(|(key, inner)| !inner.is_string() || is_read(key))
            .flat_map(|(_, inner)| texts(inner))
            .collect(),
        // An option is a key and its title.
        Value::Array(items) if items.len() == 2 && items[0].is_string() => texts(&items[1]),
        Value::Array(items) => items.iter().flat_map(texts).collect(),
        other => other.as_str().into_iter().collect(),
    }
}

fn assert_every_section_speaks(mut desk: Desk) {
    let [first, last] = [0, graph(&desk).node_count() as u32 - 1].map(|node| graph(&desk).name(node).to_owned());
    desk.session.lists.labels = Some(vec![Label { name: last.clone(), bad: true }]);
    let query = query_with(json!({ "repeats": 1, "shuffles": 20, "node": first, "source": first, "target": last }));
    let outline = ask(&desk, json!({ "kind": "outline" }), &query).to_string();
    let cards = ask(&desk, json!({ "kind": "outline" }), &query)["cards"].to_string();
    let is_in_paper =
        |key| VIEWS.iter().any(|view| view.key == "paper" && view.analyses.iter().any(|own| own.key == key));

    for entry in analyses::all().filter(|entry| outline.contains(&format!(r#""key":"{}""#, entry.key))) {
        let (key, mut shown) = (entry.key, vec![section(&desk, entry.key, &query)]);
        shown.extend(
            cards
                .contains(&format!(r#""key":"{key}""#))
                .then(|| ask(&desk, json!({ "kind": "card", "key": key }), &query)),
        );
        for shown in shown {
            let text = shown.to_string();
            let first_block = shown["blocks"][0]["kind"].as_str();
            assert!(
                shown["finding"] != "" || matches!(first_block, Some("all_nodes" | "map")),
                "{key} says nothing: {text}"
            );
            assert!(shown["refusal"].is_null(), "{key} is refused: {text}");
            let faults = ["NaN", "inf%", " inf ", "\"inf\"", "…\"", "[null", "null]"];
            assert!(!faults.iter().any(|fault| text.contains(fault)), "{key}: {text}");

            let mut words =
                texts(&shown).into_iter().flat_map(|text| text.split(|c: char| !c.is_alphanumeric() && c != '_'));
            let jargon = words.find(|word| INTERNAL_KEYS.contains(word));
            assert!(is_in_paper(key) || jargon.is_none(), "{key} says {jargon:?}");
        }
    }
    let report: Value = export(&desk, json!({ "kind": "report", "sections": [] }), &query).parse().unwrap();
    assert_eq!(report["overview"]["nodes"], graph(&desk).node_count());
}

#[test]
fn awkward_networks_show_what_is_defined() {
    let tiny = [
        graph_of(2, [(0, 1, -1)], true),
        graph_of(2, [(0, 1, 1)], false),
        graph_of(2, [(0, 1, 1), (1, 0, -1)], true),
        graph_of(3, [], true),
        graph_of(12, (0..6).map(|pair| (2 * pair, 2 * pair + 1, 1)), true),
    ];
    awkward_graphs(15).into_iter().map(|named| named.1).chain(tiny).map(desk_of).for_each(assert_every_section_speaks);
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(40))]

    #[test]
    fn any_small_network_shows_what_is_defined(graph in any_graph(12)) {
        assert_every_section_speaks(desk_of(graph));
    }
}

#[test]
fn the_page_and_the_command_write_the_same_report() {
    let links = Sample::GreatWar.files().links;
    let page = export(&open(&links), json!({ "kind": "report", "sections": [] }), &Query::default());
    assert_eq!(page, format!("{:#}", report(&open(&links), &Query::default(), &[])));
}

#[test]
fn findings_follow_the_numbers() {
    let (war, query) = (open(&Sample::GreatWar.files().links), Query::default());
    let finding = |desk: &Desk, key| finding(desk, key, &query);
    assert!(finding(&war, "significance").starts_with("The network is more balanced"));
    assert!(finding(&war, "balance").starts_with("The best possible split in two leaves 2 links"));

    let triangles = (0..9).flat_map(|t| [(0, 1), (1, 2), (0, 2)].map(|(a, b)| (3 * t + a, 3 * t + b, 1)));
    let pieces = desk_of(graph_of(29, triangles.chain([(27, 28, -1)]), false));
    assert!(
        finding(&pieces, "significance").contains("cannot be tested")
            && finding(&pieces, "distances").contains("in pieces")
    );

    let mirrored: Vec<_> = graph(&war).links().map(|link| (link.source, link.target, -link.sign)).collect();
    assert!(
        finding(&desk_of(graph_of(16, mirrored, false)), "significance").starts_with("The network is less balanced")
    );
    assert!(
        finding(&desk_of(random_graph(60, 0.3, 0.5, false, 2)), "significance")
            .contains("not clearly different from chance")
    );
}

#[test]
fn findings_claim_no_more_than_is_known() {
    let mut query = Query::default();
    let pairs = (0..5).flat_map(|a| (0..a).map(move |b| (a, b, if a == 1 { -1 } else { 1 })));
    let quarrel = desk_of(graph_of(5, pairs, false));
    assert!(finding(&quarrel, "balance", &query).starts_with("No split in two was found that does better"));
    assert!(finding(&quarrel, "distances", &query).contains("too dense"));
    let ring = desk_of(graph_of(5, (0..5).map(|node| (node, (node + 1) % 5, 1)), false));
    assert!(finding(&ring, "rankings", &query).contains("level with others"));

    let apart = open("source,target,sign\na,b,1\nb,c,-1\nx,y,1\n");
    (query.subject.source, query.subject.target) = ("a".into(), "x".into());
    assert!(finding(&apart, "pair", &query).starts_with("No method has any evidence"));

    let hostile = desk_of(graph_of(4, [(0, 1, -1), (1, 2, -1), (0, 2, -1), (0, 3, -1)], false));
    let report = report(&hostile, &Query::default(), &["rankings"]);
    assert!(report["rankings"]["undefined"]["nr"].as_str().unwrap().contains("negative"));
}

#[test]
fn a_ranked_table_exports_every_row() {
    let desk = desk_of(random_graph(150, 0.1, 0.5, true, 1));
    for (section, key) in [("distrusted", "lowest-negative-rank"), ("factions", "in-most-unbalanced-triangles")] {
        let csv = export(&desk, json!({ "kind": "table", "section": section, "key": key }), &Query::default());
        assert_eq!(csv.lines().count(), 151, "{key}");
    }
}

#[test]
fn the_defaults_that_links_leave_out_do_not_change() {
    let expected = json!({
        "selection": {
            "from": null, "until": null, "min_weight": null, "where": [], "project": null, "projection_rule": "agreement",
            "projection_threshold": 2.0, "nodes": [], "around": null, "steps": 1, "min_degree": null,
            "largest_component": false,
        },
        "settings": {
            "seed": 1, "alpha": 0.15, "beta": 1.0, "rank": 20, "holdout": 0.3, "repeats": 3, "learned_holdout": 0.2,
            "learned_repeats": 1, "shuffles": 255, "all_draws": false, "factions": 0, "block_alpha": 0.5, "pattern": null,
            "resolution": 1.0, "communities": null, "bridge_by": null, "resamples": 1000,
            "lopsided_cores": false, "proof_effort": 1, "use_weights": false, "known": [],
            "known_where": null, "fine": [], "exclude": null, "blacklist": null, "min_links": 20, "trust_from": null,
        },
        "subject": {
            "node": "", "source": "", "target": "", "before": "", "after": "", "attribute": "", "centre": "",
            "form": "spectral", "recommend_by": "learned", "unsigned_laplacian": false,
        },
        "effort": { "exact_distances": false, "all_trials": false, "slow_resamples": false },
        "choices": {
            "more_measures": false, "layout": "auto", "links_shown": "both", "size_by": "links", "colour_by": "",
            "isolate": "", "lasso": [], "moved": [], "period": null,
        },
    });
    let defaults = json!(Query::for_page());
    for (part, fields) in expected.as_object().unwrap() {
        fields
            .as_object()
            .unwrap()
            .iter()
            .for_each(|(key, value)| assert_eq!(defaults[part].get(key), Some(value), "{key}"));
    }
}

#[test]
fn the_table_sorts_and_searches() {
    let desk = open("source,target,sign\n10,Zoë,1\n9,Zoë,1\nann,zoe,-1\nann,Zoë,1\n");
    let names = |sort: Value, descending: bool, search: &str| {
        let request = json!({ "kind": "node_rows", "start": 0, "count": 9, "listing": { "sort": sort, "descending": descending, "search": search } });
        let rows = ask(&desk, request, &Query::default())["table"]["rows"].take();
        rows.as_array().unwrap().iter().map(|row| row[0]["text"].clone()).collect::<Vec<_>>()
    };
    assert_eq!(names(Value::Null, false, ""), ["9", "10", "ann", "zoe", "Zoë"]);
    assert_eq!(names(json!("fmf"), false, "ZO"), ["zoe", "Zoë"]);
    assert_eq!(names(json!("fmf"), true, "zo"), ["Zoë", "zoe"]);
}

#[test]
fn recommendations_leave_out_existing_links() {
    let desk = desk_of(random_graph(60, 0.15, 0.6, true, 1));
    for method in ["learned", "square", "a_exp", "ls_sym"] {
        let query = query_with(json!({ "node": graph(&desk).name(0), "recommend_by": method }));
        let shown = section(&desk, "recommendations", &query);
        let tables = shown["blocks"].as_array().unwrap().iter().filter_map(|block| block["table"]["rows"].as_array());
        let nodes: Vec<u32> =
            tables.flatten().map(|row| graph(&desk).find(row[0]["text"].as_str().unwrap()).unwrap()).collect();
        assert!(
            !nodes.is_empty() && nodes.iter().all(|&node| node != 0 && graph(&desk).sign(0, node) == 0),
            "{method}"
        );
    }
}

#[test]
fn exported_networks_open_again_with_their_names_and_signs() {
    let desk = open("source,target,sign\n<b>x</b>,\"a & \"\"b\"\"\",1\n<b>x</b>,c,-1\nc,<b>x</b>,1\n");
    let named = |desk: &Desk| -> Vec<_> {
        graph(desk)
            .links()
            .map(|l| (graph(desk).name(l.source).to_owned(), graph(desk).name(l.target).to_owned(), l.sign))
            .collect()
    };
    for format in ["gexf", "graphml"] {
        assert_eq!(
            named(&open(&export(&desk, json!({ "kind": "graph", "format": format }), &Query::default()))),
            named(&desk)
        );
    }
}

#[test]
fn the_samples_that_links_name_do_not_change() {
    let digest = |text: &str| text.bytes().fold(0u32, |sum, byte| sum.wrapping_mul(31).wrapping_add(u32::from(byte)));
    assert_eq!(
        [Sample::Community, Sample::GreatWar].map(|sample| digest(&sample.files().links)),
        [368_885_757, 877_907_027]
    );
}
