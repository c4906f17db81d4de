//! The library as a program uses it: one query for every section, from several threads, watched and cancelled.

use std::cell::{Cell, RefCell};
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::process::Command;

use frenemy::{Activity, ImportOptions, Network, Query};
use serde_json::Value;

const NETWORK: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/release/network.csv");
const PAIRS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/release/pairs.txt");

fn network() -> Network {
    Network::open(&[NETWORK], &ImportOptions::default()).unwrap()
}

#[test]
fn a_query_reaches_the_sections_about_a_node_or_a_pair_as_the_command_does() {
    let mut network = network();
    network.set_pairs("pairs.txt", std::fs::read(PAIRS).unwrap()).unwrap();
    let mut query = Query::default();
    (query.subject.node, query.subject.source, query.subject.target) = ("n1".into(), "n1".into(), "n9".into());
    query.set("recommend_by", "square").unwrap();

    let sections = ["pair", "pair_list", "profile", "recommendations", "history"];
    let asking = network.ask(&query);
    assert!(sections.iter().all(|key| asking.sections().unwrap().contains(key)));

    let flags = ["--profile", "n1", "--pair", "n1", "n9", "--recommend-by", "square", "--only", &sections.join(",")];
    let mut command = Command::new(env!("CARGO_BIN_EXE_frenemy"));
    let printed = command.args(["report", NETWORK, "--pairs", PAIRS]).args(flags).output().unwrap().stdout;
    assert_eq!(asking.report(&sections).unwrap(), String::from_utf8(printed).unwrap().trim_end());

    let tables = asking.tables(&["pair_list"]).unwrap();
    assert_eq!(tables.iter().map(|(name, _)| &**name).collect::<Vec<_>>(), ["pair_list-scored-pairs", "findings"]);
    assert_eq!(tables[0].1.lines().count(), 5);
}

#[test]
fn threads_share_a_network_and_get_the_answers_of_one() {
    let report = |network: &Network, seed: u32, threads: usize| {
        let mut query = Query::default();
        query.settings.seed = seed;
        let asking = network.ask(&query).threads(NonZeroUsize::new(threads).unwrap());
        asking.report(&["significance", "factions"]).unwrap()
    };
    let shared = &network();
    let together = std::thread::scope(|scope| {
        [1, 2, 1].map(|seed| scope.spawn(move || report(shared, seed, 3))).map(|thread| thread.join().unwrap())
    });
    assert_eq!(together, [1, 2, 1].map(|seed| report(&network(), seed, 1)));
    assert_ne!(together[0], together[1]);
}

#[test]
fn work_is_watched_and_can_be_taken_up_again_after_it_was_cancelled() {
    let (network, query) = (network(), Query::default());
    let (labels, done) = (RefCell::new(Vec::new()), Cell::new(0));
    let watch = |activity: &Activity| {
        assert!((0.0..=1.0).contains(&activity.share) && activity.jobs_done >= done.replace(activity.jobs_done));
        labels.borrow_mut().push(activity.label.to_owned());
        if activity.jobs_done < 2 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    };
    let error = network.ask(&query).watch(&watch).report(&["significance"]).unwrap_err();
    assert!(error.is_cancelled() && done.get() == 2);
    assert_eq!(labels.borrow()[0], "Counting triangles");

    let report: Value = network.ask(&query).report(&["significance"]).unwrap().parse().unwrap();
    assert_eq!(report["significance"]["node_aware"]["draws"], 255);
    assert!(!network.ask(&query).report(&["nonsense"]).unwrap_err().is_cancelled());
}
