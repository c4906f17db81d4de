//! The command line: the page's report, for batches and for networks too big for a tab.

use std::error::Error;
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Parser;
use frenemy::{ImportOptions, Network, Settings};

/// Analyse signed social networks: who is friend and who is foe
#[derive(Parser)]
#[command(version)]
enum Command {
    /// Print a JSON report on a network
    Report {
        /// The network: one file, or several that belong together
        #[arg(required = true, value_name = "EDGES")]
        files: Vec<PathBuf>,
        /// Known trolls: one name a line, or name,label with -1 for bad
        #[arg(long, value_name = "FILE", conflicts_with = "blacklist")]
        labels: Option<PathBuf>,
        /// Links on which to test the learned predictor, in place of a random split
        #[arg(long, value_name = "FILE")]
        test: Option<PathBuf>,
        /// Compute only these sections
        #[arg(long, value_name = "SECTION,…", value_delimiter = ',')]
        only: Vec<String>,
        #[command(flatten)]
        settings: Settings,
        #[command(flatten)]
        options: ImportOptions,
    },
}

fn main() -> ExitCode {
    match run(Command::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(Command::Report { files, labels, test, only, settings, options }: Command) -> Result<(), Box<dyn Error>> {
    let mut network = Network::open(&files, &options)?;
    network.warnings().for_each(|warning| eprintln!("warning: {warning}"));
    network.notices().for_each(|notice| eprintln!("note: {notice}"));
    if let Some(path) = labels {
        network.set_labels(&path.to_string_lossy(), read(&path)?)?;
    }
    if let Some(path) = test {
        network.set_test_links(&path.to_string_lossy(), read(&path)?)?;
    }
    let report = network.report(&settings, &only.iter().map(String::as_str).collect::<Vec<_>>())?;
    match writeln!(std::io::stdout(), "{report}") {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}

fn read(path: &Path) -> Result<Vec<u8>, String> {
    std::fs::read(path).map_err(|cause| format!("{} could not be opened: {cause}.", path.display()))
}
