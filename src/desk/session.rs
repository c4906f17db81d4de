//! A network with its second files and the results on it so far. Every front end asks it in the same way.

use std::sync::Arc;

use super::group_filter::{finding_query, members};
use crate::analyses::base::{Attachment, Context, Lists, Query};
use crate::analyses::shared::comparison::TestLinks;
use crate::dataset::Dataset;
use crate::document::RowsShown;
use crate::effort::Tier;
use crate::engine::{Answer, Engine, Need, Ready, Refused, Stop, Threads, Waiting, Work, key_of};
use crate::export::{self, Origin};
use crate::import::{Imported, Source};

pub(crate) const NOTHING_LEFT: &str = "No link is left by these filters.";

pub(crate) struct Session {
    pub engine: Engine,
    pub origin: Origin,
    pub lists: Lists,
}

impl Session {
    pub fn new(Imported { dataset, summary, preview, options, labels, sides }: Imported) -> Self {
        let lists = Lists::new(labels, sides, &preview);
        Self { engine: Engine::new(dataset), origin: Origin { summary, preview, options }, lists }
    }

    /// For a network that came from no file.
    pub fn of_dataset(dataset: Dataset) -> Self {
        Self { engine: Engine::new(dataset), origin: Origin::default(), lists: Lists::default() }
    }

    /// With no file, removes the attachment. A file that cannot be used changes nothing.
    pub fn attach(&mut self, kind: Attachment, file: Option<&dyn Source>) -> Result<(), String> {
        let mut lists = self.lists.clone();
        lists.set(kind, file, self.engine.whole(), &self.origin.options).map_err(|error| error.message)?;
        if let Some(pairs) = &lists.test_links {
            TestLinks::new(self.engine.whole(), pairs)?;
        }
        self.lists = lists;
        Ok(())
    }

    /// A key of all that the answers to a query depend on.
    pub(super) fn key_of(&self, query: &Query) -> u64 {
        key_of(&(query, query.tier, self.lists.version))
    }

    /// What can be said from the results at hand, and the jobs that it lacks.
    pub fn attempt<T>(&self, query: &Query, ask: impl FnOnce(&Context) -> Answer<T>) -> (Answer<T>, Vec<Need>) {
        if self.lacks_members(query) {
            match self.look_for_members(query) {
                (Ready(names), _) => self.engine.set_members(&query.selection, names),
                (Waiting, needs) => return (Waiting, needs),
                (Refused(why), _) => return (Refused(why), Vec::new()),
            }
        }
        let work = match query.check().and_then(|()| Work::begin(&self.engine, &query.selection, self.key_of(query))) {
            Ok(work) if work.dataset.graph().node_count() > 0 => work,
            Ok(_) => return (Refused(NOTHING_LEFT.into()), Vec::new()),
            Err(why) => return (Refused(why), Vec::new()),
        };
        let graph = work.dataset.graph();
        let answer = ask(&Context {
            work: &work,
            dataset: &work.dataset,
            graph,
            settings: &query.settings,
            subject: &query.subject,
            effort: &query.effort,
            choices: &query.choices,
            tier: query.tier.unwrap_or(Tier::of(graph.link_count())),
            lists: &self.lists,
            rows: RowsShown::First,
            filters: &query.selection.describe().join(", "),
            is_summary: false,
        });
        (answer, work.take_needs())
    }

    fn lacks_members(&self, query: &Query) -> bool {
        query.selection.group.is_some() && self.engine.members(&query.selection).is_none()
    }

    fn look_for_members(&self, query: &Query) -> (Answer<Vec<String>>, Vec<Need>) {
        match finding_query(query) {
            Ok(earlier) => self.attempt(&earlier, |context| members(context, &query.selection)),
            Err(why) => (Refused(why), Vec::new()),
        }
    }

    /// What the filters leave. If they keep a group, the jobs that find it are run first.
    pub fn selected(&self, query: &Query, threads: Threads) -> Result<Arc<Dataset>, Stop> {
        query.check().map_err(Stop::Refused)?;
        if self.lacks_members(query) {
            let earlier = finding_query(query).map_err(Stop::Refused)?;
            let names = self.complete(&earlier, threads, |context| members(context, &query.selection))?;
            self.engine.set_members(&query.selection, names);
        }
        self.engine.selected(&query.selection).map_err(Stop::Refused)
    }

    /// Attempts the question until its jobs are done. The page does the same with workers in place of threads.
    pub fn complete<T>(&self, query: &Query, threads: Threads, ask: impl Fn(&Context) -> Answer<T>) -> Result<T, Stop> {
        // While it is held, the cache keeps it.
        let _selected = self.selected(query, threads)?;
        threads.complete(&self.engine, || self.attempt(query, &ask))
    }

    /// Where the filters leave nothing, the report says so and has no sections.
    pub fn report(&self, query: &Query, threads: Threads, only: &[&str]) -> Result<String, Stop> {
        let selected = self.selected(query, threads)?;
        let header = export::header(&self.origin, query, selected.graph());
        if selected.graph().node_count() == 0 {
            return Ok(format!("{:#}", serde_json::Value::from(header)));
        }
        self.complete(query, threads, |context| export::report(context, &header, only))
    }
}
