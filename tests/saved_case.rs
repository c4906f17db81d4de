//! The command on a case as the page saves it.

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Output};

use serde_json::{Value, json};
use zip::write::SimpleFileOptions;

const EDGES: &str = "from,to,stars\nAda,Bo,5\nBo,Ada,4\nBo,Cy,1\nAda,Cy,2\nCy,Di,5\nDi,Ada,1\nDi,Eve,5\n";

/// Runs in a folder of its own, which holds the case, its files, and a later export.
fn run(name: &str, arguments: &str) -> Output {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::create_dir_all(&folder).unwrap();
    let manifest = json!({
        "format": 1,
        "files": ["data/e.csv"],
        "lists": { "labels": "labels/bad.txt" },
        "import": { "neutral": 3, "direction": "directed" },
        "query": { "around": "Ada", "seed": "5", "known": ["Di"], "fine": ["Bo"], "node": "Eve" },
        "page": { "view": "nodes" },
    });
    let mut zip = zip::ZipWriter::new(std::fs::File::create(folder.join("case.zip")).unwrap());
    for (path, text) in
        [("frenemy-case.json", &*manifest.to_string()), ("data/e.csv", EDGES), ("labels/bad.txt", "Cy\n")]
    {
        zip.start_file(path, SimpleFileOptions::default()).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap();
    for (name, text) in [("e.csv", EDGES), ("bad.txt", "Cy\n"), ("later.csv", &format!("{EDGES}Ada,Fay,1\n"))] {
        std::fs::write(folder.join(name), text).unwrap();
    }
    let arguments = format!("report {arguments} --only overview,suspects");
    Command::new(env!("CARGO_BIN_EXE_frenemy")).current_dir(folder).args(arguments.split(' ')).output().unwrap()
}

fn report(output: Output) -> Value {
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}

#[test]
fn a_case_gives_the_report_of_its_files_with_its_flags() {
    let flags = "e.csv --labels bad.txt --neutral 3 --direction directed --around Ada --seed 5 --known Di --fine Bo";
    let saved = report(run("case", "case.zip"));
    assert_eq!(saved, report(run("case", flags)));
    assert_eq!([&saved["overview"]["links"], &saved["suspects"]["known"]], [6, 2]);
}

#[test]
fn flags_and_files_override_what_a_case_holds() {
    let changed = report(run("overridden", "case.zip --steps 2 --neutral 1.5 --seed 6 --known Bo"));
    assert_eq!(
        [&changed["overview"]["links"], &changed["overview"]["negative"], &changed["settings"]["seed"]],
        [7, 2, 6]
    );
    assert_eq!([&changed["settings"]["known"], &changed["settings"]["fine"]], [&json!(["Bo"]), &json!([])]);

    let later = report(run("overridden", "case.zip later.csv --unset around,labels"));
    assert_eq!([&later["overview"]["links"], &later["overview"]["negative"], &later["suspects"]["known"]], [8, 4, 1]);
}

#[test]
fn flags_that_cannot_apply_are_refused() {
    for (arguments, status, why) in [
        ("e.csv --steps 2", 2, "--steps needs --around"),
        ("case.zip --unset around --follow upstream", 2, "--follow needs --around"),
        ("e.csv --unset seed", 1, "for a saved case"),
        ("case.zip case.zip", 1, "one case"),
    ] {
        let output = run("refused", arguments);
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(status) && message.contains(why), "{message}");
    }
}
