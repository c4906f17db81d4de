//! NumPy's .npy, as a matrix or a list of links, and the sparse matrices that scipy saves as .npz.
//!
//! Nodes are numbered from 0, as in Python.

use super::grid::Numbering;
use super::numpy_array::{Array, damaged};
use crate::import::collect::{Collector, Mention};
use crate::import::error::Result;
use crate::import::input::Document;
use crate::import::wording::quoted;
use crate::import::{ImportError, Shape};
use crate::progress::Progress;

pub(super) fn read_dense(document: &Document, out: &mut Collector, progress: Progress) -> Result<()> {
    let array = document.read(progress, |reader| Array::read(reader, out.limits))?;
    let &[rows, columns] = array.shape.as_slice() else {
        let message = "The NumPy array does not have two dimensions, as an adjacency matrix or a list of links has.";
        return Err(ImportError::new(message));
    };
    out.nodes.check_room(if array.len() == 0 { rows.max(columns) } else { 0 })?;

    // A list has two columns of ids, which a signed matrix has not. PyTorch Geometric lays it on its side.
    let is_id = |place: usize| array.text(place).parse::<f64>().map_or(true, |id| id >= 0.0 && id.fract() == 0.0);
    let is_list = (2..=4).contains(&columns)
        && rows != columns
        && (0..rows).all(|row| is_id(array.place(row, 0)) && is_id(array.place(row, 1)));
    let is_on_its_side = (2..=3).contains(&rows)
        && columns > 4
        && (0..columns).all(|at| is_id(array.place(0, at)) && is_id(array.place(1, at)));

    match out.options.shape {
        Some(Shape::List) if columns > 1 => {
            read_list(rows, columns, |link, field| array.text(array.place(link, field)), out)
        }
        None if is_list => read_list(rows, columns, |link, field| array.text(array.place(link, field)), out),
        None if is_on_its_side => read_list(columns, rows, |link, field| array.text(array.place(field, link)), out),
        _ => {
            let mut numbering = begin_matrix("NumPy array", rows, columns, out)?;
            let mut cells = (0..rows).flat_map(|row| (0..columns).map(move |column| (row, column)));
            cells.try_for_each(|cell| add_cell(&mut numbering, cell, &array.text(array.place(cell.0, cell.1)), out))
        }
    }
}

fn read_list(links: u64, fields: u64, cell: impl Fn(u64, u64) -> String, out: &mut Collector) -> Result<()> {
    out.account.set_format("NumPy array", "row");
    out.files.current.leaves_direction_open = true;
    out.use_times((fields > 3).then(Default::default))?;
    if fields == 2 {
        out.note_unsigned();
    }
    for link in 0..links {
        let [source, target, sign, time] =
            [0, 1, 2, 3].map(|field| if field < fields { cell(link, field) } else { String::new() });
        let sign = (fields > 2).then_some(sign.as_str());
        out.add_and_show(&Mention {
            line: link + 1,
            source: &source,
            target: &target,
            sign,
            time: &time,
            ..Mention::default()
        })?;
    }
    Ok(())
}

fn begin_matrix(format: &str, rows: u64, columns: u64, out: &mut Collector) -> Result<Numbering> {
    out.account.set_format(format, "cell");
    out.use_times(None)?;
    let numbering = Numbering::new(rows != columns).counting_from(0);
    numbering.declare(rows, columns, out)?;
    Ok(numbering)
}

/// A row of the matrix takes the place of a line.
fn add_cell(numbering: &mut Numbering, cell: (u64, u64), value: &str, out: &mut Collector) -> Result<()> {
    let link = numbering.link(cell, cell.0 + 1, Some(value), false);
    out.account.show_link(&link);
    out.add_cell(&link)
}

pub(super) fn read_sparse(document: &Document, out: &mut Collector) -> Result<()> {
    let limits = out.limits;
    let find =
        |name: &str| document.read_part(&format!("{name}.npy"), Progress::SILENT, |part| Array::read(part, limits));
    let part = |name: &str| find(name)?.filter(|array| array.len() > 0 || name != "format").ok_or_else(damaged);

    let (format, shape, values) = (part("format")?.text(0), part("shape")?, part("data")?);
    let (rows, columns) = (shape.index(0, u64::MAX)?, shape.index(1, u64::MAX)?);
    let mut numbering = begin_matrix("scipy sparse matrix", rows, columns, out)?;
    let mut add = |cell: (u64, u64), entry: usize| add_cell(&mut numbering, cell, &values.text(entry), out);

    match format.as_str() {
        "coo" => {
            let (sources, targets) = (part("row")?, part("col")?);
            (0..values.len())
                .try_for_each(|entry| add((sources.index(entry, rows)?, targets.index(entry, columns)?), entry))
        }
        "csr" | "csc" => {
            let (starts, indices) = (part("indptr")?, part("indices")?);
            let (outer_count, inner_count) = if format == "csr" { (rows, columns) } else { (columns, rows) };
            let mut entry = 0;
            for outer in 0..outer_count {
                let end = starts.index(outer as usize + 1, values.len() as u64 + 1)? as usize;
                while entry < end {
                    let inner = indices.index(entry, inner_count)?;
                    add(if format == "csr" { (outer, inner) } else { (inner, outer) }, entry)?;
                    entry += 1;
                }
            }
            Ok(())
        }
        _ => Err(ImportError::new(format!(
            "The sparse matrix is in the format {}. Save its tocsr() instead.",
            quoted(&format)
        ))),
    }
}
