//! What the user is told: the count of rows, the notices and the preview.

use encoding_rs::UTF_8;

use super::Mention;
use crate::import::input::Decoding;
use crate::import::summary::{PreviewRow, RowExample, RowTally};
use crate::import::wording::excerpt;
use crate::import::{ImportSummary, Preview};

#[derive(Default)]
pub(crate) struct Account {
    pub summary: ImportSummary,
    pub preview: Preview,
    /// The file that is being read, where several hold links.
    file: Option<String>,
    files_begun: usize,
}

/// How many rows were of some kind, and the line of the first.
#[derive(Clone, Copy, Default)]
pub(crate) struct Noted {
    pub count: u64,
    pub first_line: u64,
}

impl Noted {
    pub fn add(&mut self, line: u64) {
        if self.count == 0 {
            self.first_line = line;
        }
        self.count += 1;
    }
}

impl Account {
    pub(super) fn begin_file(&mut self, name_among_several: Option<&str>) {
        self.file = name_among_several.map(String::from);
        self.files_begun += 1;
    }

    pub fn has_several_files(&self) -> bool {
        self.file.is_some()
    }

    fn is_in_first_file(&self) -> bool {
        self.files_begun <= 1
    }

    /// Lets the first file of links, and no other, fill in the preview.
    pub fn show(&mut self, fill: impl FnOnce(&mut Preview)) {
        if self.is_in_first_file() {
            fill(&mut self.preview);
        }
    }

    /// The preview of formats that have no columns to choose from.
    #[inline]
    pub fn show_link(&mut self, link: &Mention) {
        if self.preview.rows.len() < Preview::ROWS && self.is_in_first_file() && link.sign != Some("0") {
            let cells = [link.source, link.target, link.sign.unwrap_or_default()].map(excerpt).to_vec();
            self.preview.columns = ["source", "target", "value"].map(String::from).to_vec();
            self.preview.rows.push(PreviewRow { line: link.line, cells });
        }
    }

    pub fn set_format(&mut self, format: &str, unit: &str) {
        if self.is_in_first_file() {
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
        match &self.file {
            Some(file) => format!("{file}: {text}"),
            None => text,
        }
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

    /// Counts `count` rows or cells that cannot be read. `describe` gives their text and the reason.
    pub fn unreadable(&mut self, line: u64, count: usize, describe: impl FnOnce() -> (String, String)) {
        self.summary.rows_read += count as u64;
        self.summary.unreadable.add(count as u64, || {
            let (text, reason) = describe();
            RowExample { file: self.file.clone(), line, text: excerpt(&text), reason }
        });
    }

    pub(super) fn neutral(&mut self, link: &Mention, reason: &str) {
        self.set_aside(|summary| &mut summary.neutral, link, reason);
    }

    pub(super) fn self_loop(&mut self, link: &Mention) {
        self.set_aside(|summary| &mut summary.self_loops, link, "both ends are the same node");
    }

    #[cold]
    fn set_aside(&mut self, tally: fn(&mut ImportSummary) -> &mut RowTally, link: &Mention, reason: &str) {
        tally(&mut self.summary).add(1, || RowExample {
            file: self.file.clone(),
            line: link.line,
            text: excerpt(&link.text()),
            reason: reason.into(),
        });
    }
}
