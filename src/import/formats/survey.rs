//! The first pass over a graph format: its nodes, and which attributes its links have.

use std::collections::BTreeSet;

use super::syntax::{Edge, Item, Syntax};
use crate::graph::Names;
use crate::import::collect::{Collector, MOST_ATTRIBUTES, NodeAttributes};
use crate::import::error::Result;
use crate::import::guess::meaning::MeaningClue;
use crate::import::guess::profile::{ColumnProfile, ColumnProfiles};
use crate::import::guess::sign_column::SignColumn;
use crate::import::guess::values::ValueColumns;
use crate::import::guess::words::{is_called, is_one_of};
use crate::import::input::NamedValues;
use crate::import::summary::{ColumnRole, PreviewRow};
use crate::import::wording::excerpt;
use crate::import::{Limits, Preview};

const ENDS_SAMPLED: usize = 2000;

#[derive(Default)]
pub(super) struct Survey {
    pub ids: Names,
    labels: Names,
    name_bytes: u64,
    ends: BTreeSet<String>,
    attributes: Vec<ColumnProfile>,
    pub defaults: NamedValues,
    node_defaults: NamedValues,
    pub undirected: bool,
    pub declares_direction: bool,
    pub declares_loosely: bool,
    pub is_other_form: bool,
    pub meaning_clue: Option<MeaningClue>,
    /// Of each node in turn, whether it is on the second side, as long as every node says.
    pub sides: Vec<bool>,
    first_edges: Vec<(u64, Vec<String>)>,
    edges: u64,
    pub warnings: BTreeSet<String>,
}

impl Survey {
    pub fn observe(&mut self, item: Item, described: &mut NodeAttributes, limits: &Limits) -> Result<()> {
        match item {
            Item::Node { id, attributes } => {
                let label = attributes.first_of(&["label", "name", "id"]).unwrap_or_default();
                self.name_bytes += (id.len() + label.len()) as u64;
                if self.ids.len() >= limits.nodes {
                    return Err(limits.too_many_nodes(self.ids.len() as u64 + 1));
                } else if self.name_bytes > limits.held_bytes {
                    return Err(limits.too_much_to_hold("The names"));
                }
                let is_own = |&(name, value): &(&str, &str)| {
                    let names_node =
                        is_one_of(&name.to_lowercase(), "id key label name") && [id, label].contains(&value);
                    !names_node && attributes.get(name).is_none_or(|last| last == value)
                };
                for (name, value) in attributes.iter().chain(self.node_defaults.iter()).filter(is_own) {
                    let Some(column) = described.column(name) else { continue };
                    described.set(column, Some(self.ids.len() as u32), value)?;
                }
                // networkx marks the sides with "bipartite", and igraph with a "type" that is true or false.
                let side =
                    attributes.get("bipartite").or(attributes.get("type").filter(|kind| is_called(kind, "true false")));
                self.sides.extend(side.map(|side| matches!(side, "1" | "1.0" | "true" | "True")));
                self.ids.push(id);
                self.labels.push(label);
            }
            Item::Edge(edge) if self.edges < limits.links as u64 => self.observe_edge(&edge),
            Item::Edge(_) => return Err(limits.too_many_links(self.edges + 1)),
            Item::Directed(directed) => (self.undirected, self.declares_direction) = (!directed, true),
            Item::Default { name, value } => self.defaults.push(name, value),
            Item::NodeDefault { name, value } => self.node_defaults.push(name, value),
            Item::Warning(warning) => drop(self.warnings.insert(warning.to_owned())),
            Item::DeclaresLoosely => self.declares_loosely = true,
            Item::Clue(clue) => self.meaning_clue = Some(clue),
            Item::OtherForm => self.is_other_form = true,
            Item::Unreadable { .. } => {}
        }
        Ok(())
    }

