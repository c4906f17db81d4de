//! Takes links from any format, and accounts for each one that it does not keep.

use encoding_rs::UTF_8;

use super::merge::Entries;
use super::nodes::Nodes;
use super::sides::Sides;
use super::signs::{Signs, Value, is_spreadsheet_error};
use super::time::Times;
use super::{DateOrder, DecimalMark, NodeAttributes};
use crate::import::error::{QuestionTopic, Result};
use crate::import::input::Decoding;
use crate::import::summary::{PreviewRow, RowExample, RowTally};
use crate::import::wording::{excerpt, quoted};
use crate::import::{Duplicates, ImportError, ImportOptions, ImportSummary, Limits, Preview, Role};

/// A link as a file writes it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Mention<'a> {
    pub line: u64,
    pub source: &'a str,
    pub target: &'a str,
    /// Absent where the file has no signs.
    pub sign: Option<&'a str>,
    /// What to subtract from `sign`.
    pub against: Option<&'a str>,
    pub time: &'a str,
    pub undirected: bool,
}

impl Mention<'_> {
    fn text(&self) -> String {
        let sign = self.sign.filter(|sign| !sign.is_empty()).map(|sign| format!(": {sign}")).unwrap_or_default();
        format!("{} → {}{sign}", self.source, self.target)
    }
}

/// What one file of links has held so far.
pub(super) struct FileRecord {
    pub name: String,
    pub role: Role,
    pub first_entry: usize,
    /// Of the numbers in files whose role does not give the sign.
    pub range: (f64, f64),
    pub has_positive: bool,
    pub has_negative: bool,
}

pub(crate) struct Collector<'a> {
    pub options: &'a ImportOptions,
    pub limits: &'a Limits,
    pub nodes: Nodes,
    pub attributes: NodeAttributes,
    pub summary: ImportSummary,
    pub preview: Preview,
    /// Set by a reader while it is inside a relation whose name makes its links negative.
    pub in_negative_relation: bool,
    /// Whether such relations have held positive values, and negative ones.
    pub signs_in_negative_relations: [bool; 2],
    /// Set by a reader of a matrix that lists only its links.
    pub may_be_transposed: bool,
    pub(super) entries: Entries,
    pub signs: Signs,
    pub(super) sides: Sides,
    pub(super) file: FileRecord,
    pub(super) earlier_files: Vec<FileRecord>,
    pub(super) unknown_signs: u64,
    pub(super) first_unknown_line: u64,
    pub(super) missing_signs: u64,
    names_files: bool,
    pub(super) times: Times,
}

impl FileRecord {
    fn new(name: &str, role: Role, first_entry: usize) -> Self {
        let range = (f64::INFINITY, f64::NEG_INFINITY);
        Self { name: name.to_owned(), role, first_entry, range, has_positive: false, has_negative: false }
    }
}

impl<'a> Collector<'a> {
    pub fn new(options: &'a ImportOptions, limits: &'a Limits) -> Self {
        Self {
            options,
            limits,
            nodes: Nodes::new(limits, options.merge_names == Some(true)),
            attributes: NodeAttributes::new(limits),
            summary: ImportSummary::default(),
            preview: Preview::default(),
            in_negative_relation: false,
            signs_in_negative_relations: [false; 2],
            may_be_transposed: false,
            entries: Entries::default(),
            signs: Signs::new(options),
            sides: Sides::new(options),
            file: FileRecord::new("", Role::Ignore, 0),
            earlier_files: Vec::new(),
            unknown_signs: 0,
            first_unknown_line: 0,
            missing_signs: 0,
            names_files: false,
            times: Times::default(),
        }
    }

    pub fn begin_file(&mut self, name: &str, role: Role, is_one_of_several: bool) {
        let previous = std::mem::replace(&mut self.file, FileRecord::new(name, role, self.entries.len()));
        if previous.role != Role::Ignore {
            self.earlier_files.push(previous);
        }
        (self.names_files, self.in_negative_relation) = (is_one_of_several, false);
        self.nodes.begin_file(is_one_of_several);
    }

    /// Lets the first file of links, and no other, fill in the preview.
    pub fn show(&mut self, fill: impl FnOnce(&mut Preview)) {
        if self.earlier_files.is_empty() {
            fill(&mut self.preview);
        }
    }

