//! From the arguments to an open network and a query. A flag overrides what a saved case holds.

use std::error::Error;
use std::path::Path;

use serde_json::json;

use super::arguments::ReportArguments;
use crate::analyses::base::{Attachment, Query};
use crate::api::Network;
use crate::case::{Case, Contents};
use crate::import::{FileSource, ImportOptions, Limits, Source};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

pub(super) fn open(arguments: &ReportArguments) -> Result<(Network, Query)> {
    let given = arguments.files.iter().map(|path| source(path)).collect::<Result<Vec<_>>>()?;
    let (mut case, data) = find_case(&given, &arguments.unset)?;
    case.warnings.iter().for_each(|warning| super::tell(&format!("warning: {warning}")));
    if arguments.labels.is_some() {
        case.query.settings.blacklist = None;
    }
    let query = arguments.query.over(case.query).unwrap_or_else(|usage| usage.exit());

    // Files that are named beside a case replace its own.
    let files = match data.is_empty() {
        true => case.files.iter().map(|file| file as &dyn Source).collect(),
        false => {
            case.options.roles.retain(|role| data.iter().any(|file| file.name() == role.file));
            data
        }
    };
    let mut network = Network::read(&files, &overlaid(&case.options, &arguments.options)?)?;

    let lists = [
        (Attachment::Labels, &arguments.labels),
        (Attachment::TestLinks, &arguments.test),
        (Attachment::Pairs, &arguments.pairs),
        (Attachment::Against, &arguments.against),
    ];
    for (kind, path) in lists {
        let given = path.as_deref().map(source).transpose()?;
        let held = case.lists.iter().find(|(own, _)| *own == kind).map(|(_, file)| file as &dyn Source);
        if let Some(file) = given.as_ref().map(|file| file as &dyn Source).or(held) {
            network.session.attach(kind, Some(file))?;
        }
    }
    Ok((network, query))
}

fn source(path: &Path) -> Result<FileSource> {
    Ok(FileSource::new(path).map_err(|cause| format!("{} could not be opened: {cause}.", path.display()))?)
}

/// What the case among the files holds, which is nothing if there is none, and the other files.
fn find_case<'f>(files: &'f [FileSource], unset: &[String]) -> Result<(Contents, Vec<&'f dyn Source>)> {
    let limits = &Limits::COMMAND_LINE;
    let (mut found, mut others) = (None, Vec::new());
    for file in files {
        match Case::open(file, limits)? {
            Some(_) if found.is_some() => return Err("Only one case can be opened at a time.".into()),
            Some(case) => found = Some(case.contents(unset, limits)?),
            None => others.push(file as &dyn Source),
        }
    }
    if found.is_none() && !unset.is_empty() {
        return Err("--unset is for a saved case, and none of the files is one.".into());
    }
    Ok((found.unwrap_or_default(), others))
}

/// A choice that is not made is absent from the JSON.
fn overlaid(held: &ImportOptions, given: &ImportOptions) -> Result<ImportOptions> {
    if *held == ImportOptions::default() {
        return Ok(given.clone());
    }
    let layers = [json!(held), json!(given)];
    let choices = layers.iter().filter_map(|layer| layer.as_object()).flatten();
    Ok(serde_json::from_value(choices.map(|(key, value)| (key, value.clone())).collect())?)
}
