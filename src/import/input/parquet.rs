//! Parquet, which is turned into CSV and then read as any other table.

use std::fmt::Display;
use std::panic::{AssertUnwindSafe, catch_unwind};

use bytes::Bytes;
use parquet::file::reader::{FileReader, SerializedFileReader};
use parquet::record::Field;

use super::Document;
use crate::dataset::TimeScale;
use crate::import::ImportError;
use crate::import::error::Result;
use crate::import::wording::excerpt;

fn damaged(cause: impl Display) -> ImportError {
    let cause = excerpt(&cause.to_string());
    ImportError::new(format!("The Parquet file could not be read ({cause}). Save it again as CSV."))
}

impl Document<'_> {
    pub(super) fn parquet_as_csv(&self) -> Result<Self> {
        // The parquet crate asserts a few things that a damaged file can make untrue.
        catch_unwind(AssertUnwindSafe(|| self.convert_parquet())).unwrap_or_else(|_| Err(damaged("it is damaged")))
    }

    fn convert_parquet(&self) -> Result<Self> {
        let bytes = Bytes::from(self.held_bytes("The Parquet file", 1)?);
        let reader = SerializedFileReader::new(bytes).map_err(damaged)?;
        let mut chunks = reader.metadata().row_groups().iter().flat_map(|group| group.columns());
        if chunks.any(|chunk| {
            chunk.dictionary_page_offset().unwrap_or(0).min(chunk.data_page_offset()).min(chunk.compressed_size()) < 0
        }) {
            return Err(damaged("a column lies outside the file"));
        }
        let fields = reader.metadata().file_metadata().schema().get_fields();
        if let Some(nested) = fields.iter().find(|field| !field.is_primitive()) {
            return Err(damaged(format!("its column {} holds lists or records", nested.name())));
        }

        // Quoted, a name that begins with # is no comment.
        let mut csv = csv::WriterBuilder::new().quote_style(csv::QuoteStyle::NonNumeric).from_writer(Vec::new());
        csv.write_record(fields.iter().map(|field| field.name())).map_err(damaged)?;
        for row in reader.get_row_iter(None).map_err(damaged)? {
            csv.write_record(row.map_err(damaged)?.get_column_iter().map(|(_, field)| text(field))).map_err(damaged)?;
            if csv.get_ref().len() as u64 > self.limits.held_bytes {
                return Err(self.limits.too_much_to_hold("The table in the Parquet file"));
            }
        }
        Ok(Self { format: Some("Parquet"), ..self.converted(csv.into_inner().map_err(damaged)?) })
    }
}

fn text(field: &Field) -> String {
    match field {
        Field::Null => String::new(),
        Field::Str(text) => text.clone(),
        Field::Bytes(bytes) => String::from_utf8_lossy(bytes.data()).into_owned(),
        Field::Float(number) => number.to_string(),
        Field::Double(number) => number.to_string(),
        Field::Date(days) => TimeScale::UnixSeconds.write(f64::from(*days) * 86_400.0),
        Field::TimestampMillis(time) => TimeScale::UnixMilliseconds.write(*time as f64),
        Field::TimestampMicros(time) => TimeScale::UnixMicroseconds.write(*time as f64),
        other => other.to_string(),
    }
}
