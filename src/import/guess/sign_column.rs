//! Which column holds the sign. Each candidate gets points for its heading and points for its content.

use super::headings::sign_rank;
use super::points::{Points, best, strongest};
use super::profile::{ColumnProfile, ColumnProfiles};
use super::vocabulary::sign_of_count;
use super::words::{is_called, mentions, words};
use crate::import::ImportOptions;
use crate::import::collect::SignReader;
use crate::import::error::Result;

const NEVER: &str = "id suid key index x y z lat lon latitude longitude width size penwidth fontsize len minlen";
const EFFECTS: &str = "effect regulation action mode direction influence stance attitude modulation";
const STATISTICS: &str = "r rho tau cor pcor pcc beta coef coefficient estimate slope logfc fc lfc association";
pub(super) const CERTAINTIES: &str = "p pval pvalue padj q qval qvalue fdr significance confidence probability prob se stderr \
    pmid pmids pubmed doi citation citations reference references evidence id";
const COLUMNS_PAIRED: usize = 100;
pub(crate) const MINUS: &str = " - ";

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct SignColumn {
    pub column: usize,
    /// A column to subtract, as down votes are from up votes.
    pub against: Option<usize>,
}

impl From<usize> for SignColumn {
    fn from(column: usize) -> Self {
        Self { column, against: None }
    }
}

impl SignColumn {
    pub fn columns(self) -> impl Iterator<Item = usize> {
        [self.column].into_iter().chain(self.against)
    }
}

fn heading_points(name: &str) -> Points {
    let rank = sign_rank(name);
    if rank < 3 && mentions(name, CERTAINTIES) {
        return -30;
    }
    let is_vague = mentions(name, "score value strength");
    strongest([
        (rank == 3, 70),
        (rank == 2 && !is_vague || mentions(name, STATISTICS), 32),
        (mentions(name, EFFECTS), 30),
        (rank == 2, 26),
        (rank == 1 || sign_of_count(name).is_some(), 20),
    ])
}

fn content_points(profile: &ColumnProfile, heading: Points) -> Points {
    let is_signed = profile.holds_signs() && profile.negatives > 0;
    let is_numeric = profile.holds_signs() && profile.numbers >= profile.sign_words;
    let has_kinds = (2..=12).contains(&profile.distinct.len()) && profile.distinct.len() < profile.filled;
    let has_codes = is_numeric && has_kinds && profile.distinct.len() <= 3 && profile.fractions == 0;
    // Many files give every link a weight of 1 and keep its kind elsewhere, so one value counts the same anywhere.
    if profile.distinct.len() == 1 && !is_signed && profile.sign_words == 0 && heading > 0 {
        return if is_numeric { 13 } else { 5 } - heading;
    }
    strongest([
        (is_signed && profile.holds_only_unit_signs(), 58),
        (is_signed && (profile.negatives < profile.filled || heading > 0), 50),
        (profile.holds_signs() && !is_numeric, 28),
        (has_kinds && profile.sign_words > 0 || has_codes && sign_rank(&profile.name) == 1, 22),
        (has_kinds && !is_numeric && profile.distinct.len() == 2, 14),
        (has_kinds && !is_numeric, 12),
        (is_numeric && !profile.counts_rows() && profile.distinct.len() > 1, 8),
        (is_numeric && profile.distinct.len() > 1, 1),
    ])
}

impl ColumnProfiles {
    /// The column of signs, among those not `taken`. `usual` is where a table without a header has it.
    pub fn sign(&self, options: &ImportOptions, taken: &[usize], usual: Option<usize>) -> Result<Option<SignColumn>> {
        if let Some(choice) = &options.sign_column {
            return self.find_sign(choice);
        }
        let free: Vec<usize> = (0..self.0.len()).filter(|column| !taken.contains(column)).collect();
        let singles = free.iter().map(|&column| (column.into(), self.points(column, usual == Some(column), options)));
        Ok(best(singles.chain(self.differences(&free))))
    }

    fn find_sign(&self, choice: &str) -> Result<Option<SignColumn>> {
        let difference = |(one, other): (&str, &str)| {
            Some(SignColumn { column: self.find(one).ok()?, against: Some(self.find(other).ok()?) })
        };
        let single = self.find_optional(choice).map(|column| column.map(SignColumn::from));
        single.or_else(|error| choice.split_once(MINUS).and_then(difference).map(Some).ok_or(error))
    }

    fn points(&self, column: usize, is_usual: bool, options: &ImportOptions) -> Points {
        let profile = &self.0[column];
        let is_decoration = is_called(&profile.name, "color colour") && profile.distinct.len() != 2;
        if is_decoration || profile.holds_times() || profile.holds_directions() || is_called(&profile.name, NEVER) {
            return 0;
        }
        if profile.filled == 0 {
            return Points::from(sign_rank(&profile.name) > 1);
        }
        let heading = heading_points(&profile.name);
        let position = if is_usual { 15 } else { 0 };

        // An answer about words or ratings shows which column the user has in mind.
        let signs = SignReader::new(options);
        let is_rated = options.neutral.is_some() && profile.numbers > 0 && profile.negatives == 0;
        let is_explained = profile.distinct.iter().any(|word| signs.mapped(word).is_some_and(|sign| sign != 0));
        let answer = strongest([(is_explained && profile.distinct.len() > 1, 25), (is_rated && heading > 20, 25)]);

        let points = heading + content_points(profile, heading) + position + answer;
        if heading == 0 && self.shares_words(column) { points.min(1) } else { points }
    }

    /// Words that also turn up in another column are probably the names of nodes.
    fn shares_words(&self, column: usize) -> bool {
        let profile = &self.0[column];
        let mut others = self.0.iter().enumerate().take(10).filter(|&(other, _)| other != column);
        !profile.holds_signs() && others.any(|(_, other)| profile.overlap(other) > 0)
    }

    /// Pairs of counts or flags whose headings are opposites, best where they are otherwise alike.
    fn differences(&self, free: &[usize]) -> Vec<(SignColumn, Points)> {
        let with_sign = |sign: i8| -> Vec<usize> {
            let fits = |profile: &ColumnProfile| {
                profile.holds_counts()
                    && (sign < 0 || profile.negatives == 0)
                    && sign_of_count(&profile.name) == Some(sign)
            };
            free.iter().copied().take(COLUMNS_PAIRED).filter(|&column| fits(&self.0[column])).collect()
        };
        let rest = |column: usize| -> Vec<String> {
            words(&self.0[column].name).into_iter().filter(|word| sign_of_count(word).is_none()).collect()
        };

        let negatives = with_sign(-1);
        let pairs = with_sign(1).into_iter().flat_map(|column| negatives.iter().map(move |&against| (column, against)));
        let scored = |(column, against)| {
            (SignColumn { column, against: Some(against) }, 74 + Points::from(rest(column) == rest(against)))
        };
        pairs.map(scored).collect()
    }

    /// The columns among `others` that could as well hold the signs as the `chosen` one.
    pub fn rivals_of_sign(&self, chosen: usize, others: &[usize], options: &ImportOptions) -> Vec<usize> {
        let is_rival = |&column: &usize| {
            let profile = &self.0[column];
            let is_better_named = sign_rank(&profile.name) > 1 && heading_points(&self.0[chosen].name) <= 0;
            let could_be_signs = profile.negatives > 0 || is_better_named && profile.distinct.len() > 1;
            could_be_signs && self.points(column, false, options) > 0
        };
        others.iter().copied().take(COLUMNS_PAIRED).filter(is_rival).collect()
    }
}
