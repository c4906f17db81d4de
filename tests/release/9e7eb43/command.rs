//! The released flags, and the reports and files that they gave. Each line of `runs.txt` is a name and its arguments.

use std::collections::BTreeSet;
use std::path::Path;

use super::MAY_DIFFER;
use crate::running::{assert_offers, frenemy};
use crate::values::assert_keeps;

fn released(name: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/release/9e7eb43/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

#[test]
fn every_released_flag_is_offered() {
    assert_offers(include_str!("flags.txt"));
}

#[test]
fn each_run_keeps_its_report_its_tables_and_its_columns() {
    for (name, arguments) in include_str!("runs.txt").lines().filter_map(|line| line.split_once(' ')) {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("released").join(name);
        let _ = std::fs::remove_dir_all(&folder);
        std::fs::create_dir_all(&folder).unwrap();
        let outputs = format!("--write-tables {0} --write-nodes {0}/nodes.csv", folder.display());

        let report = frenemy(&format!("report {arguments} {outputs}"));
        assert_keeps(&released(&format!("{name}.json")), &report, MAY_DIFFER);

        let files = released(&format!("{name}.files.txt"));
        let lost: Vec<&str> = files.lines().filter(|file| !folder.join(file).exists()).collect();
        assert!(lost.is_empty(), "{name} no longer writes {lost:?}");

        let nodes = std::fs::read_to_string(folder.join("nodes.csv")).unwrap();
        let columns: BTreeSet<&str> = nodes.lines().next().unwrap().split(',').collect();
        let released_columns = released(&format!("{name}.columns.txt"));
        assert!(released_columns.trim().split(',').all(|column| columns.contains(column)), "{name}: {columns:?}");
    }
}
