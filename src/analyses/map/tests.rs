use serde_json::{Value, json};

use crate::analyses::base::Query;
use crate::desk::Desk;
use crate::desk::testing::*;
use crate::graph::testing::random_graph;

const LINKS: &str = "source,target,weight\nA,B,5\nB,A,1\nB,C,-2\nC,D,3\nD,E,1\nE,C,4\nA,E,-5\nF,D,2\n";
const NODES: &str = "id,nation,age\nA,air,20\nB,air,\nC,fire,40\nD,fire,50\nE,fire,60\nF,water,30\n";

fn nations() -> Desk {
    open_files(&[("links.csv", LINKS), ("nodes.csv", NODES)])
}

fn panel(desk: &Desk, query: &Query) -> Value {
    section(desk, "map", query)["blocks"][0]["panel"].take()
}

fn picture(desk: &Desk, query: &Query) -> Value {
    let chart = &panel(desk, query)["chart"];
    let (x, y) = (&chart["x"]["range"], &chart["y"]["range"]);
    let viewport = json!({ "x": x, "y": y, "width": 600, "height": 400, "density": 1, "dark": false });
    ask(
        desk,
        json!({ "kind": "picture", "plot": { "section": "map", "key": chart["key"] }, "viewport": viewport }),
        query,
    )
}

fn look_of(picture: &Value, name: &str) -> Value {
    picture["marks"]["dots"].as_array().unwrap().iter().find(|dot| dot["label"] == name).unwrap()["look"].clone()
}

fn legend(desk: &Desk, query: &Query) -> String {
    let chart = &panel(desk, query)["chart"];
    let names: Vec<&str> =
        chart["series"].as_array().unwrap().iter().map(|entry| entry["name"].as_str().unwrap()).collect();
    names.join("|")
}

#[test]
fn a_value_keeps_its_colour_when_a_filter_makes_another_the_commonest() {
    let desk = nations();
    for attribute in ["attribute:nation", "attribute:age"] {
        let whole = picture(&desk, &query_with(json!({ "colour_by": attribute })));
        let part = picture(&desk, &query_with(json!({ "colour_by": attribute, "nodes": ["A", "B", "C"] })));
        assert_ne!(look_of(&whole, "A")["ink"], look_of(&whole, "C")["ink"]);
        for name in ["A", "C"] {
            assert_eq!(look_of(&part, name)["ink"], look_of(&whole, name)["ink"], "{attribute}");
        }
    }
}

#[test]
fn a_numeric_legend_has_its_name_and_numbers_and_a_missing_value_is_a_ring() {
    let desk = nations();
    let coloured = query_with(json!({ "colour_by": "attribute:age" }));
    assert!(legend(&desk, &coloured).contains("|age|20|40|60|Missing|"), "{}", legend(&desk, &coloured));
    for query in [coloured, query_with(json!({ "size_by": "attribute:age" }))] {
        let shapes = ["A", "B"].map(|name| look_of(&picture(&desk, &query), name)["shape"].clone());
        assert_eq!(shapes, ["Disc", "Ring"]);
    }
}

#[test]
fn links_are_drawn_by_weight_although_the_measures_use_signs() {
    let strokes = &picture(&nations(), &Query::default())["marks"]["strokes"];
    let percents =
        strokes.as_array().unwrap().iter().map(|stroke| (100.0 * stroke["weight_share"].as_f64().unwrap()).round());
    assert_eq!(percents.collect::<Vec<_>>(), [20.0, 20.0, 40.0, 40.0, 60.0, 80.0, 100.0, 100.0]);
}

#[test]
fn the_matrix_follows_an_attribute_and_has_a_band_for_each_value() {
    let query = query_with(json!({ "layout": "matrix", "colour_by": "attribute:nation" }));
    let rows = &picture(&nations(), &query)["marks"]["rulers"][1];
    let bands: Vec<Value> =
        rows["bands"].as_array().unwrap().iter().map(|band| json!([band["name"], band["span"][1]])).collect();
    assert_eq!(json!(bands), json!([["fire", -3.0], ["air", -5.0], ["water", -6.0]]));
    assert_eq!(rows["names"][5][1], "F");
}

#[test]
fn a_two_mode_matrix_has_one_side_in_its_rows_and_the_other_in_its_columns() {
    let desk = open("user,item,rating\nu1,a,1\nu1,b,-1\nu2,a,1\nu2,c,1\nu1,c,-1\n");
    let rulers = &picture(&desk, &query_with(json!({ "layout": "matrix" })))["marks"]["rulers"];
    assert_eq!([0, 1].map(|axis| rulers[axis]["names"].as_array().unwrap().len()), [3, 2]);
}

#[test]
fn the_page_opens_a_dense_network_as_a_matrix_unless_a_path_is_lit() {
    let key = |density: f64, changes: Value| {
        panel(&desk_of(random_graph(50, density, 0.6, false, 1)), &query_with(changes))["chart"]["key"].clone()
    };
    assert_eq!(key(0.9, json!({ "layout": "auto" })), "matrix");
    assert_eq!(key(0.1, json!({ "layout": "auto" })), "map-of-the-network");
    assert_eq!(key(0.9, json!({ "layout": "auto", "lit": ["1", "2"] })), "map-of-the-network");
}

#[test]
fn a_pathway_shows_its_mixed_links_and_its_self_regulation_and_no_camps() {
    let desk = open("source,target,effect\nA,B,activates\nA,B,inhibits\nB,C,activates\nC,A,inhibits\nC,C,inhibits\n");
    let strokes = &picture(&desk, &Query::default())["marks"]["strokes"];
    let kinds =
        strokes.as_array().unwrap().iter().map(|stroke| json!([stroke["sign"], stroke["from"] == stroke["to"]]));
    let kinds: Vec<Value> = kinds.collect();
    assert!(kinds.len() == 4 && kinds.contains(&json!([0, false])) && kinds.contains(&json!([-1, true])), "{kinds:?}");
    assert!(legend(&desk, &Query::default()).starts_with("Positive link|Negative link|Mixed link|Size"));
    let lit = query_with(json!({ "lit": ["A", "B", "C", "A"] }));
    assert_eq!(panel(&desk, &lit)["chart"]["title"], "Map: A ±→ B → C ⊣ A");
}
