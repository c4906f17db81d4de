//! Node names, packed into one buffer.

use std::cmp::Ordering;
use std::sync::OnceLock;

use serde::{Deserialize, Serialize};

/// A list of strings.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Names {
    text: String,
    ends: Vec<u32>,
    #[serde(skip)]
    sorted: OnceLock<Vec<u32>>,
}

impl Names {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn push(&mut self, name: &str) {
        self.text.push_str(name);
        self.ends.push(self.text.len() as u32);
        self.sorted.take();
    }

    pub fn get(&self, index: u32) -> &str {
        let start = if index == 0 { 0 } else { self.ends[index as usize - 1] };
        &self.text[start as usize..self.ends[index as usize] as usize]
    }

    /// Indices with the shortest name first, which puts whole numbers in numeric order.
    pub(super) fn sorted(&self) -> &[u32] {
        self.sorted.get_or_init(|| {
            let mut keyed: Vec<(u64, u32)> = (0..self.len() as u32).map(|i| (sort_key(self.get(i)), i)).collect();
            keyed.sort_unstable_by(|a, b| a.0.cmp(&b.0).then_with(|| shortest_first(self.get(a.1), self.get(b.1))));
            keyed.into_iter().map(|(_, index)| index).collect()
        })
    }

    fn find(&self, name: &str) -> Option<u32> {
        let sorted = self.sorted();
        sorted.binary_search_by(|&index| shortest_first(self.get(index), name)).ok().map(|at| sorted[at])
    }

    fn select(&self, indices: &[u32]) -> Self {
        indices.iter().map(|&index| self.get(index)).collect()
    }
}

fn shortest_first(a: &str, b: &str) -> Ordering {
    a.len().cmp(&b.len()).then_with(|| a.cmp(b))
}

/// The length and first seven bytes, which settle most comparisons without touching the text.
fn sort_key(name: &str) -> u64 {
    if name.len() >= usize::from(u8::MAX) {
        return u64::MAX;
    }
    let mut key = [name.len() as u8, 0, 0, 0, 0, 0, 0, 0];
    key[1..].iter_mut().zip(name.bytes()).for_each(|(slot, byte)| *slot = byte);
    u64::from_be_bytes(key)
}

impl<S: AsRef<str>> FromIterator<S> for Names {
    fn from_iter<I: IntoIterator<Item = S>>(names: I) -> Self {
        let mut list = Self::default();
        names.into_iter().for_each(|name| list.push(name.as_ref()));
        list
    }
}

/// What nodes are called.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct NodeNames {
    /// Distinct names, one a node.
    pub shown: Names,
    /// The ids that the file used, where it also gave labels.
    pub ids: Option<Names>,
}

impl NodeNames {
    pub(super) fn shown(&self, node: u32) -> &str {
        self.shown.get(node)
    }

    pub(super) fn find(&self, name: &str) -> Option<u32> {
        self.shown.find(name).or_else(|| self.ids.as_ref()?.find(name))
    }

    pub(super) fn select(&self, nodes: &[u32]) -> Self {
        Self { shown: self.shown.select(nodes), ids: self.ids.as_ref().map(|ids| ids.select(nodes)) }
    }
}

impl From<Names> for NodeNames {
    fn from(shown: Names) -> Self {
        Self { shown, ids: None }
    }
}
