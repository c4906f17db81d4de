//! Writes the learned predictor's training and test rows for a network, as little-endian 32-bit floats: a row's
//! features, its sign, and 1 if it is a test row. The library keeps these modules private, so they are compiled again.

#![allow(dead_code, unused_imports)]

#[path = "../src"]
mod library {
    pub mod dataset;
    pub mod graph;
    pub mod import;
    pub mod linalg;
    pub mod links;
    pub mod numbers;
    pub mod progress;
}

use std::error::Error;

use graph::Link;
use import::{FileSource, ImportOptions, Limits};
use library::{dataset, graph, import, linalg, links, numbers, progress};
use links::features::{Evidence, Row};
use links::split::Split;
use progress::Progress;

fn main() -> Result<(), Box<dyn Error>> {
    let [_, network, output] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("usage: features NETWORK OUTPUT".into());
    };
    let file = FileSource::new(network.as_ref())?;
    let graph = import::import(&[&file], &ImportOptions::default(), &Limits::COMMAND_LINE, Progress::SILENT)?
        .dataset
        .graph()
        .clone();
    let (training, test) = Split::Random { share: 0.2, seed: 1 }.apply(&graph)?;

    let mut bytes = Vec::new();
    let mut write = |link: &Link, row: Row, is_test: bool| {
        bytes.extend(row.into_iter().chain([f32::from(link.sign), f32::from(is_test)]).flat_map(f32::to_le_bytes));
    };
    links::folds::describe_folds(&training, &mut graph::seeded(1), Progress::SILENT, |links, rows| {
        links.iter().zip(rows).for_each(|(link, row)| write(link, row, false));
    });
    let evidence = Evidence::gather(&training);
    let describe = evidence.describer(&training);
    test.iter().for_each(|link| write(link, describe(link.source, link.target), true));
    Ok(std::fs::write(output, bytes)?)
}
