//! The times of a link in GEXF, which become lists as Gephi's tables have them.

use super::syntax::{Emit, Item};
use crate::import::Limits;
use crate::import::collect::MOST_ATTRIBUTES;
use crate::import::collect::dynamic::{DynamicList, groups};
use crate::import::error::Result;
use crate::import::input::NamedValues;
use crate::import::limits::too_long;

const TIMESET: &str = "timeset";

/// The start and the end that a tag gives.
pub(super) fn spell_of(tag: &NamedValues) -> Option<[&str; 2]> {
    if let Some(moment) = tag.first_of(&["timestamp"]) {
        return Some([moment; 2]);
    }
    let (start, end) = (tag.first_of(&["start", "startopen"]), tag.first_of(&["end", "endopen"]));
    start.or(end).map(|_| [start.unwrap_or(DynamicList::EVER), end.unwrap_or(DynamicList::FOR_EVER)])
}

#[derive(Default)]
pub(super) struct EdgeTimes {
    /// From the link's own tag. Spells inside it take their place.
    own: DynamicList,
    spells: DynamicList,
    /// Each attribute that changes, with its values.
    values: Vec<(String, DynamicList)>,
    has_default: bool,
}

impl EdgeTimes {
    /// A slice is a whole graph at one time.
    pub fn of_slice(&mut self, graph: &NamedValues, emit: &mut Emit) -> Result<()> {
        spell_of(graph).map_or(Ok(()), |spell| self.set_default(spell, emit))
    }

    fn set_default(&mut self, spell: [&str; 2], emit: &mut Emit) -> Result<()> {
        if std::mem::replace(&mut self.has_default, true) {
            return Ok(());
        }
        let mut list = DynamicList::default();
        list.push(&spell);
        emit(Item::Default { name: TIMESET, value: &list.take().unwrap_or_default() })
    }

    pub fn open_edge(&mut self, tag: &NamedValues) {
        *self = Self { has_default: self.has_default, ..Self::default() };
        spell_of(tag).inspect(|spell| self.own.push(spell));
        for moment in tag.first_of(&["timestamps"]).into_iter().flat_map(groups).flatten() {
            self.own.push(&[moment; 2]);
        }
        tag.first_of(&["intervals"]).into_iter().flat_map(groups).for_each(|spell| self.own.push(&spell));
    }

    pub fn add_spell(&mut self, tag: &NamedValues, line: u64) -> Result<()> {
        spell_of(tag).inspect(|spell| self.spells.push(spell));
        if self.spells.len() > Limits::LINE { Err(too_long(line)) } else { Ok(()) }
    }

    pub fn add_value(&mut self, title: &str, [start, end]: [&str; 2], value: &str, line: u64) -> Result<()> {
        let at = self.values.iter().position(|(known, _)| known == title).unwrap_or(self.values.len());
        if at == self.values.len() {
            self.values.push((title.to_owned(), DynamicList::default()));
        }
        self.values[at].1.push(&[start, end, value]);
        let held: usize = self.values.iter().map(|(title, list)| title.len() + list.len()).sum();
        if held > Limits::LINE || at == MOST_ATTRIBUTES { Err(too_long(line)) } else { Ok(()) }
    }

    pub fn close_edge(&mut self, attributes: &mut NamedValues, emit: &mut Emit) -> Result<()> {
        for (title, mut list) in self.values.drain(..) {
            attributes.push(&title, &list.take().unwrap_or_default());
        }
        let Some(timeset) = self.spells.take().or(self.own.take()) else { return Ok(()) };
        attributes.push(TIMESET, &timeset);
        // Among links that come and go, one with no time is always there.
        self.set_default([DynamicList::EVER, DynamicList::FOR_EVER], emit)
    }
}
