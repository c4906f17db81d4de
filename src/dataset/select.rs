//! Applies a selection. O(r log r) for the r rows that its times leave, and linear in the rest.

use std::ops::Range;

use super::Dataset;
use super::attribute::{Attribute, Values};
use super::rows::{ByPair, Row};
use super::selection::{Follow, Selection, SelectionError, conditions};
use crate::graph::{Components, Link, Rows, SignedGraph};

type Result<T> = std::result::Result<T, SelectionError>;

/// How many names a message lists.
const LISTED: usize = 8;

impl Dataset {
    #[cfg(test)]
    pub fn select(&self, selection: &Selection) -> Result<Self> {
        self.select_with(selection, &[])
    }

    /// A selection that leaves nothing gives a graph with no nodes. It takes an analysis to find a group, so the caller
    /// names the `members` of the one that the selection keeps, if it keeps one.
    pub fn select_with(&self, selection: &Selection, members: &[String]) -> Result<Self> {
        selection.check().map_err(SelectionError)?;
        if selection.is_everything() {
            return Ok(self.clone());
        }
        // Every field is named, so a new filter does not compile until it is applied.
        let Selection {
            from,
            until,
            min_weight,
            r#where,
            project,
            projection_rule,
            projection_threshold,
            group,
            group_by: _,
            group_under: _,
            nodes,
            around,
            steps,
            follow,
            min_degree,
            largest_component,
        } = selection;

        let mut cut = match self.span(from.as_deref(), until.as_deref())? {
            Some(span) => Cut::within(self, span),
            None if self.time_scale().is_some() => Cut::of(self, self.history.clone()),
            None => Cut::of(self, self.weighted_links().collect()),
        };
        if let Some(least) = min_weight {
            cut.keep_weights_from(*least);
        }
        if !r#where.is_empty() {
            cut.keep_among(&self.matching_nodes(r#where)?);
        }

        let projection;
        if let Some(side) = project {
            projection = cut.finish().project(side, *projection_rule, *projection_threshold)?;
            cut = Cut::of(&projection, projection.weighted_links().collect());
        }

        if group.is_some() {
            cut.keep_members(members);
        }
        cut.keep_named(nodes)?;
        if let Some(name) = around {
            cut.keep_among(&neighbourhood(&cut.graph(), cut.dataset.node(name)?, *steps, *follow));
        }
        if let Some(least) = min_degree {
            cut.keep_among(&cut.graph().degrees().iter().map(|node| node.links >= *least).collect::<Vec<_>>());
        }
        if *largest_component {
            cut.keep_among(&in_largest_component(&cut.graph()));
        }
        Ok(cut.finish())
    }

    /// The links of the rows that hold at some time with from ≤ time < until, among all the nodes.
    pub fn graph_between(&self, from: f64, until: f64) -> SignedGraph {
        self.graph_of(&self.links_between(from, until))
    }

    /// The same links, with their weights.
    pub fn links_between(&self, from: f64, until: f64) -> Vec<Row> {
        ByPair::new(&self.rows_holding(from, until)).merge(self.reading.keeps_latest)
    }

    /// The rows with from ≤ time < until.
    pub fn rows_within(&self, from: f64, until: f64) -> &[Row] {
        let rows_before = |limit: f64| self.history.partition_point(|row| row.time < limit);
        self.history.get(rows_before(from)..rows_before(until)).unwrap_or_default()
    }

    /// Nothing where neither limit is set.
    fn span(&self, from: Option<&str>, until: Option<&str>) -> Result<Option<Range<f64>>> {
        if from.is_none() && until.is_none() {
            return Ok(None);
        }
        let no_times = || SelectionError("The file has no times to filter by.".to_owned());
        let scale = self.time_scale().ok_or_else(no_times)?;
        let parse = |text: &str| {
            scale.parse(text).ok_or_else(|| {
                let example = scale.write(self.time_range().map_or(0.0, |(first, _)| first));
                SelectionError(format!("“{text}” is not a time of this file. Write one such as {example}."))
            })
        };
        let from = from.map_or(Ok(f64::NEG_INFINITY), parse)?;
        let until = until.map_or(Ok(f64::INFINITY), parse)?;
        Ok(Some(from..until))
    }

    /// Which nodes meet the conditions of `where`.
    fn matching_nodes(&self, written: &[String]) -> Result<Vec<bool>> {
        if let Some(condition) = written.iter().find(|condition| !condition.contains('=')) {
            return Err(SelectionError(format!("Write the condition “{condition}” as NAME=VALUE.")));
        }
        let mut is_kept = vec![true; self.graph.node_count()];
        for (name, values) in conditions(written) {
            let attribute = self.attribute(name)?;
            let mut has_value = has_one_of(attribute, &values)?;
            if let Some(sides) = &self.sides {
                // A condition on the members' party says nothing about the bills.
                let is_described = [0, 1].map(|side| attribute.has_any(|node| sides.of[node] == side));
                has_value.iter_mut().zip(&sides.of).for_each(|(has, &side)| *has |= !is_described[usize::from(side)]);
            }
            is_kept.iter_mut().zip(has_value).for_each(|(is_kept, has_value)| *is_kept &= has_value);
        }
        Ok(is_kept)
    }

    fn node(&self, name: &str) -> Result<u32> {
        self.find_typed(name).ok_or_else(|| SelectionError(format!("No node is called “{name}”.")))
    }

    fn attribute(&self, name: &str) -> Result<&Attribute> {
        let names: Vec<String> = self.attributes.iter().map(|attribute| attribute.name.clone()).collect();
        let index = find_name(&names, name).ok_or_else(|| {
            let others =
                if names.is_empty() { ", nor any other".to_owned() } else { format!(", only {}", listed(&names)) };
            SelectionError(format!("The nodes have no attribute “{name}”{others}."))
        })?;
        Ok(&self.attributes[index])
    }

    fn graph_of(&self, links: &[Row]) -> SignedGraph {
        self.graph.with_links(&links.iter().map(Row::link).collect::<Vec<Link>>())
    }
}

/// The rows and links of a dataset that the filters so far have left.
struct Cut<'d> {
    dataset: &'d Dataset,
    rows: Vec<Row>,
    links: Vec<Row>,
    span: Range<f64>,
    /// Until a filter has been applied, nodes with no link stay.
    is_whole: bool,
}

