//! One request's access to the graph and to the results of jobs.

use std::cell::RefCell;
use std::rc::Rc;

use serde::Serialize;

use super::cache::{Cache, key_of};
use super::choices::Choices;
use super::jobs::{AnyJob, Job};
use super::table::RowsShown;
use super::{Engine, Settings};
use crate::graph::SignedGraph;
use crate::progress::Progress;

/// Why an answer stops short.
#[derive(Clone, Debug)]
pub(super) enum Halt {
    /// A job has been asked for.
    Pending,
    /// A sentence for the user.
    Because(String),
}

pub(super) type Answer<T> = Result<T, Halt>;

impl<E: std::error::Error> From<E> for Halt {
    fn from(cause: E) -> Self {
        Self::Because(format!("There is no result: {cause}."))
    }
}

/// A job that an answer lacks. The page has another worker run it, hands back the output, and asks again.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Need {
    pub key: String,
    pub label: String,
    pub cost: u32,
    #[serde(with = "serde_bytes")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Uint8Array"))]
    pub job: Vec<u8>,
}

pub(super) struct Context<'a> {
    pub engine: &'a Engine,
    pub graph: &'a SignedGraph,
    pub settings: &'a Settings,
    pub choices: &'a Choices,
    pub rows: RowsShown<'a>,
    /// Jobs to be run elsewhere. Without this list, they run here and now.
    pub needs: Option<RefCell<Vec<Need>>>,
}

impl Context<'_> {
    /// Ask for every job that an answer needs before applying `?` to any, and they run side by side.
    pub fn get<J: Job>(&self, job: J) -> Answer<Rc<J::Output>> {
        let any: AnyJob = job.clone().into();
        let encoded = postcard::to_stdvec(&any)?;
        let key = key_of(&encoded);
        if let Some(output) = self.engine.outputs.get(key) {
            return Ok(output);
        }
        let Some(needs) = &self.needs else {
            let output = Rc::new(job.run(self.graph, Progress::SILENT));
            let bytes = postcard::serialize_with_flavor(&output, postcard::ser_flavors::Size::default())?;
            self.engine.outputs.insert(key, bytes, output.clone());
            return Ok(output);
        };
        let (label, cost) = any.describe();
        needs.borrow_mut().push(Need { key: format!("{key:x}"), label: label.into(), cost, job: encoded });
        Err(Halt::Pending)
    }

    /// Keeps a value that is asked for again and again, such as on each scroll or hover. `inputs` is all that it
    /// depends on beside the settings.
    pub fn remember<T: 'static>(&self, inputs: impl Serialize, make: impl FnOnce() -> Answer<T>) -> Answer<Rc<T>> {
        self.remember_in(&self.engine.derived, self.graph.node_count(), inputs, make)
    }

    pub fn remember_in<T: 'static>(
        &self,
        cache: &Cache,
        weight: usize,
        inputs: impl Serialize,
        make: impl FnOnce() -> Answer<T>,
    ) -> Answer<Rc<T>> {
        let key = key_of(&postcard::to_stdvec(&(std::any::type_name::<T>(), self.settings, inputs))?);
        if let Some(value) = cache.get(key) {
            return Ok(value);
        }
        let pending = || self.needs.as_ref().map(|needs| needs.borrow().len());
        let (before, value) = (pending(), Rc::new(make()?));
        if pending() == before {
            cache.insert(key, weight, value.clone());
        }
        Ok(value)
    }

    /// Halts if any job asked for so far is still to run.
    pub fn when_complete(&self) -> Answer<()> {
        if self.needs.as_ref().is_some_and(|needs| !needs.borrow().is_empty()) { Err(Halt::Pending) } else { Ok(()) }
    }

    /// A name as it stands in a sentence, where a bare number would read as a count.
    pub fn called(&self, node: u32) -> String {
        let name = self.graph.name(node);
        if name.parse::<f64>().is_ok_and(f64::is_finite) { format!("node {name}") } else { name.into() }
    }

    pub fn node(&self, name: &str) -> Answer<u32> {
        let found = self.graph.find(name).or_else(|| self.graph.find(name.trim()));
        found.ok_or_else(|| Halt::Because(format!("This network has no node named “{name}”.")))
    }
}
