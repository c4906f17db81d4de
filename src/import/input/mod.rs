//! From a dropped file to streams of UTF-8 text.

mod archive;
mod document;
mod readers;
mod source;
mod text;

pub(super) use archive::unpack;
pub(super) use document::Document;
pub(crate) use source::FileSource;
pub(crate) use source::{MemorySource, ReadSeek, Source};
pub(super) use text::{Decoding, Text};
