//! Tables with a row for each node: its id, and its name or attributes or both.

use std::borrow::Cow;
use std::ops::ControlFlow;

use crate::import::collect::Collector;
use crate::import::error::Result;
use crate::import::guess::frame::Frame;
use crate::import::guess::node_table::{COLUMNS_TRIED, id_column, is_konect_entities, name_column, split_name};
use crate::import::guess::words::is_called;
use crate::import::summary::{NodeTableSummary, RowExample};
use crate::import::table::{InputTable, SampleRow, TableRow, unguarded};
use crate::import::wording::{excerpt, listed};
use crate::import::{Separator, Shape};
use crate::numbers::{counted, grouped};
use crate::progress::Progress;

const STRANGERS_NAMED: usize = 8;

fn find(out: &Collector, prefix: &str, id: &str) -> Option<u32> {
    let find = |id: &str| out.nodes.find(id).or_else(|| out.nodes.find(&format!("{prefix}{id}")));
    find(id).or_else(|| find(unguarded(id)))
}

/// Which columns hold what.
struct NodeColumns {
    id: usize,
    /// Present where `id` has only the first name.
    surname: Option<usize>,
    id_prefix: String,
    name: Option<usize>,
    /// Each other column, and its place among the attributes.
    attributes: Vec<(usize, usize)>,
    first_line: u64,
    width: usize,
    /// Whether the name, being last, may hold separators.
    name_takes_rest: bool,
    /// Whether this lists the class that answered a form, so that its other rows are those who were absent.
    is_roster: bool,
}

impl NodeColumns {
    fn find(table: &InputTable, out: &mut Collector) -> Self {
        let frame = Frame::find(table, None);
        let id_prefix =
            out.id_prefix(&format!("{} {}", table.title(), frame.header.map_or("", |header| header.get(0))));
        let is_node = |cell: &str| find(out, &id_prefix, cell).is_some();
        let matches = |column: usize| frame.columns.0[column].distinct.iter().filter(|cell| is_node(cell)).count();
        let usual = id_column(&frame).unwrap_or(0);
        let best = (0..frame.columns.0.len().min(COLUMNS_TRIED)).rev().max_by_key(|&column| matches(column));
        let id = best.filter(|&best| matches(best) > 2 * matches(usual)).unwrap_or(usual);
        let headed = Frame::find(table, Some(true));
        let split =
            split_name(&headed, &is_node).filter(|_| frame.columns.0.is_empty() || 2 * matches(id) <= frame.body.len());
        let is_form =
            out.account.preview.chosen.shape == Some(Shape::Nominations) && out.options.two_mode != Some(true);
        let is_roster = is_form && (split.is_some() || best.is_some() && 2 * matches(id) > frame.body.len());
        let (frame, id, surname) = split.map_or((frame, id, None), |[first, last]| (headed, first, Some(last)));

        // A header of unknown words is told by naming no node where the rows below do.
        let lacks_node = |rows: &[SampleRow]| {
            let [first, below @ ..] = rows else { return false };
            let is_word = first.get(id).parse::<f64>().is_err();
            is_word && !is_node(first.get(id)) && below.iter().any(|row| is_node(row.get(id)))
        };
        let frame =
            if frame.header.is_none() && lacks_node(frame.body) { Frame::find(table, Some(true)) } else { frame };

        let is_spaced = table.separator() == Some(Separator::Spaces);
        let second_is_name = frame.columns.0.get(1).is_some_and(|second| match frame.header {
            None => is_spaced || 2 * second.distinct.len() > second.filled,
            Some(_) => frame.width == 2 && second.is_distinct() && !second.holds_signs() && second.filled > 5,
        });
        let is_name_itself = frame.columns.0.get(id).is_some_and(|column| is_called(&column.name, "name label"));
        let name = name_column(&frame, id)
            .or((id == 0 && second_is_name).then_some(1))
            .filter(|_| !is_name_itself && surname.is_none());
        let name_takes_rest = name.is_some_and(|name| name + 1 == frame.width || is_spaced && frame.header.is_none());

        let mut attributes = Vec::new();
        for (column, profile) in frame.columns.0.iter().enumerate() {
            let is_row_number = profile.name.is_empty() && profile.counts_rows();
            let is_part_of_name = name.is_some_and(|name| column == name || column > name && name_takes_rest);
            if column != id && Some(column) != surname && !is_part_of_name && !is_row_number {
                let label = frame.columns.label(column);
                let title = if label == profile.name { label } else { format!("{} (column {label})", profile.name) };
                attributes.extend(out.attributes.column(unguarded(title.trim())).map(|attribute| (column, attribute)));
            }
        }
        let first_line = frame.header.map_or(0, |header| header.line + 1);
        Self { id, surname, id_prefix, name, attributes, first_line, width: frame.width, name_takes_rest, is_roster }
    }

    fn id<'r>(&self, row: &TableRow<'r>) -> Cow<'r, str> {
        match self.surname.map(|column| row.get(column)).filter(|surname| !surname.is_empty()) {
            Some(surname) => format!("{} {surname}", row.get(self.id)).into(),
            None => row.get(self.id).into(),
        }
    }

    fn name<'r>(&self, row: &TableRow<'r>) -> &'r str {
        match self.name {
            Some(name) if self.name_takes_rest && !row.is_blank_from(name + 1) => row.joined(name..row.len()),
            Some(name) => row.get(name),
            None => "",
        }
    }
}

