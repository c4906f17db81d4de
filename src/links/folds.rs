//! Cross-fitting. The links are dealt into folds, and each fold's features come from the graph without it. So no
//! training row has seen its own sign, just as no link to be predicted has.

use super::features::{Evidence, FeatureRow};
use crate::graph::{Link, Random, SignedGraph, shuffle};
use crate::progress::Progress;

const FOLDS: usize = 10;
/// No further fold is described once there are this many rows.
const ENOUGH_ROWS: usize = 500_000;

/// Hands over the links of each fold with their features. The graph has at least as many links as there are folds.
pub(crate) fn describe_folds(
    graph: &SignedGraph,
    random: &mut Random,
    progress: Progress,
    mut take: impl FnMut(Vec<Link>, Vec<FeatureRow>),
) {
    let mut fold_of: Vec<u8> = (0..graph.link_count()).map(|index| (index % FOLDS) as u8).collect();
    shuffle(&mut fold_of, random);
    let folds = ENOUGH_ROWS.div_ceil(graph.link_count() / FOLDS).min(FOLDS);
    for fold in 0..folds {
        let mut folds_left = fold_of.iter();
        let (mut held, rest): (Vec<Link>, Vec<Link>) =
            graph.links().partition(|_| folds_left.next() == Some(&(fold as u8)));
        // The last rows decide when training stops, so they must not all be of one kind of node.
        if fold + 1 == folds {
            shuffle(&mut held, random);
        }
        let others = graph.with_links(&rest);
        let evidence = Evidence::gather(&others);
        let describe = evidence.describer(&others);
        let rows = held.iter().map(|link| describe(link.source, link.target)).collect();
        take(held, rows);
        progress.report((fold + 1) as f64 / folds as f64);
    }
}
