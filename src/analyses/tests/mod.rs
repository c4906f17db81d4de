//! Each verdict on seeded networks whose truth is known: with no effect, with a planted one, and with too little data.

mod agreement;
mod associations;
mod comparison;
mod effort;
mod groups;
mod known_truths;
mod lockstep;
mod prediction;
mod reviewing;
mod structure;
mod synthetic;
mod through_time;
mod time;
mod two_mode;

use serde_json::Value;

use crate::analyses::base::Query;
use crate::dataset::Dataset;
use crate::desk::Session;
use crate::engine::Threads;
use crate::graph::SignedGraph;

/// Networks with no effect, for each rate that is checked.
const NULL_NETWORKS: u32 = 40;
/// A test at 5% raises more alarms than this among them only 1.4 times in 100.
const MOST_ALARMS: usize = 5;

fn report(dataset: Dataset, section: &str) -> Value {
    let text = Session::of_dataset(dataset).report(&Query::default(), Threads::default(), &[section]).unwrap();
    serde_json::from_str::<Value>(&text).unwrap()[section].take()
}

fn report_on(graph: SignedGraph, section: &str) -> Value {
    report(Dataset::from_graph(graph), section)
}

#[track_caller]
fn assert_rarely(is_alarm: impl Fn(u32) -> bool) {
    let alarms = (0..NULL_NETWORKS).filter(|&seed| is_alarm(seed)).count();
    assert!(alarms <= MOST_ALARMS, "{alarms} alarms on {NULL_NETWORKS} networks with no effect");
}
