//! One file, streamed through whatever archives hold it.

use std::cell::Cell;
use std::io::{BufReader, Read, Seek};
use std::rc::Rc;

use zip::ZipArchive;
use zip::result::ZipError;

use super::readers::{Counted, Tracked, Unpacked, damaged};
use super::{MemorySource, Source};
use crate::import::error::Result;
use crate::import::{ImportError, Limits};
use crate::progress::Progress;

const BLOCK: usize = 1 << 18;
/// Real networks pack to no less than a hundredth of their size.
const HIGHEST_RATIO: u64 = 300;
const ALWAYS_UNPACKED: u64 = 50_000_000;

#[derive(Clone, Copy)]
pub(super) enum Wrapping {
    Gzip,
    Bzip2,
    ZipMember(usize),
    TarMember(usize),
}

#[derive(Clone)]
pub(super) enum Outermost<'a> {
    Given(&'a dyn Source),
    /// A zip inside something else, which has to be in memory because its index is at its end.
    Held(Rc<MemorySource>),
}

/// Kinds of file that have parts of their own.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Container {
    Xlsx,
    Xls,
    Ods,
    /// A sparse matrix as scipy saves it.
    Npz,
}

/// One file as its author saved it, and the way to it through any archives.
#[derive(Clone)]
pub(crate) struct Document<'a> {
    pub name: String,
    pub container: Option<Container>,
    /// What it was before it was turned into text.
    pub format: Option<&'static str>,
    /// Whether it came in an archive, which may hold a README and the like.
    pub is_member: bool,
    pub limits: &'a Limits,
    pub(super) origin: Outermost<'a>,
    pub(super) steps: Vec<Wrapping>,
    /// The size of the file that the user gave.
    pub(super) packed_size: u64,
}

