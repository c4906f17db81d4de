//! The part of a UCINET DL file that comes before "DATA:".

use super::grid::{Half, declared_size};
use crate::graph::Names;
use crate::import::error::Result;
use crate::import::guess::words::is_one_of;
use crate::import::input::Text;
use crate::import::wording::quoted;
use crate::import::{ImportError, Limits};

const SETTINGS: &str = "n nr nc nm format diagonal";
const LABEL_KINDS: &str = "row col column matrix level";

/// `start` is in lower case.
pub(crate) fn recognises(start: &str) -> bool {
    let mut words = tokens(start);
    let is_keyword = |word: &str| [SETTINGS, LABEL_KINDS, "labels labels:"].iter().any(|list| is_one_of(word, list));
    words.next() == Some("dl")
        && words.next().is_some_and(is_keyword)
        && (start.contains('=') || start.contains("data"))
}

/// Words are separated by spaces, commas or equals signs, unless they are in quotes.
pub(super) fn tokens(mut line: &str) -> impl Iterator<Item = &str> {
    let separates = |c: char| c.is_whitespace() || matches!(c, ',' | '=' | '\u{1a}');
    std::iter::from_fn(move || {
        line = line.trim_start_matches(separates);
        let quoted = line.strip_prefix('"').and_then(|rest| rest.split_once('"'));
        let token;
        (token, line) = quoted.unwrap_or_else(|| line.split_at(line.find(separates).unwrap_or(line.len())));
        (quoted.is_some() || !token.is_empty()).then_some(token)
    })
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum DlLayout {
    Matrix(Half),
    EdgeList,
    NodeList,
}

pub(super) struct DlHeader {
    pub rows: u64,
    pub columns: u64,
    pub matrices: u64,
    pub layout: DlLayout,
    pub is_two_mode: bool,
    pub has_diagonal: bool,
    /// For rows and for columns.
    pub labels: [Names; 2],
    pub embeds_labels: [bool; 2],
    pub matrix_labels: Names,
    /// The values that follow "DATA:" on its own line, and that line's number.
    pub first_data: (u64, String),
}

/// The words before "DATA:", and the rest of its line.
fn read_words(text: &mut Text, limits: &Limits) -> Result<(Names, (u64, String))> {
    let (mut words, mut bytes) = (Names::default(), 0);
    while let Some((line, content)) = text.next_line()? {
        let lower = content.to_ascii_lowercase();
        let is_start = |&(at, _): &(usize, &str)| {
            !lower[..at].ends_with(char::is_alphanumeric) && lower[at + "data".len()..].trim_start().starts_with(':')
        };
        let data =
            lower.match_indices("data").find(is_start).map(|(at, _)| at).or((lower.trim() == "data").then_some(0));
        bytes += 3 * content.len() as u64;
        if bytes > limits.held_bytes {
            return Err(limits.too_much_to_hold("The labels"));
        }
        if !content.starts_with(['#', '%', '`']) || words.len() > 0 {
            // "LABELS:a,b" needs no space after its colon.
            let end = data.unwrap_or(content.len());
            let split = lower[..end].find("labels:").map_or(0, |at| at + "labels:".len());
            tokens(&content[..split]).chain(tokens(&content[split..end])).for_each(|word| words.push(word));
        }
        if let Some(at) = data {
            return Ok((words, (line, content[at..].split_once(':').map_or("", |(_, rest)| rest).to_owned())));
        }
    }
    Err(ImportError::new("The UCINET file has no “DATA:” line. It may be cut off, or keep its data in another file."))
}

impl DlHeader {
    pub fn read(text: &mut Text, limits: &Limits) -> Result<Self> {
        let (words, first_data) = read_words(text, limits)?;
        let mut header = Self {
            rows: 0,
            columns: 0,
            matrices: 1,
            layout: DlLayout::Matrix(Half::Both),
            is_two_mode: false,
            has_diagonal: true,
            labels: Default::default(),
            embeds_labels: [false; 2],
            matrix_labels: Names::default(),
            first_data,
        };
        let word = |at: usize| if at < words.len() { words.get(at as u32) } else { "" };
        let keyword = |at: usize| word(at).trim_end_matches(':').to_ascii_lowercase();
        let mut at = 1;
        while at < words.len() {
            let has_kind = is_one_of(&keyword(at), LABEL_KINDS) && keyword(at + 1) == "labels";
            if !has_kind && keyword(at) != "labels" {
                header.set(&keyword(at), &keyword(at + 1))?;
                at += 2;
                continue;
            }
            let kind = if has_kind { keyword(at) } else { String::new() };
            at += 1 + usize::from(has_kind);
            at += usize::from(word(at) == ":");
            let sides = [kind.is_empty() || kind == "row", kind.is_empty() || kind.starts_with("col")];
            if keyword(at) == "embedded" {
                header.embeds_labels = [0, 1].map(|side| header.embeds_labels[side] || sides[side]);
                at += 1 + usize::from(word(at + 1) == ":");
                continue;
            }
            let count = if sides[0] {
                header.rows
            } else if sides[1] {
                header.columns
            } else {
                header.matrices
            };
            let starts_list = |at: usize| {
                keyword(at) == "labels" || is_one_of(&keyword(at), LABEL_KINDS) && keyword(at + 1) == "labels"
            };
            let labels: Names = (at..words.len())
                .take_while(|&next| ((next - at) as u64) < count && !starts_list(next))
                .map(word)
                .collect();
            at += labels.len();
            match sides {
                [false, false] => header.matrix_labels = labels,
                [true, true] => header.labels = [labels.clone(), labels],
                [is_row, _] => header.labels[usize::from(!is_row)] = labels,
            }
        }
        if header.rows == 0 || header.columns == 0 {
            return Err(ImportError::new("The UCINET file does not give the number of nodes, as in “N=16”."));
        }
        header.is_two_mode |= header.rows != header.columns || header.has_other_column_labels();
        Ok(header)
    }

    fn has_other_column_labels(&self) -> bool {
        let [rows, columns] = &self.labels;
        (0..rows.len().min(columns.len()) as u32).any(|index| !rows.get(index).eq_ignore_ascii_case(columns.get(index)))
    }

    fn set(&mut self, setting: &str, value: &str) -> Result<()> {
        let unknown = || {
            ImportError::new(format!(
                "The UCINET header has {}, which is not read.",
                quoted(&format!("{setting} {value}"))
            ))
        };
        let size = || declared_size(value).ok_or_else(unknown);
        match (setting, value) {
            ("n", _) => (self.rows, self.columns) = (size()?, size()?),
            ("nr", _) => self.rows = size()?,
            ("nc", _) => self.columns = size()?,
            ("nm", _) => self.matrices = size()?,
            ("diagonal", "present" | "absent") => self.has_diagonal = value == "present",
            ("format", _) => {
                self.is_two_mode = value.ends_with('2');
                self.layout = match value.trim_end_matches(['1', '2']) {
                    "fullmatrix" | "fm" => DlLayout::Matrix(Half::Both),
                    "lowerhalf" | "lh" => DlLayout::Matrix(Half::Lower),
                    "upperhalf" | "uh" => DlLayout::Matrix(Half::Upper),
                    "edgelist" | "el" => DlLayout::EdgeList,
                    "nodelist" | "nl" => DlLayout::NodeList,
                    _ => return Err(unknown()),
                };
            }
            _ => return Err(unknown()),
        }
        Ok(())
    }
}
