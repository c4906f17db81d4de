//! Reads a nomination form: first its respondents, and then their answers.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use super::{InputTable, TableRow, show_columns, unguarded};
use crate::dataset::parse_date;
use crate::import::collect::{Collector, Mention, Noted};
use crate::import::error::{QuestionTopic, Result};
use crate::import::guess::headings::is_time;
use crate::import::guess::nominations::NominationForm;
use crate::import::guess::roster::Roster;
use crate::import::guess::words::is_called;
use crate::import::input::Decoding;
use crate::import::summary::{ColumnRole, Offer, SignWord};
use crate::import::wording::{listed, quoted};
use crate::import::{Duplicates, ImportError, ImportOptions, Shape};
use crate::numbers::counted;
use crate::progress::Progress;

/// Past this many names that are not on the roster, no more are matched with it.
const MOST_STRANGERS: usize = 2000;

struct AnswerReader<'f> {
    form: &'f NominationForm<'f>,
    roster: Roster,
    /// Each name that is not on the roster, and the respondent whom it nearly matches.
    strangers: BTreeMap<String, Option<String>>,
    /// How many names each question has had.
    counts: Vec<u64>,
    /// When each respondent last answered, where that answer replaces their others.
    latest: BTreeMap<String, f64>,
}

impl NominationForm<'_> {
    pub(super) fn read(&self, table: &InputTable, out: &mut Collector, progress: Progress) -> Result<()> {
        let roles = self.roles();
        self.show(table, &roles, out);
        out.use_times(self.time.map(|column| self.columns.0[column].date_order))?;
        let roster = self.read_respondents(table, &roles, out, progress.step(0, 2))?;

        let words_before = out.signs.words.len();
        let counts = vec![0; self.questions.len()];
        let latest = self.latest_answers(table, out)?;
        let mut reader = AnswerReader { form: self, roster, strangers: BTreeMap::new(), counts, latest };
        self.for_each_respondent(table, progress.step(1, 2), |row| reader.read_row(row, out))?;
        out.signs.words.truncate(words_before);

        let words = self.as_words(&reader.counts);
        let with_sign = |sign: Option<i8>| listed(words.iter().filter(|word| word.sign == sign).map(|word| &word.word));
        let [positive, negative, unknown] = [Some(1), Some(-1), None].map(with_sign);
        out.signs.words.extend(words);
        if !unknown.is_empty() {
            let message =
                format!("Each row names several people, and the headings {unknown} do not say how they are seen.");
            return Err(ImportError::ask(QuestionTopic::Nominations, message));
        }
        for (columns, sign) in
            [(positive, "Positive"), (negative, "Negative")].iter().filter(|(columns, _)| !columns.is_empty())
        {
            out.account.notice(format!("{sign} nominations: {columns}."));
        }
        reader.mention_strangers(out);
        Ok(())
    }

    fn show(&self, table: &InputTable, roles: &[ColumnRole], out: &mut Collector) {
        out.account.set_format("Nomination form", "nomination");
        show_columns(table, &self.columns, roles, self.body, out);
        out.account.show(|preview| {
            preview.chosen.shape = Some(Shape::Nominations);
            preview.chosen.source_column = Some(self.columns.label(self.respondent));
            preview.chosen.time_column = self.time.map(|column| self.columns.label(column));
        });
        let is_unused_time =
            |&column: &usize| roles[column] == ColumnRole::Unused && self.columns.0[column].holds_times();
        if let Some(column) = (0..roles.len()).find(is_unused_time) {
            out.account.notice(format!(
                "Not used, although it may hold times: column {}.",
                quoted(&self.columns.label(column))
            ));
        }
    }

    fn for_each_respondent(
        &self,
        table: &InputTable,
        progress: Progress,
        mut visit: impl FnMut(&TableRow) -> Result<()>,
    ) -> Result<Option<Decoding>> {
        let first_line = self.body.first().map_or(u64::MAX, |row| row.line);
        table.for_each_row(progress, &mut |row| {
            if row.line >= first_line && !row.is_comment {
                visit(row)?;
            }
            Ok(ControlFlow::Continue(()))
        })
    }

    /// Every respondent is a node, whether or not anybody names them.
    fn read_respondents(
        &self,
        table: &InputTable,
        roles: &[ColumnRole],
        out: &mut Collector,
        progress: Progress,
    ) -> Result<Roster> {
        let described = || (0..roles.len()).filter(|&column| roles[column] == ColumnRole::Attribute);
        let label = described().find(|&column| is_called(&self.columns.0[column].name, "name fullname"));
        let attribute = |column: usize| Some((column, out.attributes.column(&self.columns.label(column))?));
        let attributes: Vec<(usize, usize)> =
            described().filter(|&column| Some(column) != label).filter_map(attribute).collect();

        let (mut roster, mut repeated) = (Roster::default(), Noted::default());
        let decoding = self.for_each_respondent(table, progress, |row| {
            let name = unguarded(row.get(self.respondent));
            if name.is_empty() {
                return Ok(());
            }
            if roster.exactly(name).is_some() {
                repeated.add(row.line);
            }
            roster.add(name);
            let node = out.nodes.intern(name)?;
            if !row.is_blank_from(self.header.cells.len()) {
                return Ok(());
            }
            label.map(|column| out.nodes.set_label(node, row.get(column))).transpose()?;
            attributes
                .iter()
                .try_for_each(|&(column, attribute)| out.attributes.set(attribute, Some(node), row.get(column)))
        })?;
        decoding.inspect(|&decoding| out.account.note_decoding(table.name(), decoding));
        if repeated.count > 0 && !self.has_waves() {
            self.mention_repeats(repeated, out);
        }
        Ok(roster)
    }

    fn mention_repeats(&self, Noted { count, first_line }: Noted, out: &mut Collector) {
        let rows = format!("{}, the first on line {first_line}", counted(count, "row"));
        let reason = format!("A name that answers again is the same person, and all their answers count: {rows}.");
        let has_times = self.time.is_some() || self.columns.0.iter().any(|column| is_time(&column.name));
        match out.options.duplicates {
            Some(Duplicates::Latest) => {
                out.account.notice(format!("Only the latest answer counts where a name answers again: {rows}."))
            }
            None if has_times => {
                let choice = ImportOptions { duplicates: Some(Duplicates::Latest), ..ImportOptions::default() };
                out.account.summary.offer(Offer::new(reason, "Keep the latest", "--duplicates latest", choice), true);
            }
            _ => out.account.warn(reason),
        }
    }

    fn time_of(&self, row: &TableRow, options: &ImportOptions) -> Option<f64> {
        let column = self.time?;
        let day_first = options.day_first.or(self.columns.0[column].date_order.day_first).unwrap_or(false);
        row.get(column).parse().ok().or_else(|| parse_date(row.get(column), day_first))
    }

    /// A form that is sent again also withdraws the names that it leaves out, which merging by pair would keep.
    fn latest_answers(&self, table: &InputTable, out: &Collector) -> Result<BTreeMap<String, f64>> {
        let mut latest = BTreeMap::new();
        if out.keeps_latest() && !self.has_waves() {
            self.for_each_respondent(table, Progress::SILENT, |row| {
                if let Some(time) = self.time_of(row, out.options) {
                    let known = latest.entry(unguarded(row.get(self.respondent)).to_owned()).or_insert(time);
                    *known = time.max(*known);
                }
                Ok(())
            })?;
        }
        Ok(latest)
    }

    /// The questions as the user can change them, with those of one name put together.
    fn as_words(&self, counts: &[u64]) -> Vec<SignWord> {
        let mut words: Vec<SignWord> = Vec::new();
        for (question, &count) in self.questions.iter().zip(counts) {
            match words.iter_mut().find(|word| word.word == question.name) {
                Some(word) if word.sign == question.sign => word.count += count,
                Some(_) => {
                    words.push(SignWord { word: self.columns.label(question.column), count, sign: question.sign })
                }
                None => words.push(SignWord { word: question.name.clone(), count, sign: question.sign }),
            }
        }
        words
    }
}

