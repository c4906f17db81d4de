//! Merges what was collected, completes its account, and builds the dataset.

use super::merge::{LinkEntry, Loss, is_symmetric};
use super::nodes::Nodes;
use super::{Collector, MOST_ATTRIBUTES};
use crate::dataset::{Dataset, NodeTable, Reading, TimeKind};
use crate::graph::{Link, NodeNames};
use crate::import::error::Result;
use crate::import::options::DirectionGuess;
use crate::import::summary::{Offer, RowExample, RowTally};
use crate::import::wording::{excerpt, quoted};
use crate::import::{Direction, Duplicates, ImportError, ImportOptions};
use crate::numbers::{counted, grouped};

impl Collector<'_> {
    /// Completes the preview, which is wanted whether or not the import succeeds.
    pub fn complete_preview(&mut self) {
        let ranges = self.files.iter().map(|file| file.range).filter(|(lowest, highest)| lowest <= highest);
        self.account.preview.range = ranges.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
        self.account.preview.words = self.signs.words.clone();
        self.account.preview.words.sort_by(|a, b| b.count.cmp(&a.count).then_with(|| a.word.cmp(&b.word)));
        let chosen = &mut self.account.preview.chosen;
        chosen.duplicates = Some(self.options.duplicates.unwrap_or(Duplicates::Sum));
        if self.signs.numbers > 0 {
            chosen.neutral = Some(self.options.neutral.unwrap_or(0.0));
            chosen.min_magnitude = Some(self.options.min_magnitude.unwrap_or(0.0));
        }
    }

    pub fn finish(&mut self) -> Result<Dataset> {
        self.check()?;
        if self.options.transpose == Some(true) {
            self.entries.ends().for_each(|(source, target)| std::mem::swap(source, target));
        }
        let time_scale = self.times.settle(&mut self.entries);
        let time_kind = self.time_kind()?;
        let direction = self.settled_direction()?;
        let (links, directed) = self.merge(direction);
        let meaning = self.settled_meaning(directed);
        self.account.preview.chosen.meaning = Some(meaning);
        self.account.summary.links_kept = links.len() as u64;
        self.account.preview.chosen.direction =
            Some(if directed { Direction::Directed } else { Direction::Undirected });
        if links.is_empty() {
            return Err(self.no_links());
        }

        let mut attributes = self.attributes.take(self.nodes.len())?;
        if self.attributes.has_too_many {
            self.account
                .summary
                .warnings
                .push(format!("Only the first {MOST_ATTRIBUTES} attributes of the nodes were read."));
        }
        let sides = self.take_sides(&mut attributes);
        let nodes = NodeTable { names: self.take_names(), attributes, sides };
        let dataset = if self.entries.are_just_signs() {
            Dataset::from_signs(nodes, links, directed)
        } else {
            drop(links);
            let meaning = Some(meaning);
            let may_be_stacked = self.options.direction_guess != Some(DirectionGuess::Released);
            self.build_from_rows(
                nodes,
                Reading { directed, meaning, time_scale, time_kind, may_be_stacked, ..Reading::default() },
            )
        };

        self.explain_times(&dataset);
        self.make_offers(&dataset);
        let dataset = dataset.with_meaning(meaning).with_self_regulation(&self.self_loops);
        self.explain_regulation(&dataset);
        Ok(dataset)
    }

    /// The account has these rows as neutral, merged or self-loops.
    fn explain_regulation(&mut self, dataset: &Dataset) {
        let (regulation, notices) = (dataset.regulation(), &mut self.account.summary.notices);
        if !regulation.mixed.is_empty() {
            notices.push(format!(
                "Links with rows of both signs ({}) are listed as mixed.",
                grouped(regulation.mixed.len())
            ));
        }
        if !regulation.own.is_empty() && dataset.graph().is_directed() {
            notices.push("A node that acts on itself counts as a feedback loop.".to_owned());
        }
    }

    fn build_from_rows(&mut self, nodes: NodeTable, reading: Reading) -> Dataset {
        let entries = std::mem::take(&mut self.entries);
        let reading = Reading { keeps_latest: self.keeps_latest(), has_weights: entries.has_weights(), ..reading };
        if reading.time_kind == Some(TimeKind::Spells) {
            let (rows, ends) = entries.into_spells();
            return Dataset::from_spells(nodes, rows, ends, reading);
        }
        Dataset::from_rows(nodes, entries.into_rows(), reading)
    }

    fn merge(&mut self, direction: Option<Direction>) -> (Vec<Link>, bool) {
        let mut entries = std::mem::take(&mut self.entries);
        let (given, undirected) = (entries.len(), entries.undirected_count());
        let directed = direction.map_or(undirected < given, |chosen| chosen == Direction::Directed);
        let is_guessed = direction.is_none();
        if is_guessed && directed && undirected > 0 {
            entries.mirror_undirected();
            self.account.summary.rows_read += undirected as u64;
            self.account.summary.notices.push(format!(
                "Directed and undirected links are mixed. Each undirected one ({}) counts as two, one each way.",
                grouped(undirected)
            ));
        }

        let (mut merged, mut neutral) = (RowTally::default(), std::mem::take(&mut self.account.summary.neutral));
        entries.merge(self.nodes.len(), directed, self.keeps_latest(), |entry, loss| match loss {
            Loss::Repeat => merged.add(1, || self.describe(entry, given, "it repeats an earlier pair")),
            Loss::Cancelled => neutral.add(1, || self.describe(entry, given, "the pair's values come to zero")),
        });
        let is_backward = |entry: &LinkEntry| entry.link.source > entry.link.target;
        let backward: Vec<LinkEntry> = entries.kept().filter(is_backward).take(RowTally::EXAMPLES).collect();
        let mut links = entries.take_links(!entries.are_just_signs());
        self.entries = entries;
        let is_mutual = is_guessed && directed && !links.is_empty() && is_symmetric(&mut links);
        if is_mutual {
            links.retain(|link| link.source < link.target);
            merged.count += links.len() as u64;
            let examples =
                backward.iter().map(|&entry| self.describe(entry, given, "the same link is given both ways"));
            merged.examples.extend(examples.take(RowTally::EXAMPLES - merged.examples.len()));
            let notice = "Every link is returned with the same sign, so the network is taken as undirected.";
            self.account.summary.notices.push(notice.to_owned());
        }
        for tally in [&mut merged, &mut neutral] {
            tally.examples.sort_by(|a, b| (&a.file, a.line).cmp(&(&b.file, b.line)));
        }
        (self.account.summary.merged, self.account.summary.neutral) = (merged, neutral);
        (links, directed && !is_mutual)
    }

    /// Entries from `given` on are mirror images, whose file is not kept.
    fn describe(&self, LinkEntry { index, link, line }: LinkEntry, given: usize, reason: &str) -> RowExample {
        let file = self.files.iter().rfind(|file| file.first_entry <= index);
        RowExample {
            file: file.filter(|_| index < given && self.files.are_several()).map(|file| file.name.clone()),
            line: line.into(),
            text: excerpt(&format!("{} → {}", self.nodes.id(link.source), self.nodes.id(link.target))),
            reason: reason.to_owned(),
        }
    }

    fn no_links(&self) -> ImportError {
        let summary = &self.account.summary;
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
        let nodes = std::mem::replace(&mut self.nodes, Nodes::new(self.limits, false));
        self.account.preview.chosen.merge_names = self.options.merge_names;
        if let pairs @ [(one, other), ..] = nodes.lookalikes().as_slice() {
            let reason = format!(
                "Names that differ only slightly, as {} and {} do, are different nodes ({}).",
                quoted(one),
                quoted(other),
                counted(pairs.len(), "such pair")
            );
            let choice = ImportOptions { merge_names: Some(true), ..ImportOptions::default() };
            let summary = &mut self.account.summary;
            match self.options.merge_names {
                _ if summary.has_offer("--merge-names true") => {}
                None => summary.offer_with_notice(Offer::new(reason, "Merge them", "--merge-names true", choice)),
                Some(_) => summary.notices.push(reason),
            }
        }
        if let Some(id) = nodes.find_id(|id| id.contains('\n')) {
            let warning = format!("The name {} runs over several lines. Check for a stray quotation mark.", quoted(id));
            self.account.summary.warnings.push(warning);
        }
        if let Some(id) = nodes.find_id(|id| id.contains("E+") && super::parse_number(id, false).is_some()) {
            let warning = "looks like an id that a spreadsheet has rounded, so nodes may have been merged or split";
            self.account.summary.warnings.push(format!("The name {} {warning}.", quoted(id)));
        }
        let notices = &mut self.account.summary.notices;
        let url_decode = self.options.url_decode.or_else(|| nodes.look_url_encoded());
        self.account.preview.chosen.url_decode = url_decode;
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
