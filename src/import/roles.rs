//! Decides what each of several files holds.

use super::error::{QuestionTopic, Result};
use super::formats::Format;
use super::input::Document;
use super::lists::{labels, names};
use super::table::headings::find_ends;
use super::table::{Frame, Matrix, Table};
use super::wording::{listed, quoted};
use super::{ImportError, ImportOptions, Role};
use crate::import::words::{is_one_of, words};

const POSITIVE: &str = "pos positive positives plus friend friends friendship friendships ally allies alliance alliances \
    trust like likes liking esteem praise support";
const NEGATIVE: &str = "neg negative negatives minus foe foes enemy enemies enmity distrust dislike dislikes disliking \
    disesteem blame oppose conflict conflicts rivals hostile";

pub(super) fn assign(documents: &[Document], options: &ImportOptions) -> Result<Vec<Role>> {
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

    let mut roles = Vec::new();
    for document in documents {
        roles.push(match given(document) {
            Some(role) => role,
            None if documents.len() == 1 => Role::Links,
            None if is_documentation(document) => Role::Ignore,
            None if candidates == 1 => Role::Links,
            None => by_content(document, options).map_err(|error| error.in_file(&document.name))?,
        });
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

pub(super) fn check(documents: &[Document], roles: &[Role]) -> Result<()> {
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
    pub(super) fn holds_links(self) -> bool {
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
    is_named_so && !ends(&[".csv", ".tsv", ".xlsx"]) && !names::is_konect_entities(&name)
        || document.is_member && ends(&[".md", ".bib", ".html", ".py", ".r"])
}

fn by_content(document: &Document, options: &ImportOptions) -> Result<Role> {
    match Format::detect(document, options) {
        Err(_) if document.is_member => return Ok(Role::Ignore),
        Ok(Format::Table) => {}
        other => return other.map(|_| Role::Links),
    }
    if names::is_konect_entities(document.file_name()) {
        return Ok(Role::Names);
    }
    let guesses = options.for_side_table();
    let table = Table::open(document, &guesses)?;
    let frame = Frame::find(&table, None);
    Ok(if find_ends(&frame.names()).is_some() || Matrix::find(&table, &guesses).is_some() {
        Role::Links
    } else if labels::is_list(&table, &frame) {
        Role::Labels
    } else if sign_in_name(document.file_name()).is_none() && names::is_list(&frame) {
        Role::Names
    } else {
        Role::Links
    })
}

/// The sign that the name of a file, matrix or relation gives its links, as in foes.csv or GAMAPOS.
pub(super) fn sign_in_name(name: &str) -> Option<Role> {
    let words = words(name);
    let says = |list: &str, ending: &str| words.iter().any(|word| is_one_of(word, list) || word.ends_with(ending));
    match (says(POSITIVE, "pos"), says(NEGATIVE, "neg")) {
        (true, false) => Some(Role::Positive),
        (false, true) => Some(Role::Negative),
        _ => None,
    }
}

impl ImportOptions {
    /// The choices about columns are for the links; only the encoding carries over to names and labels.
    pub(super) fn for_side_table(&self) -> Self {
        Self { encoding: self.encoding.clone(), ..Self::default() }
    }
}
