//! The manual's tables of parameters and of effort are written from their declarations. With `FRENEMY_WRITE_DOCS` set,
//! these tests bring them up to date.

use serde_json::Value;

use super::{Field, Parameter};
use crate::analyses::base::{setting, subject};
use crate::dataset::filter;
use crate::effort::{Budget, Tier};
use crate::numbers::grouped;

fn assert_shown(page: &str, name: &str, rows: Vec<Vec<String>>) {
    let line = |cells: &Vec<String>| format!("| {} |\n", cells.join(" | "));
    let rule = format!("|{}\n", "---|".repeat(rows[0].len()));
    let table = line(&rows[0]) + &rule + &rows[1..].iter().map(line).collect::<String>();

    let path = format!("{}/docs/{page}.md", env!("CARGO_MANIFEST_DIR"));
    let text = std::fs::read_to_string(&path).unwrap();
    let marker = format!("<!-- written from the code: {name} -->\n\n");
    let (before, rest) = text.split_once(&marker).unwrap();
    let after = rest.find("\n\n").map_or("", |end| &rest[end + 1..]);
    let current = format!("{before}{marker}{table}{after}");

    if std::env::var_os("FRENEMY_WRITE_DOCS").is_some() {
        std::fs::write(&path, current).unwrap();
    } else {
        assert!(current == text, "The table of {name} in docs/{page}.md is out of date. Run `make docs`.");
    }
}

fn flags<Extra>(parameters: &[Parameter<Extra>]) -> Vec<Vec<String>> {
    let row = |parameter: &Parameter<Extra>| {
        let usage = format!("--{} {}", parameter.name(), parameter.flag.as_ref()?.value_name);
        let default = match &parameter.default {
            Value::Number(number) => number.as_f64()?.to_string(),
            Value::String(text) => text.clone(),
            _ => String::new(),
        };
        let range = match &parameter.field {
            Field::Number { min, max, .. } if *max < u32::MAX.into() => format!("{min} to {}", grouped(max)),
            Field::Select { options } => options.iter().map(|(value, _)| &**value).collect::<Vec<_>>().join(", "),
            _ => String::new(),
        };
        Some(vec![format!("`{}`", usage.trim()), parameter.label.into(), default, range, parameter.help.into()])
    };
    let headings = ["Flag", "In the page", "Default", "Range", "Meaning"].map(String::from);
    [headings.to_vec()].into_iter().chain(parameters.iter().filter_map(row)).collect()
}

#[test]
fn the_manual_lists_every_flag_as_it_is_declared() {
    assert_shown("report", "settings", flags(setting::all()));
    assert_shown("report", "subjects", flags(subject::all()));
    assert_shown("exploring", "filters", flags(filter::all()));
}

#[test]
fn the_manual_has_the_table_of_effort() {
    let row = |title: &str, cell: &dyn Fn(&Budget) -> String| {
        [title.to_owned()].into_iter().chain(Tier::ALL.map(|tier| cell(tier.budget()))).collect()
    };
    let limit = |most: usize, none: &str| if most == usize::MAX { none.into() } else { grouped(most) };
    let yes = |holds: bool| if holds { "yes" } else { "no" }.to_owned();
    let rows = vec![
        row("Links, up to", &|budget| limit(budget.most_links, "any number")),
        row("Draws for any test, at most", &|budget| limit(budget.most_draws, "no limit")),
        row("Draws for camps and factions", &|budget| grouped(budget.side_draws.min(budget.most_draws))),
        row("Draws for communities, cores, triads and walks", &|budget| grouped(budget.costly_draws)),
        row("Dense networks are drawn by trades", &|budget| yes(budget.trades_signs)),
        row("Draws have a short warm-up, and are shared", &|budget| yes(budget.shares_draws)),
        row("Starts in the test of cores", &|budget| grouped(budget.core_starts)),
        row("Swaps for each pair before the first rewiring", &|budget| grouped(budget.warm_up_swaps)),
        row("Periods in a file of events, at most", &|budget| grouped(budget.event_periods)),
        row("The summary waits for all draws of balance, and the predictor", &|budget| yes(budget.summary_waits)),
        row("The page tests every predictor unasked", &|budget| yes(budget.all_trials)),
    ];
    assert_shown("measures", "effort", rows);
}
