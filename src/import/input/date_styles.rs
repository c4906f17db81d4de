//! The date formats that East Asian editions of Excel have built in, which calamine takes for plain numbers.

use std::io::{Cursor, Read, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use super::document::{Container, Document, zip_error};
use crate::import::Limits;
use crate::import::error::Result;
use crate::progress::Progress;

const STYLES: &str = "xl/styles.xml";
const DATE_AND_TIME: u16 = 22;

pub(crate) fn is_east_asian_date(format: u16) -> bool {
    matches!(format, 27..=36 | 50..=58)
}

impl Document<'_> {
    /// An .xlsx workbook with the usual format of dates in their place. Any other file stays as it is.
    pub(super) fn with_usual_date_styles(self) -> Result<Self> {
        if self.container != Some(Container::Xlsx) || self.packed_size > self.limits.held_bytes / 4 {
            return Ok(self);
        }
        let mut bytes = Vec::new();
        self.read_part(STYLES, Progress::SILENT, |part| Ok(part.take(Limits::LINE as u64).read_to_end(&mut bytes)?))?;
        let is_whole = bytes.len() < Limits::LINE;
        let written = String::from_utf8(bytes).unwrap_or_default();

        let style = |format: u16| format!("<xf numFmtId=\"{format}\"");
        let formats = (0..100).filter(|&format| is_east_asian_date(format));
        let styles =
            formats.fold(written.clone(), |styles, format| styles.replace(&style(format), &style(DATE_AND_TIME)));
        if styles == written || !is_whole {
            return Ok(self);
        }
        Ok(Self { container: self.container, ..self.converted(self.with_styles(&styles)?) })
    }

    fn with_styles(&self, styles: &str) -> Result<Vec<u8>> {
        let mut archive = ZipArchive::new(self.open(Progress::SILENT)?).map_err(zip_error)?;
        let mut copy = ZipWriter::new(Cursor::new(Vec::new()));
        let mut packed = 0u64;
        for index in 0..archive.len() {
            let part = archive.by_index_raw(index).map_err(zip_error)?;
            // The parts of a damaged archive may overlap.
            packed = packed.saturating_add(part.compressed_size());
            if packed > self.limits.held_bytes {
                return Err(self.limits.too_much_to_hold("The workbook"));
            }
            if part.name() != STYLES {
                copy.raw_copy_file(part).map_err(zip_error)?;
            }
        }
        let unpacked = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
        copy.start_file(STYLES, unpacked).map_err(zip_error)?;
        copy.write_all(styles.as_bytes())?;
        Ok(copy.finish().map_err(zip_error)?.into_inner())
    }
}
