//! Pajek's .net: numbered vertices, then sections of arcs, edges, lists or a matrix.

use std::ops::ControlFlow;

use super::grid::{Grid, Half, Numbering, declared_size};
use super::relations::Relations;
use crate::import::collect::dynamic::DynamicList;
use crate::import::collect::{Collector, Mention, NodeAttributes, Noted};
use crate::import::error::Result;
use crate::import::guess::words::is_one_of;
use crate::import::input::{NamedValues, Text};
use crate::import::table::{TableRow, scan};
use crate::import::wording::quoted;
use crate::import::{ImportError, Separator};
use crate::numbers::counted;

/// What may follow the two ends of a link that has no value.
const DRAWING_KEYS: &str = "w c p s a ap l lp lr lphi lc la fos font h1 h2 a1 a2 k1 k2";

#[derive(Default)]
enum PajekSection {
    #[default]
    Preamble,
    Vertices,
    Pairs {
        undirected: bool,
    },
    Lists {
        undirected: bool,
    },
    Matrix(Grid),
    /// A partition or a vector of a project file: a value for each vertex in turn.
    Values {
        column: Option<usize>,
        count: u32,
    },
    /// The other parts of a project file, which have vertices of their own.
    Other,
}

#[derive(Default)]
struct PajekReader {
    /// The most values that a partition or vector has.
    described: u32,
    section: PajekSection,
    vertices: Option<u64>,
    /// In a two-mode network, the number of vertices of the first kind.
    first_mode: Option<u64>,
    vertices_listed: u64,
    numbering: Numbering,
    relations: Relations,
    relation_names: NamedValues,
    is_wanted: bool,
    has_title: bool,
    /// Whether a later network has begun, after which only partitions and vectors are read.
    is_past_network: bool,
    /// Minus signs before the targets in lists.
    minus_signs: Noted,
}

pub(super) fn read(text: &mut Text, out: &mut Collector) -> Result<()> {
    out.account.set_format("Pajek", "link");
    let (mut reader, mut values) = (PajekReader::default(), NodeAttributes::new(out.limits));
    scan(text, Separator::Spaces.into(), &mut |row| match row.get(0) {
        _ if row.is_comment => Ok(ControlFlow::Continue(())),
        keyword if keyword.starts_with('*') => reader.begin_section(row, &mut values, out).map(ControlFlow::Continue),
        _ => reader.read_row(row, &mut values, out).map(ControlFlow::Continue),
    })?;
    reader.end_section(out)?;

    let nodes: Vec<_> = (1..=reader.described).map(|vertex| out.nodes.find(&vertex.to_string())).collect();
    out.attributes.absorb(values, &nodes)?;
    if let Some(first) = reader.first_mode {
        let is_second = |node: u32| out.nodes.id(node).parse().is_ok_and(|vertex: u64| vertex > first);
        let sides: Vec<(u32, bool)> = (0..out.nodes.len() as u32).map(|node| (node, is_second(node))).collect();
        out.use_declared_sides(sides.into_iter());
    }
    if let Noted { count: count @ 1.., first_line } = reader.minus_signs {
        out.account.warn(format!(
            "A minus before a vertex in a list was read as a negative link, although Pajek itself ignores it: {}, the first \
             on line {first_line}.",
            counted(count, "link")
        ));
    }
    reader.relations.conclude(out)
}

impl PajekReader {
    fn end_section(&mut self, out: &mut Collector) -> Result<()> {
        match (&self.section, self.vertices) {
            // A complete list stands as it is, even if it counts from 0.
            (PajekSection::Vertices, Some(count)) if self.vertices_listed < count => {
                out.nodes.declare_numbered("", count)
            }
            (PajekSection::Matrix(grid), _) => grid.check_finished(),
            _ => Ok(()),
        }
    }

    fn begin_section(&mut self, row: &TableRow, values: &mut NodeAttributes, out: &mut Collector) -> Result<()> {
        self.end_section(out)?;
        let keyword = row.get(0).to_ascii_lowercase();
        let undirected = keyword.starts_with("*edges");
        self.section = match keyword.as_str() {
            "*network" if self.vertices.is_some() => {
                if !std::mem::replace(&mut self.is_past_network, true) {
                    out.account.warn(format!("Only the first network was read. Another begins on line {}.", row.line));
                }
                PajekSection::Other
            }
            // A later network may have other vertices, and partitions of its own.
            "*vertices" if self.is_past_network && declared_size(row.get(1)) != self.vertices => PajekSection::Other,
            "*network" => PajekSection::Preamble,
            "*vertices" if matches!(self.section, PajekSection::Other | PajekSection::Values { count: 0, .. }) => {
                return Ok(());
            }
            other if self.is_past_network && !matches!(other, "*partition" | "*vector") => PajekSection::Other,
            "*vertices" if self.vertices.is_some() => return Err(ImportError::at(row.line, "*Vertices comes twice")),
            "*vertices" => {
                let count =
                    declared_size(row.get(1)).ok_or_else(|| ImportError::at(row.line, "*Vertices needs a number"))?;
                out.nodes.check_room(count)?;
                (self.vertices, self.first_mode) =
                    (Some(count), declared_size(row.get(2)).filter(|&first| first < count));
                PajekSection::Vertices
            }
            "*arcs" | "*edges" => PajekSection::Pairs { undirected },
            "*arcslist" | "*edgeslist" => PajekSection::Lists { undirected },
            "*matrix" => {
                let count = self.vertices.ok_or_else(|| ImportError::at(row.line, "*Matrix comes before *Vertices"))?;
                let (rows, columns) = self.first_mode.map_or((count, count), |first| (first, count - first));
                out.account.set_format("Pajek", "cell");
                PajekSection::Matrix(Grid::new(rows, columns, Half::Both, true))
            }
            "*partition" | "*vector" => {
                let title = row.joined(1..row.len()).trim_end_matches(".clu").trim_end_matches(".vec");
                let column = values.column(if title.is_empty() { &keyword[1..] } else { title });
                if let Some(column) = column.filter(|_| keyword == "*partition") {
                    values.mark_as_coded(column);
                }
                PajekSection::Values { column, count: 0 }
            }
            "*permutation" | "*cluster" | "*hierarchy" | "*description" => PajekSection::Other,
            _ => {
                return Err(ImportError::at(
                    row.line,
                    format!("{} is not a section of a Pajek network", quoted(row.get(0))),
                ));
            }
        };
        (self.is_wanted, out.files.current.in_negative_relation) = (true, false);
        if let Some(number) = row.get(1).strip_prefix(':').filter(|_| !self.is_past_network) {
            if !row.get(2).is_empty() {
                self.relation_names.push(number, row.get(2));
            }
            self.enter_relation(number, out)?;
        }
        Ok(())
    }

