//! The `frenemy report` command, run as a user runs it.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::process::{Command, Output};

use serde_json::{Value, json};

const EDGES: &str = "source,target,sign\nAda,Bo,1\nBo,Ada,1\nBo,Cy,-1\nAda,Cy,-1\nCy,Di,1\nDi,Ada,-1\n";

const HEADER: &str = "format version settings import import_options selection";

fn row((a, b): (u32, u32)) -> String {
    format!("n{a},n{b},{}\n", if b % 3 == 0 { -1 } else { 1 })
}

/// Enough to learn from: every third node is disliked.
fn edges() -> String {
    let pairs = (0..40).flat_map(|a| (0..40).map(move |b| (a, b)));
    pairs.filter(|(a, b)| a != b && (a * 7 + b * 3) % 5 < 3).map(row).collect()
}

fn folder(name: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name)
}

/// Runs in a folder of its own that holds these files.
fn run(name: &str, files: &[(&str, &str)], arguments: &str) -> Output {
    let folder = folder(name);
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
    assert!(keys(&found).starts_with(HEADER) && sections.split(' ').all(|key| found.get(key).is_some()));
    assert!(["trolls", "trust", "pair", "map"].iter().all(|key| found.get(key).is_none()));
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
        ("e.csv", edges() + "n1,n1,1\nn0,n2,1\nn0,n2,1\nn1,n2,0\nn1,n2,1,1\n"),
        ("t.csv", "n0,n1,1\nn0,n3,-1\n".into()),
        ("bad.txt", "n3\nNobody\n".into()),
    ];
    let files = files.each_ref().map(|(name, text)| (*name, text.as_str()));
    let mut found = BTreeSet::new();
    paths(&report(run("keys", &files, "report e.csv --labels bad.txt --test t.csv --trust-from n1")), "", &mut found);
    let found = found.into_iter().collect::<Vec<_>>().join("\n");
    std::fs::write(folder("keys").join("report_keys.txt"), format!("{found}\n")).unwrap();
    assert!(found == include_str!("report_keys.txt").trim(), "compare with {}", folder("keys").display());
}

