//! What an analysis is given: the selected network, the user's settings and lists, and the results of jobs.

use std::borrow::Cow;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::choices::Choices;
use super::lists::Lists;
use super::meaning::{Words, obstacle_to_tests, words_for};
use super::query::Effort;
use super::settings::Settings;
use super::subjects::Subject;
use crate::charts::{Chart, Scene};
use crate::dataset::Dataset;
use crate::document::{Panel, RowsShown};
use crate::effort::{Budget, Tier};
use crate::engine::{Answer, Job, OrAnswer, Ready, Work};
use crate::graph::SignedGraph;

#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub work: &'a Work<'a>,
    pub dataset: &'a Dataset,
    /// It has at least one node.
    pub graph: &'a SignedGraph,
    pub settings: &'a Settings,
    pub subject: &'a Subject,
    pub effort: &'a Effort,
    pub choices: &'a Choices,
    pub tier: Tier,
    pub lists: &'a Lists,
    pub rows: RowsShown<'a>,
    /// The active filters in words, or nothing.
    pub filters: &'a str,
    /// Whether the answer is for a card of the summary.
    pub is_summary: bool,
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct LinkWeights(Option<Arc<Vec<f64>>>);

impl LinkWeights {
    pub fn are_used(&self) -> bool {
        self.0.is_some()
    }

    pub fn on<'g>(&self, graph: &'g SignedGraph) -> Cow<'g, SignedGraph> {
        graph.weighed(self.0.as_deref().map(Vec::as_slice))
    }
}

impl Context<'_> {
    /// Ask for every job that an answer needs before waiting for any, and they run side by side.
    pub fn get<J: Job>(&self, job: J) -> Answer<Arc<J::Output>> {
        self.work.get(job)
    }

    /// Keeps a value that is asked for again and again. `inputs` is all that it depends on beside the selection, the
    /// settings and the lists.
    pub fn remember<T: Send + Sync + 'static>(
        &self,
        inputs: impl Serialize,
        make: impl FnOnce() -> Answer<T>,
    ) -> Answer<Arc<T>> {
        self.work.remember((self.settings, self.tier, self.lists.version, inputs), make)
    }

    pub fn words(&self) -> &'static Words {
        words_for(self.dataset.meaning())
    }

    /// Why the signs cannot be tested against chance, if that is so.
    pub fn obstacle_to_tests(&self) -> Option<&'static str> {
        obstacle_to_tests(self.dataset)
    }

    pub fn budget(&self) -> &'static Budget {
        self.tier.budget()
    }

    /// The tier that sets the draws of tests against chance.
    pub fn draw_tier(&self) -> Tier {
        if self.settings.all_draws { self.tier.with_all_draws() } else { self.tier }
    }

    /// Whether slow work is left to the view that a card leads to.
    pub fn defers_to_view(&self) -> bool {
        self.is_summary && !self.budget().summary_waits
    }

    /// Whether the user has switched weights on, in a file that has them.
    pub fn uses_weights(&self) -> bool {
        self.settings.use_weights && self.dataset.has_weights()
    }

    /// What a job that can use weights is given. Weights that are all equal in size say no more than signs.
    pub fn link_weights(&self) -> Answer<LinkWeights> {
        let differ = |weights: &&[f64]| weights.iter().any(|weight| weight.abs() != weights[0].abs());
        let weights = self.dataset.weights().filter(|_| self.uses_weights()).filter(differ);
        let shared = weights.map(|weights| self.remember("link weights", || Ready(weights.to_vec())));
        Answer::if_asked(shared).map(LinkWeights)
    }

    /// A name as it stands in a sentence, where a bare number would read as a count.
    pub fn called(&self, node: u32) -> String {
        let name = self.graph.name(node);
        if name.parse::<f64>().is_ok_and(f64::is_finite) { format!("node {name}") } else { name.into() }
    }

    /// The same at the start of a sentence.
    pub fn called_first(&self, node: u32) -> String {
        let (name, called) = (self.graph.name(node), self.called(node));
        if called == name { called } else { format!("Node {name}") }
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
        let whole = self.work.whole();
        let found = self.graph.find(name).or_else(|| self.graph.find(whole.graph().name(whole.find_typed(name)?)));
        let network = if self.filters.is_empty() { "This network has" } else { "The filters leave" };
        found.or_refuse(|| format!("{network} no node named “{name}”."))
    }

    /// A chart whose points are nodes, with the one marked whose profile is open.
    pub fn panel(&self, (chart, scene): (Chart, Scene)) -> Panel {
        let selected = self.graph.find(&self.subject.node);
        Panel::of_nodes(chart, Scene { selected, ..scene }, self.graph, self.rows)
    }
}
