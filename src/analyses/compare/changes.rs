//! The links that were gained, lost or flipped, and the nodes whose standing moved.

use serde::Serialize;

use super::sides::Sides;
use crate::dataset::Meaning;
use crate::document::{Cell, Figure, RowLimit, Table, figure};
use crate::graph::order::highest;
use crate::network::differences::{Change, PairInBoth};
use crate::numbers::grouped;

const MOVERS: &str = "nodes-that-moved-most";
/// Each kind, in the order of `Change`, with the word for it.
pub(super) const KINDS: [(Change, &str); 3] =
    [(Change::Gained, "Gained"), (Change::Lost, "Lost"), (Change::Flipped, "Flipped")];

#[derive(Serialize)]
pub(super) struct Changes {
    gained: usize,
    lost: usize,
    flipped: usize,
    /// Those between two nodes that both networks have.
    gained_among_common: usize,
    lost_among_common: usize,
    movers: Vec<Mover>,
    #[serde(skip)]
    moved_nodes: usize,
}

#[derive(Serialize)]
struct Mover {
    node: String,
    before: f64,
    after: f64,
}

/// Among associations, a node's standing is the sum of its weights.
fn is_on_weights(sides: &Sides) -> bool {
    let dataset = sides.joint().dataset;
    dataset.has_weights() && (dataset.meaning() == Meaning::Associations || sides.joint().uses_weights())
}

impl Changes {
    pub fn of(sides: &Sides) -> Self {
        let (joint, matching, on_weights) = (sides.joint(), &sides.matching, is_on_weights(sides));
        let (mut all, mut among_common) = ([0; 3], [0; 3]);
        let mut standing = vec![[0.0; 2]; joint.graph.node_count()];
        for pair in &matching.pairs {
            if let Some(change) = pair.change() {
                all[change as usize] += 1;
                among_common[change as usize] += usize::from(matching.joins_common(pair));
            }
            let [before, after] = pair.weights.map(|own| if on_weights || own == 0.0 { own } else { own.signum() });
            for &receiver in &[pair.target, pair.source][..if joint.graph.is_directed() { 1 } else { 2 }] {
                standing[receiver as usize][0] += before;
                standing[receiver as usize][1] += after;
            }
        }

        let moves = (0..).zip(&standing).map(|(node, [before, after])| (node, f64::abs(after - before)));
        let moves = moves.filter(|&(node, distance)| distance > 0.0 && matching.is_common(node));
        let mover = |(node, _): (u32, f64)| {
            let [before, after] = standing[node as usize];
            Mover { node: joint.graph.name(node).into(), before, after }
        };
        Self {
            gained: all[0],
            lost: all[1],
            flipped: all[2],
            gained_among_common: among_common[0],
            lost_among_common: among_common[1],
            movers: highest(moves.clone(), joint.rows.of(MOVERS)).into_iter().map(mover).collect(),
            moved_nodes: moves.count(),
        }
    }

    pub fn figures(&self) -> [Figure; 3] {
        let links = |label: &str, all: usize, common: usize| {
            let detail =
                if common < all { format!("{} between nodes in both", grouped(common)) } else { String::new() };
            figure(label, grouped(all), detail)
        };
        [
            links("Links gained", self.gained, self.gained_among_common),
            links("Links lost", self.lost, self.lost_among_common),
            links("Links flipped", self.flipped, self.flipped),
        ]
    }

    pub fn movers(&self, sides: &Sides, columns: [&str; 2]) -> Option<Table> {
        let row = |mover: &Mover| {
            let [before, after, change] = [mover.before, mover.after, mover.after - mover.before].map(Cell::score);
            [Cell::named(&mover.node), before, after, change]
        };
        let standing = match (is_on_weights(sides), sides.joint().graph.is_directed()) {
            (true, true) => "The sum of the weights received",
            (true, false) => "The sum of its weights",
            (false, true) => "Positive less negative links received",
            (false, false) => "Positive less negative links",
        };
        let table =
            Table::with_columns(MOVERS, "Nodes that moved most", 1, &["Name", columns[0], columns[1], "Change"])
                .caption(format!("{standing}, for the nodes that both networks have."));
        let table = table.fill(&self.movers, usize::MAX, row).out_of(self.moved_nodes).opening_with(5);
        (self.moved_nodes > 0).then_some(table)
    }
}

/// Those between nodes that both networks have come first, and among them the links of the best connected.
pub(super) fn links(sides: &Sides, (change, word): (Change, &str)) -> Option<Table> {
    let (joint, matching) = (sides.joint(), &sides.matching);
    let changed = |are_common: bool| {
        matching
            .pairs
            .iter()
            .filter(move |pair| pair.change() == Some(change) && matching.joins_common(pair) == are_common)
    };
    let row = |pair: &PairInBoth| {
        let weight = pair.weights[usize::from(change != Change::Lost)];
        let ends = [pair.source, pair.target].map(|node| Cell::node(joint.graph, node));
        ends.into_iter().chain([Cell::predicted(weight)])
    };
    let [from, to] = if joint.graph.is_directed() { ["From", "To"] } else { ["Between", "And"] };
    let (word, sign) = (word.to_lowercase(), if change == Change::Flipped { "Became" } else { "Sign" });
    let table = Table::with_columns(&format!("links-{word}"), &format!("Links {word}"), 3, &[from, to, sign]);
    Some(table.fill(changed(true).chain(changed(false)), joint.rows, row).opening_with(5))
        .filter(|table| table.total > 0)
}
