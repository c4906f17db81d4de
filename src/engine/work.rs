//! One question's access to the results of jobs.

use std::cell::{Cell, RefCell};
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
}

pub(crate) struct Work<'a> {
    engine: &'a Engine,
    selection: &'a Selection,
    selection_key: u64,
    pub dataset: Arc<Dataset>,
    needs: RefCell<Vec<Need>>,
    misses: Cell<usize>,
}

impl<'a> Work<'a> {
    /// `question` is a key of all that the answer depends on.
    pub fn begin(engine: &'a Engine, selection: &'a Selection, question: u64) -> Result<Self, String> {
        engine.cache.begin(question);
        let dataset = engine.selected(selection)?;
        let selection_key = key_of(selection);
        Ok(Self { engine, selection, selection_key, dataset, needs: RefCell::default(), misses: Cell::new(0) })
    }

    /// The dataset before any filter.
    pub fn whole(&self) -> &'a Dataset {
        self.engine.whole()
    }

    pub fn get<J: Job>(&self, job: J) -> Answer<Arc<J::Output>> {
        let envelope = encoded(&Envelope { selection: self.selection_key, name: J::NAME, fields: &encoded(&job) });
        let key = hash_of(&envelope);
        if let Some(output) = self.engine.cache.get(key) {
            return Ready(output);
        }

        self.misses.set(self.misses.get() + 1);
        let key = format!("{key:x}");
        let mut needs = self.needs.borrow_mut();
        if needs.iter().all(|need| need.key != key) {
            let (label, cost) = job.describe();
            let input = InputName { selection: self.selection.clone(), graph_only: J::Input::IS_GRAPH };
            let (reads_dataset, input) = (!input.graph_only, ready!(serde_json::to_string(&input)));
            needs.push(Need { key, label: label.into(), cost, reads_dataset, input, job: envelope });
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
        let key = key_of(&(std::any::type_name::<T>(), self.selection_key, inputs));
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
