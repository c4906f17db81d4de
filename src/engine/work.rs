//! One question's access to the results of jobs.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::sync::Arc;

use serde::Serialize;

use super::answer::{Answer, Ready, Waiting, ready};
use super::cache::{encoded, hash_of, key_of};
use super::job::{Envelope, Input, Job};
use super::store::{Engine, InputName};
use crate::dataset::{Dataset, Selection};

/// What `remember` keeps is a value or two for each node.
const REMEMBERED_BYTES_PER_NODE: usize = 12;

/// A job that an answer lacks. A worker or a thread runs it, and the question is then put again.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Need {
    pub key: String,
    pub label: String,
    pub cost: u32,
    /// Whether the job reads weights, times and attributes too.
    pub reads_dataset: bool,
    /// What to give `Engine::input` for the data that the job reads.
    pub input: String,
    #[serde(with = "serde_bytes")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Uint8Array"))]
    pub job: Vec<u8>,
    /// That data itself, for a thread.
    #[serde(skip)]
    pub(super) dataset: Arc<Dataset>,
}

#[derive(Clone)]
pub(crate) struct Work<'a> {
    engine: &'a Engine,
    selection: &'a Selection,
    /// Tells the dataset from every other, and so its jobs from theirs.
    key: u64,
    /// Whether the dataset came from `on_other`, and not from the selection.
    is_other: bool,
    pub dataset: Arc<Dataset>,
    /// These two are shared by all the work for one question.
    needs: Rc<RefCell<Vec<Need>>>,
    misses: Rc<Cell<usize>>,
}

impl<'a> Work<'a> {
    /// `question` is a key of all that the answer depends on.
    pub fn begin(engine: &'a Engine, selection: &'a Selection, question: u64) -> Result<Self, String> {
        engine.cache.begin(question);
        let dataset = engine.selected(selection)?;
        let (key, needs, misses) = (key_of(selection), Rc::default(), Rc::default());
        Ok(Self { engine, selection, key, is_other: false, dataset, needs, misses })
    }

    /// The same question's work on another network, such as one period of this one. `inputs` is all that the network
    /// depends on beside this work's own.
    pub fn on_other(&self, inputs: impl Serialize, make: impl FnOnce() -> Answer<Dataset>) -> Answer<Self> {
        let key = key_of(&("other", self.key, inputs));
        let dataset = match self.engine.cache.get(key) {
            Some(dataset) => dataset,
            None => self.engine.keep(key, ready!(make())),
        };
        Ready(Self { key, is_other: true, dataset, ..self.clone() })
    }

    pub fn key(&self) -> u64 {
        self.key
    }

    /// What the question's filters leave of another dataset.
    pub fn filter(&self, dataset: &Dataset) -> Result<Dataset, String> {
        self.engine.filter(dataset, self.selection)
    }

    /// The dataset before any filter.
    pub fn whole(&self) -> &'a Dataset {
        self.engine.whole()
    }

    pub fn get<J: Job>(&self, job: J) -> Answer<Arc<J::Output>> {
        let envelope = encoded(&Envelope { selection: self.key, name: J::NAME, fields: &encoded(&job) });
        let key = hash_of(&envelope);
        if let Some(output) = self.engine.cache.get(key) {
            return Ready(output);
        }

        self.misses.set(self.misses.get() + 1);
        let key = format!("{key:x}");
        let mut needs = self.needs.borrow_mut();
        if needs.iter().all(|need| need.key != key) {
            let (label, cost) = job.describe();
            let (selection, other) = (self.selection.clone(), self.is_other.then_some(self.key));
            let input = InputName { selection, other, graph_only: J::Input::IS_GRAPH };
            let (reads_dataset, input) = (!input.graph_only, ready!(serde_json::to_string(&input)));
            let dataset = Arc::clone(&self.dataset);
            needs.push(Need { key, label: label.into(), cost, reads_dataset, input, job: envelope, dataset });
        }
        Waiting
    }

    /// Keeps a value that is asked for again and again, such as on each scroll. `inputs` is all that it depends on
    /// beside the selection. A value made while some job was missing is not kept.
    pub fn remember<T: Send + Sync + 'static>(
        &self,
        inputs: impl Serialize,
        make: impl FnOnce() -> Answer<T>,
    ) -> Answer<Arc<T>> {
        self.remember_bytes(inputs, REMEMBERED_BYTES_PER_NODE * self.dataset.graph().node_count(), make)
    }

    /// The same for a value of another size.
    pub fn remember_bytes<T: Send + Sync + 'static>(
        &self,
        inputs: impl Serialize,
        bytes: usize,
        make: impl FnOnce() -> Answer<T>,
    ) -> Answer<Arc<T>> {
        let key = key_of(&(std::any::type_name::<T>(), self.key, inputs));
        if let Some(value) = self.engine.cache.get(key) {
            return Ready(value);
        }
        let misses_before = self.misses.get();
        let value = Arc::new(ready!(make()));
        if self.misses.get() == misses_before {
            self.engine.cache.insert(key, bytes, value.clone());
        }
        Ready(value)
    }

    /// Waits if any job asked for so far is still to run.
    pub fn when_complete(&self) -> Answer<()> {
        if self.misses.get() > 0 { Waiting } else { Ready(()) }
    }

    pub fn take_needs(&self) -> Vec<Need> {
        self.needs.take()
    }
}
