//! A dataset, with the selections from it and the results on them so far.

use std::error::Error;
use std::io::Write;
use std::sync::{Arc, Mutex, PoisonError};

use serde::{Deserialize, Serialize};

use super::cache::{Cache, Shared, hash_of, key_of};
use super::job::decode_output;
use crate::dataset::{Dataset, Selection};

const CACHE_BYTES: usize = 500 << 20;
/// A selected dataset with its graph's derived matrices.
const BYTES_PER_LINK: usize = 40;

/// Names what a worker has to hold to run a job.
#[derive(Serialize, Deserialize)]
pub(super) struct InputName {
    pub selection: Selection,
    /// The key in the cache of another network, which then stands in for the selection.
    pub other: Option<u64>,
    pub graph_only: bool,
}

pub(crate) struct Engine {
    whole: Arc<Dataset>,
    pub(super) cache: Cache,
    /// The members of each group that was filtered to. They are never dropped, as jobs could not get their input then.
    groups: Mutex<Vec<(u64, Arc<Vec<String>>)>>,
}

impl Engine {
    pub fn new(dataset: Dataset) -> Self {
        Self { whole: Arc::new(dataset), cache: Cache::new(CACHE_BYTES), groups: Mutex::default() }
    }

    pub fn whole(&self) -> &Dataset {
        &self.whole
    }

    /// The members of the group that a selection keeps, once they have been set.
    pub fn members(&self, selection: &Selection) -> Option<Arc<Vec<String>>> {
        let (key, groups) = (key_of_group(selection), self.groups.lock().unwrap_or_else(PoisonError::into_inner));
        groups.iter().find(|(known, _)| *known == key).map(|(_, members)| Arc::clone(members))
    }

    pub fn set_members(&self, selection: &Selection, members: Vec<String>) {
        self.groups.lock().unwrap_or_else(PoisonError::into_inner).push((key_of_group(selection), Arc::new(members)));
    }

    pub fn selected(&self, selection: &Selection) -> Result<Arc<Dataset>, String> {
        if selection.is_everything() {
            return Ok(Arc::clone(&self.whole));
        }
        let key = key_of(&("selection", selection));
        if let Some(dataset) = self.cache.get(key) {
            return Ok(dataset);
        }
        Ok(self.keep(key, self.filter(&self.whole, selection)?))
    }

    pub(super) fn filter(&self, dataset: &Dataset, selection: &Selection) -> Result<Dataset, String> {
        let members = match &selection.group {
            Some(name) => self.members(selection).ok_or_else(|| format!("“{name}” has not been looked for yet."))?,
            None => Arc::default(),
        };
        dataset.select_with(selection, &members).map_err(|why| why.to_string())
    }

    pub(super) fn keep(&self, key: u64, dataset: Dataset) -> Arc<Dataset> {
        let dataset = Arc::new(dataset);
        self.cache.insert(key, BYTES_PER_LINK * dataset.graph().link_count(), dataset.clone());
        dataset
    }

    /// Writes the dataset that a need names as its input. `make_room` is first told its size in bytes.
    pub fn input<W: Write>(&self, name: &str, make_room: impl FnOnce(usize) -> W) -> Result<W, Box<dyn Error>> {
        let InputName { selection, other, graph_only } = serde_json::from_str(name)?;
        let dataset = match other {
            Some(key) => self.cache.get(key).ok_or("That network is no longer being compared.")?,
            None => self.selected(&selection)?,
        };
        let either = (graph_only.then(|| dataset.graph()), (!graph_only).then_some(&*dataset));
        let size = postcard::serialize_with_flavor(&either, postcard::ser_flavors::Size::default())?;
        let mut room = make_room(size);
        // Through `dyn`, the writer is not inlined at every field, which keeps the module small.
        postcard::to_io(&either, &mut room as &mut dyn Write)?;
        Ok(room)
    }

    /// The other end of `input`.
    pub fn decode_input(bytes: &[u8]) -> postcard::Result<Dataset> {
        let (graph, dataset): (Option<_>, Option<Dataset>) = postcard::from_bytes(bytes)?;
        graph.map(Dataset::from_graph).or(dataset).ok_or(postcard::Error::DeserializeBadOption)
    }

    /// Takes in what `run_job` made of a job that an answer needed.
    pub fn install(&self, job: &[u8], output: &[u8]) -> postcard::Result<Shared> {
        let value = decode_output(job, output)?;
        self.cache.insert(hash_of(job), output.len(), value.clone());
        Ok(value)
    }
}

fn key_of_group(selection: &Selection) -> u64 {
    key_of(&(&selection.group, &selection.group_by, &selection.group_under))
}
