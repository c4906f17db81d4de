//! Takes links from any format, and accounts for each one that it does not keep.

use super::account::Account;
use super::files::LinkFiles;
use super::merge::LinkEntries;
use super::nodes::Nodes;
use super::sides::SideTracker;
use super::signs::{SignReader, Value, is_spreadsheet_error};
use super::time::Times;
use super::{DateOrder, DecimalMark, Mention, NodeAttributes};
use crate::import::error::{QuestionTopic, Result};
use crate::import::wording::quoted;
use crate::import::{Duplicates, ImportError, ImportOptions, Limits, Role};

/// So that a file of nothing else cannot fill the memory.
const MOST_SELF_LOOPS: usize = 1_000_000;

pub(crate) struct Collector<'a> {
    pub options: &'a ImportOptions,
    pub limits: &'a Limits,
    pub account: Account,
    pub files: LinkFiles,
    pub nodes: Nodes,
    pub attributes: NodeAttributes,
    pub signs: SignReader,
    pub(super) times: Times,
    pub(super) sides: SideTracker,
    pub(super) entries: LinkEntries,
    /// The id and the sign of each row from a node to itself. Only influences keep them.
    pub(super) self_loops: Vec<(String, i8)>,
}

impl<'a> Collector<'a> {
    pub fn new(options: &'a ImportOptions, limits: &'a Limits) -> Self {
        Self {
            options,
            limits,
            account: Account::default(),
            files: LinkFiles::default(),
            nodes: Nodes::new(limits, options.merge_names == Some(true)),
            attributes: NodeAttributes::new(limits),
            signs: SignReader::new(options),
            times: Times::default(),
            sides: SideTracker::new(options),
            entries: LinkEntries::default(),
            self_loops: Vec::new(),
        }
    }

    pub fn begin_file(&mut self, name: &str, role: Role, is_one_of_several: bool) {
        self.files.begin(name, role, self.entries.len());
        self.account.begin_file(is_one_of_several.then_some(name));
        self.nodes.begin_file(is_one_of_several);
    }

    pub fn use_decimal_mark(&mut self, mark: DecimalMark) {
        let chosen = self.options.decimal_comma.or(mark.is_comma());
        self.signs.decimal_comma = chosen.unwrap_or(false);
        self.account.show(|preview| preview.chosen.decimal_comma = chosen);
        if mark.is_unclear() && self.options.decimal_comma.is_none() {
            self.account
                .notice("Numbers such as 1,250 were read with the comma separating thousands, not as a decimal comma.");
        }
    }

    pub fn keeps_latest(&self) -> bool {
        self.options.duplicates == Some(Duplicates::Latest)
    }

    /// `order` describes the time column, if there is one.
    pub fn use_times(&mut self, order: Option<DateOrder>) -> Result<()> {
        let Some(order) = order else {
            let message = "Keeping the latest of repeated links needs their times.";
            return if self.keeps_latest() {
                Err(ImportError::ask(QuestionTopic::TimeColumn, message))
            } else {
                Ok(())
            };
        };
        let day_first = self.options.day_first.or(order.day_first);
        if day_first.is_none() && order.matters && self.keeps_latest() {
            return Err(ImportError::ask(QuestionTopic::DateOrder, "Dates such as 01/02/2024 can be read two ways."));
        }
        self.times.day_first = day_first;
        self.times.has_dates |= order.has_dates;
        self.account.show(|preview| preview.chosen.day_first = day_first);
        Ok(())
    }

    /// Whether dates were read with the month first, until a late one showed that the day is.
    pub fn has_misread_dates(&self) -> bool {
        self.times.evidence.day_first == Some(true)
    }

    /// For files that have no sign column.
    pub fn note_unsigned(&mut self) {
        if self.files.current.present_role() == Role::Links {
            self.account.notice("No signs were read, so every link is positive.");
        }
    }

    fn reject(&mut self, link: &Mention, reason: impl FnOnce() -> String) -> Result<()> {
        self.account.unreadable(link.line, 1, || (link.text(), reason()));
        Ok(())
    }

    /// Counts something that was read and makes no link.
    pub fn skip(&mut self, link: &Mention, reason: &str) {
        self.account.summary.rows_read += 1;
        self.account.neutral(link, reason);
    }

    pub fn add_and_show(&mut self, link: &Mention) -> Result<()> {
        self.account.show_link(link);
        self.add(link)
    }

    /// Adds a cell of a matrix, where zero means no link whatever the neutral point, unless the scale is 0 to 1.
    pub fn add_cell(&mut self, link: &Mention) -> Result<()> {
        let zero_is_a_rating = self.options.neutral.is_some_and(|neutral| neutral > 0.0 && neutral < 1.0);
        let sign = link.sign.unwrap_or_default();
        let is_zero =
            super::parse_number(sign, false) == Some(0.0) && !zero_is_a_rating && self.signs.mapped(sign).is_none();
        if is_zero || sign.is_empty() {
            self.skip(link, "the cell is zero or empty");
        } else if link.source == link.target && !self.is_two_mode() {
            self.account.summary.rows_read += 1;
            self.account.self_loop(link);
            let number = super::parse_number(sign, self.signs.decimal_comma).map(|number| self.options.weigh(number));
            let weight = number.unwrap_or(f64::from(i8::from(sign == "+") - i8::from(sign == "-")));
            let is_negated = self.files.current.present_role() == Role::Negative;
            self.keep_self_loop(link.source, if is_negated { -weight.abs() } else { weight });
        } else {
            self.add(link)?;
        }
        Ok(())
    }

