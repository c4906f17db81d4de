//! The interface for other Rust programs, and for the command line.

use crate::engine::{Attachment, Engine, Settings};
use crate::import::{ImportError, ImportOptions, Limits, MemorySource, Source, import};
use crate::progress::Progress;

/// A setting, a name or a second file that cannot be used. It displays as a sentence for the user.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

/// A signed network, with the results computed on it so far.
pub struct Network(Engine);

impl Network {
    /// Reads a network from one file, or from several that belong together.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn open(paths: &[impl AsRef<std::path::Path>], options: &ImportOptions) -> Result<Self, ImportError> {
        let open = |path: &std::path::Path| {
            let unopened = |cause| ImportError::new(format!("{} could not be opened: {cause}.", path.display()));
            crate::import::FileSource::new(path).map_err(unopened)
        };
        let files = paths.iter().map(|path| open(path.as_ref())).collect::<Result<Vec<_>, _>>()?;
        Self::read(&files.iter().map(|file| file as &dyn Source).collect::<Vec<_>>(), options)
    }

    /// Reads a network from the contents of a file. `name` appears in messages.
    pub fn from_bytes(name: &str, bytes: Vec<u8>, options: &ImportOptions) -> Result<Self, ImportError> {
        Self::read(&[&MemorySource::new(name, bytes)], options)
    }

    fn read(files: &[&dyn Source], options: &ImportOptions) -> Result<Self, ImportError> {
        let limits = if cfg!(target_arch = "wasm32") { &Limits::BROWSER } else { &Limits::COMMAND_LINE };
        Ok(Self(Engine::new(import(files, options, limits, Progress::SILENT)?)))
    }

    /// What went wrong in the import without stopping it, such as rows that could not be read.
    pub fn warnings(&self) -> impl Iterator<Item = &str> {
        self.0.summary.warnings.iter().map(String::as_str)
    }

    /// The import's decisions that are worth knowing about, such as a file that was not read.
    pub fn notices(&self) -> impl Iterator<Item = &str> {
        self.0.summary.notices.iter().map(String::as_str)
    }

    /// Gives the known trolls, as the contents of a file with one name a line, or `name,label` with −1 for bad.
    pub fn set_labels(&mut self, name: &str, bytes: Vec<u8>) -> Result<(), Error> {
        self.0.attach(Attachment::Labels, Some(&MemorySource::new(name, bytes))).map_err(Error)
    }

    /// Gives the links on which to test the learned predictor, as the contents of an edge list.
    pub fn set_test_links(&mut self, name: &str, bytes: Vec<u8>) -> Result<(), Error> {
        self.0.attach(Attachment::TestLinks, Some(&MemorySource::new(name, bytes))).map_err(Error)
    }

    /// The report as JSON, with the named sections. With none named, it has all that need no further input.
    pub fn report(&self, settings: &Settings, sections: &[&str]) -> Result<String, Error> {
        self.0.report(settings, sections).map_err(Error)
    }
}
