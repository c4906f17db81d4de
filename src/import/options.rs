//! The choices that override the importer's guesses.

use serde::{Deserialize, Serialize};

use crate::associations::{Association, Correlation};
use crate::dataset::{Meaning, TimeKind};

/// How to read a file. Whatever is left unset is guessed from the content.
///
/// A column is given by its name in the header or by its number, counted from 1. In GraphML, GEXF, GML and JSON the
/// attributes of links take the place of columns.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args), command(next_help_heading = "Reading the file", about = None, long_about = None))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default)]
#[non_exhaustive]
pub struct ImportOptions {
    /// The text encoding, such as utf-8, windows-1251 or gbk
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub encoding: Option<String>,

    /// The sheet of a workbook, or the matrix of a UCINET file, by name or number
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sheet: Option<String>,

    /// What separates the columns
    #[cfg_attr(feature = "cli", arg(long))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub separator: Option<Separator>,

    /// How the table holds the network
    #[cfg_attr(feature = "cli", arg(long))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shape: Option<Shape>,

    /// Whether the table's first row names the columns
    #[cfg_attr(feature = "cli", arg(long, value_name = "BOOL"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub header: Option<bool>,

    /// Whether a row that begins with # or % and reads as a link is one, rather than a comment
    #[cfg_attr(feature = "cli", arg(long, value_name = "BOOL"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hash_names: Option<bool>,

    /// The column of the node that gives the link, by name or by number from 1
    #[cfg_attr(feature = "cli", arg(long, value_name = "COLUMN"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source_column: Option<String>,

    /// The column of the node that receives the link
    #[cfg_attr(feature = "cli", arg(long, value_name = "COLUMN"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub target_column: Option<String>,

    /// The column or attribute with the sign, "UP - DOWN" for a difference, or "none" to make every link positive
    #[cfg_attr(feature = "cli", arg(long, value_name = "COLUMN"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sign_column: Option<String>,

    /// The column or attribute with the size of each link, where another has its sign, or "none"
    #[cfg_attr(feature = "cli", arg(long, value_name = "COLUMN"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub weight_column: Option<String>,

    /// The column or attribute with the time, or "none"
    #[cfg_attr(feature = "cli", arg(long, value_name = "COLUMN"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub time_column: Option<String>,

    /// The column or attribute with the time at which a tie ends, or "none"
    #[cfg_attr(feature = "cli", arg(long, value_name = "COLUMN"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub end_column: Option<String>,

    /// A column of a table of votes that holds votes, whatever the guess
    #[cfg_attr(feature = "cli", arg(long = "vote-column", value_name = "COLUMN"))]
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub vote_columns: Vec<String>,

    /// A column of a table of votes that describes the members, whatever the guess
    #[cfg_attr(feature = "cli", arg(long = "attribute-column", value_name = "COLUMN"))]
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub attribute_columns: Vec<String>,

    /// Whether rows accumulate over time, each period stands alone, or each row lasts
    #[cfg_attr(feature = "cli", arg(long, value_name = "KIND"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub time_kind: Option<TimeKind>,

    /// Words in the sign column, relations, or a form's columns, that mean a positive link
    #[cfg_attr(feature = "cli", arg(long, value_name = "WORD,…", allow_hyphen_values = true))]
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub positive: Vec<String>,

    /// Words in the sign column, relations, or a form's columns, that mean a negative link
    #[cfg_attr(feature = "cli", arg(long, value_name = "WORD,…", allow_hyphen_values = true))]
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub negative: Vec<String>,

    /// Words in the sign column, relations, or a form's columns, that mean no link
    #[cfg_attr(feature = "cli", arg(long, value_name = "WORD,…", allow_hyphen_values = true))]
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub skip: Vec<String>,

    /// The neutral point: ratings above it are positive, and those below it negative
    #[cfg_attr(feature = "cli", arg(long, value_name = "NUMBER", allow_negative_numbers = true))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub neutral: Option<f64>,

    /// Values nearer than this to the neutral point are no link
    #[cfg_attr(feature = "cli", arg(long, value_name = "NUMBER"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub min_magnitude: Option<f64>,

    /// Whether 1,250 is one and a quarter
    #[cfg_attr(feature = "cli", arg(long, value_name = "BOOL"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub decimal_comma: Option<bool>,

    /// Whether 01/02/2024 is the first of February
    #[cfg_attr(feature = "cli", arg(long, value_name = "BOOL"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub day_first: Option<bool>,

    /// Whether links have a direction
    #[cfg_attr(feature = "cli", arg(long))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub direction: Option<Direction>,

    /// How a direction that is not given is guessed. Only the page sets it.
    #[cfg_attr(feature = "cli", arg(skip))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) direction_guess: Option<DirectionGuess>,

    /// What the links stand for
    #[cfg_attr(feature = "cli", arg(long))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub meaning: Option<Meaning>,

    /// Whether sources and targets are two different sets of nodes, as users and items are
    #[cfg_attr(feature = "cli", arg(long, value_name = "BOOL", num_args = 0..=1, default_missing_value = "true"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub two_mode: Option<bool>,

    /// Whether the links of a matrix run from its columns to its rows, or the variables of observations are in rows
    #[cfg_attr(feature = "cli", arg(long, value_name = "BOOL"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub transpose: Option<bool>,

    /// A column of a table of observations that is no node; give the flag once for each
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub ignore: Vec<String>,

    /// A column of a table of observations that is a node, whatever the guess
    #[cfg_attr(feature = "cli", arg(long = "variable", value_name = "NAME"))]
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub variables: Vec<String>,

