//! Finds the documents inside gzip, bzip2, zip and tar files, and streams them.

use std::io::{self, BufReader, Read, Seek};
use std::rc::Rc;

use zip::ZipArchive;
use zip::result::ZipError;

use super::readers::{Tracked, Unpacked, damaged};
use super::{MemorySource, Source};
use crate::import::error::Result;
use crate::import::wording::{excerpt, size};
use crate::import::{ImportError, Limits};
use crate::progress::Progress;

const BLOCK: usize = 1 << 18;
/// A file is opened several times, which is slow in a browser, so a small one is fetched once.
const SMALL_FILE: u64 = 16_000_000;
const DEEPEST_ARCHIVE: usize = 4;
/// Real networks pack to no less than a hundredth of their size.
const HIGHEST_RATIO: u64 = 300;
const ALWAYS_UNPACKED: u64 = 50_000_000;

#[derive(Clone, Copy)]
enum Step {
    Gzip,
    Bzip2,
    ZipMember(usize),
    TarMember(usize),
}

#[derive(Clone)]
enum Origin<'a> {
    Given(&'a dyn Source),
    /// A small file, or a zip inside something else, which has to be in memory because its index is at its end.
    Held(Rc<MemorySource>),
}

/// One file as its author saved it, and the way to it through any archives.
#[derive(Clone)]
pub(crate) struct Document<'a> {
    pub name: String,
    pub is_workbook: bool,
    /// Whether it came in an archive, which may hold a README and the like.
    pub is_member: bool,
    pub limits: &'a Limits,
    origin: Origin<'a>,
    steps: Vec<Step>,
    /// The size of the file that the user gave.
    packed_size: u64,
}

pub(crate) fn unpack<'a>(source: &'a dyn Source, limits: &'a Limits) -> Result<Vec<Document<'a>>> {
    if source.size() > limits.bytes {
        return Err(limits.too_large(source.size()));
    }
    let (name, origin, packed_size) = (source.name().to_owned(), Origin::Given(source), source.size());
    let mut document =
        Document { name, is_workbook: false, is_member: false, limits, origin, steps: vec![], packed_size };
    if packed_size <= SMALL_FILE {
        let bytes = document.first_bytes(SMALL_FILE + 1)?;
        if bytes.len() as u64 == packed_size {
            document.origin = Origin::Held(Rc::new(MemorySource::new(source.name(), bytes)));
        }
    }
    let mut found = Vec::new();
    document.explore(0, &mut found)?;
    Ok(found)
}

impl<'a> Document<'a> {
    pub fn read<T>(&self, progress: Progress, visit: impl FnOnce(&mut dyn Read) -> Result<T>) -> Result<T> {
        let mut visit = Some(visit);
        let mut outcome = None;
        let mut finish = |reader: &mut dyn Read| {
            outcome = visit.take().map(|visit| visit(reader)).transpose()?;
            Ok(())
        };
        let mut file = self.open(progress)?;
        if let [Step::ZipMember(index), rest @ ..] = self.steps.as_slice() {
            let mut archive = ZipArchive::new(file).map_err(zip_error)?;
            let member = archive.by_index(*index).map_err(zip_error)?;
            self.descend(&mut self.guard("zip", member), rest, &mut finish)?;
        } else {
            self.descend(&mut file, &self.steps, &mut finish)?;
        }
        outcome.ok_or_else(|| ImportError::new("The archive changed while it was being read."))
    }