    pub fn set_format(&mut self, format: &str, unit: &str) {
        if self.earlier_files.is_empty() {
            (self.summary.format, self.summary.unit) = (format.to_owned(), unit.to_owned());
        }
    }

    pub fn notice(&mut self, text: impl Into<String>) {
        let text = self.in_file(text.into());
        self.summary.notices.push(text);
    }

    pub fn warn(&mut self, text: impl Into<String>) {
        let text = self.in_file(text.into());
        self.summary.warnings.push(text);
    }

    fn in_file(&self, text: String) -> String {
        if self.names_files { format!("{}: {text}", self.file.name) } else { text }
    }

    pub fn note_decoding(&mut self, name: &str, decoding: Decoding) {
        let is_legacy = decoding.encoding == UTF_8 && decoding.first_invalid_line.is_some();
        let label = if is_legacy { "windows-1252" } else { decoding.encoding.name() };
        self.preview.chosen.encoding.get_or_insert_with(|| label.to_lowercase());
        let Some(line) = decoding.first_invalid_line else { return };
        let reading = if is_legacy { "was read as Windows-1252 (Western European)" } else { "has lost characters" };
        let text = format!(
            "Line {line} of {name} is not valid {}, and {reading}. If names look wrong, choose the encoding.",
            decoding.encoding.name()
        );
        let is_serious = decoding.has_invalid_words || !is_legacy;
        if is_serious { &mut self.summary.warnings } else { &mut self.summary.notices }.push(text);
    }