impl Document<'_> {
    pub fn read<T>(&self, progress: Progress, visit: impl FnOnce(&mut dyn Read) -> Result<T>) -> Result<T> {
        let mut visit = Some(visit);
        let mut outcome = None;
        let mut finish = |reader: &mut dyn Read| {
            outcome = visit.take().map(|visit| visit(reader)).transpose()?;
            Ok(())
        };
        let consumed = Cell::new(0);
        let mut file = Counted { inner: self.open(progress)?, bytes: &consumed };
        if let [Wrapping::ZipMember(index), rest @ ..] = self.steps.as_slice() {
            let mut archive = ZipArchive::new(file).map_err(zip_error)?;
            let member = archive.by_index(*index).map_err(zip_error)?;
            self.descend(&mut self.guard("zip", member, &consumed), rest, &consumed, &mut finish)?;
        } else {
            self.descend(&mut file, &self.steps, &consumed, &mut finish)?;
        }
        outcome.ok_or_else(|| ImportError::new("The archive changed while it was being read."))
    }

    /// The outermost file, which for a workbook is the workbook itself.
    pub fn open<'s>(&'s self, progress: Progress<'s>) -> Result<impl Read + Seek + 's> {
        let source: &dyn Source = match &self.origin {
            Outermost::Given(source) => *source,
            Outermost::Held(source) => source.as_ref(),
        };
        let tracked = Tracked { inner: source.open()?, position: 0, size: source.size().max(1), progress };
        Ok(BufReader::with_capacity(BLOCK, tracked))
    }

    /// The name without its folders.
    pub fn file_name(&self) -> &str {
        self.name.rsplit(['/', '\\']).next().unwrap_or_default()
    }

    fn descend(
        &self,
        reader: &mut dyn Read,
        steps: &[Wrapping],
        consumed: &Cell<u64>,
        visit: &mut dyn FnMut(&mut dyn Read) -> Result<()>,
    ) -> Result<()> {
        let Some((step, rest)) = steps.split_first() else { return visit(reader) };
        match *step {
            Wrapping::Gzip => self.descend(
                &mut self.guard("gzip", flate2::read::MultiGzDecoder::new(reader), consumed),
                rest,
                consumed,
                visit,
            ),
            Wrapping::Bzip2 => self.descend(
                &mut self.guard("bzip2", bzip2::read::MultiBzDecoder::new(reader), consumed),
                rest,
                consumed,
                visit,
            ),
            Wrapping::TarMember(index) => match tar::Archive::new(reader).entries()?.nth(index) {
                Some(member) => self.descend(&mut self.guard("tar", member?, consumed), rest, consumed, visit),
                None => Ok(()),
            },
            Wrapping::ZipMember(_) => Err(ImportError::new("A zip file can only be read from its start.")),
        }
    }

    fn guard<'d, R: Read>(&'d self, kind: &'static str, inner: R, consumed: &'d Cell<u64>) -> Unpacked<'d, R> {
        Unpacked { inner, kind, bytes: 0, consumed, document: self }
    }

    pub fn check_size(&self, bytes: u64) -> Result<()> {
        self.check_ratio(bytes, self.packed_size)
    }

    /// `bytes` have come out of the first `consumed` bytes of the file.
    pub(super) fn check_ratio(&self, bytes: u64, consumed: u64) -> Result<()> {
        let allowed = self.packed_size.min(consumed).saturating_mul(HIGHEST_RATIO).max(ALWAYS_UNPACKED);
        if bytes > allowed {
            return Err(ImportError::new(format!(
                "The archive unpacks to over {HIGHEST_RATIO} times its size, as no real network does. \
                 If you trust it, unpack it yourself and open what is inside."
            )));
        }
        if bytes > self.limits.bytes { Err(self.limits.too_large(bytes)) } else { Ok(()) }
    }

    pub fn first_bytes(&self, count: u64) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.read(Progress::SILENT, |reader| Ok(reader.take(count).read_to_end(&mut bytes)?))?;
        Ok(bytes)
    }

    /// All of a file that cannot be streamed, and that takes `growth` times its size once it is read.
    pub fn held_bytes(&self, what: &str, growth: u64) -> Result<Vec<u8>> {
        let most = self.limits.held_bytes / growth;
        let bytes = self.first_bytes(most + 1)?;
        if bytes.len() as u64 > most { Err(self.limits.too_much_to_hold(what)) } else { Ok(bytes) }
    }

    /// This file as it reads once it is turned into another form.
    pub fn converted(&self, bytes: Vec<u8>) -> Self {
        let origin = Outermost::Held(Rc::new(MemorySource::new(&self.name, bytes)));
        Self { origin, steps: Vec::new(), container: None, ..self.clone() }
    }

    pub fn is_workbook(&self) -> bool {
        matches!(self.container, Some(Container::Xlsx | Container::Xls | Container::Ods))
    }

    /// Streams one part of a container, if it has that part.
    pub fn read_part<T>(
        &self,
        name: &str,
        progress: Progress,
        visit: impl FnOnce(&mut dyn Read) -> Result<T>,
    ) -> Result<Option<T>> {
        let mut archive = ZipArchive::new(self.open(progress)?).map_err(zip_error)?;
        let Some(index) = archive.index_for_name(name) else { return Ok(None) };
        let (part, consumed) = (archive.by_index(index).map_err(zip_error)?, Cell::new(self.packed_size));
        visit(&mut self.guard("zip", part, &consumed)).map(Some)
    }

    /// Streams each part of a workbook under the same guards as any other member of a zip.
    pub fn for_each_part(&self, mut visit: impl FnMut(&str, &mut dyn Read) -> Result<()>) -> Result<()> {
        let mut archive = ZipArchive::new(self.open(Progress::SILENT)?).map_err(zip_error)?;
        let (mut bytes, consumed) = (0, Cell::new(self.packed_size));
        for index in 0..archive.len() {
            let part = archive.by_index(index).map_err(zip_error)?;
            let name = part.name().to_lowercase();
            let mut part = Unpacked { bytes, ..self.guard("workbook", part, &consumed) };
            visit(&name, &mut part)?;
            bytes = part.bytes;
        }
        Ok(())
    }
}

pub(super) fn zip_error(error: ZipError) -> ImportError {
    match error {
        ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED) => {
            ImportError::new("The zip file needs a password. Unpack it first.")
        }
        ZipError::UnsupportedArchive(_) | ZipError::CompressionMethodNotSupported(_) => {
            ImportError::new("The zip file is packed by an unusual method. Unpack it first.")
        }
        other => damaged("zip", &other.into()),
    }
}
