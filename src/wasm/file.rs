//! A browser file, read in slices so that a large one is never held whole.

use std::cell::OnceCell;
use std::io::{self, BufReader, Cursor, Read, Seek, SeekFrom};

use js_sys::{Array, Uint8Array};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{File, FileReaderSync};

use crate::import::{MemorySource, ReadSeek, Source};

/// Each slice is a round trip to the browser's own process.
const SLICE: usize = 1 << 20;
/// A file up to this size is fetched once, though the importer opens it several times.
const HELD_WHOLE: u64 = 16 << 20;

/// Takes a `File`, or where the worker cannot read one, the pair of its name and its bytes.
pub(super) fn source_of(given: JsValue) -> Box<dyn Source> {
    match given.dyn_into::<File>() {
        Ok(file) => Box::new(BrowserFile { name: file.name(), file, whole: OnceCell::new() }),
        Err(pair) => {
            let pair: Array = pair.unchecked_into();
            let (name, bytes) =
                (pair.get(0).as_string().unwrap_or_default(), pair.get(1).unchecked_into::<Uint8Array>());
            Box::new(MemorySource::new(&name, bytes.to_vec()))
        }
    }
}

struct BrowserFile {
    file: File,
    name: String,
    whole: OnceCell<Vec<u8>>,
}

impl Source for BrowserFile {
    fn name(&self) -> &str {
        &self.name
    }

    fn size(&self) -> u64 {
        self.file.size() as u64
    }

    fn open(&self) -> io::Result<Box<dyn ReadSeek + '_>> {
        let mut slices = Slices { source: self, position: 0 };
        if self.size() > HELD_WHOLE {
            return Ok(Box::new(BufReader::with_capacity(SLICE, slices)));
        }
        let mut bytes = Vec::new();
        if self.whole.get().is_none() {
            bytes.resize(self.size() as usize, 0);
            slices.read_exact(&mut bytes)?;
        }
        Ok(Box::new(Cursor::new(self.whole.get_or_init(|| bytes))))
    }
}

struct Slices<'a> {
    source: &'a BrowserFile,
    position: u64,
}

impl Read for Slices<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let end = self.source.size().min(self.position.saturating_add(buffer.len() as u64));
        if end <= self.position {
            return Ok(0);
        }
        let slice = self.source.file.slice_with_f64_and_f64(self.position as f64, end as f64);
        let bytes = slice
            .and_then(|slice| FileReaderSync::new()?.read_as_array_buffer(&slice))
            .map_err(|_| io::Error::other("it is a folder, or was moved or changed after it was chosen"))?;
        let bytes = Uint8Array::new(&bytes);
        let length = bytes.length() as usize;
        bytes.copy_to(&mut buffer[..length]);
        self.position += length as u64;
        Ok(length)
    }
}

impl Seek for Slices<'_> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let position = match to {
            SeekFrom::Start(offset) => Some(offset),
            SeekFrom::End(offset) => self.source.size().checked_add_signed(offset),
            SeekFrom::Current(offset) => self.position.checked_add_signed(offset),
        };
        self.position = position.ok_or(io::ErrorKind::InvalidInput)?;
        Ok(self.position)
    }
}