    pub fn use_decimal_mark(&mut self, mark: DecimalMark) {
        let chosen = self.options.decimal_comma.or(mark.is_comma());
        self.signs.decimal_comma = chosen.unwrap_or(false);
        self.show(|preview| preview.chosen.decimal_comma = chosen);
        if mark.is_unclear() && self.options.decimal_comma.is_none() {
            self.notice("Numbers such as 1,250 were read with the comma separating thousands, not as a decimal comma.");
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
        self.show(|preview| preview.chosen.day_first = day_first);
        Ok(())
    }

    /// Whether dates were read with the month first, until a late one showed that the day is.
    pub fn has_misread_dates(&self) -> bool {
        self.times.evidence.day_first == Some(true)
    }

    /// For files that have no sign column.
    pub fn note_unsigned(&mut self) {
        if self.role() == Role::Links {
            self.notice("No signs were read, so every link is positive.");
        }
    }

    /// Whether the file being read has had a negative value, whatever its role makes of that.
    pub fn has_negative_values(&self) -> bool {
        self.file.has_negative
    }

    pub fn role(&self) -> Role {
        if self.in_negative_relation { Role::Negative } else { self.file.role }
    }

    /// Counts `count` rows or cells that cannot be read. `describe` gives their text and the reason.
    pub fn unreadable(&mut self, line: u64, count: usize, describe: impl FnOnce() -> (String, String)) {
        self.summary.rows_read += count as u64;
        let file = self.names_files.then_some(&self.file.name);
        self.summary.unreadable.add(count as u64, || {
            let (text, reason) = describe();
            RowExample { file: file.cloned(), line, text: excerpt(&text), reason }
        });
    }

    fn reject(&mut self, link: &Mention, reason: impl FnOnce() -> String) -> Result<()> {
        self.unreadable(link.line, 1, || (link.text(), reason()));
        Ok(())
    }

    #[cold]
    fn set_aside(&mut self, tally: fn(&mut ImportSummary) -> &mut RowTally, link: &Mention, reason: &str) {
        let file = self.names_files.then_some(&self.file.name);
        let example =
            || RowExample { file: file.cloned(), line: link.line, text: excerpt(&link.text()), reason: reason.into() };
        tally(&mut self.summary).add(1, example);
    }

    fn neutral(&mut self, link: &Mention, reason: &str) {
        self.set_aside(|summary| &mut summary.neutral, link, reason);
    }

    fn self_loop(&mut self, link: &Mention) {
        self.set_aside(|summary| &mut summary.self_loops, link, "both ends are the same node");
    }

    /// The preview of formats that have no columns to choose from.
    #[inline]
    pub fn show_link(&mut self, link: &Mention) {
        if self.preview.rows.len() < Preview::ROWS && self.earlier_files.is_empty() && link.sign != Some("0") {
            let cells = [link.source, link.target, link.sign.unwrap_or_default()].map(excerpt).to_vec();
            self.preview.columns = ["source", "target", "value"].map(String::from).to_vec();
            self.preview.rows.push(PreviewRow { line: link.line, cells });
        }
    }

    pub fn add_and_show(&mut self, link: &Mention) -> Result<()> {
        self.show_link(link);
        self.add(link)
    }

    /// Adds a cell of a matrix, where zero means no link whatever the neutral point, unless the scale is 0 to 1.
    pub fn add_cell(&mut self, link: &Mention) -> Result<()> {
        let zero_is_a_rating = self.options.neutral.is_some_and(|neutral| neutral > 0.0 && neutral < 1.0);
        let sign = link.sign.unwrap_or_default();
        let is_zero = super::parse_number(sign, false) == Some(0.0) && !zero_is_a_rating;
        if is_zero || sign.is_empty() {
            self.summary.rows_read += 1;
            self.neutral(link, "the cell is zero or empty");
        } else if link.source == link.target && !self.is_two_mode() {
            self.summary.rows_read += 1;
            self.self_loop(link);
        } else {
            self.add(link)?;
        }
        Ok(())
    }

    #[inline]
    pub fn add(&mut self, link: &Mention) -> Result<()> {
        if link.source.is_empty() || link.target.is_empty() {
            let end = if link.source.is_empty() { "source" } else { "target" };
            return self.reject(link, || format!("the {end} is empty"));
        }
        if is_spreadsheet_error(link.source) || is_spreadsheet_error(link.target) {
            return self.reject(link, || "a spreadsheet's error stands in place of a name".to_owned());
        }
        let value = link.sign.map_or(Value::Word(1), |sign| self.signs.read_pair(sign, link.against));
        let Some(weight) = self.weigh(value) else {
            self.first_unknown_line = if self.unknown_signs == 0 { link.line } else { self.first_unknown_line };
            self.unknown_signs += 1;
            return self.reject(link, || format!("{} is not a sign", quoted(link.sign.unwrap_or_default())));
        };
        let time = self.times.read(link.time);
        if time.is_none() && self.keeps_latest() && value != Value::Missing {
            return self.reject(link, || format!("{} is not a time", quoted(link.time)));
        }
        self.summary.rows_read += 1;
        let ends = (self.nodes.intern(link.source)?, self.nodes.intern(link.target)?);
        self.sides.note_link(ends);
        if ends.0 == ends.1 && !self.is_two_mode() {
            self.self_loop(link);
        } else if value == Value::Missing {
            self.missing_signs += u64::from(link.sign == Some(""));
            self.neutral(link, "it has no sign, or one that is skipped");
        } else if weight == 0.0 && !self.keeps_latest() {
            if self.options.min_magnitude.unwrap_or(0.0) == 0.0 && self.entries.neutral.len() < self.limits.links {
                self.entries.neutral.push((ends, time.unwrap_or(f64::NAN)));
            }
            self.neutral(link, "its value is at or too near the neutral point");
        } else if self.entries.len() < self.limits.links {
            // Where the latest counts, a neutral rating is kept, since it may withdraw an earlier one.
            self.entries.push(ends, weight, link.line, link.undirected, time);
        } else {
            return Err(self.limits.too_many_links(self.entries.len() as u64 + 1));
        }
        Ok(())
    }

    /// Whether the options leave a row of plain numbers to mean what it says.
    pub fn takes_numbers(&self) -> bool {
        !self.signs.maps_numbers && !self.keeps_latest() && !self.is_two_mode()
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
        self.summary.rows_read += 1;
        self.entries.push(ends, weight, line, undirected, self.times.read(time));
        Ok(true)
    }

    #[inline]
    fn weigh(&mut self, value: Value) -> Option<f64> {
        let weight = match value {
            Value::Number(number) => {
                let (lowest, highest) = self.file.range;
                if (number < lowest || number > highest) && self.role() == Role::Links {
                    self.file.range = (lowest.min(number), highest.max(number));
                }
                self.options.weigh(number)
            }
            Value::Word(sign) => f64::from(sign),
            Value::Missing => 0.0,
            Value::Unknown => return None,
        };
        self.file.has_positive |= weight > 0.0;
        self.file.has_negative |= weight < 0.0;
        if self.in_negative_relation && weight != 0.0 {
            self.signs_in_negative_relations[usize::from(weight < 0.0)] = true;
        }
        Some(if self.role() == Role::Negative { -weight.abs() } else { weight })
    }
}
