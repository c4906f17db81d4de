//! The command line: the page's results, for batches and for networks too big for a tab.

mod arguments;
mod files;

use std::error::Error;
use std::io::{ErrorKind, IsTerminal, Write};
use std::process::ExitCode;

use clap::Parser;

use self::arguments::{Command, ReportArguments};
use crate::analyses::base::Attachment;
use crate::api::Network;
use crate::desk::NOTHING_LEFT;
use crate::engine::Need;
use crate::export::possible;
use crate::import::{FileSource, ImportSummary};
use crate::numbers::counted;

/// Runs the `frenemy` command. It is public for the binary alone, and may change in any release.
pub fn run_command() -> ExitCode {
    let Command::Report(arguments) = Command::parse();
    match report(&arguments) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn report(arguments: &ReportArguments) -> Result<(), Box<dyn Error>> {
    let mut session = Network::open(&arguments.files, &arguments.options)?.session;
    tell_of_import(&session.origin.summary);
    let lists = [
        (Attachment::Labels, &arguments.labels),
        (Attachment::TestLinks, &arguments.test),
        (Attachment::Pairs, &arguments.pairs),
    ];
    for (kind, path) in lists {
        let Some(path) = path else { continue };
        let file =
            FileSource::new(path).map_err(|cause| format!("{} could not be opened: {cause}.", path.display()))?;
        session.attach(kind, Some(&file))?;
    }

    let query = arguments.query();
    let only: Vec<&str> = match arguments.all {
        true => {
            session.ask(&query, |context| Ok(possible(context).map(|entry| entry.key).collect())).unwrap_or_default()
        }
        false => arguments.only.iter().map(String::as_str).collect(),
    };
    let threads = arguments.threads.or(std::thread::available_parallelism().ok()).map_or(1, usize::from);
    session.prepare(&query, &only, threads, show_progress);
    show_progress(0, &[]);

    let report = session.report(&query, &only)?;
    if session.engine.selected(&query.selection).is_ok_and(|left| left.graph().node_count() == 0) {
        eprintln!("note: {NOTHING_LEFT}");
        files::write_empty(&arguments.outputs)?;
    } else {
        session.ask(&query, |context| files::write(context, &only, &arguments.outputs))?;
    }
    match writeln!(std::io::stdout(), "{report}") {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}

/// One line that is written over, and only on a terminal. With nothing running, it is cleared.
fn show_progress(done: usize, running: &[Need]) {
    if std::io::stderr().is_terminal() {
        let line = running.first().map(|need| format!("{}… ({} done)", need.label, counted(done, "job")));
        eprint!("\r\x1b[K{}", line.unwrap_or_default());
    }
}

fn tell_of_import(summary: &ImportSummary) {
    summary.warnings.iter().for_each(|warning| eprintln!("warning: {warning}"));
    summary.notices.iter().for_each(|notice| eprintln!("note: {notice}"));
    for offer in &summary.offers {
        let reason =
            if summary.warnings.contains(&offer.reason) { String::new() } else { format!("{} ", offer.reason) };
        eprintln!("note: {reason}{} with {}.", offer.action, offer.flag);
    }
}
