//! What the page is told of links, loops and bursts, on files whose answers are known.

use serde_json::{Value, json};

use super::Desk;
use super::testing::*;
use crate::analyses::base::Query;
use crate::samples::Sample;

const RATINGS: &str = "source,target,rating,date\nAda,Bo,5,2020-01-03\nBo,Ada,2,2020-01-01\nBo,Cy,-4,2020-02-01\n\
    Cy,Bo,-1,2020-01-02\nAda,Cy,-10,2020-03-01\nCy,Ada,1,\nDi,Ada,1,2020-01-05\nDi,Ada,4,2020-04-01\n";
const PATHWAY: &str = "source,target,effect\nA,B,activates\nB,A,inhibits\nB,C,activates\nC,A,activates\n\
    A,D,activates\nA,D,inhibits\nD,C,activates\nC,C,inhibits\nE,A,activates\n";

fn listing(sort: Option<&str>, descending: bool, search: &str, preset: &str) -> Value {
    json!({ "sort": sort, "descending": descending, "search": search, "preset": preset })
}

/// The first cells of each row, as one text.
fn lines(table: &Value, cells: usize) -> Vec<String> {
    let line = |row: &Value| (0..cells).map(|cell| row[cell]["text"].as_str().unwrap()).collect::<Vec<_>>().join(" ");
    table["rows"].as_array().unwrap().iter().map(line).collect()
}

fn listed(desk: &Desk, listing: Value, cells: usize) -> Vec<String> {
    let request = json!({ "kind": "link_rows", "listing": listing, "start": 0, "count": 1000 });
    lines(&ask(desk, request, &Query::default())["table"], cells)
}

fn table(section: &Value, key: &str) -> Value {
    section["blocks"].as_array().unwrap().iter().find(|block| block["table"]["key"] == key).unwrap()["table"].clone()
}

/// The query that a button leads to. Keys that only the page reads are passed over.
fn after(action: &Value) -> Query {
    let mut query = Query::default();
    for pair in action["values"].as_array().unwrap().iter().filter(|pair| pair[0] != "show" && pair[1] != "") {
        query.set_by_key(pair[0].as_str().unwrap(), pair[1].as_str().unwrap()).unwrap();
    }
    query
}

#[test]
fn the_table_of_links_sorts_searches_and_has_presets() {
    let desk = open(RATINGS);
    assert!(finding(&desk, "links", &Query::default()).starts_with("85.7% of the links are returned: 1 pair with"));
    let by_weight = listed(&desk, listing(Some("weight"), true, "", "all"), 5);
    assert_eq!(by_weight[..2], ["Ada Bo +5 2020-01-03 Positive", "Di Ada +2.5 2020-04-01 No"]);
    let by_time = listed(&desk, listing(Some("time"), false, "", "all"), 2);
    assert_eq!([&by_time[0], &by_time[6]], ["Bo Ada", "Cy Ada"]);

    let pairs = |search, preset| listed(&desk, listing(Some("source"), false, search, preset), 2);
    assert_eq!(pairs("", "mutual_friends"), ["Ada Bo", "Bo Ada"]);
    assert_eq!(pairs("", "mutual_foes"), ["Bo Cy", "Cy Bo"]);
    assert_eq!(pairs("", "opposed"), ["Ada Cy", "Cy Ada"]);
    assert_eq!(pairs("", "unreturned"), ["Di Ada"]);
    assert_eq!(pairs("ADA", "negative"), ["Ada Cy"]);

    let csv =
        export(&desk, json!({ "kind": "links", "listing": listing(None, false, "di", "all") }), &Query::default());
    assert!(
        csv.starts_with("\u{feff}source,target,weight,time,returned") && csv.contains("\r\nDi,Ada,2.5,2020-04-01,0")
    );
    assert_eq!(csv.lines().count(), 2);
}