impl<'d> Cut<'d> {
    fn of(dataset: &'d Dataset, rows: Vec<Row>) -> Self {
        let links = ByPair::new(&rows).merge(dataset.reading.keeps_latest);
        Self { dataset, rows, links, span: f64::NEG_INFINITY..f64::INFINITY, is_whole: true }
    }

    fn within(dataset: &'d Dataset, span: Range<f64>) -> Self {
        let rows = dataset.rows_holding(span.start, span.end).into_owned();
        Self { span, is_whole: false, ..Self::of(dataset, rows) }
    }

    fn keep_weights_from(&mut self, least: f64) {
        // The margin keeps 3.3 − 3 from falling short of 0.3.
        self.links.retain(|link| link.weight.abs() >= least * (1.0 - 1e-12));
        self.rows.retain(|row| self.links.binary_search_by_key(&row.pair(), Row::pair).is_ok());
        self.is_whole = false;
    }

    fn keep_among(&mut self, is_kept: &[bool]) {
        self.links.retain(|link| is_kept[link.source as usize] && is_kept[link.target as usize]);
        self.is_whole = false;
    }

    /// A projection may have left some of them out.
    fn keep_members(&mut self, names: &[String]) {
        let graph = &self.dataset.graph;
        let mut is_member = vec![false; graph.node_count()];
        names.iter().filter_map(|name| graph.find(name)).for_each(|node| is_member[node as usize] = true);
        self.keep_among(&is_member);
    }

    /// With no names, keeps all.
    fn keep_named(&mut self, names: &[String]) -> Result<()> {
        let mut is_named = vec![false; self.dataset.graph.node_count()];
        for name in names {
            is_named[self.dataset.node(name)? as usize] = true;
        }
        if !names.is_empty() {
            self.keep_among(&is_named);
        }
        Ok(())
    }

    fn graph(&self) -> SignedGraph {
        self.dataset.graph_of(&self.links)
    }

    fn finish(self) -> Dataset {
        match self.is_whole {
            true => self.dataset.clone(),
            false => self.dataset.restricted(&self.links, self.rows, &self.span),
        }
    }
}

/// For each node, whether its value is among `wanted`, where an empty one stands for a missing value.
fn has_one_of(attribute: &Attribute, wanted: &[&str]) -> Result<Vec<bool>> {
    let name = &attribute.name;
    let wants_missing = wanted.contains(&"");
    let wanted = wanted.iter().filter(|value| !value.is_empty());

    match &attribute.values {
        Values::Numbers(numbers) => {
            let not_a_number = |value| SelectionError(format!("“{name}” holds numbers, and “{value}” is not one."));
            let parsed = wanted.map(|value| value.replace('−', "-").parse().map_err(|_| not_a_number(value)));
            let wanted = parsed.collect::<Result<Vec<f64>>>()?;
            Ok(numbers.iter().map(|number| wanted.contains(number) || wants_missing && number.is_nan()).collect())
        }
        Values::Categories { names, of } => {
            let unknown =
                |value| SelectionError(format!("No node has “{value}” as its “{name}”, only {}.", listed(names)));
            let found = wanted.map(|value| find_name(names, value).ok_or_else(|| unknown(value)));
            let wanted = found.collect::<Result<Vec<usize>>>()?;
            Ok(of.iter().map(|own| own.map_or(wants_missing, |own| wanted.contains(&(own as usize)))).collect())
        }
    }
}

/// The name as written or, failing that, in another letter case.
fn find_name(names: &[String], wanted: &str) -> Option<usize> {
    let exact = names.iter().position(|name| name == wanted);
    exact.or_else(|| names.iter().position(|name| name.to_lowercase() == wanted.to_lowercase()))
}

fn listed(names: &[String]) -> String {
    let shown: Vec<String> = names.iter().take(LISTED).map(|name| format!("“{name}”")).collect();
    shown.join(", ") + if names.len() > LISTED { " and others" } else { "" }
}

/// Breadth-first search.
fn neighbourhood(graph: &SignedGraph, centre: u32, steps: u32, follow: Follow) -> Vec<bool> {
    let next_to = |node: u32| match follow {
        Follow::Both => graph.ties().neighbours(node),
        Follow::Upstream => graph.incoming().neighbours(node),
        Follow::Downstream => graph.outgoing().neighbours(node),
    };
    let mut is_reached = vec![false; graph.node_count()];
    is_reached[centre as usize] = true;

    let mut frontier = vec![centre];
    for _ in 0..steps {
        let neighbours = frontier.iter().flat_map(|&node| next_to(node)).copied();
        frontier = neighbours.filter(|&next| !std::mem::replace(&mut is_reached[next as usize], true)).collect();
        if frontier.is_empty() {
            break;
        }
    }
    is_reached
}

fn in_largest_component(graph: &SignedGraph) -> Vec<bool> {
    let mut is_inside = vec![false; graph.node_count()];
    for node in Components::of(graph, |_| true).largest() {
        is_inside[node as usize] = true;
    }
    is_inside
}
