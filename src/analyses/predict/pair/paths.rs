//! The two-step paths between a pair, and the sign that each suggests.

use serde::Serialize;

use crate::analyses::base::Context;
use crate::document::{Cell, Table};
use crate::graph::{SignedGraph, Tie};
use crate::links::paths::shared_neighbours;

#[derive(Debug, PartialEq, Serialize)]
pub(super) struct Path {
    through: String,
    /// The two links as they are met from the source, such as "positive; then negative".
    steps: String,
    pub product: i8,
}

/// Those that follow the direction of both links come first.
pub(super) fn between(graph: &SignedGraph, source: u32, target: u32) -> Vec<Path> {
    let mut shared = Vec::new();
    shared_neighbours(graph.ties(), source, target, |middle, first, second| shared.push((middle, first, second)));
    shared.sort_by_key(|(_, first, second)| first.given == 0 || second.received == 0);
    shared.into_iter().map(|(middle, first, second)| path(graph.name(middle), first, second)).collect()
}

/// Follows the links' direction where that is possible. Each tie is its end's own.
fn path(through: &str, first: Tie, second: Tie) -> Path {
    let step = |forward: i8, backward: i8| match (forward, backward) {
        (1, _) => ("positive", 1),
        (-1, _) => ("negative", -1),
        (_, 1) => ("positive, backwards", 1),
        _ => ("negative, backwards", -1),
    };
    let (near, far) = (step(first.given, first.received), step(second.received, second.given));
    Path { through: through.into(), steps: format!("{}; then {}", near.0, far.0), product: near.1 * far.1 }
}

pub(super) fn table(context: &Context, paths: &[Path]) -> Table {
    let row = |path: &Path| [Cell::named(&path.through), Cell::text(&path.steps), Cell::relation(path.product)];
    Table::with_columns("two-step-paths", "Two-step paths", 3, &["Through", "Path", "Suggests"]).fill(
        paths,
        context.rows,
        row,
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn paths_are_named_from_the_source() {
        let (gives, receives) = (|given| Tie { given, received: 0 }, |received| Tie { given: 0, received });
        let read = |first, second| {
            let Path { steps, product, .. } = path("", first, second);
            (steps, product)
        };
        assert_eq!(read(gives(-1), receives(-1)), ("negative; then negative".into(), 1));
        assert_eq!(read(gives(1), receives(-1)), ("positive; then negative".into(), -1));
        assert_eq!(read(receives(-1), gives(1)), ("negative, backwards; then positive, backwards".into(), -1));
    }
}
