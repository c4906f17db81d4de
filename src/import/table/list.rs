//! Tables with one link a row, which include the files of SNAP, KONECT, Gephi and Cytoscape (SIF).

use super::konect::Konect;
use super::list_rows::ListReader;
use super::rows::Scanner;
use super::{InputTable, SampleRow, numbers};
use crate::import::collect::Collector;
use crate::import::error::Result;
use crate::import::guess::columns::ListColumns;
use crate::import::guess::direction::implies_direction;
use crate::import::guess::frame::Frame;
use crate::import::guess::headings::two_sides;
use crate::import::guess::meaning::MeaningClue;
use crate::import::guess::short_rows::NameShape;
use crate::import::guess::values::ValueColumns;
use crate::import::wording::{listed, quoted};
use crate::import::{ImportError, Preview, Role, Separator, Shape};
use crate::numbers::counted;
use crate::progress::Progress;

pub(super) fn read(table: &InputTable, out: &mut Collector, progress: Progress) -> Result<()> {
    let frame = Frame::find(table, out.options.header);
    let konect = Konect::find(table);
    out.account.set_format(if konect.is_some() { "KONECT" } else { table.format() }, "row");
    out.account.show(|preview| {
        preview.columns =
            (0..frame.columns.0.len().min(Preview::COLUMNS)).map(|column| frame.columns.label(column)).collect();
        preview.rows = frame.body.iter().take(Preview::ROWS).map(SampleRow::preview).collect();
        (preview.chosen.shape, preview.chosen.header) = (Some(Shape::List), Some(frame.header.is_some()));
    });
    check_shape(table, &frame)?;
    let mut columns = ListColumns::choose(&frame, out.options)?;
    if konect.is_some() && frame.width > 3 && !out.options.chooses_columns() {
        let values = ValueColumns { sign: Some(2), time: Some(3), ..ValueColumns::default() };
        columns = ListColumns { source: 0, target: 1, values, ..columns };
    }
    let is_sif = is_sif(table, &frame, &columns);
    if is_sif {
        out.account.set_format("Cytoscape SIF", "link");
    }
    let links = frame.body.iter().filter(|row| row.filled() > 1);
    let names = NameShape::of(links.flat_map(|row| [row.get(columns.source), row.get(columns.target)]));
    read_titles(&frame, is_sif, names, out)?;
    explain(&frame, &columns, is_sif, out)?;
    let [source, target] = [columns.source, columns.target].map(|column| frame.columns.0[column].name.as_str());
    let file = &mut out.files.current;
    file.meaning_clues.extend(MeaningClue::of_source_heading(source).or(is_sif.then_some(MeaningClue::Diagram)));
    file.leaves_direction_open =
        konect.is_none() && columns.direction.is_none() && !implies_direction([source, target]);
    if let Some([first, second]) = two_sides(source, target) {
        out.use_two_sides([&first, &second]);
    } else if frame.counts.is_some_and(|counts| counts.has_two_sides) {
        out.use_two_sides(["row", "column"]);
    }
    if let Some(konect) = &konect {
        konect.declare_nodes(out)?;
    }

    let mut konect = konect.unwrap_or_default();
    konect.bipartite &= out.is_two_mode();
    // Whether a row of numbers is a source, a target, a sign and perhaps a time, and nothing else.
    let is_plain = matches!(columns, ListColumns { source: 0, target: 1, direction: None, .. })
        && matches!(columns.values, ValueColumns { sign: Some(2), against: None, weight: None, end: None, .. })
        && matches!((frame.width, columns.values.time), (3, None) | (4, Some(3)))
        && frame.header.is_none_or(|header| header.get(0).parse::<u32>().is_err())
        && !(is_sif || konect.bipartite || out.options.compare_by.is_some());
    let first_line = frame.first_line().max(table.lines.start);
    let (undirected, has_times) = (konect.undirected, columns.values.time.is_some());
    let mut reader = ListReader::new(&frame, first_line, columns, konect, is_sif, names);
    reader.compared = out.options.compare_by.as_deref().map(|name| frame.columns.find(name)).transpose()?;
    let rows_before = out.account.summary.rows_read;
    let decoding = match table.dialect().filter(|_| is_plain && out.takes_numbers()) {
        Some(dialect) => table.read_text(progress, |text| {
            let mut scanner = Scanner::new(dialect);
            while scanner.step(text, &mut |row| reader.visit(row, out))?.is_continue() {
                if text.line() >= first_line {
                    numbers::read_run(text, dialect.separator, undirected, has_times, out)?;
                }
            }
            Ok(())
        })?,
        None => table.for_each_row(progress, &mut |row| reader.visit(row, out))?,
    };
    decoding.inspect(|&decoding| out.account.note_decoding(table.name(), decoding));
    reader.conclude(out.account.summary.rows_read - rows_before, out);
    Ok(())
}

fn check_shape(table: &InputTable, frame: &Frame) -> Result<()> {
    let problem = match frame.columns.0.as_slice() {
        _ if table.sample.rows.is_empty() && table.sample.comments.is_empty() => "The file is empty.",
        _ if table.sample.rows.is_empty() => "The file holds only comments, and no links.",
        _ if frame.body.is_empty() => "The file has a header but no rows below it.",
        _ if frame.body.iter().all(|row| row.filled() < 2) || frame.width < 2 => {
            "The file has only one column. A network needs two, the source and the target, and a third for the sign."
        }
        [names, signs] if signs.holds_only_unit_signs() && signs.negatives > 0 && names.negatives == 0 => {
            "The file has one column of names and one of signs, like a list of labels. A network needs two columns of \
             names, the source and the target."
        }
        _ => return Ok(()),
    };
    Err(ImportError::new(problem))
}

