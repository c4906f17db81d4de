//! How much is read before a file is refused.

use super::ImportError;
use super::wording::size;
use crate::dataset::{MOST_LINKS_IN_BROWSER, MOST_LINKS_NATIVE};
use crate::numbers::grouped;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits {
    /// Rows that carry a link, before repeats are merged.
    pub links: usize,
    pub nodes: usize,
    /// Bytes of one file, after unpacking.
    pub bytes: u64,
    /// Bytes that cannot be streamed: all names together, or an archive inside another.
    pub held_bytes: u64,
    /// Whether a refusal should point to the command line.
    pub in_browser: bool,
}

impl Limits {
    pub const BROWSER: Self = Self {
        links: MOST_LINKS_IN_BROWSER,
        nodes: 10_000_000,
        bytes: 4_000_000_000,
        held_bytes: 400_000_000,
        in_browser: true,
    };

    pub const COMMAND_LINE: Self = Self {
        links: MOST_LINKS_NATIVE,
        nodes: 50_000_000,
        bytes: 200_000_000_000,
        held_bytes: 2_000_000_000,
        in_browser: false,
    };

    /// Bytes in a line of a table, or in one name, tag or string of another format.
    pub(super) const LINE: usize = 4_000_000;
    pub(super) const NESTING: usize = 100;
    pub const FILES: usize = 64;

    pub(super) fn too_many_links(&self, links: u64) -> ImportError {
        let message = format!("The network has more than {} links, which is the limit.", grouped(self.links));
        self.refuse(message, links <= Self::COMMAND_LINE.links as u64)
    }

    pub(super) fn too_many_nodes(&self, nodes: u64) -> ImportError {
        let message =
            format!("The network has at least {} nodes; the limit is {}.", grouped(nodes), grouped(self.nodes));
        self.refuse(message, nodes <= Self::COMMAND_LINE.nodes as u64)
    }

    pub(super) fn too_large(&self, bytes: u64) -> ImportError {
        let message = format!("The file holds more than {}, which is the limit.", size(self.bytes));
        self.refuse(message, bytes <= Self::COMMAND_LINE.bytes)
    }

    pub(super) fn too_much_to_hold(&self, what: &str) -> ImportError {
        self.refuse(format!("{what} would take more than {}, which is the limit.", size(self.held_bytes)), true)
    }

    fn refuse(&self, mut message: String, fits_command_line: bool) -> ImportError {
        if self.in_browser && fits_command_line {
            message.push_str(" The command line, “frenemy report”, reads larger files than a browser tab can.");
        }
        ImportError::new(message)
    }
}

pub(super) fn too_deep(line: u64) -> ImportError {
    ImportError::at(line, format!("the file nests more than {} levels deep, which is the limit", Limits::NESTING))
}

pub(super) fn too_long(line: u64) -> ImportError {
    ImportError::at(line, format!("one element is longer than {}, which is the limit", size(Limits::LINE as u64)))
}
