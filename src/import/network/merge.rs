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

    /// The links in order of source and then target. `lose` is told of every other entry.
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
        // Each key is a target above an entry's index.
        let mut keys = vec![0u64; self.len()];
        for (index, (source, target)) in self.ends.iter().map(oriented).enumerate() {
            keys[next[source as usize] as usize] = u64::from(target) << 32 | index as u64;
            next[source as usize] += 1;
        }

        let mut links = Vec::with_capacity(self.len());
        let mut weights = Vec::new();
        let mut start = 0;
        for (source, &end) in next[..nodes].iter().enumerate() {
            let row = &mut keys[start..end as usize];
            start = end as usize;
            row.sort_unstable();
            for pair in row.chunk_by(|a, b| a >> 32 == b >> 32) {
                let first = entry(pair[0]);
                let total = if pair.len() == 1 { self.weights[first] } else { self.total(pair, &mut weights) };
                pair[1..].iter().for_each(|&key| lose(entry(key), Loss::Repeat));
                if total == 0.0 {
                    lose(first, Loss::Cancelled);
                } else {
                    let sign = if total > 0.0 { 1 } else { -1 };
                    links.push(Link { source: source as u32, target: (pair[0] >> 32) as u32, sign });
                }
            }
        }
        links
    }

    /// Has the sign of the sum of a pair's entries or, where there are times, of its latest ones.
    fn total(&self, pair: &[u64], weights: &mut Vec<f64>) -> f64 {
        let time = |key: u64| self.times.get(entry(key)).copied().unwrap_or(0.0);
        let latest = pair.iter().map(|&key| time(key)).fold(f64::NEG_INFINITY, f64::max);
        weights.clear();
        weights.extend(pair.iter().filter(|&&key| time(key) == latest).map(|&key| self.weights[entry(key)]));
        // Sorted, so that rounding does not depend on the order of rows; scaled, so that nothing overflows.
        weights.sort_unstable_by(f64::total_cmp);
        let scale = weights.iter().fold(f64::MIN_POSITIVE, |largest, weight| largest.max(weight.abs()));
        let sum: f64 = weights.iter().map(|weight| weight / scale).sum();
        // 0.1 + 0.2 − 0.3 is zero to whoever wrote it.
        if sum.abs() > 1e-13 * weights.len() as f64 { sum } else { 0.0 }
    }
}

fn entry(key: u64) -> usize {
    key as u32 as usize
}

/// Whether each of these sorted links is returned with the same sign.
pub(super) fn is_symmetric(links: &[Link]) -> bool {
    let reversed = |link: &Link| Link { source: link.target, target: link.source, sign: link.sign };
    2 * links.iter().filter(|link| link.source < link.target).count() == links.len()
        && links
            .iter()
            .filter(|link| link.source < link.target)
            .all(|link| links.binary_search(&reversed(link)).is_ok())
}
