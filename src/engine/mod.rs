//! Jobs and their cache. The engine knows no particular analysis.

mod cache;
mod halt;
mod job;
mod store;
mod work;

pub(crate) use cache::key_of;
pub(crate) use halt::{Answer, Halt, solved};
pub(crate) use job::{Job, JobKind, job, run_job};
pub(crate) use store::Engine;
pub(crate) use work::{Need, Place, Work};
