//! Settles the direction and the meaning of the links, each of which bears on the other.

use super::Collector;
use crate::dataset::Meaning;
use crate::import::error::{QuestionTopic, Result};
use crate::import::guess::direction::LinkPattern;
use crate::import::guess::meaning::MeaningEvidence;
use crate::import::options::DirectionGuess;
use crate::import::summary::Offer;
use crate::import::{Direction, ImportError, ImportOptions};

pub(super) fn offer_direction(reason: &str, direction: Direction) -> Offer {
    let word = if direction == Direction::Directed { "directed" } else { "undirected" };
    let choice = ImportOptions { direction: Some(direction), ..ImportOptions::default() };
    Offer::new(reason, &format!("Read as {word}"), &format!("--direction {word}"), choice)
}

impl Collector<'_> {
    fn meaning_evidence(&self) -> MeaningEvidence<'_> {
        let is_within_one =
            self.account.preview.range.is_some_and(|(lowest, highest)| lowest >= -1.0 && highest <= 1.0);
        MeaningEvidence {
            clues: self.files.iter().flat_map(|file| &file.meaning_clues).copied().collect(),
            words: &self.signs.words,
            are_fractions: is_within_one && self.entries.has_weights(),
        }
    }

    /// Before the rows are merged: the direction that the user gives, or that the pattern of the links shows.
    pub(super) fn settled_direction(&mut self) -> Result<Option<Direction>> {
        let meaning = self.options.meaning.or_else(|| self.meaning_evidence().special_meaning());
        let is_open = self.options.direction.is_none()
            && self.options.direction_guess != Some(DirectionGuess::Released)
            && self.files.iter().all(|file| file.leaves_direction_open)
            && meaning != Some(Meaning::Influences)
            && !self.is_two_mode();
        if !is_open {
            return Ok(self.options.direction);
        }

        let evidence = match LinkPattern::of(self.nodes.len(), self.entries.pairs()) {
            LinkPattern::Returned => return Ok(None),
            LinkPattern::ListedOnce => "No link is returned and none lies on a cycle",
            _ if meaning == Some(Meaning::Associations) => "The links are associations and none is returned",
            LinkPattern::NeverReturned => return self.doubt_direction().map(|()| None),
            LinkPattern::TooSparse => return Ok(None),
        };
        let reason = format!("{evidence}, so the network is taken as undirected, with each pair listed once.");
        self.account.summary.offer_with_notice(offer_direction(&reason, Direction::Directed));
        Ok(Some(Direction::Undirected))
    }

    fn doubt_direction(&mut self) -> Result<()> {
        let doubt = "No link is returned, although chance would return many. This may be an undirected network that \
                     lists each pair once.";
        if self.options.direction_guess == Some(DirectionGuess::Asking) {
            return Err(ImportError::ask(QuestionTopic::Direction, doubt));
        }
        let warning = format!("{doubt} It was read as directed.");
        self.account.summary.offer(offer_direction(&warning, Direction::Undirected), true);
        Ok(())
    }

    /// Before the rows are given to the dataset.
    pub(super) fn settled_meaning(&self, directed: bool) -> Meaning {
        let evidence = self.meaning_evidence();
        let is_matrix = self.account.summary.unit == "cell" || self.files.current.may_be_transposed;
        let special = self.options.meaning.or_else(|| evidence.special_meaning());
        special.unwrap_or_else(|| evidence.plain_meaning(directed, is_matrix && !self.is_two_mode()))
    }
}
