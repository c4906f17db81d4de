//! One array as NumPy saves it: a header in Python's syntax, and then the raw values.

use std::io::Read;

use crate::import::error::Result;
use crate::import::wording::quoted;
use crate::import::{ImportError, Limits};

pub(crate) const MAGIC: &[u8] = b"\x93NUMPY";

pub(super) struct Array {
    pub shape: Vec<u64>,
    /// NumPy's letter for the type.
    kind: char,
    item_size: usize,
    is_big_endian: bool,
    is_by_columns: bool,
    bytes: Vec<u8>,
}

pub(super) fn damaged() -> ImportError {
    ImportError::new("The NumPy file is damaged or cut off.")
}

fn read_header(reader: &mut dyn Read) -> Result<String> {
    let mut take = |count: u64| {
        let mut bytes = Vec::new();
        (&mut *reader).take(count).read_to_end(&mut bytes)?;
        if bytes.len() as u64 == count { Ok(bytes) } else { Err(damaged()) }
    };
    let major_version = take(8)?[MAGIC.len()];
    let length = take(if major_version == 1 { 2 } else { 4 })?;
    let length = length.iter().rev().fold(0, |length, &byte| length << 8 | u64::from(byte));
    Ok(String::from_utf8_lossy(&take(length.min(Limits::LINE as u64))?).replace(' ', ""))
}

impl Array {
    pub fn read(reader: &mut dyn Read, limits: &Limits) -> Result<Self> {
        let header = read_header(reader)?;
        let after = |key: &str| header.split_once(key).map(|(_, rest)| rest).ok_or_else(damaged);

        let description = after("'descr':")?.trim_start_matches('\'').split('\'').next().unwrap_or_default();
        let (kind, size) = (description.chars().nth(1), description.get(2..).and_then(|size| size.parse::<u16>().ok()));
        let (kind, item_size) = match (kind, size.map(usize::from)) {
            (Some(kind @ ('i' | 'u' | 'b')), Some(size @ (1 | 2 | 4 | 8)))
            | (Some(kind @ 'f'), Some(size @ (4 | 8))) => (kind, size),
            (Some('S'), Some(size @ 1..)) => ('S', size),
            (Some('U'), Some(size @ 1..)) => ('U', 4 * size),
            _ => {
                return Err(ImportError::new(format!(
                    "The NumPy array is of a type that is not read ({}), such as Python objects or records. Save it \
                     with astype(float), or as CSV.",
                    quoted(description)
                )));
            }
        };

        let sizes =
            after("'shape':(")?.split(')').next().unwrap_or_default().split(',').filter(|size| !size.is_empty());
        let shape: Vec<u64> =
            sizes.map(|size| size.trim_end_matches('L').parse().map_err(|_| damaged())).collect::<Result<_>>()?;
        let length = shape.iter().fold(item_size as u64, |length, &size| length.saturating_mul(size));
        if length > limits.held_bytes {
            return Err(limits.too_much_to_hold("The array"));
        }

        let mut bytes = Vec::new();
        if (reader.take(length).read_to_end(&mut bytes)? as u64) < length {
            return Err(damaged());
        }
        let is_by_columns = header.contains("'fortran_order':True");
        Ok(Self { shape, kind, item_size, is_big_endian: description.starts_with('>'), is_by_columns, bytes })
    }

    pub fn len(&self) -> usize {
        self.bytes.len() / self.item_size
    }

    /// Where a cell of a two-dimensional array is.
    pub fn place(&self, row: u64, column: u64) -> usize {
        (if self.is_by_columns { column * self.shape[0] + row } else { row * self.shape[1] + column }) as usize
    }

    fn item(&self, index: usize) -> &[u8] {
        &self.bytes[index * self.item_size..][..self.item_size]
    }

    fn bits(&self, bytes: &[u8]) -> u64 {
        let append = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
        if self.is_big_endian { bytes.iter().fold(0, append) } else { bytes.iter().rev().fold(0, append) }
    }

    pub fn text(&self, index: usize) -> String {
        let item = self.item(index);
        let (bits, unused) = (self.bits(item), 64 - 8 * self.item_size.min(8));
        match (self.kind, self.item_size) {
            ('S', _) => String::from_utf8_lossy(item).trim_end_matches('\0').to_owned(),
            ('U', _) => item
                .chunks(4)
                .filter_map(|code| char::from_u32(self.bits(code) as u32))
                .filter(|&c| c != '\0')
                .collect(),
            ('f', 4) => f32::from_bits(bits as u32).to_string(),
            ('f', _) => f64::from_bits(bits).to_string(),
            ('i', _) => ((bits << unused) as i64 >> unused).to_string(),
            _ => bits.to_string(),
        }
    }

    /// A value that is a position below `count`.
    pub fn index(&self, at: usize, count: u64) -> Result<u64> {
        let index = (at < self.len() && matches!(self.kind, 'i' | 'u')).then(|| self.bits(self.item(at)));
        index.filter(|&index| index < count).ok_or_else(damaged)
    }
}