#[test]
fn the_links_out_of_place_are_those_of_the_groups() {
    let pairs = (0..16).flat_map(|a| (0..a).map(move |b| (a, b)));
    let sign = |a: u32, b: u32| if (a % 2 == b % 2) != [(2, 0), (7, 4)].contains(&(a, b)) { 1 } else { -1 };
    let rows: String = pairs.map(|(a, b)| format!("{a},{b},{},{}\n", sign(a, b), 2000 + a)).collect();
    let desk = open(&format!("source,target,sign,year\n{rows}"));
    assert_eq!(
        listed(&desk, listing(None, false, "", "out_of_place"), 5),
        ["0 2 Negative 2002 Yes", "4 7 Positive 2007 Yes"]
    );
    let counts = json!({ "all": 120, "positive": 56, "negative": 64, "out_of_place": 2 });
    assert_eq!(report(&desk, &Query::default(), &["links"])["links"]["counts"], counts);
}

#[test]
fn a_profile_lists_its_rows_with_the_latest_first() {
    let profile = section(&open(RATINGS), "profile", &query_with(json!({ "node": "Ada" })));
    assert_eq!(
        lines(&table(&profile, "rows-received"), 3),
        ["Di +4 2020-04-01", "Di +1 2020-01-05", "Bo +2 2020-01-01", "Cy +1 –"]
    );
    assert_eq!(lines(&table(&profile, "rows-given"), 2), ["Cy −10", "Bo +5"]);
}

#[test]
fn mixed_links_and_self_regulation_make_loops() {
    let desk = open(PATHWAY);
    let totals = |changes: Value, key: &str| {
        let found = report(&desk, &query_with(changes), &[key]);
        ["positive", "negative", "unknown"].map(|kind| found[key][kind].as_u64().unwrap())
    };
    assert_eq!(totals(json!({}), "loops"), [1, 2, 1]);
    assert_eq!(totals(json!({ "max_length": 2 }), "loops"), [0, 2, 0]);
    assert_eq!(totals(json!({ "through": "D" }), "loops"), [0, 0, 1]);
    assert_eq!(totals(json!({ "nodes": ["A", "C", "D"] }), "loops"), [0, 1, 1]);
    assert_eq!(totals(json!({ "nodes": ["A", "B"] }), "loops"), [0, 1, 0]);
    assert_eq!(totals(json!({ "source": "E", "target": "C" }), "paths"), [1, 0, 1]);

    let balancing = table(&section(&desk, "loops", &Query::default()), "balancing");
    assert_eq!(lines(&balancing, 1), ["C ⊣\u{a0}C", "A →\u{a0}B ⊣\u{a0}A"]);
    assert_eq!(after(&balancing["actions"][1][0]).choices.lit, ["A", "B", "A"]);
    assert!(finding(&desk, "paths", &query_with(json!({ "source": "C", "target": "E" }))).starts_with("No path"));
}

#[test]
fn other_links_are_never_mixed_and_drop_their_self_loops() {
    let desk = open(&PATHWAY.replace("activates", "1").replace("inhibits", "-1").replace("effect", "rating"));
    let found = report(&desk, &Query::default(), &["loops"]);
    assert_eq!(["positive", "negative", "unknown"].map(|kind| &found["loops"][kind]), [1, 1, 0]);
}

#[test]
fn a_link_is_mixed_only_while_the_filter_leaves_both_signs() {
    let desk = open("source,target,effect,year\nA,B,activates,2001\nA,B,inhibits,2005\nB,A,inhibits,2002\n");
    let mixed = |changes| report(&desk, &query_with(changes), &["monotone"])["monotone"]["mixed"].take();
    assert_eq!(mixed(json!({})), json!([{ "source": "A", "target": "B", "sign": 0 }]));
    assert_eq!(mixed(json!({ "until": "2004" })), json!([]));
}

