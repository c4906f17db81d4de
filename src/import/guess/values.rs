//! The columns, or the attributes, that say more of a link than its two ends.

use super::headings::is_time;
use super::profile::{ColumnProfile, ColumnProfiles};
use super::sign_column::{CERTAINTIES, SignColumn};
use super::words::mentions;
use crate::import::collect::{SignReader, parse_number};
use crate::import::error::{QuestionTopic, Result};
use crate::import::summary::ColumnRole;
use crate::import::{ImportError, ImportOptions};

const SIZES: &str = "weight weights w strength magnitude intensity size abs absolute poids gewicht peso starke";
/// These may be sizes too, but as often measure something else.
const AMOUNTS: &str = "score value amount count frequency freq rating level degree n";

#[derive(Clone, Copy, Default)]
pub(crate) struct ValueColumns {
    pub sign: Option<usize>,
    /// What to subtract from `sign`.
    pub against: Option<usize>,
    pub weight: Option<usize>,
    pub time: Option<usize>,
    /// When a tie ends.
    pub end: Option<usize>,
}

impl ValueColumns {
    /// `taken` are the columns of the ends and the sign.
    pub fn choose(
        profiles: &ColumnProfiles,
        options: &ImportOptions,
        sign: Option<SignColumn>,
        taken: &[usize],
    ) -> Result<Self> {
        let chosen =
            |choice: &Option<String>| choice.as_deref().map(|choice| profiles.find_optional(choice)).transpose();
        let weight = chosen(&options.weight_column)?.unwrap_or_else(|| profiles.size_beside(sign?, taken, options));
        let (chosen_time, chosen_end) = (chosen(&options.time_column)?, chosen(&options.end_column)?);

        let mut taken = taken.to_vec();
        taken.extend(weight);
        let spell = profiles.spell(&taken, true);
        taken.extend(chosen_end.flatten());
        let time =
            chosen_time.unwrap_or_else(|| spell.map(|[start, _]| start).or_else(|| profiles.likeliest_time(&taken)));
        let end = chosen_end.unwrap_or_else(|| spell.filter(|&[start, _]| Some(start) == time).map(|[_, end]| end));
        if end.is_some() && (time.is_none() || time == end) {
            return Err(ImportError::ask(QuestionTopic::TimeColumn, "A tie that has an end needs a start."));
        }
        Ok(Self { sign: sign.map(|sign| sign.column), against: sign.and_then(|sign| sign.against), weight, time, end })
    }

    pub fn roles(self) -> impl Iterator<Item = (usize, ColumnRole)> {
        let roles = [
            (self.time, ColumnRole::Time),
            (self.end, ColumnRole::End),
            (self.weight, ColumnRole::Weight),
            (self.against, ColumnRole::Against),
            (self.sign, ColumnRole::Sign),
        ];
        roles.into_iter().filter_map(|(column, role)| Some((column?, role)))
    }
}

impl ColumnProfile {
    fn is_headed(&self, headings: &str) -> bool {
        mentions(&self.name, headings) && !mentions(&self.name, CERTAINTIES) && !is_time(&self.name)
    }

    pub fn may_hold_weights(&self) -> bool {
        let are_amounts = self.numbers == self.filled && !self.counts_rows() && !self.may_hold_times();
        let is_unnamed = self.name.is_empty() && self.fractions > 0;
        self.distinct.len() > 1 && (self.is_headed(SIZES) || are_amounts && (self.is_headed(AMOUNTS) || is_unnamed))
    }
}

impl ColumnProfiles {
    /// The columns that the user has given another use than the ends or the sign.
    pub fn reserved(&self, options: &ImportOptions) -> Vec<usize> {
        [&options.weight_column, &options.end_column]
            .into_iter()
            .flatten()
            .filter_map(|choice| self.find(choice).ok())
            .collect()
    }

    /// The column of sizes, where that of the sign says no more than the sign.
    fn size_beside(&self, sign: SignColumn, taken: &[usize], options: &ImportOptions) -> Option<usize> {
        let signs = &self.0[sign.column];
        let answers = SignReader::new(options);
        let are_explained = signs.distinct.iter().all(|code| answers.mapped(code).is_some())
            || options.neutral.is_some() && signs.distinct.len() == 2;
        let is_bare = match sign.against {
            Some(_) => signs.numbers == 0 || signs.holds_only_unit_signs(),
            None => signs.numbers == 0 || signs.holds_only_unit_signs() && signs.negatives > 0 || are_explained,
        };
        let holds_sizes = |profile: &ColumnProfile| {
            let sizes = || profile.distinct.iter().filter_map(|text| parse_number(text, false)).map(f64::abs);
            // A size of 0 would take away a link that the sign gives.
            let has_zero = !signs.distinct.contains("0") && sizes().any(|size| size == 0.0);
            profile.is_headed(SIZES)
                && 2 * profile.numbers > profile.filled
                && !has_zero
                && sizes().any(|size| size != 1.0 && size != 0.0)
        };
        (0..self.0.len()).find(|column| is_bare && !taken.contains(column) && holds_sizes(&self.0[*column]))
    }
}
