//! What a network of influences says that no signed link can hold.

use serde::{Deserialize, Serialize};

use super::Dataset;
use super::meaning::Meaning;

/// Only the measures of feedback read it. The others drop self-loops, and sum a link's rows.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Regulation {
    /// The pairs that have rows of both signs in one direction, in order. Where those cancel, the graph has no link.
    pub mixed: Vec<(u32, u32)>,
    /// The nodes that act on themselves, in order. Beside each is its sign, or 0 where it has both.
    pub own: Vec<(u32, i8)>,
}

impl Regulation {
    pub fn is_mixed(&self, source: u32, target: u32) -> bool {
        self.mixed.binary_search(&(source, target)).is_ok()
    }
}

impl Dataset {
    /// Empty unless the links are influences.
    pub fn regulation(&self) -> &Regulation {
        &self.regulation
    }

    /// Each row is a node's name and a sign. Names that the network lacks are passed over.
    pub fn with_self_regulation(mut self, rows: &[(String, i8)]) -> Self {
        if self.meaning() != Meaning::Influences || rows.is_empty() {
            return self;
        }
        let mut signs = vec![None; self.graph.node_count()];
        for (name, sign) in rows {
            let Some(node) = self.graph.find(name) else { continue };
            let known = &mut signs[node as usize];
            *known = Some(if known.is_none_or(|known| known == *sign) { *sign } else { 0 });
        }
        self.regulation.own = (0..).zip(signs).filter_map(|(node, sign)| Some((node, sign?))).collect();
        self
    }

    pub(super) fn set_mixed(&mut self, pairs: impl Iterator<Item = (u32, u32)>) {
        let key = |(source, target)| {
            let (source, target) = self.graph.orient(source, target);
            u64::from(source) << 32 | u64::from(target)
        };
        let mut keys: Vec<u64> = pairs.map(key).collect();
        keys.sort_unstable();
        self.regulation.mixed = keys.into_iter().map(|key| ((key >> 32) as u32, key as u32)).collect();
    }

    /// Takes over what `whole` has among these nodes. With times, the rows themselves have said which links are mixed.
    pub(super) fn with_regulation_of(mut self, whole: &Self) -> Self {
        let kept = |node: u32| self.graph.find(whole.graph.name(node));
        if self.time_scale().is_none() {
            let mixed = whole.regulation.mixed.iter().filter_map(|&(source, target)| kept(source).zip(kept(target)));
            self.set_mixed(mixed.collect::<Vec<_>>().into_iter());
        }
        let named = |&(node, sign): &(u32, i8)| (whole.graph.name(node).to_owned(), sign);
        self.with_self_regulation(&whole.regulation.own.iter().map(named).collect::<Vec<_>>())
    }
}
