//! Filters, attributes and the map's choices, as the page meets them.

use serde_json::{Value, json};

use super::Desk;
use super::testing::*;
use crate::analyses::base::Query;

const LINKS: &str =
    "source,target,rating,year\nAda,Bo,5,2001\nBo,Cy,-1,2002\nAda,Cy,-4,2003\nCy,Di,2,2004\nDi,Ada,-3,2005\n";
const NODES: &str =
    "name,party,camp,born\nAda,=Red,north,1815\nBo,=Red,south,1901\nCy,Blue & co,north,\nDi,,south,1961\n";

fn desk() -> Desk {
    open_files(&[("links.csv", LINKS), ("nodes.csv", NODES)])
}

fn map(desk: &Desk, query: &Query) -> Value {
    section(desk, "map", query)["blocks"][0].take()
}

#[test]
fn a_filter_gives_the_report_of_a_file_cut_beforehand() {
    let report = |desk: &Desk, query: &Query| {
        let mut report: Value = export(desk, json!({ "kind": "report", "sections": [] }), query).parse().unwrap();
        report
            .as_object_mut()
            .unwrap()
            .retain(|key, _| !["import", "import_options", "selection"].contains(&key.as_str()));
        report
    };
    let whole = open(LINKS);
    let unfiltered = report(&whole, &Query::default());
    let filtered = report(&whole, &query_with(json!({ "from": "2002", "min_weight": 2 })));
    let cut = open("source,target,rating,year\nAda,Cy,-4,2003\nCy,Di,2,2004\nDi,Ada,-3,2005\n");
    assert_eq!(filtered, report(&cut, &Query::default()));
    assert_eq!([&unfiltered["overview"]["links"], &filtered["overview"]["links"]], [5, 3]);
}

#[test]
fn the_outline_says_what_is_left_or_why_nothing_is() {
    let outline = |changes| ask(&desk(), json!({ "kind": "outline" }), &query_with(changes));
    let some = outline(json!({ "where": ["party==Red"] }));
    assert_eq!(
        [&some["links"], &some["filters"], &some["obstacle"]],
        [&json!(1), &json!(["party = =Red"]), &Value::Null]
    );
    assert_eq!(some["facets"]["attributes"][0], json!(["party", ["=Red", "Blue & co", ""]]));

    let none = outline(json!({ "min_weight": 99 }));
    assert_eq!([&none["links"], &none["obstacle"]], [&json!(0), &json!(super::NOTHING_LEFT)]);
    assert_eq!(none["views"][0]["key"], "summary");
    assert!(outline(json!({ "around": "Zed" }))["obstacle"].as_str().unwrap().contains("Zed"));
}

#[test]
fn every_export_names_the_filters_and_holds_the_attributes() {
    let (desk, query) = (desk(), query_with(json!({ "min_weight": 2 })));
    let listing = json!({ "sort": "attribute:born", "descending": false, "search": "" });
    let csv = export(&desk, json!({ "kind": "nodes", "listing": listing }), &query);
    assert!(csv.contains("Name,party,camp,born,") && csv.contains("filters\r\nAda,'=Red,north,1815,"), "{csv}");

    for format in ["gexf", "graphml"] {
        let file = export(&desk, json!({ "kind": "graph", "format": format }), &query);
        let parts =
            ["Filters: weight at least 2", "Blue &amp; co", "\"camp_in_file\"", "\"camp\"", r#"<node id="Ada""#];
        assert!(parts.iter().all(|part| file.contains(part)), "{file}");
    }
    assert_eq!(map(&desk, &query)["panel"]["chart"]["subtitle"], "Filters: weight at least 2");
}

#[test]
fn the_legend_and_a_lasso_pick_nodes_out_and_dragged_ones_stay() {
    let desk = desk();
    let picked = |query: &Query| {
        ask(&desk, json!({ "kind": "picked_out", "plot": { "section": "map", "key": "map-of-the-network" } }), query)
    };
    let isolated = query_with(json!({ "colour_by": "attribute:party", "isolate": "=Red" }));
    assert_eq!(map(&desk, &isolated)["groups"], json!(["=Red", "Blue & co", "No party"]));
    assert_eq!(picked(&isolated), json!(["Ada", "Bo"]));

    let corners = [[40, 40], [60, 40], [60, 60], [40, 60]];
    let dragged_into_lasso = query_with(json!({ "moved": [["Di", [50, 50]]], "lasso": corners, "node": "Di" }));
    assert_eq!(picked(&dragged_into_lasso), json!(["Di"]));
    assert_eq!(map(&desk, &dragged_into_lasso)["panel"]["selected"], json!([50.0, 50.0]));
}

#[test]
fn the_map_measures_its_links_and_makes_no_finding_of_it() {
    let triangle = open("source,target,sign\na,b,1\na,c,-1\nb,c,-1\n");
    assert_eq!(finding(&triangle, "map", &Query::default()), "");
    let lengths = &super::testing::report(&triangle, &Query::default(), &["map"])["map"]["mean_lengths"];
    let [positive, negative] = ["positive", "negative"].map(|sign| lengths[sign].as_f64().unwrap());
    assert!((negative / positive - 3.0).abs() < 0.05, "{lengths}");
}
