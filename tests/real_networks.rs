//! Reports on published networks, against values computed independently with scipy and scikit-learn.
//!
//! FRENEMY_SHARED names a folder with `data/`, `expected/` and the checker, `check_report.py`.

use std::path::PathBuf;
use std::process::Command;

use serde_json::Value;

fn shared() -> PathBuf {
    std::env::var_os("FRENEMY_SHARED").expect("FRENEMY_SHARED is not set").into()
}

fn report(arguments: &str) -> Value {
    let mut command = Command::new(env!("CARGO_BIN_EXE_frenemy"));
    let output = command.current_dir(shared().join("data")).arg("report").args(arguments.split(' ')).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}

fn agreeing_report(name: &str, arguments: &str) -> Value {
    let (found, path) = (report(arguments), PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}.json")));
    std::fs::write(&path, found.to_string()).unwrap();
    let files = [shared().join("check_report.py"), path, shared().join(format!("expected/{name}.json"))];
    let check = Command::new("python3").args(files).output().unwrap();
    assert!(check.status.success(), "{}", String::from_utf8_lossy(&[check.stdout, check.stderr].concat()));
    found
}

/// `annealed` is the frustration that 2,000 sweeps of plain annealing reach.
#[track_caller]
fn assert_beats(found: &Value, auc: f64, macro_f1: f64, annealed: u64) {
    let learned = &found["learned"];
    assert!(learned["auc"].as_f64().unwrap() >= auc && learned["macro_f1"].as_f64().unwrap() >= macro_f1, "{learned}");
    assert!(found["factions"]["frustration"].as_u64().unwrap() <= annealed, "{}", found["factions"]);
}

#[test]
#[ignore = "needs FRENEMY_SHARED"]
fn bitcoin_otc() {
    let found = agreeing_report("bitcoin-otc", "soc-sign-bitcoinotc.csv --labels otc_gt.csv --learned-repeats 5");
    assert_beats(&found, 0.965, 0.870, 1963);
}

#[test]
#[ignore = "needs FRENEMY_SHARED"]
fn slashdot() {
    assert_beats(
        &agreeing_report("slashdot-081106", "slashdot-081106.tsv.gz --learned-repeats 5"),
        0.940,
        0.840,
        77_067,
    );
}

#[test]
#[ignore = "needs FRENEMY_SHARED"]
fn epinions() {
    assert_beats(&agreeing_report("epinions", "soc-sign-epinions.txt.gz --learned-repeats 5"), 0.980, 0.915, 56_602);
}

#[test]
#[ignore = "needs FRENEMY_SHARED"]
fn slashdot_with_trolls() {
    let found =
        agreeing_report("slashdot-named", "slashdot-named/out.test --labels slashdot-named/out.trolls --exclude 45851");
    let sweep = found["trolls"]["by_beta"]["spectral"].as_array().unwrap().iter();
    let precision = |point: &Value| point["average_precision"].as_f64().unwrap();
    let best = sweep.max_by(|a, b| precision(a).total_cmp(&precision(b))).unwrap();
    assert_eq!(best["beta"], 1.0, "as in the paper, Negative Rank does best at β = 1");
}

#[test]
#[ignore = "needs FRENEMY_SHARED"]
fn the_tribes_have_frustration_seven_and_three_groups() {
    let found = &report("formats/GAMA.NET --only factions")["factions"];
    assert!(found["frustration"] == 7 && found["exact"] == true, "{found}");
    assert!(found["groups"]["sizes"] == serde_json::json!([7, 5, 4]) && found["groups"]["frustration"] == 2, "{found}");
}