impl AnswerReader<'_> {
    fn read_row(&mut self, row: &TableRow, out: &mut Collector) -> Result<()> {
        let (form, width) = (self.form, self.form.header.cells.len());
        if !row.is_blank_from(width) {
            let reason = format!(
                "there are {} instead of {width}, perhaps from a separator between names",
                counted(row.len(), "column")
            );
            out.account.unreadable(row.line, 1, || (row.text.to_owned(), reason));
            return Ok(());
        }
        let (source, time) = (unguarded(row.get(form.respondent)), form.time.map_or("", |column| row.get(column)));
        let is_replaced = self
            .latest
            .get(source)
            .is_some_and(|&latest| form.time_of(row, out.options).is_some_and(|time| time < latest));
        for (index, question) in form.questions.iter().enumerate() {
            for name in self.roster.split(unguarded(row.get(question.column))) {
                self.counts[index] += 1;
                let link = Mention { line: row.line, source, target: name, time, ..Mention::default() };
                match question.sign {
                    _ if self.roster.means_nobody(name) => out.skip(&link, "it names nobody"),
                    _ if is_replaced => out.skip(&link, "its respondent answered again later"),
                    None | Some(0) => out.skip(&link, "its column is left out"),
                    Some(sign) => {
                        let target = self.spelling(name, out.options.merge_names == Some(true));
                        out.add(&Mention { target: &target, sign: Some(if sign > 0 { "+" } else { "-" }), ..link })?;
                    }
                }
            }
        }
        Ok(())
    }

    fn spelling(&mut self, name: &str, merges: bool) -> String {
        if let Some(respondent) = self.roster.exactly(name) {
            return respondent.to_owned();
        }
        if self.strangers.len() < MOST_STRANGERS && !self.strangers.contains_key(name) {
            self.strangers.insert(name.to_owned(), self.roster.nearly(name).map(String::from));
        }
        self.strangers.get(name).cloned().flatten().filter(|_| merges).unwrap_or_else(|| name.to_owned())
    }

    fn mention_strangers(&self, out: &mut Collector) {
        let near: Vec<String> =
            self.strangers.iter().filter_map(|(name, near)| Some(format!("{name}” for “{}", near.as_ref()?))).collect();
        let others: Vec<&String> =
            self.strangers.iter().filter(|(_, near)| near.is_none()).map(|(name, _)| name).collect();
        match out.options.merge_names {
            _ if near.is_empty() => {}
            Some(true) => out.account.notice(format!("Spellings were merged: {}.", listed(near))),
            Some(false) => {}
            None => {
                let reason =
                    format!("Some names nearly match a respondent's, and are nodes of their own: {}.", listed(near));
                let choice = ImportOptions { merge_names: Some(true), ..ImportOptions::default() };
                out.account.summary.offer(Offer::new(reason, "Merge them", "--merge-names true", choice), true);
            }
        }
        if !others.is_empty() {
            // So many suggest that another column names the respondents.
            let are_many = 2 * others.len() > self.roster.len();
            let text = format!("Named, but with no row of their own: {}.", listed(others));
            if are_many { out.account.warn(text) } else { out.account.notice(text) }
        }
    }
}
