//! Checks the variables of a table, and correlates those that can be.

use super::network::{Estimated, Evidence};
use super::{FEWEST_ROWS, too_many_variables};
use crate::associations::{Correlation, Correlations, MOST_VARIABLES, Observations};
use crate::import::collect::Collector;
use crate::import::error::{QuestionTopic, Result};
use crate::import::guess::observations::is_background;
use crate::import::summary::{ObservationsSummary, Offer, RowTally};
use crate::import::table::TableRow;
use crate::import::wording::{excerpt, listed, quoted};
use crate::import::{ImportError, ImportOptions};
use crate::numbers::{counted, grouped, percent};
use crate::progress::Progress;

/// With fewer rows than this, only a very strong association can be told from chance.
const FEW_ROWS: usize = 30;
/// What SPSS and survey tools write for a question that was not answered.
const GAP_CODES: [f64; 9] = [-9999.0, -999.0, -99.0, -77.0, -9.0, 88.0, 99.0, 999.0, 9999.0];
/// The top of a scale of answers.
const HIGHEST_ANSWER: f64 = 12.0;
/// Counts of reads reach this, and answers on a scale do not.
const LARGE_COUNT: f64 = 100.0;

#[derive(Default)]
pub(crate) struct Variable {
    pub name: String,
    values: Vec<f64>,
    /// The cells that held text, which count as missing, and the line and text of the first.
    texts: usize,
    first_text: Option<(u64, String)>,
    /// The name and value of each, where the variable is a row with text beside its numbers.
    pub attributes: Vec<(String, String)>,
}

#[derive(Default)]
pub(crate) struct ObservedTable {
    pub variables: Vec<Variable>,
    /// The observations, which are the file's columns if it is transposed.
    pub rows: usize,
    pub is_transposed: bool,
    pub skipped: RowTally,
    /// Variables that were left out as rare.
    pub rare: usize,
}

impl Variable {
    pub fn named(name: String) -> Self {
        Self { name, ..Self::default() }
    }

    #[inline]
    pub fn push(&mut self, value: Option<f64>, row: &TableRow, column: usize) {
        self.values.push(value.unwrap_or(f64::NAN));
        if value.is_none() {
            self.texts += 1;
            self.first_text.get_or_insert_with(|| (row.line, excerpt(row.get(column))));
        }
    }

    fn present(&self) -> impl Iterator<Item = f64> + Clone {
        self.values.iter().copied().filter(|value| !value.is_nan())
    }

    pub fn is_rarer_than(&self, least: Option<f64>) -> bool {
        let seen = || self.present().filter(|&value| value != 0.0).count() as f64;
        least.is_some_and(|least| seen() < least * self.values.len() as f64 - 1e-9)
    }

    fn is_constant(&self) -> bool {
        let mut values = self.present();
        values.next().is_none_or(|first| values.all(|value| value == first))
    }

    /// A code that stands far outside answers which are otherwise on a short scale.
    fn gap_code(&self) -> Option<f64> {
        let is_answer = |value: f64| value.fract() == 0.0 && (0.0..=HIGHEST_ANSWER).contains(&value);
        let mut others = self.present().filter(|&value| !is_answer(value));
        let code = others.next().filter(|first| GAP_CODES.contains(first))?;
        others.all(|value| GAP_CODES.contains(&value)).then_some(code)
    }
}

