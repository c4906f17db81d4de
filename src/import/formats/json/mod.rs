//! JSON, which is streamed where its form allows, and otherwise held whole.

mod input;
mod reader;
mod streamed;
mod tables;
mod values;
mod walk;
mod whole;

use super::attributed;
use crate::import::collect::Collector;
use crate::import::error::Result;
use crate::import::input::Document;
use crate::progress::Progress;

pub(crate) fn recognises(start: &str) -> bool {
    let mut marks = start.chars().filter(|c| !c.is_whitespace());
    matches!(
        [marks.next(), marks.next(), marks.next()],
        [Some('{'), Some('"' | '\'' | '}' | '/'), _]
            | [Some('['), Some('{' | ']'), _]
            | [Some('['), Some('['), Some('"' | '-' | 'n' | '0'..='9')]
    )
}

pub(super) fn read(document: &Document, out: &mut Collector, progress: Progress) -> Result<()> {
    if attributed::read_if_fit(&streamed::SYNTAX, document, out, progress)? {
        return Ok(());
    }
    whole::read(document, out, progress)
}
