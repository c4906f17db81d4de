//! Groups, suspects and signnet's measures on published networks, against published or recomputed values.

use serde_json::Value;

use crate::{peers, report};

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

#[test]
#[ignore = "needs FRENEMY_SHARED"]
fn communities_reach_the_modularity_of_leidenalg() {
    for (file, modularity) in [("soc-sign-bitcoinotc.csv", 0.468), ("slashdot-081106.tsv.gz", 0.315)] {
        let found = report(&format!("{file} --only communities"))["communities"]["modularity"].take();
        assert!(number(&found) >= modularity, "{file}: {found}");
    }
}

#[test]
#[ignore = "needs FRENEMY_SHARED"]
fn cores_beat_the_best_published_polarity() {
    for (file, want) in peers()["polarity"].as_object().unwrap() {
        let found = report(&format!("{file} --direction undirected --only cores"))["cores"]["polarity"].take();
        assert!(number(&found) > number(&want["best_published"]), "{file}: {found}");
    }
}

#[test]
#[ignore = "needs FRENEMY_SHARED"]
fn hidden_bad_nodes_are_found() {
    let slashdot = "slashdot-named/out.test --labels slashdot-named/out.trolls --exclude 45851";
    for (files, precision) in [(slashdot, 0.40), ("soc-sign-bitcoinotc.csv --labels otc_gt.csv", 0.46)] {
        let found = report(&format!("{files} --only suspects"))["suspects"]["average_precision"].take();
        assert!(number(&found) >= precision, "{files}: {found}");
    }
}

#[test]
#[ignore = "needs FRENEMY_SHARED"]
fn factions_reach_the_proved_optima() {
    let groups = |arguments: String| {
        report(&format!("{arguments} --direction undirected --only factions"))["factions"]["groups"].take()
    };
    for file in ["proved/house-97.csv", "proved/house-99.csv"] {
        for (count, want) in peers()["frustration"][file]["by_k"].as_object().unwrap() {
            assert_eq!(groups(format!("{file} --factions {count}"))["frustration"], *want, "{file}, {count}");
        }
    }
    for row in peers()["blockmodel"]["attributes/tribes.csv optima"]["rows"].as_array().unwrap() {
        let found = groups(format!("attributes/tribes.csv --factions {} --block-alpha {}", row[0], row[1]));
        assert_eq!(number(&found["criterion"]), number(&row[2]), "{row}");
    }
}

/// The arguments that read one of the networks that signnet's measures were computed on.
fn reading(name: &str) -> String {
    match name.split_once(" week ") {
        Some((file, week)) => format!("{file} --from {week}"),
        None if name.starts_with("attributes") => format!("{name} --direction undirected"),
        None => name.into(),
    }
}

#[test]
#[ignore = "needs FRENEMY_SHARED"]
fn walk_balance_and_the_census_are_those_of_signnet() {
    for (name, want) in peers()["walk_balance"].as_object().unwrap() {
        let found = report(&format!("{} --only balance", reading(name)))["balance"]["walk"].take();
        assert!((number(&found) - number(&want["value"])).abs() < 1e-6, "{name}: {found}");
    }
    for (name, want) in peers()["triad_census"].as_object().unwrap().iter().filter(|(name, _)| *name != "classes") {
        let mut found = report(&format!("{} --only census", reading(name)))["census"].take();
        found.as_object_mut().unwrap().retain(|_, count| *count != 0);
        assert_eq!(found, want["counts"], "{name}");
    }
}

#[test]
#[ignore = "needs FRENEMY_SHARED"]
fn the_centralities_are_those_of_signnet() {
    let path = format!("{}/centralities.csv", env!("CARGO_TARGET_TMPDIR"));
    for (name, want) in peers()["centrality"].as_object().unwrap().iter().filter(|(name, _)| name.contains('/')) {
        report(&format!("{} --only centrality --write-nodes {path}", reading(name)));
        let text = std::fs::read_to_string(&path).unwrap();
        let rows: Vec<Vec<&str>> = text.lines().map(|line| line.split(',').collect()).collect();

        for (index, column) in want["columns"].as_array().unwrap().iter().enumerate() {
            let heading = match column.as_str().unwrap() {
                "pn" | "pn_in" => "pn_index",
                "net" | "net_in" => "fmf",
                "ratio" => "ratio_in",
                other => other,
            };
            let column = rows[0].iter().position(|own| *own == heading).unwrap();
            for (node, values) in want["nodes"].as_object().unwrap() {
                let found: f64 = rows.iter().find(|row| row[0] == node).unwrap()[column].parse().unwrap_or(f64::NAN);
                let agrees = values[index].as_f64().map_or(found.is_nan(), |want| (found - want).abs() < 1e-6);
                assert!(agrees, "{name}: {heading} of {node} is {found}");
            }
        }
    }
}
