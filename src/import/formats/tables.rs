//! A file of tables: the links, and perhaps a table of nodes above them.

use crate::import::collect::Collector;
use crate::import::error::Result;
use crate::import::guess::tables::start_of_links;
use crate::import::input::Document;
use crate::import::lists::node_table;
use crate::import::table;
use crate::progress::Progress;

pub(super) fn read(document: &Document, out: &mut Collector, progress: Progress) -> Result<()> {
    let whole = table::choose(document, out)?;
    let Some(line) = start_of_links(&whole)? else { return table::read(&whole, out, progress) };

    out.account.notice(format!("The lines above line {line} were read as a table of nodes."));
    table::read(&whole.part(line..u64::MAX)?, out, progress)?;
    node_table::read(&whole.part(0..line)?, true, out)
}
