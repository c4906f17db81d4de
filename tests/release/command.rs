//! The released flags, and the reports that they gave.

use std::process::Command;

use crate::values::assert_keeps;

fn frenemy(arguments: &str) -> String {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/release");
    let mut command = Command::new(env!("CARGO_BIN_EXE_frenemy"));
    let output = command.current_dir(folder).args(arguments.split_whitespace()).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn every_released_flag_is_offered() {
    let help = frenemy("report --help");
    for flag in include_str!("flags.txt").lines() {
        assert!(help.split_whitespace().any(|word| word == flag), "{flag}");
    }
}

#[test]
fn the_report_keeps_its_values() {
    let report = frenemy("report network.csv --labels labels.txt --exclude n2 --trust-from n1");
    assert_keeps(include_str!("report.json"), &report);
}

#[test]
fn the_flags_keep_their_meaning() {
    let report = frenemy(concat!("report network.csv ", include_str!("arguments.txt")));
    assert_keeps(include_str!("report_with_flags.json"), &report);
}