impl ObservedTable {
    pub fn estimate(mut self, out: &mut Collector, progress: Progress) -> Result<()> {
        self.report_skipped(out)?;
        self.check_rows(out)?;
        self.drop_unusable(out)?;
        self.report_texts(out);
        self.make_offers(out);
        self.declare_nodes(out)?;

        let are_log_ratios = out.options.log_ratio == Some(true);
        let has_negative = |variable: &&Variable| variable.present().any(|value| value < 0.0);
        if let Some(variable) = self.variables.iter().filter(|_| are_log_ratios).find(has_negative) {
            let name = quoted(&variable.name);
            return Err(ImportError::new(format!("Log-ratios are for counts, but {name} has a negative value.")));
        }
        let columns = self.variables.iter_mut().map(|variable| std::mem::take(&mut variable.values));
        let mut observations = Observations::new(self.rows, columns);
        if are_log_ratios {
            observations.take_log_ratios();
        }
        self.report_gaps(&observations, out);

        let kind = out.options.correlation.unwrap_or(Correlation::Spearman);
        out.account.preview.chosen.correlation = Some(kind);
        let correlations = Correlations::of(&observations, kind, progress.stage(0.0, 0.5));
        let evidence = Evidence {
            names: self.variables.into_iter().map(|variable| variable.name).collect(),
            rows: self.rows,
            observations: Some(observations),
            correlations,
        };
        let estimated = Estimated::new(evidence, out.options, &mut out.account, progress.stage(0.5, 1.0))?;
        if estimated.link_count() > out.limits.links {
            return Err(out.limits.too_many_links(estimated.link_count() as u64));
        }
        out.files.current.estimated = Some(estimated);
        Ok(())
    }

