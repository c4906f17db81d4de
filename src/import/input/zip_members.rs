//! The members of a zip by name, and just as they were packed, under the limits on any archive.

use std::cell::Cell;
use std::io::Read;

use zip::ZipArchive;

use super::Source;
use super::document::{Document, Outermost, zip_error};
use crate::import::Limits;
use crate::import::error::Result;
use crate::progress::Progress;

const BLOCK: usize = 1 << 20;
/// Where a zip has the name of its first member.
const FIRST_NAME_AT: usize = 30;

pub(crate) struct ZipMembers<'a> {
    document: Document<'a>,
    head: Vec<u8>,
    /// The limits are on all that is taken out, and not on each member.
    unpacked: Cell<u64>,
}

impl<'a> ZipMembers<'a> {
    /// Nothing if the file does not start as a zip does, or cannot be read.
    pub fn of(source: &'a dyn Source, limits: &'a Limits) -> Option<Self> {
        let (name, origin, packed_size) = (source.name().to_owned(), Outermost::Given(source), source.size());
        let document = Document {
            name,
            container: None,
            format: None,
            is_member: false,
            limits,
            origin,
            steps: vec![],
            packed_size,
        };
        let head = document.first_bytes(512).ok().filter(|head| head.starts_with(b"PK\x03\x04"))?;
        Some(Self { document, head, unpacked: Cell::new(0) })
    }

    /// This can be told even of a zip that has lost its end.
    pub fn starts_with(&self, name: &str) -> bool {
        self.head.get(FIRST_NAME_AT..).is_some_and(|rest| rest.starts_with(name.as_bytes()))
    }

    pub fn names(&self) -> Result<Vec<String>> {
        let archive = ZipArchive::new(self.document.open(Progress::SILENT)?).map_err(zip_error)?;
        Ok(archive.file_names().map(String::from).collect())
    }

    /// Hands over a member a block at a time, and says whether there is one of that name.
    pub fn stream(&self, name: &str, take: &mut dyn FnMut(&[u8]) -> Result<()>) -> Result<bool> {
        let found = self.document.read_part(name, Progress::SILENT, |reader| {
            let mut block = Vec::with_capacity(BLOCK);
            while reader.take(BLOCK as u64).read_to_end(&mut block)? > 0 {
                self.unpacked.set(self.unpacked.get() + block.len() as u64);
                self.document.check_size(self.unpacked.get())?;
                take(&block)?;
                block.clear();
            }
            Ok(())
        });
        Ok(found?.is_some())
    }
}
