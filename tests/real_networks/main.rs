//! Reports on published networks, against values computed independently with scipy and scikit-learn.
//!
//! FRENEMY_SHARED names a folder with `data/`, `expected/` and the checker, `check_report.py`.

mod groups;
mod links;
mod observations;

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

fn peers() -> Value {
    serde_json::from_slice(&std::fs::read(shared().join("expected/peers.json")).unwrap()).unwrap()
}

#[test]
#[ignore = "needs FRENEMY_SHARED"]
fn published_frustration_indices_are_proved_by_certificates_that_check() {
    let certificate = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("certificate.tsv");
    let published = peers()["frustration"].take();
    for (file, want) in published.as_object().unwrap().iter().filter(|(_, want)| want["value"].is_u64()) {
        let direction =
            if file.starts_with("proved") && !file.contains("directed") { "undirected" } else { "directed" };
        let found = report(&format!(
            "{file} --direction {direction} --only factions --write-certificate {}",
            certificate.display()
        ));
        assert_eq!(
            [&found["factions"]["frustration"], &found["factions"]["lower_bound"]],
            [&want["value"]; 2],
            "{file}"
        );

        let files = [shared().join("check_certificate.py"), shared().join("data").join(file), certificate.clone()];
        let checked = Command::new("python3").args(files).output().unwrap();
        assert_eq!(String::from_utf8_lossy(&checked.stdout).trim(), want["value"].to_string(), "{file}");
    }
}

#[test]
#[ignore = "needs FRENEMY_SHARED"]
fn the_timelines_of_states_and_of_students_are_the_published_ones() {
    let published = peers()["over_time"].take();
    let years = report("timed/cow.csv.gz --direction undirected --only timeline")["timeline"]["periods"].take();
    for (index, want) in published["timed/cow.csv"]["rows"].as_array().unwrap().iter().enumerate() {
        let found = ["from", "nodes", "links", "negative", "frustration"].map(|key| &years[index][key]);
        assert_eq!(found, [0, 1, 2, 3, 6].map(|column| &want[column]));
        assert!((years[index]["balanced_share"].as_f64().unwrap() - want[4].as_f64().unwrap()).abs() < 1e-7);
    }

    let weeks = report("timed/newcomb.csv --only timeline")["timeline"]["periods"].take();
    let by_week: Value =
        weeks.as_array().unwrap().iter().map(|week| (week["from"].to_string(), week["frustration"].clone())).collect();
    assert_eq!(by_week, published["timed/newcomb.csv"]["frustration_by_week"]);
}

#[test]
#[ignore = "needs FRENEMY_SHARED"]
fn forecasts_and_the_kinds_of_link_reach_their_reference_values() {
    for (file, rows, auc) in [("soc-sign-bitcoinotc.csv", 7119, 0.946), ("timed/wiki-elections.tsv.gz", 20_724, 0.920)]
    {
        let found = report(&format!("{file} --only forecast,status"));
        assert!(
            found["forecast"]["test_links"] == rows && found["forecast"]["auc"].as_f64().unwrap() >= auc,
            "{found}"
        );

        for (kind, want) in peers()["status"][file]["types"].as_object().unwrap() {
            for (column, key) in
                ["count", "positive", "generative_surprise", "receptive_surprise"].into_iter().enumerate()
            {
                let gap = found["status"]["kinds"][kind][key].as_f64().unwrap() - want[column].as_f64().unwrap();
                assert!(gap.abs() <= 0.005, "{file}: {key} of {kind}");
            }
        }
    }
}

#[test]
#[ignore = "needs FRENEMY_SHARED"]
fn predicted_weights_beat_the_published_ones() {
    let learned = report("soc-sign-bitcoinotc.csv --only weight_prediction")["weight_prediction"]["learned"].take();
    assert!(learned["rmse"].as_f64().unwrap() < 0.26 && learned["correlation"].as_f64().unwrap() > 0.66, "{learned}");
}
