//! Tells formats apart by their content.

use super::error::Result;
use super::input::{Document, Text};
use super::network::Collector;
use super::{ImportError, ImportOptions, table};
use crate::progress::Progress;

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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Format {
    Table,
}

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
        Ok(Self::Table)
    }

    pub fn read(self, document: &Document, out: &mut Collector, progress: Progress) -> Result<()> {
        match self {
            Self::Table => table::read(document, out, progress),
        }
    }
}
