//! The flags. They are a promise to users: add, but never rename or remove.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, Parser};

use super::query_flags::QueryFlags;
use crate::import::ImportOptions;

/// Analyse signed social networks: who is friend and who is foe
#[derive(Parser)]
#[command(version)]
pub(super) enum Command {
    /// Print a JSON report on a network
    Report(ReportArguments),
}

#[derive(Args)]
pub(super) struct ReportArguments {
    /// The network: one file, several that belong together, or a case saved by the page
    #[arg(required = true, value_name = "EDGES")]
    pub files: Vec<PathBuf>,
    /// Known trolls: one name a line, or name,label with -1 for bad
    #[arg(long, value_name = "FILE", conflicts_with = "blacklist")]
    pub labels: Option<PathBuf>,
    /// Links on which to test the learned predictor, in place of a random split
    #[arg(long, value_name = "FILE")]
    pub test: Option<PathBuf>,
    /// Pairs of nodes whose sign to predict, one pair a line
    #[arg(long, value_name = "FILE")]
    pub pairs: Option<PathBuf>,
    /// A second network, to compare with the first
    #[arg(long, value_name = "FILE", conflicts_with = "compare_by")]
    pub against: Option<PathBuf>,
    /// Leave these filters, settings, import choices or lists out of a saved case
    #[arg(long, value_name = "KEY,…", value_delimiter = ',')]
    pub unset: Vec<String>,
    /// Compute only these sections
    #[arg(long, value_name = "SECTION,…", value_delimiter = ',')]
    pub only: Vec<String>,
    /// Also compute the sections that are too slow to be there by default
    #[arg(long, conflicts_with = "only")]
    pub all: bool,
    /// How many jobs run at once; one for each core by default. Fewer need less memory, and give the same results
    #[arg(long, value_name = "N")]
    pub threads: Option<NonZeroUsize>,
    #[command(flatten)]
    pub outputs: Outputs,
    #[command(flatten)]
    pub query: QueryFlags,
    #[command(flatten)]
    pub options: ImportOptions,
}

#[derive(Args)]
#[command(next_help_heading = "Other files to write")]
pub(super) struct Outputs {
    /// The node table as CSV: each attribute, and each measure of the sections asked for
    #[arg(long, value_name = "FILE")]
    pub write_nodes: Option<PathBuf>,
    /// The table of links as CSV: source, target, weight, and the columns of the sections asked for
    #[arg(long, value_name = "FILE")]
    pub write_links: Option<PathBuf>,
    /// The findings, figures and whole tables that the page shows for the sections asked for, as CSV
    #[arg(long, value_name = "FOLDER")]
    pub write_tables: Option<PathBuf>,
    /// Each chart of the sections asked for, as SVG. Without --only, the map and the matrix are among them
    #[arg(long, value_name = "FOLDER")]
    pub write_figures: Option<PathBuf>,
    /// The title of each figure, in place of its own; an empty one removes it
    #[arg(long, value_name = "TEXT", requires = "write_figures")]
    pub figure_title: Option<String>,
    /// The cycles that prove the lower bound on frustration, one a line: the weight and then the nodes, between tabs
    #[arg(long, value_name = "FILE")]
    pub write_certificate: Option<PathBuf>,
}