    fn unit(&self) -> &'static str {
        if self.is_transposed { "sample" } else { "row" }
    }

    fn report_skipped(&self, out: &mut Collector) -> Result<()> {
        let Some(first) = self.skipped.examples.first() else { return Ok(()) };
        let message = format!(
            "{} could not be read as observations. The first is on line {}, where {}: {}.",
            counted(self.skipped.count, "row"),
            first.line,
            first.reason,
            quoted(&first.text)
        );
        let kept = if self.is_transposed { self.variables.len() + self.rare } else { self.rows } as u64;
        if self.skipped.count > 3.max(kept / 10) && !out.options.skip_unreadable {
            return Err(ImportError::ask(QuestionTopic::Unreadable, message));
        }
        out.account.warn(message);
        Ok(())
    }

    fn check_rows(&self, out: &mut Collector) -> Result<()> {
        let rows = counted(self.rows, self.unit());
        if self.rows < FEWEST_ROWS {
            let problem = format!("Too few rows: correlations need at least {FEWEST_ROWS} observations");
            return Err(ImportError::new(format!("{problem}, and the table has {rows}.")));
        }
        if self.rows < FEW_ROWS {
            out.account.warn(format!("With only {rows}, none but very strong associations can be told from chance."));
        }
        Ok(())
    }

    fn drop_unusable(&mut self, out: &mut Collector) -> Result<()> {
        let least = out.options.min_prevalence;
        let (mut worded, mut empty, mut constant) = (Vec::new(), Vec::new(), Vec::new());
        for variable in std::mem::take(&mut self.variables) {
            match variable.present().count() {
                numbers if variable.texts > numbers => worded.push(variable.name),
                0 => empty.push(variable.name),
                _ if variable.is_rarer_than(least) => self.rare += 1,
                _ if variable.is_constant() => constant.push(variable.name),
                _ => self.variables.push(variable),
            }
        }

        if let Some(least) = least.filter(|_| self.rare > 0) {
            let (rare, share) = (counted(self.rare, "variable"), percent(least));
            out.account.notice(format!("Left out as rare: {rare} present in under {share} of the {}s.", self.unit()));
        }
        for (names, reason) in [(worded, "mostly text"), (empty, "empty"), (constant, "constant")] {
            if !names.is_empty() {
                out.account.warn(format!("Left out as {reason}, with nothing to correlate: {}.", listed(names)));
            }
        }
        match self.variables.len() {
            count @ ..2 => Err(ImportError::new(format!(
                "A network needs two variables whose numbers vary, and the table has {}. Answers in words have to be \
                 coded as numbers first.",
                grouped(count)
            ))),
            count if count > MOST_VARIABLES => Err(too_many_variables()),
            _ => Ok(()),
        }
    }

    fn report_texts(&self, out: &mut Collector) {
        let firsts = self.variables.iter().filter_map(|variable| Some((variable.first_text.as_ref()?, &variable.name)));
        if let Some(((line, text), name)) = firsts.min() {
            let cells = counted(self.variables.iter().map(|variable| variable.texts).sum::<usize>(), "cell");
            let (text, name) = (quoted(text), quoted(name));
            out.account.warn(format!(
                "Text among the numbers counts as missing: {cells}. The first is {text}, in {name} on line {line}."
            ));
        }
    }

    fn report_gaps(&mut self, observations: &Observations, out: &mut Collector) {
        let (variables, missing_cells) = (observations.variables(), observations.missing_cells());
        if missing_cells > 0 {
            let share = percent(missing_cells as f64 / (self.rows * variables) as f64);
            let (cells, unit) = (counted(missing_cells, "cell"), self.unit());
            out.account
                .notice(format!("Missing: {cells} ({share}). Each pair uses the {unit}s that have both values."));
        }
        let skipped = std::mem::take(&mut self.skipped);
        out.account.summary.observations =
            Some(ObservationsSummary { rows: self.rows, variables, missing_cells, skipped });
    }

    fn make_offers(&self, out: &mut Collector) {
        let options = out.options;
        if self.are_counts() {
            let chosen = &mut out.account.preview.chosen;
            (chosen.log_ratio, chosen.min_prevalence) = (Some(false), options.min_prevalence.or(Some(0.0)));
            if options.log_ratio.is_none() {
                let reason = "The values look like counts. If the samples differ in their totals, all counts rise and \
                              fall together.";
                let choice = ImportOptions { log_ratio: Some(true), ..ImportOptions::default() };
                out.account.summary.offer_with_notice(Offer::new(reason, "Use log-ratios", "--log-ratio", choice));
            }
        } else if let Some((code, variable)) = self.variables.iter().find_map(|own| Some((own.gap_code()?, own))) {
            let reason =
                format!("{} has the value {code}, which may be a code for a missing answer.", quoted(&variable.name));
            let missing = options.missing.iter().cloned().chain([code.to_string()]).collect();
            let choice = ImportOptions { missing, ..ImportOptions::default() };
            out.account
                .summary
                .offer(Offer::new(reason, "Count it as missing", &format!("--missing {code}"), choice), true);
        }
        out.account.preview.chosen.log_ratio = options.log_ratio.or(out.account.preview.chosen.log_ratio);

        let names = self.variables.iter().map(|variable| &variable.name);
        let background: Vec<&String> = names.filter(|name| !self.is_transposed && is_background(name)).collect();
        if !background.is_empty() && 3 * background.len() <= self.variables.len() {
            let reason = format!("Nodes that may not belong with the items: {}.", listed(&background));
            let action = if background.len() == 1 { "Leave it out" } else { "Leave them out" };
            out.account.summary.offer_with_notice(super::network::offer_to_ignore(
                reason,
                action,
                &background,
                options,
            ));
        }
    }

    /// Whole numbers, many of them zero and some large, as in a table of reads.
    fn are_counts(&self) -> bool {
        let values = || self.variables.iter().flat_map(Variable::present);
        let is_large = |value: f64| value >= LARGE_COUNT && !GAP_CODES.contains(&value);
        values().all(|value| value >= 0.0 && (self.is_transposed || value.fract() == 0.0))
            && (self.is_transposed
                || 20 * values().filter(|&value| value == 0.0).count() >= values().count()
                    && 4 * self.variables.iter().filter(|own| own.present().any(is_large)).count()
                        > self.variables.len())
    }

    /// A variable's node has the number of its column.
    fn declare_nodes(&mut self, out: &mut Collector) -> Result<()> {
        let mut repeated = Vec::new();
        for (index, variable) in self.variables.iter_mut().enumerate() {
            let (written, mut copy) = (variable.name.clone(), 1);
            while out.nodes.intern(&variable.name)? as usize != index {
                copy += 1;
                variable.name = format!("{written} ({copy})");
            }
            repeated.extend((copy > 1).then_some(written));
            for (name, value) in &variable.attributes {
                let column = out.attributes.column(name);
                column.map(|column| out.attributes.set(column, Some(index as u32), value)).transpose()?;
            }
        }
        if !repeated.is_empty() {
            out.account.warn(format!("Variables with the name of another were numbered: {}.", listed(repeated)));
        }
        Ok(())
    }
}