    /// A code that stands for a missing observation, such as -99
    #[cfg_attr(feature = "cli", arg(long, value_name = "CODE", allow_hyphen_values = true))]
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub missing: Vec<String>,

    /// Use only the observations with this value in this column
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME=VALUE"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rows_where: Option<String>,

    /// Compare the networks of two values of this column, of a list of links or of observations
    #[cfg_attr(feature = "cli", arg(long, value_name = "COLUMN"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub compare_by: Option<String>,

    /// The two values to compare, where that column has more
    #[cfg_attr(feature = "cli", arg(long, value_name = "VALUE", num_args = 2, allow_negative_numbers = true))]
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub compare_values: Vec<String>,

    /// The one of them whose rows are being read.
    #[cfg_attr(feature = "cli", arg(skip))]
    #[serde(skip)]
    pub(crate) compared_value: Option<String>,

    /// Leave out variables that are other than zero in less than this share of the observations
    #[cfg_attr(feature = "cli", arg(long, value_name = "SHARE"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub min_prevalence: Option<f64>,

    /// Whether to replace counts by their centred log-ratios
    #[cfg_attr(feature = "cli", arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub log_ratio: Option<bool>,

    /// How two variables are correlated; spearman unless it is given
    #[cfg_attr(feature = "cli", arg(long))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub correlation: Option<Correlation>,

    /// What links two variables; partial where the observations allow it
    #[cfg_attr(feature = "cli", arg(long))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub association: Option<Association>,

    /// The false discovery rate at which plain correlations are kept; 0.05 unless it is given
    #[cfg_attr(feature = "cli", arg(long, value_name = "Q"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub false_discovery: Option<f64>,

    /// The number of observations behind a matrix of correlations, which is then tested or given to the lasso
    #[cfg_attr(feature = "cli", arg(long, value_name = "N"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sample_size: Option<u32>,

    /// Whether names that differ only by letter case or a final full stop are one node
    #[cfg_attr(feature = "cli", arg(long, value_name = "BOOL"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub merge_names: Option<bool>,

    /// What to do with several rows for one pair
    #[cfg_attr(feature = "cli", arg(long, value_name = "RULE"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub duplicates: Option<Duplicates>,

    /// What one of several files holds: links, positive, negative, names, labels or ignore
    #[cfg_attr(feature = "cli", arg(long = "role", value_name = "FILE=ROLE", value_parser = parse_role))]
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub roles: Vec<FileRole>,

    /// Whether names are URL-encoded, as in No+More%21
    #[cfg_attr(feature = "cli", arg(long, value_name = "BOOL"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub url_decode: Option<bool>,

    /// Open the file however many rows cannot be read
    #[cfg_attr(feature = "cli", arg(long))]
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub skip_unreadable: bool,
}

impl ImportOptions {
    /// The choices about columns are for the links; only the encoding carries over to names and labels.
    pub(super) fn for_side_table(&self) -> Self {
        Self { encoding: self.encoding.clone(), ..Self::default() }
    }

    /// Whether a table may be read in this shape. Choosing a source or a sign makes it a list, unless a shape is given.
    pub(super) fn allows(&self, shape: Shape) -> bool {
        self.shape.map_or(self.source_column.is_none() && self.sign_column.is_none(), |chosen| chosen == shape)
    }

    pub(super) fn chooses_columns(&self) -> bool {
        [&self.source_column, &self.target_column, &self.sign_column, &self.time_column]
            .iter()
            .any(|column| column.is_some())
    }
}

/// What separates the columns of a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Separator {
    /// One tab
    Tab,
    /// ;
    Semicolon,
    /// ,
    Comma,
    /// |
    Pipe,
    /// Any run of spaces and tabs
    Spaces,
}

/// How a table holds a network.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Shape {
    /// One link a row
    List,
    /// A row for each source and a column for each target
    Matrix,
    /// A row for each member and a column for each motion, beside any other columns
    Votes,
    /// A row for each respondent, with the people whom they like and dislike
    Nominations,
    /// A row for each person or sample, and a column for each variable
    Observations,
}

/// Whether links have a direction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Direction {
    /// Each link runs from its source to its target
    Directed,
    /// A to B and B to A are the same link
    Undirected,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub(crate) enum DirectionGuess {
    /// A doubtful direction is a question, and not a warning.
    Asking,
    /// As links of formats 1 and 2 had it: a list that returns no link is directed, and no table is guessed to hold
    /// observations.
    Released,
}

/// The rule for several rows about one pair of nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Duplicates {
    /// The link takes the sign of their sum
    Sum,
    /// The link takes the sign of the row with the latest time
    Latest,
}

/// What one of several files holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Role {
    /// Links with their signs
    Links,
    /// Links that are all positive
    Positive,
    /// Links that are all negative
    Negative,
    /// A row for each node, with its name or attributes
    Names,
    /// Accounts known to be bad or good
    Labels,
    /// Nothing to read
    Ignore,
}

/// The role of a file, or of a member of an archive.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct FileRole {
    /// The file's name.
    pub file: String,
    /// What it holds.
    pub role: Role,
}

impl FileRole {
    /// Says what the file with this name holds.
    pub fn new(file: &str, role: Role) -> Self {
        Self { file: file.to_owned(), role }
    }
}

#[cfg(feature = "cli")]
fn parse_role(text: &str) -> Result<FileRole, &'static str> {
    let (file, role) = text.rsplit_once('=').ok_or("write it as FILE=ROLE, such as foes.csv=negative")?;
    let role = serde_json::from_value(role.to_lowercase().into())
        .map_err(|_| "the role is one of links, positive, negative, names, labels and ignore")?;
    Ok(FileRole::new(file, role))
}
