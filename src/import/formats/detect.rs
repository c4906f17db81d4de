//! Tells the formats from each other, from tables and from other kinds of file, by their content.

use super::{Format, edge_dicts, gml, json, matrix_market, ucinet_header};
use crate::import::error::Result;
use crate::import::input::{Document, Text};
use crate::import::{ImportError, ImportOptions};

const SAVE_AS_TABLE: &str = "Save it as .xlsx or CSV.";
const EXPORT_TABLE: &str = "Export the links as CSV.";
const UNPACK: &str = "Unpack it first; gzip, bzip2, zip and tar open as they are.";
const TRY_TABLE: &str = "A network is usually a table with a source, a target and a sign in each row.";

/// How other kinds of file begin, what they are, and what to do.
const FOREIGN: [(&[u8], &str, &str); 17] = [
    (b"\x89PNG", "a picture (PNG)", TRY_TABLE),
    (b"\xff\xd8\xff", "a picture (JPEG)", TRY_TABLE),
    (b"GIF87a", "a picture (GIF)", TRY_TABLE),
    (b"GIF89a", "a picture (GIF)", TRY_TABLE),
    (b"II*\0", "a picture (TIFF)", TRY_TABLE),
    (b"MM\0*", "a picture (TIFF)", TRY_TABLE),
    (b"%PDF-", "a PDF document", TRY_TABLE),
    (b"{\\rtf", "a rich text document", "Save it as plain text."),
    (b"\xd0\xcf\x11\xe0", "an old or password-protected Office document", SAVE_AS_TABLE),
    (b"PAR1\x15", "a Parquet file", EXPORT_TABLE),
    (b"SQLite format 3", "an SQLite database", EXPORT_TABLE),
    (b"MATLAB 5.0", "a MATLAB file", EXPORT_TABLE),
    (b"\x93NUMPY", "a NumPy array", EXPORT_TABLE),
    (b"\xfd7zXZ", "an xz archive", UNPACK),
    (b"7z\xbc\xaf", "a 7z archive", UNPACK),
    (b"Rar!\x1a", "a RAR archive", UNPACK),
    (b"\x28\xb5\x2f\xfd", "a Zstandard archive", UNPACK),
];

impl Format {
    pub fn detect(document: &Document, options: &ImportOptions) -> Result<Self> {
        if document.is_workbook {
            return Ok(Self::Table);
        }
        let head = document.first_bytes(1 << 16)?;
        if let Some((_, kind, advice)) = FOREIGN.iter().find(|(start, ..)| head.starts_with(start)) {
            return Err(ImportError::new(format!("The file is {kind}, which cannot be read as a network. {advice}")));
        }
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
        let is_dot = starts_with(&["digraph ", "digraph{", "graph ", "graph{", "strict "])
            && body.lines().take(2).any(|line| line.contains('{'));
        match () {
            () if starts_with(&["<!doctype html", "<html"]) => refuse("a web page; the download may have gone wrong"),
            () if starts_with(&["<?xml", "<!", "<graphml", "<gexf", "<svg"]) => match () {
                () if has_tag("graphml") => Ok(Self::GraphMl),
                () if has_tag("gexf") => Ok(Self::Gexf),
                () if has_tag("svg") => refuse("a picture (SVG)"),
                () => refuse("XML, but neither GraphML nor GEXF"),
            },
            () if starts_with(&["version https://git-lfs"]) => refuse("a Git LFS pointer, not the data it stands for"),
            () if starts_with(&["*network", "*vertices", "*arcs", "*edges", "*partition", "*vector"]) => {
                Ok(Self::Pajek)
            }
            () if json::recognises(body) => Ok(Self::Json),
            () if gml::recognises(body) => Ok(Self::Gml),
            () if ucinet_header::recognises(body) => Ok(Self::Ucinet),
            () if edge_dicts::recognises(body) => Ok(Self::EdgeDicts),
            () if is_dot => refuse("in Graphviz's DOT language, which is not read"),
            () => Ok(Self::Table),
        }
    }
}
