//! All that a file said: links with their weights and times, and nodes with their attributes and sides.
//!
//! A [`Selection`] picks a smaller dataset from it.

mod attribute;
mod build;
mod calendar;
mod dates;
mod meaning;
mod projection;
mod rates;
mod regulation;
mod rows;
mod select;
mod selection;
mod sides;
mod spells;
#[cfg(test)]
mod tests;
mod time;
mod typed_names;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub(crate) use attribute::{Attribute, Values};
pub(crate) use build::{NodeTable, Reading};
pub(crate) use calendar::{compact_date, spreadsheet_date};
pub(crate) use dates::parse_date;
pub use meaning::Meaning;
pub(crate) use regulation::Regulation;
pub(crate) use rows::{Row, net_weight};
pub use selection::{Follow, ProjectionRule, Selection};
pub(crate) use selection::{Projected, filter};
pub(crate) use sides::Sides;
pub use time::TimeKind;
pub(crate) use time::{TimeScale, is_year};

use crate::associations::Estimate;
use crate::graph::{SignedGraph, in_bulk};

/// The most links that a browser tab can hold, and that the command line takes.
pub(crate) const MOST_LINKS_IN_BROWSER: usize = 25_000_000;
pub(crate) const MOST_LINKS_NATIVE: usize = 500_000_000;
const MOST_LINKS: usize = if cfg!(target_arch = "wasm32") { MOST_LINKS_IN_BROWSER } else { MOST_LINKS_NATIVE };

/// Everything is indexed by the graph's node numbers. What a file does not have takes no room.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Dataset {
    graph: SignedGraph,
    /// In the order of the graph's links. Empty where every weight is just the link's sign.
    #[serde(with = "in_bulk")]
    weights: Vec<f64>,
    /// The rows before they were merged, in order of time with the untimed last. Empty in a file without times.
    #[serde(with = "in_bulk")]
    history: Vec<Row>,
    /// The last moment at which each row of the history holds. Empty unless the rows are spells.
    #[serde(with = "in_bulk")]
    ends: Vec<f64>,
    attributes: Vec<Attribute>,
    sides: Option<Sides>,
    regulation: Regulation,
    reading: Reading,
    /// Present where the links were estimated from observations or correlations. A selection keeps all of it.
    estimate: Option<Arc<Estimate>>,
    /// Beside an estimate: the weakest link that a filter by weight has left, or 0.
    weight_filter: f64,
}

impl Dataset {
    pub fn graph(&self) -> &SignedGraph {
        &self.graph
    }

    pub fn meaning(&self) -> Meaning {
        self.reading.meaning.unwrap_or(Meaning::usual(self.reading.directed))
    }

    pub fn attributes(&self) -> &[Attribute] {
        &self.attributes
    }

    pub fn estimate(&self) -> Option<&Estimate> {
        self.estimate.as_deref()
    }

    pub fn with_estimate(self, estimate: Estimate) -> Self {
        Self { estimate: Some(Arc::new(estimate)), ..self }
    }

    pub fn weight_filter(&self) -> f64 {
        self.weight_filter
    }

    /// Gives a selection from this dataset what it needs to be estimated again.
    fn pass_estimate_to(&self, part: Self) -> Self {
        if self.estimate.is_none() {
            return part;
        }
        let is_left: Vec<bool> =
            self.graph.nodes().map(|node| part.graph.find(self.graph.name(node)).is_some()).collect();
        let among_them =
            self.graph.links().filter(|link| is_left[link.source as usize] && is_left[link.target as usize]);
        let weight_filter = match among_them.count() > part.graph.link_count() {
            true => part.weights.iter().fold(1.0, |least, weight| weight.abs().min(least)),
            false => 0.0,
        };
        Self { estimate: self.estimate.clone(), weight_filter, ..part }
    }

    /// Present in a two-mode network.
    pub fn sides(&self) -> Option<&Sides> {
        self.sides.as_ref()
    }

    /// Present where this is one side of a two-mode network.
    pub fn projected(&self) -> Option<Projected> {
        self.reading.projected
    }

    /// The node that a file of links calls so, at its source (0) or its target (1).
    pub fn find_end(&self, name: &str, end: usize) -> Option<u32> {
        let on_side = self.sides.as_ref().and_then(|sides| self.graph.find(&format!("{} {name}", sides.names[end])));
        on_side.or_else(|| self.graph.find(name))
    }

    /// Whether the file has values that are more than signs.
    pub fn has_weights(&self) -> bool {
        self.reading.has_weights
    }

    /// The mean of each link's rows, or of its latest ones under that rule, in the order of the graph's links.
    pub fn weights(&self) -> Option<&[f64]> {
        self.has_weights().then_some(&self.weights)
    }

    /// The times of the first row and the last, or of the last end of a tie.
    pub fn time_range(&self) -> Option<(f64, f64)> {
        let times = || self.history.iter().filter(|row| row.weight != 0.0 && row.is_timed()).map(|row| row.time);
        let last = times().next_back().map(|start| self.last_end().map_or(start, |end| end.max(start)));
        times().next().zip(last)
    }

    pub fn time_scale(&self) -> Option<TimeScale> {
        self.reading.time_scale
    }

    pub fn time_kind(&self) -> Option<TimeKind> {
        self.reading.time_kind
    }

    /// The rows that have a sign, in order of time, with the untimed last. Without times, each link is one row.
    pub fn rows(&self) -> impl Iterator<Item = Row> + '_ {
        let links = self.time_scale().is_none().then(|| self.weighted_links());
        let history = self.history.iter().copied().filter(|row| row.weight != 0.0);
        history.chain(links.into_iter().flatten())
    }

    /// In a file with times, the rows that have none. Any filter by time leaves them out.
    pub fn untimed_rows(&self) -> usize {
        self.history.iter().rev().take_while(|row| !row.is_timed()).filter(|row| row.weight != 0.0).count()
    }

    /// Each link as one untimed row, in the order of the graph's links.
    pub fn weighted_links(&self) -> impl Iterator<Item = Row> + '_ {
        self.graph.links().enumerate().map(|(index, link)| {
            let weight = self.weights.get(index).copied().unwrap_or(link.sign.into());
            Row { source: link.source, target: link.target, weight, time: Row::UNTIMED }
        })
    }
}