    /// The outermost file, which for a workbook is the workbook itself.
    pub fn open<'s>(&'s self, progress: Progress<'s>) -> Result<impl Read + Seek + 's> {
        let source: &dyn Source = match &self.origin {
            Origin::Given(source) => *source,
            Origin::Held(source) => source.as_ref(),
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
        steps: &[Step],
        visit: &mut dyn FnMut(&mut dyn Read) -> Result<()>,
    ) -> Result<()> {
        let Some((step, rest)) = steps.split_first() else { return visit(reader) };
        match *step {
            Step::Gzip => self.descend(&mut self.guard("gzip", flate2::read::MultiGzDecoder::new(reader)), rest, visit),
            Step::Bzip2 => {
                self.descend(&mut self.guard("bzip2", bzip2::read::MultiBzDecoder::new(reader)), rest, visit)
            }
            Step::TarMember(index) => match tar::Archive::new(reader).entries()?.nth(index) {
                Some(member) => self.descend(&mut self.guard("tar", member?), rest, visit),
                None => Ok(()),
            },
            Step::ZipMember(_) => Err(ImportError::new("A zip file can only be read from its start.")),
        }
    }

    fn guard<R: Read>(&self, kind: &'static str, inner: R) -> Unpacked<'_, R> {
        Unpacked { inner, kind, bytes: 0, document: self }
    }

    pub(super) fn check_size(&self, bytes: u64) -> Result<()> {
        let allowed = self.packed_size.saturating_mul(HIGHEST_RATIO).max(ALWAYS_UNPACKED);
        if bytes > allowed {
            return Err(ImportError::new(format!(
                "The archive unpacks to more than {}, over {HIGHEST_RATIO} times its size, as no real network does. \
                 If you trust it, unpack it yourself and open what is inside.",
                size(allowed)
            )));
        }
        if bytes > self.limits.bytes { Err(self.limits.too_large(bytes)) } else { Ok(()) }
    }

    fn inner(&self, step: Step, member: Option<&str>) -> Self {
        let mut inner = self.clone();
        inner.steps.push(step);
        if let Some(name) = member {
            (inner.name, inner.is_member) = (excerpt(name), true);
        }
        inner
    }

    fn explore(mut self, depth: usize, found: &mut Vec<Self>) -> Result<()> {
        if depth > DEEPEST_ARCHIVE {
            return Err(ImportError::new("The file is archives inside archives, too deeply. Unpack it first."));
        }
        let head = self.first_bytes(512)?;
        let inside = match head.as_slice() {
            [0x1f, 0x8b, ..] => vec![self.inner(Step::Gzip, None)],
            [b'B', b'Z', b'h', b'1'..=b'9', b'1', b'A', b'Y', ..] => vec![self.inner(Step::Bzip2, None)],
            [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => {
                self.hold_in_memory()?;
                self.zip_members()?
            }
            _ if matches!(head.get(257..263), Some(b"ustar\0" | b"ustar ")) => self.tar_members()?,
            _ => {
                found.push(self);
                return Ok(());
            }
        };
        if self.is_workbook {
            found.push(self);
            return Ok(());
        }
        for document in inside {
            document.explore(depth + 1, found)?;
            check_member_count(found.len())?;
        }
        Ok(())
    }

    pub fn first_bytes(&self, count: u64) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.read(Progress::SILENT, |reader| Ok(reader.take(count).read_to_end(&mut bytes)?))?;
        Ok(bytes)
    }

    fn hold_in_memory(&mut self) -> Result<()> {
        if !self.steps.is_empty() {
            let bytes = self.first_bytes(self.limits.held_bytes / 4 + 1)?;
            if bytes.len() as u64 > self.limits.held_bytes / 4 {
                return Err(ImportError::new("The archive holds a large zip file or workbook. Unpack it first."));
            }
            self.origin = Origin::Held(Rc::new(MemorySource::new(&self.name, bytes)));
            self.steps.clear();
        }
        Ok(())
    }

    fn zip_members(&mut self) -> Result<Vec<Self>> {
        let mut archive = ZipArchive::new(self.open(Progress::SILENT)?).map_err(zip_error)?;
        let has = |name: &str| archive.file_names().any(|member| member.replace('\\', "/").eq_ignore_ascii_case(name));
        let is_workbook = has("xl/workbook.xml");
        if !is_workbook && (has("[Content_Types].xml") || has("META-INF/manifest.xml")) {
            return Err(ImportError::new(
                "This is an office document but not an .xlsx workbook. Save the table as .xlsx or CSV.",
            ));
        }
        let mut members = Vec::new();
        let mut declared = 0u64;
        for index in 0..archive.len() {
            let member = archive.by_index_raw(index).map_err(zip_error)?;
            declared = declared.saturating_add(member.size());
            self.check_size(declared)?;
            if !is_workbook && member.is_file() && !is_clutter(member.name()) {
                members.push(self.inner(Step::ZipMember(index), Some(member.name())));
                check_member_count(members.len())?;
            }
        }
        drop(archive);
        self.is_workbook = is_workbook;
        Ok(members)
    }

    /// Streams each part of a workbook under the same guards as any other member of a zip.
    pub fn for_each_part(&self, mut visit: impl FnMut(&str, &mut dyn Read) -> Result<()>) -> Result<()> {
        let mut archive = ZipArchive::new(self.open(Progress::SILENT)?).map_err(zip_error)?;
        let mut bytes = 0;
        for index in 0..archive.len() {
            let part = archive.by_index(index).map_err(zip_error)?;
            let name = part.name().to_lowercase();
            let mut part = Unpacked { bytes, ..self.guard("workbook", part) };
            visit(&name, &mut part)?;
            bytes = part.bytes;
        }
        Ok(())
    }

    fn tar_members(&self) -> Result<Vec<Self>> {
        self.read(Progress::SILENT, |reader| {
            let mut members = Vec::new();
            let mut archive = tar::Archive::new(reader);
            for (index, member) in archive.entries()?.enumerate() {
                let member = member.map_err(|error| damaged("tar", &error))?;
                self.check_size(member.size())?;
                let name = String::from_utf8_lossy(&member.path_bytes()).into_owned();
                if member.header().entry_type().is_file() && !is_clutter(&name) {
                    members.push(self.inner(Step::TarMember(index), Some(&name)));
                    check_member_count(members.len())?;
                }
            }
            // The checksum of the compression around it comes last.
            io::copy(archive.into_inner(), &mut io::sink())?;
            Ok(members)
        })
    }
}

/// What operating systems add to archives.
fn is_clutter(path: &str) -> bool {
    path.split(['/', '\\'])
        .any(|part| part == "__MACOSX" || part == "Thumbs.db" || part.starts_with('.') && part.len() > 2)
}

fn check_member_count(count: usize) -> Result<()> {
    if count > Limits::FILES {
        let message =
            format!("The archive holds more than {} files. Unpack it and open the ones you need.", Limits::FILES);
        return Err(ImportError::new(message));
    }
    Ok(())
}

fn zip_error(error: ZipError) -> ImportError {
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
