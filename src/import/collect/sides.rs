//! Two-mode networks, whose sources and targets are different sets of nodes.
//!
//! Ids are collected as in any network. Only at the end does an id that is used on both sides become two nodes.

use std::ops::Range;

use super::Collector;
use crate::dataset::{Attribute, Sides, Values};
use crate::import::ImportOptions;
use crate::import::error::Result;
use crate::import::wording::quoted;
use crate::numbers::grouped;

const FIRST: u8 = 1;
const SECOND: u8 = 2;

pub(super) struct SideTracker {
    /// What a node of each side is called. Absent in an ordinary network.
    names: Option<[String; 2]>,
    /// For each node, the sides on which it has turned up.
    seen: Vec<u8>,
    /// Whether the file says which side each node is on, so that its links may be written either way round.
    is_declared: bool,
    /// Whether each id has been given its side's name in front.
    has_prefixes: bool,
}

impl SideTracker {
    pub fn new(options: &ImportOptions) -> Self {
        let names = (options.two_mode == Some(true)).then(|| ["source", "target"].map(String::from));
        Self { names, seen: Vec::new(), is_declared: false, has_prefixes: false }
    }

    #[inline]
    pub fn note_link(&mut self, (source, target): (u32, u32)) {
        if self.names.is_some() && !self.is_declared {
            self.note(source, FIRST);
            self.note(target, SECOND);
        }
    }

    fn note(&mut self, node: u32, side: u8) {
        self.seen.resize(self.seen.len().max(node as usize + 1), 0);
        self.seen[node as usize] |= side;
    }
}

impl Collector<'_> {
    #[inline]
    pub fn is_two_mode(&self) -> bool {
        self.sides.names.is_some()
    }

    /// The file shows that it has two sides, and calls their nodes so. The user may have said otherwise.
    pub fn use_two_sides(&mut self, names: [&str; 2]) {
        let follows_ordinary_links = !self.is_two_mode() && self.entries.len() > 0;
        if self.options.two_mode != Some(false) && !follows_ordinary_links {
            let names = if names[0] == names[1] { ["row", "column"] } else { names };
            self.sides.names = Some(names.map(String::from));
        }
    }

    /// Adds a node, which is on side 0 or 1 if the network has two.
    pub fn declare_on_side(&mut self, id: &str, side: u8) -> Result<u32> {
        let node = self.nodes.intern(id)?;
        if self.is_two_mode() {
            self.sides.note(node, FIRST << side);
        }
        Ok(node)
    }

    pub fn declare_numbered_side(&mut self, prefix: &str, numbers: Range<u64>, side: u8) -> Result<()> {
        self.nodes.check_room(numbers.end.saturating_sub(numbers.start))?;
        numbers.into_iter().try_for_each(|number| self.declare_on_side(&format!("{prefix}{number}"), side).map(drop))
    }

    /// Takes the sides that a file gives its nodes, after its links are read, if every link runs between them.
    pub fn use_declared_sides(&mut self, sides: impl Iterator<Item = (u32, bool)>) {
        let mut seen = vec![0; self.nodes.len()];
        for (node, is_second) in sides {
            seen[node as usize] = if is_second { SECOND } else { FIRST };
        }
        let crosses =
            |(source, target): (&mut u32, &mut u32)| seen[*source as usize] | seen[*target as usize] == FIRST | SECOND;
        if self.options.two_mode != Some(false) && !self.files.are_several() && self.entries.ends().all(crosses) {
            let names = Some(["first kind", "second kind"].map(String::from));
            self.sides = SideTracker { names, seen, is_declared: true, has_prefixes: false };
        }
    }

    /// Once all links are read, makes two nodes of each id that is on both sides.
    pub fn part_sides(&mut self) -> Result<()> {
        let SideTracker { names: Some(names), seen, has_prefixes, .. } = &mut self.sides else { return Ok(()) };
        seen.resize(self.nodes.len(), FIRST);
        let shared: Vec<u32> = (0..seen.len() as u32).filter(|&node| seen[node as usize] == FIRST | SECOND).collect();
        if shared.is_empty() {
            return Ok(());
        }

        let mut twins: Vec<u32> = (0..seen.len() as u32).collect();
        for (&node, twin) in shared.iter().zip(seen.len() as u32..) {
            (seen[node as usize], twins[node as usize]) = (FIRST, twin);
        }
        let originals: Vec<u32> = (0..seen.len() as u32).chain(shared).collect();
        seen.resize(originals.len(), SECOND);

        let side_name = |node: usize| names[usize::from(seen[node] == SECOND)].as_str();
        self.nodes =
            self.nodes.prefixed(originals.iter().enumerate().map(|(node, &original)| (side_name(node), original)))?;
        for (_, target) in self.entries.ends() {
            *target = twins[*target as usize];
        }
        *has_prefixes = true;
        Ok(())
    }

    /// What goes before the ids of a table whose name or heading is `title`, such as "user " for users.csv.
    pub fn id_prefix(&self, title: &str) -> String {
        let names = self.sides.names.iter().flatten().filter(|_| self.sides.has_prefixes);
        names
            .into_iter()
            .find(|name| title.to_lowercase().contains(*name))
            .map(|name| format!("{name} "))
            .unwrap_or_default()
    }

    /// The sides, which also become an attribute.
    pub(super) fn take_sides(&mut self, attributes: &mut Vec<Attribute>) -> Option<Sides> {
        self.account.preview.chosen.two_mode = Some(self.is_two_mode());
        let names = self.sides.names.take()?;
        self.sides.seen.resize(self.nodes.len(), FIRST);
        let of: Vec<u8> = self.sides.seen.iter().map(|&seen| u8::from(seen == SECOND)).collect();

        let second = of.iter().filter(|&&side| side == 1).count();
        self.account.summary.notices.push(format!(
            "The network has two sides, with {} and {} nodes: {} and {}.",
            grouped(of.len() - second),
            grouped(second),
            quoted(&names[0]),
            quoted(&names[1])
        ));
        if attributes.iter().all(|attribute| attribute.name != Sides::ATTRIBUTE) {
            let values =
                Values::Categories { names: names.to_vec(), of: of.iter().map(|&side| Some(side.into())).collect() };
            attributes.insert(0, Attribute { name: Sides::ATTRIBUTE.to_owned(), values });
        }
        Some(Sides { names, of })
    }
}
