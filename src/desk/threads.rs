//! Runs a report's jobs side by side on threads, as the page does on workers. Jobs are seeded, so the results are the same.

use std::sync::mpsc;

use super::session::Session;
use crate::analyses::base::{Context, Query};
use crate::engine::{Halt, Need, Place, run_job};
use crate::export;
use crate::progress::Progress;

impl Session {
    /// Fills the cache for a report. A failure is left for the report itself to meet, and to tell of.
    /// `tell` hears how many jobs are done, and which are running.
    pub fn prepare(&self, query: &Query, only: &[&str], threads: usize, tell: impl Fn(usize, &[Need])) {
        let Ok(dataset) = self.engine.selected(&query.selection) else { return };
        let dataset = &*dataset;
        let (sender, finished) = mpsc::channel();
        let (mut waiting, mut running, mut done) = (Vec::new(), Vec::<Need>::new(), 0);

        std::thread::scope(|scope| {
            loop {
                // Asking takes time too, so it waits until a thread would otherwise be idle.
                if waiting.is_empty() {
                    waiting = self.needs_of_report(query, only);
                    waiting.retain(|need| running.iter().all(|started| started.key != need.key));
                    waiting.sort_by_key(|need| need.cost);
                }
                while running.len() < threads
                    && let Some(need) = waiting.pop()
                {
                    running.push(need.clone());
                    let sender = sender.clone();
                    scope.spawn(move || {
                        let output = std::panic::catch_unwind(|| run_job(dataset, &need.job, Progress::SILENT));
                        sender.send((need, output)).is_ok()
                    });
                }
                if running.is_empty() {
                    return;
                }

                tell(done, &running);
                let Ok((need, Ok(Ok(output)))) = finished.recv() else { return };
                if self.engine.install(&need.job, &output).is_err() {
                    return;
                }
                running.retain(|started| started.key != need.key);
                done += 1;
            }
        });
    }

    fn needs_of_report(&self, query: &Query, only: &[&str]) -> Vec<Need> {
        let Ok(work) = self.begin(query, Place::Elsewhere) else { return Vec::new() };
        let report =
            |context: &Context| export::report(&Context { is_for_report: true, ..*context }, Default::default(), only);
        match self.within(&work, query, report) {
            Err(Halt::Pending) => work.take_needs(),
            _ => Vec::new(),
        }
    }
}
