//! Bytes to dataset, with an account of every row.
//!
//! `input` unpacks and decodes, and `guess` decides what each file and column is. `table` and `formats` read the links
//! and hand each to `collect`, which counts, merges and builds. `estimate` finds the links where a file holds
//! observations, and `lists` reads the files that come with a network.

mod collect;
mod compared;
mod error;
mod estimate;
mod formats;
mod guess;
mod input;
mod limits;
mod lists;
mod options;
mod summary;
mod table;
#[cfg(test)]
mod tests;
mod wording;

pub(crate) use compared::{NamedNetwork, read_second};
pub use error::ImportError;
pub(crate) use input::FileSource;
pub(crate) use input::{MemorySource, ReadSeek, Source, ZipMembers};
pub(crate) use limits::Limits;
pub(crate) use lists::{Label, NamedPair, describes_nodes_of, read_labels, read_pairs, read_test_links};
pub use options::{Direction, Duplicates, FileRole, ImportOptions, Role, Separator, Shape};
pub(crate) use summary::{ImportSummary, Preview};

use crate::dataset::Dataset;
use crate::progress::Progress;
use collect::Collector;
use error::Result;
use formats::Format;
use guess::roles;
use input::Document;
use summary::PreviewFile;
use table::InputTable;

/// The share of the time that goes into reading, as against merging and building.
const READING: f64 = 0.8;

const NEEDS_SAMPLE_SIZE: &str = "The links are as the file gives them. To test correlations, or to find partial ones, \
    give their number of observations (--sample-size).";

#[derive(Debug)]
pub(crate) struct Imported {
    pub dataset: Dataset,
    pub summary: ImportSummary,
    pub preview: Preview,
    /// What the user chose, without the guesses.
    pub options: ImportOptions,
    /// Present when one of the files is a list of labels.
    pub labels: Option<Vec<Label>>,
    /// The networks of the two values of the column to compare by.
    pub sides: Option<[NamedNetwork; 2]>,
}

/// Reads one network from one file or several, guessing whatever `options` leaves open.
pub(crate) fn import(
    files: &[&dyn Source],
    options: &ImportOptions,
    limits: &Limits,
    progress: Progress,
) -> Result<Imported> {
    // The lasso needs the weak correlations too, so there the least magnitude applies to its result.
    let min_magnitude = options.min_magnitude.filter(|_| options.sample_size.is_none());
    let for_reading = ImportOptions { min_magnitude, ..options.clone() };
    let mut collector = Collector::new(&for_reading, limits);
    check_numbers(options)?;
    let labels = read_files(files, &mut collector, progress.stage(0.0, READING));
    if labels.is_ok() && collector.has_misread_dates() {
        drop(collector);
        let settled = ImportOptions { day_first: Some(true), ..options.clone() };
        return import(files, &settled, limits, progress).map(|read| Imported { options: options.clone(), ..read });
    }
    collector.complete_preview();
    let outcome = labels.and_then(|labels| Ok((collector.finish_or_estimate(options)?, labels)));
    let (mut summary, mut preview) = (collector.account.summary, collector.account.preview);
    summary.drop_repeats();
    progress.report(1.0);
    match outcome {
        Ok((dataset, labels)) => {
            preview.has_weights = dataset.has_weights();
            if dataset.estimate().is_none() && (options.association.is_some() || options.false_discovery.is_some()) {
                summary.warnings.push(NEEDS_SAMPLE_SIZE.into());
            }
            let whole = Imported { dataset, summary, preview, options: options.clone(), labels, sides: None };
            compared::with_sides(whole, files, limits)
        }
        Err(mut error) => {
            if summary.has_offer("--shape observations") {
                error.message +=
                    " If the columns are variables, read the table as observations (--shape observations).";
            }
            let is_useful = error.question.is_some()
                || !preview.rows.is_empty()
                || preview.sheets.len() > 1
                || preview.files.len() > 1;
            error.preview = is_useful.then(|| Box::new(preview));
            Err(error)
        }
    }
}

fn read_files(files: &[&dyn Source], out: &mut Collector, progress: Progress) -> Result<Option<Vec<Label>>> {
    let (options, limits) = (out.options, out.limits);
    if files.len() > Limits::FILES {
        return Err(ImportError::new(format!("At most {} files can be opened together.", Limits::FILES)));
    }
    let mut documents = Vec::new();
    for &file in files {
        let found = input::unpack(file, limits);
        documents.extend(found.map_err(|error| if files.len() > 1 { error.in_file(file.name()) } else { error })?);
    }
    let roles = roles::assign(&documents, options)?;
    out.account.preview.files = documents
        .iter()
        .zip(&roles)
        .map(|(document, &role)| PreviewFile { name: document.name.clone(), role })
        .collect();
    roles::check(&documents, &roles)?;

    let with_role =
        |fits: fn(Role) -> bool| documents.iter().zip(roles.iter().copied()).filter(move |&(_, role)| fits(role));
    let blame = |document: &Document, error: ImportError| {
        if documents.len() > 1 { error.in_file(&document.name) } else { error }
    };
    let link_files = with_role(Role::holds_links).count();
    for (index, (document, role)) in with_role(Role::holds_links).enumerate() {
        out.begin_file(document.file_name(), role, link_files > 1);
        Format::detect(document, options)
            .and_then(|format| format.read(document, out, progress.step(index, link_files)))
            .map_err(|error| blame(document, error))?;
        if role != Role::Links {
            let sign = if role == Role::Positive { "positive" } else { "negative" };
            out.account.summary.notices.push(format!("{} was read as the {sign} links.", document.file_name()));
        }
    }

    out.nodes.begin_file(false);
    out.part_sides()?;
    let mut labels: Option<Vec<Label>> = None;
    let guesses = options.for_side_table();
    for (document, role) in with_role(|role| matches!(role, Role::Names | Role::Labels)) {
        let read = InputTable::open(document, &guesses).and_then(|table| {
            if role == Role::Names {
                return lists::node_table::read(&table, false, out);
            }
            labels.get_or_insert_default().extend(lists::labels::read(&table)?);
            out.account.summary.notices.push(format!("{} was read as a list of labels.", document.file_name()));
            Ok(())
        });
        read.map_err(|error| blame(document, error))?;
    }
    let ignored: Vec<&str> = with_role(|role| role == Role::Ignore).map(|(document, _)| document.file_name()).collect();
    if !ignored.is_empty() {
        out.account.summary.notices.push(format!("Not read: {}.", wording::listed(ignored)));
    }
    Ok(labels)
}

fn check_numbers(options: &ImportOptions) -> Result<()> {
    if options.neutral.is_some_and(|neutral| !neutral.is_finite()) {
        return Err(ImportError::new("The neutral point has to be a finite number."));
    }
    if options.min_magnitude.is_some_and(|magnitude| !magnitude.is_finite() || magnitude < 0.0) {
        return Err(ImportError::new("The minimum magnitude has to be zero or more."));
    }
    if options.false_discovery.is_some_and(|rate| !(rate > 0.0 && rate <= 1.0)) {
        return Err(ImportError::new("The false discovery rate has to be above 0, and at most 1."));
    }
    if options.min_prevalence.is_some_and(|share| !(0.0..=1.0).contains(&share)) {
        return Err(ImportError::new("The least prevalence is a share, from 0 to 1."));
    }
    Ok(())
}
