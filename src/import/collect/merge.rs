//! Merges the rows about each pair into one link, whatever their order.

use std::mem::replace;

use crate::graph::Link;

/// Lists that outgrow the first size get room for the second at once. Each doubling would copy them to fresh pages,
/// which are slow to touch, while room that is never touched costs nothing.
const FEW: usize = 1 << 12;
const MANY: usize = 1 << 20;

/// The rows that carry a link, as parallel lists: 17 bytes a row, and 8 more each for weights and for times.
#[derive(Default)]
pub(super) struct Entries {
    /// A sign of 0 marks an entry that is no link of its own.
    links: Vec<Link>,
    lines: Vec<u32>,
    undirected: Vec<bool>,
    /// Stops after the last weight that is more than its sign.
    weights: Vec<f64>,
    times: Vec<f64>,
}

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub index: usize,
    pub link: Link,
    pub line: u32,
}

/// What became of an entry that did not end as a link of its own.
#[derive(Clone, Copy)]
pub(super) enum Loss {
    Repeat,
    Cancelled,
}

impl Entries {
    pub fn len(&self) -> usize {
        self.links.len()
    }

    #[inline(always)]
    pub fn push(&mut self, (source, target): (u32, u32), weight: f64, line: u64, undirected: bool, time: Option<f64>) {
        if self.len() == FEW {
            self.make_room();
        }
        if weight != f64::from(sign(weight)) {
            self.push_weight(weight);
        }
        self.links.push(Link { source, target, sign: sign(weight) });
        self.lines.push(u32::try_from(line).unwrap_or(u32::MAX));
        self.undirected.push(undirected);
        if let Some(time) = time {
            self.times.push(time);
        }
    }

    #[cold]
    fn make_room(&mut self) {
        self.links.reserve_exact(MANY - FEW);
        self.lines.reserve_exact(MANY - FEW);
        self.undirected.reserve_exact(MANY - FEW);
    }

    fn push_weight(&mut self, weight: f64) {
        self.weights.extend(self.links[self.weights.len()..].iter().map(|link| f64::from(link.sign)));
        self.weights.push(weight);
    }

    fn get(&self, index: usize) -> Entry {
        Entry { index, link: self.links[index], line: self.lines[index] }
    }

    fn weight(&self, index: usize) -> f64 {
        self.weights.get(index).copied().unwrap_or(self.links[index].sign.into())
    }

    pub fn has_negative(&self) -> bool {
        self.links.iter().any(|link| link.sign < 0)
    }

    pub fn undirected_count(&self) -> usize {
        self.undirected.iter().filter(|&&undirected| undirected).count()
    }

    /// Adds the way back for each entry that its file calls undirected.
    pub fn mirror_undirected(&mut self) {
        for index in 0..self.len() {
            if self.undirected[index] {
                let Entry { link, line, .. } = self.get(index);
                let time = self.times.get(index).copied();
                self.push((link.target, link.source), self.weight(index), line.into(), false, time);
            }
        }
    }

    /// Gives the first entry of each pair the sign of them all. `lose` is told of every entry that is left without one.
    pub fn merge(&mut self, nodes: usize, directed: bool, mut lose: impl FnMut(Entry, Loss)) {
        if directed
            && (self.are_grouped_and_distinct(nodes, |link| (link.source, link.target))
                || self.are_grouped_and_distinct(nodes, |link| (link.target, link.source)))
        {
            return;
        }
        let (mut keys, row_ends) = self.by_source(nodes, directed);
        let (mut weights, mut last_source, mut start) = (Vec::new(), vec![u32::MAX; nodes], 0);
        for (source, end) in (0..).zip(row_ends) {
            let row = &mut keys[start..end as usize];
            start = end as usize;
            let mut is_repeat = |key: &Key| replace(&mut last_source[key.target() as usize], source) == source;
            // Most nodes repeat no target, and need no sorting.
            if !row.iter().any(|key| key.is_neutral() || is_repeat(key)) {
                continue;
            }
            row.sort_unstable();
            for pair in row.chunk_by(|a, b| a.target() == b.target()) {
                let first = pair[0].entry();
                if pair.len() > 1 {
                    self.links[first].sign = sign(self.total(pair, &mut weights));
                }
                for repeat in pair[1..].iter().map(|key| key.entry()) {
                    self.links[repeat].sign = 0;
                    lose(self.get(repeat), Loss::Repeat);
                }
                if self.links[first].sign == 0 {
                    lose(self.get(first), Loss::Cancelled);
                }
            }
        }
    }