    fn enter_relation(&mut self, number: &str, out: &mut Collector) -> Result<()> {
        self.is_wanted = self.relations.enter(self.relation_names.get(number).unwrap_or(number), out)?;
        Ok(())
    }

    fn read_row(&mut self, row: &TableRow, values: &mut NodeAttributes, out: &mut Collector) -> Result<()> {
        match &mut self.section {
            PajekSection::Preamble if !std::mem::replace(&mut self.has_title, true) => {
                out.account.notice(format!("Skipped what is above the vertices, starting with {}.", quoted(row.text)));
                Ok(())
            }
            PajekSection::Preamble | PajekSection::Other => Ok(()),
            PajekSection::Values { column, count } => row.cells().try_for_each(|value| {
                out.nodes.check_room(u64::from(*count) + 1)?;
                *count += 1;
                self.described = self.described.max(*count);
                column.map_or(Ok(()), |column| values.set(column, Some(*count - 1), value))
            }),
            PajekSection::Vertices if declared_size(row.get(0)).is_none() => {
                Err(ImportError::at(row.line, format!("a vertex needs a number, and {} has none", quoted(row.text))))
            }
            PajekSection::Vertices => {
                self.vertices_listed += 1;
                out.nodes.declare(id(row.get(0)), row.get(1))
            }
            PajekSection::Matrix(grid) => row.cells().try_for_each(|value| {
                let (source, column) = grid.place(row.line)?;
                let cell = (source, column + self.first_mode.unwrap_or(0));
                let link = self.numbering.link(cell, row.line, Some(value), self.first_mode.is_some());
                if self.is_wanted {
                    out.account.show_link(&link);
                    out.add_cell(&link)?;
                }
                Ok(())
            }),
            &mut PajekSection::Lists { undirected } => row.cells().skip(1).try_for_each(|target| {
                // Lists have no values; a minus before the target is the one way they can show a sign.
                let (target, sign) = target.strip_prefix('-').map_or((target, "1"), |target| (target, "-1"));
                if sign == "-1" && self.is_wanted {
                    self.minus_signs.add(row.line);
                }
                self.add(row, [row.get(0), target, sign], "", undirected, out)
            }),
            &mut PajekSection::Pairs { undirected } => {
                let relation = row.get(0).strip_suffix(':');
                relation.map(|number| self.enter_relation(number, out)).transpose()?;
                let [source, target, value] = [0, 1, 2].map(|column| row.get(column + usize::from(relation.is_some())));
                let is_drawing =
                    value.starts_with(char::is_alphabetic) && is_one_of(&value.to_lowercase(), DRAWING_KEYS);
                let has_value = !value.is_empty() && !value.starts_with('[') && !is_drawing;
                let times = time_marks(row.text).unwrap_or_default();
                self.add(row, [source, target, if has_value { value } else { "1" }], &times, undirected, out)
            }
        }
    }

    fn add(
        &self,
        row: &TableRow,
        [source, target, sign]: [&str; 3],
        time: &str,
        undirected: bool,
        out: &mut Collector,
    ) -> Result<()> {
        let (source, target) = (id(source), id(target));
        if !self.is_wanted {
            return Ok(());
        }
        if self.vertices.is_some() && (out.nodes.find(source).is_none() || out.nodes.find(target).is_none()) {
            out.account
                .unreadable(row.line, 1, || (row.text.to_owned(), "an end is not one of the vertices".to_owned()));
            return Ok(());
        }
        out.add_and_show(&Mention {
            line: row.line,
            source,
            target,
            sign: Some(sign),
            time,
            undirected,
            ..Mention::default()
        })
    }
}

/// The periods that a line ends with, as in `[1-3,7,9-*]`.
fn time_marks(line: &str) -> Option<String> {
    let (_, marks) = line.rsplit_once('[')?;
    let mut list = DynamicList::default();
    for mark in marks.split_once(']')?.0.split(',') {
        let (start, end) = mark.split_once('-').unwrap_or((mark, mark));
        start.trim().parse::<u64>().ok()?;
        list.push(&[start.trim(), end.trim()]);
    }
    list.take()
}

/// Vertices are numbers here, so 007 is 7.
fn id(number: &str) -> &str {
    let significant = number.trim_start_matches('0');
    if significant.is_empty() && !number.is_empty() { "0" } else { significant }
}
