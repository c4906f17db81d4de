//! The flags. They are a promise to users: add, but never rename or remove.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, Parser};
use serde::de::DeserializeOwned;

use crate::analyses::base::{Choices, MapLayout, Query, Settings};
use crate::dataset::Selection;
use crate::import::ImportOptions;
use crate::links::Method;
use crate::nodes::rankings::Form;

/// Analyse signed social networks: who is friend and who is foe
#[derive(Parser)]
#[command(version)]
pub(super) enum Command {
    /// Print a JSON report on a network
    Report(ReportArguments),
}

#[derive(Args)]
pub(super) struct ReportArguments {
    /// The network: one file, or several that belong together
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
    selection: Selection,
    #[command(flatten)]
    settings: Settings,
    #[command(flatten)]
    focus: Focus,
    #[command(flatten)]
    pub options: ImportOptions,
}

#[derive(Args)]
#[command(next_help_heading = "Other files to write")]
pub(super) struct Outputs {
    /// The node table as CSV: each attribute, and each measure of the sections asked for
    #[arg(long, value_name = "FILE")]
    pub write_nodes: Option<PathBuf>,
    /// The findings, figures and whole tables that the page shows for the sections asked for, as CSV
    #[arg(long, value_name = "FOLDER")]
    pub write_tables: Option<PathBuf>,
    /// The cycles that prove the lower bound on frustration, one a line: the weight and then the nodes, between tabs
    #[arg(long, value_name = "FILE")]
    pub write_certificate: Option<PathBuf>,
}

/// The page's choices that lead to other results.
#[derive(Args)]
#[command(next_help_heading = "What to look at")]
struct Focus {
    /// Add one node's profile and its likely new ties
    #[arg(long, value_name = "NODE")]
    profile: Option<String>,
    /// Add the predictions for a link from one node to another
    #[arg(long, num_args = 2, value_names = ["FROM", "TO"], action = clap::ArgAction::Set)]
    pair: Vec<String>,
    /// Add a comparison of the two periods that hold these times
    #[arg(long, num_args = 2, value_names = ["TIME", "TIME"], action = clap::ArgAction::Set)]
    compare: Vec<String>,
    /// The attribute whose table of links --write-tables gives
    #[arg(long, value_name = "NAME")]
    attribute: Option<String>,
    /// The form of the rankings where only one is shown: spectral or walk
    #[arg(long, default_value = "spectral", value_parser = by_key::<Form>)]
    form: Form,
    /// The method behind the likely new ties, by its key in the report
    #[arg(long, value_name = "METHOD", default_value = "learned", value_parser = by_key::<Method>)]
    recommend_by: Method,
    /// Lay the map out in rings round this node
    #[arg(long, value_name = "NODE")]
    centre: Option<String>,
    /// Take the third principal components from the unsigned Laplacian
    #[arg(long)]
    unsigned_laplacian: bool,
}

fn by_key<T: DeserializeOwned>(key: &str) -> Result<T, serde_json::Error> {
    serde_json::from_value(key.into())
}

impl ReportArguments {
    pub fn query(&self) -> Query {
        let focus = &self.focus;
        let choices = Choices {
            node: focus.profile.clone().unwrap_or_default(),
            source: focus.pair.first().cloned().unwrap_or_default(),
            target: focus.pair.last().cloned().unwrap_or_default(),
            before: focus.compare.first().cloned().unwrap_or_default(),
            after: focus.compare.last().cloned().unwrap_or_default(),
            attribute: focus.attribute.clone().unwrap_or_default(),
            form: focus.form,
            recommend_by: focus.recommend_by,
            layout: if focus.centre.is_some() { MapLayout::Centred } else { MapLayout::SignAware },
            centre: focus.centre.clone().unwrap_or_default(),
            unsigned_laplacian: focus.unsigned_laplacian,
            exact_distances: true,
            ..Choices::default()
        };
        Query { selection: self.selection.clone(), settings: self.settings.clone(), choices }
    }
}
