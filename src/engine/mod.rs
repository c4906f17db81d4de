//! Holds a graph, answers the page's requests, keeps shared work and builds the report.

mod answer;
mod cache;
mod choices;
mod columns;
mod comparison;
mod context;
mod csv_file;
mod document;
mod graph_file;
mod jobs;
mod maps;
mod node_table;
mod plots;
mod protocol;
mod report;
mod results;
mod samples;
mod scatters;
mod settings;
mod table;
#[cfg(test)]
mod tests;
mod views;

use serde::Deserialize;

pub(crate) use columns::Column;
pub(crate) use protocol::{Query, Request};
pub(crate) use samples::Sample;
pub use settings::Settings;

use self::cache::{Cache, key_of};
use self::choices::Choices;
use self::comparison::TestLinks;
use self::context::{Context, Halt};
use self::jobs::AnyJob;
use crate::graph::SignedGraph;
use crate::import::{
    ImportError, ImportOptions, ImportSummary, Imported, Label, NamedPair, Preview, Source, read_labels, read_pairs,
    read_test_links,
};
use crate::progress::Progress;

/// Bytes of job outputs that are kept.
const OUTPUT_BUDGET: usize = 400 << 20;
/// Derived values that are kept weigh about one unit a node, and take some 20 bytes a unit.
const DERIVED_BUDGET: usize = 10_000_000;

type ListReader<T> = fn(&dyn Source, &ImportOptions) -> Result<T, ImportError>;

/// A second file that goes with the network.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) enum Attachment {
    Labels,
    Pairs,
    TestLinks,
}

pub(crate) struct Engine {
    pub graph: SignedGraph,
    pub summary: ImportSummary,
    pub preview: Preview,
    options: ImportOptions,
    labels: Option<Vec<Label>>,
    pairs: Option<Vec<NamedPair>>,
    test_links: Option<TestLinks>,
    outputs: Cache,
    derived: Cache,
    /// Apart from the other derived values, because each holds every link.
    maps: Cache,
}

impl Engine {
    pub fn new(Imported { dataset, summary, preview, options, labels }: Imported) -> Self {
        let graph = dataset.graph().clone();
        // A report needs up to 15 large outputs at once, and the Nodes view 23 derived values.
        let (outputs, derived, maps) =
            (Cache::new(OUTPUT_BUDGET, 19), Cache::new(DERIVED_BUDGET, 26), Cache::new(DERIVED_BUDGET, 2));
        Self { graph, summary, preview, options, labels, pairs: None, test_links: None, outputs, derived, maps }
    }

    /// With no file, removes the attachment. A file that cannot be read changes nothing.
    pub fn attach(&mut self, kind: Attachment, file: Option<&dyn Source>) -> Result<(), String> {
        match kind {
            Attachment::Labels => self.labels = self.read(file, read_labels)?,
            Attachment::Pairs => self.pairs = self.read(file, read_pairs)?,
            Attachment::TestLinks => {
                let pairs = self.read(file, read_test_links)?;
                self.test_links = pairs.map(|pairs| TestLinks::new(&self.graph, &pairs)).transpose()?
            }
        }
        self.derived.clear();
        Ok(())
    }

    fn read<T>(&self, file: Option<&dyn Source>, reader: ListReader<T>) -> Result<Option<T>, String> {
        file.map(|file| reader(file, &self.options)).transpose().map_err(|error| error.message)
    }

    /// Computes on this thread all that the report needs.
    pub fn report(&self, settings: &Settings, only: &[&str]) -> Result<String, String> {
        settings.check()?;
        let choices = &Choices { exact_distances: true, ..Choices::default() };
        let context =
            Context { engine: self, graph: &self.graph, settings, choices, rows: Default::default(), needs: None };
        report::report(&context, only).map_err(|halt| match halt {
            Halt::Because(why) => why,
            Halt::Pending => "A part of the report was left unfinished.".into(),
        })
    }

    /// Takes in what `run_job` made of a job that an answer needed.
    pub fn install(&self, job: &[u8], output: &[u8]) -> postcard::Result<()> {
        self.outputs.insert(key_of(job), output.len(), postcard::from_bytes::<AnyJob>(job)?.decode_output(output)?);
        Ok(())
    }
}

pub(crate) fn run_job(graph: &SignedGraph, job: &[u8], progress: Progress) -> postcard::Result<Vec<u8>> {
    postcard::from_bytes::<AnyJob>(job)?.run_encoded(graph, progress)
}
