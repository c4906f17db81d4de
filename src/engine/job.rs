//! A costly computation that depends only on its input and its own fields, so that any worker can run it.

use std::sync::Arc;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::cache::Shared;
use crate::dataset::Dataset;
use crate::graph::SignedGraph;
use crate::progress::Progress;

/// What a job reads. A worker is sent weights, times and attributes only for a job that reads the whole dataset.
pub(crate) trait Input {
    const IS_GRAPH: bool;

    fn within(dataset: &Dataset) -> &Self;
}

impl Input for SignedGraph {
    const IS_GRAPH: bool = true;

    fn within(dataset: &Dataset) -> &Self {
        dataset.graph()
    }
}

impl Input for Dataset {
    const IS_GRAPH: bool = false;

    fn within(dataset: &Dataset) -> &Self {
        dataset
    }
}

/// Declare one with [`job!`].
pub(crate) trait Job: Serialize + DeserializeOwned {
    const NAME: &'static str;
    type Input: Input;
    type Output: Serialize + DeserializeOwned + Send + Sync + 'static;

    /// What the user is told, and a rough cost by which cheap jobs go first. From 10 on, a job counts as long.
    fn describe(&self) -> (&'static str, u32);

    fn run(self, input: &Self::Input, progress: Progress) -> Self::Output;
}

/// Declares a job, and makes it known to every worker. Its fields are in scope in its description and its body.
macro_rules! job {
    (
        $(#[$note:meta])*
        $visibility:vis $name:ident { $($field:ident: $kind:ty),* } -> $output:ty, $description:expr,
        |$input:ident: &$reads:ty, $progress:pat_param| $body:expr $(,)?
    ) => {
        $(#[$note])*
        #[derive(serde::Serialize, serde::Deserialize)]
        $visibility struct $name { $(pub $field: $kind),* }

        impl $crate::engine::Job for $name {
            const NAME: &'static str = concat!(module_path!(), "::", stringify!($name));
            type Input = $reads;
            type Output = $output;

            fn describe(&self) -> (&'static str, u32) {
                #[allow(unused_variables)]
                let Self { $($field),* } = self;
                $description
            }

            fn run(self, $input: &$reads, $progress: $crate::progress::Progress) -> $output {
                let Self { $($field),* } = self;
                $body
            }
        }

        inventory::submit!($crate::engine::JobKind::of::<$name>());
    };
}
pub(crate) use job;

/// The form in which a job travels between workers. Its hash is the job's key in the cache.
#[derive(Serialize, Deserialize)]
pub(super) struct Envelope<'a> {
    /// The key of the selection, or of the other network, that the job runs on.
    pub selection: u64,
    pub name: &'a str,
    #[serde(with = "serde_bytes")]
    pub fields: &'a [u8],
}

/// How to handle a job of one type, given only its bytes.
pub(crate) struct JobKind {
    name: &'static str,
    run: fn(&[u8], &Dataset, Progress) -> postcard::Result<Vec<u8>>,
    decode_output: fn(&[u8]) -> postcard::Result<Shared>,
}

inventory::collect!(JobKind);

impl JobKind {
    pub const fn of<J: Job>() -> Self {
        Self {
            name: J::NAME,
            run: |fields, dataset, progress| {
                let job: J = postcard::from_bytes(fields)?;
                postcard::to_stdvec(&job.run(J::Input::within(dataset), progress))
            },
            decode_output: |bytes| Ok(Arc::new(postcard::from_bytes::<J::Output>(bytes)?)),
        }
    }
}

fn open(job: &[u8]) -> postcard::Result<(&'static JobKind, &[u8])> {
    let Envelope { name, fields, .. } = postcard::from_bytes(job)?;
    let kind = inventory::iter::<JobKind>().find(|kind| kind.name == name);
    Ok((kind.ok_or(postcard::Error::DeserializeBadEnum)?, fields))
}

/// Runs an encoded job, and encodes its output.
pub(crate) fn run_job(dataset: &Dataset, job: &[u8], progress: Progress) -> postcard::Result<Vec<u8>> {
    let (kind, fields) = open(job)?;
    progress.report(0.0);
    (kind.run)(fields, dataset, progress)
}

pub(super) fn decode_output(job: &[u8], output: &[u8]) -> postcard::Result<Shared> {
    (open(job)?.0.decode_output)(output)
}
