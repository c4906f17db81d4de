//! The rows that the learned predictor sees, so that the benchmark can give the same ones to a peer.

use super::features::{Evidence, FeatureRow};
use super::folds::describe_folds;
use super::split::Split;
use crate::graph::{Link, SignedGraph, seeded};
use crate::progress::Progress;

/// Little-endian 32-bit floats: a row's features, its sign, and 1 if it is a test row.
pub(crate) fn training_rows(graph: &SignedGraph) -> Result<Vec<u8>, super::Unavailable> {
    let (training, test) = Split::Random { share: 0.2, seed: 1 }.apply(graph)?;
    let mut bytes = Vec::new();
    let mut write = |link: &Link, row: FeatureRow, is_test: bool| {
        bytes.extend(row.into_iter().chain([f32::from(link.sign), f32::from(is_test)]).flat_map(f32::to_le_bytes));
    };
    describe_folds(&training, &mut seeded(1), Progress::SILENT, |links, rows| {
        links.iter().zip(rows).for_each(|(link, row)| write(link, row, false));
    });
    let evidence = Evidence::gather(&training);
    let describe = evidence.describer(&training);
    test.iter().for_each(|link| write(link, describe(link.source, link.target), true));
    Ok(bytes)
}
