//! Merges the rows about each pair into one link, whatever their order.

use crate::graph::Link;

/// The rows that carry a link, as parallel lists: 21 bytes a row, and 8 more with times.
#[derive(Default)]
pub(super) struct Entries {
    pub ends: Vec<(u32, u32)>,
    pub lines: Vec<u32>,
    weights: Vec<f64>,
    undirected: Vec<bool>,
    times: Vec<f64>,
}

/// What became of an entry that did not end as a link of its own.
#[derive(Clone, Copy)]
pub(super) enum Loss {
    Repeat,
    Cancelled,
}

impl Entries {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub fn push(&mut self, ends: (u32, u32), weight: f64, line: u64, undirected: bool, time: Option<f64>) {
        self.ends.push(ends);
        self.weights.push(weight);
        self.lines.push(u32::try_from(line).unwrap_or(u32::MAX));
        self.undirected.push(undirected);
        self.times.extend(time);
    }

    pub fn has_negative(&self) -> bool {
        self.weights.iter().any(|&weight| weight < 0.0)
    }

    pub fn undirected_count(&self) -> usize {
        self.undirected.iter().filter(|&&undirected| undirected).count()
    }

    /// Adds the way back for each entry that its file calls undirected.
    pub fn mirror_undirected(&mut self) {
        for index in 0..self.len() {
            if self.undirected[index] {
                let (source, target) = self.ends[index];
                let time = self.times.get(index).copied();
                self.push((target, source), self.weights[index], self.lines[index].into(), false, time);
            }
        }
    }

    /// The links in order of source. `lose` is told of every other entry.
    pub fn merge(&self, nodes: usize, directed: bool, mut lose: impl FnMut(usize, Loss)) -> Vec<Link> {
        let oriented = |&(source, target): &(u32, u32)| {
            if directed || source < target { (source, target) } else { (target, source) }
        };
        let mut next = vec![0u32; nodes + 1];
        for (source, _) in self.ends.iter().map(oriented) {
            next[source as usize + 1] += 1;
        }
        for node in 0..nodes {
            next[node + 1] += next[node];
        }
        let mut keys = vec![Key(0); self.len()];
        for (index, ((source, target), &weight)) in self.ends.iter().map(oriented).zip(&self.weights).enumerate() {
            keys[next[source as usize] as usize] = Key::new(target, index, sign(weight));
            next[source as usize] += 1;
        }

        let mut links = Vec::with_capacity(self.len());
        let (mut weights, mut last_source, mut start) = (Vec::new(), vec![u32::MAX; nodes], 0);
        for (source, &end) in (0..).zip(&next[..nodes]) {
            let row = &mut keys[start..end as usize];
            start = end as usize;
            // Most nodes repeat no target, and need no sorting.
            if row.iter().any(|key| std::mem::replace(&mut last_source[key.target() as usize], source) == source) {
                row.sort_unstable();
            }
            for pair in row.chunk_by(|a, b| a.target() == b.target()) {
                let sign = if pair.len() == 1 { pair[0].sign() } else { sign(self.total(pair, &mut weights)) };
                pair[1..].iter().for_each(|key| lose(key.entry(), Loss::Repeat));
                if sign == 0 {
                    lose(pair[0].entry(), Loss::Cancelled);
                } else {
                    links.push(Link { source, target: pair[0].target(), sign });
                }
            }
        }
        links
    }

    /// Has the sign of the sum of a pair's entries or, where there are times, of its latest ones.
    fn total(&self, pair: &[Key], weights: &mut Vec<f64>) -> f64 {
        let time = |key: Key| self.times.get(key.entry()).copied().unwrap_or(0.0);
        let latest = pair.iter().map(|&key| time(key)).fold(f64::NEG_INFINITY, f64::max);
        weights.clear();
        weights.extend(pair.iter().filter(|&&key| time(key) == latest).map(|&key| self.weights[key.entry()]));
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

/// A target, an entry's index and its sign, which sort in that order. The limits keep indices within 30 bits.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Key(u64);

impl Key {
    fn new(target: u32, entry: usize, sign: i8) -> Self {
        Self(u64::from(target) << 32 | (entry as u64) << 2 | (sign + 1) as u64)
    }

    fn target(self) -> u32 {
        (self.0 >> 32) as u32
    }

    fn entry(self) -> usize {
        (self.0 as u32 >> 2) as usize
    }

    fn sign(self) -> i8 {
        (self.0 & 3) as i8 - 1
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
