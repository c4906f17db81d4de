//! Where bytes come from.

use std::io::{self, Cursor, Read, Seek};

pub(crate) trait ReadSeek: Read + Seek {}

impl<T: Read + Seek> ReadSeek for T {}

/// A file that can be read from its start any number of times.
pub(crate) trait Source {
    fn name(&self) -> &str;
    fn size(&self) -> u64;
    fn open(&self) -> io::Result<Box<dyn ReadSeek + '_>>;
}

pub(crate) struct MemorySource {
    name: String,
    bytes: Vec<u8>,
}

impl MemorySource {
    pub fn new(name: &str, bytes: Vec<u8>) -> Self {
        Self { name: name.to_owned(), bytes }
    }
}

impl Source for MemorySource {
    fn name(&self) -> &str {
        &self.name
    }

    fn size(&self) -> u64 {
        self.bytes.len() as u64
    }

    fn open(&self) -> io::Result<Box<dyn ReadSeek + '_>> {
        Ok(Box::new(Cursor::new(self.bytes.as_slice())))
    }
}

pub(crate) use file::FileSource;

mod file {
    use std::fs::File;
    use std::path::{Path, PathBuf};

    use super::*;

    /// A pipe has to be held in memory, and may never end.
    const LARGEST_PIPE: u64 = 2_000_000_000;

    pub(crate) struct FileSource {
        name: String,
        size: u64,
        path: PathBuf,
        piped: Option<Vec<u8>>,
    }

    impl FileSource {
        pub fn new(path: &Path) -> io::Result<Self> {
            let name = path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned();
            let file = File::open(path)?;
            let metadata = file.metadata()?;
            if metadata.is_dir() {
                return Err(io::Error::other("it is a folder, not a file"));
            }
            // On macOS every opening of /dev/stdin shares one position, even when it is redirected from a file.
            if metadata.is_file() && !path.starts_with("/dev/stdin") && !path.starts_with("/dev/fd") {
                return Ok(Self { name, size: metadata.len(), path: path.to_owned(), piped: None });
            }
            let mut bytes = Vec::new();
            let size = file.take(LARGEST_PIPE + 1).read_to_end(&mut bytes)? as u64;
            if size > LARGEST_PIPE {
                return Err(io::Error::other("more than 2 GB came through the pipe; save it as a file first"));
            }
            Ok(Self { name, size, path: path.to_owned(), piped: Some(bytes) })
        }
    }

    impl Source for FileSource {
        fn name(&self) -> &str {
            &self.name
        }

        fn size(&self) -> u64 {
            self.size
        }

        fn open(&self) -> io::Result<Box<dyn ReadSeek + '_>> {
            Ok(match &self.piped {
                Some(bytes) => Box::new(Cursor::new(bytes.as_slice())),
                None => Box::new(File::open(&self.path)?),
            })
        }
    }
}
