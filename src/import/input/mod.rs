//! From a dropped file to streams of UTF-8 text.

mod archive;
mod date_styles;
mod document;
mod named_values;
#[cfg(all(feature = "parquet", not(target_arch = "wasm32")))]
mod parquet;
mod readers;
mod source;
mod text;
pub(super) mod xml;
mod zip_members;

pub(super) use archive::unpack;
pub(super) use date_styles::is_east_asian_date;
pub(super) use document::{Container, Document};
pub(super) use named_values::NamedValues;
pub(crate) use source::FileSource;
pub(crate) use source::{MemorySource, ReadSeek, Source};
pub(super) use text::{Decoding, Text, clean};
pub(crate) use zip_members::ZipMembers;