#[test]
fn removing_the_listed_links_makes_a_system_monotone() {
    let text = Sample::CausalLoops.files().links;
    let found = report(&open(&text), &Query::default(), &["monotone"])["monotone"].take();
    assert!(found["monotone"] == false && found["exact"] == true, "{found}");

    let links = ["to_remove", "mixed"].into_iter().flat_map(|key| found[key].as_array().unwrap());
    let starts: Vec<String> =
        links.map(|link| format!("{},{},", link["source"], link["target"]).replace('"', "")).collect();
    let rest: Vec<&str> = text.lines().filter(|line| !starts.iter().any(|start| line.starts_with(start))).collect();
    assert!(finding(&open(&rest.join("\n")), "monotone", &Query::default()).starts_with("The system is monotone"));
}

#[test]
fn the_summary_of_influences_asks_about_loops_drivers_and_monotonicity() {
    let (desk, query) = (open(&Sample::CausalLoops.files().links), Query::default());
    let outline = ask(&desk, json!({ "kind": "outline" }), &query);
    let cards: Vec<&Value> = outline["cards"].as_array().unwrap().iter().map(|card| &card["key"]).collect();
    assert_eq!(cards, ["overview", "loops", "drivers", "monotone"]);
    let drivers = ask(&desk, json!({ "kind": "card", "key": "drivers" }), &query);
    assert!(drivers["finding"].as_str().unwrap().starts_with("Boats drives most, with 4 links out."), "{drivers}");
}

/// Forty members rate each other through a year. Within minutes, eight newcomers all turn on the same five.
fn raid() -> Desk {
    let start = 1_600_000_000;
    let steady = (0..40).flat_map(|giver| [1, 3, 7, 12, 20, 31].map(|gap| (giver, (giver + gap) % 40)));
    let steady = steady.map(|(giver, target)| {
        let rating = if target >= 5 && (giver + target) % 3 == 0 { -1 } else { 2 };
        format!("m{giver},m{target},{rating},{}\n", start + (giver * 37 + target * 11) % 360 * 86_407)
    });
    let raid = (0..40).map(|row| format!("x{},m{},-10,{}\n", row / 5, row % 5, start + 32_000_000 + 10 * row));
    open(&["source,target,rating,time\n".into()].into_iter().chain(steady).chain(raid).collect::<String>())
}

#[test]
fn a_burst_leads_to_its_rows_and_its_moment_and_explains_a_turn() {
    let (desk, query) = (raid(), Query::default());
    let bursts = section(&desk, "bursts", &query);
    assert!(bursts["finding"].as_str().unwrap().contains("got 8 negative ratings in 6 minutes"), "{bursts}");

    let list = table(&bursts, "most-surprising");
    let rows = table(&section(&desk, "bursts", &after(&list["actions"][1][0])), "rows");
    assert!(rows["total"] == 8 && rows["title"].as_str().unwrap().starts_with(&lines(&list, 1)[1]), "{rows}");
    assert_eq!(ask(&desk, json!({ "kind": "outline" }), &after(&list["actions"][1][1]))["links"], 8);
    assert!(finding(&desk, "turns", &query).ends_with("A burst of 8 negative ratings in 6 minutes lies behind that."));
}

#[test]
fn a_ring_can_be_filtered_to_and_marked() {
    let desk = raid();
    let groups =
        table(&section(&desk, "lockstep", &query_with(json!({ "known": ["m9"], "fine": ["x1", "m8"] }))), "groups");
    assert_eq!(
        lines(&groups, 5),
        ["1 x0, x1, x2 and 5 others Negative to m0, m1, m2 and 2 others 2021-09-18 6 minutes"]
    );
    assert_eq!(ask(&desk, json!({ "kind": "outline" }), &after(&groups["actions"][0][0]))["nodes"], 13);
    let marks = after(&groups["actions"][0][1]).settings;
    assert_eq!((marks.known.len(), marks.fine), (9, vec!["m8".to_owned()]));
}
