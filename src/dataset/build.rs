//! From nodes and rows in any order to a dataset in canonical order.

use std::collections::BTreeMap;
use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::Dataset;
use super::attribute::Attribute;
use super::meaning::Meaning;
use super::regulation::Regulation;
use super::rows::{ByPair, Row};
use super::selection::{Projected, SelectionError};
use super::sides::Sides;
use super::time::{TimeKind, TimeScale};
use crate::graph::{Link, Names, NodeNames, SignedGraph, positions};

/// The nodes, numbered as the rows that come with them number them.
#[derive(Default)]
pub(crate) struct NodeTable {
    pub names: NodeNames,
    pub attributes: Vec<Attribute>,
    pub sides: Option<Sides>,
}

/// How the whole file was read. A selection keeps this, whatever rows it leaves.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Reading {
    pub directed: bool,
    /// Follows from the direction if it is not given.
    pub meaning: Option<Meaning>,
    /// Whether a pair's latest rows count, and not all of them.
    pub keeps_latest: bool,
    pub has_weights: bool,
    pub time_scale: Option<TimeScale>,
    /// Guessed from the rows if it is not given.
    pub time_kind: Option<TimeKind>,
    /// Whether a few distinct times are enough to guess snapshots.
    pub may_be_stacked: bool,
    pub projected: Option<Projected>,
}

impl Dataset {
    pub fn from_graph(graph: SignedGraph) -> Self {
        let reading = Reading { directed: graph.is_directed(), ..Reading::default() };
        Self {
            graph,
            weights: Vec::new(),
            history: Vec::new(),
            ends: Vec::new(),
            attributes: Vec::new(),
            sides: None,
            regulation: Regulation::default(),
            reading,
            estimate: None,
            weight_filter: 0.0,
        }
    }

