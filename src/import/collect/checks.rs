//! Asks what only the whole file can reveal.

use super::files::LinkFile;
use super::signs::{EMPTY, OTHERS, Value, classify};
use super::{Collector, Noted};
use crate::import::error::{QuestionTopic, Result};
use crate::import::summary::{Offer, RowExample, RowTally, SignWord};
use crate::import::wording::{listed, quoted};
use crate::import::{ImportError, ImportOptions, Role};
use crate::numbers::{counted, grouped};

/// A file is refused when more than this many rows, and more than one in `UNREADABLE_ONE_IN`, cannot be read.
const FEW_UNREADABLE: u64 = 3;
const UNREADABLE_ONE_IN: u64 = 10;
const FEW_WORDS: usize = 8;
const VOTEVIEW_CODES: &str = " In Voteview's files, 1 to 3 are for, 4 to 6 against, and the rest no vote.";

impl Collector<'_> {
    pub(super) fn check(&mut self) -> Result<()> {
        self.check_words()?;
        self.check_contrast()?;
        self.check_unreadable()?;
        self.check_roles()?;
        self.check_neutral_point()?;
        self.check_dashes();
        self.check_sizes();
        self.check_empty_signs()
    }

    fn check_sizes(&mut self) {
        if let Noted { count: count @ 1.., first_line } = self.signs.without_size {
            let rows = counted(count, &self.account.summary.unit);
            let warning = format!("A weight that is no number counts as 1: {rows}, the first on line {first_line}.");
            self.account.summary.warnings.push(warning);
        }
    }

    /// Some files mark only their negative links.
    fn check_empty_signs(&mut self) -> Result<()> {
        if self.signs.empty == 0 || self.signs.mapped(EMPTY).is_some() {
            return Ok(());
        }
        let rows = counted(self.signs.empty, &self.account.summary.unit);
        if self.files.iter().all(|file| file.role == Role::Links && file.has_negative && !file.has_positive) {
            self.account.preview.words.push(SignWord { word: EMPTY.to_owned(), count: self.signs.empty, sign: None });
            let message = format!("The sign is {} in {rows}, and negative in all the others.", quoted(EMPTY));
            return Err(ImportError::ask(QuestionTopic::Words, message));
        }

        let is_most = self.signs.empty * 2 > self.account.summary.rows_read;
        let reason = format!(
            "The sign is empty in {rows}{}. Those are not links.",
            if is_most { ", over half of all" } else { "" }
        );
        self.account.summary.notices.extend((!is_most).then(|| reason.clone()));
        let positive = self.options.positive.iter().cloned().chain([EMPTY.to_owned()]).collect();
        let choice = ImportOptions { positive, ..ImportOptions::default() };
        self.account
            .summary
            .offer(Offer::new(reason, "Count them as positive", "--positive '(empty)'", choice), is_most);
        Ok(())
    }

    /// Different words that all come out with one sign may be opposites that the vocabulary mistakes.
    fn check_contrast(&mut self) -> Result<()> {
        let signed = || self.account.preview.words.iter().filter(|word| matches!(word.sign, Some(1 | -1)));
        let has_one_sign =
            self.files.iter().all(|file| file.role == Role::Links && file.has_positive != file.has_negative);
        let is_inferred =
            |word: &SignWord| classify(&word.word) == Value::Unknown && self.signs.mapped(&word.word).is_none();
        let are_all_words = self.signs.numbers == 0 && !self.files.are_several();
        if !has_one_sign || !are_all_words || signed().count() < 2 || !signed().any(is_inferred) {
            return Ok(());
        }
        let message = format!("The words {} would all give the same sign.", listed(signed().map(|word| &word.word)));
        let doubted: Vec<bool> =
            self.account.preview.words.iter().map(|word| word.sign != Some(0) && is_inferred(word)).collect();
        self.account
            .preview
            .words
            .iter_mut()
            .zip(doubted)
            .filter(|&(_, is_doubted)| is_doubted)
            .for_each(|(word, _)| word.sign = None);
        Err(ImportError::ask(QuestionTopic::Words, message))
    }

    /// A stray word among numbers is an unreadable row; among words it is one more to be explained.
    fn check_words(&self) -> Result<()> {
        let is_stray =
            self.signs.unknown.count <= FEW_UNREADABLE.max(self.account.summary.rows_read / UNREADABLE_ONE_IN);
        if self.signs.unknown.count == 0 || is_stray && self.signs.numbers >= self.signs.unknown.count {
            return Ok(());
        }
        let unknown =
            listed(self.account.preview.words.iter().filter(|word| word.sign.is_none()).map(|word| &word.word));
        let line = self.signs.unknown.first_line;
        let heading = self.signs.heading.as_deref();
        if self.signs.are_codes {
            let hint = if heading.is_none_or(|heading| heading == "cast_code") { VOTEVIEW_CODES } else { "" };
            let place = heading.map_or_else(|| "the table".to_owned(), quoted);
            let message = format!("The codes in {place} have no known meaning: {unknown}.{hint}");
            return Err(ImportError::ask(QuestionTopic::Words, message));
        }
        if !self.signs.has_too_many_words || heading.is_some() && self.signs.numbers == 0 {
            let is_many = self.signs.words.iter().filter(|word| word.sign.is_none()).count() > FEW_WORDS;
            let hint =
                if is_many { format!(" {} stands for all that are left.", quoted(OTHERS)) } else { String::new() };
            let message =
                format!("The signs include words with no known meaning, first on line {line}: {unknown}.{hint}");
            return Err(ImportError::ask(QuestionTopic::Words, message));
        }
        if self.signs.numbers > 0 {
            return Ok(());
        }
        Err(ImportError::ask(
            QuestionTopic::Columns,
            format!("The sign column holds too many different words: {unknown}."),
        ))
    }

    /// Accountants, and tables of correlations, write a dash for nothing.
    fn check_dashes(&mut self) {
        let is_dash =
            |word: &str| matches!(word, "-" | "–" | "--") && !self.options.negative.iter().any(|given| given == word);
        let has_dash = self.account.preview.words.iter().any(|word| word.sign == Some(-1) && is_dash(&word.word));
        if has_dash && self.signs.numbers > 0 && self.account.preview.words.iter().all(|word| word.sign != Some(1)) {
            let warning = "A dash among the numbers was read as a negative link. If it means no link, skip it.";
            self.account.summary.warnings.push(warning.to_owned());
        }
    }

    fn check_unreadable(&mut self) -> Result<()> {
        let RowTally { count, examples } = &self.account.summary.unreadable;
        let Some(RowExample { file, line, text, reason }) = examples.first() else { return Ok(()) };
        let message = format!(
            "{} of {} could not be read. The first is on line {line}{}, where {reason}: {}.",
            grouped(count),
            counted(self.account.summary.rows_read, &self.account.summary.unit),
            file.as_ref().map(|file| format!(" of {file}")).unwrap_or_default(),
            quoted(text)
        );
        if *count == self.account.summary.rows_read {
            return Err(ImportError::new(message));
        }
        let is_many = *count > FEW_UNREADABLE && count * UNREADABLE_ONE_IN > self.account.summary.rows_read;
        if is_many && !self.options.skip_unreadable {
            return Err(ImportError::ask(QuestionTopic::Unreadable, message));
        }
        self.account.summary.warnings.insert(0, message);
        Ok(())
    }

    fn check_roles(&mut self) -> Result<()> {
        let is_given = |file: &LinkFile| self.options.roles.iter().any(|given| given.file.ends_with(&file.name));
        let is_misnamed = |file: &&LinkFile| file.role != Role::Links && file.has_positive && file.has_negative;
        if !self.files.are_several() {
            return Ok(());
        }
        if let Some(file) = self.files.iter().filter(is_misnamed).find(|file| !is_given(file)) {
            let message = format!("{} is named like a file of one sign, but holds both.", file.name);
            return Err(ImportError::ask(QuestionTopic::Roles, message));
        }
        if self.files.iter().any(is_given) {
            return Ok(());
        }
        let names = listed(self.files.iter().map(|file| &file.name));
        let is_rated = self.account.preview.range.is_some_and(|(lowest, highest)| lowest < highest);
        if !is_rated && self.files.iter().all(|file| file.role == Role::Links && !file.has_negative) {
            let message = format!("None of {names} has a negative link, and their names do not say which is which.");
            return Err(ImportError::ask(QuestionTopic::Roles, message));
        }
        if self.files.iter().filter(|file| file.role == Role::Links && file.has_positive && file.has_negative).count()
            > 1
        {
            self.account.summary.warnings.push(format!("The links of {names} were put together as one network."));
        }
        Ok(())
    }

    fn check_neutral_point(&mut self) -> Result<()> {
        let Some((lowest, highest)) = self.account.preview.range else { return Ok(()) };
        let has_negative = self.files.iter().any(|file| file.has_negative || file.role == Role::Negative);
        if self.options.neutral.is_some()
            || lowest < 0.0
            || has_negative
            || self.entries.has_negative()
            || self.signs.are_differences
        {
            return Ok(());
        }
        if lowest == highest {
            self.account.summary.notices.push(format!("Every link has the value {highest}, so none is negative."));
            return Ok(());
        }
        self.account.preview.chosen.neutral = None;
        if let Some(codes) = self.codes(lowest, highest) {
            let message = format!(
                "The signs are the codes {}, whose meaning is not known.",
                listed(codes.iter().map(|code| &code.word))
            );
            self.account.preview.words.extend(codes);
            return Err(ImportError::ask(QuestionTopic::Words, message));
        }
        let place = self.signs.heading.as_deref().map(|heading| format!(" in {}", quoted(heading))).unwrap_or_default();
        let message = format!("The ratings run from {} to {highest}{place}, and none is negative.", lowest.abs());
        Err(ImportError::ask(QuestionTopic::Neutral, message))
    }

    /// The numbers 1 and 2 alone are kinds of link, unless their heading calls them ratings.
    fn codes(&self, lowest: f64, highest: f64) -> Option<[SignWord; 2]> {
        if (lowest, highest) != (1.0, 2.0) || self.signs.are_ratings {
            return None;
        }
        let code = |code: f64| SignWord { word: code.to_string(), count: self.entries.count_of(code), sign: None };
        let codes = [code(1.0), code(2.0)];
        (codes[0].count + codes[1].count == self.entries.len() as u64).then_some(codes)
    }
}
