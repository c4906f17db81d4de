//! A network, and the short ways to its main results.

use std::sync::Arc;

use super::{Asking, Error, Scores};
use crate::analyses::balance::enemy_of_my_enemy::Significance;
use crate::analyses::balance::kinds_of_triangle::Triangles;
use crate::analyses::base::{Analysis, Attachment, Query, Settings};
use crate::analyses::groups::blockmodel::Blockmodel;
use crate::analyses::groups::factions::Factions;
use crate::analyses::measures;
use crate::analyses::predict::held_out_signs::Learned;
use crate::dataset::{Dataset, Selection};
use crate::desk::Session;
use crate::engine::{Ready, Threads, ready};
use crate::import::{Direction, ImportError, ImportOptions, Limits, MemorySource, Source, import};
use crate::network::clustering::Clustering;
use crate::network::overview::Overview;
use crate::progress::Progress;

/// A signed network, with the results computed on it so far. Its work runs on all cores, and threads can share it.
pub struct Network {
    pub(crate) session: Session,
    selection: Selection,
}

impl Network {
    /// Builds a network from a source, a target and a weight for each link. As in a file, self-loops are dropped, and
    /// the weights of a repeated pair are summed for its sign.
    pub fn from_links<S: AsRef<str>, T: AsRef<str>>(
        links: impl IntoIterator<Item = (S, T, f64)>,
        direction: Direction,
    ) -> Result<Self, Error> {
        let dataset = Dataset::from_links(links, direction == Direction::Directed);
        Ok(Self::of(Session::of_dataset(dataset.map_err(Error::because)?)))
    }

    /// Reads a network from one file, or from several that belong together.
    pub fn open(paths: &[impl AsRef<std::path::Path>], options: &ImportOptions) -> Result<Self, ImportError> {
        let open = |path: &std::path::Path| {
            let unopened = |cause| ImportError::new(format!("{} could not be opened: {cause}.", path.display()));
            crate::import::FileSource::new(path).map_err(unopened)
        };
        let files = paths.iter().map(|path| open(path.as_ref())).collect::<Result<Vec<_>, _>>()?;
        Self::read(&files.iter().map(|file| file as &dyn Source).collect::<Vec<_>>(), options)
    }

    /// Reads a network from the contents of a file. `name` appears in messages.
    pub fn from_bytes(name: &str, bytes: Vec<u8>, options: &ImportOptions) -> Result<Self, ImportError> {
        Self::read(&[&MemorySource::new(name, bytes)], options)
    }

    pub(crate) fn read(files: &[&dyn Source], options: &ImportOptions) -> Result<Self, ImportError> {
        let limits = if cfg!(target_arch = "wasm32") { &Limits::BROWSER } else { &Limits::COMMAND_LINE };
        Ok(Self::of(Session::new(import(files, options, limits, Progress::SILENT)?)))
    }

    fn of(session: Session) -> Self {
        Self { session, selection: Selection::default() }
    }

    /// What went wrong in the import without stopping it, such as rows that could not be read.
    pub fn warnings(&self) -> impl Iterator<Item = &str> {
        self.session.origin.summary.warnings.iter().map(String::as_str)
    }

    /// The import's decisions that are worth knowing about, such as a file that was not read.
    pub fn notices(&self) -> impl Iterator<Item = &str> {
        self.session.origin.summary.notices.iter().map(String::as_str)
    }

    /// Gives the known trolls, as the contents of a file with one name a line, or `name,label` with −1 for bad.
    pub fn set_labels(&mut self, name: &str, bytes: Vec<u8>) -> Result<(), Error> {
        self.session.attach(Attachment::Labels, Some(&MemorySource::new(name, bytes))).map_err(Error::because)
    }

    /// Gives the links on which to test the learned predictor, as the contents of an edge list.
    pub fn set_test_links(&mut self, name: &str, bytes: Vec<u8>) -> Result<(), Error> {
        self.session.attach(Attachment::TestLinks, Some(&MemorySource::new(name, bytes))).map_err(Error::because)
    }

    /// Gives the pairs whose signs the section `pair_list` predicts, as the contents of a file with one pair a line.
    pub fn set_pairs(&mut self, name: &str, bytes: Vec<u8>) -> Result<(), Error> {
        self.session.attach(Attachment::Pairs, Some(&MemorySource::new(name, bytes))).map_err(Error::because)
    }

