//! UCINET DL: full and half matrices, edge lists and node lists, with listed or embedded labels.

use std::collections::BTreeMap;

use super::grid::{Grid, Half, Numbering, index};
use super::relations::Relations;
use super::ucinet_header::{DlHeader, DlLayout, tokens};
use crate::graph::Names;
use crate::import::ImportError;
use crate::import::collect::{Collector, Mention};
use crate::import::error::Result;
use crate::import::input::Text;

struct DlReader<'h> {
    header: &'h DlHeader,
    numbering: Numbering,
    relations: Relations,
    matrices_begun: u64,
    is_wanted: bool,
    grid: Grid,
    /// The labels embedded in the current matrix so far, of rows and of columns.
    embedded: [Names; 2],
    /// UCINET ignores the case of labels. This has the first spelling of each, by its lower case.
    spellings: BTreeMap<String, String>,
}

pub(super) fn read(text: &mut Text, out: &mut Collector) -> Result<()> {
    let header = DlHeader::read(text, out.limits)?;
    out.account.set_format("UCINET DL", if matches!(header.layout, DlLayout::Matrix(_)) { "cell" } else { "link" });
    out.nodes.check_room(header.rows.max(header.columns))?;
    let mut reader = DlReader {
        header: &header,
        numbering: declare_nodes(&header, out)?,
        relations: Relations::default(),
        matrices_begun: 0,
        is_wanted: true,
        grid: Grid::new(0, 0, Half::Both, true),
        embedded: Default::default(),
        spellings: BTreeMap::new(),
    };
    for labels in header.labels.iter().filter(|_| header.embeds_labels.contains(&true)) {
        (0..labels.len() as u32).for_each(|at| drop(reader.spelling(labels.get(at), out)));
    }
    reader.begin_matrix(out)?;
    reader.read_line(header.first_data.0, &header.first_data.1, out)?;
    while let Some((line, content)) = text.next_line()? {
        reader.read_line(line, content, out)?;
    }
    reader.grid.check_finished()?;
    if reader.matrices_begun < header.matrices {
        let (promised, found) = (header.matrices, reader.matrices_begun);
        return Err(ImportError::new(format!(
            "The header promises {promised} matrices, but the file ends after {found}."
        )));
    }
    reader.relations.conclude(out)
}

/// Where labels are embedded in the data they are the ids; otherwise the ids are numbers.
fn declare_nodes(header: &DlHeader, out: &mut Collector) -> Result<Numbering> {
    let is_embedded = header.embeds_labels.contains(&true);
    if is_embedded && header.is_two_mode && header.embeds_labels.contains(&false) {
        return Err(ImportError::new(
            "A two-mode UCINET file has to embed the labels of both rows and columns, or neither.",
        ));
    }
    if header.is_two_mode {
        out.use_two_sides(["row", "column"]);
    }
    let mut numbering = Numbering::new(header.is_two_mode && !is_embedded);
    for (side, labels) in header.labels.iter().enumerate() {
        for at in 0..labels.len() as u32 {
            let id = if is_embedded { labels.get(at) } else { numbering.ids((at.into(), at.into()))[side] };
            out.nodes.declare(id, labels.get(at))?;
            out.declare_on_side(id, side as u8)?;
        }
    }
    if !is_embedded {
        numbering.declare(header.rows, header.columns, out)?;
    }
    Ok(numbering)
}

