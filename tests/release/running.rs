//! Runs the command beside the networks that the releases were given.

use std::process::Command;

pub fn frenemy(arguments: &str) -> String {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/release");
    let mut command = Command::new(env!("CARGO_BIN_EXE_frenemy"));
    let output = command.current_dir(folder).args(arguments.split_whitespace()).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[track_caller]
pub fn assert_offers(flags: &str) {
    let help = frenemy("report --help");
    for flag in flags.lines() {
        assert!(help.split_whitespace().any(|word| word == flag), "{flag}");
    }
}
