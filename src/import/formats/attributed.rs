//! What GraphML, GEXF, GML and JSON share: declared nodes, and links with named attributes.
//!
//! A file is parsed twice. The first pass finds the nodes and the attribute that carries the sign, which may be on
//! only the last few links; the second reads the links.

use std::collections::BTreeSet;
use std::ops::Range;

use crate::graph::Names;
use crate::import::collect::{Collector, MOST_ATTRIBUTES, Mention, NodeAttributes, clean};
use crate::import::error::Result;
use crate::import::input::{Document, Text};
use crate::import::summary::PreviewRow;
use crate::import::table::{Profile, Profiles};
use crate::import::wording::excerpt;
use crate::import::words::is_one_of;
use crate::import::{Limits, Preview};
use crate::numbers::counted;
use crate::progress::Progress;

const ENDS_SAMPLED: usize = 2000;

/// Names and values, in buffers that serve one element after another.
#[derive(Default)]
pub(super) struct Attributes {
    text: String,
    spans: Vec<(Range<usize>, Range<usize>)>,
}

impl Attributes {
    pub fn clear(&mut self) {
        self.text.clear();
        self.spans.clear();
    }

    pub fn push(&mut self, name: &str, value: &str) {
        if self.spans.len() < 10 * MOST_ATTRIBUTES && self.text.len() < 2 * Limits::LINE {
            let (start, middle) = (self.text.len(), self.text.len() + name.len());
            self.text.extend([name, clean(value)]);
            self.spans.push((start..middle, middle..self.text.len()));
        }
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (&str, &str)> {
        self.spans.iter().map(|(name, value)| (&self.text[name.clone()], &self.text[value.clone()]))
    }

    /// The last value under this name, in any letter case.
    pub fn get(&self, name: &str) -> Option<&str> {
        self.iter().rfind(|(other, _)| other.eq_ignore_ascii_case(name)).map(|(_, value)| value)
    }

    pub fn first_of(&self, names: &[&str]) -> Option<&str> {
        names.iter().find_map(|name| self.get(name).filter(|value| !value.is_empty()))
    }
}

pub(super) struct Edge<'a> {
    pub line: u64,
    pub source: &'a str,
    pub target: &'a str,
    /// Absent where the whole graph's direction applies.
    pub directed: Option<bool>,
    pub attributes: &'a Attributes,
}

