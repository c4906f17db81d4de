//! What an import tells the user.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::{ImportOptions, Role};

/// `rows_read = links_kept + merged + self_loops + neutral + unreadable`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct ImportSummary {
    pub format: String,
    /// What is counted as a row: "row", "cell" in a matrix, "link" in a graph format, or "pair" of variables.
    pub unit: String,
    pub rows_read: u64,
    pub links_kept: u64,
    /// Repeats of a pair, and the second direction of an undirected link.
    pub merged: RowTally,
    pub self_loops: RowTally,
    /// Zero, empty and skipped signs, and pairs whose rows sum to zero.
    pub neutral: RowTally,
    pub unreadable: RowTally,
    /// What may make the results wrong.
    pub warnings: Vec<String>,
    /// Decisions worth knowing about.
    pub notices: Vec<String>,
    pub offers: Vec<Offer>,
    pub node_tables: Vec<NodeTableSummary>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub observations: Option<ObservationsSummary>,
}

/// What was used of a table of observations.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct ObservationsSummary {
    pub rows: usize,
    pub variables: usize,
    pub missing_cells: usize,
    /// Rows of the file that hold no observations.
    pub skipped: RowTally,
}

/// Another way to read the file, which may be the one that was meant.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Offer {
    /// May be among the notices too, and is among the warnings if the present reading is likely to be wrong.
    pub reason: String,
    pub action: String,
    pub flag: String,
    /// What to add to the user's choices.
    pub choice: ImportOptions,
}

impl Offer {
    pub(super) fn new(reason: impl Into<String>, action: &str, flag: &str, choice: ImportOptions) -> Self {
        Self { reason: reason.into(), action: action.to_owned(), flag: flag.to_owned(), choice }
    }
}

impl ImportSummary {
    pub(super) fn offer(&mut self, offer: Offer, is_warning: bool) {
        self.warnings.extend(is_warning.then(|| offer.reason.clone()));
        self.offers.push(offer);
    }

    pub(super) fn offer_with_notice(&mut self, offer: Offer) {
        self.notices.push(offer.reason.clone());
        self.offers.push(offer);
    }

    /// Two parts of one file may give rise to the same words.
    pub(super) fn drop_repeats(&mut self) {
        let mut seen = BTreeSet::new();
        for list in [&mut self.warnings, &mut self.notices] {
            list.retain(|text| seen.insert(text.clone()));
        }
    }

    pub(super) fn has_offer(&self, flag: &str) -> bool {
        self.offers.iter().any(|offer| offer.flag == flag)
    }
}

/// `rows_read = matched + unmatched + repeated`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct NodeTableSummary {
    pub file: String,
    pub rows_read: u64,
    pub matched: u64,
    pub unmatched: RowTally,
    pub repeated: RowTally,
    /// Rows, matched or not, with too many cells to give attributes.
    pub ragged: RowTally,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct RowTally {
    pub count: u64,
    pub examples: Vec<RowExample>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct RowExample {
    /// Given when several files hold links.
    pub file: Option<String>,
    pub line: u64,
    pub text: String,
    pub reason: String,
}

impl RowTally {
    pub(super) const EXAMPLES: usize = 5;

    pub(super) fn add(&mut self, count: u64, example: impl FnOnce() -> RowExample) {
        self.count += count;
        if self.examples.len() < Self::EXAMPLES {
            self.examples.push(example());
        }
    }
}

/// The start of the first file of links, and how it was understood.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Preview {
    pub files: Vec<PreviewFile>,
    pub sheets: Vec<String>,
    /// Distinct names by which the options can choose a column.
    pub columns: Vec<String>,
    /// What each of those columns is read as. Empty where the file leaves no choice.
    pub roles: Vec<ColumnRole>,
    pub rows: Vec<PreviewRow>,
    /// The words found in place of numbers.
    pub words: Vec<SignWord>,
    /// The lowest and the highest number among the signs.
    pub range: Option<(f64, f64)>,
    /// The first columns of a table of observations that could be nodes.
    pub variables: Vec<PreviewVariable>,
    /// The conditions by which its rows could be chosen, as NAME=VALUE.
    pub row_groups: Vec<String>,
    /// The values of the column to compare by.
    pub compared_values: Vec<String>,
    /// Whether the network's links are more than signs.
    pub has_weights: bool,
    /// The options with every guess filled in. Those that do not apply to this file stay unset.
    pub chosen: ImportOptions,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub(crate) enum ColumnRole {
    Source,
    Target,
    BothEnds,
    /// It tells apart targets of the same number, as a roll call's congress does.
    Scope,
    Sign,
    /// It is subtracted from the sign.
    Against,
    Weight,
    Time,
    End,
    Direction,
    /// A tick or a name in it is a positive link.
    Positive,
    Negative,
    Vote,
    Attribute,
    Unused,
}

impl Preview {
    pub(super) const ROWS: usize = 8;
    pub(super) const COLUMNS: usize = 40;
    pub(super) const VARIABLES: usize = 300;
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct PreviewVariable {
    pub name: String,
    pub is_used: bool,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct PreviewFile {
    pub name: String,
    pub role: Role,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct PreviewRow {
    pub line: u64,
    pub cells: Vec<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct SignWord {
    pub word: String,
    pub count: u64,
    /// +1, −1, 0 for no link, or nothing while the user has to say.
    pub sign: Option<i8>,
}