    /// As a file with these rows would be read: self-loops are dropped, and a link has the sign of its rows' sum.
    pub fn from_links(
        links: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>, f64)>,
        directed: bool,
    ) -> Result<Self, SelectionError> {
        let (mut names, mut numbers) = (Names::default(), BTreeMap::<String, u32>::new());
        let mut number = |name: &str| {
            numbers.get(name).copied().unwrap_or_else(|| {
                let node = names.len() as u32;
                names.push(name);
                numbers.insert(name.to_owned(), node);
                node
            })
        };

        let mut rows = Vec::new();
        for (source, target, weight) in links {
            let (source, target) = (source.as_ref(), target.as_ref());
            if !weight.is_finite() {
                let problem =
                    format!("The link from “{source}” to “{target}” has the weight {weight}, which is not finite.");
                return Err(SelectionError(problem));
            }
            rows.push(Row { source: number(source), target: number(target), weight, time: Row::UNTIMED });
        }
        rows.retain(|row| row.source != row.target);

        let has_weights = rows.iter().any(|row| ![0.0, 1.0].contains(&row.weight.abs()));
        let nodes = NodeTable { names: names.into(), ..NodeTable::default() };
        Ok(Self::from_rows(nodes, rows, Reading { directed, has_weights, ..Reading::default() }))
    }

    pub fn with_meaning(mut self, meaning: Meaning) -> Self {
        self.reading.meaning = Some(meaning);
        self
    }

    /// For links that are no more than their signs. They hold no self-loop, and name each pair once.
    pub fn from_signs(nodes: NodeTable, links: Vec<Link>, directed: bool) -> Self {
        Self::numbered(nodes, links, Reading { directed, ..Reading::default() }).0
    }

    /// `rows` hold no self-loop. O(r log r) for r rows.
    pub fn from_rows(nodes: NodeTable, rows: Vec<Row>, reading: Reading) -> Self {
        Self::renumbering(nodes, rows, reading).0
    }

    /// Also gives each node's new number.
    pub(super) fn renumbering(nodes: NodeTable, mut rows: Vec<Row>, mut reading: Reading) -> (Self, Vec<u32>) {
        for row in &mut rows {
            *row = row.oriented(reading.directed);
        }
        rows.sort_unstable_by_key(|row| sortable(row.time));

        let by_pair = ByPair::new(&rows);
        let mut links = by_pair.merge(reading.keeps_latest);
        let time_kind =
            || reading.time_kind.unwrap_or_else(|| TimeKind::guess(&rows, &by_pair, reading.may_be_stacked));
        reading.time_kind = reading.time_scale.is_some().then(time_kind);
        let are_influences = reading.meaning == Some(Meaning::Influences);
        let mixed = if are_influences { by_pair.mixed(reading.keeps_latest) } else { Vec::new() };
        drop(by_pair);
        if reading.time_scale.is_none() {
            rows = Vec::new();
        }

        let (mut dataset, order) = Self::numbered(nodes, links.iter().map(Row::link).collect(), reading);
        let renumbered = positions(&order, order.len());
        for row in rows.iter_mut().chain(&mut links) {
            (row.source, row.target) = (renumbered[row.source as usize], renumbered[row.target as usize]);
            *row = row.oriented(reading.directed);
        }
        dataset.set_mixed(
            mixed.into_iter().map(|(source, target)| (renumbered[source as usize], renumbered[target as usize])),
        );

        if reading.has_weights || links.iter().any(|link| link.weight.abs() != 1.0) {
            dataset.weights = ByPair::new(&links).rows().map(|link| link.weight).collect();
        }

        // Ties are settled so that nothing depends on the order of a file.
        for tied in rows.chunk_by_mut(|a, b| a.time == b.time) {
            tied.sort_unstable_by_key(|row| (row.pair(), sortable(row.weight)));
        }
        dataset.history = rows;
        (dataset, renumbered)
    }

    /// Also gives each node's former number.
    fn numbered(nodes: NodeTable, links: Vec<Link>, reading: Reading) -> (Self, Vec<u32>) {
        let (graph, order) = SignedGraph::with_order(nodes.names, links, reading.directed);
        let attributes = nodes.attributes.iter().map(|attribute| attribute.select(&order)).collect();
        let sides = nodes.sides.map(|sides| sides.select(&order));
        (Self { attributes, sides, reading, ..Self::from_graph(graph) }, order)
    }

    /// The dataset of some rows among these nodes, less the nodes that none of `links` touches. Ties that last
    /// are cut down to `span`.
    pub(super) fn restricted(&self, links: &[Row], mut rows: Vec<Row>, span: &Range<f64>) -> Self {
        let mut is_linked = vec![false; self.graph.node_count()];
        for link in links {
            (is_linked[link.source as usize], is_linked[link.target as usize]) = (true, true);
        }
        let kept: Vec<u32> = self.graph.nodes().filter(|&node| is_linked[node as usize]).collect();

        let position = positions(&kept, is_linked.len());
        rows.retain(|row| is_linked[row.source as usize] && is_linked[row.target as usize]);
        let ends = (!self.ends.is_empty()).then(|| self.cut_spells(&mut rows, span));
        for row in &mut rows {
            (row.source, row.target) = (position[row.source as usize], position[row.target as usize]);
        }

        let nodes = NodeTable {
            names: self.graph.names_of(&kept),
            attributes: self.attributes.iter().map(|attribute| attribute.select(&kept)).collect(),
            sides: self.sides.as_ref().map(|sides| sides.select(&kept)),
        };
        let part = match ends {
            Some(ends) => Self::from_spells(nodes, rows, ends, self.reading),
            None => self.pass_estimate_to(Self::from_rows(nodes, rows, self.reading)),
        };
        part.with_regulation_of(self)
    }
}

/// In the order of the numbers, and quicker to compare.
pub(super) fn sortable(number: f64) -> u64 {
    let bits = number.to_bits();
    if number.is_sign_negative() { !bits } else { bits | 1 << 63 }
}