    #[cold]
    fn keep_self_loop(&mut self, id: &str, weight: f64) {
        if weight != 0.0 && self.self_loops.len() < MOST_SELF_LOOPS {
            let id = self.nodes.find(id).map_or(id, |node| self.nodes.id(node));
            self.self_loops.push((id.to_owned(), if weight > 0.0 { 1 } else { -1 }));
        }
    }

    #[inline]
    pub fn add(&mut self, link: &Mention) -> Result<()> {
        if link.is_dynamic() { self.add_dynamic(link) } else { self.add_row(link) }
    }

    #[inline]
    pub(super) fn add_row(&mut self, link: &Mention) -> Result<()> {
        if link.source.is_empty() || link.target.is_empty() {
            let end = if link.source.is_empty() { "source" } else { "target" };
            return self.reject(link, || format!("the {end} is empty"));
        }
        if is_spreadsheet_error(link.source) || is_spreadsheet_error(link.target) {
            return self.reject(link, || "a spreadsheet's error stands in place of a name".to_owned());
        }
        let value = link.sign.map_or(Value::Word(1), |sign| self.signs.read_pair(sign, link.against));
        let weight = match link.size {
            Some(size) => self.weigh_by_size(value, size, link),
            None => self.weigh(value),
        };
        let Some(weight) = weight else {
            self.signs.unknown.add(link.line);
            return self.reject(link, || format!("{} is not a sign", quoted(link.sign.unwrap_or_default())));
        };
        let (time, end) = match link.end {
            Some(end) => self.times.read_spell(link.line, link.time, end).unzip(),
            None => (self.times.read(link.time), None),
        };
        if time.is_none() && self.keeps_latest() && value != Value::Missing {
            return self.reject(link, || format!("{} is not a time", quoted(link.time)));
        }
        self.account.summary.rows_read += 1;
        let ends = (self.nodes.intern(link.source)?, self.nodes.intern(link.target)?);
        self.sides.note_link(ends);
        if ends.0 == ends.1 && !self.is_two_mode() {
            self.account.self_loop(link);
            self.keep_self_loop(link.source, weight);
        } else if value == Value::Missing {
            self.signs.empty += u64::from(link.sign == Some(""));
            self.account.neutral(link, "it has no sign, or one that is skipped");
        } else if weight == 0.0 && !self.keeps_latest() {
            if self.options.min_magnitude.unwrap_or(0.0) == 0.0 && self.entries.neutral.len() < self.limits.links {
                self.entries.neutral.push((ends, time.unwrap_or(f64::NAN)));
            }
            self.account.neutral(link, "its value is at or too near the neutral point");
        } else if self.entries.len() < self.limits.links {
            // Where the latest counts, a neutral rating is kept, since it may withdraw an earlier one.
            self.entries.push(ends, weight, link.line, link.undirected, time);
            end.inspect(|&end| self.entries.set_last_time(end));
        } else {
            return Err(self.limits.too_many_links(self.entries.len() as u64 + 1));
        }
        Ok(())
    }

    /// Whether the options leave a row of plain numbers to mean what it says.
    pub fn takes_numbers(&self) -> bool {
        !self.signs.maps_numbers && !self.signs.are_codes && !self.keeps_latest() && !self.is_two_mode()
    }

    /// A shortcut for `add`, where `takes_numbers`. It takes only an ordinary link, and says whether this was one.
    #[inline]
    pub fn add_numbers(
        &mut self,
        line: u64,
        [source, target, sign]: [i32; 3],
        time: &str,
        undirected: bool,
    ) -> Result<bool> {
        let weight = self.weigh(Value::Number(f64::from(sign))).unwrap_or(0.0);
        if source == target || weight == 0.0 || self.entries.len() >= self.limits.links {
            return Ok(false);
        }
        let ends = (self.nodes.intern_number(source as usize)?, self.nodes.intern_number(target as usize)?);
        self.signs.numbers += 1;
        self.account.summary.rows_read += 1;
        self.entries.push(ends, weight, line, undirected, self.times.read(time));
        Ok(true)
    }

    /// The size with the sign of `value`. In a file with no signs, the size keeps its own.
    fn weigh_by_size(&mut self, value: Value, size: &str, link: &Mention) -> Option<f64> {
        let lean = match value {
            Value::Number(number) => {
                self.files.current.note_number(number);
                number - self.options.neutral.unwrap_or(0.0)
            }
            Value::Word(sign) => f64::from(sign),
            Value::Missing => 0.0,
            Value::Unknown => return None,
        };
        if lean == 0.0 {
            return Some(0.0);
        }
        let size = super::parse_number(size, self.signs.decimal_comma).unwrap_or_else(|| {
            self.signs.without_size.add(link.line);
            1.0
        });
        let weight = if link.sign.is_some() { size.copysign(lean) } else { size };
        Some(self.files.current.signed(self.options.unless_slight(weight)))
    }

    #[inline]
    fn weigh(&mut self, value: Value) -> Option<f64> {
        let weight = match value {
            Value::Number(number) => {
                self.files.current.note_number(number);
                self.options.weigh(number)
            }
            Value::Word(sign) => f64::from(sign),
            Value::Missing => 0.0,
            Value::Unknown => return None,
        };
        Some(self.files.current.signed(weight))
    }
}