pub(super) enum Item<'a> {
    /// The id is empty where links refer to the node by its name or position.
    Node {
        id: &'a str,
        attributes: &'a Attributes,
    },
    Edge(Edge<'a>),
    Directed(bool),
    /// The value of an attribute on links that do not give it.
    Default {
        name: &'a str,
        value: &'a str,
    },
    /// Likewise on nodes.
    NodeDefault {
        name: &'a str,
        value: &'a str,
    },
    Unreadable {
        line: u64,
        text: &'a str,
        reason: &'a str,
    },
    Warning(&'a str),
}

pub(super) type Emit<'e> = dyn FnMut(Item) -> Result<()> + 'e;

pub(super) struct Syntax {
    pub name: &'static str,
    pub parse: fn(&mut Text, &mut Emit) -> Result<()>,
    /// Whether links may refer to nodes by position or by name, as well as by id.
    pub has_loose_references: bool,
}

#[derive(Default)]
struct Survey {
    ids: Names,
    labels: Names,
    name_bytes: u64,
    ends: BTreeSet<String>,
    attributes: Vec<Profile>,
    defaults: Attributes,
    node_defaults: Attributes,
    undirected: bool,
    first_edges: Vec<(u64, Vec<String>)>,
    edges: u64,
    warnings: BTreeSet<String>,
}

pub(super) fn read(syntax: &Syntax, document: &Document, out: &mut Collector, progress: Progress) -> Result<()> {
    out.set_format(syntax.name, "link");
    let (options, limits) = (out.options, out.limits);
    let parse = |progress: Progress, emit: &mut Emit| {
        document.read(progress, |reader| {
            let mut text = Text::new(reader, options.encoding.as_deref())?;
            (syntax.parse)(&mut text, emit).map(|()| text.decoding)
        })
    };
    let mut survey = Survey::default();
    let mut described = NodeAttributes::new(limits);
    let decoding = parse(progress.step(0, 2), &mut |item| survey.observe(item, &mut described, limits))?;
    out.note_decoding(document.file_name(), decoding);
    survey.warnings.iter().for_each(|warning| out.warn(warning));
    let nodes = survey.declare_nodes(syntax, out)?;
    out.attributes.absorb(described, &nodes)?;
    let (sign, time) = survey.choose_attributes(out)?;

    let declared = out.nodes.len();
    parse(progress.step(1, 2), &mut |item| match item {
        Item::Edge(Edge { line, source, target, directed, attributes }) => {
            let value = |name: &str| attributes.get(name).or_else(|| survey.defaults.get(name)).unwrap_or_default();
            let undirected = directed.map_or(survey.undirected, |directed| !directed);
            let (sign, time) = (sign.as_deref().map(value), time.as_deref().map_or("", value));
            out.add(&Mention { line, source, target, sign, time, undirected })
        }
        Item::Unreadable { line, text, reason } => {
            out.unreadable(line, 1, || (text.to_owned(), reason.to_owned()));
            Ok(())
        }
        _ => Ok(()),
    })?;
    if survey.ids.len() > 0 && out.nodes.len() > declared {
        let added = counted(out.nodes.len() - declared, "node");
        out.warn(format!("The links name {added} that the file does not declare. They were added."));
    }
    Ok(())
}

impl Survey {
    fn observe(&mut self, item: Item, described: &mut NodeAttributes, limits: &Limits) -> Result<()> {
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
                self.ids.push(id);
                self.labels.push(label);
            }
            Item::Edge(edge) if self.edges < limits.links as u64 => self.observe_edge(&edge),
            Item::Edge(_) => return Err(limits.too_many_links(self.edges + 1)),
            Item::Directed(directed) => self.undirected = !directed,
            Item::Default { name, value } => self.defaults.push(name, value),
            Item::NodeDefault { name, value } => self.node_defaults.push(name, value),
            Item::Warning(warning) => drop(self.warnings.insert(warning.to_owned())),
            Item::Unreadable { .. } => {}
        }
        Ok(())
    }

    fn observe_edge(&mut self, edge: &Edge) {
        self.edges += 1;
        for end in [edge.source, edge.target] {
            // Node 0 is what tells positions from ids that count from 1.
            if self.ends.len() < ENDS_SAMPLED && end.len() < 1000 || end == "0" {
                self.ends.insert(end.to_owned());
            }
        }
        for (name, value) in edge.attributes.iter() {
            let known = self.attributes.iter().position(|profile| profile.name.eq_ignore_ascii_case(name));
            if known.is_none() && self.attributes.len() < MOST_ATTRIBUTES && name.len() < 1000 {
                self.attributes.push(Profile::named(name));
                self.attributes.last_mut().into_iter().for_each(|profile| profile.observe(value));
            } else if let Some(index) = known {
                self.attributes[index].observe(value);
            }
        }
        if self.first_edges.len() < Preview::ROWS {
            let value = |profile: &Profile| edge.attributes.get(&profile.name).or(self.defaults.get(&profile.name));
            let values = self.attributes.iter().map(|profile| value(profile).unwrap_or_default());
            let cells = [edge.source, edge.target].into_iter().chain(values).take(Preview::COLUMNS);
            self.first_edges.push((edge.line, cells.map(excerpt).collect()));
        }
    }

    /// Gives the number of each node in the list that has an id or a label.
    fn declare_nodes(&mut self, syntax: &Syntax, out: &mut Collector) -> Result<Vec<Option<u32>>> {
        let nodes = 0..self.ids.len() as u32;
        let matches = |keys: &Names| nodes.clone().filter(|&node| self.ends.contains(keys.get(node))).count();
        let mut keys = &self.ids;
        let positions: Names;
        if syntax.has_loose_references && matches(keys) < self.ends.len() {
            positions = nodes.clone().map(|position| position.to_string()).collect();
            // The last of equals wins, and ids are the likeliest.
            keys = [&self.labels, &positions, keys].into_iter().max_by_key(|keys| matches(keys)).unwrap_or(keys);
            if std::ptr::eq(keys, &positions) && nodes.clone().any(|node| !self.ids.get(node).is_empty()) {
                out.notice("The links refer to nodes by their position in the list, from 0, and not by their ids.");
            }
        }
        let (before, mut declared) = (out.nodes.len(), Vec::new());
        for node in nodes {
            let label = [self.labels.get(node), self.ids.get(node)].into_iter().find(|label| !label.is_empty());
            let key = Some(keys.get(node)).filter(|key| !key.is_empty()).or(label);
            key.map(|key| out.nodes.declare(key, label.unwrap_or_default())).transpose()?;
            declared.push(key.and_then(|key| out.nodes.find(key)));
        }
        if before == 0 && out.nodes.len() < declared.iter().flatten().count() {
            out.warn("Some nodes are declared more than once under one id. Each id is one node.");
        }
        Ok(declared)
    }

    /// The names of the attributes with the sign and the time.
    fn choose_attributes(&mut self, out: &mut Collector) -> Result<(Option<String>, Option<String>)> {
        for (name, value) in self.defaults.iter() {
            match self.attributes.iter_mut().find(|profile| profile.name.eq_ignore_ascii_case(name)) {
                Some(profile) if (profile.filled as u64) < self.edges => profile.observe(value),
                Some(_) => {}
                None => {
                    self.attributes.push(Profile::named(name));
                    self.attributes.last_mut().into_iter().for_each(|profile| profile.observe(value));
                }
            }
        }
        let ends = ["source", "target"].map(Profile::named);
        let profiles = Profiles(ends.into_iter().chain(std::mem::take(&mut self.attributes)).collect());
        out.show(|preview| {
            preview.columns = (0..profiles.0.len().min(Preview::COLUMNS)).map(|index| profiles.label(index)).collect();
            preview.rows = self.first_edges.drain(..).map(|(line, cells)| PreviewRow { line, cells }).collect();
        });
        let sign = profiles.sign(out.options, &[0, 1], None)?;
        let taken: Vec<usize> = [0, 1].into_iter().chain(sign).collect();
        let time = profiles.time(out.options, &taken)?;
        profiles.explain(sign, time, &taken, out)?;
        let name = |index: usize| profiles.0[index].name.clone();
        Ok((sign.map(name), time.map(name)))
    }
}
