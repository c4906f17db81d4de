//! What the links mean, by their headings, their words and their values.

use super::vocabulary::sign_of_phrase;
use super::words::{is_called, is_one_of, mentions, words};
use crate::dataset::Meaning;
use crate::import::summary::SignWord;

const INFLUENCE_STEMS: &str = "activat inactivat deactivat transactivat inhibit stimulat repress suppress induc enhanc \
    promot increas decreas reduc regulat upregulat downregulat agonist potentiat amplif attenuat silenc stabili \
    destabili excit dampen block raise lower";
const ARROWS: &str = "-> --> → -| --| ⊣ ↑ ↓";
const CAUSES: &str = "cause regulator tf kinase";
const CORRELATIONS: &str = "r rho tau cor corr correlation correlations pcor pcc association spearman pearson kendall";

/// What a file's layout says of its meaning.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum MeaningClue {
    Influences,
    /// SIF or Mermaid, which mostly hold pathways and causal loops, but may as well say "Ann likes Bo".
    Diagram,
    /// The heading of the values is that of a correlation.
    Correlations,
}

impl MeaningClue {
    pub fn of_sign_heading(heading: &str) -> Option<Self> {
        if heading == "arrowhead" || is_influence(heading) {
            return Some(Self::Influences);
        }
        mentions(heading, CORRELATIONS).then_some(Self::Correlations)
    }

    pub fn of_source_heading(heading: &str) -> Option<Self> {
        mentions(heading, CAUSES).then_some(Self::Influences)
    }
}

fn is_influence(phrase: &str) -> bool {
    let has_stem = |word: &String| INFLUENCE_STEMS.split(' ').any(|stem| word.starts_with(stem));
    is_one_of(phrase, ARROWS) || words(phrase).iter().any(has_stem)
}

/// What the files have shown once all their rows are read.
pub(crate) struct MeaningEvidence<'e> {
    pub clues: Vec<MeaningClue>,
    pub words: &'e [SignWord],
    /// Whether the values run from −1 to 1, and are more than signs.
    pub are_fractions: bool,
}

impl MeaningEvidence<'_> {
    /// The meaning that holds whatever the direction.
    pub fn special_meaning(&self) -> Option<Meaning> {
        let has = |clue: MeaningClue| self.clues.contains(&clue);
        let signed = || self.words.iter().filter(|word| matches!(word.sign, Some(1 | -1)));
        // In a causal loop diagram, an effect goes the same way as its cause or the opposite way.
        let is_causal = |word: &SignWord| is_influence(&word.word) || is_called(&word.word, "same opposite");
        let is_social = |word: &SignWord| {
            word.word.contains(char::is_alphabetic) && sign_of_phrase(&word.word).is_some() && !is_causal(word)
        };
        let causal_words = signed().filter(|word| is_causal(word)).count();
        let has_causal_words = causal_words > 0 && 2 * causal_words >= signed().count();

        if has_causal_words || has(MeaningClue::Influences) || has(MeaningClue::Diagram) && !signed().any(is_social) {
            return Some(Meaning::Influences);
        }
        (has(MeaningClue::Correlations) && self.are_fractions).then_some(Meaning::Associations)
    }

    /// The meaning of a network that has no special one.
    pub fn plain_meaning(&self, directed: bool, is_square_matrix: bool) -> Meaning {
        if is_square_matrix && !directed && self.are_fractions {
            Meaning::Associations
        } else {
            Meaning::usual(directed)
        }
    }
}
