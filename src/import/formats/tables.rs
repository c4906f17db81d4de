//! A file of tables: the links, and perhaps a table of nodes above or beside them.

use crate::import::collect::Collector;
use crate::import::error::Result;
use crate::import::guess::tables::start_of_links;
use crate::import::input::Document;
use crate::import::lists::node_table;
use crate::import::table::{self, Tables};
use crate::progress::Progress;

pub(super) fn read(document: &Document, out: &mut Collector, progress: Progress) -> Result<()> {
    let Tables { links: whole, nodes: sheets } = table::choose(document, out)?;
    if let Some(line) = start_of_links(&whole)? {
        out.account.notice(format!("The lines above line {line} were read as a table of nodes."));
        table::read(&whole.part(line..u64::MAX)?, out, progress)?;
        return node_table::read(&whole.part(0..line)?, true, out);
    }
    table::read(&whole, out, progress)?;
    // User 1 and item 1 have to be two nodes before either is described, which they cannot be while links are to come.
    if !sheets.is_empty() && !out.account.has_several_files() {
        out.part_sides()?;
    }
    sheets.iter().try_for_each(|sheet| node_table::read(sheet, false, out))
}