    fn observe_edge(&mut self, edge: &Edge) {
        self.edges += 1;
        self.declares_direction |= edge.directed.is_some();
        for end in [edge.source, edge.target] {
            // Node 0 is what tells positions from ids that count from 1.
            if self.ends.len() < ENDS_SAMPLED && end.len() < 1000 || end == "0" {
                self.ends.insert(end.to_owned());
            }
        }
        for (name, value) in edge.attributes.iter() {
            let known = self.attributes.iter().position(|profile| profile.name.eq_ignore_ascii_case(name));
            if known.is_none() && self.attributes.len() < MOST_ATTRIBUTES && name.len() < 1000 {
                self.attributes.push(ColumnProfile::named(name));
                self.attributes.last_mut().into_iter().for_each(|profile| profile.observe(value));
            } else if let Some(index) = known {
                self.attributes[index].observe(value);
            }
        }
        if self.first_edges.len() < Preview::ROWS {
            let value =
                |profile: &ColumnProfile| edge.attributes.get(&profile.name).or(self.defaults.get(&profile.name));
            let values = self.attributes.iter().map(|profile| value(profile).unwrap_or_default());
            let cells = [edge.source, edge.target].into_iter().chain(values).take(Preview::COLUMNS);
            self.first_edges.push((edge.line, cells.map(excerpt).collect()));
        }
    }

    /// Gives the number of each node in the list that has an id or a label.
    pub fn declare_nodes(&mut self, syntax: &Syntax, out: &mut Collector) -> Result<Vec<Option<u32>>> {
        let nodes = 0..self.ids.len() as u32;
        let matches = |keys: &Names| nodes.clone().filter(|&node| self.ends.contains(keys.get(node))).count();
        let mut keys = &self.ids;
        let positions: Names;
        if syntax.has_loose_references && matches(keys) < self.ends.len() {
            positions = nodes.clone().map(|position| position.to_string()).collect();
            // The last of equals wins, and ids are the likeliest.
            keys = [&self.labels, &positions, keys].into_iter().max_by_key(|keys| matches(keys)).unwrap_or(keys);
            if std::ptr::eq(keys, &positions) && nodes.clone().any(|node| !self.ids.get(node).is_empty()) {
                out.account
                    .notice("The links refer to nodes by their position in the list, from 0, and not by their ids.");
            }
        }
        let (before, mut declared) = (out.nodes.len(), Vec::new());
        for node in nodes {
            let label = [self.labels.get(node), self.ids.get(node)].into_iter().find(|label| !label.is_empty());
            let key = Some(keys.get(node)).filter(|key| !key.is_empty()).or(label);
            key.map(|key| out.nodes.declare(key, label.unwrap_or_default())).transpose()?;
            declared.push(key.and_then(|key| out.nodes.find(key)));
        }
        if before == 0 && !self.declares_loosely && out.nodes.len() < declared.iter().flatten().count() {
            out.account.warn("Some nodes are declared more than once under one id. Each id is one node.");
        }
        Ok(declared)
    }

    /// The names of the attributes with the sign, what to subtract from it, the size, the time and the end.
    pub fn choose_attributes(&mut self, out: &mut Collector) -> Result<[Option<String>; 5]> {
        for (name, value) in self.defaults.iter() {
            match self.attributes.iter_mut().find(|profile| profile.name.eq_ignore_ascii_case(name)) {
                Some(profile) if (profile.filled as u64) < self.edges => {
                    (profile.filled as u64..self.edges).take(2).for_each(|_| profile.observe(value))
                }
                Some(_) => {}
                None => {
                    self.attributes.push(ColumnProfile::named(name));
                    self.attributes.last_mut().into_iter().for_each(|profile| profile.observe(value));
                }
            }
        }
        let ends = ["source", "target"].map(ColumnProfile::named);
        let profiles = ColumnProfiles(ends.into_iter().chain(std::mem::take(&mut self.attributes)).collect());
        out.account.show(|preview| {
            preview.columns = (0..profiles.0.len().min(Preview::COLUMNS)).map(|index| profiles.label(index)).collect();
            preview.rows = self.first_edges.drain(..).map(|(line, cells)| PreviewRow { line, cells }).collect();
        });
        let spell = profiles.spell(&[0, 1], true).into_iter().flatten();
        let aside: Vec<usize> = [0, 1].into_iter().chain(spell).chain(profiles.reserved(out.options)).collect();
        let sign = profiles.sign(out.options, &aside, None)?;
        let taken: Vec<usize> = [0, 1].into_iter().chain(sign.into_iter().flat_map(SignColumn::columns)).collect();
        let values = ValueColumns::choose(&profiles, out.options, sign, &taken)?;
        out.use_columns(&profiles, values, &[(0, ColumnRole::Source), (1, ColumnRole::Target)])?;
        let name = |index: usize| profiles.0[index].name.clone();
        Ok([values.sign, values.against, values.weight, values.time, values.end].map(|index| index.map(name)))
    }
}
