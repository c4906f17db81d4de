//! What an analysis is given: the selected network, the user's settings and lists, and the results of jobs.

use std::rc::Rc;

use serde::Serialize;

use super::choices::Choices;
use super::lists::Lists;
use super::settings::Settings;
use crate::charts::{Chart, Scene};
use crate::dataset::Dataset;
use crate::document::{Panel, RowsShown};
use crate::engine::{Answer, Halt, Job, Work};
use crate::graph::SignedGraph;

#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub work: &'a Work<'a>,
    pub dataset: &'a Dataset,
    /// It has at least one node.
    pub graph: &'a SignedGraph,
    pub settings: &'a Settings,
    pub choices: &'a Choices,
    pub lists: &'a Lists,
    pub rows: RowsShown<'a>,
    /// The active filters in words, or nothing.
    pub filters: &'a str,
    /// Whether the result goes into a report or to a program, and not only into a section.
    pub is_for_report: bool,
}

impl Context<'_> {
    /// Ask for every job that an answer needs before applying `?` to any, and they run side by side.
    pub fn get<J: Job>(&self, job: J) -> Answer<Rc<J::Output>> {
        self.work.get(job)
    }

    /// Keeps a value that is asked for again and again. `inputs` is all that it depends on beside the selection, the
    /// settings and the lists.
    pub fn remember<T: 'static>(&self, inputs: impl Serialize, make: impl FnOnce() -> Answer<T>) -> Answer<Rc<T>> {
        self.work.remember((self.settings, self.lists.version, inputs), make)
    }

    /// A name as it stands in a sentence, where a bare number would read as a count.
    pub fn called(&self, node: u32) -> String {
        let name = self.graph.name(node);
        if name.parse::<f64>().is_ok_and(f64::is_finite) { format!("node {name}") } else { name.into() }
    }

    /// What follows "the link".
    pub fn called_pair(&self, source: u32, target: u32) -> String {
        let (source, target) = (self.called(source), self.called(target));
        if self.graph.is_directed() {
            format!("from {source} to {target}")
        } else {
            format!("between {source} and {target}")
        }
    }

    pub fn node(&self, name: &str) -> Answer<u32> {
        let found = self.graph.find(name).or_else(|| self.graph.find(name.trim()));
        let network = if self.filters.is_empty() { "This network has" } else { "The filters leave" };
        found.ok_or_else(|| Halt::Because(format!("{network} no node named “{name}”.")))
    }

    /// A chart whose points are nodes, with the one marked whose profile is open.
    pub fn panel(&self, (chart, scene): (Chart, Scene)) -> Panel {
        let selected = self.graph.find(&self.choices.node);
        Panel::of_nodes(chart, Scene { selected, ..scene }, self.graph, self.rows)
    }
}
