//! A saved case: a zip with a network's files, and a manifest of all that was chosen and marked. The page writes it, and
//! docs/sharing.md describes it.

#[cfg(feature = "cli")]
mod contents;
#[cfg(all(test, feature = "cli"))]
mod tests;

use serde_json::Value;

#[cfg(feature = "cli")]
pub(crate) use self::contents::Contents;
use crate::import::{ImportError, Limits, Source, ZipMembers};

type Result<T> = std::result::Result<T, ImportError>;

const FORMAT: u64 = 1;
const MANIFEST: &str = "frenemy-case.json";
const LARGEST_MANIFEST: usize = 10_000_000;
const LISTS: [&str; 4] = ["labels", "pairs", "test_links", "against"];

pub(crate) struct Case<'a> {
    zip: ZipMembers<'a>,
    /// Where the manifest is. A case that was unpacked and zipped again has a folder round it.
    folder: String,
    /// Its shape has been checked, but not its choices and settings.
    pub manifest: Value,
}

fn damaged(why: &str) -> ImportError {
    ImportError::new(format!("This case is damaged: {why}. Ask for it again, or save it again."))
}

impl<'a> Case<'a> {
    /// Nothing if the file is not a case.
    pub fn open(source: &'a dyn Source, limits: &'a Limits) -> Result<Option<Self>> {
        let Some(zip) = ZipMembers::of(source, limits) else { return Ok(None) };
        let names = match zip.names() {
            Ok(names) => names,
            Err(_) if zip.starts_with(MANIFEST) => return Err(damaged("its end is missing or cannot be read")),
            Err(_) => return Ok(None),
        };
        let folders = names.iter().filter_map(|name| name.strip_suffix(MANIFEST));
        let mut folders = folders.filter(|folder| folder.is_empty() || folder.ends_with('/'));
        let Some(folder) = folders.next().map(String::from) else { return Ok(None) };
        if folders.next().is_some() {
            return Err(ImportError::new("This zip holds several cases. Unpack it, and zip each by itself."));
        }

        let mut case = Self { zip, folder, manifest: Value::Null };
        case.manifest = case.read_manifest()?;
        case.check()?;
        Ok(Some(case))
    }

    /// The paths of the network's files, in their order.
    pub fn files(&self) -> Vec<&str> {
        self.manifest["files"].as_array().into_iter().flatten().filter_map(Value::as_str).collect()
    }

    /// The kind and the path of each list.
    pub fn lists(&self) -> Vec<(&str, &str)> {
        LISTS.into_iter().filter_map(|kind| Some((kind, self.manifest["lists"][kind].as_str()?))).collect()
    }

    /// Hands over the file at a path, a block at a time.
    pub fn stream(&self, path: &str, take: &mut dyn FnMut(&[u8]) -> Result<()>) -> Result<()> {
        match self.zip.stream(&format!("{}{path}", self.folder), take)? {
            true => Ok(()),
            false => Err(damaged(&format!("it lacks the file “{path}”"))),
        }
    }

    fn read_manifest(&self) -> Result<Value> {
        let mut bytes = Vec::new();
        self.stream(MANIFEST, &mut |block| {
            bytes.extend_from_slice(block);
            if bytes.len() > LARGEST_MANIFEST { Err(damaged("its manifest is over 10 MB")) } else { Ok(()) }
        })?;
        let text = String::from_utf8_lossy(&bytes);
        text.trim_start_matches('\u{feff}').parse().map_err(|why| damaged(&format!("its manifest is not JSON ({why})")))
    }

    fn check(&self) -> Result<()> {
        let manifest = &self.manifest;
        match manifest["format"].as_u64() {
            Some(1..=FORMAT) => {}
            Some(0) | None => return Err(damaged("its manifest has no format")),
            Some(format) => {
                return Err(ImportError::new(format!(
                    "This case was saved by a newer version of Frenemy, in format {format}. Open it in a newer copy. \
                     Its data is also in the zip, as ordinary files."
                )));
            }
        }

        let files = self.files().len();
        if !(1..=Limits::FILES).contains(&files) || manifest["files"].as_array().map(Vec::len) != Some(files) {
            return Err(damaged(&format!("its manifest has to name from 1 to {} files", Limits::FILES)));
        }
        let is_sound = |part: &&str| manifest[part].is_object() || manifest[part].is_null();
        if let Some(part) = ["lists", "import", "query", "page"].into_iter().find(|part| !is_sound(part)) {
            return Err(damaged(&format!("“{part}” in its manifest cannot be read")));
        }
        if manifest["lists"].as_object().is_some_and(|lists| lists.len() != self.lists().len()) {
            return Err(damaged("“lists” in its manifest cannot be read"));
        }
        Ok(())
    }
}