/// Describes the nodes that the links have brought. Other rows add a node if `adds_nodes` or in a form's roster, and
/// are else counted.
pub(crate) fn read(table: &InputTable, adds_nodes: bool, out: &mut Collector) -> Result<()> {
    let layout = (!is_konect_entities(table.name())).then(|| NodeColumns::find(table, out));
    let mut account = NodeTableSummary { file: table.title(), ..NodeTableSummary::default() };
    let mut is_described = vec![false; out.nodes.len()];
    let mut header_lines = 0;
    let (nodes_before, mut strangers) = (out.nodes.len(), Vec::new());

    let decoding = table.for_each_row(Progress::SILENT, &mut |row| {
        let (node, name) = match &layout {
            Some(layout) if row.is_comment || row.line < layout.first_line => return Ok(ControlFlow::Continue(())),
            Some(layout) if adds_nodes && row.len() == 1 && layout.width > 1 => return Ok(ControlFlow::Continue(())),
            Some(layout) if adds_nodes && !row.get(layout.id).is_empty() => {
                (Some(out.nodes.intern(&layout.id(row))?), layout.name(row))
            }
            Some(layout) => {
                let id = layout.id(row);
                let mut node = find(out, &layout.id_prefix, &id);
                // A line with one cell may be a footnote.
                if node.is_none() && !id.is_empty() && layout.is_roster && row.len() > 1 {
                    node = Some(out.nodes.intern(unguarded(&id))?);
                } else if node.is_none() && !id.is_empty() && strangers.len() < STRANGERS_NAMED {
                    strangers.push(id.into_owned());
                }
                (node, layout.name(row))
            }
            // By line, a name may begin like a comment, so only KONECT's own header is passed over.
            None if row.text.starts_with('%') && row.line == header_lines + 1 => {
                header_lines = row.line;
                return Ok(ControlFlow::Continue(()));
            }
            None => (out.nodes.find(&(row.line - header_lines).to_string()), row.text),
        };
        let example = |reason: &str| RowExample {
            file: None,
            line: row.line,
            text: excerpt(row.text),
            reason: reason.to_owned(),
        };

        account.rows_read += 1;
        is_described.resize(out.nodes.len(), false);
        match node {
            None => account.unmatched.add(1, || example("no link names this node")),
            Some(node) if std::mem::replace(&mut is_described[node as usize], true) => {
                account.repeated.add(1, || example("an earlier row is about the same node"));
                return Ok(ControlFlow::Continue(()));
            }
            Some(node) => {
                account.matched += 1;
                out.nodes.set_label(node, unguarded(name))?;
            }
        }

        let Some(layout) = layout.as_ref().filter(|layout| !layout.attributes.is_empty()) else {
            return Ok(ControlFlow::Continue(()));
        };
        if layout.name_takes_rest || row.is_blank_from(layout.width) {
            for &(column, attribute) in &layout.attributes {
                out.attributes.set(attribute, node, unguarded(row.get(column)))?;
            }
        } else {
            account.ragged.add(1, || example("it has too many cells, so its attributes were not read"));
        }
        Ok(ControlFlow::Continue(()))
    })?;
    decoding.inspect(|&decoding| out.account.note_decoding(table.name(), decoding));

    let verb = if layout.is_none_or(|layout| layout.attributes.is_empty()) { "names" } else { "describes" };
    conclude(account, verb, &strangers, out);
    if !adds_nodes && out.nodes.len() > nodes_before {
        let added = listed((nodes_before..out.nodes.len()).map(|node| out.nodes.id(node as u32)));
        out.account.summary.notices.push(format!("Added, although they neither answered nor were named: {added}."));
    }
    Ok(())
}

fn conclude(account: NodeTableSummary, verb: &str, strangers: &[String], out: &mut Collector) {
    let NodeTableSummary { file, matched, unmatched, repeated, ragged, .. } = &account;
    let (nodes, summary) = (out.nodes.len() as u64, &mut out.account.summary);

    let mut text = format!("{file} {verb} {} of the {}.", grouped(matched), counted(nodes, "node"));
    if unmatched.count > 0 {
        text += &format!(
            " It also has {} about ids that no link uses, which add no node.",
            counted(unmatched.count, "row")
        );
    }
    if !strangers.is_empty() {
        let which = if unmatched.count > strangers.len() as u64 { "Among them" } else { "Left out" };
        text += &format!(" {which}: {}.", listed(strangers));
    }
    if 2 * matched < nodes { &mut summary.warnings } else { &mut summary.notices }.push(text);

    if let Some(RowExample { line, .. }) = repeated.examples.first() {
        let rows = counted(repeated.count, "row");
        summary
            .warnings
            .push(format!("{file} repeats an id in {rows}, first on line {line}. A node's first row is used."));
    }
    if let Some(RowExample { line, .. }) = ragged.examples.first() {
        let rows = counted(ragged.count, "row");
        summary
            .warnings
            .push(format!("{file} has too many cells in {rows}, first on line {line}. These give no attributes."));
    }
    summary.node_tables.push(account);
}
