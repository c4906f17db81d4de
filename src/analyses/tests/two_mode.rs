//! Each verdict on synthetic roll calls whose truth is known.

use serde_json::{Value, json};

use crate::analyses::base::Attachment;
use crate::desk::Session;
use crate::desk::testing::query_with;
use crate::engine::Threads;
use crate::graph::testing::two_mode_graph;
use crate::import::{ImportOptions, Limits, MemorySource, import};
use crate::progress::Progress;

fn open(text: &str) -> Session {
    let file = MemorySource::new("votes.csv", text.into());
    Session::new(import(&[&file], &ImportOptions::default(), &Limits::BROWSER, Progress::SILENT).unwrap())
}

/// Members and bills share their numbers, and each is in the camp of its number's parity.
fn roll_calls(camp_effect: f64, seed: u32) -> Session {
    let (graph, _) = two_mode_graph([30, 40], 0.6, camp_effect, seed);
    let number = |node| graph.name(node).parse::<u32>().unwrap();
    let rows =
        graph.links().map(|link| format!("{},{},{}\n", number(link.source), number(link.target) - 30, link.sign));
    open(&("member,bill,vote\n".to_owned() + &rows.collect::<String>()))
}

fn report(session: &Session, sections: &[&str], changes: Value) -> Value {
    serde_json::from_str(&session.report(&query_with(changes), Threads::default(), sections).unwrap()).unwrap()
}

#[test]
fn camps_are_found_and_traits_alone_are_not_taken_for_them() {
    let verdicts = |camp_effect, seed| {
        let found = report(&roll_calls(camp_effect, seed), &["two_mode", "three_steps"], json!({ "shuffles": 63 }));
        ["two_mode", "three_steps"].map(|section| found[section]["verdict"].as_str().unwrap().to_owned())
    };
    assert_eq!(verdicts(3.0, 1), ["more_balanced", "beats_baseline"]);

    let without_camps: Vec<[String; 2]> = (0..40).map(|seed| verdicts(0.0, seed)).collect();
    let count = |verdict: &str| without_camps.iter().flatten().filter(|found| found.ends_with(verdict)).count();
    // A test at 5% raises more than five alarms in 40 only 1.4 times in 100.
    assert!(count("_balanced") <= 5 && count("beats_baseline") == 0, "{without_camps:?}");
    assert!(count("explained_by_nodes") > 20, "{without_camps:?}");
}

#[test]
fn the_report_speaks_of_butterflies_and_not_of_triangles() {
    let found = report(&open("user,item,sign\n1,1,1\n1,2,1\n2,1,-1\n2,2,-1\n3,1,1\n"), &[], json!({}));
    assert_eq!(
        [&found["two_mode"]["sides"], &found["two_mode"]["butterflies"]["rows_differ"]],
        [&json!([3, 2]), &json!(1)]
    );
    assert_eq!(found["two_mode"]["verdict"], "untestable");
    assert_eq!([0, 1].map(|side| found["sides"][side]["net"]["top"][0]["node"].clone()), ["user 1", "item 1"]);
    assert!(["triangles", "significance", "clustering", "learned"].iter().all(|key| found.get(key).is_none()));
}

#[test]
fn a_pair_is_asked_about_by_the_numbers_that_the_file_has() {
    let session = roll_calls(3.0, 1);
    let ask = |source, target| report(&session, &["three_steps"], json!({ "source": source, "target": target }));
    let pair = ask("5", "7")["three_steps"]["pair"].take();
    assert!(pair["probability"].is_f64() && pair == ask("member 5", "bill 7")["three_steps"]["pair"]);
}

#[test]
fn a_projection_recovers_the_camps() {
    let session = roll_calls(4.0, 1);
    let selection = query_with(json!({ "project": "member" })).selection;
    let dataset = session.engine.whole().select(&selection).unwrap();
    let camp = |node| dataset.graph().name(node).trim_start_matches("member ").parse::<u32>().unwrap() % 2;
    let wrong = dataset.graph().links().filter(|link| (link.sign > 0) != (camp(link.source) == camp(link.target)));
    assert!(dataset.graph().link_count() > 200 && wrong.count() == 0);
    assert!(dataset.sides().is_none() && !dataset.graph().is_directed());
}

