//! The page's side of the engine, driven as the page drives it.

use proptest::prelude::*;
use serde_json::{Value, json};

use super::protocol::Content;
use super::*;
use crate::graph::testing::*;
use crate::import::{ImportOptions, Limits, MemorySource, import};

const SECTIONS: &str = "overview balance degrees distances map components camps factions rankings agreement distrusted \
    detection prediction learned surprises pair pair_list profile trust recommendations";

fn open(text: &str) -> Engine {
    let file = MemorySource::new("test.csv", text.into());
    Engine::new(import(&[&file], &ImportOptions::default(), &Limits::BROWSER, Progress::SILENT).unwrap())
}

fn engine_of(graph: SignedGraph) -> Engine {
    let mut engine = open("source,target,sign\na,b,-1\n");
    engine.graph = graph;
    engine
}

/// Runs each job on a copy of the graph that has been through its encoding, as a worker would.
fn complete(engine: &Engine, request: Value, query: &Query) -> Content {
    let request = serde_json::from_value(request).unwrap();
    loop {
        let response = engine.answer(&request, query).unwrap();
        if response.needs.is_empty() {
            return response.content.unwrap();
        }
        let copy = postcard::from_bytes(&postcard::to_stdvec(&engine.graph).unwrap()).unwrap();
        for need in response.needs {
            engine.install(&need.job, &run_job(&copy, &need.job, Progress::SILENT).unwrap()).unwrap();
        }
    }
}

fn section(engine: &Engine, id: &str, query: &Query) -> Value {
    json!(complete(engine, json!({ "kind": "section", "id": id }), query))["value"].take()
}

fn export(engine: &Engine, file: Value, query: &Query) -> String {
    let Content::Export(bytes) = complete(engine, json!({ "kind": "export", "file": file }), query) else { panic!() };
    String::from_utf8(bytes).unwrap()
}

fn assert_every_section_speaks(mut engine: Engine) {
    let (first, last) =
        (engine.graph.name(0).to_owned(), engine.graph.name(engine.graph.node_count() as u32 - 1).to_owned());
    engine.labels = Some(vec![Label { name: last.clone(), bad: true }]);
    let mut query = Query::default();
    (query.settings.repeats, query.settings.shuffles) = (1, 20);
    (query.choices.node, query.choices.source, query.choices.target) = (first.clone(), first, last);
    for id in SECTIONS.split_whitespace() {
        let shown = section(&engine, id, &query);
        let text = shown.to_string();
        assert!(shown["finding"] != "" || shown["blocks"][0]["kind"] == "note", "{id} says nothing: {text}");
        assert!(
            !["NaN", "inf%", " inf ", "\"inf\"", "…\"", "[null", "null]"].iter().any(|bad| text.contains(bad)),
            "{id}: {text}"
        );
    }
    let report: Value =
        serde_json::from_str(&export(&engine, json!({ "kind": "report", "sections": [] }), &query)).unwrap();
    assert_eq!(report["overview"]["nodes"], engine.graph.node_count());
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
    awkward_graphs(15)
        .into_iter()
        .map(|named| named.1)
        .chain(tiny)
        .map(engine_of)
        .for_each(assert_every_section_speaks);
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(40))]

    #[test]
    fn any_small_network_shows_what_is_defined(graph in any_graph(12)) {
        assert_every_section_speaks(engine_of(graph));
    }
}

#[test]
fn the_page_and_the_command_write_the_same_report() {
    let links = Sample::GreatWar.files().links;
    let page = export(&open(&links), json!({ "kind": "report", "sections": [] }), &Query::default());
    assert_eq!(page, open(&links).report(&Settings::default(), &[]).unwrap());
}

#[test]
fn findings_follow_the_numbers() {
    let (war, query) = (open(&Sample::GreatWar.files().links), Query::default());
    let finding = |engine: &Engine, id| section(engine, id, &query)["finding"].as_str().unwrap().to_owned();
    assert!(finding(&war, "balance").starts_with("Yes"));
    assert!(finding(&war, "camps").starts_with("The best split into two camps explains all but 2 links"));

    let triangles = (0..9).flat_map(|t| [(0, 1), (1, 2), (0, 2)].map(|(a, b)| (3 * t + a, 3 * t + b, 1)));
    let pieces = engine_of(graph_of(29, triangles.chain([(27, 28, -1)]), false));
    assert!(
        finding(&pieces, "balance").contains("cannot be tested") && finding(&pieces, "distances").contains("in pieces")
    );

    let mirrored: Vec<_> = war.graph.links().map(|link| (link.source, link.target, -link.sign)).collect();
    assert!(finding(&engine_of(graph_of(16, mirrored, false)), "balance").starts_with("No,"));
    assert!(
        finding(&engine_of(random_graph(60, 0.3, 0.5, false, 2)), "balance").starts_with("There is no clear evidence")
    );
}

