//! Names as people type them, and what becomes of their choices under a filter.

use serde_json::{Value, json};

use super::Desk;
use super::testing::*;
use crate::analyses::base::{Attachment, Query};
use crate::import::MemorySource;

const CHAIN: &str =
    "source,target,rating,year\nA,B,5,2001\nB,C,-1,2002\nC,D,4,2003\nD,E,2,2004\nF,C,-3,2005\nB,G,1,2005\n";

/// Four circles of twelve friends, with a few links of either sign between them.
fn circles() -> Desk {
    let pairs = (0..48).flat_map(|from| (0..from).map(move |to| (from, to)));
    let row = |(from, to): (u32, u32)| match () {
        () if from % 4 == to % 4 => format!("n{from},n{to},1\n"),
        () if (from * 7 + to * 3) % 23 == 0 => format!("n{from},n{to},{}\n", if from % 5 > 0 { 1 } else { -1 }),
        () => String::new(),
    };
    open(&format!("source,target,sign\n{}", pairs.map(row).collect::<String>()))
}

fn names_left(desk: &Desk, changes: Value) -> Vec<String> {
    let listing = json!({ "sort": null, "descending": false, "search": "" });
    let rows =
        ask(desk, json!({ "kind": "node_rows", "listing": listing, "start": 0, "count": 99 }), &query_with(changes));
    rows["table"]["rows"].as_array().unwrap().iter().map(|row| row[0]["text"].as_str().unwrap().into()).collect()
}

fn outline(desk: &Desk, changes: Value) -> Value {
    ask(desk, json!({ "kind": "outline" }), &query_with(changes))
}

#[test]
fn a_search_puts_the_whole_name_first_and_then_the_starts_of_names_and_of_words() {
    let desk = open("source,target,sign\nKelsang,Sandy,1\nKelsang,Old Sanu,1\nKelsang,San,-1\nOld Sanu,Sandy,1\n");
    let found = ask(&desk, json!({ "kind": "suggest", "text": "san" }), &Query::default());
    assert_eq!(found, json!(["San", "Sandy", "Old Sanu", "Kelsang"]));
}

#[test]
fn a_neighbourhood_follows_the_links_one_way() {
    let around =
        |follow: &str| names_left(&open(CHAIN), json!({ "around": "c", "steps": 2, "follow": follow })).concat();
    assert_eq!(["both", "upstream", "downstream"].map(around), ["ABCDEFG", "ABCF", "CDE"]);
    let filters = &outline(&open(CHAIN), json!({ "around": "C", "follow": "upstream" }))["filters"];
    assert_eq!(filters, &json!(["within 1 step upstream of C"]));
}

#[test]
fn a_group_keeps_its_members_under_other_settings_and_filters() {
    let members = names_left(&circles(), json!({ "group": "Community 2" }));
    let circle = |name: &String| name[1..].parse::<u32>().unwrap() % 4;
    assert!(members.len() == 12 && members.iter().all(|name| circle(name) == circle(&members[0])), "{members:?}");

    let later = json!({ "group": "community 2", "group_by": "community", "resolution": 9, "min_degree": 11 });
    assert_eq!(names_left(&circles(), later), members);
    let report = report(&circles(), &query_with(json!({ "group": "Community 2" })), &["overview"]);
    assert_eq!(
        [&report["overview"]["links"], &report["selection"]["description"]],
        [&json!(66), &json!(["Community 2"])]
    );
}

#[test]
fn a_group_is_found_under_the_filters_of_its_time() {
    let inner = json!({ "group": "Community 1", "group_by": "community", "group_under": ["group=Community 2"] });
    assert_eq!(outline(&circles(), inner.clone())["filters"], json!(["Community 1 (of Community 2)"]));
    assert_eq!(names_left(&circles(), inner), names_left(&circles(), json!({ "group": "Community 2" })));

    for (changes, why) in [
        (json!({ "group": "Camp 9" }), "no group called “Camp 9”. Its first is “Community 1”"),
        (json!({ "group": "Community 1", "group_by": "links" }), "does not put the nodes in groups"),
        (json!({ "group": "Community 1", "group_under": ["tilt"] }), "as KEY=VALUE"),
    ] {
        let obstacle = outline(&circles(), changes)["obstacle"].take();
        assert!(obstacle.as_str().unwrap().contains(why), "{obstacle}");
    }
}

#[test]
fn a_centre_or_a_period_that_is_filtered_away_lapses_with_a_note() {
    let desk = open(CHAIN);
    let query = query_with(json!({ "from": "2003", "layout": "centred", "centre": "A", "before": "2001" }));
    for (key, note) in [("map", "The filters leave no “A”"), ("two_periods", "The filters leave out 2001")] {
        let shown = section(&desk, key, &query);
        assert!(shown["refusal"].is_null() && shown["blocks"][1].is_object(), "{shown}");
        assert!(shown["blocks"][0]["text"].as_str().unwrap().starts_with(note), "{shown}");
    }
    let standing = query_with(json!({ "from": "2003", "layout": "centred", "centre": "E" }));
    assert_eq!(finding(&desk, "map", &standing), "Each ring is one step further from E.");
}

#[test]
fn the_list_of_marks_has_those_that_a_filter_hides_or_the_network_lacks() {
    let desk = open(CHAIN);
    for known in [json!(["A", "Zed"]), json!(["A", "Zed", "D"])] {
        let query = query_with(json!({ "from": "2003", "known": known, "fine": ["G"] }));
        let csv = export(&desk, json!({ "kind": "table", "section": "suspects", "key": "marks" }), &query);
        assert!(["\nA,-1,", "\nZed,-1,", "\nG,1,"].iter().all(|row| csv.contains(row)), "{csv}");
    }
}

#[test]
fn the_list_of_marks_has_the_notes_and_can_be_given_again() {
    let mut desk = open(CHAIN);
    let notes = json!([["A", "Asked twice,\nand \"forgot\""], ["G", "1"]]);
    let query = query_with(json!({ "min_weight": 1, "known": ["A", "B"], "fine": ["G"], "notes": notes }));
    let csv = export(&desk, json!({ "kind": "table", "section": "suspects", "key": "marks" }), &query);
    assert!(csv.contains("name,label,note,filters\r\nA,-1,\"Asked twice,"), "{csv}");

    desk.session.attach(Attachment::Labels, Some(&MemorySource::new("marks.csv", csv.into()))).unwrap();
    let labels = desk.session.lists.labels.iter().flatten().map(|label| (label.name.as_str(), label.bad));
    assert_eq!(labels.collect::<Vec<_>>(), [("A", true), ("B", true), ("G", false)]);
}
