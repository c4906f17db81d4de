//! Other people's networks, which are not part of the repository.

use std::path::PathBuf;

use super::*;

fn source(name: &str) -> FileSource {
    let folder = std::env::var_os("FRENEMY_SHARED").expect("FRENEMY_SHARED names the folder that holds data/");
    FileSource::new(&PathBuf::from(folder).join("data").join(name)).unwrap()
}

fn open_real(names: &[&str], options: &ImportOptions) -> Result<Imported> {
    let sources: Vec<FileSource> = names.iter().map(|name| source(name)).collect();
    checked(&sources.iter().map(|source| source as &dyn Source).collect::<Vec<_>>(), options, &Limits::BROWSER)
}

/// Nodes, positive links, negative links, and whether they are directed.
fn counts(imported: &Imported) -> (usize, usize, usize, bool) {
    let graph = imported.dataset.graph();
    let positive = graph.links().filter(|link| link.sign > 0).count();
    (graph.node_count(), positive, graph.link_count() - positive, graph.is_directed())
}

#[test]
#[ignore = "needs FRENEMY_SHARED"]
fn published_networks_open_without_a_question() {
    let tribes = (16, 29, 29, false);
    let cases: &[(&[&str], _)] = &[
        (&["slashdot-081106.tsv.gz"], (77_350, 396_378, 120_197, true)),
        (&["soc-sign-epinions.txt.gz"], (131_828, 717_129, 123_670, true)),
        (&["soc-sign-bitcoinotc.csv"], (5881, 32_029, 3563, true)),
        (&["slashdot-named/out.test"], (44_449, 111_435, 35_545, true)),
        (&["soc-sign-Slashdot081106.mtx.zip"], (77_357, 396_378, 120_197, true)),
        (&["formats/out.ucidata-gama"], tribes),
        (&["formats/GAMA.NET"], tribes),
        (&["formats/GAMA.DAT"], tribes),
        (&["formats/Tribes_sym.gml"], tribes),
        (&["formats/Stranke94.net"], (10, 18, 27, false)),
        (&["formats/sampson.graphml"], (18, 18, 15, true)),
        (&["formats/potter_graph.json"], (65, 222, 108, true)),
        (&["formats/GAMAPOS.csv", "formats/GAMANEG.csv"], tribes),
        (&["formats/LiverPKNDREAM.sif"], (40, 56, 2, true)),
        (&["formats/potter_relations.csv", "formats/potter_characters.csv"], (65, 311, 140, true)),
        (&["formats/trajan_relations.csv"], (67, 123, 20, false)),
    ];
    for (names, expected) in cases {
        let imported = open_real(names, &ImportOptions::default()).unwrap_or_else(|error| panic!("{names:?}: {error}"));
        assert_eq!(counts(&imported), *expected, "{names:?}");
        // This file lists each pair once, with either end first, and declares no direction.
        let doubts = usize::from(names == &["formats/potter_graph.json"]);
        let warnings = &imported.summary.warnings;
        assert!(warnings.len() == doubts && warnings.iter().all(|text| text.contains("is returned")), "{names:?}");
    }
}

#[test]
#[ignore = "needs FRENEMY_SHARED"]
fn unknown_interactions_are_asked_about_and_mapped() {
    let error = open_real(&["formats/tiedie.sif"], &ImportOptions::default()).unwrap_err();
    assert_eq!((topic(&error), error.preview.unwrap().words.len()), (Some(QuestionTopic::Words), 5));
    let mapping = options(r#"{"positive": ["-a>", "-t>"], "negative": ["-a|,-t|"], "skip": ["component>"]}"#);
    assert_eq!(counts(&open_real(&["formats/tiedie.sif"], &mapping).unwrap()), (164, 285, 147, true));
}

#[test]
#[ignore = "needs FRENEMY_SHARED"]
fn unquoted_commas_in_names_are_reported() {
    let summary = open_real(&["formats/wiki-ragged.csv"], &ImportOptions::default()).unwrap().summary;
    let (with_commas, without_source) = (210, 287);
    assert_eq!((summary.rows_read, summary.unreadable.count), (130_706, with_commas + without_source));
    assert!(summary.warnings[0].starts_with("497 of 130,706 rows"));
}

#[test]
#[ignore = "needs FRENEMY_SHARED"]
fn names_and_labels_come_with_their_network() {
    let files = ["slashdot-named/out.trolls", "slashdot-named/out.userids", "slashdot-named/out.test"];
    let Imported { dataset, labels, .. } = open_real(&files, &ImportOptions::default()).unwrap();
    let graph = dataset.graph();
    assert_eq!((graph.node_count(), labels.unwrap().len()), (44_449, 96));
    assert_eq!(graph.name(graph.find("45851").unwrap()), "No More Trolls");

    let labels =
        open_real(&["otc_gt.csv", "soc-sign-bitcoinotc.csv"], &ImportOptions::default()).unwrap().labels.unwrap();
    assert_eq!(labels.iter().filter(|label| label.bad).count(), 180);
    assert_eq!(labels, read_labels(&source("otc_gt.csv"), &ImportOptions::default()).unwrap());
    assert_eq!(read_pairs(&source("slashdot-named/out.test"), &ImportOptions::default()).unwrap().len(), 146_980);
}