/// SIF has the relation in the middle, then any number of targets.
fn is_sif(table: &InputTable, frame: &Frame, columns: &ListColumns) -> bool {
    let is_ragged = frame.body.iter().any(|row| row.filled() != frame.width);
    matches!(table.separator(), Some(Separator::Tab | Separator::Spaces))
        && frame.header.is_none()
        && (columns.source, columns.values.sign) == (0, Some(1))
        && (columns.target == 2 || columns.has_guessed_ends)
        && (frame.width == 3 || is_ragged)
        && frame.columns.0.iter().skip(3).all(|column| !column.holds_times())
}

/// Lines above the table are lone names if there are others, and else a title.
fn read_titles(frame: &Frame, is_sif: bool, names: NameShape, out: &mut Collector) -> Result<()> {
    if let Some(counts) = frame.counts {
        out.account.notice(format!("The links were read from below line {}, which gives their number.", counts.line));
    }
    let is_lone = |row: &&SampleRow| row.filled() == 1 && (is_sif || names.fits(row.get(0)));
    let has_others = frame.titles.len() > 1
        && !frame
            .titles
            .iter()
            .any(|row| row.get(0).parse::<u64>().is_ok_and(|count| count == frame.body.len() as u64))
        || frame.body.iter().any(|row| is_lone(&row));
    if is_sif || frame.header.is_none() && has_others && frame.titles.iter().all(|row| is_lone(&row)) {
        return frame.titles.iter().filter(is_lone).try_for_each(|row| out.nodes.intern(row.get(0)).map(drop));
    }
    if let Some(first) = frame.titles.first() {
        let (count, text) = (counted(frame.titles.len(), "line"), quoted(&first.text));
        out.account.notice(format!("Skipped {count} above the table, starting with {text}."));
    }
    Ok(())
}

/// Shows the choice of columns, and mentions whatever about it could surprise.
fn explain(frame: &Frame, columns: &ListColumns, is_sif: bool, out: &mut Collector) -> Result<()> {
    let profiles = &frame.columns;
    out.account.show(|Preview { chosen, .. }| {
        chosen.source_column = Some(profiles.label(columns.source));
        chosen.target_column = Some(profiles.label(columns.target));
    });
    if let Some(header) = frame.header.filter(|_| !frame.has_known_header && out.options.header.is_none()) {
        out.account.notice(format!("Line {} was taken as the header: {}.", header.line, quoted(&header.text)));
    }
    let taken = columns.taken();
    let has_spare_columns =
        (0..profiles.0.len()).any(|column| !taken.contains(&column) && profiles.0[column].filled > 0);
    if is_sif && has_spare_columns {
        out.account.notice("Every name after the sign was read as a target, as in Cytoscape's SIF.");
    } else if columns.has_guessed_ends && !is_sif && (has_spare_columns || columns.source > 0) {
        let [source, target] = [columns.source, columns.target].map(|column| quoted(&profiles.label(column)));
        out.account.notice(format!(
            "Of {} columns, {source} was taken as the source and {target} as the target.",
            frame.width
        ));
    }
    if let Some(ends) =
        columns.likelier_ends(frame).filter(|_| !is_sif && !columns.has_joined_ends() && !out.options.chooses_columns())
    {
        let [source, target, one, other] =
            [columns.source, columns.target, ends.0, ends.1].map(|column| quoted(&profiles.label(column)));
        out.account.warn(format!(
            "The links were read from {source} to {target}, but {one} and {other} have far more names in common. Choose \
             the columns if those are the nodes."
        ));
    }
    let could_be_signs = |&column: &usize| {
        let profile = &profiles.0[column];
        !taken.contains(&column) && profile.distinct.len() > 1 && !profile.counts_rows() && !profile.holds_directions()
    };
    let unread: Vec<String> = (0..profiles.0.len().min(Preview::COLUMNS))
        .filter(could_be_signs)
        .map(|column| profiles.label(column))
        .collect();
    if columns.values.sign.is_none()
        && columns.ticks.is_empty()
        && columns.values.weight.is_none()
        && out.options.sign_column.is_none()
        && out.files.current.present_role() == Role::Links
        && !unread.is_empty()
    {
        out.account
            .warn(format!("No column was recognised as the sign. If it is among {}, choose it.", listed(unread)));
    }
    let is_fraction = |end: usize| {
        profiles.0[end].numbers == profiles.0[end].filled && 2 * profiles.0[end].fractions > profiles.0[end].filled
    };
    if let Some(end) =
        [columns.source, columns.target].into_iter().find(|&end| columns.has_guessed_ends && is_fraction(end))
    {
        let example = profiles.0[end].distinct.first().map(|name| quoted(name)).unwrap_or_default();
        out.account.warn(format!("The nodes have names such as {example}. If those are values, choose other columns."));
    }
    out.use_columns(profiles, columns.values, &columns.roles())
}
