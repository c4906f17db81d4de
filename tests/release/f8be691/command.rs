//! The released flags, and the reports that they gave.

use super::MAY_DIFFER;
use crate::running::{assert_offers, frenemy};
use crate::values::assert_keeps;

#[test]
fn every_released_flag_is_offered() {
    assert_offers(include_str!("flags.txt"));
}

#[test]
fn the_report_keeps_its_values() {
    let report = frenemy("report network.csv --labels labels.txt --exclude n2 --trust-from n1");
    assert_keeps(include_str!("report.json"), &report, MAY_DIFFER);
}

#[test]
fn the_flags_keep_their_meaning() {
    let report = frenemy(concat!("report network.csv ", include_str!("arguments.txt")));
    assert_keeps(include_str!("report_with_flags.json"), &report, MAY_DIFFER);
}
