//! Decides what each of several files holds.

use std::collections::BTreeSet;

use super::frame::Frame;
use super::headings::{find_ends, find_plain_ends};
use super::shape::TableShape;
use super::tables::{cells_of, holds_observations};
use super::vocabulary::sign_in_name;
use super::{labels, node_table};
use crate::import::error::{QuestionTopic, Result};
use crate::import::formats::Format;
use crate::import::input::Document;
use crate::import::table::InputTable;
use crate::import::wording::{listed, quoted};
use crate::import::{ImportError, ImportOptions, Role};

pub(crate) fn assign(documents: &[Document], options: &ImportOptions) -> Result<Vec<Role>> {
    let is_called = |document: &Document, name: &str| {
        name == document.name
            || name.rsplit(['/', '\\']).next() == Some(document.file_name())
                && documents.iter().all(|other| other.name != name)
    };
    if let Some(stray) =
        options.roles.iter().find(|given| !documents.iter().any(|document| is_called(document, &given.file)))
    {
        let files = listed(documents.iter().map(|document| &document.name));
        return Err(ImportError::new(format!(
            "A role is given for {}, but the files are {files}.",
            quoted(&stray.file)
        )));
    }
    let given = |document: &Document| {
        options.roles.iter().rfind(|given| is_called(document, &given.file)).map(|given| given.role)
    };
    let candidates = documents.iter().filter(|document| !is_documentation(document)).count();

    let samples: Vec<Vec<String>> = match candidates {
        0 | 1 => Vec::new(),
        _ => documents.iter().map(|document| first_cells(document, options)).collect(),
    };

    let mut roles = Vec::new();
    for (index, document) in documents.iter().enumerate() {
        let others = samples.iter().enumerate().filter(|&(other, _)| other != index);
        let known = others.flat_map(|(_, cells)| cells).map(String::as_str).collect();
        roles.push(match given(document) {
            Some(role) => role,
            None if documents.len() == 1 => Role::Links,
            None if is_documentation(document) => Role::Ignore,
            None if candidates == 1 => Role::Links,
            None => by_content(document, options, &known).map_err(|error| error.in_file(&document.name))?,
        });
    }
    if !roles.iter().any(|role| role.holds_links()) {
        for (role, document) in roles.iter_mut().zip(documents).filter(|(_, document)| given(document).is_none()) {
            if *role == Role::Names && has_links_in_rows(document, options) {
                *role = Role::Links;
            }
        }
    }
    // A name such as foes.csv means something only beside another file of links.
    if roles.iter().filter(|role| role.holds_links()).count() > 1 {
        for (role, document) in roles.iter_mut().zip(documents) {
            if *role == Role::Links && given(document).is_none() {
                *role = sign_in_name(document.file_name()).unwrap_or(Role::Links);
            }
        }
    }
    Ok(roles)
}

pub(crate) fn check(documents: &[Document], roles: &[Role]) -> Result<()> {
    if documents.is_empty() {
        return Err(ImportError::new("There is no file to read, or the archive is empty."));
    }
    if !roles.iter().any(|role| role.holds_links()) {
        let files = listed(documents.iter().map(|document| &document.name));
        return Err(ImportError::ask(QuestionTopic::Roles, format!("No links were found in {files}.")));
    }
    Ok(())
}

impl Role {
    pub(crate) fn holds_links(self) -> bool {
        matches!(self, Self::Links | Self::Positive | Self::Negative)
    }
}

/// A README and the like, and the side files of a KONECT archive.
fn is_documentation(document: &Document) -> bool {
    let name = document.file_name().to_lowercase();
    let starts = |starts: &[&str]| starts.iter().any(|start| name.starts_with(start));
    let ends = |ends: &[&str]| ends.iter().any(|end| name.ends_with(end));
    let is_named_so =
        starts(&["readme", "license", "licence", "citation.", "meta.", "ent.", "rel."]) || name == "citation";
    is_named_so && !ends(&[".csv", ".tsv", ".xlsx"]) && !node_table::is_konect_entities(&name)
        || document.is_member && ends(&[".md", ".bib", ".html", ".py", ".r"])
}

/// What the first rows of a table hold. A file that cannot be read says so later.
fn first_cells(document: &Document, options: &ImportOptions) -> Vec<String> {
    let guesses = options.for_side_table();
    let is_table = !is_documentation(document) && matches!(Format::detect(document, options), Ok(Format::Table));
    let Some(Ok(table)) = is_table.then(|| InputTable::open(document, &guesses)) else { return Vec::new() };
    cells_of(&table)
}

/// `known` has cells of the other files.
fn by_content(document: &Document, options: &ImportOptions, known: &BTreeSet<&str>) -> Result<Role> {
    match Format::detect(document, options) {
        Err(_) if document.is_member => return Ok(Role::Ignore),
        Ok(Format::Table) => {}
        other => return other.map(|_| Role::Links),
    }
    if node_table::is_konect_entities(document.file_name()) {
        return Ok(Role::Names);
    }
    let guesses = options.for_side_table();
    let table = InputTable::open(document, &guesses)?;
    let frame = Frame::find(&table, None);
    let is_named_as_nodes = node_table::is_named_so(document.file_name()) && find_plain_ends(&frame.names()).is_none();
    let holds_links = || {
        find_ends(&frame.names()).is_some()
            || TableShape::find(&table, &guesses).is_ok_and(|shape| shape.is_plainly_links())
    };
    Ok(match () {
        () if is_named_as_nodes && frame.width > 1 => Role::Names,
        () if node_table::describes_nodes(&table, &|cell| known.contains(cell)) => Role::Names,
        () if holds_links() => Role::Links,
        () if labels::is_list(&table, &frame) => Role::Labels,
        () if sign_in_name(document.file_name()).is_none() && node_table::is_list(&frame, known) => Role::Names,
        () => Role::Links,
    })
}

/// A form, or a table of votes or of observations, has a row for each node too, and is the network where no other file is.
fn has_links_in_rows(document: &Document, options: &ImportOptions) -> bool {
    let guesses = options.for_side_table();
    let is_network = |table: InputTable| {
        matches!(TableShape::find(&table, &guesses), Ok(TableShape::Votes(_) | TableShape::Nominations(_)))
            || holds_observations(&table)
    };
    InputTable::open(document, &guesses).is_ok_and(is_network)
}