#[test]
fn only_labels_and_settings_are_obeyed() {
    let files = [("e.csv", EDGES), ("bad.txt", "Cy\nNobody\n")];
    let found =
        report(run("only", &files, "report e.csv --labels bad.txt --only trolls,trust --trust-from Ada --beta 0.5"));
    assert_eq!(keys(&found), format!("{HEADER} trolls trust"));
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
fn the_node_table_has_the_attributes_and_the_measures_asked_for() {
    let files = [("e.csv", EDGES), ("nodes.csv", "name,party\nAda,Red\nBo,Red\nCy,Blue\nDi,Red\n")];
    let found =
        report(run("nodes", &files, "report e.csv nodes.csv --where party=Red --only factions --write-nodes n.csv"));
    assert_eq!(
        [&found["selection"]["links_left"], &found["selection"]["description"]],
        [&json!(3), &json!(["party = Red"])]
    );
    let table = std::fs::read_to_string(folder("nodes").join("n.csv")).unwrap();
    let lines: Vec<&str> = table.lines().collect();
    assert_eq!(lines[0], "node,party,links,friends,foes,fans,freaks,fmf,camp,faction,filters");
    assert!(lines.len() == 4 && lines[1].starts_with("Ada,Red,3,1,0,1,1,0,"), "{table}");
}

#[test]
fn the_table_of_links_has_the_columns_of_the_sections_asked_for() {
    let written = |arguments: &str| {
        report(run("links", &[("e.csv", EDGES)], &format!("report e.csv --write-links l.csv {arguments}")));
        std::fs::read_to_string(folder("links").join("l.csv")).unwrap()
    };
    let plain = written("--only overview");
    assert!(
        plain.starts_with("source,target,weight,returned\r\nAda,Bo,1,1\r\n") && plain.lines().count() == 7,
        "{plain}"
    );
    let with_camps = written("--only balance");
    assert!(with_camps.starts_with("source,target,weight,returned,frustrated\r\nAda,Bo,1,1,0\r\n"), "{with_camps}");
    assert_eq!(written("--min-degree 9"), "source,target,weight\r\n");
}

#[test]
fn what_the_page_shows_can_be_written() {
    let arguments = "report e.csv --only pair,profile,map,distrusted --pair Bo Di --profile Cy --write-tables out";
    let found = report(run("tables", &[("e.csv", EDGES)], arguments));
    assert_eq!([&found["pair"]["paths"][0]["through"], &found["profile"]["node"]], ["Cy", "Cy"]);
    let read = |name: &str| std::fs::read_to_string(folder("tables").join("out").join(name)).unwrap();
    assert!(read("findings.csv").contains("profile,Finding,Cy receives 0 positive links and 2 negative."));
    assert_eq!(read("map-map-of-the-network.csv").lines().count(), 5);
}

#[test]
fn an_empty_selection_is_a_message_and_no_error() {
    let output = run("empty", &[("e.csv", EDGES)], "report e.csv --min-degree 99");
    assert!(String::from_utf8_lossy(&output.stderr).contains("No link is left"));
    let found = report(output);
    assert_eq!((keys(&found).as_str(), &found["selection"]["links_left"]), (HEADER, &json!(0)));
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
        ("report e.csv --where party=Red", "party"),
        ("report e.csv --from 2001", "time"),
        ("report e.csv --only pair", "--pair"),
        ("report e.csv --profile Zed", "no node named “Zed”"),
        ("report e.csv --only overview --write-nodes nowhere/n.csv", "could not be written"),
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

#[test]
fn all_adds_the_slow_sections_and_the_number_of_threads_changes_nothing() {
    let on = |threads: u32| {
        report(run("threads", &[("e.csv", &edges())], &format!("report e.csv --all --threads {threads}")))
    };
    let found = on(4);
    assert!(["learned", "communities", "cores", "census", "map"].iter().all(|key| found.get(key).is_some()));
    assert_eq!(found, on(1));
}

#[test]
fn a_generalised_pattern_is_fitted() {
    let signs = [[1, -1, -1], [-1, 1, 1], [-1, 1, -1]];
    let pairs = (0..15).flat_map(|a| (0..a).map(move |b| (a, b))).filter(|(a, b)| a / 5 == b / 5 || a % 5 == b % 5);
    let text: String = pairs.map(|(a, b): (usize, usize)| format!("n{a},n{b},{}\n", signs[a / 5][b / 5])).collect();
    let arguments = "report e.csv --direction undirected --pattern +--,-++,-+- --only blockmodel";
    let found = report(run("pattern", &[("e.csv", &text)], arguments));
    assert_eq!(found["blockmodel"], json!({ "criterion": 0.0, "sizes": [5, 5, 5] }));
}

#[test]
fn figures_are_named_after_their_sections_and_take_the_title_that_is_given() {
    let arguments = "report e.csv --only map,degrees --write-figures out --figure-title Mine";
    report(run("figures", &[("e.csv", &edges())], arguments));
    let figure = |name: &str| std::fs::read_to_string(folder("figures").join("out").join(name)).unwrap();
    let (map, matrix) = (figure("map.svg"), figure("matrix.svg"));
    assert!(map.matches("<circle").count() >= 40 && map.contains("<title>Mine</title>"));
    assert!(matrix.matches("<rect").count() >= edges().lines().count() && matrix.contains("n39"));

    let names = std::fs::read_dir(folder("figures").join("out")).unwrap().map(|file| file.unwrap().file_name());
    assert!(names.into_iter().any(|name| name.to_string_lossy().starts_with("degrees-")));
}

#[test]
fn no_output_is_written_over_an_input() {
    for flag in ["--write-nodes ./findings.csv", "--write-links findings.csv", "--write-tables ."] {
        let output =
            run("kept-input", &[("findings.csv", EDGES)], &format!("report findings.csv --only overview {flag}"));
        assert!(!output.status.success() && String::from_utf8_lossy(&output.stderr).contains("not written over"));
        assert_eq!(std::fs::read_to_string(folder("kept-input").join("findings.csv")).unwrap(), EDGES);
    }
}
