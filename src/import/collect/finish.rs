//! Asks what only the whole file can reveal, and builds the graph.

use super::Collector;
use super::collector::FileRecord;
use super::merge::{Entries, Loss, is_symmetric};
use super::nodes::Nodes;
use crate::graph::{Link, NodeNames, SignedGraph};
use crate::import::error::{QuestionTopic, Result};
use crate::import::summary::{RowExample, RowTally};
use crate::import::wording::{counted, excerpt, grouped, listed, quoted};
use crate::import::{Direction, Duplicates, ImportError, Role};

/// A file is refused when more than this many rows, and more than one in `UNREADABLE_ONE_IN`, cannot be read.
const FEW_UNREADABLE: u64 = 3;
const UNREADABLE_ONE_IN: u64 = 10;

impl Collector<'_> {
    fn files(&self) -> impl DoubleEndedIterator<Item = &FileRecord> {
        self.earlier_files.iter().chain([&self.file])
    }

    /// Completes the preview, which is wanted whether or not the import succeeds.
    pub fn complete_preview(&mut self) {
        let ranges = self.files().map(|file| file.range).filter(|(lowest, highest)| lowest <= highest);
        self.preview.range = ranges.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
        self.preview.words = self.signs.words.clone();
        self.preview.words.sort_by(|a, b| b.count.cmp(&a.count).then_with(|| a.word.cmp(&b.word)));
        let chosen = &mut self.preview.chosen;
        chosen.duplicates = Some(self.options.duplicates.unwrap_or(Duplicates::Sum));
        if self.signs.numbers > 0 {
            chosen.neutral = Some(self.options.neutral.unwrap_or(0.0));
            chosen.min_magnitude = Some(self.options.min_magnitude.unwrap_or(0.0));
        }
    }

    pub fn finish(&mut self) -> Result<SignedGraph> {
        self.check_words()?;
        self.check_unreadable()?;
        self.check_roles()?;
        self.check_neutral_point()?;
        let (links, directed) = self.merge();
        self.summary.links_kept = links.len() as u64;
        self.preview.chosen.direction = Some(if directed { Direction::Directed } else { Direction::Undirected });
        if links.is_empty() {
            return Err(self.no_links());
        }
        if self.missing_signs * 2 > self.summary.rows_read {
            let rows = counted(self.missing_signs, &self.summary.unit);
            self.summary.warnings.push(format!("The sign is empty in {rows}, over half of all. They are not links."));
        }
        self.check_dashes();
        Ok(SignedGraph::new(self.take_names(), links, directed))
    }

    /// A stray word among numbers is an unreadable row; among words it is one more to be explained.
    fn check_words(&self) -> Result<()> {
        let is_stray = self.unknown_signs <= FEW_UNREADABLE.max(self.summary.rows_read / UNREADABLE_ONE_IN);
        if self.unknown_signs == 0 || is_stray && self.signs.numbers >= self.unknown_signs {
            return Ok(());
        }
        let unknown = listed(self.preview.words.iter().filter(|word| word.sign.is_none()).map(|word| &word.word));
        if !self.signs.has_too_many_words {
            let line = self.first_unknown_line;
            let message = format!("The signs include words with no known meaning, first on line {line}: {unknown}.");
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
        let has_dash = self.preview.words.iter().any(|word| word.sign == Some(-1) && is_dash(&word.word));
        if has_dash && self.signs.numbers > 0 && self.preview.words.iter().all(|word| word.sign != Some(1)) {
            let warning = "A dash among the numbers was read as a negative link. If it means no link, skip it.";
            self.summary.warnings.push(warning.to_owned());
        }
    }

    fn check_unreadable(&mut self) -> Result<()> {
        let RowTally { count, examples } = &self.summary.unreadable;
        let Some(RowExample { file, line, text, reason }) = examples.first() else { return Ok(()) };
        let message = format!(
            "{} of {} could not be read. The first is on line {line}{}, where {reason}: {}.",
            grouped(count),
            counted(self.summary.rows_read, &self.summary.unit),
            file.as_ref().map(|file| format!(" of {file}")).unwrap_or_default(),
            quoted(text)
        );
        if *count == self.summary.rows_read {
            return Err(ImportError::new(message));
        }
        let is_many = *count > FEW_UNREADABLE && count * UNREADABLE_ONE_IN > self.summary.rows_read;
        if is_many && self.options.skip_unreadable != Some(true) {
            return Err(ImportError::ask(QuestionTopic::Unreadable, message));
        }
        self.summary.warnings.insert(0, message);
        Ok(())
    }

    fn check_roles(&mut self) -> Result<()> {
        if self.earlier_files.is_empty() || !self.options.roles.is_empty() {
            return Ok(());
        }
        if let Some(file) = self.files().find(|file| file.role != Role::Links && file.has_positive && file.has_negative)
        {
            let message = format!("{} is named like a file of one sign, but holds both.", file.name);
            return Err(ImportError::ask(QuestionTopic::Roles, message));
        }
        let names = listed(self.files().map(|file| &file.name));
        let is_rated = self.preview.range.is_some_and(|(lowest, highest)| lowest < highest);
        if !is_rated && self.files().all(|file| file.role == Role::Links && !file.has_negative) {
            let message = format!("None of {names} has a negative link, and their names do not say which is which.");
            return Err(ImportError::ask(QuestionTopic::Roles, message));
        }
        if self.files().filter(|file| file.role == Role::Links && file.has_positive && file.has_negative).count() > 1 {
            self.summary.warnings.push(format!("The links of {names} were put together as one network."));
        }
        Ok(())
    }

    fn check_neutral_point(&mut self) -> Result<()> {
        let Some((lowest, highest)) = self.preview.range else { return Ok(()) };
        let has_negative = self.files().any(|file| file.has_negative || file.role == Role::Negative);
        if self.options.neutral.is_some() || lowest < 0.0 || has_negative || self.entries.has_negative() {
            return Ok(());
        }
        if lowest == highest {
            self.summary.notices.push(format!("Every link has the value {highest}, so none is negative."));
            return Ok(());
        }
        self.preview.chosen.neutral = None;
        let message = format!("The ratings run from {} to {highest}, and none is negative.", lowest.abs());
        Err(ImportError::ask(QuestionTopic::Neutral, message))
    }

    fn merge(&mut self) -> (Vec<Link>, bool) {
        let mut entries = std::mem::take(&mut self.entries);
        let (given, undirected) = (entries.len(), entries.undirected_count());
        let directed = self.options.direction.map_or(undirected < given, |chosen| chosen == Direction::Directed);
        let is_guessed = self.options.direction.is_none();
        if is_guessed && directed && undirected > 0 {
            entries.mirror_undirected();
            self.summary.rows_read += undirected as u64;
            self.summary.notices.push(format!(
                "Directed and undirected links are mixed. Each undirected one ({}) counts as two, one each way.",
                grouped(undirected)
            ));
        }

        let (mut merged, mut neutral) = (RowTally::default(), std::mem::take(&mut self.summary.neutral));
        let mut links = entries.merge(self.nodes.len(), directed, |index, loss| match loss {
            Loss::Repeat => merged.add(1, || self.describe(&entries, index, given, "it repeats an earlier pair")),
            Loss::Cancelled => {
                neutral.add(1, || self.describe(&entries, index, given, "the pair's values come to zero"))
            }
        });
        let is_mutual = is_guessed && directed && !links.is_empty() && is_symmetric(&mut links);
        if is_mutual {
            links.retain(|link| link.source < link.target);
            merged.count += links.len() as u64;
            let backward = (0..given).filter(|&index| entries.ends[index].0 > entries.ends[index].1);
            let examples =
                backward.map(|index| self.describe(&entries, index, given, "the same link is given both ways"));
            merged.examples.extend(examples.take(RowTally::EXAMPLES - merged.examples.len()));
            let notice = "Every link is returned with the same sign, so the network is taken as undirected.";
            self.summary.notices.push(notice.to_owned());
        }
        for tally in [&mut merged, &mut neutral] {
            tally.examples.sort_by(|a, b| (&a.file, a.line).cmp(&(&b.file, b.line)));
        }
        (self.summary.merged, self.summary.neutral) = (merged, neutral);
        (links, directed && !is_mutual)
    }

    /// Entries from `given` on are mirror images, whose file is not kept.
    fn describe(&self, entries: &Entries, index: usize, given: usize, reason: &str) -> RowExample {
        let (source, target) = entries.ends[index];
        let file = self.files().rfind(|file| file.first_entry <= index);
        RowExample {
            file: file.filter(|_| index < given && !self.earlier_files.is_empty()).map(|file| file.name.clone()),
            line: entries.lines[index].into(),
            text: excerpt(&format!("{} → {}", self.nodes.id(source), self.nodes.id(target))),
            reason: reason.to_owned(),
        }
    }

    fn no_links(&self) -> ImportError {
        let summary = &self.summary;
        if summary.rows_read == 0 {
            return ImportError::new("The file holds no links.");
        }
        ImportError::new(format!(
            "No link is left of {}: {} with a zero, empty or skipped sign, {} from a node to itself, {} merged and {} \
             unreadable.",
            counted(summary.rows_read, &summary.unit),
            grouped(summary.neutral.count),
            grouped(summary.self_loops.count),
            grouped(summary.merged.count),
            grouped(summary.unreadable.count),
        ))
    }

    fn take_names(&mut self) -> NodeNames {
        let nodes = std::mem::replace(&mut self.nodes, Nodes::new(self.limits));
        let notices = &mut self.summary.notices;
        if let pairs @ [(one, other), ..] = nodes.lookalikes().as_slice() {
            notices.push(format!(
                "Names that differ only slightly, as {} and {} do, are different nodes ({}).",
                quoted(one),
                quoted(other),
                counted(pairs.len(), "such pair")
            ));
        }
        if let Some(id) = nodes.find_id(|id| id.contains('\n')) {
            let warning = format!("The name {} runs over several lines. Check for a stray quotation mark.", quoted(id));
            self.summary.warnings.push(warning);
        }
        if let Some(id) = nodes.find_id(|id| id.contains("E+") && super::parse_number(id, false).is_some()) {
            let warning = "looks like an id that a spreadsheet has rounded, so nodes may have been merged or split";
            self.summary.warnings.push(format!("The name {} {warning}.", quoted(id)));
        }
        let url_decode = self.options.url_decode.or_else(|| nodes.look_url_encoded());
        self.preview.chosen.url_decode = url_decode;
        if url_decode == Some(true) && self.options.url_decode.is_none() {
            notices.push("The names are URL-encoded, and were decoded.".to_owned());
        }
        let (names, renamed) = nodes.into_names(url_decode == Some(true));
        if renamed > 0 {
            notices.push(format!("{} share a name with another, and have their id added.", counted(renamed, "node")));
        }
        names
    }
}
