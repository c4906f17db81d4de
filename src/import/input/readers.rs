//! Readers that watch what passes through them.

use std::cell::Cell;
use std::io::{self, Read, Seek, SeekFrom};

use super::{Document, ReadSeek};
use crate::import::ImportError;
use crate::progress::Progress;

pub(super) fn damaged(kind: &str, error: &io::Error) -> ImportError {
    ImportError::inside(error).unwrap_or_else(|| {
        let fault = if error.kind() == io::ErrorKind::UnexpectedEof { "cut off" } else { "damaged or cut off" };
        ImportError::new(format!("The {kind} file is {fault}. Download or copy it again."))
    })
}

/// Counts what an archive yields, and puts its errors into words.
pub(super) struct Unpacked<'d, R> {
    pub inner: R,
    pub kind: &'static str,
    pub bytes: u64,
    /// How much of the outermost file has been read.
    pub consumed: &'d Cell<u64>,
    pub document: &'d Document<'d>,
}

impl<R: Read> Read for Unpacked<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.inner.read(buffer).map_err(|error| damaged(self.kind, &error))?;
        self.bytes += count as u64;
        self.document.check_ratio(self.bytes, self.consumed.get())?;
        Ok(count)
    }
}

/// Counts the bytes that are taken from a file.
pub(super) struct Counted<'c, R> {
    pub inner: R,
    pub bytes: &'c Cell<u64>,
}

impl<R: Read> Read for Counted<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.inner.read(buffer)?;
        self.bytes.set(self.bytes.get() + count as u64);
        Ok(count)
    }
}

impl<R: Seek> Seek for Counted<'_, R> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.inner.seek(to)
    }
}

/// Reports how far into the file reading has come.
pub(super) struct Tracked<'s> {
    pub inner: Box<dyn ReadSeek + 's>,
    pub position: u64,
    pub size: u64,
    pub progress: Progress<'s>,
}

impl Read for Tracked<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.progress.report(self.position as f64 / self.size as f64);
        let count = self.inner.read(buffer).map_err(ImportError::from)?;
        self.position += count as u64;
        Ok(count)
    }
}

impl Seek for Tracked<'_> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.position = self.inner.seek(to)?;
        Ok(self.position)
    }
}
