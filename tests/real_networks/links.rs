//! Loops against networkx's counts, and lockstep and bursts against what is known of Bitcoin OTC.

use std::collections::HashSet;

use serde_json::{Value, json};

use super::{report, shared};

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().unwrap().iter()
}

#[test]
#[ignore = "needs FRENEMY_SHARED"]
fn egfr_has_the_loops_that_networkx_counts_and_210_links_to_remove() {
    let found = report("proved/egfr-directed.csv --meaning influences --max-length 8 --only loops,monotone");
    let counts = |sign: &str| items(&found["loops"]["by_length"]).map(|own| own[sign].clone()).collect::<Value>();
    assert_eq!(counts("positive"), json!([0, 65, 11, 32, 43, 101, 240, 687]));
    assert_eq!(counts("negative"), json!([0, 4, 22, 16, 49, 117, 292, 597]));
    assert!(items(&found["monotone"]["to_remove"]).count() == 210 && found["monotone"]["exact"] == true);
}

#[test]
#[ignore = "needs FRENEMY_SHARED"]
fn lockstep_finds_labelled_accounts_and_bursts_find_the_raid() {
    let found = report("soc-sign-bitcoinotc.csv --only lockstep,bursts");
    let labels = std::fs::read_to_string(shared().join("data/otc_gt.csv")).unwrap();
    let fraudulent: HashSet<&str> = labels.lines().filter_map(|line| line.trim().strip_suffix(",-1")).collect();
    let members = items(&found["lockstep"]["groups"]).flat_map(|group| items(&group["nodes"]));
    let (labelled, others): (Vec<_>, Vec<_>) = members.partition(|name| fraudulent.contains(name.as_str().unwrap()));
    assert!(labelled.len() >= 35 && others.len() <= 23, "{} and {}", labelled.len(), others.len());

    let first = &found["bursts"]["top"][0];
    assert_eq!(json!([first["node"], first["sign"], first["rows"]]), json!(["3897", -1, 26]));
    for node in ["4635", "905"] {
        assert!(items(&found["bursts"]["top"]).any(|burst| burst["node"] == node && burst["rows"] == 19), "{node}");
    }
}

#[test]
#[ignore = "needs FRENEMY_SHARED"]
fn roll_calls_have_no_ring() {
    for file in ["two-mode/house.txt.gz", "two-mode/senate.txt", "timed/newcomb.csv"] {
        assert_eq!(report(&format!("{file} --only lockstep"))["lockstep"]["groups"], json!([]), "{file}");
    }
}
