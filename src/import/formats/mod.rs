//! The graph formats, and the reader of each.

mod attributed;
mod detect;
mod edge_dicts;
mod element;
mod gexf;
mod gml;
mod graphml;
mod grid;
mod json;
mod json_input;
mod matrix_market;
mod pajek;
mod relations;
mod ucinet;
mod ucinet_header;
mod xml;

use super::collect::Collector;
use super::error::Result;
use super::input::{Document, Text};
use super::wording::size;
use super::{ImportError, Limits, table};
use crate::progress::Progress;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Format {
    Table,
    MatrixMarket,
    Pajek,
    Ucinet,
    GraphMl,
    Gexf,
    Gml,
    Json,
    EdgeDicts,
}

impl Format {
    pub fn read(self, document: &Document, out: &mut Collector, progress: Progress) -> Result<()> {
        let read_lines = match self {
            Self::Table => return table::read(document, out, progress),
            Self::GraphMl => return attributed::read(&graphml::SYNTAX, document, out, progress),
            Self::Gexf => return attributed::read(&gexf::SYNTAX, document, out, progress),
            Self::Gml => return attributed::read(&gml::SYNTAX, document, out, progress),
            Self::Json => return attributed::read(&json::SYNTAX, document, out, progress),
            Self::EdgeDicts => return attributed::read(&edge_dicts::SYNTAX, document, out, progress),
            Self::MatrixMarket => matrix_market::read,
            Self::Pajek => pajek::read,
            Self::Ucinet => ucinet::read,
        };
        out.use_times(None)?;
        document.read(progress, |reader| {
            let mut text = Text::new(reader, out.options.encoding.as_deref())?;
            read_lines(&mut text, out)?;
            out.note_decoding(document.file_name(), text.decoding);
            Ok(())
        })
    }
}

fn too_deep(line: u64) -> ImportError {
    ImportError::at(line, format!("the file nests more than {} levels deep, which is the limit", Limits::NESTING))
}

fn too_long(line: u64) -> ImportError {
    ImportError::at(line, format!("one element is longer than {}, which is the limit", size(Limits::LINE as u64)))
}