impl DlReader<'_> {
    /// Labels that the header lists in two spellings stay two nodes.
    fn spelling(&mut self, label: &str, out: &Collector) -> String {
        let first = self.spellings.entry(label.to_lowercase()).or_insert_with(|| label.to_owned());
        if out.nodes.find(label).is_some() { label.to_owned() } else { first.clone() }
    }

    fn begin_matrix(&mut self, out: &mut Collector) -> Result<()> {
        let DlHeader { rows, columns, has_diagonal, matrix_labels, layout, .. } = self.header;
        let label =
            (self.matrices_begun < matrix_labels.len() as u64).then(|| matrix_labels.get(self.matrices_begun as u32));
        self.matrices_begun += 1;
        self.is_wanted = self.relations.enter(label.unwrap_or(&self.matrices_begun.to_string()), out)?;
        if let DlLayout::Matrix(half) = *layout {
            (self.grid, self.embedded) = (Grid::new(*rows, *columns, half, *has_diagonal), Default::default());
        }
        Ok(())
    }

    fn read_line(&mut self, line: u64, content: &str, out: &mut Collector) -> Result<()> {
        match self.header.layout {
            _ if content.starts_with("```") => Ok(()),
            DlLayout::Matrix(half) => tokens(content).try_for_each(|token| self.read_cell(line, token, half, out)),
            _ if matches!(content.trim(), "!" | "|") && self.matrices_begun >= self.header.matrices => Ok(()),
            _ if matches!(content.trim(), "!" | "|") => self.begin_matrix(out),
            _ if !self.is_wanted => Ok(()),
            layout => {
                let mut cells = tokens(content);
                let Some(source) = cells.next() else { return Ok(()) };
                if layout == DlLayout::NodeList {
                    if self.header.embeds_labels[0] {
                        let source = self.spelling(source, out);
                        out.declare_on_side(&source, 0)?;
                    }
                    return cells.try_for_each(|target| self.add_pair(line, content, [source, target, "1"], out));
                }
                let (target, value) = (cells.next().unwrap_or_default(), cells.next().unwrap_or("1"));
                if cells.next().is_some() {
                    out.account
                        .unreadable(line, 1, || (content.to_owned(), "there are more than three values".to_owned()));
                    return Ok(());
                }
                self.add_pair(line, content, [source, target, value], out)
            }
        }
    }

    fn add_pair(
        &mut self,
        line: u64,
        content: &str,
        [source, target, value]: [&str; 3],
        out: &mut Collector,
    ) -> Result<()> {
        if self.header.embeds_labels.contains(&true) {
            let (source, target) = (&self.spelling(source, out), &self.spelling(target, out));
            return out.add_and_show(&Mention { line, source, target, sign: Some(value), ..Mention::default() });
        }
        match index(source, self.header.rows).zip(index(target, self.header.columns)) {
            Some(cell) => out.add_and_show(&self.numbering.link(cell, line, Some(value), false))?,
            None => out
                .account
                .unreadable(line, 1, || (content.to_owned(), "an end is not the number of a node".to_owned())),
        }
        Ok(())
    }

    fn read_cell(&mut self, line: u64, token: &str, half: Half, out: &mut Collector) -> Result<()> {
        let DlHeader { rows, columns, embeds_labels, .. } = *self.header;
        let lacks_label = |reader: &Self, side: usize, count: u64| {
            embeds_labels[side] && (reader.embedded[side].len() as u64) < count
        };
        if self.grid.is_finished() && !lacks_label(self, 0, rows) && self.matrices_begun < self.header.matrices {
            self.begin_matrix(out)?;
        }
        // The labels of the columns come first, and then each row starts with its own.
        let rows_due = self.grid.clone().next().map_or(rows, |(row, _)| row + 1);
        if let Some(side) = [(1, columns), (0, rows_due)]
            .into_iter()
            .find(|&(side, count)| lacks_label(self, side, count))
            .map(|(side, _)| side)
        {
            let label = self.spelling(token, out);
            self.embedded[side].push(&label);
            return out.declare_on_side(&label, side as u8).map(drop);
        }
        let (row, column) = self.grid.place(line)?;
        let mut link = self.numbering.link((row, column), line, Some(token), half != Half::Both);
        if embeds_labels.contains(&true) {
            let label = |side: usize, at: u64| {
                let lists = [&self.embedded[side], &self.header.labels[side], &self.embedded[1 - side]];
                lists.into_iter().find(|labels| at < labels.len() as u64).map_or("", |labels| labels.get(at as u32))
            };
            (link.source, link.target) = (label(0, row), label(1, column));
        }
        if self.is_wanted {
            out.account.show_link(&link);
            out.add_cell(&link)?;
        }
        Ok(())
    }
}
