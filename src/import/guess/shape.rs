//! How a table holds its network.

use super::headings::kind_of_node;
use super::matrix::Matrix;
use super::nominations::NominationForm;
use super::votes::VoteTable;
use crate::import::error::Result;
use crate::import::summary::ColumnRole;
use crate::import::table::InputTable;
use crate::import::{ImportError, ImportOptions, Shape};

pub(crate) enum TableShape<'t> {
    List,
    Matrix(Matrix<'t>),
    Votes(VoteTable<'t>),
    Nominations(NominationForm<'t>),
}

impl<'t> TableShape<'t> {
    pub fn find(table: &'t InputTable, options: &ImportOptions) -> Result<Self> {
        let matrix = Matrix::find(table, options);
        // Members and motions may both be numbered, and then seem to be the same nodes.
        let has_members = |matrix: &Matrix| {
            matrix.corner.as_deref().and_then(kind_of_node).is_some() && matrix.columns.len() != matrix.body.len()
        };
        let is_square = matrix.as_ref().is_some_and(|matrix| matrix.is_square() && !has_members(matrix));
        let is_labelled_square =
            is_square && matrix.as_ref().is_some_and(|matrix| matrix.has_row_labels && matrix.header_line.is_some());

        if !is_labelled_square && let Some(form) = NominationForm::find(table, options)? {
            return Ok(Self::Nominations(form));
        }
        // A table with as many members as columns may pass for a matrix whose rows have no labels.
        let names_members = |votes: &VoteTable| votes.header.is_some() && votes.roles.contains(&ColumnRole::Source);
        let adds_to_matrix = |votes: &VoteTable| {
            matrix.is_none() || votes.has_attributes() && (!is_square || !is_labelled_square && names_members(votes))
        };
        if let Some(votes) = VoteTable::find(table, options)?.filter(adds_to_matrix) {
            return Ok(Self::Votes(votes));
        }
        match options.shape {
            Some(Shape::Votes) => {
                Err(ImportError::new("No column of the table holds votes. Name one with --vote-column."))
            }
            Some(Shape::Nominations) => Err(ImportError::new(
                "No column of the table names its respondents. A form needs a header, and a row for each respondent.",
            )),
            _ => Ok(matrix.map_or(Self::List, Self::Matrix)),
        }
    }

    /// Whether this could be nothing but a network, and so is no table of nodes.
    pub fn is_plainly_links(&self) -> bool {
        match self {
            Self::List => false,
            Self::Matrix(matrix) => matrix.holds_links(),
            // Scores of a few nodes may happen to be 1, 0 and −1.
            Self::Votes(votes) => {
                let [motions, attributes] =
                    [ColumnRole::Vote, ColumnRole::Attribute].map(|role| votes.with_role(role).count());
                let names_nodes = votes.header.is_some_and(|header| header.get(0) == "node");
                votes.is_contested && motions > 2 * attributes && !names_nodes
            }
            Self::Nominations(form) => form.questions.iter().any(|question| question.sign == Some(-1)),
        }
    }
}