    /// Gives the network that the section `comparison` compares this one with, as the contents of its file.
    pub fn set_against(&mut self, name: &str, bytes: Vec<u8>) -> Result<(), Error> {
        self.session.attach(Attachment::Against, Some(&MemorySource::new(name, bytes))).map_err(Error::because)
    }

    /// Puts a query, which reaches every section and every table. The methods below are short for common ones.
    ///
    /// ```
    /// # use frenemy::{Direction, Network, Query};
    /// let network = Network::from_links([("Ada", "Bo", -1.0), ("Bo", "Cy", -1.0)], Direction::Directed)?;
    /// let mut query = Query::default();
    /// (query.subject.source, query.subject.target) = ("Ada".into(), "Cy".into());
    /// assert!(network.ask(&query).report(&["pair"])?.contains(r#""through": "Bo""#));
    /// # Ok::<(), frenemy::Error>(())
    /// ```
    pub fn ask<'a>(&'a self, query: &'a Query) -> Asking<'a> {
        Asking { session: &self.session, query, threads: Threads::default() }
    }

    /// Makes every later answer one about this part of the whole network. A [`Query`] has a selection of its own.
    ///
    /// ```
    /// # use frenemy::{Direction, Network, Selection};
    /// let mut network = Network::from_links([("Ada", "Bo", 5.0), ("Bo", "Cy", -1.0)], Direction::Directed)?;
    /// let mut strong = Selection::default();
    /// strong.min_weight = Some(2.0);
    /// network.set_selection(strong)?;
    /// assert_eq!(network.overview()?.links, 1);
    /// # Ok::<(), frenemy::Error>(())
    /// ```
    pub fn set_selection(&mut self, selection: Selection) -> Result<(), Error> {
        let query = Query { selection, ..Query::default() };
        self.session.selected(&query, Threads::default()).map_err(Error)?;
        self.selection = query.selection;
        Ok(())
    }