#[test]
fn each_rule_accounts_for_every_pair() {
    // a and b agree twice, and each disagrees twice with c. d agrees once with each, and disagrees once.
    let session = open("user,item,sign\na,x,1\na,y,1\nb,x,1\nb,y,1\nc,x,-1\nc,y,-1\nd,x,1\nd,y,-1\n");
    let counts = |changes| {
        let found = report(&session, &["projection"], changes)["projection"].take();
        ["positive", "negative", "ambivalent"].map(|key| found[key].as_u64().unwrap())
    };
    assert_eq!(counts(json!({ "project": "rows", "projection_rule": "signnet" })), [1, 2, 3]);
    assert_eq!(counts(json!({ "project": "user" })), [0, 0, 6], "two items are too few to stand out");

    // The same relations over 40 items, with every member as ready to say yes as no.
    let votes = |item: usize| {
        let [first, second] = [item, item / 2].map(|turn| [1, -1][turn % 2]);
        format!("a,i{item},{first}\nb,i{item},{first}\nc,i{item},{}\nd,i{item},{second}\n", -first)
    };
    let many = open(&("user,item,sign\n".to_owned() + &(0..40).map(votes).collect::<String>()));
    let projected = many.engine.whole().select(&query_with(json!({ "project": "user" })).selection).unwrap();
    let graph = projected.graph();
    let sign = |one, other| graph.sign(graph.find(one).unwrap(), graph.find(other).unwrap());
    assert_eq!([sign("a", "b"), sign("a", "c"), sign("b", "c")], [1, -1, -1]);

    let refusal = |session: &Session| {
        format!("{:?}", session.report(&query_with(json!({ "project": "shop" })), Threads::default(), &[]).unwrap_err())
    };
    assert!(refusal(&session).contains("“user” and “item”") && refusal(&open("a,b,-1\n")).contains("Only a two-mode"));
}

#[test]
fn test_links_and_pairs_find_their_ends_on_each_side() {
    let mut session = roll_calls(4.0, 1);
    let test = MemorySource::new("test.csv", "member,bill,vote\n1,1,1\n2,2,1\n1,2,-1\n2,1,-1\n".into());
    session.attach(Attachment::TestLinks, Some(&test)).unwrap();
    let found =
        report(&session, &["three_steps"], json!({ "source": "bill 3", "target": "member 4" }))["three_steps"].take();
    assert_eq!([&found["test_links"], &found["weighted_paths"]["auc"]["value"]], [&json!(4), &json!(1.0)]);
    assert!(found["pair"]["probability"].as_f64().unwrap() < 0.5);
}

#[test]
#[ignore = "needs FRENEMY_SHARED"]
fn the_house_agrees_with_its_published_figures() {
    let folder = std::path::PathBuf::from(std::env::var("FRENEMY_SHARED").unwrap());
    let read = |name: &str| std::fs::read(folder.join(name)).unwrap();
    let peers: Value = serde_json::from_slice(&read("expected/peers.json")).unwrap();
    let expected = &peers["two_mode"]["two-mode/house.txt.gz"];
    let whole = std::io::read_to_string(flate2::read::GzDecoder::new(&read("data/two-mode/house.txt.gz")[..])).unwrap();

    let session = open(&whole);
    assert_eq!(
        report(&session, &["two_mode"], json!({ "shuffles": 20 }))["two_mode"]["butterflies"],
        expected["butterflies"]
    );
    let mut projected = report(&session, &["projection"], json!({ "project": "rows", "projection_rule": "signnet" }));
    projected["projection"].as_object_mut().unwrap().remove("rule");
    assert_eq!(projected["projection"], expected["projection_on_rows"]);

    let validation = String::from_utf8(read("data/two-mode/house-validation.txt")).unwrap();
    let validation: std::collections::BTreeSet<&str> = validation.lines().skip(1).collect();
    let mut session = open(&whole.lines().filter(|line| !validation.contains(line)).collect::<Vec<_>>().join("\n"));
    session
        .attach(Attachment::TestLinks, Some(&MemorySource::new("test", read("data/two-mode/house-test.txt"))))
        .unwrap();
    let found = report(&session, &["three_steps"], json!({}));
    assert!(found["three_steps"]["weighted_paths"]["balanced_accuracy"].as_f64().unwrap() > 0.86);
}
