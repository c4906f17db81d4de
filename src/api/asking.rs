//! One query on its way to an answer.

use std::num::NonZeroUsize;
use std::ops::ControlFlow;

use super::Error;
use crate::analyses::base::{Context, Query};
use crate::desk::Session;
use crate::engine::{Activity, Answer, Threads};
use crate::engine::{Ready, ready};
use crate::export::{certificate, chosen, figures, link_csv, node_csv, possible, tables};

impl Query {
    /// Sets any filter, setting or choice by the key and the text that it has in the page's address.
    ///
    /// ```
    /// let mut query = frenemy::Query::default();
    /// query.set("form", "walk")?;
    /// query.set("known", r#"["Ada", "Bo"]"#)?;
    /// assert_eq!(query.settings.known, ["Ada", "Bo"]);
    /// assert!(query.set("seed", "many").is_err());
    /// # Ok::<(), frenemy::Error>(())
    /// ```
    pub fn set(&mut self, key: &str, text: &str) -> Result<(), Error> {
        self.set_by_key(key, text).map_err(Error::because)
    }
}

/// A query put to a network, from [`Network::ask`](crate::Network::ask). Results are kept, so a second answer reuses
/// the work of the first.
///
/// Sections go by their keys in the report. With none named, they are those that are quick and need no further input.
#[derive(Clone, Copy)]
pub struct Asking<'a> {
    pub(super) session: &'a Session,
    pub(super) query: &'a Query,
    pub(super) threads: Threads<'a>,
}

impl<'a> Asking<'a> {
    /// Runs this many jobs at once, and not one for each core. Fewer need less memory, and give the same results.
    #[must_use]
    pub fn threads(self, count: NonZeroUsize) -> Self {
        Self { threads: Threads { count: count.get(), ..self.threads }, ..self }
    }

    /// Calls `watch` on this thread, about twenty times a second while jobs run. To cancel them, it returns `Break`.
    ///
    /// ```
    /// # use std::ops::ControlFlow;
    /// # use frenemy::{Direction, Network, Query};
    /// let network = Network::from_links([("Ada", "Bo", 1.0)], Direction::Directed)?;
    /// let outcome = network.ask(&Query::default()).watch(&|_| ControlFlow::Break(())).report(&[]);
    /// assert!(outcome.is_err_and(|error| error.is_cancelled()));
    /// # Ok::<(), frenemy::Error>(())
    /// ```
    #[must_use]
    pub fn watch(self, watch: &'a dyn Fn(&Activity) -> ControlFlow<()>) -> Self {
        Self { threads: Threads { watch, ..self.threads }, ..self }
    }

    /// The keys of all the sections that apply to this network, and that the query has the input for.
    pub fn sections(&self) -> Result<Vec<&'static str>, Error> {
        self.complete(|context| Ready(possible(context).map(|entry| entry.key).collect()))
    }

    /// The report as JSON.
    pub fn report(&self, sections: &[&str]) -> Result<String, Error> {
        self.session.report(self.query, self.threads, sections).map_err(Error)
    }

    /// Each table and chart of the sections as CSV, under its name, such as `factions-sizes`. The last is `findings`.
    pub fn tables(&self, sections: &[&str]) -> Result<Vec<(String, String)>, Error> {
        self.complete(|context| tables(context, &ready!(chosen(context, sections))))
    }

    /// Each chart of the sections as SVG, under its name, such as `map` or `matrix`. With no section named, the map is
    /// among them. A `title` replaces each chart's own, and an empty one removes it.
    pub fn figures(&self, sections: &[&str], title: Option<&str>) -> Result<Vec<(String, String)>, Error> {
        self.complete(|context| {
            let mut entries = ready!(chosen(context, sections));
            if sections.is_empty() {
                entries.extend(ready!(chosen(context, &["map"])));
            }
            figures(context, &entries, title)
        })
    }

    /// The node table as CSV: each attribute, the counts of links, and the measures of the sections.
    pub fn nodes(&self, sections: &[&str]) -> Result<String, Error> {
        self.complete(|context| {
            let keys: Vec<&str> = ready!(chosen(context, sections)).iter().map(|entry| entry.key).collect();
            node_csv(context, &keys)
        })
    }

    /// The table of links as CSV: `source`, `target`, `weight`, and the columns of the sections.
    pub fn links(&self, sections: &[&str]) -> Result<String, Error> {
        self.complete(|context| {
            let keys: Vec<&str> = ready!(chosen(context, sections)).iter().map(|entry| entry.key).collect();
            link_csv(context, &keys)
        })
    }

    /// The cycles that prove the lower bound on frustration, one a line: the weight and then the nodes, between tabs.
    pub fn certificate(&self) -> Result<String, Error> {
        self.complete(certificate)
    }

    pub(super) fn complete<T>(&self, ask: impl Fn(&Context) -> Answer<T>) -> Result<T, Error> {
        self.session.complete(self.query, self.threads, ask).map_err(Error)
    }
}