    /// The report as JSON, with the named sections. With none named, it has all that need no further input.
    ///
    /// ```
    /// # use frenemy::{ImportOptions, Network, Settings};
    /// let edges = b"source,target,sign\nAda,Bo,1\nAda,Cy,-1\nBo,Cy,-1\n";
    /// let network = Network::from_bytes("edges.csv", edges.to_vec(), &ImportOptions::default())?;
    /// assert!(network.report(&Settings::default(), &["triangles"])?.contains(r#""+--": 1"#));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn report(&self, settings: &Settings, sections: &[&str]) -> Result<String, Error> {
        self.ask(&self.query(settings)).report(sections)
    }

    /// The numbers of nodes, links and components.
    ///
    /// ```
    /// # use frenemy::{Direction, Network};
    /// let network = Network::from_links([("Ada", "Bo", 1.0), ("Bo", "Cy", -3.0)], Direction::Directed)?;
    /// let overview = network.overview()?;
    /// assert_eq!((overview.nodes, overview.negative), (3, 1));
    /// # Ok::<(), frenemy::Error>(())
    /// ```
    pub fn overview(&self) -> Result<Overview, Error> {
        self.run(&Settings::default())
    }

    /// The triangles of each kind.
    ///
    /// ```
    /// # use frenemy::{Direction, Network};
    /// let links = [("Ada", "Bo", -1.0), ("Bo", "Cy", -1.0), ("Cy", "Ada", -1.0)];
    /// assert_eq!(Network::from_links(links, Direction::Undirected)?.triangles()?.all_negative, 1);
    /// # Ok::<(), frenemy::Error>(())
    /// ```
    pub fn triangles(&self) -> Result<Triangles, Error> {
        self.run(&Settings::default())
    }

    /// The signed and unsigned clustering coefficients.
    ///
    /// ```
    /// # use frenemy::{Direction, Network};
    /// let links = [("Ada", "Bo", 1.0), ("Bo", "Cy", 1.0), ("Cy", "Ada", -1.0)];
    /// let clustering = Network::from_links(links, Direction::Undirected)?.clustering()?;
    /// assert_eq!(clustering.undirected.relative, Some(-1.0));
    /// # Ok::<(), frenemy::Error>(())
    /// ```
    pub fn clustering(&self) -> Result<Clustering, Error> {
        self.run(&Settings::default())
    }

    /// Whether more triangles are balanced than the nodes' own friendliness would give.
    ///
    /// ```
    /// # use frenemy::{BalanceVerdict, Direction, Network, Settings};
    /// // The even nodes against the odd ones.
    /// let pairs = (0..10).flat_map(|a: u32| (0..a).map(move |b| (a, b)));
    /// let links = pairs.map(|(a, b)| (a.to_string(), b.to_string(), if a % 2 == b % 2 { 1.0 } else { -1.0 }));
    /// let balance = Network::from_links(links, Direction::Undirected)?.significance(&Settings::default())?;
    /// assert_eq!(balance.verdict, BalanceVerdict::MoreBalanced);
    /// # Ok::<(), frenemy::Error>(())
    /// ```
    pub fn significance(&self, settings: &Settings) -> Result<Significance, Error> {
        self.run(settings)
    }

    /// The best split into two camps, and its frustration.
    ///
    /// ```
    /// # use frenemy::{Direction, Network, Settings};
    /// let links = [("Ada", "Bo", 1.0), ("Bo", "Cy", 1.0), ("Cy", "Ada", -1.0)];
    /// let factions = Network::from_links(links, Direction::Undirected)?.factions(&Settings::default())?;
    /// assert_eq!((factions.frustration, factions.exact), (1, true));
    /// # Ok::<(), frenemy::Error>(())
    /// ```
    pub fn factions(&self, settings: &Settings) -> Result<Factions, Error> {
        self.run(settings)
    }

    /// The best fit to the pattern of signs in `settings.pattern`.
    ///
    /// ```
    /// # use frenemy::{Direction, Network, Settings};
    /// let links = [("Ada", "Bo", -1.0), ("Bo", "Cy", -1.0), ("Cy", "Ada", -1.0)];
    /// let mut settings = Settings::default();
    /// settings.pattern = Some("+-,--".into());
    /// assert_eq!(Network::from_links(links, Direction::Undirected)?.blockmodel(&settings)?.criterion, 0.0);
    /// # Ok::<(), frenemy::Error>(())
    /// ```
    pub fn blockmodel(&self, settings: &Settings) -> Result<Blockmodel, Error> {
        self.run(settings)
    }

    /// How well the learned predictor gives the signs of held-out links.
    ///
    /// ```
    /// # use frenemy::{Direction, Network, Settings};
    /// // Everybody dislikes every third node.
    /// let pairs = (0..30).flat_map(|from| (0..30).map(move |to| (from, to)));
    /// let links = pairs.map(|(from, to): (u32, u32)| (from.to_string(), to.to_string(), if to % 3 == 0 { -1.0 } else { 1.0 }));
    /// let learned = Network::from_links(links, Direction::Directed)?.learned(&Settings::default())?;
    /// assert!(learned.auc > Some(0.95));
    /// # Ok::<(), frenemy::Error>(())
    /// ```
    pub fn learned(&self, settings: &Settings) -> Result<Learned, Error> {
        self.run(settings)
    }

    /// One measure for every node. `measure` is a column of the node table, such as `nr`, `pn_index` or `faction`.
    ///
    /// ```
    /// # use frenemy::{Direction, Network, Settings};
    /// let network = Network::from_links([("Ada", "Cy", -1.0), ("Bo", "Cy", -1.0)], Direction::Directed)?;
    /// let net_links = network.scores("fmf", &Settings::default())?;
    /// assert_eq!((net_links.get("Cy"), net_links.get("Nobody")), (Some(-2.0), None));
    /// # Ok::<(), frenemy::Error>(())
    /// ```
    pub fn scores(&self, measure: &str, settings: &Settings) -> Result<Scores, Error> {
        self.ask(&self.query(settings)).complete(|context| {
            let values = ready!(measures::values(context, measure));
            Ready(Scores { dataset: Arc::clone(&context.work.dataset), values })
        })
    }

    #[cfg(feature = "bench")]
    #[doc(hidden)]
    pub fn training_rows(&self) -> Result<Vec<u8>, Error> {
        crate::links::training_rows::training_rows(self.session.engine.whole().graph()).map_err(Error::because)
    }

    fn run<A: Analysis>(&self, settings: &Settings) -> Result<A, Error> {
        self.ask(&self.query(settings)).complete(A::run)
    }

    fn query(&self, settings: &Settings) -> Query {
        Query { selection: self.selection.clone(), settings: settings.clone(), ..Query::default() }
    }
}
