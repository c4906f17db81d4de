//! Tells the formats from each other, from tables and from other kinds of file, by their content.

use super::foreign::{self, TRY_TABLE};
use crate::import::error::Result;
use crate::import::formats::{
    Format, dot, edge_dicts, gml, json, matrix_market, mermaid, numpy_array, records, ucinet_header,
};
use crate::import::input::{Container, Document, Text};
use crate::import::{ImportError, ImportOptions};

impl Format {
    pub fn detect(document: &Document, options: &ImportOptions) -> Result<Self> {
        if let Some(container) = document.container {
            return Ok(if container == Container::Npz { Self::Npz } else { Self::Table });
        }
        let head = document.first_bytes(1 << 16)?;
        if head.starts_with(numpy_array::MAGIC) {
            return Ok(Self::Npy);
        }
        foreign::by_signature(&head).map_or(Ok(()), Err)?;

        let mut bytes = head.as_slice();
        let mut text = Text::new(&mut bytes, options.encoding.as_deref())?;
        text.look_ahead(usize::MAX)?;
        let start = text.rest();
        let is_binary = |byte: &u8| matches!(byte, 1..=8 | 14..=25 | 28..=31);
        let zeros = start.bytes().filter(|&byte| byte == 0).count();
        if start.bytes().filter(is_binary).count() > 2 + start.len() / 100 || zeros > 2 + start.len() * 3 / 4 {
            return Err(ImportError::new(format!(
                "The file is not text; it may be a picture or a program. {TRY_TABLE}"
            )));
        }
        Self::of_text(start)
    }

    fn of_text(start: &str) -> Result<Self> {
        let start = start.to_ascii_lowercase();
        let mut body = start.trim_start();
        while ["#", "%", "//", "```"].iter().any(|mark| body.starts_with(mark)) {
            if matrix_market::is_banner(body) {
                return Ok(Self::MatrixMarket);
            }
            body = body.split_once('\n').map_or("", |(_, rest)| rest).trim_start();
        }
        let starts_with = |starts: &[&str]| starts.iter().any(|start| body.starts_with(start));
        let refuse = |kind: &str| Err(ImportError::new(format!("The file is {kind}. {TRY_TABLE}")));
        let has_tag = |name: &str| body.contains(&format!("<{name}")) || body.contains(&format!(":{name} "));
        // Pajek passes over whatever comes before its first keyword.
        let counts_vertices = |line: &str| {
            line.trim().strip_prefix("*vertices").is_some_and(|rest| rest.trim().starts_with(char::is_numeric))
        };
        let is_pajek =
            starts_with(&["*network", "*vertices", "*arcs", "*edges"]) || body.lines().take(30).any(counts_vertices);
        match () {
            () if starts_with(&["<!doctype html", "<html"]) => refuse("a web page; the download may have gone wrong"),
            () if starts_with(&["<?xml", "<!", "<graphml", "<gexf", "<svg"]) => match () {
                () if has_tag("graphml") => Ok(Self::GraphMl),
                () if has_tag("gexf") => Ok(Self::Gexf),
                () if has_tag("svg") => refuse("a picture (SVG)"),
                () => refuse("XML, but neither GraphML nor GEXF"),
            },
            () if starts_with(&["version https://git-lfs"]) => refuse("a Git LFS pointer, not the data it stands for"),
            () if is_pajek => Ok(Self::Pajek),
            () if starts_with(&["nodedef>", "edgedef>"]) => Ok(Self::Gdf),
            () if mermaid::recognises(body) => Ok(Self::Mermaid),
            () if json::recognises(body) => Ok(Self::Json),
            () if gml::recognises(body) => Ok(Self::Gml),
            () if ucinet_header::recognises(body) => Ok(Self::Ucinet),
            () if edge_dicts::recognises(body) => Ok(Self::EdgeDicts),
            () if dot::recognises(body) => Ok(Self::Dot),
            () if records::recognises(body) => Ok(Self::Records),
            () => foreign::by_text(&start).map_or(Ok(Self::Table), Err),
        }
    }
}
