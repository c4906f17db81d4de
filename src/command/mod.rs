//! The command line: the page's results, for batches and for networks too big for a tab.

mod arguments;
mod files;
mod opening;
mod query_flags;

use std::error::Error;
use std::io::{ErrorKind, IsTerminal, Write};
use std::ops::ControlFlow;
use std::process::ExitCode;

use clap::Parser;

use self::arguments::{Command, ReportArguments};
use crate::desk::NOTHING_LEFT;
use crate::engine::Activity;
use crate::import::ImportSummary;
use crate::numbers::counted;

/// Runs the `frenemy` command. It is public for the binary alone, and may change in any release.
pub fn run_command() -> ExitCode {
    let Command::Report(arguments) = Command::parse();
    match report(&arguments) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            write_status("");
            tell(&format!("error: {error}"));
            ExitCode::FAILURE
        }
    }
}

fn report(arguments: &ReportArguments) -> Result<(), Box<dyn Error>> {
    let writer = files::Writer::new(arguments)?;
    let (network, query) = &opening::open(arguments)?;
    tell_of_import(&network.session.origin.summary);

    let asking = network.ask(query).watch(&show_progress);
    let asking = arguments.threads.map_or(asking, |count| asking.threads(count));
    let sections: Vec<&str> = match arguments.all {
        true => asking.sections().unwrap_or_default(),
        false => arguments.only.iter().map(String::as_str).collect(),
    };

    let report = asking.report(&sections)?;
    if network.session.engine.selected(&query.selection)?.graph().node_count() == 0 {
        tell(&format!("note: {NOTHING_LEFT}"));
        writer.write_empty()?;
    } else {
        writer.write(&asking, &sections)?;
    }
    write_status("");
    match writeln!(std::io::stdout(), "{report}") {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}

fn show_progress(activity: &Activity) -> ControlFlow<()> {
    write_status(&format!("{}… ({} done)", activity.label, counted(activity.jobs_done, "job")));
    ControlFlow::Continue(())
}

/// A closed or full standard error must not cost the report.
fn tell(line: &str) {
    _ = writeln!(std::io::stderr(), "{line}");
}

/// One line that is written over, and only on a terminal.
fn write_status(line: &str) {
    if std::io::stderr().is_terminal() {
        _ = write!(std::io::stderr(), "\r\x1b[K{line}");
    }
}

fn tell_of_import(summary: &ImportSummary) {
    summary.warnings.iter().for_each(|warning| tell(&format!("warning: {warning}")));
    summary.notices.iter().for_each(|notice| tell(&format!("note: {notice}")));
    for offer in &summary.offers {
        let is_told = summary.warnings.contains(&offer.reason) || summary.notices.contains(&offer.reason);
        let reason = if is_told { String::new() } else { format!("{} ", offer.reason) };
        tell(&format!("note: {reason}{} with {}.", offer.action, offer.flag));
    }
}
