//! The `frenemy report` command, run as a user runs it.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::process::{Command, Output};

use serde_json::{Value, json};

const EDGES: &str = "source,target,sign\nAda,Bo,1\nBo,Ada,1\nBo,Cy,-1\nAda,Cy,-1\nCy,Di,1\nDi,Ada,-1\n";

fn row((a, b): (u32, u32)) -> String {
    format!("n{a},n{b},{}\n", if b % 3 == 0 { -1 } else { 1 })
}

/// Enough to learn from: every third node is disliked.
fn edges() -> String {
    let pairs = (0..40).flat_map(|a| (0..40).map(move |b| (a, b)));
    pairs.filter(|(a, b)| a != b && (a * 7 + b * 3) % 5 < 3).map(row).collect()
}

/// Runs in a folder of its own that holds these files.
fn run(folder: &str, files: &[(&str, &str)], arguments: &str) -> Output {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(folder);
    std::fs::create_dir_all(&folder).unwrap();
    files.iter().for_each(|(name, text)| std::fs::write(folder.join(name), text).unwrap());
    Command::new(env!("CARGO_BIN_EXE_frenemy")).current_dir(folder).args(arguments.split(' ')).output().unwrap()
}

fn report(output: Output) -> Value {
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}

fn keys(report: &Value) -> String {
    report.as_object().unwrap().keys().cloned().collect::<Vec<_>>().join(" ")
}

#[test]
fn with_no_flags_it_reports_all_that_needs_no_further_input() {
    let found = report(run("all", &[("e.csv", EDGES)], "report e.csv"));
    let sections = "overview clustering triangles significance distances balance factions rankings centrality spectrum prediction learned surprises";
    assert_eq!(keys(&found), format!("format version settings import import_options {sections}"));
    assert_eq!([&found["format"], &found["overview"]["links"], &found["triangles"]["+--"]], [1, 6, 2]);
    assert_eq!([&found["factions"]["frustration"], &found["factions"]["exact"]], [&json!(0), &json!(true)]);
    assert!(found["learned"]["undefined"]["learned"].as_str().unwrap().contains("too few links"));
}

/// Every way from the top of a report to a value, with `[]` for a list.
fn paths(value: &Value, path: &str, found: &mut BTreeSet<String>) {
    match value {
        Value::Object(fields) => fields.iter().for_each(|(key, inner)| paths(inner, &format!("{path}.{key}"), found)),
        Value::Array(items) => items.iter().for_each(|item| paths(item, &format!("{path}[]"), found)),
        _ => _ = found.insert(path[1..].to_owned()),
    }
}

/// Users' programs read these keys, so the list may only grow.
#[test]
fn the_report_has_every_promised_key() {
    let files = [
        ("e.csv", edges() + "n1,n1,1\nn0,n2,1\nn0,n2,1\nn1,n2,0\nn1\n"),
        ("t.csv", "n0,n1,1\nn0,n3,-1\n".into()),
        ("bad.txt", "n3\nNobody\n".into()),
    ];
    let files = files.each_ref().map(|(name, text)| (*name, text.as_str()));
    let mut found = BTreeSet::new();
    paths(&report(run("keys", &files, "report e.csv --labels bad.txt --test t.csv --trust-from n1")), "", &mut found);
    assert_eq!(found.into_iter().collect::<Vec<_>>().join("\n"), include_str!("report_keys.txt").trim());
}

#[test]
fn only_labels_and_settings_are_obeyed() {
    let files = [("e.csv", EDGES), ("bad.txt", "Cy\nNobody\n")];
    let found =
        report(run("only", &files, "report e.csv --labels bad.txt --only trolls,trust --trust-from Ada --beta 0.5"));
    assert_eq!(keys(&found), "format version settings import import_options trust trolls");
    assert_eq!([&found["settings"]["beta"], &found["trolls"]["average_precision"]["counts"]["freaks"]], [0.5, 1.0]);
    assert_eq!(found["trolls"]["unknown_names"], json!(["Nobody"]));
    assert_eq!([&found["trust"]["top"][0]["node"], &found["trust"]["bottom"][0]["node"]], ["Bo", "Cy"]);
}

#[test]
fn a_test_file_replaces_the_random_split() {
    let edges = edges();
    let test: String = (1..20).map(|b| (0, b)).chain([(99, 3), (5, 5)]).map(row).collect();
    let found = report(run("test", &[("e.csv", &edges), ("t.csv", &test)], "report e.csv --test t.csv --only learned"));
    assert_eq!(found["learned"]["test_file"], json!({ "links": 20, "with_unknown_nodes": 1, "rows_skipped": 1 }));
    assert_eq!(found["learned"]["auc"], 1.0);
}

#[test]
fn each_mistake_exits_with_its_cause() {
    let files = [("e.csv", EDGES), ("empty.csv", ""), ("stars.csv", "from,to,rating\na,b,5\nb,c,1\nc,a,3\n")];
    for (arguments, cause) in [
        ("report missing.csv", "missing.csv could not be opened"),
        ("report empty.csv", "empty"),
        ("report stars.csv", "--neutral"),
        ("report e.csv --only nonsense", "The sections are: overview"),
        ("report e.csv --only trolls", "--labels"),
        ("report e.csv --blacklist Zed", "no node named “Zed”"),
        ("report e.csv --exclude Zed", "no node named “Zed”"),
        ("report e.csv --alpha 0", "alpha must be from 0.01 to 1"),
    ] {
        let output = run("mistakes", &files, arguments);
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(
            output.status.code() == Some(1) && output.stdout.is_empty() && message.contains(cause),
            "{arguments}: {message}"
        );
    }
}
