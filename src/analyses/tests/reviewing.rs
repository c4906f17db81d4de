//! Answers that would mislead if they left something out.

use serde_json::json;

use crate::analyses::base::Query;
use crate::desk::testing::*;

#[test]
fn a_mixed_link_does_not_make_another_look_out_of_place() {
    let desk = open("source,target,effect\nA,B,activates\nA,B,activates\nA,B,inhibits\nB,A,inhibits\n");
    let found = &report(&desk, &Query::default(), &["monotone"])["monotone"];
    assert_eq!((&found["monotone"], &found["links_to_remove"]), (&json!(false), &json!(0)));
}

#[test]
fn a_path_past_the_limit_is_mentioned_with_its_sign() {
    let cascade: String = (0..8).map(|step| format!("n{step},n{},activates\n", step + 1)).collect();
    let desk = open(&format!("source,target,effect\n{cascade}n0,n8,inhibits\n"));
    let said = finding(&desk, "paths", &query_with(json!({ "source": "n0", "target": "n8" })));
    assert!(said.ends_with("It is negative. That leaves out longer ones: at least 1 positive."), "{said}");
}

#[test]
fn a_node_that_only_known_nodes_praise_is_listed() {
    let ring: String =
        (0..4).map(|node| format!("r{node},shop,1\nr{node},u1,-1\nu{node},u5,1\nu5,r{node},-1\n")).collect();
    let query = query_with(json!({ "known": ["r0", "r1", "r2", "r3"] }));
    let shown = section(&open(&format!("source,target,sign\n{ring}")), "suspects", &query);
    let blocks = shown["blocks"].as_array().unwrap();
    let table = &blocks.iter().find(|block| block["table"]["key"] == "praised-by-known").unwrap()["table"];
    assert_eq!((&table["total"], &table["rows"][0][0]["text"]), (&json!(1), &json!("shop")));
}
