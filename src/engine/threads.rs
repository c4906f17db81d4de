//! Runs a question's jobs on threads, as the page does on workers. Jobs are seeded, so the results are the same.

use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::sync::{Arc, mpsc};
use std::time::Duration;

use super::answer::{Answer, Ready, Refused, Waiting};
use super::job::run_job;
use super::store::Engine;
use super::work::Need;
use crate::dataset::Dataset;
use crate::progress::Progress;

const WATCH_EVERY: Duration = Duration::from_millis(50);
const FAULT: &str = "The analysis stopped because of a fault in Frenemy.";

/// What is being computed.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Activity<'a> {
    /// The running job that started first, in words, such as "Finding two camps".
    pub label: &'a str,
    /// How much of that job is done, from 0 to 1.
    pub share: f64,
    /// How many jobs have finished. Their total is not known ahead, since one result can call for the next.
    pub jobs_done: usize,
}

/// Why a question got no answer.
#[derive(Debug, PartialEq)]
pub(crate) enum Stop {
    Refused(String),
    Cancelled,
}

#[derive(Clone, Copy)]
pub(crate) struct Threads<'w> {
    pub count: usize,
    /// Called on the asking thread.
    pub watch: &'w dyn Fn(&Activity) -> ControlFlow<()>,
}

impl Default for Threads<'_> {
    fn default() -> Self {
        let count = std::thread::available_parallelism().map_or(1, usize::from);
        Self { count, watch: &|_| ControlFlow::Continue(()) }
    }
}

/// What a job and the thread that waits for it tell each other.
#[derive(Default)]
struct Signals {
    share_bits: AtomicU64,
    is_unwanted: AtomicBool,
}

struct Running {
    need: Need,
    signals: Arc<Signals>,
}

impl Drop for Running {
    fn drop(&mut self) {
        self.signals.is_unwanted.store(true, Relaxed);
    }
}

/// A job's key, and its output unless it panicked.
type Finished = (String, Option<Vec<u8>>);

impl Threads<'_> {
    /// Calls `attempt` and runs the jobs that it lacks, until it lacks none.
    pub fn complete<T>(&self, engine: &Engine, attempt: impl Fn() -> (Answer<T>, Vec<Need>)) -> Result<T, Stop> {
        let fault = || Stop::Refused(FAULT.into());
        let (sender, finished) = mpsc::channel();
        let (mut queued, mut running) = (Vec::new(), Vec::<Running>::new());
        // The cache keeps what is held, so questions on other threads cannot push these out.
        let mut outputs = Vec::new();

        loop {
            // Asking takes time too, so it waits until a thread would otherwise be idle.
            if queued.is_empty() {
                queued = match attempt() {
                    (Refused(why), _) => return Err(Stop::Refused(why)),
                    (Ready(value), needs) if needs.is_empty() => return Ok(value),
                    (Waiting, needs) if needs.is_empty() => return Err(fault()),
                    (_, needs) => needs,
                };
                queued.retain(|need| running.iter().all(|started| started.need.key != need.key));
                queued.sort_by_key(|need| need.cost);
            }
            while running.len() < self.count
                && let Some(need) = queued.pop()
            {
                running.push(start(need, &sender));
            }

            let (key, output) = self.wait(&finished, &running[0], outputs.len())?;
            let place = running.iter().position(|started| started.need.key == key).ok_or_else(fault)?;
            let done = running.remove(place);
            outputs.push(engine.install(&done.need.job, &output.ok_or_else(fault)?).map_err(|_| fault())?);
        }
    }

    fn wait(&self, finished: &mpsc::Receiver<Finished>, first: &Running, jobs_done: usize) -> Result<Finished, Stop> {
        loop {
            let share = f64::from_bits(first.signals.share_bits.load(Relaxed));
            if (self.watch)(&Activity { label: &first.need.label, share, jobs_done }).is_break() {
                return Err(Stop::Cancelled);
            }
            if let Ok(done) = finished.try_recv().or_else(|_| finished.recv_timeout(WATCH_EVERY)) {
                return Ok(done);
            }
        }
    }
}

/// Where no thread can be had, as in WebAssembly, the job runs on this one.
fn start(need: Need, sender: &mpsc::Sender<Finished>) -> Running {
    let signals = Arc::new(Signals::default());
    let task = || {
        let (need, signals, sender) = (need.clone(), signals.clone(), sender.clone());
        move || _ = sender.send((need.key, run(&need.dataset, &need.job, &signals)))
    };
    if std::thread::Builder::new().spawn(task()).is_err() {
        task()();
    }
    Running { need, signals }
}

/// A job that nobody waits for ends at its next report of progress. In a program that cannot unwind, it runs out.
fn run(dataset: &Dataset, job: &[u8], signals: &Signals) -> Option<Vec<u8>> {
    let listener = |share: f64| {
        signals.share_bits.store(share.to_bits(), Relaxed);
        if cfg!(panic = "unwind") && signals.is_unwanted.load(Relaxed) {
            std::panic::resume_unwind(Box::new(()));
        }
    };
    catch_unwind(AssertUnwindSafe(|| run_job(dataset, job, Progress::new(&listener)))).ok()?.ok()
}
