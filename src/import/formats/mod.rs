//! The graph formats, and the reader of each.

mod attributed;
pub(super) mod dot;
mod dot_tokens;
pub(super) mod edge_dicts;
mod element;
mod gdf;
mod gexf;
mod gexf_times;
pub(super) mod gml;
mod graphml;
mod grid;
pub(super) mod json;
pub(super) mod matrix_market;
pub(super) mod mermaid;
mod numpy;
pub(super) mod numpy_array;
mod pajek;
pub(super) mod records;
mod relations;
mod survey;
mod syntax;
mod tables;
mod ucinet;
pub(super) mod ucinet_header;

use super::collect::Collector;
use super::error::Result;
use super::input::{Document, Text};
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
    Dot,
    Mermaid,
    Gdf,
    Records,
    Npy,
    Npz,
}

impl Format {
    pub fn read(self, document: &Document, out: &mut Collector, progress: Progress) -> Result<()> {
        let read_lines = match self {
            Self::Table => return tables::read(document, out, progress),
            Self::GraphMl => return attributed::read(&graphml::SYNTAX, document, out, progress),
            Self::Gexf => return attributed::read(&gexf::SYNTAX, document, out, progress),
            Self::Gml => return attributed::read(&gml::SYNTAX, document, out, progress),
            Self::Json => return json::read(document, out, progress),
            Self::EdgeDicts => return attributed::read(&edge_dicts::SYNTAX, document, out, progress),
            Self::Dot => return attributed::read(&dot::SYNTAX, document, out, progress),
            Self::Mermaid => return attributed::read(&mermaid::SYNTAX, document, out, progress),
            Self::Gdf => return attributed::read(&gdf::SYNTAX, document, out, progress),
            Self::Records => return attributed::read(&records::SYNTAX, document, out, progress),
            Self::Npy => return numpy::read_dense(document, out, progress),
            Self::Npz => return numpy::read_sparse(document, out),
            Self::MatrixMarket => matrix_market::read,
            Self::Pajek => pajek::read,
            Self::Ucinet => ucinet::read,
        };
        out.use_times(None)?;
        document.read(progress, |reader| {
            let mut text = Text::new(reader, out.options.encoding.as_deref())?;
            read_lines(&mut text, out)?;
            out.account.note_decoding(document.file_name(), text.decoding);
            Ok(())
        })
    }
}
