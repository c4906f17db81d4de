//! The respondents of a form, by which the names in its answers are told apart and matched.

use std::collections::BTreeMap;

use unicode_normalization::UnicodeNormalization;

use super::words::is_called;
use crate::import::collect::{Value, classify};

const NOBODY: &str = "nobody noone none noneoftheabove noanswer nothing dontknow idontknow idk x no";
/// Every unknown name is compared with every respondent, which a school can afford and a city cannot.
const MOST_COMPARED: usize = 3000;
/// Shorter names that differ by one letter are as likely to be two people.
const SHORTEST_MISSPELT: usize = 4;
/// As in "King, Martin, Jr".
const MOST_PIECES: usize = 3;

#[derive(Default)]
pub(crate) struct Roster {
    /// By their plain letters.
    names: BTreeMap<String, Vec<String>>,
    rows: usize,
    with_commas: usize,
    numbers: usize,
}

/// In lower case, without accents or punctuation.
fn plain(name: &str) -> String {
    let letters = name.nfkd().filter(|c| c.is_alphanumeric() || c.is_whitespace()).flat_map(char::to_lowercase);
    let letters: String = letters.collect();
    // A spreadsheet may write the id 7 as 7.0.
    name.strip_suffix(".0").map_or_else(|| letters.split_whitespace().collect::<Vec<_>>().join(" "), str::to_owned)
}

impl Roster {
    pub fn add(&mut self, name: &str) {
        let spellings = self.names.entry(plain(name)).or_default();
        if !spellings.iter().any(|known| known == name) && spellings.len() < MOST_COMPARED {
            spellings.push(name.to_owned());
        }
        self.rows += 1;
        self.with_commas += usize::from(name.contains(','));
        self.numbers += usize::from(name.parse::<f64>().is_ok());
    }

    pub fn len(&self) -> usize {
        self.names.len()
    }

    pub fn is_numbered(&self) -> bool {
        2 * self.numbers > self.rows
    }

    /// Whatever its letter case and accents.
    pub fn knows(&self, name: &str) -> bool {
        self.names.contains_key(&plain(name))
    }

    /// The respondent who is written just so, or so but for the ".0" of a number.
    pub fn exactly(&self, name: &str) -> Option<&str> {
        let is_same = |known: &&String| {
            *known == name || name.strip_suffix(".0") == Some(known) || known.strip_suffix(".0") == Some(name)
        };
        self.names.get(&plain(name))?.iter().find(is_same).map(String::as_str)
    }

    /// Whether an answer says that there is nobody to name.
    pub fn means_nobody(&self, answer: &str) -> bool {
        let is_code = matches!(classify(answer), Value::Missing | Value::Number(..=0.0 | 99.0 | 999.0 | 9999.0));
        (is_code || is_called(answer, NOBODY) || plain(answer).is_empty()) && !self.knows(answer)
    }

    /// The names in one cell.
    pub fn split<'c>(&self, cell: &'c str) -> Vec<&'c str> {
        if self.exactly(cell).is_some() || classify(cell) == Value::Missing {
            return [cell].into_iter().filter(|cell| !cell.is_empty()).collect();
        }
        let has_surnames_first = 2 * self.with_commas > self.rows;
        let parts = cell.split(|c| matches!(c, ';' | '|' | '\n' | '、' | '，') || c == ',' && !has_surnames_first);
        let parts = parts.flat_map(|part| if has_surnames_first { self.split_at_commas(part) } else { vec![part] });
        parts.map(str::trim).flat_map(|part| self.split_further(part)).filter(|name| !name.is_empty()).collect()
    }

    /// Where names have commas of their own, each is the longest run that gives a respondent, or else two pieces.
    fn split_at_commas<'c>(&self, part: &'c str) -> Vec<&'c str> {
        let (mut names, mut rest) = (Vec::new(), part);
        while !rest.is_empty() {
            let commas = rest.match_indices(',').map(|(at, _)| at);
            let ends: Vec<usize> = commas.chain([rest.len()]).take(MOST_PIECES).collect();
            let end =
                ends.iter().rfind(|&&end| self.knows(&rest[..end])).or(ends.get(1)).map_or(rest.len(), |&end| end);
            names.push(rest[..end].trim_end_matches([',', ' ']));
            rest = rest.get(end + 1..).unwrap_or_default();
        }
        if names.iter().any(|name| self.knows(name)) { names } else { vec![part] }
    }

    fn is_first_name(&self, name: &str) -> bool {
        let start = plain(name) + " ";
        self.names.range(start.clone()..).next().is_some_and(|(known, _)| known.starts_with(&start))
    }

    /// Spaces and the like part names only where that gives a respondent, since they may be inside one name.
    fn split_further<'c>(&self, part: &'c str) -> Vec<&'c str> {
        let part = part.strip_prefix("and ").unwrap_or(part);
        for joint in [" and ", "&", "/", " "].into_iter().filter(|joint| part.contains(joint)) {
            let names: Vec<&str> = part.split(joint).map(str::trim).filter(|name| !name.is_empty()).collect();
            let known =
                names.iter().filter(|name| self.knows(name) || joint != " " && self.is_first_name(name)).count();
            if !self.knows(part) && (known == names.len() || known > 0 && joint != " ") {
                return names;
            }
        }
        vec![part]
    }

    /// The one respondent whom a name that is not on the roster nearly matches: but for case and accents, a slip of one
    /// letter, or the surname.
    pub fn nearly(&self, name: &str) -> Option<&str> {
        let wanted = plain(name);
        let only = |fits: &dyn Fn(&str) -> bool| {
            let mut found = self.names.iter().filter(|(known, _)| fits(known)).flat_map(|(_, spellings)| spellings);
            found.next().filter(|_| found.next().is_none()).map(String::as_str)
        };
        if let Some(spellings) = self.names.get(&wanted) {
            return spellings.first().filter(|_| spellings.len() == 1).map(String::as_str);
        }
        if self.len() > MOST_COMPARED || wanted.contains(char::is_numeric) || wanted.len() > 100 {
            return None;
        }
        let is_shortened = |known: &str| {
            known.starts_with(&wanted) && (wanted.contains(' ') || known[wanted.len()..].starts_with(' '))
        };
        let is_misspelt = |known: &str| {
            let is_long_enough = known.len().max(wanted.len()) >= SHORTEST_MISSPELT;
            is_long_enough && known.len().abs_diff(wanted.len()) <= 3 && strsim::osa_distance(known, &wanted) == 1
        };
        only(&|known| is_shortened(known) || is_misspelt(known))
    }
}
