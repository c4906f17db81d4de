//! A network with its second files and the results on it so far.

use crate::analyses::base::{Attachment, Context, Lists, Query};
use crate::analyses::shared::comparison::TestLinks;
use crate::dataset::Dataset;
use crate::document::RowsShown;
use crate::engine::{Answer, Engine, Halt, Place, Work, key_of};
use crate::export::{self, Origin};
use crate::import::{Imported, Source};

pub(crate) const NOTHING_LEFT: &str = "No link is left by these filters.";

pub(crate) struct Session {
    pub engine: Engine,
    pub origin: Origin,
    pub lists: Lists,
}

impl Session {
    pub fn new(Imported { dataset, summary, preview, options, labels }: Imported) -> Self {
        let lists = Lists { labels, ..Lists::default() };
        Self { engine: Engine::new(dataset), origin: Origin { summary, preview, options }, lists }
    }

    /// For a network that came from no file.
    pub fn of_dataset(dataset: Dataset) -> Self {
        Self { engine: Engine::new(dataset), origin: Origin::default(), lists: Lists::default() }
    }

    /// With no file, removes the attachment. A file that cannot be used changes nothing.
    pub fn attach(&mut self, kind: Attachment, file: Option<&dyn Source>) -> Result<(), String> {
        let mut lists = self.lists.clone();
        lists.set(kind, file, &self.origin.options).map_err(|error| error.message)?;
        if let Some(pairs) = &lists.test_links {
            TestLinks::new(self.engine.whole(), pairs)?;
        }
        self.lists = lists;
        Ok(())
    }

    /// A key of all that the answers to a query depend on.
    pub(super) fn key_of(&self, query: &Query) -> Answer<u64> {
        Ok(key_of(&(query, self.lists.version))?)
    }

    pub(super) fn begin<'a>(&'a self, query: &'a Query, place: Place) -> Answer<Work<'a>> {
        query.settings.check().map_err(Halt::Because)?;
        Work::begin(&self.engine, &query.selection, self.key_of(query)?, place)
    }

    pub(super) fn within<T>(&self, work: &Work, query: &Query, ask: impl FnOnce(&Context) -> Answer<T>) -> Answer<T> {
        if work.dataset.graph().node_count() == 0 {
            return Err(Halt::Because(NOTHING_LEFT.into()));
        }
        ask(&Context {
            work,
            dataset: &work.dataset,
            graph: work.dataset.graph(),
            settings: &query.settings,
            choices: &query.choices,
            lists: &self.lists,
            rows: RowsShown::First,
            filters: &query.selection.describe().join(", "),
            is_for_report: false,
        })
    }

    /// Computes on this thread all that the answer needs.
    pub fn ask<T>(&self, query: &Query, ask: impl FnOnce(&Context) -> Answer<T>) -> Result<T, String> {
        let work = self.begin(query, Place::Here).map_err(Halt::into_message)?;
        self.within(&work, query, |context| ask(&Context { is_for_report: true, ..*context }))
            .map_err(Halt::into_message)
    }

    /// Where the filters leave nothing, the report says so and has no sections.
    pub fn report(&self, query: &Query, only: &[&str]) -> Result<String, String> {
        let selected = self.engine.selected(&query.selection).map_err(Halt::into_message)?;
        let header = export::header(&self.origin, query, selected.graph());
        if selected.graph().node_count() == 0 {
            return serde_json::to_string_pretty(&header).map_err(|error| error.to_string());
        }
        self.ask(query, |context| export::report(context, header, only))
    }
}
