//! Finds the documents inside gzip, bzip2, zip and tar files.

use std::io;
use std::rc::Rc;

use zip::ZipArchive;

use super::document::{Container, Document, Outermost, Wrapping, zip_error};
use super::readers::damaged;
use super::{MemorySource, Source};
use crate::import::error::Result;
use crate::import::wording::excerpt;
use crate::import::{ImportError, Limits};
use crate::progress::Progress;

const DEEPEST_ARCHIVE: usize = 4;

pub(crate) fn unpack<'a>(source: &'a dyn Source, limits: &'a Limits) -> Result<Vec<Document<'a>>> {
    if source.size() > limits.bytes {
        return Err(limits.too_large(source.size()));
    }
    let (name, origin, packed_size) = (source.name().to_owned(), Outermost::Given(source), source.size());
    let document =
        Document { name, container: None, format: None, is_member: false, limits, origin, steps: vec![], packed_size };
    let mut found = Vec::new();
    document.explore(0, &mut found)?;
    Ok(found)
}

impl Document<'_> {
    fn inner(&self, step: Wrapping, member: Option<&str>) -> Self {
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
            [0x1f, 0x8b, ..] => vec![self.inner(Wrapping::Gzip, None)],
            [b'B', b'Z', b'h', b'1'..=b'9', b'1', b'A', b'Y', ..] => vec![self.inner(Wrapping::Bzip2, None)],
            [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => {
                self.hold_in_memory()?;
                self.zip_members()?
            }
            #[cfg(all(feature = "parquet", not(target_arch = "wasm32")))]
            [b'P', b'A', b'R', b'1', 0 | 0x15, ..] => {
                found.push(self.parquet_as_csv()?);
                return Ok(());
            }
            _ if matches!(head.get(257..263), Some(b"ustar\0" | b"ustar ")) => self.tar_members()?,
            _ => {
                self.container = head.starts_with(b"\xd0\xcf\x11\xe0").then_some(Container::Xls);
                found.push(self);
                return Ok(());
            }
        };
        if self.container.is_some() {
            found.push(self.with_usual_date_styles()?);
            return Ok(());
        }
        for document in inside {
            document.explore(depth + 1, found)?;
            check_member_count(found.len())?;
        }
        Ok(())
    }

    fn hold_in_memory(&mut self) -> Result<()> {
        if !self.steps.is_empty() {
            let bytes = self.first_bytes(self.limits.held_bytes / 4 + 1)?;
            if bytes.len() as u64 > self.limits.held_bytes / 4 {
                return Err(ImportError::new("The archive holds a large zip file or workbook. Unpack it first."));
            }
            self.origin = Outermost::Held(Rc::new(MemorySource::new(&self.name, bytes)));
            self.steps.clear();
        }
        Ok(())
    }

    fn zip_members(&mut self) -> Result<Vec<Self>> {
        let mut archive = ZipArchive::new(self.open(Progress::SILENT)?).map_err(zip_error)?;
        let has = |name: &str| archive.file_names().any(|member| member.replace('\\', "/").eq_ignore_ascii_case(name));
        let is_spreadsheet =
            || self.first_bytes(100).is_ok_and(|head| memchr::memmem::find(&head, b"opendocument.text").is_none());
        let container = match () {
            () if has("xl/workbook.xml") => Some(Container::Xlsx),
            () if has("content.xml") && has("META-INF/manifest.xml") && is_spreadsheet() => Some(Container::Ods),
            () if has("format.npy") && has("shape.npy") => Some(Container::Npz),
            () => None,
        };
        if container.is_none() && (has("[Content_Types].xml") || has("META-INF/manifest.xml")) {
            return Err(ImportError::new(
                "This is an office document but not an .xlsx, .xls or .ods workbook. Save the table as .xlsx or CSV.",
            ));
        }
        let mut members = Vec::new();
        let mut declared = 0u64;
        for index in 0..archive.len() {
            let member = archive.by_index_raw(index).map_err(zip_error)?;
            declared = declared.saturating_add(member.size());
            self.check_size(declared)?;
            if container.is_none() && member.is_file() && !is_clutter(member.name()) {
                members.push(self.inner(Wrapping::ZipMember(index), Some(member.name())));
                check_member_count(members.len())?;
            }
        }
        drop(archive);
        self.container = container;
        Ok(members)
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
                    members.push(self.inner(Wrapping::TarMember(index), Some(&name)));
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
