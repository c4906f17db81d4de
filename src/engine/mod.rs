//! Jobs and their cache. The engine knows no particular analysis.

mod answer;
mod cache;
mod job;
mod store;
mod threads;
mod work;

pub(crate) use answer::{Answer, OrAnswer, Ready, Refused, Waiting, ready, solved};
pub(crate) use cache::key_of;
pub(crate) use job::{Job, JobKind, job, run_job};
pub(crate) use store::Engine;
pub use threads::Activity;
pub(crate) use threads::{Stop, Threads};
pub(crate) use work::{Need, Work};
