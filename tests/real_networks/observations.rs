//! Networks from published tables of observations, against the values of R's qgraph.

use std::collections::BTreeSet;

use serde_json::Value;

use super::{report, shared};

const BFI: &str = "observations/bfi.csv --ignore gender --ignore education --ignore age";

fn expected() -> Value {
    serde_json::from_slice(&std::fs::read(shared().join("expected/associations.json")).unwrap()).unwrap()
}

#[test]
#[ignore = "needs FRENEMY_SHARED"]
fn each_setting_has_qgraphs_links() {
    let expected = expected();
    let cases = [
        (BFI.to_owned(), &expected["bfi"]["partial_spearman"]),
        (format!("{BFI} --correlation pearson"), &expected["bfi"]["partial_pearson"]),
        (format!("{BFI} --association correlation"), &expected["bfi"]["correlation_spearman"]),
        (format!("{BFI} --rows-where gender=1"), &expected["bfi"]["men"]),
        (format!("{BFI} --rows-where gender=2"), &expected["bfi"]["women"]),
        ("observations/gut.tsv --log-ratio".to_owned(), &expected["gut"]["correlation_spearman_log_ratio"]),
    ];
    for (arguments, expected) in cases {
        let found = &report(&format!("{arguments} --only associations"))["associations"];
        assert_eq!([&found["positive"], &found["negative"]], [&expected["positive"], &expected["negative"]]);
        let [own, theirs] = [found, expected].map(|network| network["total_strength"].as_f64().unwrap());
        assert!((own - theirs).abs() < 1e-3, "{arguments}: {own} against {theirs}");
    }
}

#[test]
#[ignore = "needs FRENEMY_SHARED"]
fn bfi_has_qgraphs_weights_and_the_five_traits() {
    let nodes = format!("{}/bfi-nodes.csv", env!("CARGO_TARGET_TMPDIR"));
    let found = report(&format!("{BFI} --only intervals,communities --resamples 100 --write-nodes {nodes}"));
    let weights = &expected()["bfi"]["partial_spearman"]["weights"];
    for link in found["intervals"]["links"].as_array().unwrap() {
        let [source, target] = ["source", "target"].map(|end| link[end].as_str().unwrap());
        let theirs = weights.get(format!("{source} {target}")).unwrap_or(&weights[format!("{target} {source}")]);
        assert!((link["weight"].as_f64().unwrap() - theirs.as_f64().unwrap()).abs() < 1e-4, "{link}");
    }

    assert!((found["communities"]["modularity"].as_f64().unwrap() - 0.373).abs() < 5e-4);
    let mut table = csv::Reader::from_path(nodes).unwrap();
    let community = table.headers().unwrap().iter().position(|heading| heading == "community").unwrap();
    let placed = table.records().flatten().map(|row| (row[0][..1].to_owned(), row[community].to_owned()));
    assert_eq!(placed.collect::<BTreeSet<_>>().len(), 5);
    assert_eq!(found["communities"]["sizes"].as_array().unwrap().len(), 5);
}