#[test]
fn findings_claim_no_more_than_is_known() {
    let mut query = Query::default();
    let finding =
        |engine: &Engine, id, query: &Query| section(engine, id, query)["finding"].as_str().unwrap().to_owned();
    let pairs = (0..5).flat_map(|a| (0..a).map(move |b| (a, b, if a == 1 { -1 } else { 1 })));
    let quarrel = engine_of(graph_of(5, pairs, false));
    assert!(finding(&quarrel, "camps", &query).starts_with("No split into two camps does better"));
    assert!(finding(&quarrel, "distances", &query).contains("too dense"));
    let ring = engine_of(graph_of(5, (0..5).map(|node| (node, (node + 1) % 5, 1)), false));
    assert!(finding(&ring, "rankings", &query).contains("is shared by"));

    let apart = open("source,target,sign\na,b,1\nb,c,-1\nx,y,1\n");
    (query.choices.source, query.choices.target) = ("a".into(), "x".into());
    assert!(finding(&apart, "pair", &query).starts_with("No method has any evidence"));

    let hostile = engine_of(graph_of(4, [(0, 1, -1), (1, 2, -1), (0, 2, -1), (0, 3, -1)], false));
    let report: Value = serde_json::from_str(&hostile.report(&query.settings, &["rankings"]).unwrap()).unwrap();
    assert!(report["rankings"]["undefined"]["nr"].as_str().unwrap().contains("negative"));
}

#[test]
fn a_ranked_table_exports_every_row() {
    let engine = engine_of(random_graph(150, 0.1, 0.5, true, 1));
    for (id, title) in [("distrusted", "Lowest Negative Rank"), ("factions", "In most unbalanced triangles")] {
        let csv = export(&engine, json!({ "kind": "table", "section": id, "title": title }), &Query::default());
        assert_eq!(csv.lines().count(), 151, "{title}");
    }
}

#[test]
fn the_defaults_that_links_leave_out_do_not_change() {
    let expected = json!({
        "settings": {
            "seed": 1, "alpha": 0.15, "beta": 1.0, "rank": 20, "holdout": 0.3, "repeats": 3, "learned_holdout": 0.2,
            "learned_repeats": 1, "shuffles": 255, "factions": 0, "exclude": null, "blacklist": null, "min_links": 20,
            "trust_from": null,
        },
        "choices": {
            "node": "", "form": "spectral", "more_measures": false, "exact_distances": false, "layout": "sign_aware",
            "centre": "", "links_shown": "both", "size_by": "links", "colour_by": "fmf", "unsigned_laplacian": false,
            "source": "", "target": "", "recommend_by": "learned",
        },
    });
    assert_eq!(json!(Query::default()), expected);
    assert!(Column::all().all(|column| json!(column) == column.key()));
}

#[test]
fn the_table_sorts_and_searches() {
    let engine = open("source,target,sign\n10,Zoë,1\n9,Zoë,1\nann,zoe,-1\nann,Zoë,1\n");
    let names = |sort: Value, descending: bool, search: &str| {
        let request = json!({ "kind": "node_rows", "start": 0, "count": 9, "listing": { "sort": sort, "descending": descending, "search": search } });
        let Content::NodeRows(found) = complete(&engine, request, &Query::default()) else { panic!() };
        found.table.rows.iter().map(|row| row[0].text.clone()).collect::<Vec<_>>()
    };
    assert_eq!(names(Value::Null, false, ""), ["9", "10", "ann", "zoe", "Zoë"]);
    assert_eq!(names(json!("fmf"), false, "ZO"), ["zoe", "Zoë"]);
    assert_eq!(names(json!("fmf"), true, "zo"), ["Zoë", "zoe"]);
}

#[test]
fn recommendations_leave_out_existing_links() {
    let engine = engine_of(random_graph(60, 0.15, 0.6, true, 1));
    for method in ["learned", "square", "a_exp", "ls_sym"] {
        let choices = serde_json::from_value(json!({ "node": engine.graph.name(0), "recommend_by": method })).unwrap();
        let shown = section(&engine, "recommendations", &Query { choices, ..Query::default() });
        let tables = shown["blocks"].as_array().unwrap().iter().filter_map(|block| block["table"]["rows"].as_array());
        let nodes: Vec<u32> =
            tables.flatten().map(|row| engine.graph.find(row[0]["text"].as_str().unwrap()).unwrap()).collect();
        assert!(
            !nodes.is_empty() && nodes.iter().all(|&node| node != 0 && engine.graph.sign(0, node) == 0),
            "{method}"
        );
    }
}

#[test]
fn exported_networks_open_again_with_their_names_and_signs() {
    let engine = open("source,target,sign\n<b>x</b>,\"a & \"\"b\"\"\",1\n<b>x</b>,c,-1\nc,<b>x</b>,1\n");
    let named = |engine: &Engine| -> Vec<_> {
        engine
            .graph
            .links()
            .map(|l| (engine.graph.name(l.source).to_owned(), engine.graph.name(l.target).to_owned(), l.sign))
            .collect()
    };
    for format in ["gexf", "graphml"] {
        assert_eq!(
            named(&open(&export(&engine, json!({ "kind": "graph", "format": format }), &Query::default()))),
            named(&engine)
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