    /// Most large files list the links of each source, or of each target, together. One pass then shows that there is
    /// nothing to merge. `ends` gives the end to group by, and the other.
    fn are_grouped_and_distinct(&self, nodes: usize, ends: impl Fn(&Link) -> (u32, u32)) -> bool {
        let (mut is_listed, mut last_group, mut current) = (vec![false; nodes], vec![u32::MAX; nodes], u32::MAX);
        self.links.iter().all(|link| {
            let (group, other) = ends(link);
            let is_split = replace(&mut is_listed[group as usize], true) & (replace(&mut current, group) != group);
            let is_repeat = replace(&mut last_group[other as usize], group) == group;
            !(is_split | is_repeat | (link.sign == 0))
        })
    }

    /// After merging, the entries that are links.
    pub fn kept(&self) -> impl Iterator<Item = Entry> {
        (0..self.len()).map(|index| self.get(index)).filter(|entry| entry.link.sign != 0)
    }

    pub fn into_links(mut self) -> Vec<Link> {
        self.links.retain(|link| link.sign != 0);
        self.links
    }

    /// A counting sort, and where each source's keys end.
    fn by_source(&self, nodes: usize, directed: bool) -> (Vec<Key>, Vec<u32>) {
        let oriented = |&Link { source, target, .. }: &Link| {
            if directed { (source, target) } else { (source.min(target), source.max(target)) }
        };
        let mut next = vec![0u32; nodes + 1];
        for (source, _) in self.links.iter().map(oriented) {
            next[source as usize + 1] += 1;
        }
        for node in 0..nodes {
            next[node + 1] += next[node];
        }
        let mut keys = vec![Key(0); self.len()];
        for (index, link) in self.links.iter().enumerate() {
            let (source, target) = oriented(link);
            keys[next[source as usize] as usize] = Key::new(target, index, link.sign == 0);
            next[source as usize] += 1;
        }
        (keys, next)
    }

    /// Has the sign of the sum of a pair's entries or, where there are times, of its latest ones.
    fn total(&self, pair: &[Key], weights: &mut Vec<f64>) -> f64 {
        let time = |key: Key| self.times.get(key.entry()).copied().unwrap_or(0.0);
        let latest = pair.iter().map(|&key| time(key)).fold(f64::NEG_INFINITY, f64::max);
        weights.clear();
        weights.extend(pair.iter().filter(|&&key| time(key) == latest).map(|&key| self.weight(key.entry())));
        // Sorted, so that rounding does not depend on the order of rows; scaled, so that nothing overflows.
        weights.sort_unstable_by(f64::total_cmp);
        let scale = weights.iter().fold(f64::MIN_POSITIVE, |largest, weight| largest.max(weight.abs()));
        let sum: f64 = weights.iter().map(|weight| weight / scale).sum();
        // 0.1 + 0.2 − 0.3 is zero to whoever wrote it.
        if sum.abs() > 1e-13 * weights.len() as f64 { sum } else { 0.0 }
    }
}

fn sign(weight: f64) -> i8 {
    i8::from(weight > 0.0) - i8::from(weight < 0.0)
}

/// A target, an entry's index and whether it is neutral, which sort in that order. The limits keep indices within 31 bits.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Key(u64);

impl Key {
    fn new(target: u32, entry: usize, is_neutral: bool) -> Self {
        Self(u64::from(target) << 32 | (entry as u64) << 1 | u64::from(is_neutral))
    }

    fn target(self) -> u32 {
        (self.0 >> 32) as u32
    }

    fn entry(self) -> usize {
        (self.0 as u32 >> 1) as usize
    }

    fn is_neutral(self) -> bool {
        self.0 & 1 == 1
    }
}

/// Whether each link is returned with the same sign. May sort them.
pub(super) fn is_symmetric(links: &mut [Link]) -> bool {
    if 2 * links.iter().filter(|link| link.source < link.target).count() != links.len() {
        return false;
    }
    links.sort_unstable();
    let reversed = |link: &Link| Link { source: link.target, target: link.source, sign: link.sign };
    links.iter().filter(|link| link.source < link.target).all(|link| links.binary_search(&reversed(link)).is_ok())
}
