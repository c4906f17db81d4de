use std::io::{Cursor, Write};

use serde_json::json;
use zip::write::SimpleFileOptions;

use super::*;
use crate::import::MemorySource;

const LINKS: &[u8] = b"a,b,1\nb,c,-1\n";

fn zipped(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in members {
        zip.start_file(*name, SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn case(manifest: Value) -> Vec<u8> {
    zipped(&[(MANIFEST, manifest.to_string().as_bytes()), ("data/e.csv", LINKS)])
}

fn read(bytes: Vec<u8>) -> Result<Option<Contents>> {
    let (file, limits) = (MemorySource::new("case.zip", bytes), &Limits::BROWSER);
    Case::open(&file, limits)?.map(|case| case.contents(&[], limits)).transpose()
}

fn refusal(bytes: Vec<u8>) -> String {
    read(bytes).err().expect("it should be refused").message
}

#[test]
fn a_case_gives_its_files_and_settings_even_after_it_was_zipped_again() {
    let query = json!({ "known": ["a"], "seed": "7", "alpha": 9, "tilt": 1, "node": "b" });
    let manifest = json!({ "format": 1, "files": ["data/e.csv"], "query": query }).to_string();
    let members = [
        ("x/data/e.csv", LINKS),
        ("__MACOSX/x/._frenemy-case.json", b""),
        ("x/frenemy-case.json", manifest.as_bytes()),
    ];
    let Contents { files, query, warnings, .. } = read(zipped(&members)).unwrap().unwrap();
    assert_eq!((files[0].name(), files[0].size()), ("e.csv", LINKS.len() as u64));
    assert_eq!((query.settings.known, query.settings.seed, query.settings.alpha), (vec!["a".to_owned()], 7, 0.15));
    assert!(query.subject.node.is_empty() && warnings.len() == 2, "{warnings:?}");
}

#[test]
fn other_files_are_left_to_the_importer() {
    let archive = zipped(&[("e.csv", LINKS)]);
    for bytes in [LINKS.to_vec(), Vec::new(), archive[..40].to_vec(), archive] {
        assert!(read(bytes).unwrap().is_none());
    }
}

#[test]
fn a_damaged_or_newer_case_says_so() {
    let files = json!(["data/e.csv"]);
    for (manifest, why) in [
        (json!({ "format": 2 }), "newer version"),
        (json!([1]), "no format"),
        (json!({ "format": 1, "files": [3] }), "from 1 to 64 files"),
        (json!({ "format": 1, "files": vec!["data/e.csv"; 65] }), "from 1 to 64 files"),
        (json!({ "format": 1, "files": ["../e.csv"] }), "lacks the file “../e.csv”"),
        (json!({ "format": 1, "files": files, "query": "seed" }), "“query”"),
        (json!({ "format": 1, "files": files, "lists": { "foes": "data/e.csv" } }), "“lists”"),
        (json!({ "format": 1, "files": files, "import": { "header": "maybe" } }), "import choices"),
    ] {
        let message = refusal(case(manifest));
        assert!(message.contains(why), "{message}");
    }
    assert!(refusal(zipped(&[(MANIFEST, b"{\"format\": 1")])).contains("not JSON"));
}

#[test]
fn no_cut_or_changed_byte_gives_other_data() {
    let whole = case(json!({ "format": 1, "files": ["data/e.csv"] }));
    for length in 50..whole.len() {
        assert!(refusal(whole[..length].to_vec()).contains("damaged"), "{length}");
    }
    for place in 0..whole.len() {
        let mut changed = whole.clone();
        changed[place] ^= 0x55;
        if let Ok(Some(contents)) = read(changed) {
            let mut bytes = Vec::new();
            contents.files[0].open().unwrap().read_to_end(&mut bytes).unwrap();
            assert_eq!(bytes, LINKS);
        }
    }
}

#[test]
fn the_limit_on_unpacking_holds_for_all_files_together() {
    let with_copies = |copies: usize| {
        let manifest = json!({ "format": 1, "files": vec!["zeros"; copies] }).to_string();
        zipped(&[(MANIFEST, manifest.as_bytes()), ("zeros", &vec![0; 2_000_000])])
    };
    assert!(read(with_copies(2)).is_ok());
    assert!(refusal(with_copies(30)).contains("300 times its size"));
}
