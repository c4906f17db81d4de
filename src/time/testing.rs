//! Small datasets with times.

use crate::dataset::{Dataset, NodeTable, Reading, Row, TimeScale};
use crate::graph::Names;

/// Each row is a source, a target, a sign and a time. Nodes are named by their numbers.
pub(crate) fn timed(nodes: u32, rows: impl IntoIterator<Item = (u32, u32, i8, u32)>, directed: bool) -> Dataset {
    let names: Names = (0..nodes).map(|node| node.to_string()).collect();
    let row = |(source, target, sign, time): (u32, u32, i8, u32)| Row {
        source,
        target,
        weight: sign.into(),
        time: time.into(),
    };
    let reading = Reading { directed, time_scale: Some(TimeScale::Numbers), ..Reading::default() };
    Dataset::from_rows(
        NodeTable { names: names.into(), ..NodeTable::default() },
        rows.into_iter().map(row).collect(),
        reading,
    )
}
